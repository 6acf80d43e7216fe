//! What either algorithm finds on the free rectangles, before it becomes a `Selection`.

use crate::lp::{self, Dual, Sites};
use crate::scale::{Scale, Ticks};
use rayon::prelude::*;
use rectsolve_check::{Constraint, Price, Problem, Site};

#[derive(Default)]
pub(crate) struct Answer {
    /// The chosen rectangles, by input position.
    pub(crate) rows: Vec<u32>,
    /// No set of free rectangles weighs more.
    pub(crate) bound: Ticks,
    pub(crate) prices: Vec<Price>,
    /// The bound that `prices` prove. Search may have proved a lower one.
    pub(crate) certified: Ticks,
}

/// The prices of `dual` in the input's terms, where vertex `v` is the rectangle `rows[v]`.
///
/// A rectangle that holds a point in rank space holds the input's point too, and so does one that
/// was dropped for containing it. So the checker finds every weight covered.
pub(crate) fn certified_prices(
    problem: &Problem<'_>,
    scale: &Scale,
    rows: &[u32],
    dual: &Dual,
) -> Vec<Price> {
    let family = problem.family();
    let row = |vertex: u32| rows[vertex as usize] as usize;
    let site = |site: &lp::Site| match *site {
        lp::Site::Point { left, bottom } => Site::Point {
            x: family.rects()[row(left)].x1,
            y: family.rects()[row(bottom)].y1,
            part: family.part(row(left)),
        },
        lp::Site::Group { member } => {
            Site::Group(problem.group(row(member)).expect("it is in a group"))
        }
    };
    // Such a rectangle conflicts with nothing: the checker counts it as uncovered instead.
    let holds_no_point = |vertex: u32| {
        let rect = &family.rects()[row(vertex)];
        !family.touching().conflict(rect, rect)
    };
    (dual.prices.par_iter().with_min_len(1 << 12))
        .filter_map(|priced| {
            let constraint = match &priced.sites {
                &Sites::One(lp::Site::Point { left, .. }) if holds_no_point(left) => return None,
                Sites::One(one) => Constraint::Site(site(one)),
                Sites::Odd(sites) => Constraint::OddSet(sites.iter().map(site).collect()),
            };
            Some(Price::new(constraint, scale.price(priced.price)))
        })
        .collect()
}
