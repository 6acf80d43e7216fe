//! The clique LP, its roundings, and the search.

use crate::{Input, time};
use criterion::Criterion;
use rectsolve_mwis::paper::{clique_lp, round_derandomized, round_randomized};
use rectsolve_mwis::{Effort, Options, Problem, Selection, check_selection, greedy, select_with};
use xtask::families::Shape::{Crossing, Labels, Pile, Uniform};

pub(crate) fn run(c: &mut Criterion) {
    let cases = (&[Uniform, Crossing, Labels][..], &[2_000, 20_000][..]);
    time(c, "select/greedy", cases, Input::itself, |input| greedy(&problem(input)));
    time(c, "select/clique_lp", cases, Input::itself, |input| {
        clique_lp(&input.family, &input.weights).unwrap()
    });
    roundings(c);

    // A renderer's frame, from the raw boxes.
    time(c, "select/fast", (&[Labels], &[1_000, 10_000, 100_000]), Input::itself, |input| {
        let family = rectsolve_mwis::Family::new(input.family.rects()).unwrap();
        solve(&Input { family, weights: input.weights.clone() }, Effort::Fast)
    });
    // Reductions settle uniform input. The others spend their budget on search.
    time(c, "select/default", (&[Uniform], &[2_000, 20_000]), Input::itself, |input| {
        solve(input, Effort::Default)
    });
    time(c, "select/default", (&[Crossing, Labels], &[500, 2_000]), Input::itself, |input| {
        solve(input, Effort::Default)
    });

    let solved = |input| (solve(&input, Effort::Fast), input);
    time(c, "check/select", (&[Uniform], &[20_000, 200_000]), solved, |(selection, input)| {
        check_selection(&problem(input), selection.chosen(), selection.certificate()).unwrap()
    });
}

fn roundings(c: &mut Criterion) {
    let cases = (&[Crossing][..], &[2_000, 20_000][..]);
    let optimum =
        |input: Input| (clique_lp(&input.family, &input.weights).unwrap().x().to_vec(), input);
    let derandomized = |(x, input): &(Vec<f64>, Input)| {
        round_derandomized(&input.family, &input.weights, x).unwrap().copies().len()
    };
    time(c, "select/round_randomized", cases, optimum, |(x, input)| {
        round_randomized(&input.family, &input.weights, x, 0).unwrap().copies().len()
    });
    time(c, "select/round_derandomized", cases, optimum, derandomized);
    time(c, "select/round_and_color", cases, optimum, |(x, input)| {
        round_derandomized(&input.family, &input.weights, x).unwrap().heaviest_class()
    });

    // Only a clique of many tiny values needs the dynamic program, and LP optima seldom have one.
    let thin = |input: Input| (vec![0.99 / input.weights.len() as f64; input.weights.len()], input);
    time(c, "select/round_derandomized", (&[Pile], &[256, 1_024]), thin, derandomized);
}

fn problem(input: &Input) -> Problem<'_> {
    Problem::new(&input.family, &input.weights).unwrap()
}

fn solve(input: &Input, effort: Effort) -> Selection {
    select_with(&problem(input), Options::default().with_effort(effort)).unwrap()
}
