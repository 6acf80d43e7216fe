//! Random mixtures of the old constraints with pairs, tiers and a limit on the count.

use crate::cases::{Case, cases, mixtures};
use proptest::{collection::vec, prelude::*};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_mwis::*;
use std::{collections::BTreeMap, ops::ControlFlow, time::Duration};

const MAX_LEN: usize = 14;

#[derive(Clone, Debug)]
struct Ranked {
    case: Case,
    pairs: Vec<(usize, usize)>,
    tiers: Option<Vec<i32>>,
    at_most: Option<usize>,
}

/// Each tier's weights may be scaled by a power of two, far out of the range of the others.
fn ranked() -> impl Strategy<Value = Ranked> {
    let tiers =
        prop::option::weighted(0.7, prop_oneof![vec(0..3_i32, MAX_LEN), vec(-9..9, MAX_LEN)]);
    let pairs = prop_oneof![Just(vec![]), vec((0..MAX_LEN, 0..MAX_LEN), 0..12)];
    let exponents = prop_oneof![Just(vec![0; 3]), vec(-900..900, 3)];
    (mixtures(MAX_LEN), pairs, tiers, prop::option::of(0..6usize), exponents).prop_map(
        |(mut case, mut pairs, mut tiers, room, exponents)| {
            let is_required = |row| case.required.contains(&row);
            pairs.retain(|&(a, b)| {
                a != b && a.max(b) < case.len() && !(is_required(a) && is_required(b))
            });
            if let Some(tiers) = &mut tiers {
                tiers.truncate(case.len());
                for (weight, tier) in case.weights.iter_mut().zip(tiers) {
                    *weight *= 2.0_f64.powi(exponents[i32::rem_euclid(*tier, 3) as usize]);
                }
            }
            Ranked { at_most: room.map(|room| room + case.required.len()), case, pairs, tiers }
        },
    )
}

impl Ranked {
    fn of(case: Case, tiers: Option<Vec<i32>>, at_most: Option<usize>) -> Self {
        Self { case, pairs: Vec::new(), tiers, at_most }
    }

