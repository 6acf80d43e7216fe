//! The clique LP, solved without writing it out.
//!
//! Only some rows and columns are *active* at a time. Each restart admits the columns that the
//! prices undervalue, adds the points that the solution overloads, drops what has long been idle,
//! and runs the first-order iteration on the result.

mod dual;
mod odd_sets;
mod pdhg;
mod peaks;
mod row;
mod separate;
mod simplex;
mod sliced;
mod whole;

pub(crate) use dual::Dual;
pub(crate) use row::{Site, Sites};
pub(crate) use whole::optimum;

use crate::greedy::{by_score, take_in_order};
use crate::instance::{Instance, pick, those_where};
use crate::tune;
use pdhg::Variables;
use rayon::prelude::*;
use rectsolve_geom::rank::Lists;
use rectsolve_run::Run;
use row::{Row, scatter};

/// The value of `idle` for a column that is not active.
const INACTIVE: u8 = u8::MAX;

/// The state of the LP on one instance.
pub(crate) struct Lp {
    rows: Vec<Row>,
    /// The fractional solution, a little infeasible.
    pub(crate) x: Vec<f32>,
    /// Each vertex's weight less the prices on it.
    pub(crate) reduced: Vec<f32>,
    /// For each column, the restarts in a row that found it unused, or [`INACTIVE`].
    idle: Vec<u8>,
    /// For each column, the greatest load of a point or group among its rows.
    heaviest_load: Vec<f32>,
    pub(crate) restarts: usize,
    /// Matrix entries visited so far.
    pub(crate) work: u64,
    /// An estimate of how far the prices are from optimal, as a share of the bound.
    pub(crate) error: f64,
}

impl Lp {
    /// Starts from the independent set `start`, with no rows.
    pub(crate) fn new(instance: &Instance, start: &[bool]) -> Self {
        Self {
            rows: Vec::new(),
            x: start.iter().map(|&chosen| f32::from(chosen)).collect(),
            reduced: instance.estimates.clone(),
            idle: start.iter().map(|&chosen| if chosen { 0 } else { INACTIVE }).collect(),
            heaviest_load: vec![0.0; instance.len()],
            restarts: 0,
            work: 0,
            error: 1.0,
        }
    }

