//! Candidate labels on an imaginary map.

use super::instance::Instance;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::Rect;

/// The map's area for each candidate. A label's own is about eight times that, as on a crowded map.
const AREA_PER_CANDIDATE: f64 = 5_000.0;
/// The share of towns that grow up near an earlier one, which makes some regions dense.
const SUBURB_SHARE: f64 = 0.6;
/// How far a suburb lies from its town at most, on each axis: about one label's length.
const SUBURB_REACH: f64 = 500.0;
/// Half the width of a marker.
const MARKER_RADIUS: f64 = 30.0;

/// `n` boxes, four to a town, that meet at it. Populations follow Zipf's law. A larger town has
/// larger letters, and weighs the root of its population.
pub(super) fn labels(n: usize, rng: &mut ChaCha8Rng) -> Instance {
    let side = (n as f64 * AREA_PER_CANDIDATE).sqrt();
    let mut towns: Vec<[f64; 2]> = Vec::new();
    let mut instance = Instance::default();
    while instance.rects.len() < n {
        let [x, y] = if !towns.is_empty() && rng.random_bool(SUBURB_SHARE) {
            let center = towns[rng.random_range(0..towns.len())];
            center.map(|at| at + rng.random_range(-SUBURB_REACH..SUBURB_REACH).round())
        } else {
            [(); 2].map(|()| rng.random_range(0.0..side).round())
        };
        towns.push([x, y]);
        let thousands = 1.0 / rng.random_range(1e-4..1.0_f64);
        let height = 80.0 + 5.0 * f64::from((thousands as u32).ilog2());
        let width = (0.6 * height * f64::from(rng.random_range(4..=14))).round();
        for (left, bottom) in [(x, y), (x - width, y), (x, y - height), (x - width, y - height)] {
            instance.rects.push(Rect::new(left, bottom, left + width, bottom + height));
            instance.weights.push((1e3 * thousands).sqrt().round());
        }
    }
    instance.rects.truncate(n);
    instance.weights.truncate(n);
    instance
}

/// As [`labels`], with each box moved out to a corner of the marker. A town's boxes then do not
/// meet, and only their group keeps it to one label.
pub(super) fn grouped(n: usize, rng: &mut ChaCha8Rng) -> Instance {
    let mut instance = labels(n, rng);
    let outward = [[1.0, 1.0], [-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]].into_iter().cycle();
    for (rect, way) in instance.rects.iter_mut().zip(outward) {
        let [x, y] = way.map(|sign| sign * MARKER_RADIUS);
        *rect = Rect::new(rect.x1 + x, rect.y1 + y, rect.x2 + x, rect.y2 + y);
    }
    Instance { groups: (0..n as u32).map(|at| at / 4).collect(), ..instance }
}
