//! Packs whole components into shards.

use super::components::Components;
use super::shard::Shard;
use crate::instance::Instance;
use crate::search::Search;
use rectsolve_geom::parallel;

/// Small components are packed up to this many vertices, which keeps a shard's LP in cache.
const SHARD_VERTICES: usize = 1 << 14;
/// A component with all but this share of the vertices keeps the rest, which spares a copy.
const NEGLIGIBLE_SHARE: usize = 16;

/// The shards, largest first, so that no thread is left alone with a large one at the end.
pub(super) fn into_shards(instance: Instance, is_preferred: &[bool], seed: u64) -> Vec<Shard> {
    let components = instance.components();
    let largest = components.iter().map(<[u32]>::len).max().unwrap_or(0);
    if instance.len() <= SHARD_VERTICES || instance.len() - largest < largest / NEGLIGIBLE_SHARE {
        return vec![Shard::new(
            instance,
            Components::new(components),
            is_preferred,
            Search::new(seed, 0),
        )];
    }
    let (mut large, small): (Vec<&[u32]>, Vec<&[u32]>) =
        components.iter().partition(|c| c.len() >= SHARD_VERTICES);
    large.sort_by_key(|component| std::cmp::Reverse(component.len()));
    let mut packs: Vec<&[&[u32]]> = large.chunks(1).collect();
    let (mut first, mut size) = (0, 0);
    for (at, component) in small.iter().enumerate() {
        size += component.len();
        if size >= SHARD_VERTICES || at + 1 == small.len() {
            packs.push(&small[first..=at]);
            (first, size) = (at + 1, 0);
        }
    }
    let shard = |(number, pack): (usize, &[&[u32]])| {
        let (vertices, components) = Components::of(pack.iter().copied());
        Shard::new(
            instance.subset(&vertices),
            components,
            is_preferred,
            Search::new(seed, number as u64),
        )
    };
    parallel::map(packs.into_iter().enumerate(), shard)
}
