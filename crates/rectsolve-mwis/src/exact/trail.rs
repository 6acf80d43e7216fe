//! The record of a patch's reductions, which lifts a set of the reduced patch to the original.

use super::bits::Bits;

/// Slots are reused, so a step speaks of the vertices that held its slots at the time.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// The vertex and its neighbors left. It is chosen, unless one of its rivals is.
    Take(u16),
    /// A neighbor that belongs to the next `Rival`.
    Member(u16),
    /// A new vertex that stands for the `Member`s before it, in place of the last `Take`.
    Rival(u16),
    /// The edge between the two was dropped. If both are chosen, `vertex` gives way.
    Yield { vertex: u16, to: u16 },
}

/// Undoes `steps` on an independent set. A frozen vertex may leave the set but never joins it,
/// so the patches of a round are lifted independently.
pub(super) fn lift<const W: usize>(steps: &[Step], mut chosen: Bits<W>) -> Bits<W> {
    let mut rival_won = false;
    for (at, &step) in steps.iter().enumerate().rev() {
        match step {
            Step::Take(vertex) => chosen.set(vertex.into(), !std::mem::take(&mut rival_won)),
            // After a win, the slots of the other rivals may already hold the winner's members.
            Step::Rival(slot) if !rival_won && chosen.contains(slot.into()) => {
                rival_won = true;
                chosen.remove(slot.into());
                for &step in steps[..at].iter().rev() {
                    let Step::Member(vertex) = step else { break };
                    chosen.insert(vertex.into());
                }
            }
            Step::Yield { vertex, to } if chosen.contains(to.into()) => {
                chosen.remove(vertex.into());
            }
            Step::Rival(_) | Step::Member(_) | Step::Yield { .. } => {}
        }
    }
    chosen
}
