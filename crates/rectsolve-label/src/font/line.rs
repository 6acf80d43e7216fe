//! The size of a line of text, from a font's own tables.

use super::runs::{in_visual_order, is_right_to_left, is_shared};
use crate::{Rect, Size};
use harfrust::font::name::NameId;
use harfrust::{Buffer, Direction, GlyphId, Script, ShapeOptions, ShapePlan, ShaperFont};
use read_fonts::TableProvider;
use std::sync::{Arc, RwLock};
use unicode_width::UnicodeWidthChar;

/// Around the text, in pixels. Viewers round a font's ascent and descent to whole pixels.
const MARGIN: f64 = 0.5;

/// Boxes are whole numbers of this many pixels, so that their sides add up without rounding.
const GRAIN: f64 = 0.25;

/// The width in ems of a character that the font lacks. Ideographs, kana and Hangul fill the em
/// square, emoji spill over it, and the narrow scripts average less than this.
const WIDE_EMS: f64 = 1.0;
const EMOJI_EMS: f64 = 1.25;
const NARROW_EMS: f64 = 0.8;

/// How far characters that the font lacks may reach above and below the baseline, in ems.
const FALLBACK_ASCENT: f64 = 1.0;
const FALLBACK_DESCENT: f64 = 0.3;

/// Where a viewer sets a variable font for plain text: regular weight and width, and upright.
const REGULAR: [(&str, f32); 4] = [("wght", 400.0), ("wdth", 100.0), ("slnt", 0.0), ("ital", 0.0)];

/// A font to measure text with. The default is DejaVu Sans, which is compiled in.
pub struct Font {
    font: harfrust::Font,
    /// One for each kind of run seen, since planning costs more than shaping a name.
    plans: RwLock<Vec<(RunKind, Arc<ShapePlan>)>>,
}

type RunKind = (Option<Script>, Direction);

/// Bytes that are no usable font.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FontError {
    /// The format is not known.
    #[error("not a TrueType or OpenType font (.ttf, .otf or .ttc)")]
    Format,
    /// A table that measuring needs is missing or cut short.
    #[error("the font's `{0}` table is missing or damaged")]
    Table(&'static str),
}

/// A measured line of text. Lengths are in pixels.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Line {
    /// The text that was measured, with each run of white space and control characters as a space.
    pub text: String,
    /// A box that holds the font's line and all of the ink. Zero if the text is blank.
    pub size: Size,
    /// From the left of the box to where the text starts.
    pub indent: f64,
    /// From the top of the box down to the baseline.
    pub baseline: f64,
    /// From where the text starts to where it ends.
    pub advance: f64,
    /// Whether the font lacks some of the characters, whose widths are then estimates.
    pub estimated: bool,
    /// Whether it is set from right to left, as after a first letter of Hebrew or Arabic. The
    /// indent is still that of its left end.
    #[cfg_attr(feature = "serde", serde(default))]
    pub right_to_left: bool,
}

/// A line as far as it is set, in ems, with y up from the baseline.
struct Setting {
    pen: f64,
    extent: Rect,
    estimated: bool,
}

impl Default for Font {
    fn default() -> Self {
        Self::load(dejavu::sans::regular().into()).expect("the compiled-in font is valid")
    }
}

