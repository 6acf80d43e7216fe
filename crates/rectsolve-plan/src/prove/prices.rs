//! Prices on time or area, by the volume algorithm of Barahona and Anbil.
//!
//! At any prices, each item takes its best corner as if it were alone. A cell that is then wanted
//! more than it can give gets dearer. The floats here only guide: the checker works out the bound.

use super::mesh::{Mark, Mesh, Stretch, mark};
use crate::budget::Budget;
use crate::model::{Mode, Model};
use rectsolve_check::plan::{Grid, Problem, blocked};
use rectsolve_geom::sorting::StableSort;

/// The weight of the latest demand in the direction of the next step, at first and at least.
const FIRST_BLEND: f64 = 0.1;
const LEAST_BLEND: f64 = 0.004;
/// After so many steps with no gain, the steps get shorter.
const PATIENCE: u32 = 20;
const SHORTEST_STRIDE: f64 = 2e-4;
/// A mode's toll is at least this share of the mean price of its size.
const LEAST_TOLL: f64 = 0.15;

/// The cells of one space, row by row.
struct Block {
    first_cell: usize,
    /// Where its table of sums begins. It has an entry for each crossing of lines.
    first_sum: usize,
    columns: usize,
    rows: usize,
}

/// A mode's best corner at the present prices.
#[derive(Clone, Copy, Default)]
struct Bid {
    surplus: f64,
    paid: f64,
    stretches: [usize; 2],
    /// How many corners it has looked at.
    tried: usize,
}

pub(crate) struct Prices {
    mesh: Mesh,
    blocks: Vec<Block>,
    /// Of each mode: its gain, and its cost of delay.
    worths: Vec<(f64, f64)>,
    /// Whether every item counts as optional.
    is_relaxed: bool,
    /// Of each cell, and last of the limit on the count: its size, and how often it can be used.
    sizes: Vec<f64>,
    supply: Vec<f64>,
    /// The best prices so far for a unit of size, their bound, and each mode's bid there.
    best: Vec<f64>,
    bound: f64,
    best_bids: Vec<Bid>,
    /// The mean demand less the supply.
    direction: Vec<f64>,
    stride: f64,
    blend: f64,
    failures: u32,
    sums: Vec<f64>,
    bids: Vec<Bid>,
}

impl Prices {
    /// For a bound on the gains.
    pub(crate) fn on_value(problem: &Problem, model: &Model) -> Self {
        let worths = model.modes.iter().map(|it| (it.gain as f64, it.rate as f64)).collect();
        Self::new(problem, model, worths, false)
    }

    /// For a bound on how much of the items fits, each of which counts its least size. Also
    /// returns how much that is in all.
    pub(crate) fn on_size(problem: &Problem, model: &Model) -> (Self, f64) {
        let least =
            |item: usize| model.modes_of(item).iter().map(Mode::size).fold(f64::MAX, f64::min);
        let sizes = Vec::from_iter((0..model.items.len()).map(least));
        let worths = model.modes.iter().map(|it| (sizes[it.item], 0.0)).collect();
        (Self::new(problem, model, worths, true), sizes.iter().sum())
    }

    fn new(problem: &Problem, model: &Model, worths: Vec<(f64, f64)>, is_relaxed: bool) -> Self {
        let (mesh, mut blocks, mut first_sum) = (Mesh::of(model), Vec::new(), 0);
        let (mut sizes, mut supply) = (Vec::new(), Vec::new());
        for (space, [xs, ys]) in model.spaces.iter().zip(&mesh.lines) {
            let [columns, rows] = [xs, ys].map(|lines| lines.len().saturating_sub(1));
            let block = Block { first_cell: sizes.len(), first_sum, columns, rows };
            let mut taken = vec![0.0; xs.len() * ys.len()];
            for area in space.part.map_or_else(Vec::new, |part| blocked(problem, part, space.hull))
            {
                let ends = [(xs, [area.x1, area.x2]), (ys, [area.y1, area.y2])];
                block.add_demand(
                    &mut taken,
                    ends.map(|(lines, it)| it.map(|it| mark(lines, it))),
                    1.0,
                );
            }
            let layers = space.part.map_or(0, |part| problem.spec().layers[part as usize]);
            supply.extend(
                block.demands(&mut taken).map(|it| f64::from(layers) * (1.0 - it).max(0.0)),
            );
            let height =
                |it: &[i64]| if space.line.is_some() { 1.0 } else { (it[1] - it[0]) as f64 };
            for height in ys.windows(2).map(height) {
                sizes.extend(xs.windows(2).map(|it| (it[1] - it[0]) as f64 * height));
            }
            first_sum += taken.len();
            blocks.push(block);
        }
        let size = |mode: &Mode| priced_size(model, mode);
        sizes.push(model.modes.iter().map(size).sum::<f64>() / model.modes.len() as f64);
        supply.push(model.at_most as f64);
        let bids = vec![Bid::default(); model.modes.len()];
        let mut prices = Self {
            best: vec![0.0; sizes.len()],
            bound: f64::INFINITY,
            best_bids: bids.clone(),
            direction: vec![0.0; sizes.len()],
            stride: 0.2,
            blend: FIRST_BLEND,
            failures: 0,
            sums: vec![0.0; first_sum],
            mesh,
            blocks,
            worths,
            is_relaxed,
            sizes,
            supply,
            bids,
        };
        prices.start(model);
        prices
    }

