//! Random mixtures of pins, sets, an order and an earlier answer, against every coloring there is.

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use rectsolve_color::{
    Algorithm, ColorError, ColoringProblem, Effort, Family, Layers, Options, Touching,
    check_coloring_problem, color, color_problem, fit_layers, spans,
};
use rectsolve_run::Run;
use std::{num::NonZeroUsize, time::Duration};

type Rng = Xoshiro256PlusPlus;
type Column = Vec<Option<u32>>;

#[derive(Debug)]
struct Case {
    family: Family,
    pins: Option<Column>,
    sets: Option<Column>,
    earlier: Option<Column>,
    keeps_order: bool,
}

/// On a small grid, so that sides tie and touch, and some rectangles are empty.
fn family(rng: &mut Rng, len: usize, side: u32, is_line: bool, parts: u32) -> Family {
    let mut range = || {
        let low = rng.random_range(0..side);
        [low, low + rng.random_range(0..5)].map(f64::from)
    };
    let rects = Vec::from_iter((0..len).map(|_| {
        let ([x1, x2], [y1, y2]) = (range(), if is_line { [0.0, 1.0] } else { range() });
        [x1, y1, x2, y2]
    }));
    let touching = if rng.random() { Touching::Allow } else { Touching::Conflict };
    let parts = Vec::from_iter((0..len).map(|_| rng.random_range(0..parts)));
    Family::builder(rects).with_touching(touching).with_parts(parts).build().unwrap()
}

fn column(rng: &mut Rng, len: usize, filled: f64, below: u32) -> Column {
    (0..len).map(|_| rng.random_bool(filled).then(|| rng.random_range(0..below))).collect()
}

impl Case {
    fn small(seed: u64) -> Self {
        let rng = &mut Rng::seed_from_u64(seed);
        let (len, is_line, parts) = (rng.random_range(0..8), rng.random(), rng.random_range(1..3));
        Self {
            family: family(rng, len, if is_line { 9 } else { 5 }, is_line, parts),
            pins: rng.random_bool(0.5).then(|| column(rng, len, 0.3, 4)),
            sets: rng.random_bool(0.4).then(|| column(rng, len, 0.7, 4)),
            earlier: rng.random_bool(0.6).then(|| column(rng, len, 0.85, 2 + seed as u32 % 4)),
            keeps_order: rng.random_bool(0.3),
        }
    }

    fn problem(&self) -> Option<ColoringProblem<'_>> {
        let mut builder = ColoringProblem::builder(&self.family).with_keep_order(self.keeps_order);
        builder = self.pins.iter().cloned().fold(builder, |it, pins| it.with_pins(pins));
        builder = self.sets.iter().cloned().fold(builder, |it, sets| it.with_together(sets));
        builder = self.earlier.iter().cloned().fold(builder, |it, old| it.with_earlier(old));
        builder.build().ok()
    }

    fn are_together(&self, a: usize, b: usize) -> bool {
        self.sets.as_ref().is_some_and(|sets| sets[a].is_some() && sets[a] == sets[b])
    }

    /// Whether the last of `colors` obeys the rules, beside those before it.
    fn admits(&self, colors: &[u32]) -> bool {
        let (last, color) = (colors.len() - 1, colors[colors.len() - 1]);
        self.pins.as_ref().and_then(|pins| pins[last]).is_none_or(|pin| pin == color)
            && (0..last).all(|other| match self.family.conflicts(other, last) {
                _ if self.are_together(other, last) => colors[other] == color,
                true if self.keeps_order => colors[other] < color,
                true => colors[other] != color,
                false => true,
            })
    }

    /// The least cost of a coloring that keeps each row below its limit, if it is under `best`.
    fn least(
        &self,
        limit: &dyn Fn(usize) -> u32,
        cost: &dyn Fn(&[u32]) -> u32,
        colors: &mut Vec<u32>,
        mut best: Option<u32>,
    ) -> Option<u32> {
        if colors.len() == self.family.len() {
            return Some(cost(colors));
        }
        for color in 0..limit(colors.len()) {
            colors.push(color);
            if self.admits(colors) && best.is_none_or(|best| cost(colors) < best) {
                best = self.least(limit, cost, colors, best);
            }
            colors.pop();
        }
        best
    }

    fn moves(&self, colors: &[u32], cost: impl Fn(usize) -> u32) -> u32 {
        let earlier = self.earlier.iter().flatten().zip(colors).enumerate();
        earlier
            .filter(|(_, (old, new))| old.is_some_and(|it| it != **new))
            .map(|it| cost(it.0))
            .sum()
    }

    /// The part, or 0 for all if a set ties the two.
    fn block(&self, row: usize) -> u32 {
        let (part, len) = (|row| self.family.part(row), self.family.len());
        let is_tied =
            (0..len).any(|a| (0..a).any(|b| self.are_together(a, b) && part(a) != part(b)));
        if is_tied { 0 } else { part(row) }
    }
}

