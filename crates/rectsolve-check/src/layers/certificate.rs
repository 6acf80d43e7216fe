//! The certificate of a selection in layers.

use crate::Price;
use crate::certificate::Rules;
use rectsolve_geom::Family;

/// A price on a constraint in all layers together, or on a point in one layer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LayerPrice {
    /// The constraint and its price.
    pub price: Price,
    /// The one layer. It covers only rectangles that are pinned to it, or had it earlier.
    pub layer: Option<u32>,
}

impl LayerPrice {
    /// Puts `price` in one `layer`, or with `None` in all.
    pub fn new(price: Price, layer: Option<u32>) -> Self {
        Self { price, layer }
    }
}

/// Prices that bound the value of every selection in layers from above. It is of version 3.
///
/// The bound is what all the room costs at these prices, plus the most that each item gains over
/// the price of the room that it takes. It holds for any prices that are not negative.
#[derive(Clone, Debug, PartialEq)]
pub struct LayeringCertificate {
    pub(crate) rules: Rules,
    pub(crate) prices: Vec<LayerPrice>,
    pub(crate) bound: f64,
}

impl LayeringCertificate {
    /// Claims that `prices` prove `bound`, under the touching and the padding of `family`.
    pub fn new(family: &Family, prices: Vec<LayerPrice>, bound: f64) -> Self {
        Self { rules: Rules::of(family), prices, bound }
    }

    /// The priced constraints.
    pub fn prices(&self) -> &[LayerPrice] {
        &self.prices
    }

    /// The claim: no answer has a greater value.
    pub fn bound(&self) -> f64 {
        self.bound
    }
}
