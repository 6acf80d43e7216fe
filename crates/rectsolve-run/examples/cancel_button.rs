//! Options for an interactive program: they show progress, and stop once a button sets a flag.

use rectsolve_run::Options;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

fn interactive(cancelled: &AtomicBool) -> Options<'_> {
    Options::default().with_time_limit(Duration::from_secs(30)).with_progress(|progress| {
        eprintln!(
            "{:.1?}: {} against a bound of {}",
            progress.elapsed, progress.value, progress.bound
        );
        if cancelled.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })
}

fn main() {
    let cancelled = AtomicBool::new(false);
    println!("pass these to select_with, color_with or label_with: {:#?}", interactive(&cancelled));
}
