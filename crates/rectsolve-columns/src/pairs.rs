//! Two columns whose names differ by a pair of words, as `start_date` and `end_date` do.

use foldhash::HashMap;

/// The words of an interval's two ends. For one start, the first end that is there counts.
const ENDS: [(&str, &[&str]); 12] = [
    ("start", &["end", "finish", "stop", "ende", "due"]),
    ("begin", &["end", "finish"]),
    ("from", &["to", "until", "till"]),
    ("checkin", &["checkout"]),
    ("clockin", &["clockout"]),
    ("timein", &["timeout"]),
    ("arrival", &["departure"]),
    ("onset", &["offset"]),
    ("von", &["bis"]),
    ("beginn", &["ende"]),
    ("début", &["fin"]),
    ("inicio", &["fin"]),
];
/// Words that suggest an axis, but are too common to make an interval by themselves.
const SIDES: [(&str, &[&str]); 12] = [
    ("min", &["max", "high", "hi", "upper"]),
    ("lower", &["max", "high"]),
    ("low", &["high", "upp", "upper", "hi", "max"]),
    ("lo", &["hi", "high", "max"]),
    ("first", &["last"]),
    ("left", &["right"]),
    ("top", &["bottom"]),
    ("south", &["north"]),
    ("west", &["east"]),
    ("0", &["1"]),
    ("1", &["2"]),
    ("y", &["h"]),
];
/// A position and a size span an axis too, however unlike their names are. Of each, the whole
/// names, and then the endings.
const POSITIONS: [&[&str]; 2] = [
    &["x", "y", "y0", "y1", "ymin", "miny", "ystart", "starty", "top", "bottom"],
    &["pos", "position", "offset", "coord"],
];
const SIZES: [&[&str]; 2] = [&["h", "w", "dy"], &["len", "length", "size"]];
/// The search stops at so many, since in JSON a look at one column can cost a pass over all.
pub(crate) const MOST: usize = 100;
/// A longer name is no axis, and would make the search quadratic.
const LONGEST_NAME: usize = 64;

/// Whether two of these customary names are an interval's start and end.
pub fn names_interval(customary_names: &[String]) -> bool {
    !intervals(customary_names).is_empty()
}

/// The columns of each start and its end.
pub(crate) fn intervals(customary_names: &[String]) -> Vec<[usize; 2]> {
    pairs(customary_names, &ENDS)
}

/// The columns of each other pair that could span an axis.
pub(crate) fn other_axes(customary_names: &[String]) -> Vec<[usize; 2]> {
    pairs(customary_names, &SIDES)
}

/// The columns that could be a position, and those that could be a size.
pub(crate) fn positions_and_sizes(customary_names: &[String]) -> [Vec<usize>; 2] {
    [POSITIONS, SIZES].map(|[whole, endings]| {
        let fits = |&column: &usize| {
            let name = customary_names[column].as_str();
            whole.contains(&name) || endings.iter().any(|ending| name.ends_with(ending))
        };
        (0..customary_names.len()).filter(fits).take(MOST).collect()
    })
}

/// The columns of each pair whose names differ by these words.
pub(crate) fn of_words(customary_names: &[String], words: (&str, &[&str])) -> Vec<[usize; 2]> {
    pairs(customary_names, &[words])
}

fn pairs(names: &[String], words: &[(&str, &[&str])]) -> Vec<[usize; 2]> {
    let short =
        || names.iter().map(String::as_str).zip(0..).filter(|(name, _)| name.len() <= LONGEST_NAME);
    let columns: HashMap<&str, usize> = short().collect();
    let partner = |name: &str, &(word, others): &(&str, &[&str])| {
        name.match_indices(word).find_map(|(at, _)| {
            let (before, after) = (&name[..at], &name[at + word.len()..]);
            others.iter().find_map(|other| columns.get(&*[before, other, after].concat()).copied())
        })
    };
    let pair = |(name, column)| Some([column, words.iter().find_map(|it| partner(name, it))?]);
    short().filter_map(pair).take(MOST).collect()
}
