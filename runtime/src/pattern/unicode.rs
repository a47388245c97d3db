//! Unicode properties and case folding, from the files that `unicode/README.md` describes.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::CharSet;

/// The runs of each property, under each of its names.
static PROPERTIES: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let mut all = HashMap::new();
    for line in include_str!("../../unicode/properties.txt").lines() {
        let (names, runs) = line.split_once(':').unwrap_or_default();
        all.extend(names.split(' ').map(|name| (name, runs)));
    }
    all
});

/// In order, each code point that folds to another, and that other.
static FOLDING: LazyLock<Vec<(u32, u32)>> =
    LazyLock::new(|| pairs(include_str!("../../unicode/folding.txt")));

fn pairs(text: &str) -> Vec<(u32, u32)> {
    let mut numbers = text.split_ascii_whitespace().map(|it| u32::from_str_radix(it, 16).ok());
    std::iter::from_fn(|| Some((numbers.next()??, numbers.next()??))).collect()
}

fn runs(name: &str) -> Option<&'static str> {
    let (kind, value) = match name.split_once('=') {
        None if PROPERTIES.contains_key(name) => return PROPERTIES.get(name).copied(),
        None => ("gc", name),
        Some(("gc" | "General_Category", value)) => ("gc", value),
        Some(("sc" | "Script", value)) => ("sc", value),
        Some(("scx" | "Script_Extensions", value)) => ("scx", value),
        Some(_) => return None,
    };
    PROPERTIES.get(&*format!("{kind}={value}")).copied()
}

/// Whether `\p{name}` is valid.
pub(super) fn is_property(name: &str) -> bool {
    runs(name).is_some()
}

/// ECMA-262's name for a property, category or script that is spelled loosely, as in `greek`.
pub(super) fn standard_name(name: &str) -> Option<&'static str> {
    fn loose(name: &str) -> String {
        name.replace(['_', '-', ' '], "").to_ascii_lowercase()
    }
    static NAMES: LazyLock<HashMap<String, &str>> =
        LazyLock::new(|| PROPERTIES.keys().map(|name| (loose(name), *name)).collect());
    let name = loose(name).replace("generalcategory=", "gc=").replace("script=", "sc=");
    ["", "gc=", "sc="].iter().find_map(|kind| NAMES.get(&format!("{kind}{name}")).copied())
}

/// The code points of `\p{name}`.
pub(super) fn property(name: &str) -> CharSet {
    CharSet::new(ranges(runs(name).unwrap_or_default()))
}

/// The code points that have one of these properties, which only international names need.
pub(crate) fn idna_property(names: &[&str]) -> CharSet {
    let lines = include_str!("../../unicode/idna.txt").lines().filter_map(|it| it.split_once(':'));
    let chosen = lines.filter(|(name, _)| names.contains(name));
    CharSet::new(chosen.flat_map(|(_, runs)| ranges(runs)).collect())
}

fn ranges(runs: &str) -> Vec<(u32, u32)> {
    let mut ranges = pairs(runs);
    let mut next = 0;
    for range in &mut ranges {
        let (outside, inside) = *range;
        *range = (next + outside, next + outside + inside - 1);
        next = range.1 + 1;
    }
    ranges
}

/// Whether `name` may name a group.
pub(super) fn is_identifier(name: &str) -> bool {
    static START: LazyLock<CharSet> = LazyLock::new(|| property("ID_Start"));
    static CONTINUE: LazyLock<CharSet> = LazyLock::new(|| property("ID_Continue"));
    let mut chars = name.chars();
    chars.next().is_some_and(|c| matches!(c, '$' | '_') || START.contains(c.into()))
        && chars.all(|c| c == '$' || CONTINUE.contains(c.into()))
}

/// `set`, and every character that differs from one of its members only in case.
pub(super) fn with_other_cases(set: CharSet) -> CharSet {
    let met = FOLDING.iter().filter(|(from, to)| set.contains(*from) || set.contains(*to));
    let folded = CharSet::new(met.map(|&(_, to)| (to, to)).collect());
    let mut ranges = [set.ranges(), folded.ranges()].concat();
    ranges.extend(FOLDING.iter().filter(|it| folded.contains(it.1)).map(|&(from, _)| (from, from)));
    CharSet::new(ranges)
}

/// Whether two characters differ at most in case.
pub(super) fn fold_alike(left: char, right: char) -> bool {
    let folded = |code: u32| {
        FOLDING.binary_search_by_key(&code, |pair| pair.0).map_or(code, |at| FOLDING[at].1)
    };
    folded(left.into()) == folded(right.into())
}

#[cfg(test)]
mod tests {
    use regress::Regex;

    use super::*;

    /// Characters of many scripts and categories, none of them new in Unicode.
    const SAMPLE: &str = "\0\t aAzZ09_$-+(«€^\u{7f}\u{ad}ßµıİkK\u{212a}sſẞσςΣθϑϴǄǅǆᾀᾈ\u{345}ιΙ\u{1fbe}\
        ŉ½Ⅳжאب٣कहिกあアー漢한\u{200d}\u{2028}\u{fe0f}\u{e000}\u{ffff}𐐀𐐨😀🇦\u{50000}\u{10ffff}";

    #[test]
    fn names_and_members_are_those_of_regress() {
        let mut unknown = Vec::new();
        for name in PROPERTIES.keys() {
            let Ok(regex) = Regex::with_flags(&format!(r"\p{{{name}}}"), "u") else {
                unknown.push(name);
                continue;
            };
            let set = property(name);
            for c in SAMPLE.chars() {
                let expected = regex.find(c.encode_utf8(&mut [0; 4])).is_some();
                assert_eq!(set.contains(c.into()), expected, "{name} {c:?}");
            }
        }
        // Only the scripts of a later Unicode than its own.
        assert!(
            unknown.len() <= 20 && unknown.iter().all(|it| it.starts_with("sc")),
            "{unknown:?}"
        );
    }

    #[test]
    fn only_the_spellings_of_ecma_262_name_a_property() {
        for name in ["Lu", "General_Category=digit", "Script=Greek", "Script_Extensions=Grek"] {
            assert!(is_property(name), "{name}");
        }
        for name in ["", "lu", "Greek", "gc=", "gc=Alpha", "sc=Lu", "Alpha=Yes", "gc=gc=Lu", "=L"] {
            assert!(!is_property(name), "{name}");
        }
    }

    #[test]
    fn characters_fold_as_in_regress() {
        for left in SAMPLE.chars() {
            let regex = Regex::with_flags(&format!(r"\u{{{:x}}}", u32::from(left)), "iu").unwrap();
            let class = with_other_cases(CharSet::new(vec![(left.into(), left.into())]));
            for right in SAMPLE.chars() {
                let expected = regex.find(right.encode_utf8(&mut [0; 4])).is_some();
                assert_eq!(class.contains(right.into()), expected, "{left} {right}");
                assert_eq!(fold_alike(left, right), expected, "{left} {right}");
            }
        }
    }

    #[test]
    fn a_group_has_an_identifier_for_a_name() {
        assert!(["a", "$", "_1", "größe", "a\u{200d}$"].into_iter().all(is_identifier));
        assert!(!["", "1a", "a-b", "\u{301}a", "a😀"].into_iter().any(is_identifier));
    }
}
