//! Each check passes a true result, and fails once that result is damaged.

use super::expectation::Walk;
use super::lp::Claims;
use super::rounding::Fractional;
use super::snapshot::{Set, Snapshot};
use super::statement::{Evidence, Finding};
use super::*;
use rectsolve_color::paper::color_bound;
use rectsolve_geom::{Point, Rect, Touching};
use rectsolve_mwis::paper::round_derandomized;
use std::sync::LazyLock;
use xtask::families::Shape;

fn case(shape: Shape, size: usize) -> Case {
    let (origin, instance) = (shape.to_string(), shape.generate(size, 1));
    Case { origin, instance, touching: Touching::Conflict, seed: 1 }
}

static PILE: LazyLock<Snapshot> = LazyLock::new(|| Snapshot::of(&case(Shape::Pile, 128).family()));
static DENSE: LazyLock<Snapshot> =
    LazyLock::new(|| Snapshot::of(&case(Shape::DeepCrossing, 150).family()));

#[track_caller]
fn assert_fails(finding: Finding, cause: &str) {
    let message = finding.expect_err("the damage went unnoticed");
    assert!(message.contains(cause), "failed for another reason: {message}");
}

#[track_caller]
fn assert_catches<T: Clone>(
    sound: &T,
    check: impl Fn(&T) -> Finding,
    damage: impl FnOnce(&mut T),
    cause: &str,
) {
    check(sound).expect("the sound result passes");
    let mut damaged = sound.clone();
    damage(&mut damaged);
    assert_fails(check(&damaged), cause);
}

fn sets(tree: &mut Snapshot) -> impl Iterator<Item = &mut Set> {
    tree.levels.iter_mut().flatten()
}

/// Leaves each rectangle only its top left corner as a witness.
fn keep_only_corners(tree: &mut Snapshot) {
    let rects = tree.scene.rects.clone();
    for (&r, points) in sets(tree).flat_map(|set| &mut set.members) {
        *points = vec![Point::new(rects[r].x1, rects[r].y2)];
    }
}

/// Puts the whole family, with its first witnesses, into the first leaf.
fn never_split(tree: &mut Snapshot) {
    let k = tree.k();
    tree.levels[k][0].members = tree.levels[0][0].members.clone();
}

#[test]
fn damaged_ranks_are_caught() {
    let input = case(Shape::DeepCrossing, 150).scene();
    let check = |tree: &Snapshot| step1::general_position(tree, &input);
    assert_catches(&*DENSE, check, |tree| tree.scene = input.clone(), "collinear");
    assert_catches(&*DENSE, check, |tree| tree.scene.neighbors[0].clear(), "graph changed");
}

#[test]
fn a_damaged_split_is_caught() {
    let check = step1::splitting_rule;
    let swap_children = |tree: &mut Snapshot| {
        let k = tree.k();
        let moved = tree.levels[k][1].members.pop_first();
        tree.levels[k][0].members.extend(moved);
    };
    assert_catches(&*DENSE, check, swap_children, "its word is");
    assert_catches(&*DENSE, check, keep_only_corners, "wrong witnesses");
    assert_catches(&*DENSE, check, |tree| tree.levels[0][0].cliques[0].2.push(0), "clique");
    assert_catches(&*DENSE, check, |tree| _ = tree.levels.pop(), "k is");
}

#[test]
fn damaged_nesting_is_caught() {
    let check = step1::proposition7;
    let stray = |tree: &mut Snapshot| {
        tree.levels[1][0]
            .members
            .values_mut()
            .for_each(|points| points.push(Point::new(-1.0, 0.0)));
    };
    let forget = |tree: &mut Snapshot| {
        tree.levels[1][0].members.values_mut().for_each(|points| points.truncate(1));
    };
    assert_catches(&*DENSE, check, stray, "gained a witness");
    assert_catches(&*DENSE, check, forget, "lost a witness");
    assert_catches(&*DENSE, check, |tree| _ = tree.levels[2][0].members.pop_last(), "whole family");
    let twice = |tree: &mut Snapshot| {
        let copy = tree.levels[1][0].clone();
        tree.levels[1] = vec![copy.clone(), Set { word: "1".to_owned(), ..copy }];
    };
    assert_catches(&*DENSE, check, twice, "two sets");
}

#[test]
fn the_lemmas_of_step_1_catch_damage() {
    assert_catches(&*DENSE, step1::lemma8, never_split, "depth of a witness");
    assert_catches(&*DENSE, step1::lemma9, keep_only_corners, "lacks a witness");
    assert_catches(&*DENSE, step1::corollary10, keep_only_corners, "no witness");
    assert_catches(&*DENSE, step1::lemma11, never_split, "clique in X");
}

