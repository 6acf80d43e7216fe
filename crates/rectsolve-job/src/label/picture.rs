//! What a picture shows of a labeling. Of many zooms it shows the last, which has all labels.

use super::graticule;
use super::projection::Projection;
use super::scene::Scene;
use crate::Settings;
use crate::picture::scale;
use crate::words::{counted, number};
use rectsolve_columns::{Items, Point, Rect};
use rectsolve_label::{Dropped, Label, Labeling, Markers, Mercator, Paragraph, Position, Shape};
use rectsolve_svg::{Axis, GridLine, Lettering, Map, Mark, Outline, Sheet, TextLine, YAxis};
use std::io::{self, Write};

/// A larger font, such as one for Chinese, would make a map slow to open. It is only named.
const MOST_EMBEDDED_BYTES: usize = 4 << 20;

type Outcomes = [Result<Label, Dropped>];

pub(super) fn write(
    out: &mut dyn Write,
    settings: &Settings,
    title: &str,
    points: &Items<'_, Point>,
    scene: &Scene,
    labeling: &Labeling,
    greedy: Option<&Outcomes>,
) -> io::Result<()> {
    let (layout, font) = (&scene.layout, scene.texts.font.as_ref());
    let family = font.and_then(|font| font.family()).unwrap_or_default();
    let [meridians, parallels] = grid(scene, &points.shapes).unwrap_or_default();
    let features = [&scene.features[..], &layout.areas.concat()].concat();
    let [shapes, features] = [&layout.shapes, &features].map(|shapes| at_last_zoom(scene, shapes));
    let title =
        last_zoom(scene).map_or_else(|| title.to_owned(), |zoom| format!("{title} at zoom {zoom}"));
    let may_embed =
        |bytes: &&[u8]| bytes.len() <= MOST_EMBEDDED_BYTES && font.is_some_and(|it| it.may_embed());
    let map = Map {
        font_family: &family,
        font_file: scene.font_file.as_deref().filter(may_embed),
        font_size: scene.texts.font_sizes.usual,
        y_axis: if layout.y_up { YAxis::Up } else { YAxis::Down },
        frame: layout.frame,
        has_all_markers: layout.markers == Markers::All,
        obstacles: &layout.obstacles,
        shapes: &outlines(&shapes),
        features: &outlines(&features),
        meridians: &meridians,
        parallels: &parallels,
        axes: axes(scene, points, settings.columns.geometry.names()),
        weight_and_bound: greedy.is_none().then(|| (labeling.value(), labeling.upper_bound())),
        title: title.trim_start(),
    };
    if let Some(greedy) = greedy {
        let sheets = [("Greedy, heaviest first", greedy), ("rectsolve", labeling.outcomes())];
        return map
            .write(out, &sheets.map(|(method, outcomes)| counted_sheet(method, scene, outcomes)));
    }
    let mut sheets = Vec::new();
    for (place, mark) in scene.places.iter().zip(marks(scene, labeling.outcomes())) {
        // Parts are numbered in order of first appearance.
        if place.part as usize == sheets.len() {
            sheets.push(Sheet { title: points.index.part_name(place.part), marks: Vec::new() });
        }
        sheets[place.part as usize].marks.push(mark);
    }
    map.write(out, &sheets)
}

fn last_zoom(scene: &Scene) -> Option<u8> {
    scene.layout.zooms.as_ref().map(|zooms| *zooms.end())
}

fn last_scale(scene: &Scene) -> f64 {
    scene.layout.scale_at(last_zoom(scene).map(f64::from))
}

fn grid(scene: &Scene, points: &[Point]) -> Option<[Vec<GridLine>; 2]> {
    match scene.projection {
        Projection::Pixels | Projection::Plot(_) => None,
        Projection::Map(first, _) => {
            let last = last_zoom(scene).and_then(|zoom| Mercator::new(zoom.into()).ok());
            graticule::lines(last.unwrap_or(first), points)
        }
    }
}