impl Font {
    /// Reads a TrueType or OpenType file; of a collection, the first font; and of a variable
    /// font, the regular weight.
    ///
    /// # Errors
    /// If `bytes` are in another format, such as WOFF, or lack a table that measuring needs.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, FontError> {
        Self::load(bytes.into())
    }

    fn load(blob: harfrust::font::Blob) -> Result<Self, FontError> {
        let font = harfrust::Font::new(blob, 0).ok_or(FontError::Format)?;
        let tables = font.tables();
        tables.head().map_err(|_| FontError::Table("head"))?;
        tables.hhea().map_err(|_| FontError::Table("hhea"))?;
        tables.hmtx().map_err(|_| FontError::Table("hmtx"))?;
        tables.cmap().map_err(|_| FontError::Table("cmap"))?;
        let is_variable = tables.fvar().is_ok();
        let font =
            if is_variable { font.instance_builder().variations(REGULAR).build() } else { font };
        Ok(Self { font, plans: RwLock::default() })
    }

    /// The name of its family, such as "DejaVu Sans", if it has one.
    pub fn family(&self) -> Option<String> {
        let name = self.font.names().get(NameId::FAMILY_NAME)?;
        Some(name.english_or_first()?.name().to_string())
    }

    /// Whether the font's own flags let a document embed it.
    pub fn may_embed(&self) -> bool {
        /// "Restricted license" and "bitmaps only", in the `fsType` field of the `OS/2` table.
        const FORBIDDING: u16 = 0x0202;
        self.font.tables().os2().map_or(true, |os2| os2.fs_type() & FORBIDDING == 0)
    }

    /// Measures `text` as one line, at `font_size` pixels to the em, in time linear in its length.
    ///
    /// It is shaped as a browser would: with kerning, ligatures, joining, combining accents and
    /// both directions.
    pub fn measure(&self, text: &str, font_size: f64) -> Line {
        self.measure_directed(text, font_size, is_right_to_left(text))
    }

    pub(super) fn measure_directed(&self, text: &str, font_size: f64, right_to_left: bool) -> Line {
        let words = text.split(|c: char| c.is_whitespace() || c.is_control());
        let text = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
        let (ascent, descent) = self.line_ems();
        let extent = Rect::new(0.0, -descent, 0.0, ascent);
        let mut setting = Setting { pen: 0.0, extent, estimated: false };
        for (run, is_reversed) in in_visual_order(&text, right_to_left) {
            self.set(run, is_reversed, &mut setting);
        }
        let Setting { pen, extent, estimated } = setting;
        let pixels = |ems: f64| ((ems * font_size + MARGIN) / GRAIN).ceil() * GRAIN;
        let (indent, baseline) = (pixels(-extent.x1), pixels(extent.y2));
        let size = if extent.x1 < extent.x2 {
            Size::new(indent + pixels(extent.x2), baseline + pixels(-extent.y1))
        } else {
            Size::default()
        };
        Line { text, size, indent, baseline, advance: pen * font_size, estimated, right_to_left }
    }

    /// The ascent and the descent, both positive, from the tables that browsers read.
    fn line_ems(&self) -> (f64, f64) {
        let metrics = self.font.metrics();
        let typographic = metrics.typo_line.filter(|_| metrics.use_typo_metrics);
        let em = f64::from(self.font.units_per_em());
        typographic.or(metrics.hhea_line).map_or((FALLBACK_ASCENT, FALLBACK_DESCENT), |line| {
            (line.ascender.to_f64() / em, -line.descender.to_f64() / em)
        })
    }

    fn set(&self, run: &str, is_reversed: bool, setting: &mut Setting) {
        let font = ShaperFont::new(&self.font);
        let mut buffer = Buffer::new();
        buffer.set_cluster_level(harfrust::ClusterLevel::Characters);
        buffer.push_str(run);
        buffer.set_direction(if is_reversed {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        let plan = self.plan(&buffer);
        if harfrust::shape(&font, &mut buffer, ShapeOptions::new().plan(Some(&plan))).is_err() {
            return run.chars().for_each(|c| setting.estimate(c));
        }
        let ems = |units: i32| f64::from(units) / f64::from(self.font.units_per_em());
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let glyph = GlyphId::new(info.glyph_id);
            if glyph == GlyphId::NOTDEF {
                let rest = run.get(info.cluster as usize..).unwrap_or_default();
                setting.estimate(rest.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER));
                continue;
            }
            if let Some(ink) = font.glyph_extents(glyph) {
                let x = setting.pen + ems(position.x_offset) + ems(ink.x_bearing);
                let y = ems(position.y_offset) + ems(ink.y_bearing);
                setting.reach(x, y);
                setting.reach(x + ems(ink.width), y + ems(ink.height));
            }
            setting.pen += ems(position.x_advance);
            setting.reach(setting.pen, 0.0);
        }
    }

    fn plan(&self, buffer: &Buffer) -> Arc<ShapePlan> {
        let kind = (buffer.script(), buffer.direction());
        let known = self.plans.read().ok().and_then(|plans| {
            plans.iter().find(|(other, _)| *other == kind).map(|(_, plan)| Arc::clone(plan))
        });
        known.unwrap_or_else(|| {
            let plan = Arc::new(ShapePlan::new(&self.font, kind.1, kind.0, None, &[]));
            if let Ok(mut plans) = self.plans.write() {
                plans.push((kind, Arc::clone(&plan)));
            }
            plan
        })
    }
}

impl std::fmt::Debug for Font {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Font").field("family", &self.family()).finish_non_exhaustive()
    }
}

impl Setting {
    fn reach(&mut self, x: f64, y: f64) {
        let Rect { x1, y1, x2, y2 } = self.extent;
        self.extent = Rect::new(x1.min(x), y1.min(y), x2.max(x), y2.max(y));
    }

    /// Makes room for a character that the viewer will take from some other font.
    fn estimate(&mut self, c: char) {
        self.estimated = true;
        self.pen += match c.width() {
            Some(0) => 0.0,
            Some(2) if is_shared(harfrust::unicode::script(c.into())) && !is_east_asian_sign(c) => {
                EMOJI_EMS
            }
            Some(2) => WIDE_EMS,
            _ => NARROW_EMS,
        };
        self.reach(self.pen, FALLBACK_ASCENT);
        self.reach(self.pen, -FALLBACK_DESCENT);
    }
}

fn is_east_asian_sign(c: char) -> bool {
    matches!(c, '\u{3000}'..='\u{33ff}' | '\u{fe10}'..='\u{ffef}')
}
