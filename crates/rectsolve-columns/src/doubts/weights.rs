//! Doubts about what the items weigh.

use super::is_called;
use crate::names::{has_word, words};
use crate::number::is_number;
use crate::sample::Sample;
use crate::{Cell, Items, Shape, Warning, Weight};

const CONFIDENCES: [&str; 9] = [
    "confidence",
    "conf",
    "confidencescore",
    "detectionscore",
    "detectionconfidence",
    "scores",
    "probability",
    "prob",
    "confidences",
];
/// Words in the name of what a box earns, or of how sure it is.
const EARNINGS: [&str; 20] = [
    "fee",
    "fees",
    "price",
    "revenue",
    "profit",
    "bid",
    "reward",
    "pay",
    "payment",
    "payout",
    "fare",
    "rent",
    "income",
    "earnings",
    "preis",
    "score",
    "bitscore",
    "confidence",
    "conf",
    "importance",
];
/// These say as much only alone, or beside [`QUALIFIERS`]: a `p_value` is no weight.
const WORTHS: [&str; 6] = ["value", "amount", "worth", "benefit", "utility", "gain"];
const QUALIFIERS: [&str; 9] =
    ["total", "net", "gross", "booking", "order", "signal", "usd", "eur", "gbp"];
/// Words in the name of what makes a place worth its label.
const PROMINENCES: [&str; 7] =
    ["population", "pop", "inhabitants", "residents", "einwohner", "importance", "prominence"];
/// Words that make any of the above the name of something else.
const NO_AMOUNTS: [&str; 8] = ["id", "code", "date", "year", "type", "class", "level", "rank"];
const RANKS: [&str; 2] = ["priority", "prio"];
const RANKS_OF_PLACES: [&str; 3] = ["rank", "scalerank", "labelrank"];

impl<S> Items<'_, S> {
    /// What a job that maximizes weight should warn of: an unused confidence, or items that weigh
    /// nothing.
    pub fn doubts_about_weights(&self) -> Vec<Warning> {
        let index = &self.index;
        let mut weightless = (0..index.len()).filter(|&at| self.weights[at] <= 0.0);
        Vec::from_iter(match (index.weight, &index.request.weight) {
            (Some(column), _) => (!index.is_empty() && self.weights.iter().all(|&it| it <= 0.0))
                .then(|| Warning::NoPositiveWeight { column: index.name(column) }),
            (None, Weight::Size) => weightless.next().map(|first| Warning::NoSize {
                count: 1 + weightless.count(),
                first: index.place(first),
            }),
            (None, _) => {
                self.unused_confidence().map(|column| Warning::UnusedConfidence { column })
            }
        })
    }

    fn unused_confidence(&self) -> Option<String> {
        self.unused_numbers(|name| is_called(name, |name| CONFIDENCES.contains(&name)))
    }

    /// If every item weighs 1 by default, a column of differing numbers whose name passes `test`.
    fn unused_numbers(&self, test: impl Fn(&str) -> bool) -> Option<String> {
        let index = &self.index;
        let varies = |&column: &usize| {
            let sample = Sample::of(index.table);
            let numbers = sample.cells(column).filter(is_number_or_money).count();
            let words =
                sample.cells(column).filter(|it| !is_number_or_money(it) && !it.is_gap()).count();
            numbers > words && {
                let keys = index.keys(column);
                keys.iter().any(|key| *key != keys[0])
            }
        };
        let is_default = index.weight.is_none() && index.request.weight == Weight::Detect;
        index.unused(|name| is_default && test(name)).find(varies).map(|column| index.name(column))
    }
}

impl<S: Shape> Items<'_, S> {
    /// What such a job should also warn of if it leaves an item out: an unused column that may say
    /// which ones matter most.
    #[doc(hidden)]
    pub fn doubt_about_priorities(&self) -> Option<Warning> {
        if self.index.tier.is_some() || self.unused_confidence().is_some() {
            return None;
        }
        let is_amount = |name: &str| {
            let is_worth =
                |word: &String| [&WORTHS[..], &QUALIFIERS].concat().contains(&word.as_str());
            !has_word(name, &NO_AMOUNTS)
                && match S::IS_POINT {
                    true => has_word(name, &PROMINENCES) || is_yearly_population(name),
                    false => {
                        has_word(name, &EARNINGS)
                            || (has_word(name, &WORTHS) && words(name).iter().all(is_worth))
                    }
                }
        };
        let is_rank = |name: &str| {
            is_called(name, |it| {
                RANKS.contains(&it) || (S::IS_POINT && RANKS_OF_PLACES.contains(&it))
            })
        };
        let amount =
            self.unused_numbers(is_amount).map(|column| Warning::UnusedConfidence { column });
        amount.or_else(|| self.unused_numbers(is_rank).map(|column| Warning::UnusedRank { column }))
    }
}

fn is_number_or_money(cell: &Cell<'_>) -> bool {
    let is_money = |text: &str| is_number(text.trim_matches(['$', '€', '£', '¥', '₹']).trim());
    cell.is_number() || matches!(cell, Cell::Text(text) if is_money(text))
}

/// As in `POP2020`.
fn is_yearly_population(name: &str) -> bool {
    has_word(name.trim_end_matches(|c: char| c.is_ascii_digit()), &PROMINENCES)
}
