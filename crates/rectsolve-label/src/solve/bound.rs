//! Bounds where the conflicts are too many to list.
//!
//! Put a price on each of some points of the plane. No point lies in two footprints of a labeling,
//! so it weighs at most the sum of the prices plus, for each group, the most by which a candidate's
//! weight exceeds the prices in its footprint. Leaders are left out, which only raises the bound.
//!
//! The points lie on level lines, so that a footprint holds a few runs of them, and one step of the
//! search for good prices takes time in step with the candidates, however deep they are piled.

use super::boxes::groups;
use crate::Effort;
use crate::model::{Candidate, Candidates};
use rectsolve_check::exact::{ExactSum, Quantum, Rounding};
use rectsolve_geom::parallel;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;

/// The steps toward good prices at the default effort.
const STEPS: usize = 24;

/// The most of a time limit that the prices get.
const SHARE_OF_TIME: f64 = 0.3;

/// Between two points along a line, and between two lines, in the height of the usual footprint.
const SPACING: [f64; 2] = [0.2, 0.333];

/// The share of a label's weight that the first prices cover.
const FIRST_SHARE: f64 = 0.5;

/// The share of its weight by which a candidate may trail its group's best and still be taken
/// often, in the first step and in the last. A step changes prices by [`RATE`] times that at most.
const SOFTNESS: [f64; 2] = [0.2, 0.04];
const RATE: f64 = 4.5;

/// The most lines of one footprint that count. Leaving some out only raises the bound.
const MOST_LINES: usize = 8;

/// The heaviest weight stays below 2 to this power, in quanta.
const WEIGHT_BITS: u32 = 80;

/// The places that can add weight, by group. A place whose leaders were not listed may have some.
fn by_group(candidates: &Candidates<'_>) -> Vec<(u32, usize)> {
    let groups = groups(candidates.rules);
    let may_count = |&place: &usize| candidates.may_have_some(place);
    let mut places = Vec::from_iter((0..groups.len()).filter(may_count).map(|at| (groups[at], at)));
    places.sort_unstable();
    places
}

/// The most gain of each group, or of as many groups as there may be labels.
pub(super) fn of_groups(candidates: &Candidates<'_>) -> f64 {
    let places = candidates.rules.places;
    let order = |a: &(bool, f64), b: &(bool, f64)| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1));
    let best_of = |group: &[(u32, usize)]| {
        group.iter().map(|&(_, at)| (places[at].required, candidates.most_gain(at))).min_by(order)
    };
    let mut best =
        Vec::from_iter(by_group(candidates).chunk_by(|a, b| a.0 == b.0).filter_map(best_of));
    best.stable_sort_by(order);
    best.truncate(candidates.rules.layout.at_most.unwrap_or(usize::MAX));
    best.iter()
        .map(|&(required, gain)| if required { gain } else { gain.max(0.0) })
        .collect::<ExactSum>()
        .to_f64(Rounding::Up)
}

/// No more than [`of_groups`].
pub(super) fn with_prices(candidates: &Candidates<'_>, run: &Run<'_>) -> f64 {
    let plain = of_groups(candidates);
    let steps = match run.effort {
        Effort::Fast => return plain,
        Effort::Thorough => 10 * STEPS,
        _ => STEPS,
    };
    if run.should_stop() {
        return plain;
    }
    let run = Run::new(run.nested(SHARE_OF_TIME));
    let Some(lines) = Lines::new(candidates, &run) else { return plain };
    let mut prices = lines.first_prices();
    for step in (0..steps).take_while(|_| !run.should_stop()) {
        lines.adjust(&mut prices, step as f64 / steps as f64);
    }
    lines.bound(&prices).min(plain)
}

/// The candidates, group by group, with the points that each holds.
struct Lines {
    /// Each one's weight, and the end of its runs.
    members: Vec<(f64, usize)>,
    /// The end of each group's members.
    groups: Vec<usize>,
    runs: Vec<[u32; 2]>,
    points: usize,
}

impl Lines {
    /// `None` if the run stops first.
    fn new(candidates: &Candidates<'_>, run: &Run<'_>) -> Option<Self> {
        let rules = candidates.rules;
        let mut heights =
            Vec::from_iter(candidates.places().map(|it| rules.places[it].size.height));
        heights.stable_sort_by(f64::total_cmp);
        let height = heights.get(heights.len() / 2).unwrap_or(&1.0) + 2.0 * rules.layout.padding;
        let [dx, dy] = SPACING.map(|share| share * height);
        // Rounding keeps the order of the sides, so two footprints that share a point overlap.
        let runs_of = |member: &Candidate| {
            let (body, part) = (rules.extent(member).body, rules.places[member.place()].part);
            let [x1, x2] = [body.x1, body.x2].map(|x| (x / dx).ceil() as i64);
            let [y1, y2] = [body.y1, body.y2].map(|y| (y / dy).ceil() as i64);
            (y1..y2).take(MOST_LINES).map(move |y| ((part, y), [x1, x2]))
        };
        let (mut members, mut groups, mut spans) = (Vec::new(), Vec::new(), Vec::new());
        for group in by_group(candidates).chunk_by(|a, b| a.0 == b.0) {
            (groups.len() % 64 != 0 || !run.should_stop()).then_some(())?;
            for &(_, place) in group {
                if !candidates.is_complete(place) {
                    members.push((candidates.most_gain(place).max(0.0), spans.len()));
                    continue;
                }
                for member in candidates.of(place) {
                    spans.extend(runs_of(member));
                    members.push((rules.gain(member).max(0.0), spans.len()));
                }
            }
            groups.push(members.len());
        }
        // Along a line, the deepest points are where footprints begin.
        let mut numbers = std::collections::HashMap::new();
        let mut starts: Vec<Vec<i64>> = Vec::new();
        let spans = spans.into_iter().enumerate().map(|(at, (line, span))| {
            (at % 65_536 != 0 || !run.should_stop()).then_some(())?;
            let line = *numbers.entry(line).or_insert(starts.len());
            starts.resize_with(starts.len().max(line + 1), Vec::new);
            starts[line].push(span[0]);
            Some((line, span))
        });
        let spans = spans.collect::<Option<Vec<_>>>()?;
        let mut firsts = vec![0];
        for line in &mut starts {
            (line.len() < 1024 || !run.should_stop()).then_some(())?;
            line.sort_unstable();
            line.dedup();
            firsts.push(firsts[firsts.len() - 1] + line.len());
        }
        let runs = parallel::tabulate(spans.len(), |at| {
            let (line, span) = spans[at];
            span.map(|x| (firsts[line] + starts[line].partition_point(|&start| start < x)) as u32)
        });
        (!run.should_stop()).then(|| Self { members, groups, runs, points: firsts[starts.len()] })
    }

