//! What a picture shows of a labeling.

use super::graticule;
use super::scene::Scene;
use crate::Settings;
use crate::words::{counted, number};
use rectsolve_columns::{Items, Point};
use rectsolve_label::{Dropped, Label, Labeling, Line, greedy};
use rectsolve_svg::{Lettering, Map, Mark, Sheet, YAxis};
use std::io::{self, Write};

/// A larger font, such as one for Chinese, would make a map slow to open. It is only named.
const MOST_EMBEDDED_BYTES: usize = 4 << 20;

pub(super) fn write(
    out: &mut dyn Write,
    settings: &Settings,
    title: &str,
    points: &Items<'_, Point>,
    scene: &Scene,
    labeling: &Labeling,
) -> io::Result<()> {
    let family = scene.font.family().unwrap_or_default();
    let graticule = settings.labels.zoom.and_then(|map| graticule::lines(map, &points.shapes));
    let [meridians, parallels] = graticule.unwrap_or_default();
    let mut map = Map::new(&family, settings.labels.font_size, scene.layout.marker_radius)
        .with_y_axis(if scene.layout.y_up { YAxis::Up } else { YAxis::Down })
        .with_obstacles(&scene.layout.obstacles)
        .with_graticule(&meridians, &parallels)
        .with_title(title);
    if let Some(bytes) = &scene.font_file
        && bytes.len() <= MOST_EMBEDDED_BYTES
        && scene.font.may_embed()
    {
        map = map.with_font_file(bytes);
    }

    if settings.has("beside_greedy") {
        let baseline = greedy(&scene.places, &scene.layout).map_err(io::Error::other)?;
        let sheets =
            [("Greedy, heaviest first", &baseline[..]), ("rectsolve", labeling.outcomes())];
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
    map.with_weight(labeling.weight(), labeling.upper_bound()).write(out, &sheets)
}

fn counted_sheet<'a>(
    method: &str,
    scene: &'a Scene,
    outcomes: &'a [Result<Label, Dropped>],
) -> Sheet<'a> {
    let marks = Vec::from_iter(marks(scene, outcomes));
    let weights =
        Vec::from_iter(marks.iter().filter(|mark| mark.label.is_some()).map(|mark| mark.weight));
    let weight = rectsolve_check::exact::sum(weights.iter().copied());
    let count = counted(weights.len(), "label", "labels");
    Sheet { title: format!("{method}: {count}, weight {}", number(weight)), marks }
}

fn marks<'a>(
    scene: &'a Scene,
    outcomes: &'a [Result<Label, Dropped>],
) -> impl Iterator<Item = Mark<'a>> {
    scene.places.iter().zip(&scene.lines).zip(outcomes).map(|((place, line), outcome)| {
        let &Line { indent, baseline, advance, .. } = line;
        let lettering =
            |Label { rect, .. }| Lettering { text: &line.text, rect, indent, baseline, advance };
        Mark { point: place.point, weight: place.weight, label: outcome.ok().map(lettering) }
    })
}
