//! From a table's windows to what the solver and the checker take.

use super::axis::{Axis, Company};
use super::items::items;
use super::windows::Windows;
use super::written::Written;
use super::{doubts, faults};
use crate::advice::explained;
use crate::context::Context;
use crate::earlier::{PREFER, find_copies};
use crate::note::INPUT;
use crate::settings::plan::DelayCost;
use crate::{Attachments, Error, Obstacles, Settings, layers, priorities};
use rectsolve_columns::parts::Former;
use rectsolve_columns::{Answer, Index, Weight};
use rectsolve_plan::{Area, Earlier, Item, Obstacle, Problem, Row, Spec};

/// A table's problem, and the way back from its ticks.
pub(super) struct Posed<'a> {
    pub(super) input: Windows<'a>,
    pub(super) problem: Problem,
    pub(super) axes: [Axis; 2],
    pub(super) obstacles: Obstacles,
    /// For each of the problem's obstacles, which of those it is.
    pub(super) obstacle_sources: Vec<usize>,
    pub(super) has_earlier: bool,
}

impl<'a> Posed<'a> {
    /// The ticks also suit an `answer` that is to be checked, and a certificate with so many
    /// decimal `places`.
    pub(super) fn new(
        context: &Context<'_>,
        input: Windows<'a>,
        attachments: Attachments<'_>,
        (answer, places): (&Written, [u32; 2]),
    ) -> Result<Self, Error> {
        let (settings, boxes, obstacles) = (context.settings, &input.boxes, attachments.obstacles);
        obstacles.check_axes(&boxes.index)?;
        doubts::refuse_stray_times(&input)?;
        let earlier =
            attachments.prefer.map(|it| earlier_plan(context, &input, &it)).transpose()?;
        let has_earlier = earlier.is_some();
        let (earlier, formers) = earlier.unwrap_or_default();
        let (items_of, items) = items(settings, boxes)?;
        let axis = |along: usize| {
            let company = Company {
                obstacles: &obstacles.rects,
                earlier: &earlier.sides[along],
                answer: &answer.sides[along],
                least_places: places[along],
                items: (&items_of, &items),
            };
            Axis::new(settings, &input, along, &company)
        };
        let axes = [axis(0)?, axis(1)?];

        let mut spec = Spec::new(rows(settings, &input, &axes, (&items_of, &items))?);
        let in_parts = obstacles.in_parts(settings, boxes)?;
        let obstacle = |&(obstacle, part): &(usize, Option<u32>)| {
            Obstacle::new(area(axes.each_ref().map(|it| it.obstacle(obstacle))), part)
        };
        spec.obstacles = in_parts.iter().map(obstacle).collect();
        spec.earlier = placements(settings, &spec.rows, &axes, (&earlier, &formers));
        (spec.items, spec.layers) = (items, layers::counts(settings, boxes)?);
        (spec.step, spec.delay_ticks) = (axes[0].step(), axes[0].unit());
        (spec.touching, spec.at_most) = (input.spacing.touching, settings.constraints.at_most);
        spec.padding = axes.each_ref().map(Axis::padding);
        spec.decimals = axes.each_ref().map(|it| it.ruler.places as i32);
        let problem =
            Problem::new(spec).map_err(|it| faults::of_spec(it, &boxes.index, &items_of))?;
        let obstacle_sources = in_parts.into_iter().map(|(obstacle, _)| obstacle).collect();
        Ok(Self { input, problem, axes, obstacles, obstacle_sources, has_earlier })
    }

    pub(super) fn index(&self) -> &Index<'a> {
        &self.input.boxes.index
    }
}

fn area([[x1, x2], [y1, y2]]: [[i64; 2]; 2]) -> Area {
    Area::new(x1, y1, x2, y2)
}

