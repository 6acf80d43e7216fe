//! Names that look the same and differ in Unicode, as `é` does from `e` with a combining accent.

use crate::key::Key;
use foldhash::HashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The first text that `keys` spell in two ways, and where. `numbers` are equal for equal keys,
/// and count from 0 in order of first appearance.
pub(crate) fn two_spellings(
    keys: &[Key<'_>],
    numbers: &[Option<u32>],
) -> Option<(String, [usize; 2])> {
    let mut next = 0;
    let firsts = numbers.iter().enumerate().filter(|&(_, &number)| {
        let is_new = number == Some(next);
        next += u32::from(is_new);
        is_new
    });
    let text_at = |(at, _): (usize, _)| match &keys[at] {
        Key::Text(text) => Some((at, &**text)),
        _ => None,
    };
    let texts: Vec<_> = firsts.filter_map(text_at).collect();
    if texts.iter().all(|(_, text)| text.is_ascii() || is_nfc(text)) {
        return None;
    }
    let mut composed = HashMap::default();
    texts.into_iter().find_map(|(at, text)| {
        let first = composed.insert(String::from_iter(text.nfc()), at)?;
        Some((text.to_owned(), [first, at]))
    })
}
