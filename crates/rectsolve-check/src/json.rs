//! The certificates' JSON form, which `docs/certificates.md` specifies.

use crate::certificate::Rules;
use crate::{Certificate, ColoringCertificate, Constraint, Price, SelectionCertificate};
use crate::{Site, Stage};
use rectsolve_geom::Touching;
use serde::de::{self, IgnoredAny, MapAccess, SeqAccess, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};
use std::{borrow::Cow, fmt};

/// Unknown fields are ignored: they cannot make a bound false, as the checker recomputes it.
#[derive(Serialize, Deserialize)]
#[serde(expecting = "a rectsolve certificate")]
struct Document<'a> {
    #[serde(deserialize_with = "known_version")]
    format_version: u32,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    prices: Option<Cow<'a, [Price]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    clique: Option<Cow<'a, [usize]>>,
    #[serde(default, skip_serializing_if = "Later::is_empty")]
    ring: Later<'a, Vec<usize>>,
    #[serde(default, skip_serializing_if = "Later::is_empty")]
    search: Later<'a, usize>,
}

/// A list of version 2. In a file of version 1 its name is free, and may hold anything.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Later<'a, T: Clone> {
    List(Cow<'a, [T]>),
    #[serde(skip_serializing)]
    Other(IgnoredAny),
}

impl<T: Clone> Default for Later<'_, T> {
    fn default() -> Self {
        Self::List(Cow::default())
    }
}

impl<'a, T: Clone> Later<'a, T> {
    fn of(list: &'a [T]) -> Self {
        Self::List(list.into())
    }

    fn is_empty(&self) -> bool {
        matches!(self, Self::List(list) if list.is_empty())
    }

    fn read<E: de::Error>(self, version: u32, name: &str, entries: &str) -> Result<Vec<T>, E> {
        match self {
            _ if version == 1 => Ok(Vec::new()),
            Self::List(list) => Ok(list.into_owned()),
            Self::Other(_) => Err(E::custom(format_args!("`{name}` is not a list of {entries}"))),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Job {
    Select,
    Color,
}

/// Spelled out here, so that the format does not depend on how `Touching` serializes itself.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Touching", rename_all = "snake_case")]
enum TouchingName {
    Conflict,
    Allow,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with `price` and one constraint")]
struct PriceEntry<'a> {
    price: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    site: Option<Site>,
    #[serde(skip_serializing_if = "Option::is_none")]
    odd_set: Option<Cow<'a, [Site]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    clique: Option<Cow<'a, [usize]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at_most: Option<usize>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct GroupSite {
    group: u32,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u64::deserialize(deserializer)? {
        version @ (1 | 2) => Ok(version as u32),
        version => Err(de::Error::custom(format_args!(
            "unknown format_version {version} (this release reads versions 1 and 2)"
        ))),
    }
}

/// JSON has no infinity, and `serde_json` would write `null` in silence.
fn finite_bound<S: Serializer>(bound: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if !bound.is_finite() {
        return Err(ser::Error::custom(format_args!("the bound {bound} is not a finite number")));
    }
    // A count of colors should read as one. The cast saturates, and 2^32 - 1 is an `f64`.
    match *bound as u32 {
        whole if f64::from(whole) == *bound => serializer.serialize_u32(whole),
        _ => serializer.serialize_f64(*bound),
    }
}

impl Document<'_> {
    fn new(format_version: u32, job: Job, Rules { touching, padding }: Rules, bound: f64) -> Self {
        let (stages, factors, prices, clique, ring, search) = Default::default();
        Self {
            format_version,
            job,
            touching,
            padding,
            bound,
            stages,
            factors,
            prices,
            clique,
            ring,
            search,
        }
    }

    fn into_selection<E: de::Error>(self) -> Result<SelectionCertificate, E> {
        let Self { format_version: version, touching, padding, bound, .. } = self;
        let prices = self.prices.ok_or_else(|| E::missing_field("prices"))?.into_owned();
        if let Some(entry) = prices.iter().position(|it| it.constraint.version() > version) {
            return Err(E::custom(format_args!("prices[{entry}] needs format_version 2")));
        }
        let rules = Rules { touching, padding };
        let stages = self.stages.read(version, "stages", "objects with `factors` and `prices`")?;
        let last = Stage { factors: self.factors.read(version, "factors", "numbers")?, prices };
        Ok(SelectionCertificate { version, rules, stages, last, bound })
    }

    fn into_coloring<E: de::Error>(self) -> Result<ColoringCertificate, E> {
        let Self { format_version: version, touching, padding, bound, .. } = self;
        let clique = self.clique.ok_or_else(|| E::missing_field("clique"))?.into_owned();
        if bound < 0.0 || bound.fract() != 0.0 {
            let found = de::Unexpected::Float(bound);
            return Err(E::invalid_value(found, &"a number of colors as `bound`"));
        }
        let (rules, bound) = (Rules { touching, padding }, bound as usize);
        let ring = self.ring.read(version, "ring", "lists of box numbers")?;
        let search = self.search.read(version, "search", "box numbers")?;
        Ok(ColoringCertificate { version, rules, clique, ring, search, bound })
    }
}

impl Serialize for SelectionCertificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let header = Document::new(self.version, Job::Select, self.rules, self.bound);
        let (factors, prices) = (Later::of(&self.last.factors), Cow::from(&self.last.prices));
        Document { stages: Later::of(&self.stages), factors, prices: Some(prices), ..header }
            .serialize(serializer)
    }
}

impl Serialize for ColoringCertificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let header = Document::new(self.version, Job::Color, self.rules, self.bound as f64);
        let (ring, search) = (Later::of(&self.ring), Later::of(&self.search));
        Document { clique: Some(Cow::from(&self.clique)), ring, search, ..header }
            .serialize(serializer)
    }
}

