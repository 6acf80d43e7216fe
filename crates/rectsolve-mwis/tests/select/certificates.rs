//! How often the certificate of a small optimal answer proves it.

use crate::cases::Case;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_mwis::*;

fn is_proved(case: &Case) -> bool {
    let selection = select_with(&case.problem(), Options::default()).unwrap();
    assert!(selection.is_optimal());
    case.confirm(&selection).bound == selection.upper_bound()
}

#[test]
fn a_ring_of_five_is_proved_at_any_weight() {
    let ring = [[0, 0, 4, 1], [3, 0, 8, 1], [7, 0, 8, 8], [0, 7, 8, 8], [0, 0, 1, 8]];
    for weight in [1.0, 10.0, 0.1, 1e15] {
        let rects = ring.iter().map(|rect| rect.map(f64::from)).collect();
        assert!(is_proved(&Case::plain(rects, vec![weight; 5])), "at {weight}");
    }
}

#[test]
fn nearly_all_small_optima_are_proved() {
    const CASES: u64 = 60;
    let weights: [fn(&mut ChaCha8Rng) -> f64; 4] = [
        |rng| f64::from(rng.random_range(1..100)),
        |rng| f64::from(rng.random_range(1..4)) * 1e6,
        |rng| f64::from(rng.random_range(1..1000)) / 100.0,
        |rng| rng.random(),
    ];
    let proved = weights.map(|weight| {
        let is_proved = |&seed: &u64| {
            let (mut case, rng) =
                (Case::crossing(60, 40, seed), &mut ChaCha8Rng::seed_from_u64(seed));
            case.weights.fill_with(|| weight(rng));
            if seed % 2 == 0 {
                case.groups.fill_with(|| rng.random_bool(0.5).then(|| rng.random_range(0..10)));
            }
            is_proved(&case)
        };
        (0..CASES).filter(is_proved).count() as u64
    });
    assert!(proved.iter().all(|&count| count >= CASES - 3), "{proved:?} of {CASES}");
}
