//! From rows and settings to what the library labels: places in pixels, with measured texts.

use super::points::Points;
use super::projection::Projection;
use super::shapes::{ObstacleShapes, SHAPES};
use super::texts::Texts;
use super::{earlier, hints};
use crate::context::Context;
use crate::note::{INPUT, note, setting};
use crate::settings::labels::Pixels;
use crate::{Attachments, Error, Note, Obstacles, Settings, priorities};
use rayon::prelude::*;
use rectsolve_label::{Fit, Label, Layout, Markers, Place, Point, Rect, Shape};

/// With none of these, labels stand as on the plain maps of version 0.1.0: they may run together,
/// or be nearer to another marker than to their own.
const BEYOND_PLAIN: [&str; 10] = [
    "text_size",
    "size",
    "zooms",
    "frame",
    "wrap",
    "word_space",
    "marker_size",
    "leaders",
    "obstacle_shapes",
    "repeat_distance",
];

pub(super) struct Scene {
    pub(super) places: Vec<Place>,
    pub(super) layout: Layout,
    pub(super) texts: Texts,
    pub(super) projection: Projection,
    /// The lines and areas among the places, in pixels.
    pub(super) features: Vec<Shape>,
    pub(super) obstacles: Obstacles,
    /// Only for their names: the layout has the shapes.
    pub(super) shapes: ObstacleShapes,
    /// The bytes of the user's font.
    pub(super) font_file: Option<Vec<u8>>,
}

impl Scene {
    pub(super) fn read(
        context: &Context<'_>,
        points: &mut Points<'_>,
        attachments: Attachments<'_>,
    ) -> Result<Self, Error> {
        let Attachments {
            obstacles,
            obstacle_shapes: mut shapes,
            prefer,
            preferences,
            font: font_file,
        } = attachments;
        let (settings, style) = (context.settings, &context.settings.labels);
        let texts = Texts::read(context, &points.items.index, font_file.as_deref())?;
        let mut projection = Projection::of_map(settings);
        let (anchors, mut features) = anchors(points, &projection)?;
        let items = &points.items;
        let mut places = places(settings, points, &anchors, &texts)?;

        let are_degrees = hints::of_degrees(context, items);
        if !are_degrees {
            hints::of_data_units(context, &anchors, texts.font_sizes.usual);
        }
        hints::of_obstacles(context, &obstacles.rects, &places);
        let mut layout = Layout::default()
            .with_positions(style.positions)
            .with_marker_radius(texts.usual_radius())
            .with_markers(style.markers)
            .with_nearest_marker(!is_plain(settings))
            .with_leaders(style.leaders.unwrap_or(0.0))
            .with_repeat_distance(style.repeat_distance.unwrap_or(0.0))
            .with_world_width(style.map.map(|map| map.side()))
            .with_zooms(style.zooms.clone())
            .with_at_most(settings.constraints.at_most)
            .with_padding(settings.constraints.padding)
            .with_touching(settings.constraints.touching)
            .with_y_up(style.size.is_none() && are_degrees != settings.output.flip_y)
            .with_obstacles(&obstacles.rects);
        layout.frame = frame(settings)?;
        if let Some(size) = style.size {
            let fit = Fit::new(&places, &layout, size).map_err(Error::unsolved)?;
            let fit = if settings.output.flip_y { fit.flipped() } else { fit };
            places.iter_mut().for_each(|place| place.point = fit.pixel(place.point));
            projection = Projection::Plot(fit);
            projection.shapes(&mut features).map_err(|cause| Error::about(INPUT, cause))?;
        }
        layout.shapes = std::mem::take(&mut shapes.shapes);
        for (at, shape) in layout.shapes.chunks_mut(1).enumerate() {
            let refuse = |cause: Note| Error::about(SHAPES, note![shapes.row(at), ": ", cause]);
            projection.shapes(shape).map_err(refuse)?;
        }

        earlier::prefer_given(&preferences, &items.index, &mut places)?;
        if let Some(answer) = prefer {
            earlier::prefer(context, &answer, items, &mut places)?;
        }
        Ok(Self { places, layout, texts, projection, features, obstacles, shapes, font_file })
    }