    fn problem(&self) -> Problem<'_> {
        let mut problem = self.case.problem().with_conflicts(&self.pairs).unwrap();
        if let Some(tiers) = &self.tiers {
            problem = problem.with_tiers(tiers).unwrap();
        }
        self.at_most
            .into_iter()
            .fold(problem, |problem, count| problem.with_at_most(count).unwrap())
    }

    fn tier(&self, row: usize) -> i32 {
        self.tiers.as_ref().map_or(0, |tiers| tiers[row])
    }

    fn is_paired(&self, a: usize, b: usize) -> bool {
        self.pairs.contains(&(a, b)) || self.pairs.contains(&(b, a))
    }

    fn fits(&self, row: usize, chosen: &[usize]) -> bool {
        self.case.fits(row, chosen)
            && !chosen.iter().any(|&by| self.is_paired(row, by))
            && self.at_most.is_none_or(|count| chosen.len() < count)
    }

    /// The weight in each tier, which is exact here, and compares as selections do.
    fn worth(&self, rows: &[usize]) -> Vec<f64> {
        let mut sums = BTreeMap::from_iter((0..self.case.len()).map(|row| (self.tier(row), 0.0)));
        rows.iter()
            .for_each(|&row| *sums.entry(self.tier(row)).or_default() += self.case.weights[row]);
        sums.into_values().collect()
    }

    /// Every valid selection that has no worthless row by choice.
    fn selections(&self) -> Vec<Vec<usize>> {
        let mut all = vec![self.case.required.clone()];
        for row in (0..self.case.len()).filter(|&row| self.case.weights[row] > 0.0) {
            let open = all.iter().filter(|chosen| self.fits(row, chosen));
            all.extend(Vec::from_iter(open.map(|chosen| [chosen, &[row][..]].concat())));
        }
        all
    }

    fn optima(&self) -> Vec<Vec<usize>> {
        let mut all = self.selections();
        let worths = all.iter().map(|rows| self.worth(rows));
        let best = worths.reduce(|a, b| if a < b { b } else { a }).unwrap();
        all.retain(|rows| self.worth(rows) == best);
        all
    }

    fn total(&self, rows: &[usize]) -> f64 {
        rectsolve_check::exact::sum(rows.iter().map(|&row| self.case.weights[row]))
    }

    /// Asserts what every selection promises, against an `optimum` if one is known.
    fn confirm(&self, selection: &Selection, optimum: Option<&[usize]>) -> Bounds {
        let (problem, chosen) = (self.problem(), selection.chosen());
        let bounds = check_selection(&problem, chosen, selection.certificate()).unwrap();
        assert_eq!(bounds.value, selection.weight());
        assert!(selection.weight() <= selection.upper_bound());
        assert!(selection.upper_bound() <= selection.certificate().bound());
        assert!(self.worth(chosen) >= self.worth(&greedy(&problem)));
        assert!(!explain(&problem, chosen).contains(&Verdict::Unblocked));
        if let Some(optimum) = optimum {
            assert!(selection.upper_bound().min(bounds.bound) >= self.total(optimum));
            let is_best = self.worth(chosen) == self.worth(optimum);
            assert!(is_best || !(selection.is_optimal() || bounds.optimal));
        }
        bounds
    }

    fn solve(&self, options: Options<'_>) -> Selection {
        select_with(&self.problem(), options).unwrap()
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn small_problems_are_solved_and_proved(it in ranked(), seed: u64) {
        let selection = it.solve(Options::default().with_seed(seed));
        let bounds = it.confirm(&selection, Some(&it.optima()[0]));
        prop_assert!(selection.is_optimal());
        prop_assert!(selection.upper_bound() <= selection.weight().next_up());
        let is_new = !it.pairs.is_empty() || it.problem().has_tiers() || it.at_most.is_some();
        prop_assert_eq!(selection.certificate().format_version(), 1 + u32::from(is_new));
        prop_assert!(bounds.bound >= selection.weight());
    }

    #[test]
    fn hurried_answers_are_valid_with_true_bounds(it in ranked()) {
        let optimum = &it.optima()[0];
        for options in [
            Options::default().with_effort(Effort::Fast).with_skip_certificate(true),
            Options::default().with_time_limit(Duration::ZERO),
            Options::default().with_progress(|_| ControlFlow::Break(())),
        ] {
            it.confirm(&it.solve(options), Some(optimum));
        }
    }

    /// A certificate is offered with answers that it was not made for.
    #[test]
    fn no_other_answer_gets_a_false_bound(it in ranked(), picks in vec(any::<prop::sample::Index>(), 8)) {
        let (problem, all, optimum) = (it.problem(), it.selections(), &it.optima()[0]);
        for options in [Options::default(), Options::default().with_time_limit(Duration::ZERO)] {
            let selection = it.solve(options);
            for rows in picks.iter().map(|pick| pick.get(&all)) {
                if let Ok(bounds) = check_selection(&problem, rows, selection.certificate()) {
                    prop_assert!(bounds.bound >= it.total(optimum).max(bounds.value));
                    prop_assert!(!bounds.optimal || it.worth(rows) == it.worth(optimum));
                }
            }
        }
    }

    #[test]
    fn a_forged_clique_is_refused(it in ranked(), members in prop::sample::subsequence(Vec::from_iter(0..MAX_LEN), 2..5)) {
        let members = Vec::from_iter(members.into_iter().filter(|&row| row < it.case.len()));
        let excludes = |a, b| a == b || it.case.family.conflicts(a, b) || it.case.share_group(a, b) || it.is_paired(a, b);
        let is_clique = members.iter().all(|&a| members.iter().all(|&b| excludes(a, b)));
        let prices = vec![Price::new(Constraint::Clique(members), 1.0)];
        let forged = SelectionCertificate::new(&it.case.family, prices, f64::INFINITY);
        match check_selection(&it.problem(), &it.optima()[0], &forged) {
            Ok(bounds) => prop_assert!(is_clique && bounds.bound >= bounds.value),
            Err(violation) => prop_assert!(!is_clique && matches!(violation, Violation::FalseClique { .. }), "{violation}"),
        }
    }

    #[test]
    fn greedy_goes_tier_by_tier_up_to_the_limit(it in ranked()) {
        let weights = &it.case.weights;
        let mut order = Vec::from_iter((0..weights.len()).filter(|&row| weights[row] > 0.0));
        order.sort_by(|&a, &b| it.tier(a).cmp(&it.tier(b)).then(weights[b].total_cmp(&weights[a])));
        let mut expected = it.case.required.clone();
        for row in order {
            if it.fits(row, &expected) {
                expected.push(row);
            }
        }
        expected.sort_unstable();
        prop_assert_eq!(greedy(&it.problem()), expected);
    }

    #[test]
    fn the_new_verdicts_name_true_causes(it in ranked()) {
        let chosen = greedy(&it.problem());
        for (row, verdict) in explain(&it.problem(), &chosen).into_iter().enumerate() {
            let is_clear = it.case.fits(row, &chosen) && !chosen.iter().any(|&by| it.is_paired(row, by));
            let holds = match verdict {
                Verdict::Paired { by } => chosen.contains(&by) && it.is_paired(row, by),
                Verdict::SharesGroup { by } => chosen.contains(&by) && it.case.share_group(row, by),
                Verdict::OverLimit => is_clear && it.at_most == Some(chosen.len()),
                _ => !is_clear || it.case.weights[row] <= 0.0,
            };
            prop_assert!(holds, "row {} is {:?}", row, verdict);
        }
    }

    #[test]
    fn any_optimal_answer_is_kept_whole(it in ranked(), pick: prop::sample::Index) {
        let mut earlier = pick.get(&it.optima()).clone();
        earlier.sort_unstable();
        let selection = select_from(&it.problem(), &earlier, Options::default()).unwrap();
        it.confirm(&selection, Some(&earlier));
        prop_assert_eq!(selection.chosen(), &earlier);
    }

    #[test]
    fn preferred_rows_cost_nothing(it in ranked(), mask: u16) {
        let preferred = Vec::from_iter((0..it.case.len()).filter(|row| mask >> row & 1 == 1));
        let selection = select_from(&it.problem(), &preferred, Options::default()).unwrap();
        it.confirm(&selection, Some(&it.optima()[0]));
        prop_assert!(selection.is_optimal());
    }
}

