//! Where a default stands, but the table suggests that it is not what was meant.

mod bounds;
mod conflicts;
mod nulls;
mod parts;
mod times;
mod weights;

pub(crate) use bounds::stale_bounds;
pub use parts::is_same_part;
pub use times::WholeDay;

use crate::Index;
use crate::names::folded;
use crate::sample::MOST_COLUMNS;

/// A look at a column may cost a pass over the table, so only the first few suspects get one.
const MOST_SUSPECTS: usize = 4;

impl Index<'_> {
    fn name(&self, column: usize) -> String {
        self.table.names()[column].clone()
    }

    /// The first few columns that have no use, and whose names pass `test`.
    pub(crate) fn unused(&self, test: impl Fn(&str) -> bool) -> impl Iterator<Item = usize> {
        let names = self.table.names();
        let is_suspect = move |&column: &usize| test(&names[column]) && !self.is_used(column);
        (0..names.len().min(MOST_COLUMNS)).filter(is_suspect).take(MOST_SUSPECTS)
    }
}

/// Whether a folded name passes `test`, whole or after its last dot.
fn is_called(name: &str, test: impl Fn(&str) -> bool) -> bool {
    test(&folded(name)) || name.rsplit_once('.').is_some_and(|(_, member)| test(&folded(member)))
}
