//! Data units to the pixels of a plot.

use crate::plane::{NOWHERE, between, hull};
use crate::{LabelError, Layout, Place, Point, Rect, Side};

/// The most of a side that is kept free at each of its ends.
const MOST_RIM: f64 = 0.09;
/// The most of the width that is kept free for a stack.
const MOST_FOR_A_STACK: f64 = 0.75;

/// Stretches points in data units over a frame, each axis on its own, with room for labels at the
/// rim. The data's y grows upward, and that of the pixels downward.
///
/// ```
/// use rectsolve_label::{Fit, Layout, Place, Point, Size};
///
/// let places = [(1.5, 30.0), (5.2, 10.0)].map(|(x, y)| Place::new(Point { x, y }, Size::new(37.0, 17.0)));
/// let fit = Fit::new(&places, &Layout::default(), [0.0, 0.0, 640.0, 480.0])?;
/// assert_eq!(fit.pixel(places[0].point), Point { x: 42.0, y: 22.0 });
/// # Ok::<(), rectsolve_label::LabelError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fit {
    data: Rect,
    pixels: Rect,
}

impl Fit {
    /// The fit of `places`, whose points and areas are in data units and whose sizes are in pixels.
    /// An axis on which they do not differ is centered on them, and spans about their own magnitude.
    ///
    /// # Errors
    /// If a point is not finite, or the frame has no area.
    pub fn new(
        places: &[Place],
        layout: &Layout,
        frame: impl Into<Rect>,
    ) -> Result<Self, LabelError> {
        let frame = crate::model::valid_frame(frame.into())?;
        let (mut data, mut rim) = (NOWHERE, Point::default());
        for (index, place) in places.iter().enumerate() {
            let Point { x, y } = place.point;
            if !(x.is_finite() && y.is_finite()) {
                return Err(LabelError::Point { index, x, y, limit: f64::MAX });
            }
            data = hull(&data, &between(place.point, place.point));
            // An area that is named inside has to be in the plot, and not only its point.
            let area = place.area.and_then(|area| layout.areas.get(area));
            data = area.into_iter().flatten().fold(data, |all, part| hull(&all, &part.bounds()));
            let beside =
                place.marker_radius.unwrap_or(layout.marker_radius) + 1.5 * layout.marker_radius;
            rim = Point::new(
                rim.x.max(beside + place.size.width),
                rim.y.max(beside + place.size.height),
            );
        }
        let x = rim.x.min(MOST_RIM * (frame.x2 - frame.x1));
        let y = rim.y.min(MOST_RIM * (frame.y2 - frame.y1));
        let column = (rim.x + layout.leaders).min(MOST_FOR_A_STACK * (frame.x2 - frame.x1));
        let [left, right] = [Side::Left, Side::Right]
            .map(|side| if layout.stack == Some(side) { column } else { x });
        let ((x1, x2), (y1, y2)) = (spread(data.x1, data.x2), spread(data.y1, data.y2));
        Ok(Self {
            data: Rect::new(x1, y1, x2, y2),
            pixels: Rect::new(frame.x1 + left, frame.y1 + y, frame.x2 - right, frame.y2 - y),
        })
    }

    /// The same fit for data whose y grows downward.
    #[must_use]
    pub fn flipped(self) -> Self {
        Self { data: Rect { y1: self.data.y2, y2: self.data.y1, ..self.data }, ..self }
    }

    /// The pixel of a point in data units.
    pub fn pixel(&self, point: Point) -> Point {
        let (from, to) = (&self.data, &self.pixels);
        Point::new(
            stretch(point.x, [from.x1, from.x2], [to.x1, to.x2]),
            stretch(point.y, [from.y2, from.y1], [to.y1, to.y2]),
        )
    }

    /// The point in data units at a pixel.
    pub fn data(&self, pixel: Point) -> Point {
        let (from, to) = (&self.pixels, &self.data);
        Point::new(
            stretch(pixel.x, [from.x1, from.x2], [to.x1, to.x2]),
            stretch(pixel.y, [from.y1, from.y2], [to.y2, to.y1]),
        )
    }
}

fn spread(low: f64, high: f64) -> (f64, f64) {
    if low != high {
        return if low < high { (low, high) } else { (0.0, 1.0) };
    }
    let reach = if low.is_normal() { low.abs() / 2.0 } else { 1.0 };
    ((low - reach).max(f64::MIN), (high + reach).min(f64::MAX))
}

fn stretch(value: f64, from: [f64; 2], to: [f64; 2]) -> f64 {
    // Halving avoids overflow, but would lose the last bit of the smallest numbers.
    let scale = if (from[1] - from[0]).is_finite() { 1.0 } else { 0.5 };
    let share = (value * scale - from[0] * scale) / (from[1] * scale - from[0] * scale);
    to[0] + share * (to[1] - to[0])
}
