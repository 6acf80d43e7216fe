//! Random mixtures of all rules, on grids where ties and touching are common.

mod plain;

use plain::{Scene, gap};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rectsolve_label::*;

fn number(range: std::ops::Range<i32>) -> impl Strategy<Value = f64> {
    range.prop_map(f64::from)
}

fn sometimes<T: std::fmt::Debug>(
    value: impl Strategy<Value = T>,
) -> impl Strategy<Value = Option<T>> {
    prop::option::weighted(0.3, value)
}

fn any_point(side: i32) -> impl Strategy<Value = Point> {
    (number(0..side / 3), number(0..side / 4)).prop_map(|(x, y)| Point::new(3.0 * x, 3.0 * y))
}

fn any_place(side: i32) -> impl Strategy<Value = Place> {
    let rarely = || prop::bool::weighted(0.08);
    let text = (number(0..12), number(2..5), sometimes(number(0..5)), sometimes(0..2_u32));
    let standing = (number(0..9), rarely(), rarely(), 0..3_i64);
    (any_point(side), text, standing, sometimes(number(0..5))).prop_map(
        |(point, (width, height, space, name), (weight, required, part, tier), radius)| {
            Place::new(point, Size::new(2.0 * width, 2.0 * height))
                .with_word_space(space.unwrap_or(0.0))
                .with_name(name)
                .with_weight(weight)
                .with_required(required && width > 0.0)
                .with_part(part.into())
                .with_tier(tier)
                .with_marker_radius(radius)
        },
    )
}

fn any_shape(side: i32) -> impl Strategy<Value = Shape> {
    let path = move |count| prop::collection::vec(any_point(side), count);
    let shape = prop_oneof![
        path(1..4).prop_map(Shape::line),
        prop::collection::vec(path(3..5), 1..3).prop_map(Shape::area),
    ];
    (shape, number(0..2)).prop_map(|(shape, margin)| shape.with_margin(margin))
}

/// Up to `most` places in a square of this `side`. With `far`, there may be leaders and zooms.
fn any_scene(most: usize, side: i32, far: bool) -> impl Strategy<Value = Scene> {
    let ground = (
        sometimes(prop::collection::vec(any_shape(side), 1..3)),
        sometimes(any_point(side)),
        sometimes(number(-20..5)),
        sometimes(number(side..side + 30)),
    );
    let reach = (prop::option::weighted(0.6, number(4..40)), sometimes(0..3_u8));
    let limits =
        (sometimes(number(1..40)), prop::option::weighted(0.15, 0..most), sometimes(number(1..2)));
    let places = prop::collection::vec(any_place(side), 0..=most);
    (places, any::<[bool; 6]>(), ground, reach, limits).prop_map(
        move |(mut places, switches, ground, (leaders, zooms), (repeat, at_most, padding))| {
            let [all, eight, allow, y_up, nearest, has_tiers] = switches;
            let (shapes, obstacle, corner, world) = ground;
            let mut layout = Layout::default()
                .with_markers(if all { Markers::All } else { Markers::Labeled })
                .with_positions(if eight { Positions::Eight } else { Positions::Four })
                .with_touching(if allow { Touching::Allow } else { Touching::Conflict })
                .with_y_up(y_up)
                .with_nearest_marker(nearest)
                .with_shapes(shapes.unwrap_or_default())
                .with_world_width(world)
                .with_leaders(leaders.filter(|_| far).unwrap_or(0.0))
                .with_zooms(zooms.filter(|_| far).map(|more| 3..=3 + more))
                .with_repeat_distance(repeat.unwrap_or(0.0))
                .with_at_most(at_most)
                .with_padding(padding.unwrap_or(0.0));
            if layout.zooms.is_none() {
                layout
                    .obstacles
                    .extend(obstacle.map(|it| Rect::new(it.x, it.y, it.x + 9.0, it.y + 6.0)));
                layout.frame =
                    corner.map(|at| Rect::new(at, at, f64::from(side) - at, f64::from(side)));
            }
            places.iter_mut().for_each(|place| place.tier *= i64::from(has_tiers));
            Scene { places, layout }
        },
    )
}

fn labels_of(outcomes: &[Result<Label, Dropped>]) -> Vec<Option<Label>> {
    outcomes.iter().map(|outcome| outcome.ok()).collect()
}

fn with(labels: &[Option<Label>], at: usize, label: Label) -> Vec<Option<Label>> {
    let mut labels = labels.to_vec();
    labels[at] = Some(label);
    labels
}

/// The weight in each tier.
fn weights(scene: &Scene, labels: &[Option<Label>]) -> [f64; 3] {
    let labeled = || scene.places.iter().zip(labels).filter(|(_, label)| label.is_some());
    [0, 1, 2].map(|tier| labeled().filter(|(it, _)| it.tier == tier).map(|(it, _)| it.weight).sum())
}

