use super::claim::Count;
use super::risk::Neighborhood;
use super::theorem::round_and_color;
use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rectsolve_geom::Family;
use rectsolve_run::{Options, Run, Stop};
use std::time::Duration;

fn config() -> ProptestConfig {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(1), None);
    ProptestConfig { cases: 128, rng_seed, failure_persistence, ..Default::default() }
}

fn grid_rect() -> impl Strategy<Value = [f64; 4]> {
    [0..8_u8, 0..8, 0..5, 0..5].prop_map(|[x, y, w, h]| [x, y, x + w, y + h].map(f64::from))
}

/// Three piles of `depth` rectangles, where each has x = 1 / `depth`.
fn piles(depth: usize) -> (Family, Vec<f64>) {
    let rect = |i: usize| {
        let (left, shift) = ((i / depth * 10) as f64, (i % 7) as f64 / 7.0);
        [left + shift, 0.0, left + 2.0, 2.0 + shift]
    };
    (Family::new((0..3 * depth).map(rect)).unwrap(), vec![1.0 / depth as f64; 3 * depth])
}

fn assert_claim_and_share(family: &Family, weights: &[f64], x: &[f64], rounding: &Rounding) {
    let unit = weights.iter().copied().fold(f64::from_bits(1), f64::max);
    let dot = |v: &[f64]| weights.iter().zip(v).map(|(w, v)| w.max(0.0) / unit * v).sum::<f64>();
    let m = f64::from(rounding.scale());
    let y: Vec<f64> = rounding.copies().iter().map(|&y| f64::from(y)).collect();
    let fullest = family.heaviest_clique(&y).unwrap().members;
    assert!(fullest.iter().map(|&i| y[i]).sum::<f64>() <= 2.0 * m);
    assert!(dot(&y) >= m * dot(x) / 2.0);

    let classes = rounding.color_classes();
    let mut uses = vec![0; family.len()];
    for class in &classes {
        assert!(class.iter().all(|&a| class.iter().all(|&b| !family.conflicts(a, b))));
        class.iter().for_each(|&index| uses[index] += 1);
    }
    assert_eq!(uses, rounding.copies());
    let heaviest = rounding.heaviest_class();
    assert_eq!(heaviest, classes.first().cloned().unwrap_or_default());
    assert!(heaviest.iter().all(|&index| weights[index] > 0.0));
    let weight: f64 = heaviest.iter().map(|&index| weights[index] / unit).sum();
    assert!(weight * classes.len() as f64 >= dot(&y) * (1.0 - 1e-12));
    assert!(weight >= guaranteed_share(family.len()) * dot(x));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn both_roundings_keep_the_claim(
        rows in prop::collection::vec((grid_rect(), -1..6_i8, 0..4_u8), 0..40),
    ) {
        let family = Family::new(rows.iter().map(|row| row.0)).unwrap();
        let weights: Vec<f64> = rows.iter().map(|row| row.1.into()).collect();
        let mut x: Vec<f64> = rows.iter().map(|row| row.2.into()).collect();
        let load: f64 = family.heaviest_clique(&x).unwrap().members.iter().map(|&i| x[i]).sum();
        x.iter_mut().for_each(|x| *x /= load.max(1.0));
        for rounding in
            [round_derandomized(&family, &weights, &x), round_randomized(&family, &weights, &x, 3)]
        {
            assert_claim_and_share(&family, &weights, &x, &rounding.unwrap());
        }
    }

    #[test]
    fn the_risk_is_the_sum_over_all_outcomes_and_maximal_cliques(
        rows in prop::collection::vec((grid_rect(), 0..2_u32, 0..4_u8), 1..11),
        limit in 1..6_u32,
    ) {
        let family = Family::new(rows.iter().map(|row| row.0)).unwrap();
        let counts: Vec<Count> =
            rows.iter().map(|row| Count { settled: row.1, chance: f64::from(row.2) / 4.0 }).collect();
        let cliques = family.maximal_cliques();
        let mut risk = 0.0;
        for outcome in 0..1_u32 << rows.len() {
            let up = |i: usize| outcome >> i & 1;
            let chance = |i: usize| [1.0 - counts[i].chance, counts[i].chance][up(i) as usize];
            let load = |members: &[usize]| members.iter().map(|&i| counts[i].settled + up(i)).sum::<u32>();
            let full = cliques.iter().filter(|clique| limit == load(&clique.members)).count();
            risk += (0..rows.len()).map(chance).product::<f64>() * full as f64;
        }
        for (threshold, exceeded) in [(risk - 1e-9, risk > 0.0), (risk + 1e-9, false)] {
            let mut around = Neighborhood::new(limit);
            family.ranks().iter().zip(&counts).for_each(|(&rect, &count)| around.push(rect, count));
            let run = Run::new(Options::default());
            prop_assert_eq!(around.risk_exceeds(threshold.max(0.0), &run), Ok(exceeded));
        }
    }
}

#[test]
fn deep_cliques_are_not_all_rounded_up_at_any_scale_of_weights() {
    let (family, x) = piles(200);
    for unit in [5e-324, 1.0, f64::MAX / 8.0] {
        let weights: Vec<f64> = (0..x.len()).map(|i| unit * (7 + i % 2) as f64).collect();
        let rounding = round_derandomized(&family, &weights, &x).unwrap();
        assert!(rounding.copies().contains(&0));
        assert_claim_and_share(&family, &weights, &x, &rounding);
    }
}

#[test]
fn the_seed_decides_the_draw() {
    let (family, x) = piles(200);
    let weights = vec![1.0; x.len()];
    let draw = |seed| round_randomized(&family, &weights, &x, seed).unwrap().copies().to_vec();
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(2));
}

#[test]
fn bad_input_is_named() {
    let family = Family::new([[0.0, 0.0, 1.0, 1.0], [1.0, 1.0, 2.0, 2.0]]).unwrap();
    let error = |weights: &[f64], x: &[f64]| round_derandomized(&family, weights, x).unwrap_err();
    assert!(matches!(error(&[1.0], &[0.0; 2]), RoundingError::Count { weights: 1, .. }));
    assert!(matches!(error(&[1.0, f64::NAN], &[0.0; 2]), RoundingError::Weight { index: 1, .. }));
    assert!(matches!(error(&[1.0; 2], &[-0.1, 0.0]), RoundingError::Value { index: 0, .. }));
    let infeasible = RoundingError::Infeasible { clique: vec![0, 1], load: 1.25 };
    assert_eq!(error(&[1.0; 2], &[0.5, 0.75]), infeasible);
}

#[test]
fn a_stopped_run_gives_no_answer() {
    let (family, x) = piles(200);
    let run = Run::new(Options::default().with_time_limit(Duration::ZERO));
    assert_eq!(round_and_color(family.ranks(), &x, &x, &run), Err(Stop::TimeLimit));
}
