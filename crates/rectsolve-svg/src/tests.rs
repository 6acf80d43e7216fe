//! Each picture is parsed back, as a viewer would.

use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rectsolve_geom::{Point, Rect};
use roxmltree::{Document, Node};

fn selection(picture: Picture<'_>, chosen: &[usize]) -> String {
    let mut svg = Vec::new();
    picture.write_selection(&mut svg, chosen, 7.0, 8.0).unwrap();
    String::from_utf8(svg).unwrap()
}

fn coloring(picture: Picture<'_>, colors: &[u32]) -> String {
    let mut svg = Vec::new();
    picture.write_coloring(&mut svg, colors, 2).unwrap();
    String::from_utf8(svg).unwrap()
}

fn map(map: Map<'_>, marks: Vec<Mark<'_>>) -> String {
    let mut svg = Vec::new();
    map.write(&mut svg, &[Sheet { title: String::new(), marks }]).unwrap();
    String::from_utf8(svg).unwrap()
}

fn members<'a>(document: &'a Document<'_>, class: &str) -> Vec<Node<'a, 'a>> {
    let groups = document.descendants().filter(|node| node.attribute("class") == Some(class));
    groups.flat_map(|group| group.children()).filter(Node::is_element).collect()
}

fn number(node: &Node<'_, '_>, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

fn lattice(side: usize) -> Vec<Rect> {
    let cell = |i: usize| ((i % side) as f64, (i / side) as f64);
    (0..side * side).map(cell).map(|(x, y)| Rect::new(x, y, x + 0.5, y + 0.5)).collect()
}

fn mark(x: f64, y: f64, text: Option<&str>) -> Mark<'_> {
    let rect = Rect::new(x + 3.0, y - 14.0, x + 43.0, y);
    let line =
        |text| TextLine { text, indent: 1.0, baseline: 11.0, advance: 38.0, right_to_left: false };
    let label =
        text.map(|text| Lettering { lines: vec![line(text)], rect, font_size: 12.0, leader: None });
    Mark { point: Point { x, y }, radius: 2.0, weight: 1.0, label }
}

fn plain_map() -> Map<'static> {
    Map { font_family: "Serif", font_size: 12.0, ..Map::default() }
}

#[test]
fn a_selection_shows_both_layers_the_obstacles_and_the_gap() {
    let (rects, obstacles) =
        (lattice(2), [Rect::new(0.6, -9.0, 0.9, 9.0), Rect::new(7.0, 7.0, 8.0, 8.0)]);
    let svg = selection(Picture::new(&rects).with_obstacles(&obstacles), &[2]);
    let document = Document::parse(&svg).unwrap();
    let counts = ["chosen", "rejected", "obstacles"].map(|class| members(&document, class).len());
    assert_eq!(counts, [1, 3, 1]);
    assert!(svg.contains("1 of 4 boxes chosen: weight 7, upper bound 8, gap 12.50%"));
    assert!(!svg.contains("Left out"));
}

#[test]
fn y_runs_the_way_asked() {
    let rects = lattice(2);
    let grows_down = |y_axis| {
        let svg = selection(Picture::new(&rects).with_y_axis(y_axis), &[0, 3]);
        let document = Document::parse(&svg).unwrap();
        let chosen = members(&document, "chosen");
        number(&chosen[0], "y") < number(&chosen[1], "y")
    };
    assert!(grows_down(YAxis::Down));
    assert!(!grows_down(YAxis::Down.flipped()));
}

#[test]
fn classes_get_distinct_colors() {
    let (rects, colors) = (lattice(15), Vec::from_iter(0..225));
    let svg = coloring(Picture::new(&rects), &colors);
    let document = Document::parse(&svg).unwrap();
    let boxes = members(&document, "colored");
    let fills =
        std::collections::HashSet::<_>::from_iter(boxes.iter().map(|node| node.attribute("fill")));
    assert_eq!(fills.len(), 225);
    assert!(svg.contains("225 boxes in 225 colors, lower bound 2, gap 99.12%"));
}

