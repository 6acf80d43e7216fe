//! `cargo xtask verify` checks the paper's lemmas. These tests cover the sweeps and the API.

use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rectsolve_geom::{Rect, Touching};
use rectsolve_run::Options;
use std::time::Duration;

fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

/// Families on a small grid, with either rule for touching and in up to two parts.
fn families(max_len: usize) -> impl Strategy<Value = Family> {
    let rect = [0..6_u8, 0..6, 0..6, 0..6].prop_map(|[x, y, w, h]| [x, y, x + w, y + h]);
    let rows = prop::collection::vec((rect, prop::bool::weighted(0.1)), 0..max_len);
    (rows, any::<bool>()).prop_map(|(rows, allow)| {
        Family::builder(rows.iter().map(|(rect, _)| rect.map(f64::from)))
            .with_touching(if allow { Touching::Allow } else { Touching::Conflict })
            .with_parts(rows.iter().map(|&(_, part)| u32::from(part)).collect::<Vec<_>>())
            .build()
            .unwrap()
    })
}

fn assert_valid(family: &Family, coloring: &Coloring, bound: usize) {
    let colors = coloring.colors();
    for a in 0..family.len() {
        assert!((0..a).all(|b| !family.conflicts(a, b) || colors[a] != colors[b]));
    }
    assert!((0..coloring.num_colors() as u32).all(|color| colors.contains(&color)));
    assert!(coloring.num_colors() <= bound.max(1));
}

fn has_covering(rects: &[RankRect], id: usize, alpha: usize) -> bool {
    let own = rects[id];
    let others = || rects.iter().filter(|&&rect| rect != own);
    let covers = |x: u32, y: u32| {
        let holders =
            || others().filter(|rect| rect.meets(&RankRect { x1: x, y1: y, x2: x, y2: y }));
        holders().filter(|rect| rect.y2 >= own.y2).count() >= alpha
            && holders().filter(|rect| rect.y1 <= own.y1).count() >= alpha
    };
    (own.x1..=own.x2).any(|x| (own.y1..=own.y2).any(|y| covers(x, y)))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_family_is_colored_within_the_general_bounds(family in families(120)) {
        let omega = family.max_clique().members.len();
        assert_valid(&family, &color_hierarchical(&family), color_bound(omega));
        assert_valid(&family, &color_asplund_grunbaum(&family), 4 * omega * omega - 4 * omega);
    }

    #[test]
    fn a_special_case_meets_its_bound_or_names_the_first_offending_pair(family in families(7)) {
        use Intersection::{Corner, Crossing, VerticalSide};
        let omega = family.max_clique().members.len().max(1);
        for (result, excluded, bound) in [
            (color_without_crossings(&family), &[Crossing][..], 4 * (omega - 1)),
            (color_crossing_or_nested(&family), &[VerticalSide, Corner], omega),
            (color_vertical(&family), &[Corner], 3 * omega - 2),
        ] {
            let offends = |&(a, b): &_| excluded.contains(&family.intersection(a, b).unwrap());
            match family.pairs().into_iter().find(offends) {
                Some(pair) => prop_assert_eq!(result.unwrap_err().pair(), Some(pair)),
                None => assert_valid(&family, &result.unwrap(), bound),
            }
        }
    }

    #[test]
    fn the_index_finds_what_spans_a_rectangle(family in families(60)) {
        let boxes = Boxes::of_family(&family);
        for (id, rect) in (0..).zip(&boxes.rects) {
            let mut found = Vec::new();
            boxes.for_each_spanning(id, |other, _| found.push(other));
            found.sort_unstable();
            let spans = |other: &RankRect| other.meets(rect) && other.y1 < rect.y1 && rect.y2 < other.y2;
            let expected = (0..).zip(&boxes.rects).filter(|(_, other)| spans(other));
            prop_assert_eq!(found, expected.map(|(other, _)| other).collect::<Vec<u32>>());
        }
    }

    #[test]
    fn the_covering_sweep_agrees_with_a_search_of_all_points(
        family in families(30),
        alpha in 1..6_usize,
    ) {
        let boxes = Boxes::of_family(&family);
        let all: Vec<u32> = (0..family.len() as u32).collect();
        let mut expected = all.clone();
        expected.retain(|&id| has_covering(&boxes.rects, id as usize, alpha));
        prop_assert_eq!(to_the_end(|run| covering::covered(&boxes, &all, alpha, run)), expected);
    }

    #[test]
    fn the_view_shows_the_coloring_of_theorem_1(family in families(40)) {
        let (view, coloring) = (Decomposition::new(&family), color_hierarchical(&family));
        prop_assert_eq!(view.colors(), coloring.colors());
        prop_assert!(view.nodes(view.height() + 1).is_empty());
        for node in view.nodes(view.height()) {
            for index in 0..=family.len() {
                prop_assert_eq!(node.witnesses(index).is_empty(), !node.members().contains(&index));
            }
        }
    }
}

#[test]
fn sparse_points_must_lie_in_their_rectangles_and_in_every_crossing() {
    let plus = Family::new([[0.0, 1.0, 3.0, 2.0], [1.0, 0.0, 2.0, 3.0]]).unwrap();
    let with = |x, y| color_sparse(&plus, &[vec![Point::new(x, y)], vec![]]);
    assert_eq!(with(1.0, 2.0).unwrap().num_colors(), 2);
    assert_eq!(with(0.5, 1.5).unwrap_err().pair(), Some((0, 1)));
    assert_eq!(
        with(1.5, 9.0).unwrap_err().to_string(),
        "rectangle 0 does not hold its point (1.5, 9)"
    );
    assert!(matches!(with(f64::NAN, 1.5), Err(PreconditionError::PointOutside { index: 0, .. })));
    let too_few = color_sparse(&plus, &[[Point::new(1.5, 1.5)]]);
    assert_eq!(too_few.unwrap_err(), PreconditionError::Count { expected: 2, found: 1 });
}

#[test]
fn identical_copies_are_nested_although_their_ranks_are_not() {
    let copies =
        Family::new([Rect::new(0.0, -0.0, 1.0, 1.0), Rect::new(-0.0, 0.0, 1.0, 1.0)].repeat(9));
    assert_eq!(color_crossing_or_nested(&copies.unwrap()).unwrap().num_colors(), 18);
}

#[test]
fn the_bound_follows_its_formula_and_saturates() {
    let bounds = [0, 1, 4, 5, 512, usize::MAX].map(color_bound);
    assert_eq!(bounds, [0, 224, 4 * 224, 8 * 384, 512 * 1344, usize::MAX]);
}

#[test]
fn a_stopped_run_gives_no_coloring() {
    let family = Family::new([[0.0, 0.0, 1.0, 1.0]]).unwrap();
    let run = Run::new(Options::default().with_time_limit(Duration::ZERO));
    assert_eq!(color_ranks(family.ranks(), &run), Err(Stop::TimeLimit));
}
