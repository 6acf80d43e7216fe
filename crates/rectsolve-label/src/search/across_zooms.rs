//! Annealing on all zooms at once, for labels without leaders.
//!
//! Zoom by zoom, a label takes its position with no thought for the zooms to come. Here a label is
//! worth its weight for each zoom at which it shows. A visit tries each position of a place from
//! each zoom on, and puts the labels in its way off until the first zoom at which they are clear.

use super::noise::Noise;
use crate::model::{ConflictIndex, Extent, Obstructions};
use crate::plane::grown;
use crate::{Effort, Position};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;

/// The heat at the start, in the weight of a label at one zoom.
const HOT: f64 = 0.5;

/// At the default effort there are about so many visits, within these limits for each place.
const VISITS: usize = 250_000;
const SWEEPS: [usize; 2] = [4, 200];
const TIMED_ROUNDS: usize = 7;
const VISITS_PER_POLL: usize = 64;

/// After cooling, places are visited in turn until none moves, but no more often than this.
const LAST_SWEEPS: usize = 12;

/// What a less customary position costs, and a rival marker, in weights: they only break ties.
const POSITION_COST: f64 = 1e-7;
const RIVAL_COST: f64 = 1e-5;

/// A label's position, and the first of the levels at which it shows.
pub(crate) type Showing = Option<(Position, usize)>;

struct Pyramid<'a> {
    /// One for each level.
    levels: &'a [Obstructions<'a>],
    shown: Vec<ConflictIndex<'a>>,
    labels: Vec<Showing>,
    /// The labels in the way of the last position tried, each with the last level at which it is.
    blockers: Vec<(usize, usize)>,
}

