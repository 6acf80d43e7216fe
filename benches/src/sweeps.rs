//! The geometry that every solver stands on.

use crate::{Input, time};
use criterion::Criterion;
use rectsolve_geom::Family;
use xtask::families::Shape::{Crossing, Heap, Labels, Uniform};

pub(crate) fn run(c: &mut Criterion) {
    // These never list pairs, so a heap should cost no more than sparse input.
    let any_depth = (&[Uniform, Heap][..], &[2_000, 20_000, 200_000][..]);
    time(c, "sweeps/ranks", any_depth, Input::itself, |input| {
        Family::new(input.family.rects()).unwrap().ranks().len()
    });
    time(c, "sweeps/max_clique", any_depth, Input::itself, |input| input.family.max_clique());
    time(c, "sweeps/heaviest_clique", any_depth, Input::itself, |input| {
        input.family.heaviest_clique(&input.weights).unwrap()
    });
    time(c, "sweeps/components", any_depth, Input::itself, |input| input.family.components());

    let listable = (&[Crossing, Labels][..], &[2_000, 20_000][..]);
    time(c, "sweeps/pairs", listable, Input::itself, |input| input.family.pairs());
    time(c, "sweeps/maximal_cliques", listable, Input::itself, |input| {
        input.family.maximal_cliques()
    });
}
