//! Random mixtures of all the settings, against a search through every whole-number corner.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rectsolve_plan::{
    Area, Earlier, Effort, Grid, Item, Obstacle, Options, Placement, Plan, PlanCertificate,
    PlanError, Problem, Row, Spec, Touching, check_plan, evaluate, plan_with,
};
use std::num::NonZeroUsize;
use std::time::Duration;

/// The value in each tier, minus the moves, and minus the sum of the starts.
type Merit = [i64; 4];

fn random_spec(seed: u64, count: usize, extent: i64) -> Spec {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let [is_flat, is_sheet, options, parts, copies, required, costs, pins, tiers] =
        [0.55, 0.2, 0.4, 0.25, 0.25, 0.35, 0.35, 0.2, 0.15].map(|share| rng.random_bool(share));
    let layers = vec![rng.random_range(1..3), rng.random_range(0..2)];
    let mut rows: Vec<Row> = Vec::new();
    for at in 0..count {
        let [length, height, spare_x, spare_y, y] =
            [4, 3, 4, 3, 2].map(|end| rng.random_range(0..end));
        let (x, length, height) =
            (rng.random_range(0..extent), length + i64::from(!seed.is_multiple_of(7)), height + 1);
        let window = match (is_flat, is_sheet) {
            (true, _) => Area::interval(x, x + length + spare_x),
            (false, true) => Area::new(0, 0, extent + 2, 4),
            (false, false) => Area::new(x, y, x + length + spare_x, y + height + spare_y),
        };
        let is_option = options && at > 0 && rng.random();
        let item = rows.last().map_or(0, |last| last.item + usize::from(!is_option));
        let mut row = Row::new(item, window, length).with_weight(rng.random_range(-1..9).into());
        row.height = if is_flat { 1 } else { height };
        row.part = u32::from(parts && rng.random());
        [row.cost, row.delay_cost] =
            [(); 2].map(|()| f64::from(rng.random_range(0..3) * i32::from(costs)));
        row.pin = (pins && rng.random()).then(|| rng.random_range(0..2));
        row.tier = u32::from(tiers && rng.random());
        rows.push(row);
    }
    let mut spec = Spec::new(rows);
    spec.layers = layers;
    for item in &mut spec.items {
        *item = Item::new(1 + u32::from(copies && rng.random_bool(0.4)), required && rng.random());
    }
    spec.step = rng.random_bool(0.25).then(|| rng.random_range(1..4));
    spec.touching =
        if spec.step.is_some() && rng.random() { Touching::Conflict } else { Touching::Allow };
    spec.padding = [i64::from(rng.random_bool(0.1)), 0];
    spec.at_most = rng.random_bool(0.15).then(|| rng.random_range(0..count));
    if rng.random_bool(0.25) {
        let (x, y) =
            (rng.random_range(0..extent + 2), if is_flat { 0 } else { rng.random_range(0..3) });
        spec.obstacles.push(Obstacle::new(Area::new(x, y, x + 1, y + 1), parts.then_some(0)));
    }
    if rng.random_bool(0.3) {
        for (at, row) in spec.rows.iter().enumerate().filter(|(at, _)| (seed >> (at % 8)) & 1 == 1)
        {
            let (x, layer) = (row.window.x1 + rng.random_range(0..3), rng.random_range(0..3));
            let mut earlier =
                Earlier::new(Some(at), x, row.window.y1, Some(layer).filter(|&it| it < 2));
            earlier.move_cost = rng.random_range(0..3).into();
            spec.earlier.push(earlier);
        }
    }
    spec
}

fn merit(spec: &Spec, plan: &[Placement]) -> Merit {
    let mut merit = [0; 4];
    for it in plan {
        let row = &spec.rows[it.row];
        let delay = row.delay_cost * (it.x - row.window.x1) as f64;
        merit[row.tier as usize] += (row.weight - row.cost - delay) as i64;
        merit[3] -= it.x;
    }
    for old in &spec.earlier {
        let is_same = |it: &Placement| {
            (Some(it.row), it.x, it.y) == (old.row, old.x, old.y)
                && old.layer.is_none_or(|own| own == it.layer)
        };
        if !plan.iter().any(is_same) {
            merit[spec.rows[old.row.unwrap()].tier as usize] -= old.move_cost as i64;
            merit[2] -= 1;
        }
    }
    merit
}

