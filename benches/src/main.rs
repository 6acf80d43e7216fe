//! Times each algorithm on seeded families of several sizes. No run has a time limit, so each does
//! the same work every time.

mod color;
mod files;
mod scenarios;
mod select;
mod sweeps;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use rectsolve_geom::{Family, Rect};
use std::time::Duration;
use xtask::families::Shape;

/// Short, so that all the benchmarks together take a few minutes.
const WARM_UP: Duration = Duration::from_millis(300);
const MEASUREMENT: Duration = Duration::from_millis(1500);
/// Criterion's least, since the largest cases take about a second each.
const SAMPLES: usize = 10;
const SEED: u64 = 0;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(WARM_UP)
        .measurement_time(MEASUREMENT)
        .sample_size(SAMPLES)
        .configure_from_args();
    sweeps::run(&mut criterion);
    color::run(&mut criterion);
    select::run(&mut criterion);
    scenarios::run(&mut criterion);
    files::run(&mut criterion);
    criterion.final_summary();
}

/// A family whose ranks are already computed, with its weights.
struct Input {
    family: Family,
    weights: Vec<f64>,
}

impl Input {
    fn new(rects: Vec<Rect>, weights: Vec<f64>) -> Self {
        let family = Family::new(rects).expect("generated rectangles are valid");
        family.ranks();
        Self { family, weights }
    }

    /// For `prepare`, where the input is all that a routine needs.
    fn itself(self) -> Self {
        self
    }
}

/// Times `routine` on each shape at each size. `prepare` is not timed, and runs only for the cases
/// that the command line selects.
fn time<P, T>(
    criterion: &mut Criterion,
    name: &str,
    (shapes, sizes): (&[Shape], &[usize]),
    prepare: impl Fn(Input) -> P,
    routine: impl Fn(&P) -> T,
) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    for shape in shapes {
        for &size in sizes {
            let prepared = std::cell::LazyCell::new(|| {
                let instance = shape.generate(size, SEED);
                prepare(Input::new(instance.rects, instance.weights))
            });
            group.throughput(Throughput::Elements(size as u64));
            group.bench_function(BenchmarkId::new(shape.to_string(), size), |bencher| {
                let prepared = &*prepared;
                bencher.iter(|| routine(prepared));
            });
        }
    }
    group.finish();
}
