//! What lies under the labels: the paper, the grid, shapes, obstacles and the points without text.

use super::parts::{Map, Mark, Outline, SHAPE};
use crate::frame::{Frame, YAxis, grown, meet, thin};
use crate::page::{MUTED, write_border, write_obstacles};
use crate::panel::MOST_BOXES;
use crate::text::{Escaped, Px};
use rectsolve_geom::Point;
use rectsolve_geom::sorting::StableSort;
use std::io::{self, Write};

const PAPER: &str = "#fbf9f4";
const GRID: &str = "#d5dfe6";
const PLOT_GRID: &str = "#eceff2";

/// Of the lines, and of the areas.
const SHAPE_COLORS: [&str; 2] = [SHAPE, "#d6e7f2"];
const FEATURE_COLORS: [&str; 2] = ["#b9b09b", "#f1ecdf"];

/// The names of grid lines stand outside the border, where they cannot meet a label.
pub(super) const GRID_NAME_SIZE: f64 = 10.0;
pub(super) const GRID_NAME_HEIGHT: f64 = 16.0;

/// The width of a faint dot, in radii of the marker that it stands for.
const DOT: f64 = 1.2;

/// A vertex this close to the last one that was drawn is left out.
const FINEST: f64 = 0.2;

pub(super) fn draw(
    out: &mut impl Write,
    map: &Map<'_>,
    frame: &Frame,
    dots: &[&Mark<'_>],
) -> io::Result<()> {
    write_border(out, &frame.area, if map.has_all_markers { "#fff" } else { PAPER }, MUTED)?;
    draw_grid(out, map, frame)?;
    draw_shapes(out, "features", map.features, FEATURE_COLORS, frame)?;
    draw_shapes(out, "shapes", map.shapes, SHAPE_COLORS, frame)?;
    let mut obstacles = Vec::from_iter(map.obstacles.iter().filter(|it| meet(it, &frame.window)));
    if !obstacles.is_empty() {
        thin(&mut obstacles, MOST_BOXES);
        write_obstacles(out, obstacles.into_iter().map(|rect| frame.rect(rect)))?;
    }
    for alike in dots.chunk_by(|a, b| a.radius == b.radius) {
        write!(out, "<path class=\"unlabeled\" d=\"")?;
        for Point { x, y } in alike.iter().map(|dot| frame.point(dot.point)) {
            write!(out, "M{} {}h.01", Px(x), Px(y))?;
        }
        let size = Px(alike[0].radius * if map.has_all_markers { 2.0 } else { DOT });
        let color = map.marker_colors().1;
        writeln!(out, "\" stroke=\"{color}\" stroke-width=\"{size}\" stroke-linecap=\"round\"/>")?;
    }
    Ok(())
}

fn draw_grid(out: &mut impl Write, map: &Map<'_>, frame: &Frame) -> io::Result<()> {
    let (Frame { window, area, .. }, color) =
        (frame, if map.has_all_markers { PLOT_GRID } else { GRID });
    writeln!(out, "<g class=\"graticule\" font-size=\"{GRID_NAME_SIZE}\" fill=\"{MUTED}\">")?;
    let mut draw_line = |from: Point, to: Point, name_at: Point, anchor: &str, name: &str| {
        let [x1, y1, x2, y2, x, y] = [from.x, from.y, to.x, to.y, name_at.x, name_at.y].map(Px);
        writeln!(
            out,
            "<path d=\"M{x1} {y1}L{x2} {y2}\" stroke=\"{color}\" stroke-width=\".7\"/>\
             <text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\">{}</text>",
            Escaped(name)
        )
    };
    // Lines near a corner are skipped, since their names would stick out or collide.
    let clear = grown(window, -GRID_NAME_HEIGHT);
    for line in map.meridians.iter().filter(|line| (clear.x1..clear.x2).contains(&line.at)) {
        let x = frame.point(Point { x: line.at, y: window.y1 }).x;
        let [from, to, name_at] =
            [area.y1, area.y2, area.y2 + 1.3 * GRID_NAME_SIZE].map(|y| Point { x, y });
        draw_line(from, to, name_at, "middle", &line.name)?;
    }
    for line in map.parallels.iter().filter(|line| (clear.y1..clear.y2).contains(&line.at)) {
        let y = frame.point(Point { x: window.x1, y: line.at }).y;
        let name_at = Point { x: area.x1 - 0.4 * GRID_NAME_SIZE, y: y + 0.35 * GRID_NAME_SIZE };
        draw_line(Point { x: area.x1, y }, Point { x: area.x2, y }, name_at, "end", &line.name)?;
    }
    writeln!(out, "</g>")
}

/// In a nested viewport, which cuts them off at the border.
fn draw_shapes(
    out: &mut impl Write,
    class: &str,
    shapes: &[Outline<'_>],
    [stroke, fill]: [&str; 2],
    frame: &Frame,
) -> io::Result<()> {
    if shapes.is_empty() {
        return Ok(());
    }
    let Frame { window, area, y_axis } = *frame;
    let [x, y, width, height] = [area.x1, area.y1, area.x2 - area.x1, area.y2 - area.y1].map(Px);
    writeln!(
        out,
        "<svg class=\"{class}\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"none\" \
         fill-rule=\"evenodd\" stroke=\"{stroke}\" stroke-linejoin=\"round\" stroke-linecap=\"round\">"
    )?;
    let is_seen = |shape: &&Outline<'_>| shape.bounds().is_some_and(|all| meet(&all, &window));
    let mut shapes = Vec::from_iter(shapes.iter().filter(is_seen));
    thin(&mut shapes, MOST_BOXES);
    // A river that runs through a lake shows only outside it.
    shapes.stable_sort_by_key(|shape| shape.is_area);
    for shape in shapes {
        write!(out, "<path d=\"")?;
        for path in shape.paths {
            let mut last: Option<Point> = None;
            for &Point { x, y } in path {
                if last.is_none_or(|last| (last.x - x).abs().max((last.y - y).abs()) >= FINEST) {
                    let down = if y_axis == YAxis::Up { window.y2 - y } else { y - window.y1 };
                    let command = if last.is_none() { 'M' } else { 'L' };
                    write!(out, "{command}{} {}", Px(x - window.x1), Px(down))?;
                    last = Some(Point { x, y });
                }
            }
            if last.is_some() {
                write!(out, "{}", if shape.is_area { "z" } else { "h.01" })?;
            }
        }
        match shape.paths {
            _ if shape.is_area => writeln!(out, "\" fill=\"{fill}\" stroke-width=\".7\"/>")?,
            [path] if path.len() == 1 => writeln!(out, "\" stroke-width=\"3\"/>")?,
            _ => writeln!(out, "\"/>")?,
        }
    }
    writeln!(out, "</svg>")
}
