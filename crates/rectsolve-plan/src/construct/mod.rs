//! A first plan, by priority rules. Near linear time.

mod gaps;
mod rooms;

use crate::model::{Mode, Model, Put, Score};
use rectsolve_geom::parallel;
use rectsolve_geom::sorting::StableSort;
use std::ops::Range;

/// The most lanes that one placement tries, starting from the last that took something.
const LANES_TRIED: usize = 128;

/// Which item goes first, within a tier.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// The greatest gain for its size.
    Density,
    /// The greatest gain.
    Gain,
    /// The first release, and then the dearest delay for its size.
    Release,
    /// The first deadline.
    Deadline,
}

/// Where the next placement can go. Nothing that is placed moves again.
trait Packer {
    /// The first free corner of `mode` in `lane`.
    fn first_fit(&mut self, mode: &Mode, lane: usize) -> Option<(i64, i64)>;
    fn take(&mut self, put: &Put);
    /// Announces the turns that come next.
    fn prepare(&mut self, _turns: &[Turn]) {}
}

/// An item's chance to be placed, by some of its modes.
#[derive(Clone)]
struct Turn {
    item: usize,
    modes: Range<usize>,
    /// The first copy of a required item, which need not pay.
    is_forced: bool,
    /// Turns are taken in order of these two.
    class: usize,
    key: f64,
}

/// The best plan of a few rules. It may lack required items.
pub(crate) fn construct(model: &Model) -> Vec<Put> {
    let mut rules = vec![Rule::Density];
    if model.items.iter().any(|it| it.is_required()) || model.has_rates() {
        rules.extend([Rule::Release, Rule::Deadline]);
    }
    if model.at_most < usize::MAX {
        rules.push(Rule::Gain);
    }
    let keeps: &[bool] =
        if model.modes.iter().any(|it| it.stays) { &[false, true] } else { &[false] };
    let tries: Vec<_> =
        keeps.iter().flat_map(|&keep| rules.iter().map(move |&rule| (rule, keep))).collect();
    let plans = parallel::map(tries, |(rule, keep)| {
        let puts = extend(model, Vec::new(), turns(model, rule, keep));
        (Score::of(model, &puts), puts)
    });
    plans.into_iter().max().map_or_else(Vec::new, |(_, puts)| puts)
}

/// Drops the placements that neither pay nor are needed, and adds what fits without moving any.
pub(crate) fn complete(model: &Model, mut puts: Vec<Put>) -> Vec<Put> {
    let mut uses = model.uses(&puts);
    puts.stable_sort_by_cached_key(|put| model.modes[put.mode].rank_at(put.x));
    puts.retain(|put| {
        let mode = &model.modes[put.mode];
        let is_needed = model.items[mode.item].is_required() && uses[mode.item] == 1;
        let is_kept = is_needed || mode.pays_at(put.x);
        uses[mode.item] -= u32::from(!is_kept);
        is_kept
    });
    let mut turns = turns(model, Rule::Density, false);
    turns.retain(|turn| uses[turn.item] < model.items[turn.item].copies);
    if turns.is_empty() { puts } else { extend(model, puts, turns) }
}

fn extend(model: &Model, puts: Vec<Put>, mut turns: Vec<Turn>) -> Vec<Put> {
    if model.is_flat {
        fill(model, puts, &turns, gaps::Gaps::new(model))
    } else {
        rooms::gather(model, &mut turns);
        fill(model, puts, &turns, rooms::Rooms::new(model))
    }
}

/// With `keep`, all that can stay comes first.
fn turns(model: &Model, rule: Rule, keep: bool) -> Vec<Turn> {
    let mut turns = Vec::new();
    for (item, it) in model.items.iter().enumerate() {
        let key = |mode: &Mode| match rule {
            Rule::Density if mode.gain > 0 => -(mode.gain as f64) / mode.size(),
            Rule::Density => -(mode.rate as f64) / mode.size() + 1.0 / mode.size(),
            Rule::Gain => -(mode.gain as f64),
            Rule::Release => mode.corners.x1 as f64 + 0.5 / (1.0 + mode.rate as f64 / mode.size()),
            Rule::Deadline => mode.span().x2 as f64,
        };
        let key = model.modes_of(item).iter().map(key).fold(f64::INFINITY, f64::min);
        let level = model.modes_of(item).iter().map(|mode| mode.level).min().unwrap_or(1);
        let turn = Turn { item, modes: it.modes.clone(), is_forced: false, class: 1 + level, key };
        let stays = it.modes.clone().filter(|&at| keep && model.modes[at].stays);
        turns.extend(stays.map(|at| Turn {
            modes: at..at + 1,
            class: 0,
            is_forced: it.is_required(),
            ..turn
        }));
        if it.is_required() {
            turns.push(Turn { is_forced: true, class: 1, ..turn.clone() });
        }
        turns.push(turn);
    }
    turns.stable_sort_by(|a, b| a.class.cmp(&b.class).then(a.key.total_cmp(&b.key)));
    turns
}

fn fill(model: &Model, mut puts: Vec<Put>, turns: &[Turn], mut packer: impl Packer) -> Vec<Put> {
    let (mut uses, mut has_stayed) = (model.uses(&puts), vec![false; model.modes.len()]);
    puts.sort_unstable();
    for put in &puts {
        packer.take(put);
        has_stayed[put.mode] = model.modes[put.mode].stays;
    }
    let mut cursors: Vec<usize> = model.spaces.iter().map(|it| it.lanes.start).collect();
    for batch in turns
        .chunk_by(|a, b| a.class.min(2) == b.class.min(2))
        .flat_map(|it| it.chunks(rooms::BATCH))
    {
        packer.prepare(batch);
        for turn in batch {
            let copies =
                if turn.is_forced && turn.class == 1 { 1 } else { model.items[turn.item].copies };
            while uses[turn.item] < copies && puts.len() < model.at_most {
                let is_needed = turn.is_forced && uses[turn.item] == 0;
                let open = turn.modes.clone().filter(|&mode| !has_stayed[mode]);
                let Some(put) = best_put(model, open, is_needed, &cursors, &mut packer) else {
                    break;
                };
                packer.take(&put);
                puts.push(put);
                uses[turn.item] += 1;
                has_stayed[put.mode] = model.modes[put.mode].stays;
                cursors[model.lanes[put.lane].space] = put.lane;
            }
        }
    }
    puts
}

fn best_put(
    model: &Model,
    modes: impl Iterator<Item = usize>,
    is_needed: bool,
    cursors: &[usize],
    packer: &mut impl Packer,
) -> Option<Put> {
    let mut best = None;
    for at in modes {
        let mode = &model.modes[at];
        let rank = |x: i64| {
            let (tier, gain, stays, _) = mode.rank_at(x);
            (tier, gain, stays, -(x + mode.width))
        };
        let Range { start, end } = mode.lanes;
        let from = if end - start > LANES_TRIED { cursors[mode.space] } else { start };
        for lane in (from..end).chain(start..from).take(LANES_TRIED) {
            if best.is_some_and(|(best, _)| rank(mode.corners.x1) <= best) {
                break;
            }
            let Some((x, y)) = packer.first_fit(mode, lane) else { continue };
            if (is_needed || mode.pays_at(x)) && best.is_none_or(|(best, _)| rank(x) > best) {
                best = Some((rank(x), Put { lane, x, y, mode: at }));
                if mode.rate == 0 && !(is_needed && model.is_flat) {
                    break;
                }
            }
        }
    }
    best.map(|(_, put)| put)
}
