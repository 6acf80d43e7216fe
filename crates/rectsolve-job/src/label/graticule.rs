//! Meridians and parallels at round degrees.

use rectsolve_geom::Point;
use rectsolve_label::Mercator;
use rectsolve_svg::GridLine;

/// Meridians are at least this many pixels apart, so that they stay in the background.
const LEAST_SPACING: f64 = 150.0;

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
