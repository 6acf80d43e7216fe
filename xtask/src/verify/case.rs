//! The families that are checked.

use super::slow::Scene;
use clap::ValueEnum;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::{Family, Rect, Touching};
use xtask::families::{Instance, Shape};

/// The sizes that the shapes go through in turn. Most are small enough for an exact optimum.
const SIZES: [usize; 8] = [300, 60, 24, 6, 120, 40, 12, 2];

/// A pile's size is its clique number. Powers of two leave the lemmas the least slack.
const PILE_SIZES: [usize; 8] = [512, 64, 128, 16, 256, 32, 200, 9];

/// In the larger rows a pile has over 2m boxes, which is what it takes to overflow a clique.
const ROW_SIZES: [usize; 8] = [1200, 60, 24, 1, 1500, 40, 120, 12];

/// One family to check.
#[derive(Clone, Debug)]
pub(super) struct Case {
    /// Where it came from, for a report of a violation.
    pub(super) origin: String,
    pub(super) instance: Instance,
    pub(super) touching: Touching,
    /// For the random choices of the checks.
    pub(super) seed: u64,
}

impl Case {
    /// `count` cases that go through the shapes in turn. A longer list extends a shorter one.
    pub(super) fn generate(seed: u64, count: usize) -> impl Iterator<Item = Self> {
        // The paper does not cover groups.
        let shapes = Vec::from_iter(Shape::value_variants().iter().filter(|it| !it.has_groups()));
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        (0..count).map(move |number| {
            let (shape, lap) = (*shapes[number % shapes.len()], number / shapes.len());
            let sizes = match shape {
                Shape::Pile => PILE_SIZES,
                Shape::Piles => ROW_SIZES,
                _ => SIZES,
            };
            let (size, seed) = (sizes[lap % sizes.len()], rng.random());
            let allow = matches!(shape, Shape::Ties | Shape::Nested) && lap % 3 == 1;
            Self {
                origin: format!("case {} (`generate {shape} {size} --seed {seed}`)", number + 1),
                instance: shape.generate(size, seed),
                touching: if allow { Touching::Allow } else { Touching::Conflict },
                seed,
            }
        })
    }

    pub(super) fn len(&self) -> usize {
        self.instance.rects.len()
    }

    /// The same case on the rectangles `ids`.
    pub(super) fn only(&self, ids: &[usize]) -> Self {
        let rects = ids.iter().map(|&id| self.instance.rects[id]).collect();
        let weights = ids.iter().map(|&id| self.instance.weights[id]).collect();
        let instance = Instance { rects, weights, groups: Vec::new() };
        Self { origin: self.origin.clone(), instance, ..*self }
    }

    /// The case as the algorithms see it.
    pub(super) fn family(&self) -> Family {
        let builder = Family::builder(&self.instance.rects).with_touching(self.touching);
        builder.build().expect("the rectangles were generated or validated")
    }

    /// The case as the checks see it. Where touching is allowed, each rectangle loses its two high
    /// sides, which leaves a closed set of floats; one without area becomes empty.
    pub(super) fn scene(&self) -> Scene {
        let closed = |&rect: &Rect| match self.touching {
            Touching::Conflict => rect,
            Touching::Allow => Rect { x2: rect.x2.next_down(), y2: rect.y2.next_down(), ..rect },
        };
        Scene::new(self.instance.rects.iter().map(closed).collect())
    }

    pub(super) fn rng(&self) -> ChaCha8Rng {
        ChaCha8Rng::seed_from_u64(self.seed)
    }
}
