//! Knows an item again by its id, after its row has changed.

use crate::answer::spot;
use crate::key::Key;
use crate::table::Record;
use crate::{Answer, ColumnError, Items, Shape, Table};
use foldhash::HashMap;
use std::borrow::Cow;

/// Ids are compared as text, since one table may hold as a number what another spells.
type Id<'a> = Vec<Cow<'a, str>>;

/// The items that have each id. A row whose cells there are all empty has none.
#[derive(Debug)]
pub struct Ids<'a> {
    columns: Vec<String>,
    positions: HashMap<Id<'a>, Vec<usize>>,
}

/// A row of an earlier answer, as today's input has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Former {
    /// The item that the row is, or else the first of its group.
    pub position: usize,
    /// Whether its group is still there, but not the option that it took.
    pub is_option_gone: bool,
}

fn columns_of(table: &dyn Table, names: &[String]) -> Result<Vec<usize>, ColumnError> {
    names.iter().map(|name| table.column(name)).collect()
}

fn id_of<'a>(record: &dyn Record<'a>, columns: &[usize]) -> Option<Id<'a>> {
    let id: Id<'a> = columns.iter().map(|&column| record.key(column).into_text()).collect();
    id.iter().any(|cell| !cell.is_empty()).then_some(id)
}

impl<'a> Ids<'a> {
    /// Reads the ids in `columns`.
    ///
    /// # Errors
    ///
    /// If there is no such column.
    pub fn of<S>(items: &Items<'a, S>, columns: &[String]) -> Result<Self, ColumnError> {
        let found = columns_of(items.index.table, columns)?;
        let mut positions: HashMap<_, Vec<usize>> = HashMap::default();
        for (at, id) in items.index.map_records(|it| id_of(it, &found)).into_iter().enumerate() {
            id.into_iter().for_each(|id| positions.entry(id).or_default().push(at));
        }
        Ok(Self { columns: columns.to_vec(), positions })
    }

    /// The first two of `items` that have one id, and are not in one group.
    pub fn shared<S>(&self, items: &Items<'_, S>) -> Option<(usize, usize)> {
        let group = |at: usize| items.groups.as_ref().and_then(|groups| groups[at]);
        let strangers = self.positions.values().filter_map(|same| {
            let is_stranger = |&&at: &&usize| group(at).is_none() || group(at) != group(same[0]);
            Some((same[0], *same[1..].iter().find(is_stranger)?))
        });
        strangers.min()
    }

    /// The items that have the id of each row of `answer`; `None` for a row with no id.
    fn of_rows(&self, answer: &Answer<'_>) -> Result<Vec<Option<&[usize]>>, ColumnError> {
        let columns = columns_of(answer.table, &self.columns)?;
        let by_id: HashMap<&[Cow<'_, str>], _> =
            self.positions.iter().map(|(id, positions)| (&id[..], &positions[..])).collect();
        let having = |id: Id<'_>| by_id.get(&id[..]).copied().unwrap_or_default();
        Ok(answer.map_rows(|record| id_of(record, &columns).map(having)))
    }
}

impl Answer<'_> {
    /// Finds some `rows` among `items`: by their `ids`, and those with none as
    /// [`find_again`](Self::find_again) does. Rows that share an id are told apart by their part,
    /// then their shape.
    ///
    /// # Errors
    ///
    /// If the answer lacks a column that this takes.
    #[doc(hidden)]
    pub fn find_items<S: Shape>(
        &self,
        rows: &[usize],
        items: &Items<'_, S>,
        ids: Option<&Ids<'_>>,
    ) -> Result<Vec<Option<Former>>, ColumnError> {
        let has_columns = !self.table.names().is_empty();
        let having = ids.filter(|_| has_columns).map(|ids| ids.of_rows(self)).transpose()?;
        let having = |row: usize| having.as_ref().and_then(|having| having[row]);
        let mut found = vec![None; rows.len()];
        let (named, nameless): (Vec<_>, Vec<_>) =
            (0..rows.len()).partition(|&at| having(rows[at]).is_some());

        let options = named.iter().map(|&at| (rows[at], having(rows[at]).unwrap_or_default()));
        for (&at, former) in named.iter().zip(self.among_options(options.collect(), items)?) {
            found[at] = former;
        }
        let mut is_taken = vec![false; items.index.len()];
        found.iter().flatten().for_each(|former| is_taken[former.position] = true);
        let left: Vec<_> = nameless.iter().map(|&at| rows[at]).collect();
        let same = self.find_again(&left, &items.index, &items.shapes, items.parts.as_deref())?;
        let in_group = match same.iter().any(Option::is_none) {
            true => self.firsts_of_groups(items),
            false => Vec::new(),
        };
        for (&at, same) in nameless.iter().zip(same) {
            let first = in_group.get(rows[at]).copied().flatten().filter(|_| same.is_none());
            let position = same.or(first).filter(|&position| !is_taken[position]);
            found[at] =
                position.map(|position| Former { position, is_option_gone: same.is_none() });
        }
        Ok(found)
    }

