//! Finds the points and groups that the fractional solution overloads.

use super::Lp;
use super::peaks::PeakFinder;
use super::row::{Grower, Row};
use crate::instance::Instance;
use crate::vertices::those_where;
use rayon::prelude::*;
use rectsolve_run::Run;

/// A load this far above 1 is more than the iteration's noise.
const OVERLOADED: f32 = 1.0005;
/// A clique is new if it is this much heavier than the heaviest row of one of its members.
const NEW_BY: f32 = 1e-4;
/// The work of a scan, beyond that on the neighbors.
const SCAN_COST: usize = 60;
/// Enough to hide the cost of a task, and little enough to stop promptly.
const WORK_PER_TASK: usize = 1 << 16;

/// New rows: for each vertex of the support, the heaviest overloaded clique on its left side.
/// Also the work done.
pub(super) fn overloaded(instance: &Instance, lp: &Lp, run: &Run<'_>) -> (Vec<Row>, u64) {
    let is_new = |members: &[u32], load: f32| {
        members
            .iter()
            .any(|&v| lp.x[v as usize] > 0.0 && load > lp.heaviest_load[v as usize] + NEW_BY)
    };
    let on_left_side = |(finder, grower): &mut (PeakFinder, Grower), &vertex: &u32| {
        let mut heaviest = None;
        finder.scan(instance, &lp.x, vertex, OVERLOADED, |peak| {
            if heaviest.is_none_or(|(load, _)| peak.load > load) && is_new(peak.members, peak.load)
            {
                heaviest = Some((peak.load, peak.region));
            }
        });
        heaviest.map(|(_, region)| grower.grow(instance, vertex, region, |v| lp.merit(instance, v)))
    };
    let mut support = those_where(instance.len(), |vertex| lp.x[vertex] > 0.0);
    // Where scans are dear, each restart takes a different share of them.
    let shares = (support.len() * instance.neighbor_cost()).div_ceil(scan_allowance(instance));
    if shares > 1 {
        support = support.into_iter().skip(lp.restarts % shares).step_by(shares).collect();
    }
    let task = |tools: &mut (PeakFinder, Grower), vertices: &[u32]| {
        let vertices = if run.should_stop() { &[] } else { vertices };
        vertices.iter().filter_map(|vertex| on_left_side(tools, vertex)).collect::<Vec<Row>>()
    };
    let tasks = support.par_chunks(WORK_PER_TASK.div_ceil(instance.neighbor_cost() + SCAN_COST));
    let mut rows: Vec<Row> = tasks.map_init(Default::default, task).flatten_iter().collect();
    for members in instance.members.iter() {
        let load = members.iter().map(|&vertex| lp.x[vertex as usize]).sum();
        if load > OVERLOADED && is_new(members, load) {
            rows.push(Row::of_group(instance, members[0]));
        }
    }
    (rows, (3 * support.len() * (instance.neighbor_cost() + SCAN_COST)) as u64)
}

/// The most work to spend on the neighbors of the support at one time.
pub(super) fn scan_allowance(instance: &Instance) -> usize {
    (20 << 20) + 1000 * instance.len()
}
