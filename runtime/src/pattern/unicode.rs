//! Unicode properties and case folding.
//!
//! `regress` has the tables and does not export them, so they are read by matching.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use regress::Regex;

use super::CharSet;

/// Whether `\p{name}` is valid.
pub(super) fn is_property(name: &str) -> bool {
    Regex::with_flags(&format!(r"\p{{{name}}}"), "u").is_ok()
}

/// Whether `name` may name a group.
pub(super) fn is_identifier(name: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '$');
    name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| is_plain(c) || !c.is_ascii())
        && (name.is_ascii() || Regex::with_flags(&format!("(?<{name}>)"), "u").is_ok())
}

/// The code points of `\p{name}`.
pub(super) fn property(name: &str) -> CharSet {
    /// Planes 4 to 13 are unassigned and 15 and 16 private, so that each is uniform up to its two
    /// noncharacters. Its ends stand for it, as they do for the unassigned part of plane 14.
    static SAMPLE: LazyLock<String> = LazyLock::new(|| {
        let planes = (4..=16).flat_map(|plane: u32| {
            let (first, varied) = (plane << 16, if plane == 14 { 0x1000 } else { 0 });
            (first..=first + varied).chain(first + 0xFFFD..=first + 0xFFFF)
        });
        (0..0x4_0000).chain(planes).filter_map(char::from_u32).collect()
    });
    static KNOWN: Mutex<BTreeMap<String, CharSet>> = Mutex::new(BTreeMap::new());

    let read = || {
        let Ok(regex) = Regex::with_flags(&format!(r"\p{{{name}}}+"), "u") else {
            return CharSet::default();
        };
        let ends = |run: &str| Some((run.chars().next()?.into(), run.chars().next_back()?.into()));
        CharSet::new(regex.find_iter(&SAMPLE).filter_map(|run| ends(&SAMPLE[run.range])).collect())
    };
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    known.entry(name.to_owned()).or_insert_with(read).clone()
}

/// `set`, and every character that differs from one of its members only in case.
pub(super) fn with_other_cases(set: CharSet) -> CharSet {
    static CASED: LazyLock<String> = LazyLock::new(|| {
        let cased = property("Changes_When_Casemapped");
        let codes = cased.ranges().iter().flat_map(|&(first, last)| first..=last);
        codes.filter_map(char::from_u32).collect()
    });
    let Ok(regex) = Regex::with_flags(&format!("{set}+"), "iu") else { return set };
    let others = regex.find_iter(&CASED).flat_map(|run| CASED[run.range].chars());
    CharSet::new(others.map(|c| (c.into(), c.into())).chain(set.ranges().to_vec()).collect())
}

/// Whether two characters differ at most in case, as [`with_other_cases`] sees it.
pub(super) fn fold_alike(left: char, right: char) -> bool {
    // The dotless i has a capital, and yet folds to itself.
    let folded = |c: char| c.to_lowercase().flat_map(char::to_uppercase);
    (left == 'ı') == (right == 'ı') && folded(left).eq(folded(right))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn characters_fold_alike_as_classes_do() {
        let letters = "aAiIıİkK\u{212a}sSſßẞσςΣθϑΘϴµμΜǄǅǆᾀᾈ\u{345}ιΙ\u{1fbe}ŉ1";
        for left in letters.chars() {
            let class = with_other_cases(CharSet::new(vec![(left.into(), left.into())]));
            for right in letters.chars() {
                assert_eq!(fold_alike(left, right), class.contains(right.into()), "{left} {right}");
            }
        }
    }

    #[test]
    fn the_sample_stands_for_all_code_points() {
        for name in ["L", "Cn", "Co", "Noncharacter_Code_Point", "Default_Ignorable_Code_Point"] {
            let (set, regex) = (property(name), Regex::with_flags(&format!(r"\p{{{name}}}"), "u"));
            let regex = regex.unwrap();
            let edges = set.ranges().iter().flat_map(|&(a, b)| [a.saturating_sub(1), a, b, b + 1]);
            for c in (0..0x11_0000).step_by(61).chain(edges).filter_map(char::from_u32) {
                let expected = regex.find(c.encode_utf8(&mut [0; 4])).is_some();
                assert_eq!(set.contains(c.into()), expected, "{name} {c:?}");
            }
        }
    }
}
