//! Which of two answers is better: by the required items, each tier's worth, then the rows kept.

use crate::piece::Ticks;
use std::cmp::{Ordering, Reverse};
use std::ops::{Add, Sub};

/// Leaves a word room for the sums that a search forms.
const WORD_BITS: u32 = 120;
/// The words of a key, where one is not enough.
pub(crate) const WIDE: usize = 8;

/// What one chosen row adds to an answer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub(crate) is_required: bool,
    pub(crate) tier: u32,
    pub(crate) worth: Ticks,
    pub(crate) is_kept: bool,
}

impl Term {
    /// Whether an answer is better with it than without.
    pub(crate) fn is_gain(&self) -> bool {
        self.is_required || (self.worth, self.is_kept) > (0, false)
    }

    /// Sorts the most wanted first. A loss is least bad in the last tier.
    pub(crate) fn rank(&self) -> impl Ord + use<> {
        let tier = match self.worth.cmp(&0) {
            Ordering::Greater => i64::from(self.tier) - (1 << 32),
            Ordering::Equal => 0,
            Ordering::Less => (1 << 32) - i64::from(self.tier),
        };
        (!self.is_required, tier, Reverse(self.worth), !self.is_kept)
    }
}

/// How one answer stands to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Standing {
    /// By the required items and the tiers.
    pub(crate) in_value: Ordering,
    /// By those, and then the rows kept.
    pub(crate) in_all: Ordering,
}

pub(crate) fn compare(
    ours: impl IntoIterator<Item = Term>,
    theirs: impl IntoIterator<Item = Term>,
) -> Standing {
    let (mut required, mut kept, mut tiers) = (0, 0, Vec::<(u32, Ticks)>::new());
    let signed = ours.into_iter().map(|it| (it, 1)).chain(theirs.into_iter().map(|it| (it, -1)));
    for (term, sign) in signed {
        required += sign * i64::from(term.is_required);
        kept += sign * i64::from(term.is_kept);
        let worth = Ticks::from(sign) * term.worth;
        match tiers.last_mut().filter(|last| last.0 == term.tier) {
            Some(last) => last.1 += worth,
            None => tiers.push((term.tier, worth)),
        }
    }
    tiers.sort_unstable_by_key(|&(tier, _)| tier);
    let mut leads = tiers.chunk_by(|a, b| a.0 == b.0).map(|it| it.iter().map(|it| it.1).sum());
    let lead: Ticks = leads.find(|&lead| lead != 0).unwrap_or(0);
    let in_value = required.cmp(&0).then(lead.cmp(&0));
    Standing { in_value, in_all: in_value.then(kept.cmp(&0)) }
}

/// A sum of terms, in the order of [`compare`] but for the required items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key<const WORDS: usize>(pub(crate) [i128; WORDS]);

impl<const WORDS: usize> Key<WORDS> {
    pub(crate) const ZERO: Self = Self([0; WORDS]);
}

// A flow's potentials may drift without limit, and only their differences count.
impl<const WORDS: usize> Add for Key<WORDS> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word].wrapping_add(other.0[word])))
    }
}

impl<const WORDS: usize> Sub for Key<WORDS> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word].wrapping_sub(other.0[word])))
    }
}

/// Where a tier, or the count of rows kept, lies in a key.
#[derive(Clone, Copy)]
struct Field {
    tier: u32,
    /// Divides all its worths.
    unit: Ticks,
    word: usize,
    shift: u32,
}

/// Packs the sums of some terms into as few words as their order allows.
pub(crate) struct Packing {
    /// By tier. The last is for the rows kept.
    fields: Vec<Field>,
}

impl Packing {
    pub(crate) fn new(terms: impl IntoIterator<Item = Term>) -> Self {
        let (mut kept, mut worths) = (0, Vec::new());
        for term in terms {
            kept += Ticks::from(term.is_kept);
            worths.push((term.tier, term.worth.abs()));
        }
        worths.sort_unstable_by_key(|&(tier, _)| tier);
        let tiers = worths.chunk_by(|a, b| a.0 == b.0).map(|tier| {
            let unit = common_divisor(tier.iter().map(|it| it.1));
            (tier[0].0, unit, tier.iter().map(|it| it.1).sum::<Ticks>() / unit)
        });
        let (mut word, mut free) = (0, WORD_BITS);
        let field = |(tier, unit, total): (u32, Ticks, Ticks)| {
            let bits = Ticks::BITS - total.leading_zeros() + 1;
            (word, free) = if bits > free { (word + 1, WORD_BITS) } else { (word, free) };
            free -= bits;
            Field { tier, unit, word, shift: free }
        };
        Self { fields: tiers.chain([(u32::MAX, 1, kept)]).map(field).collect() }
    }

    /// The words that hold the whole order. A shorter key leaves out the last tiers.
    pub(crate) fn words(&self) -> usize {
        self.fields[self.fields.len() - 1].word + 1
    }

    /// The key of one of the terms, or nearly that of a lesser worth in the same tier.
    pub(crate) fn key<const WORDS: usize>(&self, term: Term) -> Key<WORDS> {
        let own = self.fields[self.fields.partition_point(|field| field.tier < term.tier)];
        let kept = (self.fields[self.fields.len() - 1], term.is_kept.into());
        let mut key = Key::ZERO;
        for (field, amount) in [(own, term.worth / own.unit), kept] {
            if let Some(word) = key.0.get_mut(field.word) {
                *word += amount << field.shift;
            }
        }
        key
    }
}

/// The greatest common divisor, or 1 if all are 0.
pub(crate) fn common_divisor(numbers: impl IntoIterator<Item = Ticks>) -> Ticks {
    let mut divisor: Ticks = 0;
    for mut number in numbers.into_iter().map(Ticks::abs) {
        // Among floats the divisor is soon a power of two, which needs no division.
        if divisor.count_ones() == 1 {
            divisor = 1 << (divisor | number).trailing_zeros();
            continue;
        }
        while divisor != 0 {
            (number, divisor) = (divisor, number % divisor);
        }
        divisor = number;
    }
    divisor.max(1)
}
