//! Labelings against the exhaustive optimum, on grids where ties and touching are common.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rectsolve_label::*;
use std::{ops::ControlFlow, time::Duration};

const POSITIONS: [&str; 8] =
    ["upper-right", "upper-left", "lower-right", "lower-left", "right", "left", "above", "below"];

fn place(x: f64, y: f64) -> Place {
    Place::new(Point { x, y }, Size::new(20.0, 8.0))
}

fn positions(outcomes: &[Result<Label, Dropped>]) -> Vec<Option<Position>> {
    outcomes.iter().map(|outcome| outcome.ok().map(|label| label.position)).collect()
}

fn padded(rect: Rect, by: f64) -> Rect {
    Rect::new(rect.x1 - by, rect.y1 - by, rect.x2 + by, rect.y2 + by)
}

/// The model of the crate's documentation, written out for a marker radius of 2.
#[derive(Debug)]
struct Model {
    places: Vec<Place>,
    layout: Layout,
}

impl Model {
    /// The text boxes of a place that are clear of obstacles, in customary order.
    fn boxes(&self, index: usize) -> Vec<(Position, Rect)> {
        let Place { point, size: Size { width: w, height: h }, .. } = self.places[index];
        let (right, left, middle) = (3.0, -3.0 - w, -w / 2.0);
        let corners = [(right, -h), (left, -h), (right, 0.0), (left, 0.0)];
        let sides = [(right, -h / 2.0), (left, -h / 2.0), (middle, -3.0 - h), (middle, 3.0)];
        let count = if self.layout.positions == Positions::Four { 4 } else { 8 };
        let boxes =
            corners.into_iter().chain(sides).zip(POSITIONS).take(count).map(|((dx, dy), name)| {
                let (x, y) = (point.x + dx, point.y + if self.layout.y_up { -dy - h } else { dy });
                (name.parse().unwrap(), Rect::new(x, y, x + w, y + h))
            });
        let clear = |(_, rect): &(Position, Rect)| {
            let rect = padded(*rect, self.layout.padding);
            !self
                .layout
                .obstacles
                .iter()
                .any(|obstacle| self.layout.touching.conflict(&rect, obstacle))
        };
        boxes.filter(|_| w > 0.0).filter(clear).collect()
    }

    fn conflict(&self, a: (usize, Rect), b: (usize, Rect)) -> bool {
        let footprint = |(index, text): (usize, Rect)| {
            let Point { x, y } = self.places[index].point;
            let hull = Rect::new(
                text.x1.min(x - 2.0),
                text.y1.min(y - 2.0),
                text.x2.max(x + 2.0),
                text.y2.max(y + 2.0),
            );
            padded(hull, self.layout.padding)
        };
        a.0 != b.0
            && self.places[a.0].part == self.places[b.0].part
            && self.layout.touching.conflict(&footprint(a), &footprint(b))
    }

    fn optimum(&self, index: usize, placed: &mut Vec<(usize, Rect)>) -> Option<f64> {
        let Some(place) = self.places.get(index) else { return Some(0.0) };
        let mut weights = vec![if place.required { None } else { self.optimum(index + 1, placed) }];
        for (_, rect) in self.boxes(index) {
            if !placed.iter().any(|&other| self.conflict((index, rect), other)) {
                placed.push((index, rect));
                weights.push(self.optimum(index + 1, placed).map(|rest| rest + place.weight));
                placed.pop();
            }
        }
        weights.into_iter().flatten().reduce(f64::max)
    }