#[test]
fn the_lemmas_of_step_2_catch_damage() {
    let cover_nothing = |tree: &mut Snapshot| sets(tree).for_each(|set| set.covered.clear());
    let cover_all = |tree: &mut Snapshot| {
        sets(tree).for_each(|set| set.covered = set.members_where(|_| true));
    };
    assert_catches(&*PILE, step2::coverings, cover_nothing, "T of");
    assert_catches(&*PILE, step2::coverings, cover_all, "T of");
    assert_catches(&*PILE, step2::lemma12, cover_nothing, "uncovered clique");
    assert_catches(&*DENSE, step2::lemma13, cover_all, "cross at no point");
}

#[test]
fn damaged_parts_and_leaves_are_caught() {
    let one_color = |tree: &mut Snapshot| tree.colors.fill(0);
    let no_rounds = |tree: &mut Snapshot| tree.rounds.fill(None);
    let borrow_a_color = |tree: &mut Snapshot| {
        let in_leaf = tree.rounds.iter().position(Option::is_none).unwrap();
        tree.colors[in_leaf] = tree.colors[tree.rounds.iter().position(Option::is_some).unwrap()];
    };
    let all_distinct = |tree: &mut Snapshot| tree.colors = (0..tree.colors.len() as u32).collect();
    assert_catches(&*PILE, step2::rounds, one_color, "share a color");
    assert_catches(&*PILE, step2::rounds, no_rounds, "first covered");
    assert_catches(&*PILE, step2::rounds, borrow_a_color, "another part");
    assert_catches(&*PILE, step2::leaves, no_rounds, "has a clique of");
    let ring = Snapshot::of(&case(Shape::OddCycle, 501).family());
    assert_catches(&ring, step2::leaves, all_distinct, "colors of leaf");

    let total = |tree: &Snapshot| step2::total(tree, &tree.scene, &tree.colors, color_bound);
    assert_catches(&ring, total, all_distinct, "exceeds 448");
    assert_catches(&ring, total, one_color, "share a color");
    assert_fails(step2::total(&ring, &ring.scene, &ring.colors, |omega| omega), "stated bound");
}

#[test]
fn a_special_case_must_be_proper_within_its_bound_and_refuse_rightly() {
    let ring = case(Shape::OddCycle, 5).scene();
    assert_fails(colorings::within_bound(&ring, &[0; 5], 4, slow::meet), "share a color");
    assert_fails(colorings::within_bound(&ring, &[0, 1, 2, 3, 4], 4, slow::meet), "5 exceeds 4");
    let pair = ring.pairs().next();
    assert_fails(colorings::refusal(&ring, &|_, _| false, None), "accepted");
    assert_fails(colorings::refusal(&ring, &|_, _| true, Some(pair)), "no fault");
    assert!(colorings::refusal(&ring, &|_, _| false, Some(pair)).unwrap().substantial);
}

#[test]
fn the_sharp_family_needs_four_colors() {
    let sharp = case(Shape::SharpVertical, 0).scene();
    assert!(colorings::sharpness(&sharp, 4).unwrap().substantial);
    assert_fails(colorings::sharpness(&sharp, 5), "5 colors");
    assert!(exhaustive::is_colorable(&sharp, 4));
    let ring = case(Shape::OddCycle, 21).scene();
    assert!(exhaustive::is_colorable(&ring, 3) && !exhaustive::is_colorable(&ring, 2));
}

#[test]
fn the_constructions_have_their_known_optima() {
    for (shape, size, optimum) in [(Shape::LpGap, 64, 16.0), (Shape::OddCycle, 21, 10.0)] {
        let scene = case(shape, size).scene();
        assert_eq!((scene.len(), scene.clique_number()), (size, 2));
        assert_eq!(exhaustive::optimum(&scene, &vec![1.0; size]), optimum);
    }
}

#[test]
fn a_damaged_rounding_is_caught() {
    const DEPTH: usize = 150;
    let piles =
        (0..3 * DEPTH).map(|i| (i / DEPTH * 2) as f64).map(|x| Rect::new(x, 0.0, x + 1.0, 1.0));
    let scene = Scene::new(piles.collect());
    let family = rectsolve_geom::Family::new(&scene.rects).unwrap();
    let (weights, x) = (&[1.0; 3 * DEPTH], &[1.0 / DEPTH as f64; 3 * DEPTH]);
    let point = Fractional { scene: &scene, weights, x };
    let rounding = round_derandomized(&family, weights, x).unwrap();
    let (m, y) = (rounding.scale() as usize, rounding.copies().to_vec());

    assert!(point.load(m, &y).unwrap().substantial);
    assert_catches(&y, |y| point.load(m, y), |y| y.fill(1), "copies on one point");
    assert_fails(point.load(m + 1, &y), "m is");
    assert_catches(&y, |y| point.weight(y), |y| y[10..].fill(0), "actual weight");

    let result = (rounding.color_classes(), rounding.heaviest_class());
    let share =
        |(classes, answer): &(Vec<Vec<usize>>, Vec<usize>)| point.share(&y, classes, answer);
    assert_catches(&result, share, |result| _ = result.1.pop(), "beats the answer");
    assert_catches(&result, share, |result| result.1 = vec![0, 1], "chosen together");
    assert_catches(&result, share, |result| _ = result.0.pop(), "each copy once");
}