#[test]
fn parts_get_panels_of_their_own_up_to_a_limit() {
    let (rects, parts) = (vec![Rect::new(0.0, 0.0, 1.0, 1.0); 40], Vec::from_iter(0..40));
    let name = |part| format!("image {part}");
    let svg = selection(Picture::new(&rects).with_parts(&parts, &name), &Vec::from_iter(0..40));
    let document = Document::parse(&svg).unwrap();
    let chosen = members(&document, "chosen");
    let corners = chosen.iter().map(|node| (node.attribute("x"), node.attribute("y")));
    assert_eq!(std::collections::HashSet::<_>::from_iter(corners).len(), 36);
    assert!(svg.contains("image 35") && svg.contains("the first 36 of 40 parts"));
    assert!(svg.contains("Left out: 4 chosen and 0 rejected boxes."));
}

#[test]
fn the_caption_counts_what_a_large_picture_leaves_out() {
    let rects = lattice(300);
    let svg = coloring(Picture::new(&rects), &vec![0; rects.len()]);
    let drawn = members(&Document::parse(&svg).unwrap(), "colored").len();
    assert!((5_000..20_000).contains(&drawn));
    assert!(
        svg.contains("a detail") && svg.contains(&format!("Left out: {} boxes.", 90_000 - drawn))
    );

    let pile = vec![Rect::new(0.0, 0.0, 1.0, 1.0); 60_001];
    let svg = selection(Picture::new(&pile), &[60_000]);
    assert!(svg.contains("Left out: 0 chosen and 10000 rejected boxes."));
}

#[test]
fn arguments_that_do_not_fit_are_refused() {
    let (rects, name) = (lattice(2), |_| String::new());
    let picture = Picture::new(&rects);
    let errors = [
        picture.write_selection(Vec::new(), &[4], 0.0, 0.0),
        picture.write_coloring(Vec::new(), &[0], 1),
        picture.with_parts(&[0], &name).write_selection(Vec::new(), &[], 0.0, 0.0),
        Picture::new(&[Rect::new(0.0, 0.0, f64::NAN, 1.0)]).write_coloring(Vec::new(), &[0], 1),
    ];
    for error in errors {
        assert_eq!(error.unwrap_err().kind(), std::io::ErrorKind::InvalidInput);
    }
}

#[test]
fn a_map_sets_text_beside_its_marker_and_hides_dots_under_it() {
    let marks =
        vec![mark(0.0, 0.0, Some("A & <B>")), mark(20.0, -5.0, None), mark(20.0, 30.0, None)];
    let svg = map(Map { weight_and_bound: Some((1.0, 1.0)), ..plain_map() }, marks);
    let document = Document::parse(&svg).unwrap();
    let (marker, text) = (members(&document, "markers")[0], members(&document, "labels")[0]);
    assert_eq!(text.text(), Some("A & <B>"));
    assert_eq!(number(&text, "x") - number(&marker, "cx"), 4.0);
    assert_eq!(number(&text, "y") - number(&marker, "cy"), -3.0);
    assert_eq!(number(&text, "textLength"), 38.0);
    let dots = document.descendants().find(|node| node.attribute("class") == Some("unlabeled"));
    assert_eq!(dots.unwrap().attribute("d").unwrap().matches('M').count(), 1);
    assert!(svg.contains("1 of 3 points labeled"));
}

#[test]
fn a_plot_shows_its_frame_every_marker_leaders_and_shapes() {
    let mut marks =
        vec![mark(10.0, 30.0, Some("שלום")), mark(30.0, 25.0, None), mark(99.0, 0.0, None)];
    let label = marks[0].label.as_mut().unwrap();
    (label.leader, label.font_size, label.lines[0].right_to_left) =
        (Some(Point::new(13.0, 26.0)), 9.0, true);
    let paths = [vec![Point::new(-50.0, 5.0), Point::new(50.0, 45.0)]];
    let (shapes, frame) =
        ([Outline { paths: &paths, is_area: false }], Some(Rect::new(0.0, 0.0, 80.0, 60.0)));
    let svg = map(Map { has_all_markers: true, shapes: &shapes, frame, ..plain_map() }, marks);
    let document = Document::parse(&svg).unwrap();
    let [marker, text, leader, shape] =
        ["markers", "labels", "leaders", "shapes"].map(|class| members(&document, class)[0]);
    assert_eq!(number(&text, "x") - number(&marker, "cx"), 42.0, "it starts at its right end");
    assert_eq!((text.attribute("direction"), number(&text, "font-size")), (Some("rtl"), 9.0));
    assert_eq!(number(&leader, "y2") - number(&marker, "cy"), -4.0);
    assert_eq!(
        (shape.attribute("d"), number(&shape.parent().unwrap(), "width")),
        (Some("M-50 5L50 45h.01"), 80.0)
    );
    let dots = document.descendants().find(|node| node.attribute("class") == Some("unlabeled"));
    assert_eq!(dots.unwrap().attribute("d").unwrap().matches('M').count(), 1);
}

