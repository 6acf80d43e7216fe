//! Names that stay with what they name: inside areas, in stacks, between zooms and between frames.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rectsolve_label::{
    Label, Labeling, Layout, Options, Place, Point, Position, Rect, Shape, Side, Size, check,
    label_with,
};

fn seeded() -> Config {
    Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..Config::default()
    }
}

fn checked(places: &[Place], layout: &Layout) -> (Labeling, Vec<Option<Label>>) {
    let labeling = label_with(places, layout, Options::default()).unwrap();
    let labels = Vec::from_iter(labeling.outcomes().iter().map(|it| it.ok()));
    assert_eq!(check(places, layout, &labels).unwrap(), labeling.weight());
    (labeling, labels)
}

fn any_places(most: usize) -> impl Strategy<Value = Vec<Place>> {
    let place = (0..60_u8, 0..40_u8, 10..30_u8, 1..9_u8).prop_map(|(x, y, width, weight)| {
        Place::new(Point::new(x.into(), y.into()), Size::new(width.into(), 8.0))
            .with_weight(weight.into())
    });
    prop::collection::vec(place, 1..most)
}

proptest! {
    #![proptest_config(seeded())]

    /// The area is a row of columns of different heights, so plain comparisons say what is inside.
    #[test]
    fn a_name_is_inside_its_area_wherever_it_has_room(
        heights in prop::collection::vec(1..8_u8, 2..9),
        (width, height) in (5..50_u8, 5..40_u8),
    ) {
        let tops = Vec::from_iter(heights.iter().map(|&it| 10.0 * f64::from(it)));
        let edge = tops.iter().zip(0..).flat_map(|(&top, at)| [at, at + 1].map(|it| Point::new(10.0 * f64::from(it), top)));
        let end = 10.0 * tops.len() as f64;
        let area = vec![Shape::area([edge.chain([Point::new(end, 0.0), Point::new(0.0, 0.0)]).collect()])];
        let holds = |it: Rect| {
            let under = tops.iter().zip(0..).filter(|&(_, at)| it.x1 < 10.0 * f64::from(at + 1) && 10.0 * f64::from(at) < it.x2);
            it.x1 >= 0.0 && it.x2 <= end && it.y1 >= 0.0 && under.into_iter().all(|(&top, _)| it.y2 <= top)
        };
        let size = Size::new(width.into(), height.into());
        let places = [Place::new(Shape::label_point(&area).unwrap(), size).with_area(0)];
        let layout = Layout::default().with_position_list([Position::Inside]).with_areas([area]);
        match checked(&places, &layout).1[0] {
            Some(label) => {
                prop_assert!(holds(label.rect));
                let outside = Label::new(Position::Inside, [-1.0, 0.0, size.width - 1.0, size.height]);
                prop_assert!(check(&places, &layout, &[Some(outside)]).is_err());
            }
            None => {
                let roomy = |x: u8| Rect::new(x.into(), 0.0, f64::from(x) + size.width + 4.0, size.height + 4.0);
                prop_assert!(!(0..80).any(|x| holds(roomy(x))));
            }
        }
    }

    /// Shifts are least if each run of touching labels is centered on its points, and none would
    /// rather come apart.
    #[test]
    fn a_stack_is_flush_and_in_order_with_the_least_shifts(places in any_places(12)) {
        let (_, labels) = checked(&places, &Layout::default().with_stack(Side::Right));
        let mut stack = Vec::from_iter(places.iter().zip(labels).map(|(place, it)| (it.unwrap().rect, place.point)));
        stack.sort_by(|a, b| a.0.y1.total_cmp(&b.0.y1));
        prop_assert!(stack.is_sorted_by(|a, b| a.1.y <= b.1.y && a.0.x1 == b.0.x1));
        for run in stack.chunk_by(|a, b| b.0.y1 - a.0.y2 < 1e-3) {
            let mut shift = 0.0;
            for (rect, point) in run {
                shift += rect.y1.midpoint(rect.y2) - point.y;
                prop_assert!(shift < 1e-2 && rect.x1 > point.x);
            }
            prop_assert!(shift > -1e-2);
        }
    }

    #[test]
    fn under_a_cost_of_moves_the_value_is_the_exhaustive_optimum(
        mut places in any_places(5),
        earlier in prop::collection::vec((0..6_usize, 0..6_u8), 5),
    ) {
        for (place, &(position, cost)) in places.iter_mut().zip(&earlier) {
            place.preferred = Position::ALL[..4].get(position).copied();
            place.move_cost = cost.into();
        }
        let layout = Layout::default();
        let spots = |place: &Place| Vec::from_iter(Position::ALL[..4].iter().map(|&position| {
            checked(&[*place], &Layout::default().with_position_list([position])).1[0]
        }).chain([None]));
        let spots = Vec::from_iter(places.iter().map(|&it| spots(&it.with_move_cost(0.0))));
        let value = |code: usize| {
            let labels = Vec::from_iter(spots.iter().zip(0..).map(|(own, at)| own[code / 5_usize.pow(at) % 5]));
            let is_moved = |(place, label): &(&Place, &Option<Label>)| place.preferred.is_some() && place.preferred != label.map(|it| it.position);
            let cost: f64 = places.iter().zip(&labels).filter(is_moved).map(|(place, _)| place.move_cost).sum();
            check(&places, &layout, &labels).ok().map(|weight| weight - cost)
        };
        let best = (0..5_usize.pow(places.len() as u32)).filter_map(value).fold(f64::MIN, f64::max);
        let (labeling, _) = checked(&places, &layout);
        prop_assert_eq!((labeling.value(), labeling.upper_bound()), (best, best));
    }
}

proptest! {
    #![proptest_config(Config { cases: 25, ..seeded() })]

    #[test]
    fn labels_first_show_at_multiples_of_the_zoom_step(places in any_places(14)) {
        let layout = Layout::default().with_zooms(2..=4).with_zoom_step(0.25);
        let (_, labels) = checked(&places, &layout);
        let zooms = Vec::from_iter(labels.iter().flatten().map(|it| it.first_zoom().unwrap()));
        prop_assert!(zooms.iter().all(|zoom| (2.0..=4.0).contains(zoom) && (4.0 * zoom).fract() == 0.0));
        let is_whole = zooms.iter().all(|zoom| zoom.fract() == 0.0);
        prop_assert_eq!(check(&places, &layout.with_zoom_step(1.0), &labels).is_ok(), is_whole);
    }
}