/// The best weights without leaders, by trying all that can follow the `labels` before `at`.
fn optimum(scene: &Scene, labels: &[Option<Label>], at: usize) -> Option<[f64; 3]> {
    let Some(place) = scene.places.get(at) else { return Some(weights(scene, labels)) };
    let taken = scene.beside(at).into_iter().map(|label| with(labels, at, label));
    let choices = taken
        .filter(|it| scene.fault(it).is_none())
        .chain((!place.required).then(|| labels.to_vec()));
    choices
        .filter_map(|labels| optimum(scene, &labels, at + 1))
        .reduce(|a, b| if a < b { b } else { a })
}

/// At one zoom: no dropped place has room, its reason is true, and no label could be clearer.
fn assert_settled(scene: &Scene, outcomes: &[Result<Label, Dropped>]) {
    let (labels, none) = (labels_of(outcomes), vec![None; outcomes.len()]);
    // The placer keeps text a little away from leaders.
    let is_clear_of_leaders = |label: &Label| {
        let leaders = scene
            .places
            .iter()
            .zip(&labels)
            .filter(|(_, it)| it.is_some_and(|it| it.leader.is_some()));
        leaders.count() == 0
            || (scene.layout.world_width.is_none() && {
                scene.places.iter().all(|it| gap(it.point, label.rect) > scene.layout.leaders + 1.0)
            })
    };
    for (at, outcome) in outcomes.iter().enumerate() {
        let faults = |labels: &[Option<Label>]| {
            Vec::from_iter(
                scene.beside(at).into_iter().map(|it| (it, scene.fault(&with(labels, at, it)))),
            )
        };
        let free =
            Vec::from_iter(faults(&labels).into_iter().filter(|it| it.1.is_none()).map(|it| it.0));
        let free = Vec::from_iter(free.into_iter().filter(is_clear_of_leaders));
        let is_alone_stopped = |words: &str| {
            let faults = faults(&none);
            let is_said =
                faults.iter().any(|it| it.1.as_ref().is_some_and(|it| it.contains(words)));
            faults.iter().all(|it| it.1.is_some())
                && (is_said || scene.layout.leaders > 0.0 || scene.layout.at_most == Some(0))
        };
        let is_true = match *outcome {
            Ok(label) => {
                let is_unclear = |label: &Label| {
                    let is_drawn = |other: usize| {
                        scene.layout.markers == Markers::All || labels[other].is_some()
                    };
                    let nearness =
                        |it: usize| gap(scene.places[it].point, label.rect) - scene.radius(it);
                    (0..labels.len()).any(|other| {
                        let (a, b) = (&scene.places[at], &scene.places[other]);
                        is_drawn(other)
                            && a.part == b.part
                            && a.point != b.point
                            && nearness(other) <= nearness(at)
                    })
                };
                let has_no_choice =
                    free.iter().all(is_unclear) || scene.layout.world_width.is_some();
                !scene.layout.nearest_marker
                    || has_no_choice
                    || (label.leader.is_none() && !is_unclear(&label))
            }
            Err(Dropped::NoText) => scene.places[at].size.width == 0.0,
            Err(Dropped::NotPositive) => scene.places[at].weight <= 0.0,
            Err(Dropped::Outside) => is_alone_stopped("frame"),
            Err(Dropped::Obstructed { .. }) => is_alone_stopped("obstacle"),
            Err(Dropped::OnShape { .. }) => is_alone_stopped("shape"),
            Err(Dropped::OnMarker { .. }) => is_alone_stopped("marker"),
            Err(Dropped::Blocked { by }) => labels[by].is_some() && free.is_empty(),
            Err(Dropped::Repeats { of }) => {
                labels[of].is_some()
                    && scene.places[of].name == scene.places[at].name
                    && free.is_empty()
            }
            Err(Dropped::OverLimit) => {
                scene.layout.at_most == Some(labels.iter().flatten().count())
            }
            Err(_) => false,
        };
        assert!(is_true, "place {at} has {outcome:?}, and could have {free:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(13),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn labelings_keep_every_rule(scene in any_scene(14, 90, true), is_late in prop::bool::weighted(0.3)) {
        let Scene { places, layout } = &scene;
        prop_assert_eq!(scene.fault(&labels_of(&greedy(places, layout).unwrap())), None);
        let mut options = Options::default().with_effort(Effort::Fast);
        options.time_limit = is_late.then_some(std::time::Duration::ZERO);
        let labeling = match label_with(places, layout, options) {
            Ok(labeling) => labeling,
            Err(error) => {
                prop_assert!(error.to_string().contains("required"), "{error}");
                return Ok(());
            }
        };
        let labels = labels_of(labeling.outcomes());
        prop_assert_eq!(scene.fault(&labels), None);
        prop_assert!(places.iter().zip(&labels).all(|(place, label)| label.is_some() || !place.required));
        prop_assert_eq!(check(places, layout, &labels).unwrap(), labeling.weight());
        prop_assert!(labeling.weight() <= labeling.upper_bound());
        if layout.zooms.is_none() {
            assert_settled(&scene, labeling.outcomes());
        }
    }

    #[test]
    fn earlier_labels_stay_across_zooms_unless_weight_is_gained(scene in any_scene(14, 90, true)) {
        let mut scene = scene;
        (scene.layout.zooms, scene.layout.frame) = (Some(3..=5), None);
        scene.layout.obstacles.clear();
        scene.places.iter_mut().for_each(|place| place.tier = 0);
        let solve = |scene: &Scene, seed| {
            let options = Options::default().with_effort(Effort::Fast).with_seed(seed);
            label_with(&scene.places, &scene.layout, options).map(|it| labels_of(it.outcomes()))
        };
        let Ok(earlier) = solve(&scene, 1) else { return Ok(()) };
        let zoom = |label: &Label| label.min_zoom.unwrap();
        for (place, label) in scene.places.iter_mut().zip(&earlier) {
            let Some(label @ Label { rect, .. }) = label else { continue };
            let scale = f64::from(1 << (zoom(label) - 3));
            let (x, y) = (rect.x1.midpoint(rect.x2), rect.y1.midpoint(rect.y2));
            let offset = Point::new(x - scale * place.point.x, y - scale * place.point.y);
            *place = place
                .with_preferred(label.position)
                .with_preferred_offset(label.leader.map(|_| offset))
                .with_preferred_zoom(zoom(label));
        }
        let later = solve(&scene, 2).unwrap();
        prop_assert_eq!(scene.fault(&later), None);
        let worth = |labels: &[Option<Label>]| {
            let labeled = scene.places.iter().zip(labels).filter_map(|(place, it)| Some((place, (*it)?)));
            labeled.map(|(place, it)| place.weight * f64::from(6 - zoom(&it))).sum::<f64>()
        };
        let spots = |labels: &[Option<Label>]| {
            Vec::from_iter(labels.iter().map(|it| it.map(|it| (it.position, it.min_zoom))))
        };
        prop_assert!(worth(&later) > worth(&earlier) || spots(&later) == spots(&earlier));
    }

    #[test]
    fn a_frame_keeps_every_rule_and_its_bound_holds(scene in any_scene(14, 90, false), zoom in 8..13) {
        let mut scene = scene;
        let solve = |scene: &Scene, effort| {
            label_with(&scene.places, &scene.layout, Options::default().with_effort(effort))
        };
        let Ok(last) = solve(&scene, Effort::Default) else { return Ok(()) };
        let scale = f64::from(zoom) / 10.0;
        for (place, label) in scene.places.iter_mut().zip(labels_of(last.outcomes())) {
            *place = place.with_preferred(label.map(|it| it.position)).with_move_cost(place.weight);
            place.point = Point::new((scale * place.point.x).round(), (scale * place.point.y).round());
        }
        let Ok(frame) = solve(&scene, Effort::Fast) else { return Ok(()) };
        let labels = labels_of(frame.outcomes());
        prop_assert_eq!(scene.fault(&labels), None);
        prop_assert!(scene.places.iter().zip(&labels).all(|(it, label)| label.is_some() || !it.required));
        let best = solve(&scene, Effort::Default).unwrap().value();
        let has_tiers = scene.places.iter().any(|place| place.tier != 0);
        prop_assert!(has_tiers || best <= frame.upper_bound());
        prop_assert!(scale != 1.0 || frame.moved() == 0);
    }

    #[test]
    fn without_leaders_the_answer_is_the_exhaustive_optimum(scene in any_scene(5, 42, false)) {
        let best = optimum(&scene, &vec![None; scene.places.len()], 0);
        let labeling = label_with(&scene.places, &scene.layout, Options::default()).ok();
        prop_assert_eq!(labeling.as_ref().map(|it| weights(&scene, &labels_of(it.outcomes()))), best);
        let Some(labeling) = labeling else { return Ok(()) };
        prop_assert!(labeling.upper_bound() >= labeling.weight());
        assert_settled(&scene, labeling.outcomes());
    }

    #[test]
    fn the_checker_agrees_with_plain_geometry(
        scene in any_scene(6, 60, false),
        picks in prop::collection::vec((0..12_usize, number(-9..10), number(-9..10)), 6),
    ) {
        let mut scene = scene;
        scene.layout.leaders = 15.0;
        scene.places.iter_mut().for_each(|place| place.required = false);
        // Labels are added in turn where they are valid, so that each step has one fault at most.
        let mut labels = vec![None; scene.places.len()];
        for (at, &(pick, dx, dy)) in picks.iter().enumerate().take(labels.len()) {
            let Some(mut label) = scene.beside(at).get(pick % 4).copied() else { continue };
            if pick >= 4 {
                let (Rect { x1, y1, x2, y2 }, point) = (label.rect, scene.places[at].point);
                let (dx, dy) = ((1.0 + dx.abs()).copysign(x1 - point.x), (1.0 + dy.abs()).copysign(y1 + y2 - 2.0 * point.y));
                label.rect = Rect::new(x1 + dx, y1 + dy, x2 + dx, y2 + dy);
                label.leader = Some(Point::new(point.x.clamp(x1 + dx, x2 + dx), point.y.clamp(y1 + dy, y2 + dy)));
            }
            let next = with(&labels, at, label);
            let (verdict, fault) = (check(&scene.places, &scene.layout, &next), scene.fault(&next));
            prop_assert_eq!(verdict.is_ok(), fault.is_none(), "{:?} and {:?}", verdict, fault);
            if fault.is_none() {
                labels = next;
            }
        }
    }
}