fn rows(
    settings: &Settings,
    input: &Windows<'_>,
    axes: &[Axis; 2],
    (items_of, items): (&[usize], &[Item]),
) -> Result<Vec<Row>, Error> {
    let (boxes, index) = (&input.boxes, &input.boxes.index);
    let numbers = |column: Option<&String>| {
        column.map(|it| index.optional_numbers(it)).transpose().map_err(|it| explained(INPUT, it))
    };
    let (rates, rate) = match &settings.planning.delay_cost {
        Some(DelayCost::Column(column)) => (numbers(Some(column))?, 0.0),
        Some(DelayCost::ForEveryRow(rate)) => (None, *rate),
        None => (None, 0.0),
    };
    let (costs, pins) = (numbers(settings.planning.cost.as_ref())?, layers::pins(settings, index)?);
    let tiers = priorities::tiers(settings, index)?.map(ranks);
    let row = |at: usize| {
        let [(xs, length), (ys, height)] = axes.each_ref().map(|axis| axis.row(at));
        let mut row = Row::new(items_of[at], area([xs, ys]), length).with_height(height);
        row.weight = match settings.columns.weight {
            Weight::Size => size(axes, at),
            Weight::Detect if !index.has_weights() && items[row.item].required => 0.0,
            _ => boxes.weights[at],
        };
        row.part = boxes.parts.as_ref().map_or(0, |parts| parts[at]);
        row.cost = costs.as_ref().and_then(|costs| costs[at]).unwrap_or(0.0);
        row.delay_cost = rates.as_ref().and_then(|rates| rates[at]).unwrap_or(rate);
        row.pin = pins.as_ref().and_then(|pins| pins[at]);
        row.tier = tiers.as_ref().map_or(0, |tiers| tiers[at]);
        row
    };
    Ok((0..index.len()).map(row).collect())
}

/// A row's length or area, multiplied in decimal.
fn size([x, y]: &[Axis; 2], row: usize) -> f64 {
    let ticks = i128::from(x.size(row)) * i128::from(y.size(row));
    match x.ruler.places + y.ruler.places {
        0 => ticks as f64,
        places => format!("{ticks}e-{places}").parse().expect("it is a decimal number"),
    }
}

/// Each value's place among the distinct ones.
fn ranks(values: Vec<f64>) -> Vec<u32> {
    let mut distinct = values.clone();
    distinct.sort_unstable_by(f64::total_cmp);
    distinct.dedup();
    values.iter().map(|value| distinct.partition_point(|it| it < value) as u32).collect()
}

/// What each earlier placement is in today's input, and whether only its window says so.
type Formers = Vec<Option<(Former, bool)>>;

/// The placements of an `earlier` answer.
fn earlier_plan(
    context: &Context<'_>,
    input: &Windows<'_>,
    earlier: &Answer<'_>,
) -> Result<(Written, Formers), Error> {
    let settings = context.settings;
    let rows = earlier.marked_rows(&settings.output.selected_column);
    let mut rows = rows.map_err(|error| explained(PREFER, error))?;
    if let Some(has_start) = Written::has_starts(earlier, settings, input) {
        rows.retain(|&row| has_start[row]);
    }
    let formers = find_copies(context, &input.boxes, earlier, &rows)?;
    let is_nameless = settings.change.id.is_empty() && input.boxes.groups.is_none();
    let with_doubt = |(former, &row): (Option<Former>, &usize)| {
        Some((former?, is_nameless && earlier.positions()[row].is_none()))
    };
    let formers = formers.into_iter().zip(&rows).map(with_doubt).collect();
    Ok((Written::read((PREFER, earlier), rows, settings, input)?, formers))
}

/// Those `earlier` placements whose items are still in the input.
fn placements(
    settings: &Settings,
    rows: &[Row],
    axes: &[Axis; 2],
    (earlier, formers): (&Written, &[Option<(Former, bool)>]),
) -> Vec<Earlier> {
    let placement = |at: usize| {
        let (Former { position, is_option_gone }, is_known_by_window) = formers[at]?;
        let [(x, has_length), (y, has_height)] =
            [0, 1].map(|along| axes[along].start_of(position, earlier.sides[along][at]));
        // Many rows share a window, so one with another size is another item.
        if is_known_by_window && !(has_length && has_height) {
            return None;
        }
        let mut it = Earlier::new((!is_option_gone).then_some(position), x, y, earlier.layers[at]);
        it.move_cost = settings.change.move_cost.map_or(0.0, |cost| cost.of(rows[position].weight));
        Some(it)
    };
    (0..formers.len()).filter_map(placement).collect()
}
