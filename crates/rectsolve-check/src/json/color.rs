//! The certificate of a coloring.

use super::whole::{Whole, wholes};
use super::{Job, Later, TouchingName, finite_bound};
use crate::certificate::Rules;
use crate::{Certificate, ColoringCertificate};
use rectsolve_geom::Touching;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

type Boxes = Vec<Whole<usize>>;

#[derive(Serialize, Deserialize)]
struct Document {
    format_version: Whole<u32>,
    job: Job,
    #[serde(with = "TouchingName")]
    touching: Touching,
    padding: f64,
    #[serde(serialize_with = "finite_bound")]
    bound: f64,
    clique: Boxes,
    #[serde(default, skip_serializing_if = "Later::is_empty")]
    ring: Later<'static, Boxes>,
    #[serde(default, skip_serializing_if = "Later::is_empty")]
    search: Later<'static, Whole<usize>>,
    #[serde(default, skip_serializing_if = "Later::is_empty")]
    chain: Later<'static, Whole<usize>>,
}

fn boxes(list: &[usize]) -> Boxes {
    list.iter().copied().map(Whole).collect()
}

pub(super) fn read<'de, D: Deserializer<'de>>(
    version: u32,
    fields: D,
) -> Result<ColoringCertificate, D::Error> {
    let Document { touching, padding, bound, clique, ring, search, chain, .. } =
        Document::deserialize(fields)?;
    if bound < 0.0 || bound.fract() != 0.0 {
        let found = de::Unexpected::Float(bound);
        return Err(de::Error::invalid_value(found, &"a number of colors as `bound`"));
    }
    let ring = ring.read(version >= 2, "ring", "lists of box numbers")?;
    Ok(ColoringCertificate {
        version,
        rules: Rules { touching, padding },
        clique: wholes(clique),
        ring: ring.into_iter().map(wholes).collect(),
        search: wholes(search.read(version >= 2, "search", "box numbers")?),
        chain: wholes(chain.read(version >= 3, "chain", "box numbers")?),
        bound: bound as usize,
    })
}

impl Serialize for ColoringCertificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let document = Document {
            format_version: Whole(self.version),
            job: Job::Color,
            touching: self.rules.touching,
            padding: self.rules.padding,
            bound: self.bound as f64,
            clique: boxes(&self.clique),
            ring: Later::List(self.ring.iter().map(|clique| boxes(clique)).collect()),
            search: Later::List(boxes(&self.search).into()),
            chain: Later::List(boxes(&self.chain).into()),
        };
        document.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ColoringCertificate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Certificate::deserialize(deserializer)? {
            Certificate::Coloring(certificate) => Ok(certificate),
            _ => Err(de::Error::custom("the certificate's `job` is not `color`")),
        }
    }
}
