//! The certificate of a selection in one layer.

use super::whole::Whole;
use super::{Job, Later, TouchingName, finite_bound};
use crate::certificate::Rules;
use crate::{Certificate, Price, SelectionCertificate, Stage};
use rectsolve_geom::Touching;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::borrow::Cow;

#[derive(Serialize, Deserialize)]
struct Document<'a> {
    format_version: Whole<u32>,
    job: Job,
    #[serde(with = "TouchingName")]
    touching: Touching,
    padding: f64,
    #[serde(serialize_with = "finite_bound")]
    bound: f64,
    #[serde(default, skip_serializing_if = "Later::is_empty")]
    stages: Later<'a, Stage>,
    #[serde(default, skip_serializing_if = "Later::is_empty")]
    factors: Later<'a, f64>,
    prices: Cow<'a, [Price]>,
}

pub(super) fn read<'de, D: Deserializer<'de>>(
    version: u32,
    fields: D,
) -> Result<SelectionCertificate, D::Error> {
    let Document { touching, padding, bound, stages, factors, prices, .. } =
        Document::deserialize(fields)?;
    if let Some(entry) = prices.iter().position(|it| it.constraint.version() > version) {
        return Err(de::Error::custom(format_args!("prices[{entry}] needs format_version 2")));
    }
    let stages = stages.read(version >= 2, "stages", "objects with `factors` and `prices`")?;
    let factors = factors.read(version >= 2, "factors", "numbers")?;
    let last = Stage { factors, prices: prices.into_owned() };
    Ok(SelectionCertificate { version, rules: Rules { touching, padding }, stages, last, bound })
}

impl Serialize for SelectionCertificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let document = Document {
            format_version: Whole(self.version),
            job: Job::Select,
            touching: self.rules.touching,
            padding: self.rules.padding,
            bound: self.bound,
            stages: Later::List(Cow::from(&self.stages)),
            factors: Later::List(Cow::from(&self.last.factors)),
            prices: Cow::from(&self.last.prices),
        };
        document.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for SelectionCertificate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Certificate::deserialize(deserializer)? {
            Certificate::Selection(certificate) => Ok(certificate),
            _ => Err(de::Error::custom("the certificate's `job` is not `select` in one layer")),
        }
    }
}
