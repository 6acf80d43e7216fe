//! `cargo xtask verify`: checks that the libraries obey each statement of the paper.
//!
//! The checks are slow and literal. They call the libraries only to get the results under test,
//! and do their own geometry in [`slow`].

mod case;
mod colorings;
mod exhaustive;
mod expectation;
mod hierarchy;
mod input;
mod lp;
mod rounding;
mod shrink;
mod slow;
mod snapshot;
mod statement;
mod step1;
mod step2;
mod table;
#[cfg(test)]
mod tests;

use case::Case;
use rayon::prelude::*;
use slow::Scene;
use statement::{Findings, Statement};
use std::io::Write;
use std::num::NonZeroUsize;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::process::ExitCode;
use table::Table;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The same seed checks the same families
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many families to generate
    #[arg(long, default_value = "112", conflicts_with = "input")]
    cases: NonZeroUsize,
    /// Check just the rectangles of this file; a vacuous row is then no failure
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
}

/// Checks that run together, and the statement that takes the blame if they panic.
#[derive(Clone, Copy)]
struct Group(fn(&Case, &Scene) -> Findings, Statement);

const GROUPS: [Group; 5] = [
    Group(colorings::check, Statement::Preconditions),
    Group(hierarchy::check, Statement::Theorem1),
    Group(rounding::check, Statement::HeaviestClass),
    Group(expectation::check, Statement::Expectation),
    Group(lp::check, Statement::Theorem2),
];

impl Group {
    fn check(self, case: &Case) -> Findings {
        let Self(check, blamed) = self;
        panic::catch_unwind(AssertUnwindSafe(|| check(case, &case.scene())))
            .unwrap_or_else(|_| vec![(blamed, Err("a panic, printed above".to_owned()))])
    }

    fn violation(self, case: &Case, of: Statement) -> Option<String> {
        self.check(case).into_iter().filter(|found| found.0 == of).find_map(|found| found.1.err())
    }
}

pub(crate) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let cases = match &args.input {
        Some(path) => input::read(path, args.seed)?,
        None => Case::generate(args.seed, args.cases.get()).collect(),
    };
    let passed = verify(&cases, &GROUPS, args, &mut std::io::stdout())?;
    Ok(if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Prints the table and the smallest violation, and returns whether all is well.
fn verify(
    cases: &[Case],
    groups: &[Group],
    args: &Args,
    out: &mut impl Write,
) -> std::io::Result<bool> {
    let jobs: Vec<(&Case, Group)> =
        cases.iter().flat_map(|case| groups.iter().map(move |&group| (case, group))).collect();
    let results: Vec<Findings> =
        jobs.par_iter().with_max_len(1).map(|(case, group)| group.check(case)).collect();
    let (mut table, mut violations) = (Table::default(), Vec::new());
    for (&(case, group), findings) in jobs.iter().zip(results) {
        for (statement, finding) in findings {
            table.record(statement, &finding);
            violations.extend(finding.err().map(|message| (case, group, statement, message)));
        }
    }
    writeln!(out, "{table}")?;

    let smallest = violations.into_iter().min_by_key(|(case, ..)| case.len());
    if let Some((case, group, statement, message)) = smallest {
        let (place, claim) = statement.title();
        writeln!(out, "FAILED with --seed {}: {place}, {claim}", args.seed)?;
        writeln!(out, "{}, touching {:?}: {message}", case.origin, case.touching)?;
        let small = shrink::shrink(case.clone(), |case| group.violation(case, statement).is_some());
        let message = group.violation(&small, statement).unwrap_or(message);
        write!(out, "\nIt also fails on these {}: {message}\n{}", small.len(), small.instance)?;
        return Ok(false);
    }
    let vacuous = table.vacuous_rows();
    if vacuous > 0 && args.input.is_none() {
        writeln!(out, "FAILED with --seed {}: {vacuous} rows met only vacuous cases.", args.seed)?;
        return Ok(false);
    }
    writeln!(out, "No violation with --seed {}. Families checked: {}.", args.seed, cases.len())?;
    Ok(true)
}