#[test]
fn small_mixtures_are_solved_exactly_and_doctored_answers_are_refused() {
    let (mut refused, mut searched) = (0, 0);
    for seed in 0..2500 {
        let case = Case::small(seed);
        let len = case.family.len();
        let blocks = Vec::from_iter((0..len).map(|row| case.block(row)));
        let problem = case.problem();
        let found = problem.as_ref().and_then(|it| color_problem(it, Options::default()).ok());
        let Some((problem, found)) = problem.zip(found) else {
            let most = if case.keeps_order { 4 + len as u32 } else { 5 };
            assert_eq!(case.least(&|_| most, &|_| 0, &mut Vec::new(), None), None, "seed {seed}");
            refused += 1;
            continue;
        };
        let (colors, all) = (found.colors(), found.num_colors() as u32);
        assert!((1..=len).all(|end| case.admits(&colors[..end])), "seed {seed}");
        let needed = [0, 1].map(|block| {
            (0..).find(|&most| {
                let limit = |row: usize| if blocks[row] == block { most } else { all };
                case.least(&limit, &|_| 0, &mut Vec::new(), None).is_some()
            })
        });
        let needed = needed.map(Option::unwrap);
        assert_eq!(found.lower_bound() as u32, needed[0].max(needed[1]), "seed {seed}");
        let limits = [0, 1].map(|block| {
            let earlier = case.earlier.iter().flatten().zip(&blocks).filter(|it| *it.1 == block);
            earlier.filter_map(|it| *it.0).map(|it| it + 1).fold(needed[block as usize], u32::max)
        });
        let limit = |row: usize| limits[blocks[row] as usize];
        assert!((0..len).all(|row| colors[row] < limit(row)), "seed {seed}");
        let fewest = case.least(&limit, &|it| case.moves(it, |_| 1), &mut Vec::new(), None);
        assert_eq!(Some(problem.moved(colors).unwrap_or(0) as u32), fewest, "seed {seed}");

        let check = |colors: &[u32]| check_coloring_problem(&problem, colors, found.certificate());
        let bounds = check(colors).unwrap();
        assert_eq!(bounds.value, f64::from(all), "seed {seed}");
        if found.certificate().format_version() == 3 {
            assert_eq!(bounds.bound, found.lower_bound() as f64, "seed {seed}");
            searched += usize::from(case.family.max_clique().members.len() < found.lower_bound());
            let boast = found.certificate().clone().in_version_3(found.lower_bound() + 1);
            assert!(check_coloring_problem(&problem, colors, &boast).is_err(), "seed {seed}");
        }
        for (row, color) in (0..len).flat_map(|row| (0..=all).map(move |color| (row, color))) {
            let mut doctored = colors.to_vec();
            doctored[row] = color;
            let is_valid = (1..=len).all(|end| case.admits(&doctored[..end]));
            assert_eq!(check(&doctored).is_ok(), is_valid, "seed {seed}");
        }
    }
    assert!(refused > 100 && searched > 100, "{refused} refused, {searched} past the clique");
}

#[test]
fn layers_are_found_where_they_exist_at_the_least_cost() {
    let run = Run::new(Options::default());
    for seed in 0..2500 {
        let case = Case { sets: None, keeps_order: false, ..Case::small(seed) };
        let Some(problem) = case.problem() else { continue };
        let count = |part: u32| [3, 2, 4, u32::MAX, 0, 3, 2][(seed as usize + part as usize) % 7];
        let limit = |row: usize| count(case.family.part(row)).min(7);
        let cost = |colors: &[u32]| case.moves(colors, |row| 1 << (row % 3));
        let costs = Vec::from_iter((0..case.family.len()).map(|row| f64::from(1 << (row % 3))));
        let layers = Layers { count: &count, move_costs: Some(&costs), known: None, work: 1 << 24 };
        let found = fit_layers(&problem, layers, &run);
        let least = case.least(&limit, &cost, &mut Vec::new(), None);
        assert_eq!(found.as_deref().map(cost), least, "seed {seed}");
        let Some(found) = found else { continue };
        let again = fit_layers(&problem, Layers { known: Some(&found), work: 0, ..layers }, &run);
        for colors in [&found, &again.unwrap()] {
            assert_eq!(Some(cost(colors)), least, "seed {seed}");
            let is_valid = |row: usize| colors[row] < limit(row) && case.admits(&colors[..=row]);
            assert!((0..colors.len()).all(is_valid), "seed {seed}");
        }
    }
}

