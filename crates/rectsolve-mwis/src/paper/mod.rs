//! Theorem 2 of Chalermsook and Walczak's "Coloring and Maximum Weight Independent Set of
//! Rectangles", one step at a time.
//!
//! 1. Solve the [clique LP](clique_lp), for a fractional solution x.
//! 2. Round m·x, where m = ⌈9 ln n⌉, to whole numbers of copies (Claim 14):
//!    [`round_derandomized`] or [`round_randomized`].
//! 3. Color the copies by Theorem 1, and take the [heaviest class](Rounding::heaviest_class).
//!
//! That class weighs at least [`guaranteed_share`]`(n)` · w·x, which is Ω(w·x / log log n). The
//! guarantee does not cover groups.
//!
//! ```
//! use rectsolve_mwis::{Family, paper};
//!
//! // Five rectangles in a ring: half of each is feasible, but only two fit.
//! let ring = Family::new([
//!     [0.0, 0.0, 1.0, 3.0], [1.0, 0.0, 3.0, 1.0], [3.0, 0.0, 4.0, 3.0],
//!     [2.0, 2.0, 3.0, 3.0], [1.0, 2.0, 2.0, 3.0],
//! ])?;
//! let rounding = paper::round_derandomized(&ring, &[1.0; 5], &[0.5; 5])?;
//! assert_eq!((rounding.scale(), rounding.copies()), (15, &[8; 5][..]));
//! assert_eq!(rounding.heaviest_class().len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod claim;
mod clique_lp;
mod copies;
mod derandomize;
mod risk;
mod rounding;
#[cfg(test)]
mod tests;
mod theorem;
mod whole_lp;

pub use clique_lp::{CliqueLp, clique_lp};
pub use rounding::{Rounding, RoundingError, round_derandomized, round_randomized};
pub use theorem::guaranteed_share;

pub(crate) use clique_lp::select;
