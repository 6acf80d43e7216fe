//! Finds the points and groups that the fractional solution overloads.

use super::Lp;
use super::peaks::PeakFinder;
use super::row::{Grower, Row};
use crate::instance::{Instance, those_where};
use rayon::prelude::*;

/// A load this far above 1 is more than the iteration's noise.
const OVERLOADED: f32 = 1.0005;
/// A clique is new if it is this much heavier than the heaviest row of one of its members.
const NEW_BY: f32 = 1e-4;

/// New rows: for each vertex of the support, the heaviest overloaded clique on its left side.
pub(super) fn overloaded(instance: &Instance, lp: &Lp) -> Vec<Row> {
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
    let support = those_where(instance.len(), |vertex| lp.x[vertex] > 0.0);
    let points = support.par_iter().with_min_len(512).map_init(Default::default, on_left_side);
    let mut rows: Vec<Row> = points.flatten_iter().collect();
    for members in instance.members.iter() {
        let load = members.iter().map(|&vertex| lp.x[vertex as usize]).sum();
        if load > OVERLOADED && is_new(members, load) {
            rows.push(Row::of_group(instance, members[0]));
        }
    }
    rows
}