#[test]
fn a_large_map_shows_its_middle() {
    let marks =
        lattice(250).iter().map(|cell| mark(50.0 * cell.x1, 20.0 * cell.y1, Some("a"))).collect();
    let svg = map(plain_map(), marks);
    let drawn = members(&Document::parse(&svg).unwrap(), "labels").len();
    assert!((40_000..=50_000).contains(&drawn));
    assert!(svg.contains(&format!("Left out: {} labels.", 62_500 - drawn)));
}

fn any_rect() -> impl Strategy<Value = Rect> {
    let extremes = vec![0.0, 1.0, -1.0, 5e-324, 1e-300, -1e-300, 1e300, f64::MAX, f64::MIN];
    prop::array::uniform4(prop::sample::select(extremes))
        .prop_map(|[a, b, c, d]: [f64; 4]| Rect::new(a.min(c), b.min(d), a.max(c), b.max(d)))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn boxes_of_any_scale_are_visible_on_the_page(rects in prop::collection::vec(any_rect(), 0..5)) {
        let svg = coloring(Picture::new(&rects), &vec![0; rects.len()]);
        let document = Document::parse(&svg).unwrap();
        let boxes = members(&document, "colored");
        prop_assert_eq!(boxes.len(), rects.len());
        for (node, (start, side)) in boxes.iter().flat_map(|node| [(node, ("x", "width")), (node, ("y", "height"))]) {
            prop_assert!(number(node, start) >= 0.0 && number(node, side) >= 1.0);
            prop_assert!(number(node, start) + number(node, side) <= number(&document.root_element(), side));
        }
    }

    #[test]
    fn any_text_stays_text(text in "([<>&\"'\\]\\x00-\\x1f\u{fffe}\u{ffff}]|<script/>|.){0,12}") {
        let (rects, of_row, of_part) = (lattice(1), |_| text.clone(), |_| text.clone());
        let picture = Picture::new(&rects).with_texts(&of_row).with_parts(&[0], &of_part).with_title(&text);
        let labeled = map(Map { font_family: &text, title: &text, ..plain_map() }, vec![mark(0.0, 0.0, Some(&text))]);
        for svg in [selection(picture, &[0]), labeled] {
            let document = Document::parse(&svg).unwrap();
            prop_assert!(!document.descendants().any(|node| node.has_tag_name("script")));
        }
    }
}

fn intervals(spans: &[[f64; 2]]) -> Vec<Rect> {
    spans.iter().map(|&[start, end]| Rect::new(start, 0.0, end, 1.0)).collect()
}

#[test]
fn a_gantt_chart_has_a_row_for_each_color_of_each_part() {
    let rects = intervals(
        &[[0.0, 2.0], [2.0, 4.0], [1.0, 3.0], [0.0, 4.0]].map(|it| it.map(|hour| 3600.0 * hour)),
    );
    let name = |part| format!("<room {part}>");
    let picture = Picture::new(&rects).with_gantt_chart().with_scales(Scale::Dates, Scale::Numbers);
    let svg = coloring(picture.with_parts(&[0, 0, 0, 1], &name), &[0, 0, 1, 0]);
    let document = Document::parse(&svg).unwrap();
    let bars = members(&document, "colored");
    let [x, y, width] =
        ["x", "y", "width"].map(|name| Vec::from_iter(bars.iter().map(|it| number(it, name))));
    assert!(y[0] == y[1] && y[1] < y[2] && y[2] < y[3]);
    assert!((x[0] + width[0] - x[1]).abs() < 0.02 && (width[3] - 2.0 * width[2]).abs() < 0.03);
    for text in
        ["Thu 1 Jan 1970", ">02:00<", "&lt;room 1&gt;", "1 Jan 01:00 – 03:00", "4 intervals"]
    {
        assert!(svg.contains(text), "{text}");
    }
}

