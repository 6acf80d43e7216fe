//! The best of two plans: partition crossover.
//!
//! Where the plans differ, placements that overlap or share an item form clusters. Each cluster
//! can be taken from either plan, whatever is done with the others.

use crate::model::{Model, Put, Score, leader};
use std::collections::BTreeMap;

/// The comparisons for each placement after which the better plan is taken whole.
const PATIENCE: usize = 256;

/// A plan that scores no less than either.
pub(crate) fn merge(model: &Model, a: Vec<Put>, b: Vec<Put>) -> Vec<Put> {
    let (mut best, mut other) =
        if Score::of(model, &a) >= Score::of(model, &b) { (a, b) } else { (b, a) };
    best.sort_unstable();
    other.sort_unstable();
    // Each with 1 if only the other plan has it, and -1 if only the best has.
    let only = |own: &[Put], not: &[Put], sign: i8| -> Vec<(Put, i8)> {
        own.iter().filter(|it| not.binary_search(it).is_err()).map(|&it| (it, sign)).collect()
    };
    let mut differing = [only(&best, &other, -1), only(&other, &best, 1)].concat();
    differing.sort();
    let Some(clusters) = clusters(model, &differing) else { return best };

    let (mut uses, mut count) = (model.uses(&best), best.len() as i64);
    let (mut dropped, mut added) = (Vec::new(), Vec::new());
    for cluster in clusters.chunk_by(|a, b| a.0 == b.0) {
        let members = || cluster.iter().map(|&(_, at)| differing[at]);
        let mut change = BTreeMap::<usize, i128>::new();
        for (put, sign) in members() {
            let (mode, sign) = (&model.modes[put.mode], i128::from(sign));
            let before = uses[mode.item];
            uses[mode.item] = before.wrapping_add_signed(sign as i32);
            let placed = i128::from(uses[mode.item] > 0) - i128::from(before > 0);
            for (level, amount) in [
                (0, placed * model.items[mode.item].urgency),
                (mode.level, sign * mode.gain_at(put.x)),
                (model.tiers + 1, sign * i128::from(mode.stays)),
                (model.tiers + 2, -sign * i128::from(put.x)),
            ] {
                *change.entry(level).or_default() += amount;
            }
        }
        let more: i64 = members().map(|(_, sign)| i64::from(sign)).sum();
        let is_better = change.values().find(|&&it| it != 0).is_some_and(|&it| it > 0);
        if is_better && (count + more) as usize <= model.at_most {
            count += more;
            members()
                .for_each(|(put, sign)| if sign > 0 { &mut added } else { &mut dropped }.push(put));
        }
    }
    dropped.sort_unstable();
    best.retain(|put| dropped.binary_search(put).is_err());
    best.append(&mut added);
    best
}

/// The cluster and the position of each of `puts`, which are sorted, in order of cluster.
fn clusters(model: &Model, puts: &[(Put, i8)]) -> Option<Vec<(usize, usize)>> {
    let mut leaders: Vec<usize> = (0..puts.len()).collect();
    let mut join = |a: usize, b: usize| {
        let [a, b] = [a, b].map(|it| leader(&mut leaders, it));
        leaders[a.max(b)] = a.min(b);
    };
    let (mut firsts, mut patience) = (vec![None; model.items.len()], PATIENCE * puts.len());
    for (at, (put, _)) in puts.iter().enumerate() {
        join(at, *firsts[model.modes[put.mode].item].get_or_insert(at));
        let area = model.area(put);
        let ahead =
            puts[at + 1..].iter().take_while(|(it, _)| it.lane == put.lane && it.x < area.x2);
        for (offset, (next, _)) in ahead.enumerate() {
            patience = patience.checked_sub(1)?;
            if model.area(next).meets(&area) {
                join(at, at + 1 + offset);
            }
        }
    }
    let mut clusters: Vec<_> = (0..puts.len()).map(|at| (leader(&mut leaders, at), at)).collect();
    clusters.sort_unstable();
    Some(clusters)
}
