//! The decomposition and each coloring.

use crate::{Input, time};
use criterion::Criterion;
use rectsolve_color::paper::{self, Decomposition, Point};
use rectsolve_color::{ColoringProblem, ColoringProblemBuilder, color_problem};
use rectsolve_color::{Effort, Family, Options, Rect, check_coloring, color_with};
use xtask::families::Shape::{Crossing, Labels, Pile, Uniform, Vertical};

const SIZES: &[usize] = &[2_000, 20_000];

pub(crate) fn run(c: &mut Criterion) {
    // Only a staggered pile reaches step 2 of Theorem 1. All of its pairs conflict.
    for cases in [(&[Crossing, Labels][..], SIZES), (&[Pile], &[256, 2_048])] {
        time(c, "color/decomposition", cases, Input::itself, |input| {
            Decomposition::new(&input.family)
        });
        time(c, "color/hierarchical", cases, Input::itself, |input| {
            paper::color_hierarchical(&input.family)
        });
    }
    time(c, "color/asplund_grunbaum", (&[Crossing], SIZES), Input::itself, |input| {
        paper::color_asplund_grunbaum(&input.family)
    });
    time(c, "color/vertical", (&[Vertical], SIZES), Input::itself, |input| {
        paper::color_vertical(&input.family).unwrap()
    });
    time(c, "color/crossing_or_nested", (&[Crossing], &[500, 2_000]), lattice, |family| {
        paper::color_crossing_or_nested(family).unwrap()
    });
    time(c, "color/without_crossings", (&[Uniform], SIZES), squares, |family| {
        paper::color_without_crossings(family).unwrap()
    });
    let with_corners = |input| {
        let family = squares(input);
        let corners: Vec<_> = family.rects().iter().map(|r| [Point::new(r.x1, r.y1)]).collect();
        (family, corners)
    };
    time(c, "color/sparse", (&[Uniform], SIZES), with_corners, |(family, corners)| {
        paper::color_sparse(family, corners).unwrap()
    });

    let auto = |input: &Input, effort| {
        color_with(&input.family, Options::default().with_effort(effort)).unwrap()
    };
    let cases = (&[Crossing, Labels][..], SIZES);
    time(c, "color/fast", cases, Input::itself, |input| auto(input, Effort::Fast));
    time(c, "color/default", cases, Input::itself, |input| auto(input, Effort::Default));

    let under = |rules: ColoringProblemBuilder<'_>| {
        color_problem(&rules.build().unwrap(), Options::default().with_effort(Effort::Fast))
            .unwrap()
    };
    time(c, "color/keep_order", (&[Uniform], &[20_000, 1_000_000]), Input::itself, |input| {
        under(ColoringProblem::builder(&input.family).with_keep_order(true))
    });
    // One box in a hundred is new.
    let with_earlier = |input: Input| {
        let earlier = auto(&input, Effort::Fast);
        let known = |(at, &color): (usize, &u32)| (at % 100 > 0).then_some(color);
        (Vec::from_iter(earlier.colors().iter().enumerate().map(known)), input)
    };
    time(c, "color/prefer", cases, with_earlier, |(earlier, input)| {
        under(ColoringProblem::builder(&input.family).with_earlier(&earlier[..]))
    });

    let solved = |input| (auto(&input, Effort::Fast), input);
    time(c, "check/color", (&[Uniform], &[20_000, 200_000]), solved, |(coloring, input)| {
        check_coloring(&input.family, coloring.colors(), coloring.certificate()).unwrap()
    });
}

/// Equal squares never cross.
fn squares(input: Input) -> Family {
    let square = |rect: &Rect| [rect.x1, rect.y1, rect.x1 + 100.0, rect.y1 + 100.0];
    Family::new(input.family.rects().iter().map(square)).unwrap()
}

/// Each box becomes a bar across the whole plane, in its longer direction and at its own offset.
fn lattice(input: Input) -> Family {
    let end = input.family.len() as f64;
    let bar = |(index, rect): (usize, &Rect)| {
        let (low, high) = (index as f64, index as f64 + 0.5);
        let lying = rect.x2 - rect.x1 > rect.y2 - rect.y1;
        if lying { [-1.0, low, end, high] } else { [low, -1.0, high, end] }
    };
    Family::new(input.family.rects().iter().enumerate().map(bar)).unwrap()
}
