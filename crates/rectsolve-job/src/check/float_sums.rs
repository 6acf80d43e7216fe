//! Certificates of the first release, which added sizes in floats, so that a side may now lie one
//! rounding step from where it did.
//!
//! Nothing here is trusted. It only looks for other prices or another clique for the same claim,
//! and the checker judges those against the boxes as they are read now.

use super::verdict::{CERTIFICATE, named_by_rows, of_selection};
use crate::boxes::{self, Boxes};
use crate::{Error, Obstacles, Settings};
use rectsolve_check::{
    Bounds, ColoringCertificate, Constraint, Price, Problem, SelectionCertificate, Site, Violation,
    check_coloring, check_selection,
};
use rectsolve_geom::{Family, Rect};
use rectsolve_run::{Effort, Options};

const CAUSE: &str = "it held while sizes were added in floats, as rectsolve once did, but they \
                     are now added in decimal, as typed; run the job again";

/// Judges a selection in which the checker has found `violation`.
pub(super) fn selection(
    violation: Violation,
    (settings, boxes, obstacles, problem): (&Settings, &Boxes<'_>, &Obstacles, &Problem<'_>),
    chosen: &[usize],
    certificate: &SelectionCertificate,
) -> Result<Bounds, Error> {
    let (family, old_obstacles) = (problem.family(), obstacles.summed_in_floats());
    let held = |old: &Family| {
        let problem =
            boxes::problem(settings, boxes, old, old_obstacles.as_ref().unwrap_or(obstacles));
        problem.is_ok_and(|problem| check_selection(&problem, chosen, certificate).is_ok())
    };
    let old = old_family(boxes, family).or_else(|| old_obstacles.as_ref().map(|_| family.clone()));
    let Some(old) = old.filter(|old| certificate.format_version() == 1 && held(old)) else {
        return Err(of_selection(violation, settings, boxes, obstacles));
    };
    if !matches!(violation, Violation::BoundNotProved { .. }) {
        return Err(of_selection(violation, settings, boxes, obstacles).because(CAUSE));
    }
    let claim = certificate.bound();
    let proves = |prices| {
        check_selection(problem, chosen, &SelectionCertificate::new(family, prices, claim))
    };
    proves(moved(certificate.prices(), &old, family)).or_else(|_| {
        let anew = rectsolve_mwis::select_from(problem, chosen, Options::default());
        let anew = anew.map_err(Error::unsolved)?;
        proves(anew.certificate().prices().to_vec()).map_err(|_| {
            let fault = match anew.weight() {
                weight if weight > claim => format!("is false, since a selection weighs {weight}"),
                _ => "is not proved".to_owned(),
            };
            Error::about(CERTIFICATE, format!("the bound {claim} {fault}")).because(CAUSE)
        })
    })
}

/// Judges a coloring in which the checker has found `violation`.
pub(super) fn coloring(
    violation: Violation,
    (boxes, family): (&Boxes<'_>, &Family),
    colors: &[u32],
    certificate: &ColoringCertificate,
) -> Result<Bounds, Error> {
    let is_about_clique = matches!(violation, Violation::NotAClique { .. });
    let error = named_by_rows(violation, &boxes.index, &Obstacles::default());
    let held = |old: Family| check_coloring(&old, colors, certificate).is_ok();
    if certificate.format_version() != 1 || !old_family(boxes, family).is_some_and(held) {
        return Err(error);
    }
    let anew = || {
        let anew =
            rectsolve_color::color_with(family, Options::default().with_effort(Effort::Fast))
                .ok()?;
        check_coloring(family, colors, anew.certificate()).ok()
    };
    let bounds = is_about_clique.then(anew).flatten();
    bounds.filter(|it| it.bound >= certificate.bound() as f64).ok_or_else(|| error.because(CAUSE))
}

/// `None` if it is no other than `family`.
fn old_family(boxes: &Boxes<'_>, family: &Family) -> Option<Family> {
    let builder = Family::builder(boxes.index.boxes_summed_in_floats()?);
    let builder = builder.with_touching(family.touching()).with_padding(family.padding());
    builder.with_parts(Vec::from_iter((0..family.len()).map(|at| family.part(at)))).build().ok()
}

/// Moves each priced point onto the last of the low sides that it had reached. The boxes that held
/// it then hold it again, as long as they still share a point.
fn moved(prices: &[Price], old: &Family, new: &Family) -> Vec<Price> {
    let [along_x, along_y] = [|it: &Rect| it.x1, |it: &Rect| it.y1].map(|low_side| {
        let mut sides: Vec<_> =
            old.rects().iter().map(low_side).zip(new.rects().iter().map(low_side)).collect();
        sides.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        (1..sides.len()).for_each(|at| sides[at].1 = sides[at].1.max(sides[at - 1].1));
        move |value: f64| {
            sides[..sides.partition_point(|it| it.0 <= value)].last().map_or(value, |it| it.1)
        }
    });
    let moved_site = |site: &Site| match *site {
        Site::Point { x, y, part } => Site::Point { x: along_x(x), y: along_y(y), part },
        other => other,
    };
    let moved_price = |price: &Price| match &price.constraint {
        Constraint::Site(site) => Price::new(moved_site(site), price.price),
        Constraint::OddSet(sites) => {
            Price::new(Constraint::OddSet(sites.iter().map(moved_site).collect()), price.price)
        }
        _ => price.clone(),
    };
    prices.iter().map(moved_price).collect()
}
