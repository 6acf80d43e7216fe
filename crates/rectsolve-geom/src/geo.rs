//! Conversions to and from `geo-types`.

use crate::{Point, Rect};

impl From<geo_types::Rect> for Rect {
    fn from(rect: geo_types::Rect) -> Self {
        Self::new(rect.min().x, rect.min().y, rect.max().x, rect.max().y)
    }
}

impl From<Rect> for geo_types::Rect {
    fn from(rect: Rect) -> Self {
        Self::new((rect.x1, rect.y1), (rect.x2, rect.y2))
    }
}

impl From<geo_types::Point> for Point {
    fn from(point: geo_types::Point) -> Self {
        Self::new(point.x(), point.y())
    }
}

impl From<geo_types::Coord> for Point {
    fn from(coord: geo_types::Coord) -> Self {
        Self::new(coord.x, coord.y)
    }
}

impl From<Point> for geo_types::Point {
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conversions_keep_each_coordinate_in_its_place() {
        let rect = Rect::new(1.0, 2.0, 3.0, 4.0);
        assert_eq!(geo_types::Rect::from(rect).max(), (3.0, 4.0).into());
        assert_eq!(Rect::from(geo_types::Rect::from(rect)), rect);
        assert_eq!(Point::from(geo_types::Point::from(Point::new(1.0, 2.0))), Point::new(1.0, 2.0));
    }
}
