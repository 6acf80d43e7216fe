//! The leaders, the markers and the text.

use super::parts::{MAJOR, MINOR, Map, Mark};
use super::view::Drawn;
use crate::frame::Frame;
use crate::page::{INK, MUTED, write_rect};
use crate::text::{Escaped, Px};
use rectsolve_geom::Point;
use std::io::{self, Write};

/// Labels of at least the weight `major` stand out.
pub(super) fn draw(
    out: &mut impl Write,
    map: &Map<'_>,
    frame: &Frame,
    drawn: &Drawn<'_>,
    major: Option<f64>,
) -> io::Result<()> {
    let paint = |mark: &Mark<'_>, color: &str| match major {
        Some(least) if mark.weight >= least => format!(" fill=\"{color}\""),
        _ => String::new(),
    };
    draw_leaders(out, frame, drawn)?;
    writeln!(out, "<g class=\"markers\" fill=\"{}\">", map.marker_colors().0)?;
    for (mark, _) in &drawn.labels {
        let Point { x, y } = frame.point(mark.point);
        let [x, y, r] = [x, y, mark.radius].map(Px);
        writeln!(out, "<circle cx=\"{x}\" cy=\"{y}\" r=\"{r}\"{}/>", paint(mark, MAJOR))?;
    }
    // The name goes into a CSS string, which these characters could end.
    let family = map.font_family.replace(|c: char| c.is_control() || "'\\".contains(c), "");
    writeln!(
        out,
        "</g>\n<g class=\"labels\" font-family=\"{}'{}', Verdana, sans-serif\" font-size=\"{}\" \
         fill=\"{}\" text-rendering=\"geometricPrecision\">",
        if map.font_file.is_some() { "embedded, " } else { "" },
        Escaped(&family),
        map.font_size,
        if major.is_some() { MINOR } else { INK },
    )?;
    for (mark, label) in &drawn.labels {
        let rect = frame.rect(&label.rect);
        if label.lines.is_empty() {
            write_rect(
                out,
                &rect,
                1.0,
                format_args!(" fill-opacity=\".25\"{}/>", paint(mark, "#000")),
            )?;
        }
        for line in label.lines.iter().filter(|line| !line.text.is_empty()) {
            let start = line.indent + if line.right_to_left { line.advance } else { 0.0 };
            let [x, y, length] = [rect.x1 + start, rect.y1 + line.baseline, line.advance].map(Px);
            write!(
                out,
                "<text x=\"{x}\" y=\"{y}\" textLength=\"{length}\" lengthAdjust=\"spacingAndGlyphs\""
            )?;
            if label.font_size != map.font_size {
                write!(out, " font-size=\"{}\"", label.font_size)?;
            }
            if line.right_to_left {
                write!(out, " direction=\"rtl\" unicode-bidi=\"embed\"")?;
            }
            writeln!(out, "{}>{}</text>", paint(mark, "#000"), Escaped(line.text))?;
        }
    }
    writeln!(out, "</g>")
}

fn draw_leaders(out: &mut impl Write, frame: &Frame, drawn: &Drawn<'_>) -> io::Result<()> {
    let leaders = drawn.labels.iter().filter_map(|(mark, label)| Some([mark.point, label.leader?]));
    let mut leaders = leaders.map(|ends| ends.map(|end| frame.point(end))).peekable();
    if leaders.peek().is_none() {
        return Ok(());
    }
    writeln!(out, "<g class=\"leaders\" stroke=\"{MUTED}\" stroke-width=\".6\">")?;
    for [from, to] in leaders {
        let [x1, y1, x2, y2] = [from.x, from.y, to.x, to.y].map(Px);
        writeln!(out, "<line x1=\"{x1}\" y1=\"{y1}\" x2=\"{x2}\" y2=\"{y2}\"/>")?;
    }
    writeln!(out, "</g>")
}