#[test]
fn one_wrong_step_of_the_derandomization_is_caught() {
    let pile = case(Shape::Pile, 128);
    let sound = Walk::of(&pile, &pile.scene(), &[1.0 / 128.0; 128]).unwrap();
    assert!(sound.check().unwrap().substantial);
    // Both stay far from breaking the claim itself.
    let flip = |from: u32| {
        move |walk: &mut Walk| {
            let id = walk.order().into_iter().find(|&id| walk.y[id] == from);
            walk.y[id.unwrap()] = 1 - from;
        }
    };
    assert_catches(&sound, Walk::check, flip(0), "falls");
    assert_catches(&sound, Walk::check, flip(1), "falls");
    assert_catches(&sound, Walk::check, |walk| walk.y[0] = 2, "not m·x rounded");
}

#[test]
fn damaged_claims_about_the_lp_are_caught() {
    let ring = case(Shape::OddCycle, 5);
    let scene = ring.scene();
    let sound = Claims::of(&ring, &scene).unwrap();
    let halve = |claims: &mut Claims| {
        claims.x.iter_mut().for_each(|x| *x /= 2.0);
        claims.value /= 2.0;
    };
    let another_class = |claims: &mut Claims| {
        let other = claims.classes.iter().find(|&class| *class != claims.paper_answer);
        claims.paper_answer = other.unwrap().clone();
    };
    let lighten = |claims: &mut Claims| _ = (claims.paper_answer.pop(), claims.classes[0].pop());
    assert_catches(&sound, Claims::composition, another_class, "not the first class");
    assert_catches(&sound, Claims::composition, lighten, "beats the answer");
    assert_catches(&sound, Claims::theorem2, |claims| claims.paper_answer.clear(), "promise");
    assert_catches(&sound, Claims::theorem2, |claims| claims.stated_share = 0.5, "stated share");
    assert_catches(&sound, Claims::sandwich, |claims| claims.upper_bound = 1.9, "LP bound");
    assert_catches(&sound, Claims::sandwich, halve, "is under");
    assert_catches(
        &sound,
        Claims::sandwich,
        |claims| claims.auto_answer = vec![0, 1, 2],
        "together",
    );
    assert_catches(&sound, Claims::lp_value, halve, "shortfall");
    assert_catches(&sound, Claims::lp_value, |claims| claims.x.fill(0.6), "on a clique");
    assert_catches(&sound, Claims::lp_value, |claims| claims.value += 0.1, "is worth");
    assert_catches(&sound, Claims::lp_value, |claims| claims.upper_bound = 2.4, "minilp finds");
}

fn outcome(check: fn(&Case, &Scene) -> Findings, input: Option<&str>) -> (bool, String) {
    let args = Args { seed: 7, cases: NonZeroUsize::MIN, input: input.map(PathBuf::from) };
    let (groups, mut out) = ([Group(check, Statement::Lemma5)], Vec::new());
    let passed = verify(&[case(Shape::Uniform, 200)], &groups, &args, &mut out).unwrap();
    (passed, String::from_utf8(out).unwrap())
}

#[test]
fn a_violation_fails_with_the_seed_and_a_small_family() {
    let no_triangle = |_: &Case, scene: &Scene| {
        let mut evidence = Evidence::default();
        let finding = evidence.at_most(scene.clique_number(), 2, "ω").map(|()| evidence);
        vec![(Statement::Lemma5, finding)]
    };
    let (passed, text) = outcome(no_triangle, None);
    assert!(!passed && text.contains("VIOLATED") && text.contains("--seed 7"), "{text}");
    assert_eq!(text.split_once("x1,y1,x2,y2,weight\n").unwrap().1.lines().count(), 3);
}

#[test]
fn a_vacuous_row_fails_unless_the_family_is_the_users() {
    let idle = |_: &Case, _: &Scene| vec![(Statement::Lemma5, Ok(Evidence::default()))];
    assert!(!outcome(idle, None).0);
    assert!(outcome(idle, Some("boxes.csv")).0);
}
