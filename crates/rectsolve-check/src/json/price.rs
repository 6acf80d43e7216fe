//! Priced constraints and their sites.

use super::whole::{Whole, wholes};
use crate::{Constraint, Price, Site};
use serde::de::{self, IgnoredAny, MapAccess, SeqAccess, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::{borrow::Cow, fmt};

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with `price` and one constraint")]
pub(super) struct PriceEntry<'a> {
    price: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    site: Option<Site>,
    #[serde(skip_serializing_if = "Option::is_none")]
    odd_set: Option<Cow<'a, [Site]>>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "members")]
    clique: Option<Cow<'a, [usize]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at_most: Option<Whole<usize>>,
    /// Of version 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) layer: Option<Whole<u32>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct GroupSite {
    group: Whole<u32>,
}

fn members<'de, 'a, D: Deserializer<'de>>(list: D) -> Result<Option<Cow<'a, [usize]>>, D::Error> {
    Ok(Option::deserialize(list)?.map(|members| wholes(members).into()))
}

impl<'a> PriceEntry<'a> {
    pub(super) fn of(price: &'a Price) -> Self {
        let mut entry = Self { price: price.price, ..Self::default() };
        match &price.constraint {
            Constraint::Site(site) => entry.site = Some(*site),
            Constraint::OddSet(sites) => entry.odd_set = Some(Cow::from(sites)),
            Constraint::Clique(members) => entry.clique = Some(Cow::from(members)),
            Constraint::AtMost(count) => entry.at_most = Some(Whole(*count)),
        }
        entry
    }

    pub(super) fn into_price<E: de::Error>(self) -> Result<Price, E> {
        let constraints = [
            self.site.map(Constraint::Site),
            self.odd_set.map(|sites| Constraint::OddSet(sites.into_owned())),
            self.clique.map(|members| Constraint::Clique(members.into_owned())),
            self.at_most.map(|count| Constraint::AtMost(count.0)),
        ];
        let mut given = constraints.into_iter().flatten();
        match (given.next(), given.next()) {
            (Some(constraint), None) => Ok(Price::new(constraint, self.price)),
            _ => Err(E::custom(
                "a price needs exactly one of `site` and `odd_set`, or from version 2 on of \
                 these, `clique` and `at_most`",
            )),
        }
    }
}

impl Serialize for Price {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        PriceEntry::of(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Price {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match PriceEntry::deserialize(deserializer)? {
            PriceEntry { layer: Some(_), .. } => {
                Err(de::Error::custom("a price with a `layer` needs format_version 3"))
            }
            entry => entry.into_price(),
        }
    }
}

impl Serialize for Site {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Point { x, y, part: 0 } => (x, y).serialize(serializer),
            Self::Point { x, y, part } => (x, y, part).serialize(serializer),
            Self::Group(group) => GroupSite { group: Whole(group) }.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Site {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(SiteVisitor)
    }
}

struct SiteVisitor;

impl<'de> de::Visitor<'de> for SiteVisitor {
    type Value = Site;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a site: [x, y], [x, y, part] or {"group": number}"#)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Site, A::Error> {
        let x = items.next_element()?.ok_or_else(|| de::Error::invalid_length(0, &self))?;
        let y = items.next_element()?.ok_or_else(|| de::Error::invalid_length(1, &self))?;
        let part = items.next_element::<Whole<u32>>()?;
        if part.is_some() && items.next_element::<IgnoredAny>()?.is_some() {
            return Err(de::Error::invalid_value(de::Unexpected::Other("a longer array"), &self));
        }
        Ok(Site::Point { x, y, part: part.map_or(0, |it| it.0) })
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Site, A::Error> {
        GroupSite::deserialize(MapAccessDeserializer::new(fields))
            .map(|site| Site::Group(site.group.0))
    }
}