/// Labels that weigh more than `start` over all levels, if any are found.
pub(crate) fn improve_across_zooms(
    levels: &[Obstructions<'_>],
    start: &[Showing],
    run: &Run<'_>,
) -> Option<Vec<Showing>> {
    let places = levels[0].rules.places;
    let shown = levels.iter().map(|it| ConflictIndex::empty(it.rules, 0..places.len())).collect();
    let mut pyramid =
        Pyramid { levels, shown, labels: vec![None; places.len()], blockers: Vec::new() };
    (0..start.len()).take_while(is_in_time(run)).for_each(|place| pyramid.set(place, start[place]));
    let mut most = pyramid.worth();
    let is_wanted = |&at: &usize| places[at].has_text() && places[at].weight > 0.0;
    let wanted = Vec::from_iter((0..places.len()).filter(is_wanted));
    let mut weights = Vec::from_iter(wanted.iter().map(|&at| places[at].weight));
    weights.stable_sort_by(f64::total_cmp);
    let usual = *weights.get(weights.len() / 2)?;
    // Where there are earlier labels, none moves but for a gain in weight.
    let is_steady =
        places.iter().any(|place| place.preferred_zoom.is_some() || place.has_preference());

    let visits = VISITS.clamp(SWEEPS[0] * wanted.len(), SWEEPS[1] * wanted.len());
    // Under a time limit the rounds grow, and the one that is cut off is thrown away.
    let rounds: Vec<usize> = match run.effort {
        _ if is_steady => vec![0],
        _ if run.remaining().is_some() => {
            (0..TIMED_ROUNDS).map(|round| (visits / 64) << (2 * round)).collect()
        }
        Effort::Fast => vec![visits / 10],
        Effort::Thorough => vec![visits * 10],
        _ => vec![visits],
    };
    // In whole zooms, a label is worth the same however fine the steps are.
    let hot = HOT / levels[0].rules.layout.zoom_step.min(1.0);
    let mut rng = ChaCha8Rng::seed_from_u64(run.seed);
    let noise = Noise::new(&mut rng);
    let mut best = None;
    for visits in rounds.into_iter().take_while(|_| !run.should_stop()) {
        for visit in (0..visits).take_while(is_in_time(run)) {
            let place = wanted[rng.random_range(0..wanted.len() as u32) as usize];
            let heat = hot * places[place].weight.min(usual) * (1.0 - visit as f64 / visits as f64);
            let draws = noise.draws(&mut rng);
            pyramid.visit(place, |at, _| heat * f64::from(draws(at)));
        }
        let mut moves = |&turn: &usize| match is_steady {
            true => pyramid.visit(wanted[turn], |_, _| 0.0),
            false => pyramid.polish(wanted[turn]),
        };
        for _ in 0..LAST_SWEEPS {
            if (0..wanted.len()).take_while(is_in_time(run)).filter(&mut moves).count() == 0 {
                break;
            }
        }
        if pyramid.worth() > most {
            (most, best) = (pyramid.worth(), Some(pyramid.labels.clone()));
        }
    }
    best
}

fn is_in_time(run: &Run<'_>) -> impl Fn(&usize) -> bool {
    |turn| turn % VISITS_PER_POLL != 0 || !run.should_stop()
}

impl Pyramid<'_> {
    fn set(&mut self, place: usize, label: Showing) {
        let at = |label: Showing, level: usize| label.filter(|it| it.1 <= level).map(|it| it.0);
        for (level, shown) in self.shown.iter_mut().enumerate() {
            if at(label, level) != at(self.labels[place], level) {
                shown.set(place, at(label, level).map(|it| shown.rules.beside(place, it)).as_ref());
            }
        }
        self.labels[place] = label;
    }

    fn worth_of(&self, place: usize, label: Showing) -> f64 {
        let levels = label.map_or(0, |(_, first)| self.shown.len() - first);
        self.levels[0].rules.places[place].weight * levels as f64 + self.saving(place, label)
    }

    /// The cost of a move counts at every level.
    fn saving(&self, place: usize, label: Showing) -> f64 {
        let rules = self.levels[0].rules;
        let is_kept = label.is_some_and(|it| Some(it.0) == rules.places[place].preferred);
        if is_kept { rules.stake(place) * self.shown.len() as f64 } else { 0.0 }
    }

    fn worth(&self) -> f64 {
        self.labels.iter().enumerate().map(|(place, &label)| self.worth_of(place, label)).sum()
    }

    /// A visit without noise, in which the clearer position wins a tie.
    fn polish(&mut self, place: usize) -> bool {
        let rules = self.levels[0].rules;
        let cost = |position: Position, level: usize| {
            let (shown, obstructions) = (&self.shown[level], &self.levels[level]);
            let label = shown.rules.beside(place, position);
            let is_rival = |other, extent: &Extent| {
                extent.candidate.position.has_marker()
                    && shown.rules.is_rival(&label, extent.point, rules.radius(other), 1.0)
            };
            let has_rival = rules.layout.nearest_marker
                && position.has_marker()
                && (obstructions.has_rival(&label, 1.0)
                    || shown
                        .find_near(place, &grown(&label.rect, rules.gap()), is_rival)
                        .is_some());
            rules.rank_of(position) as f64 * POSITION_COST + f64::from(has_rival) * RIVAL_COST
        };
        let of_position =
            |it: &Position| Vec::from_iter((0..self.shown.len()).map(|level| cost(*it, level)));
        let costs = Vec::from_iter(rules.layout.tried().iter().map(of_position));
        let weight = rules.places[place].weight;
        self.visit(place, |_, label| {
            label.map_or(0.0, |(it, level)| -weight * costs[rules.rank_of(it)][level])
        })
    }

    /// Takes the best choice for `place`, with the `bonus` of each by its number. Returns whether
    /// that is a change.
    fn visit(&mut self, place: usize, bonus: impl Fn(usize, Showing) -> f64) -> bool {
        let (rules, current) = (self.levels[0].rules, self.labels[place]);
        let (mut best, mut choice) = (self.worth_of(place, current) + bonus(0, current), None);
        let (most, mut number) = (rules.most_gain(place) * self.shown.len() as f64, 0);
        for &position in rules.layout.tried() {
            self.blockers.clear();
            let mut loss = 0.0;
            for level in (0..self.shown.len()).rev() {
                let Some(more) = self.add_blockers(place, position, level) else { break };
                (loss, number) = (loss + more, number + 1);
                let label = Some((position, level));
                let value = self.worth_of(place, label) - loss + bonus(number, label);
                if value > best && label != current && (level == 0 || !rules.places[place].required)
                {
                    (best, choice) = (value, Some((label, self.blockers.clone())));
                }
                if loss > most {
                    break;
                }
            }
        }
        let Some((label, blockers)) = choice else { return false };
        for (other, last) in blockers {
            let later = self.labels[other].filter(|_| last + 1 < self.shown.len());
            self.set(other, later.map(|(position, _)| (position, last + 1)));
        }
        self.set(place, label);
        true
    }

    /// Notes the labels that are in the way at `level` and at no later one, and returns what is
    /// lost by putting them off. `None` if something is in the way that cannot be put off.
    fn add_blockers(&mut self, place: usize, position: Position, level: usize) -> Option<f64> {
        let (obstructions, mut loss) = (&self.levels[level], 0.0);
        let (places, label) =
            (obstructions.rules.places, obstructions.rules.beside(place, position));
        if obstructions.violation(&label).is_some() {
            return None;
        }
        let known = self.blockers.len();
        let required = self.shown[level].find_conflict(&label, |other| {
            if let Some((_, first)) = self.labels[other]
                && !self.blockers.iter().any(|it| it.0 == other)
            {
                self.blockers.push((other, level));
                loss += places[other].weight * (level + 1 - first) as f64;
            }
            places[other].required
        });
        if level + 1 == self.shown.len() {
            loss += self.blockers[known..]
                .iter()
                .map(|it| self.saving(it.0, self.labels[it.0]))
                .sum::<f64>();
        }
        required.is_none().then_some(loss)
    }
}