    /// Starts from the better of no prices, and one price at which the demand for size is met.
    fn start(&mut self, model: &Model) {
        let densest = |item: usize| {
            let modes = model.items[item].modes.clone();
            let each = modes.map(|at| (self.worths[at].0, priced_size(model, &model.modes[at])));
            let (gain, size) = each.max_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)))?;
            Some((gain / size, size * f64::from(model.items[item].copies)))
        };
        let mut offers = Vec::from_iter((0..model.items.len()).filter_map(densest));
        offers.stable_sort_by(|a, b| b.0.total_cmp(&a.0));
        let cells = self.sizes.len() - 1;
        let mut room: f64 = (0..cells).map(|cell| self.sizes[cell] * self.supply[cell]).sum();
        let last = offers.iter().find(|(_, size)| {
            room -= size;
            room < 0.0
        });
        for price in [0.0].into_iter().chain(last.map(|it| it.0.max(0.0))) {
            let mut prices = vec![price; cells];
            prices.push(0.0);
            let (bound, excess) = self.evaluate(model, &prices);
            if bound < self.bound {
                (self.best, self.bound, self.direction) = (prices, bound, excess);
                self.best_bids.clone_from(&self.bids);
            }
        }
    }

    /// About what the best prices prove.
    pub(crate) fn estimate(&self) -> f64 {
        self.bound
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.stride < SHORTEST_STRIDE
    }

    /// Steps towards a `target` that no bound is below, until one is under `enough`.
    pub(crate) fn lower(&mut self, model: &Model, target: f64, enough: f64, budget: Budget) {
        let corners: usize = self.bids.iter().map(|it| it.tried).sum();
        let work = 20 + corners / 4 + 3 * model.modes.len() + self.sizes.len();
        let mut meter = budget.start();
        while !self.is_settled() && self.bound >= enough && meter.has_work() {
            meter.spend(work);
            let can_move = |cell: &usize| self.best[*cell] > 0.0 || self.direction[*cell] > 0.0;
            let cells = (0..self.sizes.len()).filter(can_move);
            let norm: f64 = cells.map(|it| self.sizes[it] * self.direction[it].powi(2)).sum();
            let step =
                if norm > 0.0 { self.stride * (self.bound - target).max(0.0) / norm } else { 0.0 };
            let moved =
                self.best.iter().zip(&self.direction).map(|(it, way)| (it + step * way).max(0.0));
            let prices = Vec::from_iter(moved);
            let (bound, excess) = self.evaluate(model, &prices);
            let mut agreement = 0.0;
            for (cell, (way, excess)) in self.direction.iter_mut().zip(excess).enumerate() {
                agreement +=
                    if prices[cell] > 0.0 { self.sizes[cell] * *way * excess } else { 0.0 };
                *way += self.blend * (excess - *way);
            }
            if bound < self.bound {
                (self.best, self.bound, self.failures) = (prices, bound, 0);
                std::mem::swap(&mut self.best_bids, &mut self.bids);
                self.stride = (self.stride * if agreement >= 0.0 { 1.1 } else { 1.0 }).min(2.0);
            } else if self.failures == PATIENCE {
                (self.stride, self.failures) = (0.66 * self.stride, 0);
                self.blend = (0.8 * self.blend).max(LEAST_BLEND);
            } else {
                self.failures += 1;
            }
        }
    }

    /// The bound at `prices`, and each cell's demand less its supply.
    fn evaluate(&mut self, model: &Model, prices: &[f64]) -> (f64, Vec<f64>) {
        for block in &self.blocks {
            let cells =
                (block.first_cell..prices.len()).map(|cell| prices[cell] * self.sizes[cell]);
            block.add_up(&mut self.sums[block.first_sum..], cells);
        }
        let toll = prices[prices.len() - 1] * self.sizes[prices.len() - 1];
        let mut strip = Vec::new();
        for (at, mode) in model.modes.iter().enumerate() {
            self.bids[at] = self.bid(at, &self.blocks[mode.space], &mut strip);
            self.bids[at].surplus -= toll;
        }
        let paid =
            (0..prices.len()).map(|cell| prices[cell] * self.sizes[cell] * self.supply[cell]);
        let (mut bound, mut count, mut order) = (paid.sum::<f64>(), 0.0, Vec::new());
        self.sums.fill(0.0);
        for item in &model.items {
            let surplus = |mode: usize| self.bids[mode].surplus;
            let free = item.modes.clone().filter(|&mode| !model.modes[mode].stays);
            order.extend(item.modes.clone().filter(|&mode| model.modes[mode].stays));
            order.extend(free.max_by(|&a, &b| surplus(a).total_cmp(&surplus(b))));
            order.stable_sort_by(|&a, &b| surplus(b).total_cmp(&surplus(a)));
            let mut left = item.copies;
            for mode in order.drain(..) {
                let copies = match surplus(mode) > 0.0 {
                    true if model.modes[mode].stays => left.min(1),
                    true => left,
                    false => {
                        u32::from(item.is_required() && !self.is_relaxed && left == item.copies)
                    }
                };
                let block = &self.blocks[model.modes[mode].space];
                if copies > 0 && block.columns > 0 {
                    let ends = self.bids[mode].stretches.map(|it| self.mesh.stretches[it].ends);
                    block.add_demand(&mut self.sums[block.first_sum..], ends, copies.into());
                }
                left -= copies;
                (bound, count) =
                    (bound + f64::from(copies) * surplus(mode), count + f64::from(copies));
            }
        }
        let mut excess = Vec::with_capacity(prices.len());
        for block in &self.blocks {
            excess.extend(block.demands(&mut self.sums[block.first_sum..]));
        }
        excess.push(count);
        // A cell in far less demand than it has layers would swamp the length of the direction.
        excess
            .iter_mut()
            .zip(&self.supply)
            .for_each(|(it, supply)| *it = (*it - supply).max(-count));
        (bound, excess)
    }

    fn bid(&self, mode: usize, block: &Block, strip: &mut Vec<f64>) -> Bid {
        let ((gain, rate), [xs, ys]) = (self.worths[mode], self.mesh.of_mode[mode].clone());
        let (along, width) = (&self.mesh.stretches[xs.clone()], block.columns + 1);
        let Some(first) = along.first() else {
            return Bid { surplus: gain, ..Bid::default() };
        };
        let sums = &self.sums[block.first_sum..];
        let mut best = Bid { surplus: f64::NEG_INFINITY, ..Bid::default() };
        for across in ys {
            // Past a delay that costs more than the best corner does, nothing is better.
            let is_worth_trying = |it: &Stretch| gain - rate * f64::from(it.delay) > best.surplus;
            let along = &along[..along.partition_point(is_worth_trying)];
            let Some(last) = along.last() else { break };
            let columns = first.ends[0].cell as usize..last.ends[1].cell as usize + 2;
            let [low, high] = self.mesh.stretches[across].ends;
            let (sums, scale) = if block.rows == 1 {
                (&sums[width..][columns.clone()], f64::from(high.share - low.share))
            } else {
                let below = |column: usize, it: Mark| {
                    let at = it.cell as usize * width + column;
                    sums[at] + f64::from(it.share) * (sums[at + width] - sums[at])
                };
                strip.clear();
                strip
                    .extend(columns.clone().map(|column| below(column, high) - below(column, low)));
                (&strip[..], 1.0)
            };
            let before = |it: Mark| {
                let at = it.cell as usize - columns.start;
                sums[at] + f64::from(it.share) * (sums[at + 1] - sums[at])
            };
            best.tried += if block.rows == 1 { 0 } else { columns.len() };
            for (at, &Stretch { ends: [from, to], delay }) in along.iter().enumerate() {
                best.tried += 1;
                let (gain, paid) =
                    (gain - rate * f64::from(delay), scale * (before(to) - before(from)));
                if gain - paid > best.surplus {
                    best = Bid {
                        surplus: gain - paid,
                        paid,
                        stretches: [xs.start + at, across],
                        ..best
                    };
                } else if gain <= best.surplus {
                    break;
                }
            }
        }
        best
    }

    /// For each mode, a positive estimate of the price of its room.
    pub(crate) fn tolls(&self, model: &Model) -> Vec<f64> {
        let total = |of: &dyn Fn(usize) -> f64| (0..model.modes.len()).map(of).sum::<f64>();
        let paid =
            total(&|at| self.best_bids[at].paid).max(1e-3 * total(&|at| self.worths[at].0.abs()));
        let mean = paid.max(f64::MIN_POSITIVE.sqrt()) / total(&|at| model.modes[at].size());
        let toll = |(mode, bid): (&Mode, &Bid)| bid.paid.max(0.0) + LEAST_TOLL * mean * mode.size();
        model.modes.iter().zip(&self.best_bids).map(toll).collect()
    }

    /// The best prices as a certificate has them, with the price on the count. `unit` is the worth
    /// of a gain of 1.
    pub(crate) fn grids(&self, model: &Model, unit: f64) -> (Vec<Grid>, f64) {
        // Short numbers keep a certificate small.
        let price = |cell: usize| {
            let price = self.best[cell] * self.sizes[cell] * unit;
            format!("{price:.9e}").parse().unwrap_or(price)
        };
        let grid = |(space, block): (usize, &Block)| {
            let cell =
                |at: usize| block.first_cell + at % block.rows * block.columns + at / block.rows;
            let prices = Vec::from_iter((0..block.rows * block.columns).map(cell).map(price));
            let [xs, ys] = self.mesh.lines[space].clone();
            let part = model.spaces[space].part.filter(|_| prices.iter().any(|&it| it > 0.0))?;
            Some(Grid::new(part, xs, ys, prices))
        };
        (self.blocks.iter().enumerate().filter_map(grid).collect(), price(self.best.len() - 1))
    }
}

