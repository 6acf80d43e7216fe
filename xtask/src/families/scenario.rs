//! Seeded problems that are more than a family of rectangles: rooms, windows and names.

use clap::ValueEnum;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::{Family, Touching};
use rectsolve_label::{Layout, Markers, Place, Point, Positions, Rect, Size};
use rectsolve_layers::{LayerProblem, Options};
use rectsolve_plan::{Area, Item, Row, Spec};
use std::fmt;

const ROOMS: u32 = 100;
const BERTHS: u32 = 8;

/// A kind of problem for `select --layers`, `plan` or `label`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Scenario {
    /// Fixed intervals that ask for 1.3 times what 100 rooms hold
    Stays,
    /// Jobs with a release and a deadline, 50 to a machine, of which about two thirds fit
    Machines,
    /// Ships that must each take one of eight berths, at the least cost of waiting and handling
    Terminal,
    /// Ships that must all moor along one quay, at the least cost of waiting
    Quay,
    /// Pieces to cut from one sheet
    Sheet,
    /// Clustered points on a plot, with leaders
    Names,
}

/// A problem of one of those kinds. All its numbers are whole, but for those of names.
pub enum Posed {
    /// Intervals, their weights, and the number of layers.
    Layers(Family, Vec<f64>, u32),
    /// Windows and sizes.
    Plan(Spec),
    /// Points and the sizes of their texts.
    Label(Vec<Place>, Box<Layout>),
}

impl Posed {
    /// What its solver reaches and proves.
    ///
    /// # Errors
    /// If the required items find no place.
    pub fn value_and_bound(&self, options: Options<'_>) -> anyhow::Result<(f64, f64)> {
        Ok(match self {
            Self::Layers(family, weights, count) => {
                let problem =
                    LayerProblem::new(rectsolve_layers::Problem::new(family, weights)?, *count)?;
                let found = rectsolve_layers::select_in_layers(&problem, options)?;
                (found.tally().value, found.upper_bound())
            }
            Self::Plan(spec) => {
                let plan = rectsolve_plan::plan_with(
                    &rectsolve_plan::Problem::new(spec.clone())?,
                    options,
                )?;
                (plan.totals().value, plan.upper_bound())
            }
            Self::Label(places, layout) => {
                let labeling = rectsolve_label::label_with(places, layout, options)?;
                (labeling.weight(), labeling.upper_bound())
            }
        })
    }
}

impl Scenario {
    /// With `count` stays, jobs, ships, pieces or points.
    pub fn generate(self, count: usize, seed: u64) -> Posed {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        match self {
            Self::Stays => stays(count, rng),
            Self::Machines => Posed::Plan(machines(count, rng)),
            Self::Terminal => Posed::Plan(all_required(terminal(count, rng), BERTHS)),
            Self::Quay => Posed::Plan(all_required(quay(count, rng), 1)),
            Self::Sheet => Posed::Plan(sheet(count, rng)),
            Self::Names => names(count, rng),
        }
    }
}

impl fmt::Display for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

fn stays(count: usize, rng: &mut ChaCha8Rng) -> Posed {
    let horizon = (count as f64 * 500.0 / (1.3 * f64::from(ROOMS))) as u64 + 1;
    let stay = |_| {
        let (start, length) = (rng.random_range(0..horizon) as f64, rng.random_range(1..1000_u32));
        let weight = f64::from(length * rng.random_range(50..150) / 100 + 1);
        ([start, 0.0, start + f64::from(length), 1.0], weight)
    };
    let (rects, weights): (Vec<_>, Vec<_>) = (0..count).map(stay).unzip();
    let family = Family::builder(rects).with_touching(Touching::Allow).build();
    Posed::Layers(family.expect("the intervals are valid"), weights, ROOMS)
}

fn machines(count: usize, rng: &mut ChaCha8Rng) -> Spec {
    let machines = (count / 50).clamp(1, 50);
    let horizon = (count * 100 / machines) as i64;
    let job = |item| {
        let (release, length) = (rng.random_range(0..horizon), rng.random_range(20..280));
        let window = Area::interval(release, release + length + rng.random_range(0..2 * length));
        Row::new(item, window, length)
            .with_weight((length * rng.random_range(50..200) / 100) as f64)
    };
    let mut spec = Spec::new((0..count).map(job).collect());
    spec.layers = vec![machines as u32];
    spec
}

fn terminal(count: usize, rng: &mut ChaCha8Rng) -> Vec<Row> {
    let mut rows = Vec::new();
    for ship in 0..count {
        let (arrival, work) = (rng.random_range(0..2 * count as i64), rng.random_range(6..24));
        let best = rng.random_range(0..BERTHS);
        for berth in (0..BERTHS).filter(|&it| it == best || rng.random()) {
            let hours = work + work * i64::from(berth.abs_diff(best)) / i64::from(BERTHS);
            let mut row = Row::new(ship, Area::interval(arrival, arrival + 200), hours);
            (row.part, row.cost, row.delay_cost) = (berth, hours as f64, 1.0);
            rows.push(row);
        }
    }
    rows
}

fn quay(count: usize, rng: &mut ChaCha8Rng) -> Vec<Row> {
    let ship = |item| {
        let (arrival, size) = (rng.random_range(0..5 * count as i64), rng.random_range(4..15));
        let window = Area::new(arrival, 0, arrival + 150, 42);
        let mut row = Row::new(item, window, size + rng.random_range(2..15)).with_height(size);
        row.delay_cost = rng.random_range(1..4).into();
        row
    };
    (0..count).map(ship).collect()
}

fn all_required(rows: Vec<Row>, parts: u32) -> Spec {
    let mut spec = Spec::new(rows.into_iter().map(|row| row.with_weight(0.0)).collect());
    spec.items.fill(Item::new(1, true));
    spec.layers = vec![1; parts as usize];
    spec
}

fn sheet(count: usize, rng: &mut ChaCha8Rng) -> Spec {
    let piece = |item| {
        let [length, height] = [(); 2].map(|()| rng.random_range(8..60));
        let weight = length * height * rng.random_range(100..300) / 100;
        Row::new(item, Area::new(0, 0, 100, 100), length)
            .with_height(height)
            .with_weight(weight as f64)
    };
    Spec::new((0..count).map(piece).collect())
}

/// A thousand points have a plot of 1000 by 700 pixels, and clusters of about 125.
fn names(count: usize, rng: &mut ChaCha8Rng) -> Posed {
    let scale = (count as f64 / 1000.0).sqrt();
    let (width, height) = (1000.0 * scale, 700.0 * scale);
    let mut center = Point::new(0.0, 0.0);
    let place = |at: usize| {
        if at.is_multiple_of(125) {
            center =
                Point::new(width * rng.random_range(0.1..0.9), height * rng.random_range(0.1..0.9));
        }
        let mut spread = || (0..4).map(|_| rng.random_range(-55.0..55.0)).sum::<f64>();
        let point = Point::new(center.x + spread(), center.y + spread());
        let size = Size::new(rng.random_range(25.0..75.0), 12.0);
        Place::new(point, size).with_weight(rng.random_range(1..10).into())
    };
    let mut layout = Layout::default().with_markers(Markers::All).with_positions(Positions::Eight);
    layout.frame = Some(Rect::new(0.0, 0.0, width, height));
    Posed::Label((0..count).map(place).collect(), layout.with_leaders(80.0).into())
}
