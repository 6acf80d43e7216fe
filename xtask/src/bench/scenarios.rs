//! The contests in rooms, windows and names: their answers as words, and the peers' model.
//!
//! A worker of ours makes the problem anew from its seed, before its clock starts.

use super::instance::Stage;
use super::solver::{Job, Solver};
use crate::families::{Posed, Scenario};
use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use rectsolve_label::{Dropped, Label, Point, Position};
use rectsolve_layers::{LayerProblem, LayeringCertificate, Options, check_layering};
use rectsolve_plan::Placement;
use serde_json::json;
use std::{fs, path::Path};
use tempfile::TempDir;

const RECIPE: &str = "recipe.json";
/// The words of one label: its place, its position, and six floats.
const LABEL_WORDS: usize = 14;

/// A problem, with a temporary folder that holds it for the workers.
pub(super) struct StagedScenario {
    posed: Posed,
    folder: TempDir,
}

impl StagedScenario {
    pub(super) fn new(scenario: Scenario, count: usize, seed: u64) -> Result<Self> {
        let folder = TempDir::new()?;
        fs::write(
            folder.path().join(RECIPE),
            json!([scenario.to_string(), count, seed]).to_string(),
        )?;
        Ok(Self { posed: scenario.generate(count, seed), folder })
    }
}

impl Stage for StagedScenario {
    fn suits(&self, job: Job, _: Solver) -> bool {
        job == match self.posed {
            Posed::Layers(..) => Job::Layers,
            Posed::Plan(_) => Job::Plan,
            Posed::Label(..) => Job::Label,
        }
    }

    fn len(&self) -> usize {
        match &self.posed {
            Posed::Layers(family, ..) => family.len(),
            Posed::Plan(spec) => spec.rows.len(),
            Posed::Label(places, _) => places.len(),
        }
    }

    fn folder(&self) -> &Path {
        self.folder.path()
    }

    fn write_model_for(&self, _: Solver) -> Result<bool> {
        let model = match &self.posed {
            Posed::Layers(family, weights, layers) => {
                let row = |(it, &weight): (&rectsolve_geom::Rect, &f64)| {
                    [it.x1, it.x2, weight].map(|it| it as i64)
                };
                json!({ "layers": layers, "rows": Vec::from_iter(family.rects().iter().zip(weights).map(row)) })
            }
            Posed::Plan(spec) => {
                let rows = spec.rows.iter().map(|it| {
                    let (window, gain) = (it.window, (it.weight - it.cost) as i64);
                    json!({
                        "item": it.item, "part": it.part, "required": spec.items[it.item].required,
                        "window": [window.x1, window.y1, window.x2, window.y2], "size": [it.length, it.height],
                        "gain": gain, "rate": it.delay_cost as i64,
                    })
                });
                json!({ "layers": spec.layers, "rows": Vec::from_iter(rows) })
            }
            Posed::Label(..) => return Ok(false),
        };
        fs::write(self.folder.path().join("model.json"), model.to_string())?;
        Ok(true)
    }

    fn value_of(&self, _: Job, answer: &[u32]) -> Result<f64> {
        Ok(match &self.posed {
            Posed::Layers(family, weights, count) => {
                let problem =
                    LayerProblem::new(rectsolve_layers::Problem::new(family, weights)?, *count)?;
                let (chosen, layers): (Vec<_>, Vec<_>) =
                    records(answer)?.iter().map(|&[row, layer]| (row as usize, layer)).unzip();
                let no_claim = LayeringCertificate::new(family, Vec::new(), f64::INFINITY);
                check_layering(&problem, &chosen, &layers, &no_claim)?.value
            }
            Posed::Plan(spec) => {
                let placement = |&[row, x, y, layer]: &[u32; 4]| {
                    Placement::new(row as usize, x.into(), y.into(), layer)
                };
                let placements = Vec::from_iter(records(answer)?.iter().map(placement));
                rectsolve_plan::evaluate(&rectsolve_plan::Problem::new(spec.clone())?, &placements)?
                    .value
            }
            Posed::Label(places, layout) => {
                let mut labels = vec![None; places.len()];
                for [place, position, numbers @ ..] in records::<LABEL_WORDS>(answer)? {
                    let [x1, y1, x2, y2, x, y]: [f64; 6] = bytemuck::cast(*numbers);
                    let label = Label::new(Position::ALL[*position as usize], [x1, y1, x2, y2]);
                    labels[*place as usize] =
                        Some(label.with_leader(x.is_finite().then_some(Point::new(x, y))));
                }
                rectsolve_label::check(places, layout, &labels)?
            }
        })
    }
}

