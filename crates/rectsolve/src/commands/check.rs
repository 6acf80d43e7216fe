//! `rectsolve check`.

use crate::args::{Invocation, Paths};
use crate::output::Outputs;
use crate::progress::Terminal;
use crate::{input, message, process};
use anyhow::{Context, Result};
use rectsolve_job::{Certificate, Files, Job, Wording};
use std::path::Path;
use std::time::Instant;

/// `start` is when the process began.
pub(crate) fn run(call: &Invocation, start: Instant) -> Result<()> {
    let Invocation { settings, paths, args, .. } = call;
    process::start_threads(settings)?;
    // The job's own flags can be passed again, and `--prefer` may name what is now its answer.
    let inputs = paths.all_but(&["prefer"]);
    input::refuse_two_from_standard_input(&inputs)?;
    let verdict = (!args.quiet).then_some(Path::new("-"));
    let mut outputs = Outputs::plan(verdict, &[args.report.as_deref()], &inputs)?;

    let certificate = paths.get("certificate").map(|_| read_certificate(paths)).transpose()?;
    let document = paths.document(settings)?;
    let terminal = Terminal::new(paths, args.quiet);
    let job = Job::to_check(&document, settings, certificate.as_ref(), &terminal)?;
    paths.check_new_columns(&document, &job.added_columns())?;
    let answer = paths.answer(&document, &job)?.context("there is no answer to check")?;
    let earlier = paths.earlier(&document, &job)?;
    let mut attachments = paths.attachments(settings, &terminal)?;
    attachments.prefer = earlier.as_ref().map(|answer| answer.rows());
    let report = job.check(&answer.rows(), attachments)?;

    process::write_report(&mut outputs, args.report.as_deref(), &report, start)?;
    if !args.quiet {
        // The verdict is this command's output, unless the report has taken its place.
        if args.report.as_deref().is_some_and(Outputs::is_standard_output) {
            message::plain(report);
        } else {
            outputs.write(Path::new("-"), |out| writeln!(out, "{report}"))?;
        }
    }
    outputs.commit()
}

fn read_certificate(paths: &Paths) -> Result<Certificate> {
    let bytes = paths.bytes("certificate")?;
    let parsed = if bytes.starts_with(b"\x1f\x8b") {
        serde_json::from_reader(std::io::BufReader::new(flate2::bufread::GzDecoder::new(&*bytes)))
    } else {
        serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes))
    };
    parsed.with_context(|| format!("{}: malformed certificate", paths.data("certificate")))
}
