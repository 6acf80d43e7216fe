//! Which rectangles count their colors together.

use rectsolve_check::ColoringProblem;
use rectsolve_geom::rank::DisjointSets;
use std::collections::HashMap;

/// A *block* is a part, with the parts that sets tie to it. Each is colored as if it were alone.
pub(crate) struct Blocks {
    /// For each rectangle.
    pub of_row: Vec<u32>,
    /// For each block, the earlier answer's highest color plus 1, or 0.
    pub earlier_counts: Vec<u32>,
}

impl Blocks {
    pub(crate) fn of(problem: &ColoringProblem) -> Self {
        let (family, mut firsts) = (problem.family(), HashMap::new());
        let mut tied = DisjointSets::new(family.len());
        for row in 0..family.len() {
            let part = family.part(row);
            let follows = row > 0 && family.part(row - 1) == part;
            let fellow = if follows { row - 1 } else { *firsts.entry(part).or_insert(row) };
            tied.unite(row as u32, fellow as u32);
            tied.unite(row as u32, problem.leader(row) as u32);
        }
        let (of_row, len) = tied.into_labels();
        let mut earlier_counts = vec![0; len];
        for (part, row) in firsts {
            let count = &mut earlier_counts[of_row[row] as usize];
            *count = problem.earlier_count(part).max(*count);
        }
        Self { of_row, earlier_counts }
    }
}
