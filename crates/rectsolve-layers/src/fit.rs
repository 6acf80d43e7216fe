//! From a set of rows to an answer, in which each has a layer.

use crate::board::Board;
use crate::line::stack;
use crate::piece::{NONE, Piece, subfamily};
use rectsolve_check::{ColoringProblem, LayerProblem};
use rectsolve_color::{Layers, fit_layers};
use rectsolve_run::Run;

/// An answer with all of `rows` if layers are found for them, and otherwise with those that fit in
/// their turn. Other rows fill what room is left. `rows` are from left to right and nowhere too
/// many, and `known` is an answer that has just those.
pub(crate) fn answer_with(
    piece: &Piece<'_>,
    rows: &[u32],
    known: Option<&[u32]>,
    work: u64,
    run: &Run<'_>,
) -> Vec<u32> {
    let whole = match piece.is_line && !piece.has_homes {
        true => Some(stack(piece, rows)),
        false => colored(piece, rows, known, work, run),
    };
    let mut board = whole.map_or_else(|| Board::empty(piece), |answer| Board::of(piece, &answer));
    let order = piece.by_priority();
    let wanted = || order.iter().copied().filter(|row| rows.binary_search(row).is_ok());
    board.send_home(wanted().filter(|&row| piece.row(row).is_pinned));
    board.fill(wanted(), run);
    board.fill(order.iter().copied(), run);
    board.into_answer()
}

/// All of `rows`, with the cheapest moves that the coloring finds.
fn colored(
    piece: &Piece<'_>,
    rows: &[u32],
    known: Option<&[u32]>,
    work: u64,
    run: &Run<'_>,
) -> Option<Vec<u32>> {
    let family = piece.family_of(rows);
    let own = || rows.iter().map(|&row| piece.row(row));
    let pins = Vec::from_iter(own().map(|it| it.is_pinned.then_some(it.home)));
    let homes = Vec::from_iter(own().map(|it| it.prefers_home().then_some(it.home)));
    let problem = ColoringProblem::builder(&family).with_pins(pins).with_earlier(homes).build();
    let costs = Vec::from_iter(own().map(|it| it.bonus as f64));
    let known = known.map(|known| Vec::from_iter(rows.iter().map(|&row| known[row as usize])));
    let count = |part: u32| piece.problem.layers(part);
    let layers = Layers { count: &count, move_costs: Some(&costs), known: known.as_deref(), work };
    let found = fit_layers(&problem.ok()?, layers, run)?;
    let mut answer = vec![NONE; piece.len()];
    rows.iter().zip(found).for_each(|(&row, layer)| answer[row as usize] = layer);
    Some(answer)
}

/// The layers in which a timeline reads best, if the `chosen` rectangles are intervals and nothing
/// tells their layers apart.
pub(crate) fn readable_layers(
    problem: &LayerProblem<'_>,
    chosen: &[usize],
    run: &Run<'_>,
) -> Option<Vec<u32>> {
    let has_home = |&index: &usize| {
        problem.pin(index).is_some() || problem.earlier(index).is_some_and(|it| it.layer.is_some())
    };
    let heights = |index: usize| problem.family().rects().get(index).map(|it| (it.y1, it.y2));
    let are_intervals = chosen.windows(2).all(|pair| heights(pair[0]) == heights(pair[1]));
    if !are_intervals || problem.most_layers() == 1 || chosen.iter().any(has_home) {
        return None;
    }
    let family = subfamily(problem.family(), chosen.iter().copied());
    let count = |part: u32| problem.layers(part);
    let layers = Layers { count: &count, move_costs: None, known: None, work: 0 };
    fit_layers(&ColoringProblem::builder(&family).build().ok()?, layers, run)
}
