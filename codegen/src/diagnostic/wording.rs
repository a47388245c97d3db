//! Puts the user's text into messages.

use std::borrow::Cow;

/// The user's text in backticks, shortened if it is long.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 120))
}

/// At most about `limit` characters of `text`: its start and its end.
pub(super) fn shortened(text: &str, limit: usize) -> Cow<'_, str> {
    match (text.char_indices().nth(limit / 2), text.char_indices().nth_back(limit / 2)) {
        (Some((head, _)), Some((tail, _))) if head + 3 < tail => {
            format!("{}...{}", &text[..head], &text[tail..]).into()
        }
        _ => text.into(),
    }
}

/// Whether a character could end a line, drive a terminal or reorder the text around it.
pub(crate) fn is_harmful(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with its harmful characters escaped.
pub(super) fn harmless(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_harmful(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe
}

/// The candidate that `word` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MAX_BYTES: usize = 100;
    if word.len() > MAX_BYTES {
        return None;
    }
    let limit = (word.len() / 3).clamp(1, 4);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= limit)
        .map(|candidate| (distance(word.as_bytes(), candidate.as_bytes()), candidate))
        .filter(|(distance, _)| *distance <= limit)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

/// The number of insertions, deletions, changes and swaps between two words, ignoring ASCII case.
fn distance(left: &[u8], right: &[u8]) -> usize {
    let same = |i: usize, j: usize| left[i].eq_ignore_ascii_case(&right[j]);
    let mut row: Vec<usize> = (0..=right.len()).collect();
    let (mut above, mut two_above) = (row.clone(), row.clone());
    for i in 0..left.len() {
        (two_above, above, row) = (above, row, two_above);
        row[0] = i + 1;
        for j in 0..right.len() {
            row[j + 1] =
                (above[j] + usize::from(!same(i, j))).min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && same(i, j - 1) && same(i - 1, j) {
                row[j + 1] = row[j + 1].min(two_above[j - 1] + 1);
            }
        }
    }
    row[right.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_close_words() {
        let words = ["address", "name", "Pet"];
        assert_eq!(nearest("adress", words), Some("address"));
        assert_eq!(nearest("nmae", words), Some("name"));
        assert_eq!(nearest("PET", words), Some("Pet"));
        assert_eq!(nearest("owner", words), None);
    }

    #[test]
    fn a_huge_value_is_not_echoed() {
        assert_eq!(quoted("pet"), "`pet`");
        assert!(quoted(&"é".repeat(100_000)).chars().count() < 130);
    }
}