    /// Asserts that labels are valid and in their best free positions, and that reasons are true.
    fn assert_settled(&self, outcomes: &[Result<Label, Dropped>]) {
        let placed = Vec::from_iter(
            outcomes
                .iter()
                .enumerate()
                .filter_map(|(index, outcome)| Some((index, outcome.ok()?.rect))),
        );
        for (index, (place, outcome)) in self.places.iter().zip(outcomes).enumerate() {
            let mut boxes = self.boxes(index);
            boxes.sort_by_key(|&(position, _)| Some(position) != place.preferred);
            let is_free = |(_, rect): &&(Position, Rect)| {
                !placed.iter().any(|&other| self.conflict((index, *rect), other))
            };
            let best_free = boxes.iter().find(is_free).copied();
            match *outcome {
                Ok(label) => assert_eq!(best_free, Some((label.position, label.rect))),
                Err(Dropped::NoText) => assert_eq!(place.size.width, 0.0),
                Err(Dropped::NotPositive) => assert!(place.weight <= 0.0),
                Err(Dropped::Obstructed { .. }) => assert!(boxes.is_empty()),
                Err(Dropped::Blocked { by }) => {
                    assert_eq!(best_free, None);
                    assert!(self.conflict((index, boxes[0].1), (by, outcomes[by].unwrap().rect)));
                }
                Err(other) => panic!("unknown reason {other:?}"),
            }
        }
    }
}

fn any_model() -> impl Strategy<Value = Model> {
    let number = |range: std::ops::Range<i32>| range.prop_map(f64::from);
    let sometimes = || prop::bool::weighted(0.2);
    let preferred = prop::option::weighted(0.3, prop::sample::select(&POSITIONS[..]));
    let place = (
        number(0..24),
        number(0..16),
        number(0..20),
        number(-2..12),
        sometimes(),
        sometimes(),
        preferred,
    )
        .prop_map(|(x, y, width, weight, part, required, preferred)| {
            Place::new(Point { x, y }, Size::new(width, 6.0))
                .with_weight(weight / 4.0)
                .with_part(part.into())
                .with_required(required)
                .with_preferred(preferred.map(|name| name.parse().unwrap()))
        });
    let obstacle = (number(-10..30), number(-8..24), number(0..12))
        .prop_map(|(x, y, side)| [x, y, x + side, y + side]);
    let layout = (any::<[bool; 3]>(), number(0..2), prop::collection::vec(obstacle, 0..3))
        .prop_map(|([eight, allow, y_up], padding, obstacles)| {
            Layout::default()
                .with_positions(if eight { Positions::Eight } else { Positions::Four })
                .with_touching(if allow { Touching::Allow } else { Touching::Conflict })
                .with_y_up(y_up)
                .with_padding(padding)
                .with_obstacles(obstacles)
        });
    (prop::collection::vec(place, 0..8), layout)
        .prop_map(|(places, layout)| Model { places, layout })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn labelings_are_optimal_settled_and_stable(mut model in any_model()) {
        let result = label_with(&model.places, &model.layout, Options::default());
        let optimum = model.optimum(0, &mut Vec::new());
        prop_assert_eq!(result.as_ref().ok().map(Labeling::weight), optimum);
        let Ok(labeling) = result else { return Ok(()) };
        prop_assert!(labeling.upper_bound() >= labeling.weight());
        model.assert_settled(labeling.outcomes());

        let earlier = positions(labeling.outcomes());
        for (place, &position) in model.places.iter_mut().zip(&earlier) {
            prop_assert!(position.is_some() || !place.required);
            place.preferred = position;
        }
        let again = label_with(&model.places, &model.layout, Options::default().with_seed(9)).unwrap();
        prop_assert_eq!(positions(again.outcomes()), earlier);
    }

    #[test]
    fn a_run_that_is_stopped_at_once_is_valid_and_its_bound_true(model in any_model()) {
        let options = Options::default().with_time_limit(Duration::ZERO);
        let optimum = model.optimum(0, &mut Vec::new());
        match label_with(&model.places, &model.layout, options) {
            Ok(labeling) => {
                model.assert_settled(labeling.outcomes());
                prop_assert!((labeling.weight()..=labeling.upper_bound()).contains(&optimum.unwrap()));
                prop_assert!(!labeling.is_optimal() || Some(labeling.weight()) == optimum);
                let mut outcomes = model.places.iter().zip(labeling.outcomes());
                prop_assert!(outcomes.all(|(place, outcome)| outcome.is_ok() || !place.required));
            }
            Err(LabelError::RequiredBlocked { proved: false, .. }) => {}
            Err(_) => prop_assert_eq!(optimum, None),
        }
    }

    #[test]
    fn greedy_is_valid(model in any_model()) {
        let (outcomes, mut afresh) = (greedy(&model.places, &model.layout).unwrap(), model);
        // The baseline knows of no earlier answer.
        afresh.places.iter_mut().for_each(|place| place.preferred = None);
        afresh.assert_settled(&outcomes);
    }
}

