//! The names that tools give to the columns of a box or a point.

/// Which way y runs in the files that use a set of names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Up,
    Down,
    Unknown,
}

/// How the columns make a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Corners,
    CornerAndSize,
    CenterAndSize,
    Point,
    Interval,
    StartAndLength,
}

impl Form {
    /// How many halves of the size lead from the position to each side, if there is a size.
    #[inline]
    pub(crate) fn halves(self) -> Option<[i8; 2]> {
        match self {
            Self::CornerAndSize | Self::StartAndLength => Some([0, 2]),
            Self::CenterAndSize => Some([-1, 1]),
            Self::Corners | Self::Point | Self::Interval => None,
        }
    }

    #[inline]
    pub(crate) fn is_interval(self) -> bool {
        matches!(self, Self::Interval | Self::StartAndLength)
    }
}

/// One customary set of names, in the spelling of [`customary`].
pub struct Scheme {
    pub(crate) form: Form,
    pub(crate) names: &'static [&'static str],
    pub(crate) axis: Axis,
}

const fn scheme(form: Form, names: &'static [&'static str], axis: Axis) -> Scheme {
    Scheme { form, names, axis }
}

/// In order of preference: corners come first, since `width` beside them is often the image's.
pub const BOXES: [Scheme; 24] = [
    scheme(Form::Corners, &["x1", "y1", "x2", "y2"], Axis::Unknown),
    scheme(Form::Corners, &["xmin", "ymin", "xmax", "ymax"], Axis::Unknown),
    scheme(Form::Corners, &["minx", "miny", "maxx", "maxy"], Axis::Up),
    scheme(Form::Corners, &["left", "top", "right", "bottom"], Axis::Unknown),
    scheme(Form::Corners, &["west", "south", "east", "north"], Axis::Up),
    scheme(Form::Corners, &["minlon", "minlat", "maxlon", "maxlat"], Axis::Up),
    scheme(Form::Corners, &["lonmin", "latmin", "lonmax", "latmax"], Axis::Up),
    scheme(Form::Corners, &["lon1", "lat1", "lon2", "lat2"], Axis::Up),
    scheme(Form::Corners, &["llx", "lly", "urx", "ury"], Axis::Up),
    scheme(Form::Corners, &["xstart", "ystart", "xend", "yend"], Axis::Unknown),
    scheme(Form::Corners, &["startx", "starty", "endx", "endy"], Axis::Unknown),
    scheme(Form::Corners, &["x0", "y0", "x1", "y1"], Axis::Unknown),
    scheme(Form::Corners, &["x0", "top", "x1", "bottom"], Axis::Unknown),
    scheme(Form::CornerAndSize, &["x", "y", "w", "h"], Axis::Down),
    scheme(Form::CornerAndSize, &["left", "top", "w", "h"], Axis::Down),
    scheme(Form::CornerAndSize, &["left", "bottom", "w", "h"], Axis::Up),
    scheme(Form::CornerAndSize, &["xmin", "ymin", "w", "h"], Axis::Down),
    scheme(Form::CornerAndSize, &["minx", "miny", "w", "h"], Axis::Up),
    scheme(Form::CornerAndSize, &["x1", "y1", "w", "h"], Axis::Down),
    scheme(Form::CornerAndSize, &["x0", "y0", "w", "h"], Axis::Down),
    scheme(Form::CornerAndSize, &["bx", "by", "w", "h"], Axis::Down),
    scheme(Form::CenterAndSize, &["cx", "cy", "w", "h"], Axis::Down),
    scheme(Form::CenterAndSize, &["xcenter", "ycenter", "w", "h"], Axis::Down),
    scheme(Form::CenterAndSize, &["centerx", "centery", "w", "h"], Axis::Down),
];

/// All four corners of a box that may be tilted.
pub(crate) const QUADRILATERALS: [Scheme; 2] = [
    scheme(Form::Corners, &["x1", "y1", "x2", "y2", "x3", "y3", "x4", "y4"], Axis::Unknown),
    scheme(Form::Corners, &["x0", "y0", "x1", "y1", "x2", "y2", "x3", "y3"], Axis::Unknown),
];

/// The plane first, then degrees.
pub const POINTS: [Scheme; 2] = [
    scheme(Form::Point, &["x", "y"], Axis::Unknown),
    scheme(Form::Point, &["lon", "lat"], Axis::Up),
];

/// The customary names of a column of geometries.
pub const WKT: [&str; 8] =
    ["wkt", "wkb", "wkbgeometry", "geometry", "geom", "thegeom", "wktgeom", "geometrywkt"];
const BOX_PREFIXES: [&str; 3] = ["bbox", "box", "bb"];
pub(crate) const WEIGHTS: [&str; 2] = ["weight", "score"];

/// A name without case, spaces or punctuation.
pub fn folded(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The words of a name in lower case: `total` and `price` of `totalPrice` or `Total price`.
pub(crate) fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut after_lower) = (String::new(), false);
    for c in name.chars() {
        spaced.extend((after_lower && c.is_uppercase()).then_some(' '));
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
        after_lower = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether one of a name's [`words`] is among `wanted`.
pub(crate) fn has_word(name: &str, wanted: &[&str]) -> bool {
    words(name).iter().any(|word| wanted.contains(&word.as_str()))
}

/// A folded name with its synonyms merged, and without a prefix such as `bbox_`.
pub fn customary(name: &str) -> String {
    const SYNONYMS: [(&str, &str); 6] = [
        ("width", "w"),
        ("height", "h"),
        ("longitude", "lon"),
        ("long", "lon"),
        ("lng", "lon"),
        ("latitude", "lat"),
    ];
    let name = folded(name);
    let bare = BOX_PREFIXES.iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(&name);
    let merged = |name: String, &(long, short): &(&str, &str)| {
        if name.contains(long) { name.replace(long, short) } else { name }
    };
    SYNONYMS.iter().fold(bare.to_owned(), merged)
}

pub(crate) fn has_box_prefix(name: &str) -> bool {
    BOX_PREFIXES.iter().any(|prefix| folded(name).starts_with(prefix))
}

impl Scheme {
    /// Whether all its names are among `customary_names`.
    pub fn fits(&self, customary_names: &[String]) -> bool {
        self.names.iter().all(|name| customary_names.iter().any(|found| found == name))
    }
}
