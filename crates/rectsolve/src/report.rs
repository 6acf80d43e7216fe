//! An answer's value and bound, for people and as the JSON of `--report`.

use crate::output::Outputs;
use anyhow::Result;
use rectsolve_io::Items;
use rectsolve_run::Stop;
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::path::Path;
use std::time::Instant;
use std::{fmt, ops::Range};

/// Digits of a weight that fit in a progress line.
const PROGRESS_DIGITS: usize = 9;
/// Numbers outside this range read better with an exponent.
const PLAIN_NUMBERS: Range<f64> = 1e-5..1e16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    MostWeight,
    FewestColors,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Score {
    pub(crate) goal: Goal,
    pub(crate) value: f64,
    pub(crate) bound: f64,
    pub(crate) optimal: bool,
}

impl Score {
    /// The distance from value to bound, as a fraction of the one of greater magnitude.
    fn gap(&self) -> f64 {
        let scale = self.value.abs().max(self.bound.abs());
        if self.optimal || scale == 0.0 {
            0.0
        } else {
            (self.bound / scale - self.value / scale).abs()
        }
    }

    /// With fewer digits, for a line that changes many times a second.
    pub(crate) fn rounded(&self) -> String {
        let round = |it: f64| format!("{it:.*e}", PROGRESS_DIGITS - 1).parse().unwrap_or(it);
        Self { value: round(self.value), bound: round(self.bound), ..*self }.to_string()
    }
}

/// The shortest digits that read back the same, so that a printed bound is still true.
pub(crate) fn number(value: f64) -> String {
    if value == 0.0 || PLAIN_NUMBERS.contains(&value.abs()) {
        format!("{}", value + 0.0)
    } else {
        format!("{value:e}")
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, bound) = (number(self.value), number(self.bound));
        match self.goal {
            Goal::MostWeight => write!(f, "weight {value}, upper bound {bound}")?,
            Goal::FewestColors if self.value == 1.0 => write!(f, "1 color, lower bound {bound}")?,
            Goal::FewestColors => write!(f, "{value} colors, lower bound {bound}")?,
        }
        if self.optimal {
            f.write_str(", gap 0%, optimal")
        } else {
            // Rounded up, so that an open gap never reads as closed.
            write!(f, ", gap {:.2}%", (self.gap() * 1e4).ceil() / 1e2)
        }
    }
}

#[derive(Debug)]
pub(crate) struct Report {
    pub(crate) score: Score,
    pub(crate) rectangles: usize,
    /// Records that were bad or had no geometry.
    pub(crate) skipped: usize,
    /// More counts, under their names, such as `chosen`.
    pub(crate) counts: Vec<(&'static str, usize)>,
    /// What the certificate proves; the search may have proved more.
    pub(crate) certified_bound: Option<f64>,
    pub(crate) stop: Option<Stop>,
}

impl Report {
    pub(crate) fn new<S>(items: &Items<'_, S>, score: Score) -> Self {
        Self {
            score,
            rectangles: items.len(),
            skipped: items.document().num_records() - items.len(),
            counts: Vec::new(),
            certified_bound: None,
            stop: None,
        }
    }

    /// `start` is when the process began.
    pub(crate) fn write(
        &self,
        outputs: &mut Outputs,
        path: Option<&Path>,
        start: Instant,
    ) -> Result<()> {
        let timed = Timed { report: self, seconds: start.elapsed().as_micros() as f64 / 1e6 };
        let Some(path) = path else { return Ok(()) };
        outputs.write(path, |out| {
            writeln!(out, "{}", serde_json::to_string_pretty(&timed)?)?;
            Ok(())
        })
    }
}

struct Timed<'a> {
    report: &'a Report,
    seconds: f64,
}

impl Serialize for Timed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Report { score, rectangles, skipped, counts, certified_bound, stop } = self.report;
        let (value, bound) = match score.goal {
            Goal::MostWeight => ("weight", "upper_bound"),
            Goal::FewestColors => ("colors", "lower_bound"),
        };
        let figures = [(value, Some(score.value)), (bound, Some(score.bound))];
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("rectangles", rectangles)?;
        map.serialize_entry("skipped", skipped)?;
        counts.iter().try_for_each(|(name, count)| map.serialize_entry(name, count))?;
        for (name, figure) in figures.into_iter().chain([("certified_bound", *certified_bound)]) {
            match (figure, score.goal) {
                (Some(weight), Goal::MostWeight) => map.serialize_entry(name, &(weight + 0.0))?,
                (Some(colors), Goal::FewestColors) => {
                    map.serialize_entry(name, &(colors as u64))?
                }
                (None, _) => {}
            }
        }
        map.serialize_entry("gap", &score.gap())?;
        map.serialize_entry("optimal", &score.optimal)?;
        if let Some(stop) = stop {
            map.serialize_entry("stop", stop)?;
        }
        map.serialize_entry("seconds", &self.seconds)?;
        map.end()
    }
}