    fn runs(&self, member: usize) -> &[[u32; 2]] {
        let first = member.checked_sub(1).map_or(0, |last| self.members[last].1);
        &self.runs[first..self.members[member].1]
    }

    fn groups(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        [0].iter().chain(&self.groups).zip(&self.groups).map(|(&first, &end)| first..end)
    }

    /// Each point gets a share of the mean weight for each point of the footprints that hold it.
    fn first_prices(&self) -> Vec<f64> {
        let (mut shares, mut counts) = (vec![0.0; self.points + 1], vec![0.0; self.points + 1]);
        for (member, &(weight, _)) in self.members.iter().enumerate() {
            let size: u32 = self.runs(member).iter().map(|[first, end]| end - first).sum();
            spread(&mut shares, self.runs(member), weight / f64::from(size.max(1)));
            spread(&mut counts, self.runs(member), 1.0);
        }
        let mean = |(share, count): (f64, f64)| FIRST_SHARE * share.max(0.0) / count.max(1.0);
        running(&shares).zip(running(&counts)).take(self.points).map(mean).collect()
    }

    /// Lets each group spread one label over its best candidates, more sharply as `progress` nears
    /// 1, and raises the prices of the points that are then covered more than once.
    fn adjust(&self, prices: &mut [f64], progress: f64) {
        let softness = SOFTNESS[0] + (SOFTNESS[1] - SOFTNESS[0]) * progress;
        let sums = Vec::from_iter([0.0].into_iter().chain(running(prices)));
        let (mut loads, mut shares) = (vec![0.0; self.points + 1], Vec::new());
        for group in self.groups() {
            shares.clear();
            shares.extend(
                group.clone().map(|member| self.members[member].0 - self.cover(member, &sums)),
            );
            let heaviest =
                self.members[group.clone()].iter().map(|it| it.0).fold(f64::MIN_POSITIVE, f64::max);
            let best = shares.iter().copied().fold(0.0, f64::max);
            let share = |profit: f64| {
                (1.0 + (profit - best) / (8.0 * softness * heaviest)).max(0.0).powi(8)
            };
            shares.iter_mut().for_each(|profit| *profit = share(*profit));
            let total = share(0.0) + shares.iter().sum::<f64>();
            for (member, share) in group.zip(&shares).filter(|(_, share)| **share > 0.0) {
                spread(&mut loads, self.runs(member), share / total);
            }
        }
        let rate = RATE * softness;
        for (price, load) in prices.iter_mut().zip(running(&loads)) {
            let load = load.max(0.0);
            *price *= 1.0 + rate * (load - 1.0) / (load + 1.0);
        }
    }

    /// The prices in the footprint of `member`, from the `sums` of those before each point.
    fn cover<T>(&self, member: usize, sums: &[T]) -> T
    where
        T: Copy + std::iter::Sum + std::ops::Sub<Output = T>,
    {
        self.runs(member)
            .iter()
            .map(|&[first, end]| sums[end as usize] - sums[first as usize])
            .sum()
    }

    /// In integers, so that it holds whatever the floats did.
    fn bound(&self, prices: &[f64]) -> f64 {
        let weights = self.members.iter().map(|member| member.0);
        let heaviest = weights.clone().fold(0.0, f64::max);
        let quantum = Quantum::for_total(heaviest, WEIGHT_BITS);
        let mut sums = vec![0];
        for price in prices {
            sums.push(sums[sums.len() - 1] + quantum.down(price.max(0.0).min(heaviest)));
        }
        let profit = |member: usize| quantum.up(self.members[member].0) - self.cover(member, &sums);
        let profits: i128 = self.groups().map(|group| group.map(profit).fold(0, i128::max)).sum();
        let mut total = ExactSum::default();
        total.add_quanta(profits + sums[self.points], quantum);
        if weights.clone().all(|weight| weight.fract() == 0.0) {
            total.floor();
        }
        total.to_f64(Rounding::Up)
    }
}

/// Adds `amount` to the points of `runs`, in a list of differences.
fn spread(differences: &mut [f64], runs: &[[u32; 2]], amount: f64) {
    for &[first, end] in runs {
        differences[first as usize] += amount;
        differences[end as usize] -= amount;
    }
}

fn running(terms: &[f64]) -> impl Iterator<Item = f64> {
    terms.iter().scan(0.0, |sum, term| {
        *sum += term;
        Some(*sum)
    })
}
