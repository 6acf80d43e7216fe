//! `cargo xtask draw`: the top of a hierarchical decomposition, as a tree of small pictures.

use rectsolve_color::paper::{Decomposition, Node};
use rectsolve_geom::{Family, Rect};
use std::collections::BTreeMap;
use std::fmt::{self, Formatter};

const WIDTH: f64 = 1120.0;
/// Deeper levels would be too small to read.
const LEVEL_NAMES: [char; 5] = ['₀', '₁', '₂', '₃', '₄'];
const LARGEST_PANEL: f64 = 220.0;
/// Room above each level, for its links and captions.
const GAP: f64 = 60.0;
const CAPTION: f64 = 25.0;
const PANEL_MARGIN: f64 = 6.0;

const MEMBER: &str = "#2166ac";
const COVERED: &str = "#e08214";
const WITNESS: &str = "#111";

/// Displays as SVG.
pub(crate) struct Picture {
    tree: Decomposition,
    rects: Vec<Rect>,
    omega: usize,
}

/// Where a node is drawn.
struct Panel {
    center: f64,
    top: f64,
    side: f64,
}

/// Spreads each level evenly across the page, and returns the panels by word, and their height.
fn lay_out<'a>(levels: &'a [Vec<Node>]) -> (BTreeMap<&'a str, Panel>, f64) {
    let (mut panels, mut top) = (BTreeMap::new(), GAP / 2.0);
    for level in levels {
        let pitch = WIDTH / level.len() as f64;
        let side = LARGEST_PANEL.min(pitch - 2.0 * PANEL_MARGIN).floor();
        for (place, node) in level.iter().enumerate() {
            let center = ((place as f64 + 0.5) * pitch).round();
            panels.insert(node.word(), Panel { center, top, side });
        }
        top += side + GAP;
    }
    (panels, top - GAP / 2.0)
}

impl Picture {
    pub(crate) fn new(family: &Family) -> Self {
        let tree = Decomposition::new(family);
        Self { rects: tree.rects(), tree, omega: family.max_clique().members.len() }
    }

    fn node(
        &self,
        f: &mut Formatter<'_>,
        node: &Node,
        panels: &BTreeMap<&str, Panel>,
    ) -> fmt::Result {
        let word = node.word();
        let Panel { center, top, side } = panels[word];
        if let Some(parent) = word.len().checked_sub(1).map(|end| &panels[&word[..end]]) {
            let path = format!("M{} {}L{center} {}", parent.center, top - GAP, top - CAPTION);
            writeln!(f, r##"<path d="{path}" fill="none" stroke="#999"/>"##)?;
        }
        let level = LEVEL_NAMES[word.len()];
        let name = format!("S{level}({})", if word.is_empty() { "ε" } else { word });
        let (left, baseline, count) = (center - side / 2.0, top - 7.0, node.members().len());
        writeln!(
            f,
            r#"<text x="{center}" y="{baseline}" text-anchor="middle">{name}: {count}</text>"#
        )?;
        let frame = r##"fill="none" stroke="#ccc""##;
        writeln!(f, r#"<rect x="{left}" y="{top}" width="{side}" height="{side}" {frame}/>"#)?;

        let scale = (side - 2.0 * PANEL_MARGIN) / (2 * self.rects.len() - 1) as f64;
        let at = |x: f64, y: f64| {
            (left + PANEL_MARGIN + x * scale, top + side - PANEL_MARGIN - y * scale)
        };
        let covered = node.covered();
        for index in node.members() {
            let rect = self.rects[*index];
            let size = ((rect.x2 - rect.x1) * scale, (rect.y2 - rect.y1) * scale);
            let color = if covered.contains(index) { COVERED } else { MEMBER };
            swatch(f, at(rect.x1, rect.y2), size, color)?;
        }
        let witnesses = node.members().iter().flat_map(|&index| node.witnesses(index));
        witnesses.map(|witness| witness.point()).try_for_each(|point| dot(f, at(point.x, point.y)))
    }

    fn legend(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let colors = self.tree.colors().iter().max().map_or(0, |last| last + 1);
        let (n, omega, k) = (self.rects.len(), self.omega, self.tree.height());
        writeln!(
            f,
            r#"<text x="20" y="50">{n} rectangles, ω = {omega}, k = {k}: {colors} colors</text>"#
        )?;
        let line = |f: &mut Formatter<'_>, y: u32, text: &str| {
            writeln!(f, r#"<text x="52" y="{y}">{text}</text>"#)
        };
        swatch(f, (20.0, 70.0), (22.0, 14.0), MEMBER)?;
        line(f, 82, "a member of the set")?;
        dot(f, (31.0, 103.0))?;
        line(f, 108, "a witness point")?;
        if (0..n).any(|index| self.tree.round(index).is_some_and(|round| round < LEVEL_NAMES.len()))
        {
            swatch(f, (20.0, 122.0), (22.0, 14.0), COVERED)?;
            line(f, 134, "a member that has a covering")?;
        }
        Ok(())
    }
}

fn swatch(
    f: &mut Formatter<'_>,
    (x, y): (f64, f64),
    (w, h): (f64, f64),
    color: &str,
) -> fmt::Result {
    let paint = format!(r#"fill="{color}" fill-opacity="0.1" stroke="{color}""#);
    writeln!(f, r#"<rect x="{x:.1}" y="{y:.1}" width="{w:.1}" height="{h:.1}" {paint}/>"#)
}

fn dot(f: &mut Formatter<'_>, (x, y): (f64, f64)) -> fmt::Result {
    writeln!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" r="1.5" fill="{WITNESS}"/>"#)
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let levels: Vec<_> = (0..LEVEL_NAMES.len())
            .map(|level| self.tree.nodes(level))
            .filter(|nodes| !nodes.is_empty())
            .collect();
        let (panels, height) = lay_out(&levels);
        let root = r#"xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" font-size="16""#;
        writeln!(f, r#"<svg {root} viewBox="0 0 {WIDTH} {height}">"#)?;
        writeln!(f, r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#)?;
        self.legend(f)?;
        for node in levels.iter().flatten() {
            self.node(f, node, &panels)?;
        }
        writeln!(f, "</svg>")
    }
}