/// A row of boxes, each of which overlaps the next.
fn path(weights: &[f64]) -> Case {
    let rects = (0..weights.len()).map(|at| [at as f64, 0.0, at as f64 + 1.5, 1.0]);
    Case::plain(rects.collect(), weights.to_vec())
}

#[test]
fn a_tier_is_strict_and_its_certificate_proves_that() {
    let it = Ranked::of(path(&[8e307, 5e-324, 8e307]), Some(vec![2, 1, 2]), None);
    let selection = it.solve(Options::default());
    assert_eq!((selection.chosen(), selection.upper_bound()), (&[1][..], 5e-324));
    assert!(it.confirm(&selection, Some(&[1])).optimal);
    assert!(check_selection(&it.problem(), &[0, 2], selection.certificate()).is_err());
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn certificates_hold_where_weights_differ_past_the_checkers_digits(
        mut it in ranked(),
        are_tiny in vec(any::<bool>(), MAX_LEN),
    ) {
        for (weight, is_tiny) in it.case.weights.iter_mut().zip(are_tiny) {
            *weight *= if is_tiny { 1e-30 } else { 0.9 };
        }
        let selection = it.solve(Options::default());
        let checked = check_selection(&it.problem(), selection.chosen(), selection.certificate());
        prop_assert!(checked.is_ok(), "{checked:?}");
    }
}

#[test]
fn a_tiny_price_on_a_group_proves_no_tier() {
    let rects = (0..5).map(|at| [2 * at, 0, 2 * at + 1, 1].map(f64::from)).collect();
    let mut case = Case::plain(rects, vec![0.9, 0.9, 1e-23, 1e-23, 1.0]);
    case.groups = [0, 0, 1, 1, 2].map(Some).into();
    let it = Ranked::of(case, Some(vec![0, 0, 0, 0, 1]), None);
    let selection = it.solve(Options::default());
    check_selection(&it.problem(), selection.chosen(), selection.certificate()).unwrap();
}

#[test]
fn a_tie_between_sums_stays_open() {
    for (later, expected) in [(0, [0, 2]), (4, [2, 4])] {
        // The middle box ties with its two neighbors, and only it leaves room at the ends.
        let mut weights = [0.0, 2.0, 5.0, 3.0, 0.0];
        weights[later] = 1.0;
        let it = Ranked::of(path(&weights), Some(vec![2, 1, 1, 1, 2]), None);
        let selection = it.solve(Options::default());
        assert_eq!(selection.chosen(), expected);
        assert!(it.confirm(&selection, Some(&expected)).optimal);
    }
}

#[test]
fn a_tier_for_each_box_is_proved_at_any_size() {
    let case = Case::crossing(3000, 600, 1);
    for at_most in [None, Some(200)] {
        let it = Ranked::of(case.clone(), Some((0..3000).collect()), at_most);
        let selection = it.solve(Options::default());
        assert_eq!(selection.chosen(), greedy(&it.problem()));
        assert!(selection.is_optimal() && it.confirm(&selection, None).optimal);
    }
}