fn meet(spec: &Spec, a: Area, b: Area, padding: i64) -> bool {
    let [a1, a2] = [a.x1 - padding, a.x2 + padding];
    match spec.touching {
        Touching::Conflict => a1 <= b.x2 && b.x1 <= a2 && a.y1 <= b.y2 && b.y1 <= a.y2,
        _ => {
            a1 < b.x2
                && b.x1 < a2
                && a.y1 < b.y2
                && b.y1 < a.y2
                && (padding > 0 || a1 < a2 && b.x1 < b.x2)
        }
    }
}

/// Every way to place `item` once in an empty plan.
fn placements(spec: &Spec, item: usize) -> Vec<Placement> {
    let mut all = Vec::new();
    for (at, row) in spec.rows.iter().enumerate().filter(|(_, row)| row.item == item) {
        let xs = (row.window.x1..=row.window.x2 - row.length)
            .filter(|x| x % spec.step.unwrap_or(1) == 0);
        for (x, y) in
            xs.flat_map(|x| (row.window.y1..=row.window.y2 - row.height).map(move |y| (x, y)))
        {
            let blocks = |it: &Obstacle| {
                it.part.is_none_or(|part| part == row.part)
                    && meet(spec, row.area_at(x, y), it.area, spec.padding[0])
            };
            let layers = (0..spec.layers[row.part as usize])
                .filter(|&it| row.pin.is_none_or(|pin| pin == it));
            if !spec.obstacles.iter().any(blocks) {
                all.extend(layers.map(|layer| Placement::new(at, x, y, layer)));
            }
        }
    }
    all
}

/// The best way to add the `copies`: each has its placements, and whether it must take one.
fn best(
    spec: &Spec,
    copies: &[(Vec<Placement>, bool)],
    plan: &mut Vec<Placement>,
) -> Option<Merit> {
    let Some(((spots, is_required), later)) = copies.split_first() else {
        return Some(merit(spec, plan));
    };
    let mut found = if *is_required { None } else { best(spec, later, plan) };
    let area = |it: &Placement| spec.rows[it.row].area_at(it.x, it.y);
    for spot in spots
        .iter()
        .filter(|_| spec.at_most.is_none_or(|most| plan.len() < most))
        .collect::<Vec<_>>()
    {
        let clashes = |it: &Placement| {
            (it.layer, spec.rows[it.row].part) == (spot.layer, spec.rows[spot.row].part)
                && meet(spec, area(it), area(spot), 2 * spec.padding[0])
        };
        if !plan.iter().any(clashes) {
            plan.push(*spot);
            found = found.max(best(spec, later, plan));
            plan.pop();
        }
    }
    found
}

fn optimum(spec: &Spec) -> Option<Merit> {
    let copies = spec.items.iter().enumerate().flat_map(|(at, item)| {
        (0..item.copies).map(move |copy| (placements(spec, at), item.required && copy == 0))
    });
    best(spec, &Vec::from_iter(copies), &mut Vec::new())
}

fn checked_bound(problem: &Problem, plan: &Plan) -> f64 {
    let bounds = check_plan(problem, plan.placements(), plan.certificate()).unwrap();
    assert_eq!(bounds.value, plan.totals().value);
    bounds.bound
}

#[test]
fn small_problems_are_solved_exactly_with_their_tie_breaks() {
    let (mut solved, mut refuted) = (0, 0);
    for seed in 0..2500 {
        let spec = random_spec(seed, 1 + seed as usize % 4, 3);
        let problem = Problem::new(spec.clone()).unwrap();
        match (plan_with(&problem, Options::default()), optimum(&spec)) {
            (Ok(plan), Some(best)) => {
                let value = (best[0] + best[1]) as f64;
                assert_eq!(merit(&spec, plan.placements()), best, "seed {seed}: {spec:?} {plan:?}");
                assert!(plan.is_optimal() && plan.upper_bound() == value, "seed {seed}: {plan:?}");
                assert!(checked_bound(&problem, &plan) >= value, "seed {seed}");
                solved += 1;
            }
            (Err(PlanError::Infeasible { items }), None) => {
                let named =
                    Vec::from_iter(items.iter().map(|&item| (placements(&spec, item), true)));
                assert_eq!(best(&spec, &named, &mut Vec::new()), None, "seed {seed}: {items:?}");
                refuted += 1;
            }
            (Err(PlanError::TooManyRequired { .. }), None) => {}
            (plan, best) => panic!("seed {seed}: {plan:?} where the best is {best:?}, in {spec:?}"),
        }
    }
    assert!(solved > 2000 && refuted > 50, "{solved} solved, {refuted} refuted");
}

