//! Small instances for the unit tests, and the slow way to solve them.

use crate::boxes::Boxes;
use crate::instance::Instance;
use crate::scale::{Scale, Ticks, free_rows};
use crate::vertices::flagged;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rectsolve_check::Problem;
use rectsolve_geom::Family;

/// Thin boxes that cross often and so form odd holes, with a few small groups.
pub(crate) fn crossing(count: usize, rng: &mut ChaCha8Rng) -> (Instance, Scale) {
    let (side, heaviest) = (2 + 2 * count.isqrt(), [1, 3, 100][rng.random_range(0..3)]);
    let mut one = || {
        let [x, y, length] = [side, side, 12].map(|end| rng.random_range(0..end) as f64);
        if rng.random() { [x, y, x + length, y + 1.0] } else { [x, y, x + 1.0, y + length] }
    };
    let family = Family::new((0..count).map(|_| one())).unwrap();
    let weights = Vec::from_iter((0..count).map(|_| f64::from(rng.random_range(1..=heaviest))));
    let group = |_| rng.random_bool(0.3).then(|| rng.random_range(0..=count as u32 / 8));
    let groups = Vec::from_iter((0..count).map(group));
    let problem = Problem::new(&family, &weights).unwrap().with_groups(&groups).unwrap();
    let free = free_rows(&problem);
    let scale = Scale::new(&problem, &free);
    (Instance::new(Boxes::new(&problem, &free, &scale)), scale)
}

/// The weight of the heaviest independent set among `vertices`.
pub(crate) fn optimum(instance: &Instance, vertices: &[u32]) -> Ticks {
    let Some((&first, rest)) = vertices.split_first() else { return 0 };
    let graph = instance.graph().unwrap();
    let apart = Vec::from_iter(rest.iter().copied().filter(|&v| !graph.adjacent(first, v)));
    let with = instance.boxes.weights[first as usize] + optimum(instance, &apart);
    if apart.len() == rest.len() { with } else { with.max(optimum(instance, rest)) }
}

pub(crate) fn is_independent(instance: &Instance, chosen: &[bool]) -> bool {
    let graph = instance.graph().unwrap();
    flagged(chosen).all(|vertex| graph.neighbors(vertex).iter().all(|&v| !chosen[v as usize]))
}
