//! Every query against the obvious slow method, on tiny grids where ties are the rule.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rectsolve_geom::rank::{self, DepthTree, Graph, RankRect};
use rectsolve_geom::{Family, InputError, Intersection, Point, Rect, Touching};
use std::collections::BTreeSet;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

fn family() -> impl Strategy<Value = Family> {
    let item = (-3..5, -3..5, 0..5, 0..5, 0..2_u32, any::<bool>());
    let scale = prop::sample::select(vec![1.0, 1e-300, 1e300]);
    (prop::collection::vec(item, 0..16), any::<[bool; 3]>(), scale).prop_map(
        |(items, [allow, parted, padded], scale)| {
            let rects = items.iter().map(|&(x, y, width, height, _, negative_zero)| {
                [x, y, x + width, y + height].map(|side| {
                    if side == 0 && negative_zero { -0.0 } else { f64::from(side) * scale }
                })
            });
            Family::builder(rects)
                .with_touching(if allow { Touching::Allow } else { Touching::Conflict })
                .with_parts(items.iter().map(|item| item.4 * u32::from(parted)).collect::<Vec<_>>())
                .with_padding(if padded { scale / 2.0 } else { 0.0 })
                .build()
                .unwrap()
        },
    )
}

fn conflict(family: &Family, a: usize, b: usize) -> bool {
    let (r, s) = (family.rects()[a], family.rects()[b]);
    let overlaps = [r.x2.min(s.x2) - r.x1.max(s.x1), r.y2.min(s.y2) - r.y1.max(s.y1)];
    let enough =
        |&length: &f64| length > 0.0 || (length == 0.0 && family.touching() == Touching::Conflict);
    a != b && family.part(a) == family.part(b) && overlaps.iter().all(enough)
}

fn all_pairs(family: &Family) -> Vec<(usize, usize)> {
    let pairs = (0..family.len()).flat_map(|a| (a + 1..family.len()).map(move |b| (a, b)));
    pairs.filter(|&(a, b)| conflict(family, a, b)).collect()
}

/// The rectangles at each corner point, and each rectangle alone.
fn corner_cliques(family: &Family) -> BTreeSet<Vec<usize>> {
    let mut cliques: BTreeSet<_> = (0..family.len()).map(|i| vec![i]).collect();
    for (a, left) in family.rects().iter().enumerate() {
        for bottom in family.rects() {
            let holds = |&i: &usize| {
                family.part(i) == family.part(a)
                    && family.touching().holds(&family.rects()[i], Point::new(left.x1, bottom.y1))
            };
            cliques.insert((0..family.len()).filter(holds).collect());
        }
    }
    cliques
}

fn inside(rect: &Rect, x: f64, y: f64) -> bool {
    Touching::Conflict.holds(rect, Point::new(x, y))
}