/// `names` are the columns of x and y, if the user gave them.
fn axes<'a>(
    scene: &Scene,
    points: &Items<'_, Point>,
    names: &'a [String],
) -> Option<[Axis<'a>; 2]> {
    let (Projection::Plot(fit), Some(frame)) = (scene.projection, scene.layout.frame) else {
        return None;
    };
    let (low, high) =
        (fit.data(Point::new(frame.x1, frame.y1)), fit.data(Point::new(frame.x2, frame.y2)));
    let axis = |at: usize, ends: [f64; 2]| Axis {
        ends,
        scale: scale(points.index.axes().clocks[at]),
        title: names.get(at).map_or("", String::as_str),
    };
    Some([axis(0, [low.x, high.x]), axis(1, [low.y, high.y])])
}

fn at_last_zoom(scene: &Scene, shapes: &[Shape]) -> Vec<Shape> {
    let (mut shapes, scale) = (shapes.to_vec(), last_scale(scene));
    let vertices = shapes.iter_mut().flat_map(|shape| &mut shape.paths).flatten();
    vertices.for_each(|vertex| *vertex = Point::new(vertex.x * scale, vertex.y * scale));
    shapes
}

fn outlines(shapes: &[Shape]) -> Vec<Outline<'_>> {
    shapes.iter().map(|shape| Outline { paths: &shape.paths, is_area: shape.is_area }).collect()
}

fn counted_sheet<'a>(method: &str, scene: &'a Scene, outcomes: &'a Outcomes) -> Sheet<'a> {
    let marks = Vec::from_iter(marks(scene, outcomes));
    let weights =
        Vec::from_iter(marks.iter().filter(|mark| mark.label.is_some()).map(|mark| mark.weight));
    let weight = rectsolve_check::exact::sum(weights.iter().copied());
    let count = counted(weights.len(), "label", "labels");
    Sheet { title: format!("{method}: {count}, weight {}", number(weight)), marks }
}

fn marks<'a>(scene: &'a Scene, outcomes: &'a Outcomes) -> impl Iterator<Item = Mark<'a>> {
    let scale = last_scale(scene);
    scene.places.iter().zip(outcomes).enumerate().map(move |(at, (place, outcome))| {
        let point = Point::new(place.point.x * scale, place.point.y * scale);
        let lettering = |label: Label| {
            let Rect { x1, y1, x2, y2 } = label.rect;
            // A name inside an area keeps its own middle on the map, and any other its offset.
            let from = match label.position {
                Position::Inside => Point::new(x1.midpoint(x2), y1.midpoint(y2)),
                _ => scene.pixel(at, Some(&label)),
            };
            let growth = scale / scene.layout.scale_at(label.first_zoom()) - 1.0;
            let (x, y) = (from.x * growth, from.y * growth);
            Lettering {
                lines: scene
                    .texts
                    .paragraphs
                    .get(at)
                    .map_or_else(Vec::new, |it| lines(it, label.position)),
                rect: Rect::new(x1 + x, y1 + y, x2 + x, y2 + y),
                font_size: scene.texts.font_sizes.at(at),
                leader: label.leader.map(|end| Point::new(end.x + x, end.y + y)),
            }
        };
        let has_marker = outcome.map_or(place.area.is_none(), |label| label.position.has_marker());
        let radius = match has_marker || scene.layout.always_marks(place) {
            true => place.marker_radius.unwrap_or(scene.layout.marker_radius),
            false => 0.0,
        };
        Mark { point, radius, weight: place.weight, label: outcome.ok().map(lettering) }
    })
}

/// The lines are flush with the side that faces the point.
fn lines(paragraph: &Paragraph, position: Position) -> Vec<TextLine<'_>> {
    let share = match position {
        Position::UpperLeft | Position::LowerLeft | Position::Left => 1.0,
        Position::Above | Position::Below | Position::Center | Position::Inside => 0.5,
        _ => 0.0,
    };
    let lines = paragraph.lines.iter().scan(0.0, |top, line| {
        let baseline = *top + line.baseline;
        *top += line.size.height;
        let indent = line.indent + share * (paragraph.size.width - line.size.width);
        Some(TextLine {
            text: &line.text,
            indent,
            baseline,
            advance: line.advance,
            right_to_left: line.right_to_left,
        })
    });
    lines.collect()
}
