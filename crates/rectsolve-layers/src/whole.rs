//! The answers of some pieces, put together.

use crate::piece::{NONE, chosen};
use crate::search::Search;
use crate::{Layering, fit, schedule};
use rectsolve_check::exact::{ExactSum, Rounding};
use rectsolve_check::{LayerPrice, LayerProblem, LayeringCertificate, layering_bound};
use rectsolve_run::Run;

#[derive(Default)]
pub(crate) struct Whole {
    /// Positions in the input, and their layers.
    placed: Vec<(u32, u32)>,
    worth: ExactSum,
    bound: ExactSum,
    is_open: bool,
    prices: Vec<LayerPrice>,
}

impl Whole {
    pub(crate) fn count(&self) -> usize {
        self.placed.len()
    }

    /// Whether some piece is not proved optimal.
    pub(crate) fn is_open(&self) -> bool {
        self.is_open
    }

    pub(crate) fn add(&mut self, mut search: Search<'_>, run: &Run<'_>) {
        if !run.skip_certificate {
            schedule::certify(&mut search, run);
        }
        self.add_answer(&search);
        self.add_figures(&search);
        self.prices.append(&mut search.proof.prices);
    }

    pub(crate) fn add_answer(&mut self, search: &Search<'_>) {
        let placed = |row: u32| (search.piece.row(row).index, search.answer[row as usize]);
        self.placed.extend(chosen(&search.answer).map(placed));
    }

    fn add_figures(&mut self, search: &Search<'_>) {
        self.worth.add_quanta(search.worth, search.piece.quantum);
        self.bound.add_quanta(search.bound(), search.piece.quantum);
        self.is_open |= !search.is_optimal;
    }

    /// A layer or [`NONE`] for each rectangle.
    pub(crate) fn layers(&self, problem: &LayerProblem<'_>) -> Vec<u32> {
        let mut layers = vec![NONE; problem.family().len()];
        self.placed.iter().for_each(|&(index, layer)| layers[index as usize] = layer);
        layers
    }

    /// The value and the bound, with the pieces that are still `open`.
    pub(crate) fn figures(&self, problem: &LayerProblem<'_>, open: &[Search<'_>]) -> (f64, f64) {
        let nothing = problem.value_of_nothing();
        let (worth, bound) = (self.worth.plus(&nothing), self.bound.plus(&nothing));
        let mut sums = Self { worth, bound, ..Self::default() };
        open.iter().for_each(|search| sums.add_figures(search));
        (sums.worth.to_f64(Rounding::Nearest), sums.bound.to_f64(Rounding::Up))
    }

    pub(crate) fn into_layering(self, problem: &LayerProblem<'_>, run: &Run<'_>) -> Layering {
        // A step with a share of the time may have met the limit before this run has seen it.
        let stop = if self.is_open { run.poll().err().unwrap_or(run.stop()) } else { run.stop() };
        let by_index = self.layers(problem);
        let chosen = Vec::from_iter(chosen(&by_index).map(|index| index as usize));
        let layers = fit::readable_layers(problem, &chosen, run)
            .unwrap_or_else(|| chosen.iter().map(|&index| by_index[index]).collect());
        let certified = layering_bound(problem, &self.prices).to_f64(Rounding::Up);
        Layering {
            tally: problem.tally(&chosen, &layers),
            upper_bound: self.figures(problem, &[]).1.min(certified),
            is_optimal: !self.is_open,
            certificate: LayeringCertificate::new(problem.family(), self.prices, certified),
            chosen,
            layers,
            stop,
        }
    }
}

impl FromIterator<Self> for Whole {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), |mut all, mut part| {
            (all.worth, all.bound) = (all.worth.plus(&part.worth), all.bound.plus(&part.bound));
            all.is_open |= part.is_open;
            all.placed.append(&mut part.placed);
            all.prices.append(&mut part.prices);
            all
        })
    }
}
