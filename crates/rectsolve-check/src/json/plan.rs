//! The certificate of a plan.

use super::whole::Whole;
use super::{Job, finite_bound};
use crate::Certificate;
use crate::plan::{Grid, PlanCertificate};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::borrow::Cow;

/// The version that added plans.
const VERSION: u32 = 3;

#[derive(Serialize, Deserialize)]
struct Document<'a> {
    format_version: Whole<u32>,
    job: Job,
    #[serde(serialize_with = "finite_bound")]
    bound: f64,
    decimals: [i32; 2],
    count_price: f64,
    grids: Cow<'a, [Grid]>,
}

pub(super) fn read<'de, D: Deserializer<'de>>(
    version: u32,
    fields: D,
) -> Result<PlanCertificate, D::Error> {
    if version < VERSION {
        return Err(de::Error::custom(format_args!("a plan needs format_version {VERSION}")));
    }
    let Document { bound, decimals, count_price, grids, .. } = Document::deserialize(fields)?;
    Ok(PlanCertificate { decimals, grids: grids.into_owned(), count_price, bound })
}

impl Serialize for PlanCertificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let document = Document {
            format_version: Whole(VERSION),
            job: Job::Plan,
            bound: self.bound,
            decimals: self.decimals,
            count_price: self.count_price,
            grids: Cow::Borrowed(&self.grids),
        };
        document.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for PlanCertificate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Certificate::deserialize(deserializer)? {
            Certificate::Plan(certificate) => Ok(certificate),
            _ => Err(de::Error::custom("the certificate's `job` is not `plan`")),
        }
    }
}