fn records<const N: usize>(answer: &[u32]) -> Result<&[[u32; N]]> {
    let (records, rest) = answer.as_chunks();
    ensure!(rest.is_empty(), "the answer ends within a record");
    Ok(records)
}

/// The problem that [`StagedScenario::new`] left in `folder`, if it was that.
pub(super) fn read(folder: &Path) -> Result<Option<Posed>> {
    let Ok(recipe) = fs::read(folder.join(RECIPE)) else { return Ok(None) };
    let (name, count, seed): (String, usize, u64) = serde_json::from_slice(&recipe)?;
    Ok(Some(
        Scenario::from_str(&name, false).ok().context("no such scenario")?.generate(count, seed),
    ))
}

/// An answer as words, and its bound.
pub(super) fn solve(
    posed: Posed,
    solver: Solver,
    options: Options<'_>,
) -> Result<(Vec<u32>, Option<f64>)> {
    Ok(match posed {
        Posed::Layers(family, weights, count) => {
            let problem =
                LayerProblem::new(rectsolve_layers::Problem::new(&family, &weights)?, count)?;
            let found = rectsolve_layers::select_in_layers(&problem, options)?;
            let words = found
                .chosen()
                .iter()
                .zip(found.layers())
                .flat_map(|(&row, &layer)| [row as u32, layer]);
            (words.collect(), Some(found.upper_bound()))
        }
        Posed::Plan(spec) => {
            let plan = rectsolve_plan::plan_with(&rectsolve_plan::Problem::new(spec)?, options)?;
            let words = plan
                .placements()
                .iter()
                .flat_map(|it| [it.row as u32, it.x as u32, it.y as u32, it.layer]);
            (words.collect(), Some(plan.upper_bound()))
        }
        Posed::Label(places, layout) if solver == Solver::Greedy => {
            (words_of(&rectsolve_label::greedy(&places, &layout)?), None)
        }
        Posed::Label(places, layout) => {
            let labeling = rectsolve_label::label_with(&places, &layout, options)?;
            (words_of(labeling.outcomes()), Some(labeling.upper_bound()))
        }
    })
}

fn words_of(outcomes: &[Result<Label, Dropped>]) -> Vec<u32> {
    let mut words = Vec::new();
    for (label, place) in outcomes.iter().zip(0..).filter_map(|(it, place)| Some((it.ok()?, place)))
    {
        let (it, end) = (label.rect, label.leader.unwrap_or(Point::new(f64::NAN, f64::NAN)));
        words.extend([
            place,
            Position::ALL.iter().take_while(|&&it| it != label.position).count() as u32,
        ]);
        words.extend(bytemuck::cast::<_, [u32; 12]>([it.x1, it.y1, it.x2, it.y2, end.x, end.y]));
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;
    use rectsolve_layers::Effort;

    #[test]
    fn each_answer_survives_its_words_and_a_repeated_one_is_refused() -> Result<()> {
        for &scenario in Scenario::value_variants() {
            let staged = StagedScenario::new(scenario, 12, 1)?;
            let (posed, options) =
                (read(staged.folder())?.unwrap(), Options::default().with_effort(Effort::Fast));
            let (answer, bound) = solve(posed, Solver::Auto, options)?;
            assert!(
                !answer.is_empty() && Some(staged.value_of(Job::Plan, &answer)?) <= bound,
                "{scenario}"
            );
            let doctored =
                if scenario == Scenario::Names { answer[1..].to_vec() } else { answer.repeat(2) };
            assert!(staged.value_of(Job::Plan, &doctored).is_err(), "{scenario}");
        }
        Ok(())
    }
}
