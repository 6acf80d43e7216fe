//! The schedule: which rules run on patches of which size, from cheap to bold.

use super::blow_up::BlowUp;

/// The settings of a few rounds in a row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    /// The most vertices in a patch.
    pub patch_size: usize,
    pub blow_up: Option<BlowUp>,
    /// The work to spend on branching in one component, if any.
    pub branch_work: u64,
}

/// Rows of 512 bits are the fastest for each vertex, narrower ones having too many frozen.
const SHRINK: Stage = Stage { patch_size: 512, blow_up: None, branch_work: 0 };

/// Single structions of doubling growth do best, and each is worth a second pass because ties
/// keep changing the graph. Chains come last. Branching starts afresh each time, so its
/// allowance grows geometrically.
pub(super) const SCHEDULE: [Stage; 14] = [
    SHRINK,
    // Matrix width, growth, chain, thousands of work units for branching.
    bold(512, 4, 1, 50),
    bold(512, 8, 1, 100),
    bold(512, 8, 1, 200),
    bold(512, 16, 1, 400),
    bold(512, 16, 1, 800),
    bold(1024, 32, 1, 1_600),
    bold(1024, 32, 1, 3_200),
    bold(1024, 64, 1, 8_000),
    bold(2048, 64, 1, 20_000),
    bold(1024, 128, 1, 50_000),
    bold(1024, 64, 4, 150_000),
    bold(2048, 256, 1, 500_000),
    bold(1024, 128, 16, 2_000_000),
];

const fn bold(width: usize, growth: usize, chain: usize, branch_kilowork: u64) -> Stage {
    let size = BlowUp { growth, chain };
    let patch_size = width - size.room();
    Stage { patch_size, blow_up: Some(size), branch_work: 1000 * branch_kilowork }
}
