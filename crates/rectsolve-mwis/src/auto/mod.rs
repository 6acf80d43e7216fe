//! The practical algorithm: reductions, the LP with cuts, and local search, in rounds.
//!
//! Whole components are packed into shards, which never interact. Every step is a fixed amount of
//! counted work, so a run is the same on any number of threads; a time limit only decides where
//! that one sequence of steps is cut off.

mod shard;

use crate::answer::{Answer, certified_prices};
use crate::greedy::{complete, flagged};
use crate::instance::{Boxes, Instance};
use crate::scale::{Scale, Ticks, estimate};
use crate::search::Search;
use crate::{dominance, paper, tune};
use rayon::prelude::*;
use rectsolve_check::Problem;
use rectsolve_geom::rank::Lists;
use rectsolve_run::{Effort, Run};
use shard::Shard;

/// Components are packed up to this many vertices, which keeps a shard's LP in cache.
const SHARD_VERTICES: usize = 1 << 14;

pub(crate) fn select(
    problem: &Problem<'_>,
    free: &[u32],
    is_preferred: &[bool],
    scale: &Scale,
    run: &Run<'_>,
) -> Answer {
    let t0 = std::time::Instant::now();
    let boxes = Boxes::new(problem, free, scale);
    let instance = Instance::new(dominance::thin_piles(&boxes, run).unwrap_or(boxes));
    if tune("LOG", 0.0) > 0.0 {
        eprintln!("graph {:.2?}", t0.elapsed());
    }
    let mut shards = split(instance, is_preferred, run);
    let report = |shards: &[Shard], what: &str| {
        let total = |of: fn(&Shard) -> Ticks| scale.total(shards.par_iter().map(of).sum());
        run.report(total(Shard::value), total(Shard::bound));
        if tune("LOG", 0.0) > 0.0 {
            eprintln!(
                "{what} {:.2?} work {:.2} value {} bound {} open {}",
                t0.elapsed(),
                shards.iter().map(Shard::work).sum::<u64>() as f64 / 1e9,
                total(Shard::value),
                total(Shard::bound),
                shards.iter().map(|s| flagged(&s.open()).count()).sum::<usize>()
            );
        }
    };
    report(&shards, "greedy");

    let fast = run.effort == Effort::Fast && run.remaining().is_none();
    shards.par_iter_mut().with_max_len(1).for_each(|shard| {
        if !fast {
            shard.prove(
                (tune("PROVE", 3000.0) as usize * shard.instance.len()) as u64 + 20_000_000,
                scale,
                run,
            );
        }
    });
    report(&shards, "prove");
    shards.par_iter_mut().with_max_len(1).for_each(|shard| {
        shard.relax(
            if fast { tune("FERR", 0.05) } else { tune("ERR", 0.01) }.into(),
            if fast { 7 } else { 30 },
            scale,
            run,
        );
        shard.round_off(run);
    });
    report(&shards, "first");
    let count: usize = shards.iter().map(|shard| shard.instance.len()).sum();
    let budget = match run.effort {
        _ if run.remaining().is_some() => u64::MAX,
        Effort::Fast => 0,
        Effort::Thorough => 20_000_000_000 + 100_000 * count as u64,
        _ => 2_000_000_000 + 10_000 * count as u64,
    };
    for round in 1_u64.. {
        if shards.par_iter().all(Shard::is_solved)
            || shards.iter().map(Shard::work).sum::<u64>() >= budget
            || run.should_stop()
        {
            break;
        }
        shards.par_iter_mut().with_max_len(1).filter(|shard| !shard.is_solved()).for_each(
            |shard| {
                let open = flagged(&shard.open()).count() as u64;
                let work = open * (tune("RW", 3000.0) as u64) * round.min(8);
                shard.improve(work, scale, run);
                if round.is_power_of_two() && round > 1 {
                    shard.prove(
                        (work as f32 * round as f32 * tune("PSHARE", 0.05)) as u64,
                        scale,
                        run,
                    );
                }
            },
        );
        report(&shards, "round");
    }
    shards
        .par_iter_mut()
        .for_each(|shard| shard.relax(0.004, if fast { 0 } else { 40 }, scale, run));
    report(&shards, "cert");

    let answers: Vec<Answer> = (shards.into_par_iter())
        .map(|mut shard| {
            complete(&shard.instance, &mut shard.chosen);
            let (dual, rows) = (shard.take_dual(), &shard.instance.boxes.rows);
            Answer {
                rows: flagged(&shard.chosen).map(|vertex| rows[vertex as usize]).collect(),
                bound: shard.bound(),
                prices: certified_prices(problem, scale, rows, &dual),
                certified: dual.bound(),
            }
        })
        .collect();
    let mut answer = Answer::default();
    for part in answers {
        answer.rows.extend(part.rows);
        answer.prices.extend(part.prices);
        answer.bound += part.bound.min(part.certified);
        answer.certified += part.certified;
    }
    keep_guarantee(problem, free, scale, answer, run)
}

/// Runs the paper's algorithm unless the bound already shows that its guarantee is met.
fn keep_guarantee(
    problem: &Problem<'_>,
    free: &[u32],
    scale: &Scale,
    answer: Answer,
    run: &Run<'_>,
) -> Answer {
    let value = |rows: &[u32]| -> Ticks {
        rows.iter().map(|&row| scale.ticks(problem.weights()[row as usize])).sum()
    };
    let promised =
        paper::guaranteed_share(problem.family().len()) * f64::from(estimate(answer.bound));
    if problem.has_groups()
        || f64::from(estimate(value(&answer.rows))) >= promised
        || run.should_stop()
    {
        return answer;
    }
    match paper::select(problem, free, scale, run) {
        Ok(papers) if value(&papers.rows) > value(&answer.rows) => {
            Answer { rows: crate::prefer::fill(problem, free, papers.rows, scale), ..answer }
        }
        _ => answer,
    }
}

fn split(instance: Instance, is_preferred: &[bool], run: &Run<'_>) -> Vec<Shard> {
    let components = instance.components();
    let mut packs: Vec<Vec<&[u32]>> = vec![Vec::new()];
    let mut size = 0;
    for vertices in components.iter() {
        if vertices.len() >= SHARD_VERTICES {
            packs.insert(0, vec![vertices]);
        } else {
            if size >= SHARD_VERTICES {
                packs.push(Vec::new());
                size = 0;
            }
            packs.last_mut().expect("starts with one").push(vertices);
            size += vertices.len();
        }
    }
    packs.retain(|pack| !pack.is_empty());
    if packs.len() <= 1 {
        return vec![Shard::new(instance, components, is_preferred, Search::new(run.seed, 0))];
    }
    // The largest first, so that no thread is left alone with it at the end.
    packs.sort_by_key(|pack| std::cmp::Reverse(pack[0].len()));
    let shard = |(number, pack): (usize, Vec<&[u32]>)| {
        let mut vertices = pack.concat();
        vertices.par_sort_unstable();
        let mut own = Lists::default();
        match pack[..] {
            [_] => own.push(0..vertices.len() as u32),
            _ => pack.iter().for_each(|old| {
                own.push(old.iter().map(|v| vertices.partition_point(|u| u < v) as u32))
            }),
        }
        Shard::new(
            instance.subset(&vertices),
            own,
            is_preferred,
            Search::new(run.seed, number as u64),
        )
    };
    packs.into_par_iter().with_max_len(1).enumerate().map(shard).collect()
}
