//! Degrees to the pixels of web maps.

use crate::Point;
use std::f64::consts::TAU;

/// The side of the world at zoom 0, in pixels.
const TILE: f64 = 256.0;

/// A pixel is then 0.15 mm, and coordinates still hold ten-thousandths of one.
const MOST_ZOOM: f64 = 30.0;

/// The Web Mercator projection at one zoom level, as map tiles use it.
///
/// The world is a square of 256 · 2^zoom pixels, with its origin in the northwest and y down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mercator {
    side: f64,
}

/// A zoom level or a point that Web Mercator does not have.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MercatorError {
    /// The zoom level is out of range.
    #[error("zoom {0} is not between 0 and {MOST_ZOOM}")]
    Zoom(f64),
    /// The longitude is out of range.
    #[error("longitude {0} is not between -360 and 360 degrees")]
    Longitude(f64),
    /// The latitude is out of range.
    #[error("latitude {0} is not between -90 and 90 degrees")]
    Latitude(f64),
}

impl Mercator {
    /// The projection at `zoom`, which need not be whole.
    ///
    /// # Errors
    /// If `zoom` is not between 0 and 30.
    pub fn new(zoom: f64) -> Result<Self, MercatorError> {
        if !(0.0..=MOST_ZOOM).contains(&zoom) {
            return Err(MercatorError::Zoom(zoom));
        }
        Ok(Self { side: TILE * zoom.exp2() })
    }

    /// The width and height of the world, in pixels.
    pub fn side(&self) -> f64 {
        self.side
    }

    /// The pixel at these degrees. Latitudes past ±85.05° land on the world's edge. Longitudes
    /// past ±180° do not wrap, so that a map can span the Pacific.
    ///
    /// # Errors
    /// If the numbers cannot be degrees, which often means that they are swapped or in meters.
    pub fn project(&self, longitude: f64, latitude: f64) -> Result<Point, MercatorError> {
        // Data that was reprojected often has its poles a rounding error too far out.
        const POLE: f64 = 90.0 + 1e-6;
        if !(-360.0..=360.0).contains(&longitude) {
            return Err(MercatorError::Longitude(longitude));
        }
        if !(-POLE..=POLE).contains(&latitude) {
            return Err(MercatorError::Latitude(latitude));
        }
        let down = (0.5 - latitude.to_radians().sin().atanh() / TAU).clamp(0.0, 1.0);
        Ok(Point { x: (longitude + 180.0) / 360.0 * self.side, y: down * self.side })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_textbook_formula() {
        let Point { x, y } = Mercator::new(3.0).unwrap().project(-87.65, 41.85).unwrap();
        let northing = (45.0_f64 + 41.85 / 2.0).to_radians().tan().ln();
        assert!((x - 525.368_888_9).abs() < 1e-6);
        assert!((y - 1024.0 * (1.0 - northing / std::f64::consts::PI)).abs() < 1e-9);
    }

    #[test]
    fn the_poles_are_clamped_and_nonsense_is_refused() {
        let map = Mercator::new(0.0).unwrap();
        assert_eq!(map.project(180.0, -90.0), Ok(Point { x: 256.0, y: 256.0 }));
        assert_eq!(map.project(-180.0, 86.0), Ok(Point { x: 0.0, y: 0.0 }));
        assert_eq!(map.project(47.0, 120.0), Err(MercatorError::Latitude(120.0)));
        assert!(map.project(f64::NAN, 0.0).is_err() && Mercator::new(f64::NAN).is_err());
    }
}
