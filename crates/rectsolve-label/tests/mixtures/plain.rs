//! The rules in plain geometry, pair by pair. Of the library it uses only the data types.

use rectsolve_label::{Label, Layout, Markers, Place, Point, Position, Rect, Shape, Touching};

type Line = (Point, Point);

fn turn(a: Point, b: Point, c: Point) -> f64 {
    let area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    if area == 0.0 { 0.0 } else { area.signum() }
}

fn lies_on(p: Point, (a, b): Line) -> bool {
    turn(a, b, p) == 0.0 && (p.x - a.x) * (p.x - b.x) <= 0.0 && (p.y - a.y) * (p.y - b.y) <= 0.0
}

fn lines_meet((a, b): Line, (c, d): Line) -> bool {
    let cross = turn(a, b, c) * turn(a, b, d) < 0.0 && turn(c, d, a) * turn(c, d, b) < 0.0;
    cross
        || [c, d].iter().any(|&p| lies_on(p, (a, b)))
        || [a, b].iter().any(|&p| lies_on(p, (c, d)))
}

fn holds(r: Rect, p: Point) -> bool {
    r.x1 <= p.x && p.x <= r.x2 && r.y1 <= p.y && p.y <= r.y2
}

fn line_meets_box(line: Line, r: Rect) -> bool {
    let corners =
        [(r.x1, r.y1), (r.x2, r.y1), (r.x2, r.y2), (r.x1, r.y2)].map(|(x, y)| Point { x, y });
    holds(r, line.0) || (0..4).any(|at| lines_meet(line, (corners[at], corners[(at + 1) % 4])))
}

fn shape_meets_box(shape: &Shape, r: Rect) -> bool {
    let mut edges = Vec::new();
    for path in &shape.paths {
        let count = if shape.is_area || path.len() == 1 { path.len() } else { path.len() - 1 };
        edges.extend((0..count).map(|at| (path[at], path[(at + 1) % path.len()])));
    }
    // A ray in a direction that meets no vertex of the grid.
    let ray = (Point::new(r.x1, r.y1), Point::new(r.x1 + 1e5, r.y1 + 31_415.926));
    edges.iter().any(|&edge| line_meets_box(edge, r))
        || (shape.is_area && edges.iter().filter(|&&edge| lines_meet(edge, ray)).count() % 2 == 1)
}

fn wider(r: Rect, x: f64, y: f64) -> Rect {
    Rect::new(r.x1 - x, r.y1 - y, r.x2 + x, r.y2 + y)
}

pub(crate) fn gap(p: Point, r: Rect) -> f64 {
    (p.x - p.x.clamp(r.x1, r.x2)).hypot(p.y - p.y.clamp(r.y1, r.y2))
}

/// A place and its label as they show at one zoom, in one turn of the world.
struct Shown {
    point: Point,
    marker: Rect,
    text: Option<Rect>,
    leader: Option<Line>,
}

#[derive(Clone, Debug)]
pub(crate) struct Scene {
    pub places: Vec<Place>,
    pub layout: Layout,
}

impl Scene {
    pub(crate) fn radius(&self, at: usize) -> f64 {
        self.places[at].marker_radius.unwrap_or(2.0)
    }

    /// The labels without a leader that a place could have, at the first zoom.
    pub(crate) fn beside(&self, at: usize) -> Vec<Label> {
        let (Place { point, size, .. }, off) = (self.places[at], self.radius(at) + 1.0);
        let (w, h) = (size.width, size.height);
        let spots = [
            (Position::UpperRight, off, -h),
            (Position::UpperLeft, -off - w, -h),
            (Position::LowerRight, off, 0.0),
            (Position::LowerLeft, -off - w, 0.0),
            (Position::Right, off, -h / 2.0),
            (Position::Left, -off - w, -h / 2.0),
            (Position::Above, -w / 2.0, -off - h),
            (Position::Below, -w / 2.0, off),
        ];
        let count = if self.layout.positions == rectsolve_label::Positions::Four { 4 } else { 8 };
        let label = |(position, dx, dy): (Position, f64, f64)| {
            let (x, y) = (point.x + dx, point.y + if self.layout.y_up { -dy - h } else { dy });
            Label::new(position, [x, y, x + w, y + h])
        };
        spots.into_iter().take(if w > 0.0 { count } else { 0 }).map(label).collect()
    }

    /// A rule that `labels` break at some quarter zoom.
    pub(crate) fn fault(&self, labels: &[Option<Label>]) -> Option<String> {
        if self.layout.at_most.is_some_and(|most| labels.iter().flatten().count() > most) {
            return Some("too many labels".into());
        }
        let quarters = self.layout.zooms.as_ref().map_or(0, |zooms| 4 * (zooms.len() + 2));
        (0..=quarters).find_map(|quarter| {
            let labeled = (0..labels.len()).filter(|&at| labels[at].is_some());
            let fault =
                labeled.filter_map(|at| self.fault_of(labels, at, quarter as f64 / 4.0)).next()?;
            Some(format!("{fault}, {quarter} quarter zooms in"))
        })
    }

