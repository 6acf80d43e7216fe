//! Runs every entrant on every instance, and reports.

use super::args::Args;
use super::instance::{Stage, Staged};
use super::process::{CRASHED, Watched, watch};
use super::record::{self, Contest, Machine, Record, Run};
use super::scenarios::StagedScenario;
use super::solver::{Entrant, Job, name};
use super::source::{Source, expand_folders};
use super::{plot, table, worker};
use anyhow::{Context, Result, bail, ensure};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

/// Fails if rectsolve crashed, and stops at an invalid answer or a false bound.
pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let is_dev_build = std::env::current_exe()?.parent().is_some_and(|it| it.ends_with("debug"));
    if is_dev_build && args.load.is_empty() {
        return run_in_release_build();
    }
    let record = if args.load.is_empty() { measure(args)? } else { load(&args.load)? };
    print!("{}", table::render(&record, &args.quality));
    save(args, &record)?;
    let mut runs = record.contests.iter().flat_map(|contest| &contest.runs);
    let crashed =
        runs.any(|run| !run.entrant.solver.is_peer() && run.failure.as_deref() == Some(CRASHED));
    Ok(if crashed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// The alias builds for debugging, so that the other tasks can share the tests' build.
fn run_in_release_build() -> Result<ExitCode> {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--manifest-path"]).arg(manifest).arg("--");
    let status = cargo.args(std::env::args_os().skip(1)).status().context("cannot run cargo")?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn measure(args: &Args) -> Result<Record> {
    let mut record = Record { machine: Machine::this(), contests: Vec::new() };
    for source in expand_folders(&args.sources)? {
        let staged: Box<dyn Stage> = match source {
            Source::Scenario { scenario, count, seed } => {
                Box::new(StagedScenario::new(scenario, count, seed)?)
            }
            _ => Box::new(Staged::new(&source).with_context(|| format!("cannot read {source}"))?),
        };
        for &job in &args.job {
            let mut runs = Vec::new();
            for entrant in args.entrants(job).into_iter().filter(|it| staged.suits(job, it.solver))
            {
                for seed in 0..if entrant.solver.uses_seed() { args.seeds } else { 1 } {
                    let title = format!("{source}, {}, {entrant}, seed {seed}", name(job));
                    let run =
                        run_once(args, &*staged, job, entrant, seed).context(title.clone())?;
                    match (run.value.zip(run.seconds), &run.failure) {
                        (Some((value, seconds)), _) => {
                            eprintln!(
                                "{title}: {} in {}",
                                table::number(value),
                                table::duration(seconds)
                            );
                        }
                        (None, failure) => {
                            eprintln!("{title}: {}", failure.as_deref().unwrap_or_default())
                        }
                    }
                    runs.push(run);
                }
            }
            let contest = Contest { instance: source.name(), rectangles: staged.len(), job, runs };
            if let Some(run) = contest.false_bound() {
                bail!("{source}, {}, seed {}: an answer beats its bound", run.entrant, run.seed);
            }
            if !contest.runs.is_empty() {
                record.contests.push(contest);
            }
            // An interrupted benchmark keeps what it has measured.
            save(args, &record)?;
        }
    }
    Ok(record)
}

fn run_once(args: &Args, staged: &dyn Stage, job: Job, entrant: Entrant, seed: u32) -> Result<Run> {
    let Entrant { solver, time_limit, threads, .. } = entrant;
    let watched = if !solver.is_peer() {
        let task = worker::Task { folder: staged.folder().to_owned(), job, entrant, seed };
        let mut command = Command::new(std::env::current_exe()?);
        command.arg("bench-worker").arg(serde_json::to_string(&task)?);
        watch(&mut command, time_limit, args.patience)?
    } else if staged.write_model_for(solver)? {
        let mut command = Command::new(&args.python);
        command.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("src/bench/peers.py"));
        command.args([name(solver), name(job)]).arg(staged.folder());
        command.args([
            time_limit.unwrap_or(args.patience).to_string(),
            threads.to_string(),
            seed.to_string(),
        ]);
        watch(&mut command, time_limit, args.patience)?
    } else {
        Watched::failed("its graph or cliques are too large to write out")
    };

    let Watched { version, progress, finish, peak_bytes } = watched;
    let value = finish.as_ref().ok().map(|finish| staged.value_of(job, &finish.answer));
    let value = value.transpose().context("the answer is invalid")?;
    let (seconds, bound) =
        finish.as_ref().map_or((None, None), |finish| (Some(finish.seconds), finish.bound));
    let trace = record::trace(job, progress, seconds.zip(value));
    Ok(Run {
        entrant,
        seed,
        version,
        value,
        bound,
        seconds,
        peak_bytes,
        failure: finish.err(),
        trace,
    })
}

fn load(paths: &[PathBuf]) -> Result<Record> {
    let read =
        |path: &PathBuf| -> Result<Record> { Ok(serde_json::from_slice(&std::fs::read(path)?)?) };
    let mut merged: Option<Record> = None;
    for path in paths {
        let Record { machine, contests } =
            read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let processor = (machine.processor.clone(), machine.cores);
        let merged = merged.get_or_insert(Record { machine, contests: Vec::new() });
        let first = (merged.machine.processor.clone(), merged.machine.cores);
        ensure!(processor == first, "{} was measured on another kind of machine", path.display());
        contests.into_iter().for_each(|contest| merged.add(contest));
    }
    merged.context("there is no file to load")
}

fn save(args: &Args, record: &Record) -> Result<()> {
    let write = |path: &Path, text: String| {
        std::fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
    };
    if let Some(path) = &args.json {
        write(path, serde_json::to_string(record)? + "\n")?;
    }
    if let Some(path) = &args.plot {
        write(path, plot::render(&record.contests)?)?;
    }
    Ok(())
}
