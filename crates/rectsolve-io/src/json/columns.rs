//! The names that JSON records have, as columns.

use super::walk::{member, members};
use foldhash::HashSet;
use rayon::prelude::*;
use std::borrow::Cow;
use std::hash::Hash;

/// Records whose names one task collects.
const RECORDS_PER_TASK: usize = 1024;
/// Enough records to find the nested objects by, even if the first lack them.
const SAMPLE_RECORDS: usize = 100;
/// The most names in the path to a nested value, as in `Geometry.BoundingBox.Left`.
const LONGEST_PATH: usize = 3;
/// Each member repeats its object's name, so a long one would take quadratic space.
const LONGEST_NAME: usize = 100;
/// An object with more members is a dictionary, and no part of a record's form.
const MOST_MEMBERS: usize = 32;

/// The names that lead from a record to a value in a nested object.
pub(super) type Path = Vec<String>;

fn distinct<T: Clone + Eq + Hash>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::default();
    items.filter(|item| seen.insert(item.clone())).collect()
}

/// Every name that one of `count` objects has, in order of first appearance.
pub(super) fn names<'a>(count: usize, object: impl Fn(usize) -> &'a str + Sync) -> Vec<String> {
    let names_of = |row: usize| members(object(row)).map(|(name, _)| name);
    let tasks = (0..count).into_par_iter().chunks(RECORDS_PER_TASK);
    let found: Vec<_> = tasks.map(|rows| distinct(rows.into_iter().flat_map(names_of))).collect();
    distinct(found.into_iter().flatten()).into_iter().map(Cow::into_owned).collect()
}

/// The values in the nested objects of the first `records`.
pub(super) fn nested<'a>(records: impl Iterator<Item = &'a str>) -> Vec<Path> {
    fn visit(object: &str, path: &mut Path, found: &mut Vec<Path>) {
        for (name, value) in members(object).filter(|(name, _)| name.len() <= LONGEST_NAME) {
            path.push(name.into_owned());
            if !value.starts_with('{') {
                found.extend((path.len() > 1).then(|| path.clone()));
            } else if path.len() < LONGEST_PATH && members(value).nth(MOST_MEMBERS).is_none() {
                visit(value, path, found);
            }
            path.pop();
        }
    }
    let mut found = Vec::new();
    records.take(SAMPLE_RECORDS).for_each(|record| visit(record, &mut Vec::new(), &mut found));
    distinct(found.into_iter())
}

/// The value that the `rest` of a path leads to from `value`.
pub(super) fn follow<'a>(value: &'a str, rest: &[String]) -> Option<&'a str> {
    rest.iter().try_fold(value, |object, name| member(object, name))
}