    fn shown(&self, labels: &[Option<Label>], at: usize, zoomed: f64, shift: f64) -> Shown {
        let first = self.layout.zooms.as_ref().map_or(0, |zooms| *zooms.start());
        let since = |label: &Label| f64::from(label.min_zoom.map_or(0, |zoom| zoom - first));
        let (base, r) = (self.places[at].point, self.radius(at));
        let point = Point::new((base.x + shift) * zoomed.exp2(), base.y * zoomed.exp2());
        let label = labels[at].filter(|label| since(label) <= zoomed);
        let scale = label.map_or(1.0, |label| since(&label).exp2());
        let here = |x: f64, y: f64| match point == base {
            true if scale == 1.0 => Point { x, y },
            _ => Point::new(x - base.x * scale + point.x, y - base.y * scale + point.y),
        };
        let text = label.map(|it| (here(it.rect.x1, it.rect.y1), here(it.rect.x2, it.rect.y2)));
        Shown {
            point,
            marker: Rect::new(point.x - r, point.y - r, point.x + r, point.y + r),
            text: text.map(|(low, high)| Rect::new(low.x, low.y, high.x, high.y)),
            leader: label.and_then(|it| it.leader).map(|end| (point, here(end.x, end.y))),
        }
    }

    fn overlap(&self, a: Rect, b: Rect) -> bool {
        let depth = (a.x2 - b.x1).min(b.x2 - a.x1).min(a.y2 - b.y1).min(b.y2 - a.y1);
        if self.layout.touching == Touching::Allow { depth > 1e-9 } else { depth >= 0.0 }
    }

    fn fault_of(&self, labels: &[Option<Label>], at: usize, zoomed: f64) -> Option<String> {
        let (layout, own) = (&self.layout, self.shown(labels, at, zoomed, 0.0));
        let (text, pad) = (own.text?, layout.padding);
        let fault = |is_broken: bool, rule: &str| is_broken.then(|| format!("label {at} {rule}"));
        let is_inside = |frame: Rect| {
            [own.point, Point::new(text.x1, text.y1), Point::new(text.x2, text.y2)]
                .iter()
                .all(|&it| holds(frame, it))
        };
        let is_nearest = |(from, to): Line| {
            let length = (from.x - to.x).hypot(from.y - to.y);
            gap(to, text) < 1e-9
                && (length - gap(from, text)).abs() < 1e-9
                && (self.radius(at) + 2.0 * layout.marker_radius - 1e-9..=layout.leaders)
                    .contains(&length)
        };
        let turns = layout
            .world_width
            .map_or(vec![0.0], |width| Vec::from_iter((-3..=3).map(|it| f64::from(it) * width)));
        let on_shape = |shift: f64, shape: &Shape| {
            let mut shape = shape.clone();
            for vertex in shape.paths.iter_mut().flatten() {
                *vertex = Point::new((vertex.x + shift) * zoomed.exp2(), vertex.y * zoomed.exp2());
            }
            let by =
                pad + shape.margin - if layout.touching == Touching::Allow { 1e-9 } else { 0.0 };
            shape_meets_box(&shape, wider(text, by, by))
        };
        let others = (0..labels.len())
            .filter(|&other| other != at && self.places[other].part == self.places[at].part);
        let mut others = others.flat_map(|other| turns.iter().map(move |&shift| (other, shift)));
        fault(!layout.frame.is_none_or(is_inside), "leaves the frame")
            .or(fault(!own.leader.is_none_or(is_nearest), "has a wrong leader"))
            .or(fault(self.overlap(text, own.marker), "covers its marker"))
            .or(fault(
                layout.obstacles.iter().any(|&it| self.overlap(wider(text, pad, pad), it)),
                "is on an obstacle",
            ))
            .or(fault(
                turns.iter().any(|&x| layout.shapes.iter().any(|it| on_shape(x, it))),
                "is on a shape",
            ))
            .or_else(|| {
                others.find_map(|(other, shift)| {
                    let rule =
                        self.clash((at, &own), (other, &self.shown(labels, other, zoomed, shift)))?;
                    Some(format!("label {at} {rule} {other}"))
                })
            })
    }

    fn clash(&self, (i, a): (usize, &Shown), (j, b): (usize, &Shown)) -> Option<&'static str> {
        let (layout, text) = (&self.layout, a.text?);
        if layout.markers == Markers::All && self.overlap(text, b.marker) {
            return Some("covers the marker of");
        }
        let other_text = b.text?;
        let taken = |at: usize, shown: &Shown, text: Rect| {
            let (t, m) = (wider(text, self.places[at].word_space / 2.0, 0.0), shown.marker);
            let boxes = match (layout.markers, shown.leader) {
                (Markers::All, _) => vec![t],
                (_, Some(_)) => vec![t, m],
                _ => {
                    vec![Rect::new(t.x1.min(m.x1), t.y1.min(m.y1), t.x2.max(m.x2), t.y2.max(m.y2))]
                }
            };
            Vec::from_iter(boxes.into_iter().map(|it| wider(it, layout.padding, layout.padding)))
        };
        let crosses = |(p, q): (Line, Line)| match p.0 == q.0 {
            true => lies_on(p.1, q) || lies_on(q.1, p),
            false => lines_meet(p, q),
        };
        let are_namesakes =
            self.places[i].name.is_some() && self.places[i].name == self.places[j].name;
        let rules = [
            (
                taken(i, a, text)
                    .iter()
                    .any(|&p| taken(j, b, other_text).iter().any(|&q| self.overlap(p, q))),
                "overlaps",
            ),
            (
                b.leader.is_some_and(|leader| line_meets_box(leader, text)),
                "is struck by the leader of",
            ),
            (a.leader.zip(b.leader).is_some_and(crosses), "crosses the leader of"),
            (
                are_namesakes
                    && (a.point.x - b.point.x).hypot(a.point.y - b.point.y)
                        < layout.repeat_distance,
                "repeats",
            ),
        ];
        rules.into_iter().find(|(is_broken, _)| *is_broken).map(|(_, rule)| rule)
    }
}
