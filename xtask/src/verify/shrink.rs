//! Makes a failing family small.

use super::case::Case;

/// Rectangles checked over all attempts, which holds a large family to seconds.
const BUDGET: usize = 100_000;

/// Drops ever shorter runs of rectangles, as long as the rest still `fails`.
pub(super) fn shrink(mut case: Case, fails: impl Fn(&Case) -> bool) -> Case {
    let (mut run, mut spent) = (case.len().div_ceil(2), 0);
    while run > 0 {
        let (before, mut start) = (case.len(), 0);
        while start < case.len() && spent < BUDGET {
            let kept: Vec<usize> = (0..start).chain(start + run..case.len()).collect();
            let smaller = case.only(&kept);
            spent += smaller.len();
            if fails(&smaller) {
                case = smaller;
            } else {
                start += run;
            }
        }
        // To drop one rectangle can free another that was tried before it.
        if run > 1 || case.len() == before {
            run /= 2;
        }
    }
    case
}