/// In a flat space only the length is priced.
fn priced_size(model: &Model, mode: &Mode) -> f64 {
    if model.spaces[mode.space].line.is_some() { mode.width as f64 } else { mode.size() }
}

impl Block {
    /// Fills the table with the sum of the `cells` below each crossing along both axes.
    fn add_up(&self, table: &mut [f64], mut cells: impl Iterator<Item = f64>) {
        let width = self.columns + 1;
        table[..width * self.rows.min(1)].fill(0.0);
        for row in 0..self.rows {
            let mut before = 0.0;
            table[(row + 1) * width] = 0.0;
            for (column, price) in (1..width).zip(&mut cells) {
                before += price;
                table[(row + 1) * width + column] = table[row * width + column] + before;
            }
        }
    }

    /// Notes `amount` on an area, at the crossings around its corners: the transpose of a look-up.
    fn add_demand(&self, table: &mut [f64], [xs, ys]: [[Mark; 2]; 2], amount: f64) {
        let spread = |[low, high]: [Mark; 2]| {
            [(low, -1.0), (high, 1.0)].into_iter().flat_map(|(it, sign)| {
                let (cell, share) = (it.cell as usize, f64::from(it.share));
                [(cell, sign * (1.0 - share)), (cell + 1, sign * share)]
            })
        };
        for (row, across) in spread(ys).filter(|&(row, across)| row > 0 && across != 0.0) {
            for (column, along) in spread(xs) {
                table[row * (self.columns + 1) + column] += amount * along * across;
            }
        }
    }

    /// How often the noted areas cover each cell.
    fn demands<'t>(&self, table: &'t mut [f64]) -> impl Iterator<Item = f64> + use<'t> {
        let (width, rows) = (self.columns + 1, self.rows);
        for row in (1..=rows).rev() {
            let mut after = 0.0;
            for at in (row * width..(row + 1) * width).rev() {
                after += table[at];
                table[at] = after + if row < rows { table[at + width] } else { 0.0 };
            }
        }
        table.chunks(width).skip(1).take(rows).flat_map(|row| row[1..].iter().copied())
    }
}
