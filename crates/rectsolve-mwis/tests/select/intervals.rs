//! Boxes that a line stabs are solved outright, with prices that prove it.

use crate::cases::{Case, cases, mixtures};
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_mwis::*;
use std::time::Duration;

/// With no time, nothing but the dynamic program gives a proof.
fn solved_at_once(case: &Case) -> Selection {
    select_with(&case.problem(), Options::default().with_time_limit(Duration::ZERO)).unwrap()
}

fn assert_proved(case: &Case, optimum: f64) {
    let selection = solved_at_once(case);
    let bounds = case.confirm(&selection);
    assert_eq!((bounds.value, bounds.bound), (optimum, optimum));
    assert!(selection.is_optimal());
    assert_eq!(selection.certificate().format_version(), 1);
}

fn transposed([x1, y1, x2, y2]: [f64; 4]) -> [f64; 4] {
    [y1, x1, y2, x2]
}

/// Moves each box of `case` onto one of `lanes` lines, which `is_upright` turns one by one.
fn on_lines(mut case: Case, lanes: usize, is_upright: impl Fn(usize) -> bool) -> Case {
    let family = &case.family;
    let rects = family.rects().iter().enumerate().map(|(row, rect)| {
        let (lane, height) = (row % lanes, rect.y2 - rect.y1);
        let line = 100.0 * lane as f64;
        let lying =
            [rect.x1 + line - 3.0, line - (row % 2) as f64, rect.x2 + line - 3.0, line + height];
        // Where touching is allowed, a box does not hold its top side.
        let lying = if height == 0.0 { [lying[0], line, lying[2], line] } else { lying };
        if is_upright(lane) { transposed(lying) } else { lying }
    });
    let parts = Vec::from_iter((0..case.len()).map(|row| family.part(row)));
    let builder = Family::builder(rects).with_touching(family.touching()).with_parts(parts);
    case.family = builder.with_padding(family.padding()).build().unwrap();
    case.groups.fill(None);
    for row in std::mem::take(&mut case.required) {
        if case.fits(row, &case.required) {
            case.required.push(row);
        }
    }
    case
}

proptest! {
    #![proptest_config(cases(1000))]

    #[test]
    fn lines_of_either_direction_are_proved(case in mixtures(14), lanes in 1..4usize, turns: u8) {
        let case = on_lines(case, lanes, |lane| turns >> lane & 1 == 1);
        assert_proved(&case, case.optimum());
    }
}

/// The heaviest disjoint intervals along x, by the textbook dynamic program.
pub(crate) fn interval_optimum(case: &Case) -> f64 {
    let rects = case.family.rects();
    let mut order = Vec::from_iter(0..case.len());
    order.sort_by(|&a, &b| rects[a].x2.total_cmp(&rects[b].x2));
    let mut best = vec![0.0_f64];
    for (done, &row) in order.iter().enumerate() {
        let before = order.partition_point(|&other| rects[other].x2 < rects[row].x1);
        best.push(best[done].max(best[before] + case.weights[row]));
    }
    best[case.len()]
}

/// Intervals that pay about in step with their length, so that few replace another.
fn rentals(count: usize, longest: u32) -> (Vec<[f64; 4]>, Vec<f64>) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut one = || {
        let (x, length) = (rng.random_range(0..100_000), rng.random_range(1..longest));
        ([x, 0, x + length, 1].map(f64::from), f64::from(length * rng.random_range(80..120)))
    };
    (0..count).map(|_| one()).unzip()
}

#[test]
fn many_intervals_are_proved_however_deep() {
    for longest in [3, 300, 50_000] {
        let (rects, weights) = rentals(70_000, longest);
        let lying = Case::plain(rects.clone(), weights.clone());
        let upright = Case::plain(rects.into_iter().map(transposed).collect(), weights);
        let optimum = interval_optimum(&lying);
        assert_proved(&lying, optimum);
        assert_proved(&upright, optimum);
    }
}

#[test]
fn intervals_beside_other_boxes_are_solved_on_their_own() {
    let (mut rects, mut weights) = rentals(3000, 3000);
    let optimum = interval_optimum(&Case::plain(rects.clone(), weights.clone()));
    let others = Case::crossing(300, 100, 1);
    rects.extend(others.family.rects().iter().map(|it| [it.x1, it.y1 + 5.0, it.x2, it.y2 + 5.0]));
    weights.extend(&others.weights);
    let mut case = Case::plain(rects, weights);
    case.groups[3000..3010].fill(Some(0));
    let selection = solved_at_once(&case);
    let bounds = case.confirm(&selection);
    let chosen = selection.chosen();
    assert_eq!(case.weigh(&chosen[..chosen.partition_point(|&row| row < 3000)]), optimum);
    assert!(bounds.bound <= optimum + others.weights.iter().sum::<f64>());
}

#[test]
fn steps_too_fine_for_one_float_are_still_priced_exactly() {
    // The second step is 2^60 − 1, which takes two prices.
    let rects = vec![[0.0, 0.0, 1.0, 1.0], [0.0, 0.0, 2.0, 1.0]];
    let heavy = 2.0_f64.powi(60);
    assert_proved(&Case::plain(rects, vec![1.0, heavy]), heavy);
}
