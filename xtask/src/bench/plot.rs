//! Quality against time, with a panel for each contest.

use super::record::{Contest, Run};
use super::solver::{Entrant, Solver, name};
use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

const PANEL: (u32, u32) = (400, 280);
const MAX_COLUMNS: usize = 3;
const LEGEND_ROW_HEIGHT: u32 = 22;
const LEGEND_ENTRY_WIDTH: u32 = 190;
const FONT: &str = "sans-serif";
/// The heights of the y axis, which counts nines: solvers differ by tenths of a percent.
const LEVELS: [&str; 6] = ["0%", "90%", "99%", "99.9%", "99.99%", "best"];
/// Okabe and Ito's colors, which readers with color blindness can tell apart.
const COLORS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// An SVG document.
pub(super) fn render(contests: &[Contest]) -> Result<String> {
    let mut legend: Vec<String> = Vec::new();
    for contest in contests {
        for label in contest.runs.iter().map(|run| label(contest, run.entrant)) {
            if !legend.contains(&label) {
                legend.push(label);
            }
        }
    }
    let columns = if contests.len() == 4 { 2 } else { contests.len().clamp(1, MAX_COLUMNS) };
    let rows = contests.len().div_ceil(columns).max(1);
    let width = PANEL.0 * columns as u32;
    let per_row = (width / LEGEND_ENTRY_WIDTH) as usize;
    let legend_height = LEGEND_ROW_HEIGHT * (1 + legend.len().div_ceil(per_row) as u32);

    let mut svg = String::new();
    {
        let size = (width, legend_height + PANEL.1 * rows as u32);
        let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        page.fill(&WHITE)?;
        let (top, panels) = page.split_vertically(legend_height);
        for (entry, label) in legend.iter().enumerate() {
            let x = 20 + (entry % per_row) as i32 * LEGEND_ENTRY_WIDTH as i32;
            let y = (1 + entry / per_row) as i32 * LEGEND_ROW_HEIGHT as i32;
            top.draw(&Circle::new((x, y), 5, marker(entry)))?;
            top.draw(&Text::new(label.as_str(), (x + 11, y - 5), (FONT, 16)))?;
        }
        for (contest, panel) in contests.iter().zip(panels.split_evenly((rows, columns))) {
            draw_panel(&panel, contest, &legend)?;
        }
        page.present()?;
    }
    Ok(svg)
}

/// Names the settings only where they tell two runs of one solver apart.
fn label(contest: &Contest, entrant: Entrant) -> String {
    let mut twins =
        contest.runs.iter().map(|run| run.entrant).filter(|e| e.solver == entrant.solver);
    let label = if twins.clone().any(|twin| twin.threads != entrant.threads) {
        format!("{entrant}, threads: {}", entrant.threads)
    } else if twins.any(|twin| twin != entrant) {
        entrant.to_string()
    } else {
        name(entrant.solver)
    };
    label.replacen(&name(Solver::Auto), "rectsolve", 1)
}

/// Hollow once the colors have run out.
fn marker(entry: usize) -> ShapeStyle {
    let color = COLORS[entry % COLORS.len()];
    if entry < COLORS.len() { color.filled() } else { color.stroke_width(2) }
}

fn draw_panel(panel: &Area, contest: &Contest, legend: &[String]) -> Result<()> {
    let curves: Vec<_> = (contest.by_entrant().into_iter())
        .map(|(entrant, runs)| (label(contest, entrant), median_curve(contest, &runs)))
        .collect();
    let times = || curves.iter().flat_map(|(_, curve)| curve).map(|&(time, _)| time);
    let earliest = times().reduce(f64::min).unwrap_or(0.0).floor();
    let latest = times().fold(earliest + 1.0, f64::max) + 0.2;

    let title =
        format!("{}: {}, {} boxes", contest.instance, name(contest.job), contest.rectangles);
    let mut chart = ChartBuilder::on(panel)
        .caption(title, (FONT, 17))
        .margin(12)
        .x_label_area_size(22)
        .y_label_area_size(50)
        .build_cartesian_2d(earliest..latest, 0.0..LEVELS.len() as f64 - 0.75)?;
    chart
        .configure_mesh()
        // As many labels as there are whole numbers, which puts them there.
        .x_labels((latest - earliest) as usize + 1)
        .y_labels(LEVELS.len())
        .label_style((FONT, 14))
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .x_label_formatter(&|&decade| match decade as i32 {
            decade @ ..0 => format!("{} ms", 10f64.powi(decade + 3)),
            decade => format!("{} s", 10f64.powi(decade)),
        })
        .y_label_formatter(&|&level| LEVELS[level as usize].to_owned())
        .draw()?;
    // The first entrant is drawn last, on top.
    for (label, curve) in curves.iter().rev() {
        let entry = legend.iter().position(|known| known == label).unwrap_or(0);
        chart.draw_series([PathElement::new(
            curve.clone(),
            COLORS[entry % COLORS.len()].stroke_width(2),
        )])?;
        chart.draw_series(curve.last().map(|&end| Circle::new(end, 4, marker(entry))))?;
    }
    Ok(())
}

/// The steps of the run with the median value, as the logarithm of the time and a level.
fn median_curve(contest: &Contest, runs: &[&Run]) -> Vec<(f64, f64)> {
    /// Less than starting any solver takes; keeps the logarithm finite.
    const LEAST_SECONDS: f64 = 1e-4;
    let Some(best) = contest.best() else { return Vec::new() };
    let top = (LEVELS.len() - 1) as f64;
    let level = |value: f64| match 1.0 - contest.job.quality(value, best) {
        0.0 => top,
        // A near miss stays visibly below the best.
        shortfall => (-shortfall.log10()).clamp(0.0, top - 0.5),
    };
    let last_level = |run: &Run| run.trace.last().map_or(-1.0, |&(_, value)| level(value));
    let mut runs = runs.to_vec();
    runs.sort_by(|a, b| last_level(b).total_cmp(&last_level(a)));
    let run = runs[runs.len() / 2];

    let mut curve: Vec<(f64, f64)> = Vec::new();
    for &(seconds, value) in run.trace.iter().chain(&run.seconds.zip(run.value)) {
        let time = seconds.max(LEAST_SECONDS).log10();
        curve.extend(curve.last().map(|&(_, before)| (time, before)));
        curve.push((time, level(value)));
    }
    curve
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::record::tests::sample;

    #[test]
    fn the_plot_names_its_solvers_and_escapes_the_instance() {
        let svg = render(&[sample()]).unwrap();
        for text in ["rectsolve", "greedy", "highs", "a&lt;b|c: select"] {
            assert!(svg.contains(text), "{text}");
        }
    }
}
