//! The certificate of a selection in layers: job `select`, version 3.

use super::price::PriceEntry;
use super::whole::Whole;
use super::{Job, TouchingName, finite_bound};
use crate::certificate::Rules;
use crate::{Certificate, LayerPrice, LayeringCertificate};
use rectsolve_geom::Touching;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::borrow::Cow;

pub(super) const VERSION: u32 = 3;

#[derive(Serialize, Deserialize)]
struct Document<'a> {
    format_version: Whole<u32>,
    job: Job,
    #[serde(with = "TouchingName")]
    touching: Touching,
    padding: f64,
    #[serde(serialize_with = "finite_bound")]
    bound: f64,
    prices: Cow<'a, [LayerPrice]>,
}

pub(super) fn read<'de, D: Deserializer<'de>>(fields: D) -> Result<LayeringCertificate, D::Error> {
    let Document { touching, padding, bound, prices, .. } = Document::deserialize(fields)?;
    Ok(LayeringCertificate { rules: Rules { touching, padding }, prices: prices.into(), bound })
}

impl Serialize for LayeringCertificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { rules: Rules { touching, padding }, bound, ref prices } = *self;
        let (format_version, job, prices) = (Whole(VERSION), Job::Select, prices.into());
        Document { format_version, job, touching, padding, bound, prices }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for LayeringCertificate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Certificate::deserialize(deserializer)? {
            Certificate::Layering(certificate) => Ok(certificate),
            _ => Err(de::Error::custom("the certificate is not one of `select` in version 3")),
        }
    }
}

impl Serialize for LayerPrice {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut entry = PriceEntry::of(&self.price);
        entry.layer = self.layer.map(Whole);
        entry.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for LayerPrice {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let entry = PriceEntry::deserialize(deserializer)?;
        let layer = entry.layer.map(|layer| layer.0);
        Ok(Self::new(entry.into_price()?, layer))
    }
}
