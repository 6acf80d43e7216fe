//! The public entry points, against exhaustive search and the independent checker.

mod rules;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use rectsolve_color::{
    Algorithm, CertificateVersion, ColorError, Coloring, Effort, Family, Options, Stop, Touching,
    check_coloring, color, color_with,
};
use std::collections::{BTreeMap, BTreeSet};
use std::{num::NonZeroUsize, ops::ControlFlow, time::Duration};

/// Long, thin rectangles that cover their square `cover` times over. Greedy orders do badly here.
fn crossing(count: usize, cover: f64, seed: u64) -> Family {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let side = (count as f64 / cover).sqrt();
    let rect = |_| {
        let [x, y] = [(); 2].map(|()| rng.random_range(0.0..side));
        let stretch = rng.random_range(-2.5..2.5f64).exp();
        [x, y, x + stretch, y + 1.0 / stretch]
    };
    Family::new((0..count).map(rect)).unwrap()
}

/// A cycle of 2t + 1 rectangles, for t ≥ 2: a row, and three more that close it.
fn odd_cycle(t: usize) -> Vec<[f64; 4]> {
    let end = (2 * t - 2) as f64;
    let row = (0..2 * t - 2).map(|i| [i as f64, 0.0, i as f64 + 1.0, 1.0]);
    row.chain([[end, 1.0, end + 1.0, 3.0], [0.0, 3.0, end, 4.0], [-1.0, 1.0, 0.0, 3.0]]).collect()
}

fn assert_sound(family: &Family, coloring: &Coloring) {
    let bounds = check_coloring(family, coloring.colors(), coloring.certificate()).unwrap();
    assert_eq!(bounds.value, coloring.num_colors() as f64);
    assert_eq!(bounds.bound, family.max_clique().members.len() as f64);
    assert!((bounds.bound..=bounds.value).contains(&(coloring.lower_bound() as f64)));
}

fn solve(family: &Family, options: Options) -> Coloring {
    let coloring = color_with(family, options).unwrap();
    assert_sound(family, &coloring);
    coloring
}

fn is_colorable(family: &Family, palette: usize, colors: &mut Vec<usize>) -> bool {
    let next = colors.len();
    let unused = colors.iter().max().map_or(0, |highest| highest + 1);
    next == family.len()
        || (0..palette.min(unused + 1)).any(|color| {
            colors.truncate(next);
            colors.push(color);
            (0..next).all(|other| colors[other] != color || !family.conflicts(other, next))
                && is_colorable(family, palette, colors)
        })
}

fn assert_solved_exactly(family: &Family) {
    let least = (0..).find(|&palette| is_colorable(family, palette, &mut Vec::new())).unwrap();
    let coloring = solve(family, Options::default());
    assert_eq!((coloring.num_colors(), coloring.lower_bound()), (least, least));
    assert_certified(family, &coloring);
}

/// Version 2 changes nothing but the certificate, which then proves the whole bound.
fn assert_certified(family: &Family, expected: &Coloring) {
    let options = Options::default().with_certificate_version(CertificateVersion::V2);
    let coloring = color_with(family, options).unwrap();
    let bounds = check_coloring(family, coloring.colors(), coloring.certificate()).unwrap();
    assert_eq!(
        (coloring.colors(), bounds.bound),
        (expected.colors(), expected.lower_bound() as f64)
    );
    assert_eq!([expected, &coloring].map(|it| it.certificate().format_version()), [1, 2]);
}

/// The `families` as the parts of one, with their rows dealt out in turn.
fn as_parts(families: &[Family]) -> Family {
    let rows = |(family, part): (&Family, u32)| {
        Vec::from_iter(family.rects().iter().enumerate().map(|(at, &rect)| (at, 7 * part, rect)))
    };
    let mut rows = Vec::from_iter(families.iter().zip(0..).flat_map(rows));
    rows.sort_by_key(|row| row.0);
    let parts = Vec::from_iter(rows.iter().map(|row| row.1));
    Family::builder(rows.iter().map(|row| row.2)).with_parts(parts).build().unwrap()
}

/// The number of colors of each part, which must skip none.
fn counts_by_part(family: &Family, coloring: &Coloring) -> Vec<usize> {
    let mut used = BTreeMap::<u32, BTreeSet<u32>>::new();
    for (index, &color) in coloring.colors().iter().enumerate() {
        used.entry(family.part(index)).or_default().insert(color);
    }
    assert!(used.values().all(|colors| colors.iter().copied().eq(0..colors.len() as u32)));
    used.values().map(BTreeSet::len).collect()
}

fn grid_rect() -> impl Strategy<Value = [f64; 4]> {
    (-1..5, -1..5, 0..4, 0..4).prop_map(|(x, y, w, h)| [x, y, x + w, y + h].map(f64::from))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn tiny_grids_are_solved_exactly(
        items in prop::collection::vec((grid_rect(), 0..2u32), 0..13),
        touching in prop::sample::select(vec![Touching::Conflict, Touching::Allow]),
        padding in prop::sample::select(vec![0.0, 0.5]),
        has_parts: bool,
    ) {
        let parts: Vec<u32> = items.iter().map(|&(_, part)| part * u32::from(has_parts)).collect();
        let builder = Family::builder(items.iter().map(|&(rect, _)| rect)).with_parts(parts);
        assert_solved_exactly(&builder.with_touching(touching).with_padding(padding).build()?);
    }

    #[test]
    fn odd_cycles_with_copies_and_clutter_are_solved_exactly(
        t in 2..4usize,
        copies in prop::collection::vec(1..3usize, 7),
        clutter in prop::collection::vec(grid_rect(), 0..3),
    ) {
        let cycle = odd_cycle(t).into_iter().zip(copies).flat_map(|(rect, n)| vec![rect; n]);
        assert_solved_exactly(&Family::new(cycle.chain(clutter))?);
    }
}

