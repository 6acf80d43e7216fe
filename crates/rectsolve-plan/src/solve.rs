//! The entry points.

use crate::component::Component;
use crate::model::components;
use crate::random::Random;
use crate::{Plan, PlanError, schedule};
use rectsolve_check::plan::{Goal, Money, PlanCertificate, Problem, evaluate, gain_bound};
use rectsolve_geom::parallel;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::{Effort, Options, Run, Stop};

/// The best plan that the default effort finds.
///
/// # Errors
///
/// If the required items cannot all fit, or no way was found to fit them.
pub fn plan(problem: &Problem) -> Result<Plan, PlanError> {
    plan_with(problem, Options::default())
}

/// As [`plan`], with a time limit, an effort, a seed, threads or a progress callback.
///
/// # Errors
///
/// As for [`plan`]. Once every required item has a place, stopping early is no error.
pub fn plan_with(problem: &Problem, options: Options) -> Result<Plan, PlanError> {
    Run::start(options, |run| {
        let items = Vec::from_iter(0..problem.spec().items.len());
        refuse_the_plainly_impossible(problem)?;
        let mut random = Random::new(run.seed);
        let models = components(problem, &items, Goal::Value).into_iter();
        let models = models.map(|model| (model, random.fork()));
        let mut parts: Vec<Component> =
            parallel::map(models, |(model, random)| Component::new(problem, model, random));

        let total = |parts: &[Component], of: fn(&Component) -> Money| {
            problem.value(problem.base_value() + parts.iter().map(of).sum::<Money>())
        };
        let is_valid = |parts: &[Component]| parts.iter().all(|it| it.score.is_valid());
        let report = |parts: &[Component]| {
            if is_valid(parts) {
                run.report(total(parts, |it| it.score.gain()), total(parts, Component::bound));
            }
        };
        report(&parts);
        let infeasible = |items| PlanError::Infeasible { items };
        // Without the required items there is no plan at all, so they get a little work past any limit.
        if !is_valid(&parts) && run.remaining().is_some() {
            let first_try = Run::new(run.nested_without_limit(Effort::Fast));
            schedule::improve(problem, &mut parts, |_| (), &first_try).map_err(infeasible)?;
        }
        schedule::improve(problem, &mut parts, report, run).map_err(infeasible)?;
        // The search ends a little before a limit, to leave time for the rest.
        let is_cut_short =
            run.remaining().is_some() && parts.iter().any(|it| !it.prover.is_optimal);
        let stop = match run.stop() {
            Stop::Finished if is_cut_short => Stop::TimeLimit,
            stop => stop,
        };
        if !is_valid(&parts) {
            return Err(PlanError::NotFound { missing: missing(&parts), stop });
        }

        let placements =
            parts.iter().flat_map(|it| it.puts.iter().map(|put| it.model.placement(put)));
        let mut placements = Vec::from_iter(placements);
        placements.sort_unstable();
        Ok(Plan {
            totals: evaluate(problem, &placements).expect("the search keeps every rule"),
            upper_bound: total(&parts, Component::bound),
            is_optimal: parts.iter().all(|it| it.prover.is_optimal),
            stop,
            certificate: certificate(
                problem,
                &items,
                if run.skip_certificate { &[] } else { &parts },
            ),
            placements,
        })
    })
}

fn refuse_the_plainly_impossible(problem: &Problem) -> Result<(), PlanError> {
    let spec = problem.spec();
    let required = || (0..spec.items.len()).filter(|&item| spec.items[item].required);
    let misfits =
        |&item: &usize| problem.rows_of(item).iter().all(|&row| problem.footprint(row).is_err());
    if let Some(item) = required().find(misfits) {
        return Err(PlanError::Infeasible { items: vec![item] });
    }
    match spec.at_most.filter(|&limit| limit < required().count()) {
        Some(limit) => Err(PlanError::TooManyRequired { required: required().count(), limit }),
        None => Ok(()),
    }
}

fn missing(parts: &[Component]) -> Vec<usize> {
    let mut missing = Vec::new();
    for Component { model, puts, .. } in parts {
        missing.extend(model.missing(puts).into_iter().map(|item| model.items[item].source));
    }
    missing.sort_unstable();
    missing
}

/// The prices of all `parts` together, or none if they are too great to add up.
fn certificate(problem: &Problem, items: &[usize], parts: &[Component]) -> PlanCertificate {
    let mut grids = Vec::from_iter(parts.iter().flat_map(|it| &it.prover.grids).cloned());
    grids.stable_sort_by_key(|grid| (grid.part, grid.xs[0]));
    let count_price = parts.iter().map(|it| it.prover.count_price).fold(0.0, f64::max);
    match gain_bound(problem, items, &grids, count_price, Goal::Value) {
        Ok(bound) => PlanCertificate::new(
            problem,
            grids,
            count_price,
            problem.value(bound + problem.base_value()),
        ),
        Err(_) if !parts.is_empty() => certificate(problem, items, &[]),
        Err(fault) => unreachable!("with no prices there is a bound: {fault}"),
    }
}
