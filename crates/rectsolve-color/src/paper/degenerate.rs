//! The algorithms of Lemmas 3 and 5, which color the parts and the leaves of Theorem 1.

use super::boxes::{Boxes, gather, poll_at};
use rayon::prelude::*;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::{Run, Stop};

pub(super) const UNCOLORED: u32 = u32::MAX;

/// Lemma 3: removes a rectangle of least degree, colors the rest, and puts it back.
///
/// The sparse points are needed only in the proof, to show that such a degree is small.
pub(super) fn color_by_degeneracy(boxes: &Boxes, run: &Run) -> Result<Vec<u32>, Stop> {
    first_fit(boxes, removal_order(boxes, run)?.into_iter().rev(), run)
}

/// Lemma 5: splits the crossing order into antichains, and gives each a palette of its own.
pub(super) fn color_by_antichains(boxes: &Boxes, run: &Run) -> Result<Vec<u32>, Stop> {
    let mut antichain_of = vec![0; boxes.rects.len()];
    let mut antichains = Vec::new();
    // A sweep upward meets X(R) before R.
    let mut order: Vec<u32> = (0..boxes.rects.len() as u32).collect();
    order.sort_unstable_by_key(|&id| boxes.rects[id as usize].y1);
    for (step, id) in order.into_iter().enumerate() {
        poll_at(step, run)?;
        let rect = boxes.rects[id as usize];
        let mut antichain = 0;
        boxes.for_each_spanning(id, |other, spanning| {
            if rect.x1 < spanning.x1 && spanning.x2 < rect.x2 {
                antichain = antichain.max(antichain_of[other as usize] + 1);
            }
        });
        antichain_of[id as usize] = antichain;
        antichains.resize(antichains.len().max(antichain + 1), Vec::new());
        antichains[antichain].push(id);
    }
    let mut palettes = Palettes::new(boxes.rects.len());
    for mut ids in antichains {
        ids.sort_unstable();
        palettes.add(&ids, &color_by_degeneracy(&Boxes::new(gather(&boxes.rects, &ids)), run)?);
    }
    Ok(palettes.colors)
}

/// Gives each rectangle in turn the lowest color that no neighbor has.
pub(super) fn first_fit(
    boxes: &Boxes,
    order: impl Iterator<Item = u32>,
    run: &Run,
) -> Result<Vec<u32>, Stop> {
    let mut colors = vec![UNCOLORED; boxes.rects.len()];
    let mut denied_to = Vec::new();
    for (step, id) in order.enumerate() {
        poll_at(step, run)?;
        boxes.for_each_neighbor(id, |other, _| {
            if let Some(denied) = denied_to.get_mut(colors[other as usize] as usize) {
                *denied = id;
            }
        });
        let color = denied_to.iter().position(|&denied| denied != id).unwrap_or_else(|| {
            denied_to.push(id);
            denied_to.len() - 1
        });
        colors[id as usize] = color as u32;
    }
    Ok(colors)
}

/// An order in which no rectangle has more later neighbors than the degeneracy of the family.
fn removal_order(boxes: &Boxes, run: &Run) -> Result<Vec<u32>, Stop> {
    let n = boxes.rects.len();
    let count_neighbors = |id: usize| {
        poll_at(id, run)?;
        let mut degree = 0;
        boxes.for_each_neighbor(id as u32, |_, _| degree += 1);
        Ok(degree)
    };
    let mut degrees: Vec<u32> =
        (0..n).into_par_iter().map(count_neighbors).collect::<Result<_, Stop>>()?;

    // `order` stays sorted by degree: to lose a neighbor is to move to the front of one's block
    // of equal degrees, and to leave the block. No degree falls below that of the one removed.
    let mut order: Vec<u32> = (0..n as u32).collect();
    order.stable_sort_by_key(|&id| degrees[id as usize]);
    let mut positions = vec![0; n];
    let mut block_starts = Vec::new();
    for (position, &id) in order.iter().enumerate() {
        positions[id as usize] = position;
        block_starts.resize(degrees[id as usize] as usize + 1, position);
    }
    for step in 0..n {
        poll_at(step, run)?;
        let removed = order[step];
        let floor = degrees[removed as usize];
        boxes.for_each_neighbor(removed, |other, _| {
            let degree = &mut degrees[other as usize];
            if *degree > floor {
                let front = &mut block_starts[*degree as usize];
                let displaced = order[*front];
                order.swap(*front, positions[other as usize]);
                positions.swap(displaced as usize, other as usize);
                *front += 1;
                *degree -= 1;
            }
        });
    }
    Ok(order)
}

/// A coloring put together from parts, no two of which share a color.
pub(super) struct Palettes {
    pub(super) colors: Vec<u32>,
    used: u32,
}

impl Palettes {
    pub(super) fn new(len: usize) -> Self {
        Self { colors: vec![UNCOLORED; len], used: 0 }
    }

    pub(super) fn add(&mut self, ids: &[u32], colors: &[u32]) {
        for (&id, color) in ids.iter().zip(colors) {
            self.colors[id as usize] = self.used + color;
        }
        self.used += colors.iter().max().map_or(0, |last| last + 1);
    }
}