#[test]
fn a_proof_past_the_clique_ends_the_run() {
    for (rects, omega, least) in [(odd_cycle(500), 2, 3), (odd_cycle(2).repeat(40), 80, 100)] {
        let options = Options::default().with_time_limit(Duration::from_secs(60));
        let family = Family::new(rects).unwrap();
        let coloring = solve(&family, options);
        assert_certified(&family, &coloring);
        assert_eq!((coloring.certificate().bound(), coloring.lower_bound()), (omega, least));
        assert!(coloring.is_optimal() && coloring.stop() == Stop::Finished);
    }
}

#[test]
fn each_part_has_no_more_colors_than_alone() {
    let mut families = Vec::from_iter((1..40).map(|seed| crossing(3 * seed, 6.0, seed as u64)));
    families.extend([crossing(1500, 30.0, 2), crossing(1000, 3.0, 1), crossing(1500, 300.0, 3)]);
    families.extend([odd_cycle(2), odd_cycle(40)].map(|rects| Family::new(rects).unwrap()));
    let (whole, fast) = (as_parts(&families), || Options::default().with_effort(Effort::Fast));
    let [one, three] =
        [1, 3].map(|threads| solve(&whole, fast().with_threads(threads.try_into().unwrap())));
    assert_eq!(one, three);
    for (family, count) in families.iter().zip(counts_by_part(&whole, &one)) {
        assert!(count <= solve(family, fast()).num_colors());
    }
    counts_by_part(&whole, &solve(&whole, Options::default().with_time_limit(Duration::ZERO)));
}

#[test]
fn under_a_time_limit_every_part_is_solved_and_the_hardest_is_certified() {
    let rings = [odd_cycle(30), odd_cycle(2).repeat(40)].map(|rects| Family::new(rects).unwrap());
    let families = [&[crossing(2000, 20.0, 1), crossing(300, 20.0, 2)], &rings[..]].concat();
    let whole = as_parts(&families);
    let options = Options::default().with_time_limit(Duration::MAX);
    let coloring =
        color_with(&whole, options.with_certificate_version(CertificateVersion::V2)).unwrap();
    assert_eq!(
        counts_by_part(&whole, &coloring),
        Vec::from_iter(families.iter().map(|it| color(it).num_colors()))
    );
    assert!(check_coloring(&whole, coloring.colors(), coloring.certificate()).unwrap().optimal);
}

#[test]
fn search_reaches_the_bound_that_greedy_misses() {
    let family = crossing(2000, 20.0, 1);
    let hurried = solve(&family, Options::default().with_time_limit(Duration::ZERO));
    assert!(!hurried.is_optimal() && hurried.stop() == Stop::TimeLimit);
    let coloring = color(&family);
    assert_sound(&family, &coloring);
    assert!(coloring.is_optimal());
}

#[test]
fn threads_never_change_the_answer() {
    // The first is listed and has several blocks. The last is too dense for `Fast` to list.
    for family in [crossing(70_000, 3.0, 1), crossing(1500, 30.0, 2), crossing(2000, 300.0, 3)] {
        let [one, three] = [1, 3].map(|threads| {
            let options = Options::default().with_effort(Effort::Fast).with_seed(5);
            solve(&family, options.with_threads(NonZeroUsize::new(threads).unwrap()))
        });
        assert_eq!(one, three);
    }
}

#[test]
fn progress_only_improves_and_can_cancel() {
    let family = crossing(3000, 300.0, 1);
    for calls in [1, 3] {
        let mut heard = Vec::new();
        let options = Options::default().with_time_limit(Duration::MAX).with_progress(|progress| {
            heard.push((progress.value, progress.bound));
            // Outlasts the pause between calls, so the solver's steps set them, not the clock.
            std::thread::sleep(Duration::from_millis(60));
            if heard.len() < calls { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        let coloring = solve(&family, options);
        assert_eq!((coloring.stop(), heard.len()), (Stop::Cancelled, calls));
        heard.push((coloring.num_colors() as f64, coloring.lower_bound() as f64));
        assert!(heard.is_sorted_by(|earlier, later| earlier.0 >= later.0 && earlier.1 <= later.1));
    }
}

#[test]
fn billions_of_conflicts_are_never_listed() {
    let bars = (0..50_000).map(f64::from).flat_map(|i| [[0.0, i, 1e5, i], [i, 0.0, i, 1e5]]);
    assert_eq!(solve(&Family::new(bars).unwrap(), Options::default()).num_colors(), 2);
    let copies = Family::new(vec![[0.0, 0.0, 1.0, 1.0]; 100_000]).unwrap();
    assert!(solve(&copies, Options::default()).is_optimal());
}

#[test]
fn the_papers_algorithm_has_no_partial_answer() {
    let family = crossing(500, 10.0, 1);
    let paper = || Options::default().with_algorithm(Algorithm::Paper);
    assert_eq!(solve(&family, paper()).stop(), Stop::Finished);
    let late = color_with(&family, paper().with_time_limit(Duration::ZERO));
    assert_eq!(late, Err(ColorError::Stopped(Stop::TimeLimit)));
    let cancelled = color_with(&family, paper().with_progress(|_| ControlFlow::Break(())));
    assert_eq!(cancelled, Err(ColorError::Stopped(Stop::Cancelled)));
}
