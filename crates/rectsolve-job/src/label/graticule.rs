//! Meridians and parallels at round degrees, and the lines at round values of a plot.

use rectsolve_geom::{Point, Rect};
use rectsolve_label::{Fit, Mercator};
use rectsolve_svg::GridLine;

/// Meridians are at least this many pixels apart, so that they stay in the background.
const LEAST_SPACING: f64 = 150.0;

/// A plot's lines may be closer, since values are read from them.
const LEAST_PLOT_SPACING: f64 = 70.0;

/// A map at a close zoom can be millions of pixels wide.
const MOST_LINES: f64 = 200.0;

/// Steps are whole numbers of millionths of a degree, so that their names are short.
const MICRO: f64 = 1e6;

/// Web Mercator ends just past this latitude.
const LAST_PARALLEL: f64 = 85.0;

/// The least x and y, and the greatest.
pub(super) fn extent(points: &[Point]) -> Option<[f64; 4]> {
    let corners = points.iter().map(|&Point { x, y }| [x, y, x, y]);
    corners.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
}

/// The meridians and the parallels around points in `degrees`.
pub(super) fn lines(map: Mercator, degrees: &[Point]) -> Option<[Vec<GridLine>; 2]> {
    let [west, south, east, north] = extent(degrees)?;
    let pixels_per_degree = map.project(1.0, 0.0).ok()?.x - map.project(0.0, 0.0).ok()?.x;
    let least =
        (LEAST_SPACING / pixels_per_degree).max((east - west).max(north - south) / MOST_LINES);
    let fine = (0..7).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)));
    let mut steps = fine.chain([10, 15, 30, 60].map(|degrees| degrees * MICRO as i64));
    let step = steps.find(|&step| step as f64 / MICRO >= least)?;
    // One more on each side, since labels reach past their points.
    let multiples = |low: f64, high: f64| {
        let [first, last] =
            [low, high].map(|degrees| (degrees * MICRO / step as f64).floor() as i64);
        (first - 1..=last + 2).map(move |count| (count * step) as f64 / MICRO)
    };
    let meridians = multiples(west, east).filter_map(|longitude| {
        let wrapped = longitude - 360.0 * (longitude / 360.0).round();
        Some(GridLine { at: map.project(longitude, 0.0).ok()?.x, name: name(wrapped, "E", "W") })
    });
    let parallels = multiples(south, north).filter(|latitude| latitude.abs() <= LAST_PARALLEL);
    let parallels = parallels.filter_map(|latitude| {
        Some(GridLine { at: map.project(0.0, latitude).ok()?.y, name: name(latitude, "N", "S") })
    });
    Some([meridians.collect(), parallels.collect()])
}

fn name(degrees: f64, positive: &str, negative: &str) -> String {
    let size = (degrees.abs() * MICRO).round() / MICRO;
    let side = match degrees {
        _ if size == 0.0 || size == 180.0 => "",
        0.0.. => positive,
        _ => negative,
    };
    format!("{size}°{side}")
}

/// The upright and the level lines within the `frame` of a plot.
pub(super) fn of_plot(fit: &Fit, frame: &Rect) -> [Vec<GridLine>; 2] {
    let (a, b) =
        (fit.data(Point::new(frame.x1, frame.y1)), fit.data(Point::new(frame.x2, frame.y2)));
    let upright = ticks(a.x, b.x, frame.x2 - frame.x1, |x| fit.pixel(Point { x, ..a }).x);
    [upright, ticks(a.y, b.y, frame.y2 - frame.y1, |y| fit.pixel(Point { y, ..a }).y)]
}

/// Multiples of 1, 2 or 5 times a power of ten, on an axis from `a` to `b` that is `length` long.
fn ticks(a: f64, b: f64, length: f64, pixel: impl Fn(f64) -> f64) -> Vec<GridLine> {
    let least = (b - a).abs() / (length / LEAST_PLOT_SPACING).min(MOST_LINES);
    if !least.is_normal() {
        return Vec::new();
    }
    let power = least.log10().floor() as i32;
    // Through text, so that each value is the number nearest to its short name.
    let value = |digits: i64| format!("{digits}e{power}").parse().unwrap_or(f64::NAN);
    let digit = [1, 2, 5].into_iter().find(|&digit| value(digit) >= least).unwrap_or(10);
    let [first, last] = [a.min(b), a.max(b)].map(|end| (end / value(digit)) as i64);
    let values =
        (first..=last).take(MOST_LINES as usize + 2).map(|it| value(it.saturating_mul(digit)));
    let name = |value: f64| match value.abs() {
        0.0 | 1e-4..1e10 => format!("{value}"),
        _ => format!("{value:e}"),
    };
    values.map(|value| GridLine { at: pixel(value), name: name(value).replace('-', "−") }).collect()
}
