//! Planning jobs: each item has many placements on a lattice, and at most one may be chosen.

use super::instance::{Instance, rect};
use rand::{RngExt, seq::index::sample};
use rand_chacha::ChaCha8Rng;

/// How many times over the items would fill the room that there is.
const DEMAND: f64 = 1.5;

/// Jobs that can run on three of the machines, each at its own speed, within a window of starts.
/// A job is worth less for each step that it starts late.
pub(super) fn shifts(n: usize, rng: &mut ChaCha8Rng) -> Instance {
    const ELIGIBLE: usize = 3;
    const STARTS: usize = 12;
    const MEAN_LENGTH: f64 = 9.0;
    let jobs = n.div_ceil(ELIGIBLE * STARTS);
    let machines = (jobs.isqrt() / 2).max(ELIGIBLE);
    let horizon = (jobs as f64 * MEAN_LENGTH / DEMAND / machines as f64) as usize;
    let mut instance = Instance::default();
    for job in 0..jobs {
        let (release, length) = (rng.random_range(0..=horizon), rng.random_range(3..=12));
        let value = STARTS + length * rng.random_range(5..=15);
        for machine in sample(rng, machines, ELIGIBLE) {
            let size = [length + rng.random_range(0..=3), 1];
            (0..STARTS).for_each(|late| {
                place(&mut instance, job, [release + late, machine], size, value - late)
            });
        }
    }
    instance
}

/// Ships that each need a stretch of one quay for a stay. A ship is worth less for each step that
/// it waits, and for each that it lies from its cargo.
pub(super) fn berths(n: usize, rng: &mut ChaCha8Rng) -> Instance {
    const QUAY: usize = 24;
    const WAITS: usize = 5;
    const MEAN_PLACES: usize = 19;
    const MEAN_AREA: f64 = 48.0;
    let ships = n.div_ceil(WAITS * MEAN_PLACES);
    let horizon = (ships as f64 * MEAN_AREA / DEMAND / QUAY as f64) as usize;
    let mut instance = Instance::default();
    for ship in 0..ships {
        let (length, stay) = (rng.random_range(3..=9), rng.random_range(4..=12));
        let (arrival, cargo) = (rng.random_range(0..=horizon), rng.random_range(0..=QUAY - length));
        let value = length * stay * rng.random_range(8..=14);
        for (wait, berth) in
            (0..WAITS).flat_map(|wait| (0..=QUAY - length).map(move |it| (wait, it)))
        {
            let weight = value - length * wait - berth.abs_diff(cargo);
            place(&mut instance, ship, [arrival + wait, berth], [stay, length], weight);
        }
    }
    instance
}

/// Twenty pieces, each of which may be cut from anywhere on one square sheet, and is worth about
/// its area. More placements make the lattice finer.
pub(super) fn cutting(n: usize, rng: &mut ChaCha8Rng) -> Instance {
    const PIECES: usize = 20;
    /// The share of a side along which a piece of mean size can slide.
    const PLAY: f64 = 0.7;
    let side = (((n as f64 / PIECES as f64).sqrt() / PLAY) as usize).max(3);
    let mut instance = Instance::default();
    for piece in 0..PIECES {
        let size = [(); 2].map(|()| rng.random_range(side.div_ceil(6)..=side / 2));
        let value = size[0] * size[1] * rng.random_range(8..=12);
        for x in 0..=side - size[0] {
            (0..=side - size[1]).for_each(|y| place(&mut instance, piece, [x, y], size, value));
        }
    }
    instance
}

/// Cells lie two apart, so that placements side by side do not touch.
fn place(
    instance: &mut Instance,
    item: usize,
    [x, y]: [usize; 2],
    [width, height]: [usize; 2],
    weight: usize,
) {
    instance.rects.push(rect(2 * x, 2 * y, 2 * (x + width) - 1, 2 * (y + height) - 1));
    instance.weights.push(weight as f64);
    instance.groups.push(item as u32);
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::SeedableRng;

    #[test]
    fn each_job_has_about_its_size_and_a_group_for_each_placement() {
        for generate in [shifts, berths, cutting] {
            let of = |n| generate(n, &mut ChaCha8Rng::seed_from_u64(1));
            let Instance { rects, weights, groups } = of(10_000);
            assert!((8_000..12_500).contains(&rects.len()), "{}", rects.len());
            assert!(groups.len() == rects.len() && weights.iter().all(|&weight| weight > 0.0));
            assert!(groups.chunk_by(|a, b| a == b).all(|group| group.len() > 30));
            assert!(of(0).rects.len() < 200);
        }
    }
}
