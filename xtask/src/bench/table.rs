//! The results as a Markdown table, with a row for each entrant of each contest.

use super::record::{Contest, Machine, Record, Run};
use super::solver::name;
use std::collections::BTreeSet;

/// Instance, job and solver. The other columns are numbers, and align to the right.
const TEXT_COLUMNS: usize = 3;
const NOTHING: &str = "–";

/// The table, the failures, and the machine. `percents` are the qualities whose times it shows.
pub(super) fn render(record: &Record, percents: &[f64]) -> String {
    let titles = "Instance,Job,Solver,Threads,Value,Quality,Worst seed,Proved gap,Time,Peak memory";
    let mut header: Vec<String> = titles.split(',').map(String::from).collect();
    header.extend(percents.iter().map(|percent| format!("To {percent}%")));
    let mut rows = vec![header];
    let (mut failures, mut versions) = (String::new(), BTreeSet::new());
    for contest in &record.contests {
        for (entrant, runs) in contest.by_entrant() {
            let instance = contest.instance.replace('|', "\\|");
            let mut row = vec![instance, name(contest.job), entrant.to_string()];
            row.push(entrant.threads.to_string());
            row.extend(figures(contest, &runs, percents));
            rows.push(row);
        }
        for Run { entrant, seed, failure, version, .. } in &contest.runs {
            versions.extend(version.as_deref());
            if let Some(failure) = failure {
                let (instance, job) = (&contest.instance, name(contest.job));
                failures += &format!("- {instance}, {job}, {entrant}, seed {seed}: {failure}\n");
            }
        }
    }
    let Machine { processor, cores, system, rustc, revision } = &record.machine;
    let system = format!("{cores} cores, {system}");
    let revision = revision.as_ref().map(|revision| format!("revision {revision}"));
    let facts = [processor.as_deref(), Some(&system), rustc.as_deref(), revision.as_deref()];
    let facts: Vec<&str> = facts.into_iter().flatten().chain(versions).collect();
    let gap = if failures.is_empty() { "" } else { "\n" };
    format!("{}\n{failures}{gap}{}\n", aligned(&rows), facts.join("; "))
}

/// Each figure is the median over the seeds, or of two the worse. A missing one counts as worst.
fn figures(contest: &Contest, runs: &[&Run], percents: &[f64]) -> Vec<String> {
    let sorted = |cost: &dyn Fn(&Run) -> Option<f64>| {
        let mut costs: Vec<f64> =
            runs.iter().map(|run| cost(run).unwrap_or(f64::INFINITY)).collect();
        costs.sort_by(f64::total_cmp);
        costs
    };
    let median = |cost: &dyn Fn(&Run) -> Option<f64>| sorted(cost)[runs.len() / 2];
    let cell = |cost: f64, show: &dyn Fn(f64) -> String| {
        if cost.is_finite() { show(cost) } else { NOTHING.to_owned() }
    };

    let sign = if contest.job.wants_more() { -1.0 } else { 1.0 };
    let costs = sorted(&|run| Some(sign * run.trace.last()?.1));
    let quality = |cost: f64| {
        let share = contest.best().map_or(1.0, |best| contest.job.quality(sign * cost, best));
        // Rounded down, so that 100% is never a near miss.
        format!("{:.3}%", (share * 1e5 + 1e-9).floor() / 1e3)
    };
    let gap = |run: &Run| {
        let (value, bound) = (run.value?, run.bound?);
        Some(if value == bound {
            0.0
        } else {
            (bound - value).abs() / bound.abs().max(value.abs())
        })
    };
    let mut cells = vec![
        cell(costs[runs.len() / 2], &|cost| number(sign * cost)),
        cell(costs[runs.len() / 2], &quality),
        cell(costs[runs.len() - 1], &quality),
        cell(median(&gap), &|gap| {
            if gap == 0.0 { "optimal".into() } else { format!("{:.3}%", 100.0 * gap) }
        }),
        cell(median(&|run| run.seconds), &duration),
        cell(median(&|run| Some(run.peak_bytes? as f64)), &|bytes| {
            format!("{:.0} MB", bytes / 1e6)
        }),
    ];
    let time_to = |percent: &f64| median(&|run| contest.time_to(run, percent / 100.0));
    cells.extend(percents.iter().map(|percent| cell(time_to(percent), &duration)));
    cells
}

/// To ten significant digits, which hides the noise of summing decimals.
pub(super) fn number(value: f64) -> String {
    format!("{:.9e}", value + 0.0).parse().unwrap_or(value).to_string()
}

pub(super) fn duration(seconds: f64) -> String {
    if seconds < 0.1 { format!("{:.1} ms", 1e3 * seconds) } else { format!("{seconds:.2} s") }
}

/// The first row is the header.
fn aligned(rows: &[Vec<String>]) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let rule = widths.iter().enumerate().map(|(column, &width)| {
        "-".repeat(width - 1) + if column < TEXT_COLUMNS { "-" } else { ":" }
    });
    let rule: Vec<String> = rule.collect();
    let mut text = String::new();
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
            text += &if column < TEXT_COLUMNS {
                format!("| {cell:<width$} ")
            } else {
                format!("| {cell:>width$} ")
            };
        }
        text += "|\n";
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::record::tests::sample;

    #[test]
    fn figures_are_the_worse_median() {
        let contest = sample();
        let row = |(_, runs): &(_, Vec<&Run>)| figures(&contest, runs, &[99.0, 100.0]).join("|");
        let rows: Vec<String> = contest.by_entrant().iter().map(row).collect();
        assert_eq!(
            rows,
            [
                "995|99.500%|99.500%|0.500%|2.00 s|5 MB|0.50 s|–",
                "800|80.000%|80.000%|–|10.0 ms|5 MB|–|–",
                "991|99.100%|99.100%|–|–|5 MB|7.00 s|–",
            ]
        );
    }

    #[test]
    fn a_saved_record_renders_the_same_with_its_failures() {
        let record = Record { machine: Machine::this(), contests: vec![sample()] };
        let text = render(&record, &[99.0]);
        assert!(text.contains("highs, seed 0: ended after 9 s") && text.contains(r"| a<b\|c "));
        let saved = serde_json::to_string(&record).unwrap();
        assert_eq!(render(&serde_json::from_str(&saved).unwrap(), &[99.0]), text);
    }
}
