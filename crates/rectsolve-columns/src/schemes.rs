//! Finds the columns of a box or a point by their names, and doubts them where the file gives cause.

use crate::names::{self, Form, Scheme, has_box_prefix};
use crate::sample::Sample;
use crate::source::Source;
use crate::table::{joined_names, only};
use crate::{ColumnError, pairs};

/// What a name may have besides `x` or `w`, if it is a box's and not a margin's or a velocity's.
const BOX_STEMS: [&str; 12] = [
    "b",
    "bb",
    "bbox",
    "box",
    "boundingbox",
    "det",
    "detection",
    "obj",
    "object",
    "rect",
    "region",
    "roi",
];

/// Some of a table's columns: all of them, or the members of one nested object.
pub(crate) struct Named<'a, 'b> {
    pub(crate) sample: &'a Sample<'b>,
    pub(crate) columns: Vec<usize>,
    /// The customary name of each.
    pub(crate) found: Vec<String>,
}

impl Named<'_, '_> {
    /// The columns of the first of `schemes` that fits.
    pub(crate) fn find(
        &self,
        schemes: &[&Scheme],
        shape: &'static str,
    ) -> Result<Option<Source>, ColumnError> {
        let fitting: Vec<_> = schemes.iter().copied().filter(|it| it.fits(&self.found)).collect();
        let Some(&best) = fitting.first() else { return Ok(None) };
        let is_sized = best.form.halves().is_some();
        // Beside `bbox_width`, `width` is the image's; and beside `bbox_x`, `x` is a centroid's.
        let first_is_prefixed = self.named(best.names[0]).all(|it| self.is_prefixed(it));
        let columns = self.columns_of(best, is_sized || first_is_prefixed)?;
        if let Some(corners) = self.quadrilateral(best)? {
            return Ok(Some(Source::Quadrilateral(corners)));
        }
        let rival = self.rival_scheme(&fitting).or_else(|| {
            let columns = columns.as_slice().try_into().ok().filter(|_| is_sized)?;
            Some(joined_names(self.sample.table, &self.rival_columns(best, columns)?))
        });
        match rival {
            Some(second) => {
                let first = joined_names(self.sample.table, &columns);
                Err(ColumnError::AmbiguousGeometry { shape, first, second })
            }
            None => Ok(Some(Source::columns(best.form, columns, best.axis))),
        }
    }

    pub(crate) fn named(&self, name: &str) -> impl Iterator<Item = usize> {
        self.columns.iter().zip(&self.found).filter(move |(_, it)| *it == name).map(|(&it, _)| it)
    }

    fn is_prefixed(&self, column: usize) -> bool {
        has_box_prefix(&self.sample.table.names()[column])
    }

    fn columns_of(&self, scheme: &Scheme, wants_prefix: bool) -> Result<Vec<usize>, ColumnError> {
        let mut columns = Vec::new();
        for &name in scheme.names {
            let mut candidates: Vec<_> = self.named(name).collect();
            let alike = |&column: &usize| self.is_prefixed(column) == wants_prefix;
            let exact = |&column: &usize| self.sample.table.names()[column] == name;
            for better in [&alike as &dyn Fn(&usize) -> bool, &exact] {
                if candidates.iter().any(better) {
                    candidates.retain(better);
                }
            }
            columns.extend(only(name, candidates.into_iter())?);
        }
        Ok(columns)
    }

    /// The columns of four corners, if those of the `best` scheme are two of them.
    fn quadrilateral(&self, best: &Scheme) -> Result<Option<[usize; 8]>, ColumnError> {
        let is_part = |whole: &&Scheme| best.names.iter().all(|it| whole.names.contains(it));
        let whole = names::QUADRILATERALS.iter().filter(is_part).find(|it| it.fits(&self.found));
        let columns = whole.map(|whole| self.columns_of(whole, false)).transpose()?;
        Ok(columns.and_then(|columns| columns.try_into().ok()))
    }

    /// Other names with as good a claim as the first of `fitting`.
    fn rival_scheme(&self, fitting: &[&Scheme]) -> Option<String> {
        let best = fitting[0];
        if best.names == names::BOXES[0].names {
            // Our own names win.
            return None;
        }
        let is_rival = |other: &&&Scheme| {
            other.form == best.form && other.form != Form::Point && other.names[0] != best.names[0]
        };
        fitting.iter().find(is_rival).map(|other| other.names.join(","))
    }

    /// Other columns that the records suggest for a position and a size.
    fn rival_columns(&self, scheme: &Scheme, [x, y, w, h]: [usize; 4]) -> Option<Vec<usize>> {
        let sample = self.sample;
        let plain = self.columns_of(scheme, false).ok().filter(|plain| {
            let differs = |(&a, b): (&usize, usize)| !sample.all([a, b], |[a, b]| a == b);
            plain.iter().all(|it| ![x, y, w, h].contains(it))
                && plain.iter().zip([x, y, w, h]).any(differs)
        });
        let is_in_every_record = |&[a, b]: &[usize; 2]| {
            sample.numbers([x, y, w, h, a, b]).count() == sample.numbers([x, y, w, h]).count()
        };
        let others = |words: (&'static str, &'static [&'static str])| {
            let is_of_box = move |&[at, _]: &[usize; 2]| {
                let name = &self.found[at];
                let mut stems =
                    name.strip_suffix(words.0).into_iter().chain(name.strip_prefix(words.0));
                stems.any(|stem| stem.is_empty() || BOX_STEMS.contains(&stem))
            };
            let pairs = pairs::of_words(&self.found, words).into_iter().filter(is_of_box);
            let pairs = pairs.map(|pair| pair.map(|at| self.columns[at]));
            pairs.filter(|[it, _]| ![x, w].contains(it)).filter(is_in_every_record)
        };
        // Each "corner" lies well inside the box of another corner, as a centroid does.
        let is_corner = |&[a, b]: &[usize; 2]| {
            let inside =
                |at: f64, corner: f64, size: f64| (0.1..=0.9).contains(&((at - corner) / size));
            scheme.names[0] == "x"
                && sample.all([x, y, w, h, a, b], |[x, y, w, h, a, b]| {
                    inside(x, a, w) && inside(y, b, h)
                })
        };
        // Each box of another size lies within the "size", as it does in its image.
        let is_size = |&[a, b]: &[usize; 2]| {
            let within =
                |at: f64, size: f64, whole: f64| at >= 0.0 && size > 0.0 && at + size / 2.0 < whole;
            sample.all([x, y, w, h, a, b], |[x, y, w, h, a, b]| within(x, a, w) && within(y, b, h))
        };
        plain
            .or_else(|| others(("x", &["y"])).find(is_corner).map(|[a, b]| vec![a, b, w, h]))
            .or_else(|| others(("w", &["h"])).find(is_size).map(|[a, b]| vec![x, y, a, b]))
    }
}
