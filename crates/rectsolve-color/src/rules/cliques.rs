//! Looks for a large clique around a vertex, where sets or pins make one that no point shows.
//!
//! It adds a vertex that meets all members if there is one, and otherwise swaps in one that meets
//! all but one. A vertex that has left stays out for a few steps.

use rand::{RngExt, rngs::Xoshiro256PlusPlus};
use rectsolve_geom::rank::Graph;

/// Steps for which a vertex stays out, at least.
const TENURE: u64 = 5;
/// A walk ends after this many swaps without growth, and as many more as it has members.
const PATIENCE: usize = 32;

/// The largest clique that walks around `anchors` find in about `work`.
pub(super) fn largest_near(
    graph: &Graph,
    anchors: &[u32],
    work: u64,
    rng: &mut Xoshiro256PlusPlus,
) -> Vec<u32> {
    let (mut met, mut out_until) = (vec![0_usize; graph.len()], vec![0; graph.len()]);
    let (mut best, mut spent, mut step) = (Vec::new(), 0, 0);
    let (mut additions, mut swaps) = (Vec::new(), Vec::new());
    while spent < work && !anchors.is_empty() {
        let anchor = anchors[rng.random_range(0..anchors.len() as u32) as usize];
        let (around, mut clique, mut idle) = (graph.neighbors(anchor), Vec::new(), 0);
        let tally = |met: &mut [usize], member: u32, change: isize| {
            for &other in graph.neighbors(member) {
                met[other as usize] = met[other as usize].wrapping_add_signed(change);
            }
            graph.neighbors(member).len() as u64
        };
        while idle < PATIENCE + clique.len() && (idle == 0 || spent < work) {
            (step, spent) = (step + 1, spent + 2 * around.len() as u64 + 16);
            additions.clear();
            swaps.clear();
            for &other in around.iter().filter(|&&other| out_until[other as usize] < step) {
                match clique.len() - met[other as usize] {
                    0 => additions.push(other),
                    1 => swaps.push(other),
                    _ => {}
                }
            }
            let choices = if additions.is_empty() { &swaps } else { &additions };
            if choices.is_empty() {
                break;
            }
            let next = choices[rng.random_range(0..choices.len() as u32) as usize];
            if additions.is_empty() {
                let apart = clique.iter().position(|&member| !graph.adjacent(member, next));
                let left = clique.swap_remove(apart.expect("it meets all members but one"));
                out_until[left as usize] = step + TENURE + rng.random_range(0..TENURE);
                spent += tally(&mut met, left, -1) + 8 * clique.len() as u64;
            }
            idle = if additions.is_empty() { idle + 1 } else { 0 };
            out_until[next as usize] = u64::MAX;
            spent += tally(&mut met, next, 1);
            clique.push(next);
        }
        for &member in &clique {
            out_until[member as usize] = 0;
            spent += tally(&mut met, member, -1);
        }
        if clique.len() >= best.len() {
            best = [&clique[..], &[anchor]].concat();
        }
    }
    best
}
