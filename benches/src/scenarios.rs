//! Layers, plans and labels.

use crate::SEED;
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use rectsolve_layers::{Effort, Options};
use std::cell::LazyCell;
use xtask::families::Scenario::{self, Machines, Names, Quay, Sheet, Stays, Terminal};

type Sizes = &'static [(Scenario, usize)];

const CASES: [(&str, Effort, Sizes); 4] = [
    ("layers", Effort::Default, &[(Stays, 20_000), (Stays, 1_000_000)]),
    (
        "plan/fast",
        Effort::Fast,
        &[(Machines, 200), (Machines, 20_000), (Terminal, 120), (Quay, 50), (Sheet, 30)],
    ),
    ("label/fast", Effort::Fast, &[(Names, 1_000), (Names, 10_000)]),
    ("label/default", Effort::Default, &[(Names, 1_000)]),
];

pub(crate) fn run(criterion: &mut Criterion) {
    for (name, effort, cases) in CASES {
        let mut group = criterion.benchmark_group(name);
        group.sampling_mode(SamplingMode::Flat);
        for &(scenario, size) in cases {
            let posed = LazyCell::new(|| scenario.generate(size, SEED));
            group.throughput(Throughput::Elements(size as u64));
            group.bench_function(BenchmarkId::new(scenario.to_string(), size), |bencher| {
                let (posed, options) = (&*posed, || Options::default().with_effort(effort));
                bencher
                    .iter(|| posed.value_and_bound(options().with_skip_certificate(true)).unwrap());
            });
        }
        group.finish();
    }
}