#[test]
fn intervals_take_the_lowest_free_color_in_reading_order() {
    for seed in 0..300 {
        let family = family(&mut Rng::seed_from_u64(seed), 30, 10, true, 2);
        let (rects, mut rows) = (family.rects(), Vec::from_iter(0..family.len()));
        rows.sort_by_key(|&row| (rects[row].x1 as i32, -rects[row].x2 as i32));
        let mut expected = vec![u32::MAX; rows.len()];
        for &row in &rows {
            let is_taken =
                |color| rows.iter().any(|&it| expected[it] == color && family.conflicts(it, row));
            expected[row] = (0..).find(|&color| !is_taken(color)).unwrap();
        }
        assert_eq!(color(&family).colors(), expected, "seed {seed}");
        let unpinned = ColoringProblem::builder(&family).with_pins([None; 30]).build().unwrap();
        assert_eq!(color_problem(&unpinned, Options::default()).unwrap().colors(), expected);
    }
}

#[test]
fn spans_are_those_of_a_scan() {
    for seed in 0..100 {
        let family = family(&mut Rng::seed_from_u64(seed), 40, 25, seed % 2 == 0, 2);
        let (coloring, len) = (color(&family), family.len());
        let colors = coloring.colors();
        let mut columns = Vec::from_iter(colors.iter().map(|color| color + 1));
        for (a, b) in (0..len * len * len).map(|at| (at % len, at / len % len)) {
            columns[a] = columns[a].max(if family.conflicts(a, b) { columns[b] } else { 0 });
        }
        for (row, found) in spans(&family, colors).into_iter().enumerate() {
            let above =
                (0..len).filter(|&it| colors[it] > colors[row] && family.conflicts(it, row));
            let span = above.map(|it| colors[it]).fold(columns[row], u32::min) - colors[row];
            assert_eq!((found.columns, found.span), (columns[row], span), "seed {seed}");
        }
    }
}

#[test]
fn large_mixtures_are_valid_under_any_budget_and_the_same_on_any_threads() {
    for seed in 0..32 {
        let rng = &mut Rng::seed_from_u64(seed);
        let [is_line, keeps_order, has_sets, has_earlier] = [1, 2, 4, 8].map(|bit| seed & bit > 0);
        // The last ones pile too deep for their pairs to be listed.
        let (len, side) = (900, if seed < 16 { 40 } else { 4 });
        let family = family(rng, len, side, is_line, 1);
        let pairs = (0..len as u32).map(|row| (row % 10 < 2).then_some(row / 10));
        let sets = has_sets.then(|| pairs.collect());
        let mut case = Case { family, pins: None, sets, earlier: None, keeps_order };
        let fast = || Options::default().with_effort(Effort::Fast);
        let first = color_problem(&case.problem().unwrap(), fast()).unwrap();
        let stretch = if keeps_order { 2 } else { 1 };
        let pins = first.colors().iter().map(|&it| rng.random_bool(0.05).then_some(stretch * it));
        case.pins = Some(pins.collect());
        case.earlier = has_earlier.then(|| column(rng, len, 0.9, 2 * first.num_colors() as u32));
        let problem = case.problem().unwrap();
        let threads = |count| fast().with_threads(NonZeroUsize::new(count).unwrap());
        let found = [threads(1), threads(3), fast().with_time_limit(Duration::ZERO)]
            .map(|options| color_problem(&problem, options).unwrap());
        assert_eq!(found[0], found[1], "seed {seed}");
        for it in &found {
            let bounds = check_coloring_problem(&problem, it.colors(), it.certificate()).unwrap();
            assert_eq!(bounds.value, it.num_colors() as f64, "seed {seed}");
            assert!(it.lower_bound() <= it.num_colors(), "seed {seed}");
        }
    }
}

#[test]
fn the_highest_pin_costs_nothing_and_leaves_no_room_above_it() {
    let family = Family::new([[0.0, 0.0, 2.0, 1.0], [1.0, 0.0, 3.0, 1.0]]).unwrap();
    let pinned = ColoringProblem::builder(&family).with_pins([Some(u32::MAX - 1), None]);
    let problem = pinned.clone().build().unwrap();
    let found = color_problem(&problem, Options::default()).unwrap();
    assert_eq!((found.colors(), found.is_optimal()), (&[u32::MAX - 1, 0][..], true));
    let by_paper = color_problem(&problem, Options::default().with_algorithm(Algorithm::Paper));
    assert_eq!(by_paper, Err(ColorError::RulesForPaper));
    let found = color_problem(&pinned.with_keep_order(true).build().unwrap(), Options::default());
    assert!(matches!(found, Err(ColorError::OrderAgainstPins { first: 0, second: 1, .. })));
}