fn corners_inside(outer: &Rect, of: &Rect) -> usize {
    let corners = [(of.x1, of.y1), (of.x1, of.y2), (of.x2, of.y1), (of.x2, of.y2)];
    corners.iter().filter(|&&(x, y)| inside(outer, x, y)).count()
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn pairs_and_ranks_keep_every_conflict(family in family()) {
        prop_assert_eq!(family.pairs(), all_pairs(&family));
        let ranks = family.ranks();
        let sides: BTreeSet<u32> = ranks.iter().flat_map(|rect| [rect.x1, rect.x2]).collect();
        prop_assert!(sides.into_iter().eq(0..2 * family.len() as u32));
    }

    #[test]
    fn components_are_the_closure_of_conflict(family in family()) {
        let mut labels: Vec<usize> = (0..family.len()).collect();
        for (a, b) in all_pairs(&family) {
            let (kept, gone) = (labels[a].min(labels[b]), labels[a].max(labels[b]));
            labels.iter_mut().filter(|label| **label == gone).for_each(|label| *label = kept);
        }
        let members = |label| (0..family.len()).filter(|&i| labels[i] == label).collect::<Vec<_>>();
        let expected: Vec<_> = (0..family.len()).map(members).filter(|set| !set.is_empty()).collect();
        prop_assert_eq!(family.components(), expected);
    }

    #[test]
    fn the_largest_clique_is_at_a_corner_point(family in family()) {
        let clique = family.max_clique();
        let omega = corner_cliques(&family).iter().map(Vec::len).max().unwrap_or(0);
        prop_assert_eq!(clique.members.len(), omega);
        prop_assert!(clique.point.is_some() || omega <= 1);
        for (&member, point) in clique.members.iter().zip(clique.point.iter().cycle()) {
            prop_assert!(family.touching().holds(&family.rects()[member], *point));
            prop_assert_eq!(family.part(member), clique.part);
        }
    }

    #[test]
    fn the_heaviest_clique_is_at_a_corner_point(
        family in family(),
        weights in prop::collection::vec(prop_oneof![-2..9_i64, Just(1 << 50)], 16),
    ) {
        let floats: Vec<f64> = weights[..family.len()].iter().map(|&weight| weight as f64).collect();
        let total = |members: &Vec<usize>| members.iter().map(|&i| weights[i].max(0)).sum::<i64>();
        let members = family.heaviest_clique(&floats).unwrap().members;
        prop_assert_eq!(total(&members), corner_cliques(&family).iter().map(total).max().unwrap_or(0));
        prop_assert!(members.iter().all(|&i| weights[i] > 0));
    }

    #[test]
    fn maximal_cliques_are_listed_once(family in family()) {
        let all = corner_cliques(&family);
        let within = |small: &Vec<usize>, big: &Vec<usize>| small != big && small.iter().all(|i| big.contains(i));
        let expected: Vec<_> = all.iter().filter(|a| !all.iter().any(|b| within(a, b))).cloned().collect();
        let mut found: Vec<_> = family.maximal_cliques().into_iter().map(|clique| clique.members).collect();
        found.sort();
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn kinds_follow_the_definitions(family in family()) {
        for (a, r) in family.rects().iter().enumerate() {
            let (mut spanning, mut crossing) = (Vec::new(), Vec::new());
            for (b, s) in family.rects().iter().enumerate() {
                let kind = family.intersection(a, b);
                prop_assert_eq!(kind.is_some(), conflict(&family, a, b));
                let Some(kind) = kind else { continue };
                let corners = corners_inside(r, s).max(corners_inside(s, r));
                let x = r.x1.max(s.x1);
                let meets_both = |s: &Rect, r: &Rect| inside(s, x, r.y1) && inside(s, x, r.y2);
                prop_assert_eq!(kind == Intersection::Crossing, corners == 0);
                prop_assert_eq!(kind == Intersection::Containment, corners == 4);
                prop_assert_eq!(kind.is_vertical(), meets_both(s, r) || meets_both(r, s));
                spanning.extend(meets_both(s, r).then_some(b));
                crossing.extend((meets_both(s, r) && corners == 0).then_some(b));
            }
            prop_assert_eq!(family.spanning(a), spanning);
            prop_assert_eq!(family.crossing(a), crossing);
        }
    }

    #[test]
    fn the_depth_tree_matches_an_array(steps in prop::collection::vec((0..13_usize, 0..13_usize, -5..9), 1..20)) {
        let (mut tree, mut values) = (DepthTree::new(13), [0; 13]);
        for (a, b, amount) in steps {
            let range = a.min(b)..a.max(b) + 1;
            prop_assert_eq!(tree.max_in(range.clone()), *values[range.clone()].iter().max().unwrap());
            tree.add(range.clone(), amount);
            values[range].iter_mut().for_each(|value| *value += amount);
            prop_assert_eq!(tree.max(), values.into_iter().fold(0, i32::max));
        }
    }
}

proptest! {
    #![proptest_config(config(1))]

    /// Large enough for several strips, batches and tasks, and with tied sides.
    #[test]
    fn large_families_match_all_pairs(items in prop::collection::vec((0..700_u32, 0..700_u32, 0..14_u32, 0..14_u32), 9000)) {
        let rects: Vec<_> = items.iter().map(|&(x1, y1, w, h)| RankRect { x1, y1, x2: x1 + w, y2: y1 + h }).collect();
        let meeting = |a: usize| (0..9000).filter(|&b| b as usize != a && rects[a].meets(&rects[b as usize])).collect::<Vec<u32>>();
        let expected = Graph::from_lists((0..rects.len()).map(meeting));
        let edges = expected.edge_count();
        prop_assert!(Graph::of_rects(&rects, edges).as_ref() == Some(&expected));
        prop_assert!(Graph::of_ordered_rects(&rects, edges).as_ref() == Some(&expected));
        prop_assert!(Graph::of_rects(&rects, edges - 1).is_none() && Graph::of_rects(&rects, 5).is_none());

        let components = expected.components();
        prop_assert!(rank::Lists::by_label(&rank::components(&rects), components.len()) == components);

        let mut depths = vec![[0; 720]; 720];
        for rect in &rects {
            (rect.x1..=rect.x2).for_each(|x| (rect.y1..=rect.y2).for_each(|y| depths[x as usize][y as usize] += 1));
        }
        let (point, depth) = rank::deepest(&rects).unwrap();
        prop_assert_eq!(depth, *depths.iter().flatten().max().unwrap());
        prop_assert_eq!(depth, depths[point.x as usize][point.y as usize]);

        let edge = (0..9000).rev().find_map(|a| Some([a, *expected.neighbors(a).first()?])).unwrap();
        for vertices in [(0..9000).rev().step_by(2).collect(), edge.to_vec()] {
            let kept: Vec<_> = vertices.iter().map(|&id| rects[id as usize]).collect();
            prop_assert!(Some(expected.induced(&vertices)) == Graph::of_rects(&kept, usize::MAX));
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn the_side_tree_finds_what_a_scan_does(
        boxes in prop::collection::vec((0..40_u32, 0..40_u32, 0..20_u32, 0..20_u32, any::<[bool; 2]>()), 0..150),
    ) {
        let rects = Vec::from_iter(boxes.iter().map(|&(x1, y1, w, h, _)| RankRect { x1, y1, x2: x1 + w, y2: y1 + h }));
        let tree = rank::SideTree::new(&rects);
        let mut marks = tree.marks();
        for round in 0..2 {
            boxes.iter().zip(0..).for_each(|(it, at)| marks.set(at, it.4[round]));
        }
        for query in rects.iter().chain([&RankRect::default()]) {
            let meeting = BTreeSet::from_iter((0..rects.len() as u32).filter(|&at| rects[at as usize].meets(query)));
            prop_assert_eq!(tree.first_meeting(query), meeting.first().copied());
            let (mut all, mut marked) = (BTreeSet::new(), BTreeSet::new());
            prop_assert!(!tree.any_meeting(query, |at| !all.insert(at)));
            prop_assert!(!tree.any_marked(&marks, query, |at| !marked.insert(at)));
            prop_assert!(marked.iter().eq(meeting.iter().filter(|&&at| boxes[at as usize].4[1])));
            prop_assert_eq!(all, meeting);
        }
    }
}

#[test]
fn errors_name_the_rectangle_and_the_cause() {
    let message = |bad: [f64; 4]| Family::new([[0.0; 4], bad]).unwrap_err().to_string();
    assert_eq!(
        message([0.0, f64::NAN, 1.0, 1.0]),
        "rectangle 1: y1 is NaN, which is not a finite number"
    );
    assert_eq!(message([3.0, 0.0, 1.0, 1.0]), "rectangle 1: x1 = 3 is greater than x2 = 1");
    let huge = || Family::builder([[0.0, 0.0, f64::MAX, 1.0]]);
    assert!(matches!(huge().with_padding(-1.0).build(), Err(InputError::Padding { .. })));
    assert!(matches!(
        huge().with_padding(1e300).build(),
        Err(InputError::PaddingOverflow { index: 0, .. })
    ));
    assert!(matches!(huge().with_parts([0, 1]).build(), Err(InputError::Count { found: 2, .. })));
    let weighed = huge().build().unwrap().heaviest_clique(&[f64::INFINITY]);
    assert!(matches!(weighed, Err(InputError::Weight { index: 0, .. })));
}