    /// For each row, the number that its part has among `items`, if it is still there.
    ///
    /// # Errors
    ///
    /// As [`find_again`](Self::find_again).
    #[doc(hidden)]
    pub fn parts_among<S: Shape>(
        &self,
        items: &Items<'_, S>,
    ) -> Result<Vec<Option<u32>>, ColumnError> {
        let Some(parts) = &items.parts else { return Ok(vec![Some(0); self.positions().len()]) };
        let mut found = Vec::from_iter(self.positions().iter().map(|at| at.map(|at| parts[at])));
        if found.contains(&None) {
            let earlier = self.reread::<S>(&items.index)?;
            let ours: HashMap<_, u32> = items.index.part_keys().into_iter().zip(0..).collect();
            let theirs = earlier.index.part_keys();
            for (at, &part) in earlier.parts.iter().flatten().enumerate() {
                let row = &mut found[earlier.index.row(at) - 1];
                *row = row.or(ours.get(&theirs[part as usize]).copied());
            }
        }
        Ok(found)
    }

    /// For each row, the one of its options that it took.
    fn among_options<S: Shape>(
        &self,
        options: Vec<(usize, &[usize])>,
        items: &Items<'_, S>,
    ) -> Result<Vec<Option<Former>>, ColumnError> {
        let repeated = |row: usize, options: &[usize]| match options {
            &[only] => Some(only),
            _ => self.positions()[row].filter(|at| options.binary_search(at).is_ok()),
        };
        let is_open =
            |&(row, options): &(_, &[_])| options.len() > 1 && repeated(row, options).is_none();
        let earlier =
            options.iter().any(is_open).then(|| self.reread::<S>(&items.index)).transpose()?;
        let our_keys = items.index.part_keys();
        let their_keys = earlier.as_ref().map(|it| it.index.part_keys()).unwrap_or_default();
        let nearest = |row: usize, options: &[usize]| {
            let earlier = earlier.as_ref()?;
            let at = earlier.index.position(row + 1)?;
            let (shape, part) = spot(at, &earlier.shapes, earlier.parts.as_deref(), &their_keys);
            let ours = |at: usize| spot(at, &items.shapes, items.parts.as_deref(), &our_keys);
            let in_part: Vec<_> =
                options.iter().copied().filter(|&at| ours(at).1 == part).collect();
            match in_part[..] {
                [only] => Some(only),
                _ => in_part.into_iter().find(|&at| ours(at).0 == shape),
            }
        };
        let former = |(row, options): (usize, &[usize])| {
            let taken = repeated(row, options).or_else(|| nearest(row, options));
            let position = taken.or(options.first().copied())?;
            Some(Former { position, is_option_gone: taken.is_none() })
        };
        Ok(options.into_iter().map(former).collect())
    }

    /// For each row, the first of `items` in its group. Empty if either table has no groups.
    fn firsts_of_groups<S>(&self, items: &Items<'_, S>) -> Vec<Option<usize>> {
        let index = &items.index;
        let theirs = index.request.group.as_ref().and_then(|name| self.table.column(name).ok());
        let Some((ours, theirs)) = index.group.zip(theirs) else { return Vec::new() };
        let keys = index.keys(ours);
        let firsts: HashMap<_, _> =
            keys.iter().enumerate().rev().map(|(at, key)| (key, at)).collect();
        self.map_rows(|record| match Key::from(record.key(theirs)) {
            Key::Empty => None,
            key => firsts.get(&key).copied(),
        })
    }
}