impl Serialize for Certificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Selection(certificate) => certificate.serialize(serializer),
            Self::Coloring(certificate) => certificate.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Certificate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let document = Document::deserialize(deserializer)?;
        match document.job {
            Job::Select => document.into_selection().map(Self::Selection),
            Job::Color => document.into_coloring().map(Self::Coloring),
        }
    }
}

impl<'de> Deserialize<'de> for SelectionCertificate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Certificate::deserialize(deserializer)? {
            Certificate::Selection(certificate) => Ok(certificate),
            _ => Err(de::Error::custom("the certificate's `job` is not `select`")),
        }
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

impl Serialize for Price {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut entry = PriceEntry { price: self.price, ..PriceEntry::default() };
        match &self.constraint {
            Constraint::Site(site) => entry.site = Some(*site),
            Constraint::OddSet(sites) => entry.odd_set = Some(Cow::from(sites)),
            Constraint::Clique(members) => entry.clique = Some(Cow::from(members)),
            Constraint::AtMost(count) => entry.at_most = Some(*count),
        }
        entry.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Price {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let PriceEntry { price, site, odd_set, clique, at_most } =
            PriceEntry::deserialize(deserializer)?;
        let constraints = [
            site.map(Constraint::Site),
            odd_set.map(|sites| Constraint::OddSet(sites.into_owned())),
            clique.map(|members| Constraint::Clique(members.into_owned())),
            at_most.map(Constraint::AtMost),
        ];
        let mut given = constraints.into_iter().flatten();
        match (given.next(), given.next()) {
            (Some(constraint), None) => Ok(Self::new(constraint, price)),
            _ => Err(de::Error::custom(
                "a price needs exactly one of `site` and `odd_set`, or in version 2 of these, \
                 `clique` and `at_most`",
            )),
        }
    }
}

impl Serialize for Site {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Point { x, y, part: 0 } => (x, y).serialize(serializer),
            Self::Point { x, y, part } => (x, y, part).serialize(serializer),
            Self::Group(group) => GroupSite { group }.serialize(serializer),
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
        let part = items.next_element()?;
        if part.is_some() && items.next_element::<IgnoredAny>()?.is_some() {
            return Err(de::Error::invalid_value(de::Unexpected::Other("a longer array"), &self));
        }
        Ok(Site::Point { x, y, part: part.unwrap_or(0) })
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Site, A::Error> {
        GroupSite::deserialize(MapAccessDeserializer::new(fields))
            .map(|site| Site::Group(site.group))
    }
}
