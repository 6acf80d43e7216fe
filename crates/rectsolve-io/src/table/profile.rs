//! What a table's records look like, going by its first rows.

use super::sample::{Kind, Line};

/// More values give a row no more say in what is usual, or a calendar would outvote its tasks.
const MOST_VOTES: usize = 8;

/// What most records are like.
pub(super) struct Profile {
    /// Whether each column mostly holds values.
    pub(super) holds_values: Vec<bool>,
    /// Whether most of each column's values are times.
    holds_times: Vec<bool>,
    /// How many columns hold values.
    pub(super) value_columns: usize,
    /// How many of the first `width` columns hold anything.
    pub(super) used_columns: usize,
    /// The usual number of values in a row.
    pub(super) values: usize,
    /// The usual number of cells.
    pub(super) width: usize,
}

/// A row's values and words in the columns that hold values.
pub(super) struct Fit {
    pub(super) values: usize,
    pub(super) words: usize,
}

impl Profile {
    pub(super) fn of(lines: &[Line<'_>]) -> Self {
        // A schedule's header, and the rows above it, may hold a calendar.
        let below_header = lines.iter().position(Line::names_interval).map(|at| &lines[at + 1..]);
        let voters = below_header.filter(|it| it.iter().any(Line::could_hold_shape));
        let has_plain_records = lines.iter().any(|it| !it.is_comment && it.could_hold_shape());
        let has_say = |line: &&Line<'_>| !(line.is_comment && has_plain_records);
        let counts =
            Vec::from_iter(voters.unwrap_or(lines).iter().filter(has_say).map(|it| it.values));
        let lines = lines.iter().filter(has_say);
        // The count that accounts for the most values, since a title can outnumber a few records.
        let frequency = frequencies(&counts);
        let share = |&count: &usize| (count.min(MOST_VOTES) * frequency[count], count);
        let values = counts.iter().copied().max_by_key(share).unwrap_or(0);
        let records = Vec::from_iter(lines.clone().filter(|line| is_solid(line.values, values)));
        let records = if records.is_empty() { lines.collect() } else { records };
        let width = commonest(&Vec::from_iter(records.iter().map(|line| line.cells.len())));
        let widest = records.iter().map(|line| line.cells.len()).max().unwrap_or(0);
        let mut tallies = vec![(0, 0, 0); widest];
        for line in records {
            for (kind, (values, words, times)) in line.kinds.iter().zip(&mut tallies) {
                *values += usize::from(kind.is_value());
                *words += usize::from(*kind == Kind::Word);
                *times += usize::from(*kind == Kind::Time);
            }
        }
        let holds_values =
            Vec::from_iter(tallies.iter().map(|&(values, words, _)| values >= words.max(1)));
        Self {
            value_columns: holds_values.iter().filter(|&&holds| holds).count(),
            used_columns: tallies[..width].iter().filter(|&&tally| tally != (0, 0, 0)).count(),
            holds_times: tallies.iter().map(|&(values, _, times)| 2 * times > values).collect(),
            holds_values,
            values,
            width,
        }
    }

    pub(super) fn holds_values(&self, column: usize) -> bool {
        self.holds_values.get(column) == Some(&true)
    }

    /// A cell's kind. Where records have no times, one is a word, as a title's timestamp is.
    pub(super) fn kind(&self, line: &Line<'_>, column: usize) -> Kind {
        match line.kind(column) {
            Kind::Time if self.holds_times.get(column) != Some(&true) => Kind::Word,
            kind => kind,
        }
    }

    pub(super) fn fit(&self, line: &Line<'_>) -> Fit {
        let columns = (0..line.kinds.len()).filter(|&column| self.holds_values(column));
        let kinds = columns.map(|column| self.kind(line, column));
        Fit {
            values: kinds.clone().filter(|kind| kind.is_value()).count(),
            words: kinds.filter(|&kind| kind == Kind::Word).count(),
        }
    }

    /// Whether a row has half the usual values, as a record with a bad cell still does.
    pub(super) fn is_solid(&self, line: &Line<'_>) -> bool {
        let values = (0..line.kinds.len()).filter(|&column| self.kind(line, column).is_value());
        is_solid(values.count(), self.values) && !self.is_aside(line)
    }

    /// Whether a row has the values of a shape where records have values, whatever else it lacks.
    pub(super) fn could_be_record(&self, line: &Line<'_>) -> bool {
        let least = if line.has_geometry() { 1 } else { self.value_columns.clamp(1, 2) };
        self.fit(line).values >= least && !self.is_aside(line)
    }

    /// Whether a row is marked as no record, and is not as wide as one.
    fn is_aside(&self, line: &Line<'_>) -> bool {
        (line.is_comment || line.is_setting) && line.cells.len() != self.width
    }
}

fn is_solid(values: usize, usual_values: usize) -> bool {
    values > 0 && 2 * values >= usual_values
}

/// The commonest count, or of several the one that comes first; 0 if there are none.
fn commonest(counts: &[usize]) -> usize {
    let frequency = frequencies(counts);
    counts.iter().copied().rev().max_by_key(|&count| frequency[count]).unwrap_or(0)
}

/// How often each count occurs.
fn frequencies(counts: &[usize]) -> Vec<usize> {
    let mut frequency = vec![0; counts.iter().max().map_or(0, |most| most + 1)];
    counts.iter().for_each(|&count| frequency[count] += 1);
    frequency
}
