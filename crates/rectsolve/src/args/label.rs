//! The flags of `label`.

use super::files::names;
use super::{ConflictArgs, ConstraintArgs, FileArgs, OutputArgs, RunArgs};
use clap::{Args, ValueEnum};
use rectsolve_io::{Columns, Geometry, Weight};
use rectsolve_label::{Mercator, Positions};
use std::ops::RangeInclusive;
use std::path::PathBuf;

/// In pixels. A size outside this range is a slip, such as one in the map's own units.
const FONT_SIZES: RangeInclusive<f64> = 0.01..=10_000.0;

pub(super) const LABEL_EXAMPLES: &str = "\
Examples:
  rectsolve label towns.geojson --text name --weight population --zoom 8 --svg map.svg
  rectsolve label points.csv --text id --positions 8 --padding 1 --obstacles legend.csv --all
  rectsolve label towns.csv --text name --zoom 9 --prefer zoom8.csv -o zoom9.csv";

#[derive(Debug, Args)]
pub(crate) struct LabelArgs {
    /// A table with x and y or longitude and latitude, or GeoJSON; - is standard input
    #[arg(value_name = "POINTS")]
    pub(crate) path: PathBuf,
    #[command(flatten)]
    pub(crate) style: StyleArgs,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
    /// Draw the greedy labeling, heaviest first, beside the answer
    #[arg(long, requires = "svg", conflicts_with = "by", help_heading = "Output")]
    pub(crate) beside_greedy: bool,
    /// Put this before the names of the new columns position, x1, y1, x2 and y2
    #[arg(long, value_name = "NAME", help_heading = "Output")]
    column_prefix: Option<String>,
    #[command(flatten)]
    pub(crate) constraints: ConstraintArgs,
    #[command(flatten)]
    pub(crate) conflicts: ConflictArgs,
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    pub(crate) file: FileArgs,
    #[command(flatten)]
    pub(crate) run: RunArgs,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Labels")]
pub(crate) struct StyleArgs {
    /// The column of label texts
    #[arg(long, value_name = "COLUMN")]
    pub(crate) text: String,
    /// Project degrees to Web Mercator pixels at this zoom level, from 0 to 30
    #[arg(long, value_name = "Z", value_parser = zoom, allow_negative_numbers = true)]
    pub(crate) zoom: Option<Mercator>,
    /// The size of the text
    #[arg(long, value_name = "PX", default_value = "12", value_parser = font_size, allow_negative_numbers = true)]
    pub(crate) font_size: f64,
    /// A TrueType or OpenType font [default: DejaVu Sans, which is built in]
    #[arg(long, value_name = "FILE")]
    pub(crate) font: Option<PathBuf>,
    /// Try the four corners of each marker, or its sides too
    #[arg(long, value_name = "COUNT", default_value = "4")]
    positions: PositionsName,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum PositionsName {
    #[value(name = "4")]
    Four,
    #[value(name = "8")]
    Eight,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Columns (by name, or by number from 1)")]
struct PointArgs {
    /// The columns of x and y, or with --zoom of longitude and latitude
    #[arg(long, value_name = "X,Y", value_parser = names::<2>)]
    xy: Option<[String; 2]>,
    /// The column of weights [default: weight, else score, else 1 for each]
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    /// Give each point the weight 1, to place as many labels as possible
    #[arg(long, conflicts_with = "weight")]
    unweighted: bool,
}

impl StyleArgs {
    pub(crate) fn positions(&self) -> Positions {
        match self.positions {
            PositionsName::Four => Positions::Four,
            PositionsName::Eight => Positions::Eight,
        }
    }
}

impl LabelArgs {
    pub(crate) fn columns(&self) -> Columns {
        let PointArgs { xy, weight, unweighted } = &self.points;
        let detect =
            if self.style.zoom.is_some() { Geometry::DetectDegrees } else { Geometry::Detect };
        let unnamed = if *unweighted { Weight::One } else { Weight::Detect };
        let mut columns = Columns::default();
        columns.geometry = xy.clone().map_or(detect, Geometry::Point);
        columns.weight = weight.clone().map_or(unnamed, Weight::Column);
        columns.by.clone_from(&self.conflicts.by);
        columns.require.clone_from(&self.constraints.require);
        columns.skip_invalid = self.file.skip_invalid;
        columns
    }

    /// The columns that an answer may have besides the input's: the position, the four sides of
    /// the box, and the two of `--all`.
    pub(crate) fn new_columns(&self) -> [String; 7] {
        let prefix = self.column_prefix.as_deref().unwrap_or_default();
        let [position, x1, y1, x2, y2] =
            ["position", "x1", "y1", "x2", "y2"].map(|name| format!("{prefix}{name}"));
        let [selected, blocked_by] = self.constraints.all_columns().map(str::to_owned);
        [position, x1, y1, x2, y2, selected, blocked_by]
    }
}

fn zoom(text: &str) -> Result<Mercator, String> {
    let zoom = text.parse().map_err(|_| "expected a number")?;
    Mercator::new(zoom).map_err(|error| error.to_string())
}

fn font_size(text: &str) -> Result<f64, String> {
    let size = text.parse().ok().filter(|size| FONT_SIZES.contains(size));
    size.ok_or_else(|| {
        format!("expected a number from {} to {}", FONT_SIZES.start(), FONT_SIZES.end())
    })
}