/// Each point has a left and a right place, and the right one meets the next point's left one.
/// The last box meets the last right place, so it fits only if every point moves left.
#[test]
fn ties_move_aside_along_a_whole_chain() {
    for (points, tier_count) in [(300, 2), (100, 100)] {
        let place =
            |at: usize| [at.div_ceil(2) as f64 * 9.0, 0.0, at.div_ceil(2) as f64 * 9.0 + 1.0, 1.0];
        let mut case =
            Case::plain((0..=2 * points).rev().map(place).collect(), vec![1.0; 2 * points + 1]);
        case.groups = (0..=2 * points).rev().map(|at| Some(at as u32 / 2)).collect();
        let mut tiers =
            Vec::from_iter((0..=2 * points as i32).map(|row| (row + 1) / 2 % tier_count));
        tiers[0] = tier_count;
        let selection = Ranked::of(case, Some(tiers), None).solve(Options::default());
        assert_eq!((selection.chosen().len(), selection.is_optimal()), (points + 1, true));
    }
}

/// Too hard to settle, so the tiers are solved in turn.
#[test]
fn hard_tiers_keep_their_order_on_any_number_of_threads() {
    let mut case = Case::crossing(900, 220, 2);
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    case.weights.iter_mut().for_each(|weight| *weight = f64::from(rng.random_range(1..3)));
    let tiers = Vec::from_iter((0..900).map(|_| rng.random_range(0..3)));
    let mut alone = case.clone();
    alone.weights.iter_mut().zip(&tiers).for_each(|(it, &tier)| *it *= f64::from(tier == 0));
    let fast = || Options::default().with_effort(Effort::Fast);
    for at_most in [None, Some(110), Some(200)] {
        let first_tier = Ranked::of(alone.clone(), None, at_most).solve(fast()).weight();
        let it = Ranked::of(case.clone(), Some(tiers.clone()), at_most);
        let [one, three] =
            [1, 3].map(|count| it.solve(fast().with_threads(count.try_into().unwrap())));
        assert_eq!(one, three);
        assert_eq!(it.solve(fast().with_skip_certificate(true)).chosen(), one.chosen());
        it.confirm(&one, None);
        assert!(it.worth(one.chosen())[0] >= 0.98 * first_tier);
    }
}

/// On a path, a short dynamic program gives the optimum for every count.
#[test]
fn every_count_on_a_long_path_is_close_and_has_a_true_bound() {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    let weights = Vec::from_iter((0..400).map(|_| f64::from(rng.random_range(1..10_000))));
    let (mut skipped, mut best) = (vec![0.0; 201], vec![0.0; 201]);
    for weight in &weights {
        let with = |count: usize| {
            if count == 0 { 0.0 } else { f64::max(best[count], skipped[count - 1] + weight) }
        };
        let next = Vec::from_iter((0..=200).map(with));
        skipped = std::mem::replace(&mut best, next);
    }
    for count in (0..=200).step_by(7) {
        let it = Ranked::of(path(&weights), None, Some(count));
        let selection = it.solve(Options::default());
        assert!(it.confirm(&selection, None).gap() < 1e-4, "{count}");
        assert_eq!((selection.weight(), selection.is_optimal()), (best[count], true), "{count}");
    }
}

/// The middle of a star is the best one, and its three arms the best three: no price picks two.
#[test]
fn a_count_that_no_price_reaches_is_still_exact() {
    let star = |at: usize| {
        let x = 10.0 * at as f64;
        [
            [x, 0.0, x + 5.0, 1.0],
            [x, 0.0, x + 1.0, 1.0],
            [x + 2.0, 0.0, x + 3.0, 1.0],
            [x + 4.0, 0.0, x + 5.0, 1.0],
        ]
    };
    let case = Case::plain((0..50).flat_map(star).collect(), [10.0, 6.0, 6.0, 6.0].repeat(50));
    let it = Ranked::of(case, None, Some(61));
    let selection = it.solve(Options::default());
    assert_eq!((selection.weight(), selection.upper_bound()), (542.0, 542.0));
    assert_eq!(it.confirm(&selection, None).bound, 544.0);
}

#[test]
fn the_papers_algorithm_refuses_each_new_constraint() {
    let plain = Ranked::of(path(&[1.0; 3]), None, None);
    for (it, named) in [
        (Ranked { pairs: vec![(0, 2)], ..plain.clone() }, "given conflicts"),
        (Ranked { tiers: Some(vec![0; 3]), ..plain.clone() }, "tiers"),
        (Ranked { at_most: Some(3), ..plain }, "limits on the count"),
    ] {
        let refusal =
            select_with(&it.problem(), Options::default().with_algorithm(Algorithm::Paper));
        assert!(refusal.unwrap_err().to_string().contains(named));
    }
}