#[test]
fn a_few_bars_get_a_row_each_where_a_text_would_be_cut() {
    let rects = intervals(&[[0.0, 1.0], [2.0, 500.0]]);
    let text = |_| "a name that is longer than its bar".to_owned();
    let svg = selection(Picture::new(&rects).with_gantt_chart().with_texts(&text), &[0, 1]);
    let document = Document::parse(&svg).unwrap();
    let bars = members(&document, "chosen");
    assert!(number(&bars[0], "y") < number(&bars[1], "y"));
    assert_eq!(svg.matches("its bar</text>").count(), 2);
}

#[test]
fn a_long_gantt_chart_shows_its_start_and_counts_the_rest() {
    let rects = intervals(&Vec::from_iter((0..1500).map(|at| [at, at + 1].map(f64::from))));
    let svg =
        selection(Picture::new(&rects).with_gantt_chart(), &Vec::from_iter((0..1500).step_by(2)));
    let document = Document::parse(&svg).unwrap();
    assert_eq!(["chosen", "rejected"].map(|class| members(&document, class).len()), [500, 500]);
    assert!(svg.contains("Left out: 250 chosen and 250 rejected intervals."));
}

#[test]
fn many_rooms_keep_their_names_and_show_what_moved() {
    let rects =
        intervals(&Vec::from_iter((0..1400).map(|at| [at / 140, at / 140 + 1].map(f64::from))));
    let (rooms, name) = (Vec::from_iter((0..1400).map(|at| at % 140)), |at| format!("guest {at}"));
    let moved = Vec::from_iter((0..1400).map(|at| at % 700 == 0));
    let picture = Picture::new(&rects).with_gantt_chart().with_texts(&name).with_moved(&moved);
    let picture = picture.with_layers(&rooms).with_windows(&rects).with_costs();
    let svg = selection(picture, &Vec::from_iter(1..1399));
    let document = Document::parse(&svg).unwrap();
    let classes = ["chosen", "moved", "rejected", "windows"];
    assert_eq!(classes.map(|class| members(&document, class).len()), [1397, 2, 1, 1398]);
    assert_eq!(svg.matches("class=\"axis\"").count(), 3);
    for text in [">139<", ">guest 1398<", ">dropped<", "2 moved", "value 7"] {
        assert!(svg.contains(text), "{text}");
    }
    assert!(picture.with_layers(&[0]).write_selection(Vec::new(), &[], 0.0, 0.0).is_err());
}

#[test]
fn layers_moves_and_obstacles_by_part_show_in_both_kinds_of_picture() {
    let (rects, name) = (intervals(&[[0.0, 2.0], [1.0, 3.0], [0.0, 3.0]]), |_| String::new());
    let picture = Picture::new(&rects).with_parts(&[0, 0, 1], &name).with_obstacles(&rects[..2]);
    let picture = picture.with_obstacle_parts(&[Some(1), None]).with_moved(&[false, true, false]);
    for picture in [picture, picture.with_gantt_chart()] {
        let svg = selection(picture.with_layers(&[3, 0, 0]), &[0, 1, 2]);
        let document = Document::parse(&svg).unwrap();
        assert_eq!(["obstacles", "moved"].map(|class| members(&document, class).len()), [3, 1]);
        assert!(svg.contains(">layer 3<") || svg.contains(">3<"));
        assert!(coloring(picture.counting_skipped_colors(), &[3, 0, 0]).contains("in 4 colors"));
    }
}

#[test]
fn axes_take_any_range() {
    let ranges = [
        [0.0, 0.0],
        [-f64::MAX, f64::MAX],
        [0.0, 5e-324],
        [0.0, 1e-300],
        [1e18, 1e18 + 256.0],
        [-3e11, 2e11],
    ];
    for scale in [Scale::Numbers, Scale::TimeOfDay, Scale::Utc] {
        for rects in ranges.map(|it| intervals(&[it])).into_iter().chain([Vec::new()]) {
            let picture = Picture::new(&rects).with_scales(scale, scale);
            for svg in [selection(picture, &[]), selection(picture.with_gantt_chart(), &[])] {
                assert!(
                    Document::parse(&svg).is_ok() && !svg.contains("NaN") && !svg.contains("inf"),
                    "{svg}"
                );
            }
        }
    }
}
