//! The entry points.

use crate::construct::construct;
use crate::model::components;
use crate::{Plan, PlanError};
use rectsolve_check::plan::{Goal, PlanCertificate, Problem, evaluate, gain_bound};
use rectsolve_run::{Options, Run};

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
        let spec = problem.spec();
        let items: Vec<usize> = (0..spec.items.len()).collect();
        let required = || items.iter().copied().filter(|&item| spec.items[item].required);
        let misfits = |&item: &usize| {
            problem.rows_of(item).iter().all(|&row| problem.footprint(row).is_err())
        };
        if let Some(item) = required().find(misfits) {
            return Err(PlanError::Infeasible { items: vec![item] });
        } else if let Some(limit) = spec.at_most.filter(|&limit| limit < required().count()) {
            return Err(PlanError::TooManyRequired { required: required().count(), limit });
        }
        let (mut placements, mut missing) = (Vec::new(), Vec::new());
        for model in components(problem, &items, Goal::Value) {
            let puts = construct(&model);
            placements.extend(puts.iter().map(|put| model.placement(put)));
            missing.extend(model.missing(&puts).iter().map(|&item| model.items[item].source));
        }
        if !missing.is_empty() {
            missing.sort_unstable();
            return Err(PlanError::NotFound { missing, stop: run.stop() });
        }
        placements.sort_unstable();
        let totals = evaluate(problem, &placements).expect("the search keeps every rule");
        let bound =
            gain_bound(problem, &items, &[], 0.0, Goal::Value).expect("there are no prices");
        let upper_bound = problem.value(bound + problem.base_value());
        let certificate = PlanCertificate::new(problem, Vec::new(), 0.0, upper_bound);
        run.report(totals.value, upper_bound);
        let has_one_tier = spec.rows.windows(2).all(|pair| pair[0].tier == pair[1].tier);
        let is_optimal = has_one_tier && bound + problem.base_value() == totals.exact_value;
        Ok(Plan { placements, totals, upper_bound, is_optimal, certificate, stop: run.stop() })
    })
}