#[test]
fn a_required_place_takes_the_position_that_suits_its_neighbor() {
    // The obstacles leave the neighbor only a position that the first place would like to have.
    let places =
        [place(0.0, 0.0).with_weight(-1.0).with_required(true), place(30.0, -4.0).with_weight(5.0)];
    let layout =
        Layout::default().with_obstacles([[40.0, -20.0, 50.0, 20.0], [25.0, 3.0, 26.0, 4.0]]);
    let labeling = label_with(&places, &layout, Options::default()).unwrap();
    assert_eq!(positions(labeling.outcomes()), [Some(Position::UpperLeft); 2]);
    assert_eq!((labeling.weight(), labeling.upper_bound()), (4.0, 4.0));
    assert_eq!(greedy(&places, &layout).unwrap()[1], Err(Dropped::Blocked { by: 0 }));
}

#[test]
fn markers_can_be_obstacles() {
    let layout =
        Layout::default().with_obstacles([[-2.0, -2.0, 2.0, 2.0], [8.0, -6.0, 12.0, -2.0]]);
    let labeling = label_with(&[place(0.0, 0.0)], &layout, Options::default()).unwrap();
    assert_eq!(positions(labeling.outcomes()), [Some(Position::UpperLeft)]);
}

#[test]
fn errors_name_the_place() {
    let second =
        |place: Place| label(&[self::place(0.0, 0.0).with_required(true), place]).unwrap_err();
    assert!(matches!(second(place(f64::NAN, 0.0)), LabelError::Point { index: 1, .. }));
    assert!(matches!(second(place(0.0, 1e300)), LabelError::Point { index: 1, .. }));
    assert!(matches!(
        second(place(9.0, 9.0).with_weight(f64::INFINITY)),
        LabelError::Weight { index: 1, .. }
    ));
    assert!(matches!(second(place(9.0, 9.0).with_weight(f64::MAX)), LabelError::WeightOverflow));
    let sized =
        |width| Place::new(Point { x: 9.0, y: 9.0 }, Size::new(width, 1.0)).with_required(true);
    assert!(matches!(second(sized(-1.0)), LabelError::Size { index: 1, .. }));
    assert!(matches!(second(sized(0.0)), LabelError::RequiredWithoutText { index: 1, .. }));
    let twin = second(place(0.0, 0.0).with_required(true));
    assert!(matches!(twin, LabelError::RequiredBlocked { index: 1, by: 0, proved: true, .. }));
}

#[test]
fn the_callback_hears_real_weights_and_can_cancel() {
    let scattered = (0..400)
        .map(|i| place(f64::from(i * 37 % 211), f64::from(i * 53 % 197)).with_required(i == 0));
    let mut heard = Vec::new();
    let options = Options::default().with_progress(|progress| {
        heard.push(progress.value);
        ControlFlow::Break(())
    });
    let labeling = label_with(&Vec::from_iter(scattered), &Layout::default(), options).unwrap();
    assert_eq!(labeling.stop(), Stop::Cancelled);
    assert!(heard.len() == 1 && heard[0] <= labeling.weight());
}

#[test]
fn results_can_be_shared_between_threads() {
    fn shared<T: Send + Sync>() {}
    shared::<(Labeling, LabelError, Font)>();
}