    /// How much larger the map is at `zoom` than at the first.
    pub(super) fn scale(&self, zoom: Option<u8>) -> f64 {
        let first = self.layout.zooms.as_ref().map(|zooms| *zooms.start());
        zoom.zip(first).map_or(1.0, |(zoom, first)| f64::from(1_u32 << (zoom - first)))
    }

    /// The point at `position`, in the pixels of its `label`.
    pub(super) fn pixel(&self, position: usize, label: Option<&Label>) -> Point {
        let (Point { x, y }, scale) =
            (self.places[position].point, self.scale(label.and_then(|it| it.min_zoom)));
        Point::new(x * scale, y * scale)
    }
}

fn is_plain(settings: &Settings) -> bool {
    let style = &settings.labels;
    !BEYOND_PLAIN.iter().any(|name| settings.has(name))
        && style.markers == Markers::Labeled
        && matches!(style.font_size, Pixels::Same(_))
}

/// Each item's label point after `projection`, and the lines and areas that it takes from `points`.
fn anchors(
    points: &mut Points<'_>,
    projection: &Projection,
) -> Result<(Vec<Point>, Vec<Shape>), Error> {
    let items = &points.items;
    let anchors: Vec<Result<Point, Note>> = match &mut points.features {
        None => items.shapes.iter().map(|&point| projection.point(point)).collect(),
        Some(features) => (features.par_iter_mut().zip(&items.shapes))
            .map(|(parts, &middle)| {
                projection.shapes(parts)?;
                Shape::label_point(parts).map_or_else(|| projection.point(middle), Ok)
            })
            .collect(),
    };
    let placed = |(at, anchor): (usize, Result<Point, Note>)| {
        anchor.map_err(|cause| Error::about(INPUT, note![items.index.place(at), ": ", cause]))
    };
    let anchors = anchors.into_iter().enumerate().map(placed).collect::<Result<_, _>>()?;
    let features = points.features.iter_mut().flatten().flat_map(std::mem::take);
    Ok((anchors, features.filter(|part| part.paths.iter().any(|path| path.len() > 1)).collect()))
}

fn places(
    settings: &Settings,
    points: &Points<'_>,
    anchors: &[Point],
    texts: &Texts,
) -> Result<Vec<Place>, Error> {
    let (items, space) = (&points.items, texts.spaces());
    let word_space = settings.labels.word_space.or(is_plain(settings).then_some(0.0));
    let place = |(at, &point): (usize, &Point)| {
        Place::new(point, texts.sizes[at])
            .with_weight(items.weights[at])
            .with_part(items.parts.as_ref().map_or(0, |parts| parts[at]))
            .with_marker_radius(texts.radii.as_ref().map(|radii| radii[at]))
            .with_word_space(word_space.unwrap_or_else(|| space(at)))
            .with_name(texts.names.as_ref().and_then(|names| names[at]))
    };
    let mut places = Vec::from_iter(anchors.iter().enumerate().map(place));
    items.required.iter().for_each(|&at| places[at].required = true);
    if let Some(tiers) = priorities::tiers(settings, &items.index)? {
        let mut sorted = tiers.clone();
        sorted.sort_by(f64::total_cmp);
        for (place, tier) in places.iter_mut().zip(tiers) {
            place.tier = sorted.partition_point(|&other| other < tier) as i64;
        }
    }
    Ok(places)
}

/// What `frame` and `size` both allow.
fn frame(settings: &Settings) -> Result<Option<Rect>, Error> {
    let (Some(a), Some(b)) = (settings.labels.frame, settings.labels.size) else {
        return Ok(settings.labels.frame.or(settings.labels.size));
    };
    let both = Rect::new(a.x1.max(b.x1), a.y1.max(b.y1), a.x2.min(b.x2), a.y2.min(b.y2));
    if both.x1 < both.x2 && both.y1 < both.y2 {
        return Ok(Some(both));
    }
    Err(Error::usage(note![setting("frame"), " has no area within the plot of ", setting("size")]))
}