#[test]
fn a_run_with_no_time_is_valid_and_its_bound_true() {
    for seed in 0..500 {
        let spec = random_spec(seed, 4, 3);
        let (problem, Some(best)) = (Problem::new(spec.clone()).unwrap(), optimum(&spec)) else {
            continue;
        };
        let plan = plan_with(&problem, Options::default().with_time_limit(Duration::ZERO)).unwrap();
        assert!(checked_bound(&problem, &plan) >= plan.upper_bound(), "seed {seed}");
        assert!(plan.upper_bound() >= (best[0] + best[1]) as f64, "seed {seed}");
        assert!(
            !plan.is_optimal() || merit(&spec, plan.placements())[..2] == best[..2],
            "seed {seed}"
        );
    }
}

#[test]
fn larger_problems_get_one_valid_plan_on_any_number_of_threads() {
    let mut planned = 0;
    for seed in 0..120 {
        let (count, extent) =
            [(12, 8), (60, 40), (1500, 1500)][[0, 0, 0, 0, 1, 1, 1, 2][seed as usize % 8]];
        let mut spec = random_spec(seed, count, extent);
        spec.layers[1] = 1;
        let problem = Problem::new(spec.clone()).unwrap();
        let solve = |threads: usize, seed: u64| {
            let options = Options::default().with_effort(Effort::Fast).with_seed(seed);
            plan_with(&problem, options.with_threads(NonZeroUsize::new(threads).unwrap()))
        };
        let (Ok(plan), Ok(other)) = (solve(1, 0), solve(2, 1)) else { continue };
        assert_eq!(solve(3, 0).as_ref(), Ok(&plan), "seed {seed}");
        assert!(checked_bound(&problem, &plan) >= other.totals().value, "seed {seed}");
        let is_beaten =
            merit(&spec, other.placements())[..2] > merit(&spec, plan.placements())[..2];
        assert!(!(plan.is_optimal() && is_beaten), "seed {seed}");
        planned += 1;
    }
    assert!(planned > 60, "{planned}");
}

/// A margin that an obstacle takes away again keeps a sheet from the search that is made for sheets.
#[test]
fn the_search_for_sheets_agrees_with_the_general_one() {
    for seed in 0..40 {
        let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let piece = |item: usize| {
            let row = Row::new(item / 2, Area::new(0, 0, 8, 7), rng.random_range(2..8));
            row.with_height(rng.random_range(2..7)).with_weight(rng.random_range(1..30).into())
        };
        let mut spec = Spec::new((0..8).map(piece).collect());
        spec.items[0] = Item::new(2, seed % 3 == 0);
        let plain = plan_with(&Problem::new(spec.clone()).unwrap(), Options::default()).unwrap();
        spec.rows.iter_mut().for_each(|row| row.window.x2 += 1);
        spec.obstacles.push(Obstacle::new(Area::new(8, 0, 9, 7), None));
        let general = plan_with(&Problem::new(spec).unwrap(), Options::default()).unwrap();
        assert!(plain.is_optimal() && general.is_optimal(), "seed {seed}");
        assert_eq!(plain.totals().value, general.totals().value, "seed {seed}");
    }
}

#[test]
fn the_checker_refuses_doctored_plans_and_certificates() {
    let mut refused = 0;
    for seed in 0..400 {
        let spec = random_spec(seed, 5, 3);
        let problem = Problem::new(spec.clone()).unwrap();
        let Ok(plan) = plan_with(&problem, Options::default()) else { continue };
        let (proof, best) = (plan.certificate(), merit(&spec, plan.placements()));
        let claims = |grids: Vec<Grid>, bound: f64| {
            let certificate = PlanCertificate::new(&problem, grids, proof.count_price(), bound);
            check_plan(&problem, plan.placements(), &certificate).is_ok()
        };
        assert!(!claims(proof.grids().to_vec(), plan.totals().value - 1.0), "seed {seed}");
        assert!(
            !claims(vec![Grid::new(0, vec![0, 9], vec![0, 9], vec![-1.0])], f64::MAX),
            "seed {seed}"
        );
        // The plan is the best, so whatever would improve its value must break a rule.
        for (row, x) in (0..spec.rows.len()).flat_map(|row| (-1..8).map(move |x| (row, x))) {
            let more = [plan.placements(), &[Placement::new(row, x, spec.rows[row].window.y1, 0)]]
                .concat();
            if merit(&spec, &more)[..2] > best[..2] {
                assert!(evaluate(&problem, &more).is_err(), "seed {seed}: {more:?}");
                refused += 1;
            }
        }
    }
    assert!(refused > 1000, "{refused}");
}
