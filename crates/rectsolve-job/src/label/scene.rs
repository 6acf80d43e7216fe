//! From rows and settings to what the library labels: places in pixels, with measured texts.

use super::points::Points;
use super::projection::Projection;
use super::shapes::{ObstacleShapes, SHAPES};
use super::texts::Texts;
use super::{earlier, hints};
use crate::context::Context;
use crate::note::{INPUT, note, setting};
use crate::settings::labels::Tried;
use crate::{Attachments, Error, Note, Obstacles, Settings, priorities};
use rayon::prelude::*;
use rectsolve_geom::sorting::StableSort;
use rectsolve_label::{Fit, Label, Layout, Place, Point, Position, Rect, Shape};

pub(super) struct Scene {
    pub(super) places: Vec<Place>,
    pub(super) layout: Layout,
    pub(super) texts: Texts,
    pub(super) projection: Projection,
    /// The lines and areas among the places, in pixels, but for those that the layout has.
    pub(super) features: Vec<Shape>,
    obstacles: Obstacles,
    /// For each of the layout's obstacles, which of those it is.
    obstacle_sources: Vec<usize>,
    pub(super) has_earlier: bool,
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
        hints::of_areas(context, &items.index, &features);
        obstacles.doubt_parts(context, items);
        let (obstacle_sources, obstacle_parts): (Vec<usize>, Vec<_>) =
            obstacles.in_parts(settings, items)?.into_iter().unzip();
        let mut layout = match &style.positions {
            None => Layout::default(),
            Some(Tried::Usual(positions)) => Layout::default().with_positions(*positions),
            Some(Tried::Listed(list)) => Layout::default().with_position_list(list.clone()),
        };
        layout = layout
            .with_marker_radius(texts.usual_radius())
            .with_markers(style.markers)
            .with_stack(style.stack)
            .with_nearest_marker(!style.is_plain())
            .with_leaders(style.leaders.unwrap_or(0.0))
            .with_repeat_distance(style.repeat_distance.unwrap_or(0.0))
            .with_world_width(style.map.map(|map| map.side()))
            .with_zooms(style.zooms.clone())
            .with_zoom_step(style.zoom_step.0)
            .with_at_most(settings.constraints.at_most)
            .with_padding(settings.constraints.padding)
            .with_touching(settings.constraints.touching)
            .with_y_up(style.size.is_none() && are_degrees != settings.output.flip_y)
            .with_obstacles(Vec::from_iter(obstacle_sources.iter().map(|&it| obstacles.rects[it])))
            .with_obstacle_parts(obstacle_parts);
        if layout.tried().contains(&Position::Inside) {
            add_areas(&mut layout, &mut places, &mut features);
        }
        let is_drawn = |part: &Shape| part.paths.iter().any(|path| path.len() > 1);
        let mut features = Vec::from_iter(features.into_iter().flatten().filter(is_drawn));
        layout.frame = frame(settings)?;
        if let Some(size) = style.size {
            let fit = Fit::new(&places, &layout, size).map_err(Error::unsolved)?;
            let fit = if settings.output.flip_y { fit.flipped() } else { fit };
            places.iter_mut().for_each(|place| place.point = fit.pixel(place.point));
            projection = Projection::Plot(fit);
            for shapes in layout.areas.iter_mut().chain([&mut features]) {
                projection.shapes(shapes).map_err(|cause| Error::about(INPUT, cause))?;
            }
        }
        layout.shapes = std::mem::take(&mut shapes.shapes);
        for (at, shape) in layout.shapes.chunks_mut(1).enumerate() {
            let refuse = |cause: Note| Error::about(SHAPES, note![shapes.row(at), ": ", cause]);
            projection.shapes(shape).map_err(refuse)?;
        }

        earlier::prefer_given(&preferences, &items.index, &mut places)?;
        let has_earlier = prefer.is_some() || !preferences.is_empty();
        if let Some(answer) = prefer {
            earlier::prefer(context, &answer, items, &mut places)?;
        } else {
            // Ids that tomorrow's job would refuse are best refused today.
            crate::earlier::ids(settings, items)?;
        }
        if let Some(cost) = settings.change.move_cost {
            places.iter_mut().for_each(|place| place.move_cost = cost.of(place.weight));
        }
        Ok(Self {
            places,
            layout,
            texts,
            projection,
            features,
            obstacles,
            obstacle_sources,
            has_earlier,
            shapes,
            font_file,
        })
    }

    /// One of the layout's obstacles, as a message names it.
    pub(super) fn obstacle_name(&self, obstacle: usize) -> Note {
        self.obstacles.name(self.obstacle_sources[obstacle])
    }

    /// The point at `position`, in the pixels of its `label`.
    pub(super) fn pixel(&self, position: usize, label: Option<&Label>) -> Point {
        let (Point { x, y }, scale) =
            (self.places[position].point, self.layout.scale_at(label.and_then(Label::first_zoom)));
        Point::new(x * scale, y * scale)
    }
}

/// Each item's label point after `projection`, and the lines and areas that it takes from `points`.
fn anchors(
    points: &mut Points<'_>,
    projection: &Projection,
) -> Result<(Vec<Point>, Vec<Vec<Shape>>), Error> {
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
    Ok((anchors, points.features.iter_mut().flatten().map(std::mem::take).collect()))
}

/// Moves each place's areas from its `features` to the `layout`.
fn add_areas(layout: &mut Layout, places: &mut [Place], features: &mut [Vec<Shape>]) {
    for (place, parts) in places.iter_mut().zip(features) {
        let areas = Vec::from_iter(parts.extract_if(.., |part| part.is_area));
        if !areas.is_empty() {
            place.area = Some(layout.areas.len());
            layout.areas.push(areas);
        }
    }
}

fn places(
    settings: &Settings,
    points: &Points<'_>,
    anchors: &[Point],
    texts: &Texts,
) -> Result<Vec<Place>, Error> {
    let (items, space) = (&points.items, texts.spaces());
    let word_space = settings.labels.word_space.or(settings.labels.is_plain().then_some(0.0));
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
        sorted.stable_sort_by(f64::total_cmp);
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