    /// Renews the rows and columns, and runs `steps` iterations on them.
    pub(crate) fn restart(&mut self, instance: &Instance, run: &Run<'_>) {
        let steps = (tune("S0", 20.0) + tune("S1", 5.0) * self.restarts as f32)
            .min(tune("SMAX", 150.0)) as usize;
        let t0 = std::time::Instant::now();
        self.admit_columns(instance);
        let t1 = t0.elapsed();
        let fresh = separate::overloaded(instance, self);
        let nf = fresh.len();
        self.add_rows(fresh);
        let t2 = t0.elapsed();

        let columns = those_where(instance.len(), |vertex| self.idle[vertex] != INACTIVE);
        let mut column_of = vec![u32::MAX; instance.len()];
        columns.iter().zip(0..).for_each(|(&vertex, column)| column_of[vertex as usize] = column);
        let by_row = Lists::build(self.rows.len(), |row, entries| {
            // Write always and advance on a hit: a branch here would be mispredicted.
            let (members, mut end) = (&self.rows[row].members, entries.len());
            entries.resize(end + members.len(), 0);
            for &member in members {
                entries[end] = column_of[member as usize];
                end += usize::from(entries[end] != u32::MAX);
            }
            entries.truncate(end);
        });
        let by_column = by_row.transposed(columns.len());
        let (weights, mut x) = (pick(&instance.estimates, &columns), pick(&self.x, &columns));
        let mut prices: Vec<f32> = self.rows.iter().map(|row| row.price).collect();
        let capacities: Vec<f32> =
            self.rows.iter().map(|row| row.sites.capacity() as f32).collect();
        let (theta, ymix, xmix) = (tune("THETA", 0.3), tune("YMIX", 0.0), tune("XMIX", 0.0));
        let price_spans: Vec<f32> = (0..by_row.len())
            .into_par_iter()
            .with_min_len(1 << 12)
            .map(|row| {
                let heaviest =
                    by_row[row].iter().fold(0.0, |most, &c| weights[c as usize].max(most));
                (theta * heaviest / capacities[row] + ymix * prices[row]).max(prices[row] * 0.01)
            })
            .collect();
        let value_spans: Vec<f32> =
            x.iter().map(|x| 1.0 - xmix + xmix * 2.0 * x.min(0.5)).collect();
        let t3 = t0.elapsed();
        pdhg::iterate(
            Variables {
                entries: &by_column,
                targets: &weights,
                spans: &value_spans,
                values: &mut x,
            },
            Variables {
                entries: &by_row,
                targets: &capacities,
                spans: &price_spans,
                values: &mut prices,
            },
            steps,
            run,
        );
        let t4 = t0.elapsed();
        x.iter_mut().filter(|x| **x < 1e-4).for_each(|x| *x = 0.0);
        let loads: Vec<f32> = (0..by_row.len())
            .into_par_iter()
            .with_min_len(1 << 12)
            .map(|row| by_row[row].iter().map(|&c| x[c as usize]).sum::<f32>() / capacities[row])
            .collect();
        let clique_loads: Vec<f32> = loads
            .iter()
            .zip(&self.rows)
            .map(|(&load, row)| if matches!(row.sites, Sites::One(_)) { load } else { 0.0 })
            .collect();
        let heaviest: Vec<f32> = (0..columns.len())
            .into_par_iter()
            .with_min_len(1 << 12)
            .map(|c| {
                by_column[c].iter().fold(0.0, |most, &row| clique_loads[row as usize].max(most))
            })
            .collect();
        for ((&vertex, &value), &load) in columns.iter().zip(&x).zip(&heaviest) {
            self.x[vertex as usize] = value;
            self.heaviest_load[vertex as usize] = load;
        }
        for ((row, price), load) in self.rows.iter_mut().zip(prices).zip(&loads) {
            row.price = price;
            row.idle = if price > 0.0 || *load > 0.999 { 0 } else { row.idle + 1 };
        }
        self.reduced.copy_from_slice(&instance.estimates);
        let rows = &self.rows;
        scatter(
            rows,
            &mut self.reduced,
            |row| rows[row].price > 0.0,
            |left, row| *left -= rows[row].price,
        );

        let cost: f64 = self
            .rows
            .iter()
            .zip(&capacities)
            .map(|(row, capacity)| f64::from(row.price * capacity))
            .sum();
        let uncovered: f64 = self.reduced.iter().map(|&left| f64::from(left.max(0.0))).sum();
        let slack: f64 = (self.rows.iter().zip(&loads).zip(&capacities))
            .map(|((row, load), capacity)| f64::from(row.price * capacity * (1.0 - load).abs()))
            .sum();
        self.error = (uncovered + slack) / (cost + uncovered).max(f64::MIN_POSITIVE);
        let patience = tune("PATIENCE", 4.0) as u8;
        self.rows.retain(|row| row.idle < patience);
        for &vertex in &columns {
            let vertex = vertex as usize;
            let is_used =
                self.x[vertex] > 0.0 || self.reduced[vertex] > -0.01 * instance.estimates[vertex];
            let idle = &mut self.idle[vertex];
            *idle = if is_used {
                0
            } else if *idle + 1 < patience {
                *idle + 1
            } else {
                INACTIVE
            };
        }
        self.restarts += 1;
        self.work += ((steps + 60) * by_row.total() + 60 * instance.len()) as u64;
        if tune("LPLOG", 0.0) > 0.0 {
            eprintln!(
                "  restart {} cols {} rows {} (+{nf}) nnz {} err {:.5} | admit {t1:.1?} sep {:.1?} build {:.1?} iter {:.1?} post {:.1?}",
                self.restarts,
                columns.len(),
                by_row.len(),
                by_row.total(),
                self.error,
                t2 - t1,
                t3 - t2,
                t4 - t3,
                t0.elapsed() - t4
            );
        }
    }

    /// Adds odd sets that the solution violates, and returns how many.
    pub(crate) fn cut(&mut self, instance: &Instance, run: &Run<'_>) -> usize {
        let (cuts, work) = odd_sets::violated(instance, self, run);
        self.work += work;
        let before = self.rows.len();
        self.add_rows(cuts);
        self.rows.len() - before
    }

    /// Prices that prove a bound.
    pub(crate) fn dual(&self, instance: &Instance) -> Dual {
        Dual::repair(instance, &self.rows)
    }

    /// How much a row gains from holding `vertex`.
    fn merit(&self, instance: &Instance, vertex: usize) -> f32 {
        self.x[vertex] + self.reduced[vertex] / instance.estimates[vertex]
    }

    /// Keeps the rows in the order of their first members, which is a spatial order.
    fn add_rows(&mut self, fresh: Vec<Row>) {
        self.rows.extend(fresh);
        self.rows.par_sort_by_key(|row| row.members[0]);
        self.rows.dedup_by(|a, b| a.sites == b.sites);
    }

    /// Admits undervalued columns that do not conflict with one another: neighbors would mostly
    /// be priced out by the same change.
    fn admit_columns(&mut self, instance: &Instance) {
        for _ in 0..tune("ADMIT", 2.0) as usize {
            let wanted = |v: usize| {
                self.idle[v] == INACTIVE && self.reduced[v] > 1e-5 * instance.estimates[v]
            };
            let order =
                by_score(those_where(instance.len(), wanted), |vertex| self.reduced[vertex]);
            for vertex in take_in_order(instance, order) {
                self.idle[vertex as usize] = 0;
                self.heaviest_load[vertex as usize] = 0.0;
                if self.reduced[vertex as usize] == instance.estimates[vertex as usize] {
                    self.x[vertex as usize] = tune("X0", 0.6);
                }
            }
        }
    }
}
