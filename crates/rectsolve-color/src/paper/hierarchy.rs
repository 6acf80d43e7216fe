//! Step 1 of Theorem 1: the word of each rectangle, and its witness points.
//!
//! The paper splits one level at a time. A rectangle's whole word depends only on the words of
//! V(R), which are all taller, so one pass from the tallest down gives the same partition.

use super::boxes::Boxes;
use rayon::prelude::*;
use rectsolve_geom::parallel;
use rectsolve_geom::rank::RankRect;
use rectsolve_run::{Run, Stop};

/// Rectangles placed in parallel. Being of like height, few of them wait for one another.
const BATCH: usize = 256;

const UNPLACED: u32 = u32::MAX;

/// The partitions S_i(w), as one word of k bits a rectangle: R is in S_i(w) if its word starts
/// with w.
pub(super) struct Hierarchy {
    pub(super) k: u32,
    words: Vec<u32>,
}

impl Hierarchy {
    /// For a family whose clique number is at most 2^k.
    pub(super) fn new(boxes: &Boxes, k: u32, run: &Run) -> Result<Self, Stop> {
        let mut hierarchy = Self { k, words: vec![UNPLACED; boxes.rects.len()] };
        for batch in tallest_first(&boxes.rects).chunks(BATCH) {
            run.poll()?;
            let early: Vec<_> = batch
                .par_iter()
                .map_init(TopSide::default, |top, &id| top.descend(boxes, &hierarchy, id, k))
                .collect();
            let mut top = TopSide::default();
            for (&id, word) in batch.iter().zip(early) {
                let word = word.or_else(|| top.descend(boxes, &hierarchy, id, k));
                hierarchy.words[id as usize] = word.expect("V(R) is taller, so it is placed");
            }
        }
        Ok(hierarchy)
    }

    /// The w with `id` in S_level(w).
    pub(super) fn word(&self, id: u32, level: u32) -> u32 {
        self.words[id as usize] >> (self.k - level)
    }

    /// The nonempty sets S_level(w), by increasing w, each in the order of `ids`.
    pub(super) fn nodes(&self, level: u32, ids: impl Iterator<Item = u32>) -> Vec<(u32, Vec<u32>)> {
        let mut members = vec![Vec::new(); 1 << level];
        for id in ids {
            members[self.word(id, level) as usize].push(id);
        }
        (0..).zip(members).filter(|(_, members)| !members.is_empty()).collect()
    }

    /// The x of each point of P_level(R), from left to right.
    pub(super) fn witnesses(&self, boxes: &Boxes, id: u32, level: u32) -> Vec<u32> {
        let mut top = TopSide::default();
        top.descend(boxes, self, id, level);
        top.witnesses
    }
}

/// An order in which V(R) comes before R.
fn tallest_first(rects: &[RankRect]) -> Vec<u32> {
    let key = |(id, rect): (u64, &RankRect)| u64::from(!(rect.y2 - rect.y1)) << 32 | id;
    let mut keys: Vec<u64> = (0..).zip(rects).map(key).collect();
    parallel::sort(&mut keys);
    keys.into_iter().map(|key| key as u32).collect()
}

/// The top side of a rectangle R, on its way down the hierarchy.
#[derive(Default)]
struct TopSide {
    /// P_i(R), sorted.
    witnesses: Vec<u32>,
    /// The words of those of V(R) ∩ S_i(w) that begin left of R.
    entering: Vec<u32>,
    /// The sides of V(R) ∩ S_i(w) that cut the top side, sorted.
    cuts: Vec<Cut>,
    deep: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Cut {
    /// The first x at which the side has changed the depth.
    from: u32,
    word: u32,
    opens: bool,
}

impl TopSide {
    /// The first `levels` bits of the word of `id`, or `None` if some of V(R) is not yet placed.
    fn descend(&mut self, boxes: &Boxes, above: &Hierarchy, id: u32, levels: u32) -> Option<u32> {
        self.start(boxes, &above.words, id)?;
        let mut word = 0;
        for i in 1..=levels {
            // 2^(k−i) is both the threshold of level i and the bit that it decides.
            let bit = 1 << (above.k - i);
            if self.keep_deep_witnesses(bit) {
                word |= bit;
            }
            self.entering.retain(|other| (other ^ word) & bit == 0);
            self.cuts.retain(|cut| (cut.word ^ word) & bit == 0);
        }
        Some(word)
    }

    fn start(&mut self, boxes: &Boxes, words: &[u32], id: u32) -> Option<()> {
        let rect = boxes.rects[id as usize];
        let Self { witnesses, entering, cuts, .. } = self;
        entering.clear();
        cuts.clear();
        let mut ready = true;
        boxes.for_each_spanning(id, |other, spanning| {
            let word = words[other as usize];
            ready &= word != UNPLACED;
            if spanning.x1 < rect.x1 {
                entering.push(word);
            } else {
                cuts.push(Cut { from: spanning.x1, word, opens: true });
            }
            if spanning.x2 < rect.x2 {
                cuts.push(Cut { from: spanning.x2 + 1, word, opens: false });
            }
        });
        ready.then(|| {
            cuts.sort_unstable_by_key(|cut| (cut.from, cut.opens));
            witnesses.clear();
            witnesses.push(rect.x1);
            witnesses.extend(cuts.iter().map(|cut| cut.from - u32::from(!cut.opens)));
            witnesses.push(rect.x2);
        })
    }

    /// If some witnesses lie in `bit` rectangles of the child u0, keeps just those.
    fn keep_deep_witnesses(&mut self, bit: u32) -> bool {
        if self.entering.len() + self.cuts.len() < bit as usize {
            return false;
        }
        let mut depth = self.entering.iter().filter(|&word| word & bit == 0).count() as u32;
        let mut cuts = self.cuts.iter().filter(|cut| cut.word & bit == 0).peekable();
        self.deep.clear();
        for &x in &self.witnesses {
            while let Some(cut) = cuts.next_if(|cut| cut.from <= x) {
                depth = if cut.opens { depth + 1 } else { depth - 1 };
            }
            if depth >= bit {
                self.deep.push(x);
            }
        }
        let found = !self.deep.is_empty();
        if found {
            std::mem::swap(&mut self.witnesses, &mut self.deep);
        }
        found
    }
}
