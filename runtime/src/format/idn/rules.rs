//! Which characters a label may hold, and where (RFC 5892 and RFC 5893).

use std::sync::LazyLock;

use crate::Pattern;
use crate::pattern::{CharSet, idna_property};

/// Matches a label of characters that are `PVALID` or allowed in some context.
static PERMITTED: Pattern<'static> = Pattern::lazy(concat!(
    // The exceptions, and those with a rule about their context.
    r"^(?:[\-\xdf\u03c2\u06fd\u06fe\u0f0b\u3007]|[\xb7\u0375\u05f3\u05f4\u30fb\u200c\u200d]|",
    // Not the refused exceptions, nor what is unstable, nor the blocks of symbols and of old jamo.
    r"(?![\u0640\u07fa\u302e\u302f\u3031-\u3035\u303b",
    r"\p{Changes_When_NFKC_Casefolded}\p{Default_Ignorable_Code_Point}",
    r"\u20d0-\u20ff\u{1d100}-\u{1d24f}\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff])",
    // Letters and digits.
    r"[\p{Ll}\p{Lu}\p{Lo}\p{Nd}\p{Lm}\p{Mn}\p{Mc}])+$",
));

/// Matches a breach of a `CONTEXTO` rule, or hyphens in the third and fourth places.
static MISPLACED: Pattern<'static> = Pattern::lazy(concat!(
    r"^..--",
    r"|(?<!l)\xb7|\xb7(?!l)",
    r"|\u0375(?!\p{sc=Greek})",
    r"|(?<!\p{sc=Hebrew})[\u05f3\u05f4]",
    r"|^(?!.*[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]).*\u30fb",
    r"|^(?=.*[\u0660-\u0669]).*[\u06f0-\u06f9]",
));

/// Matches a label that starts with a combining mark, or starts or ends with a hyphen.
static BAD_ENDS: Pattern<'static> = Pattern::lazy(r"^[\p{M}\-]|-$");

const NON_JOINER: char = '\u{200c}';
const JOINER: char = '\u{200d}';

/// The classes that the rules for joiners name.
struct Joining {
    virama: CharSet,
    transparent: CharSet,
    joins_next: CharSet,
    joins_previous: CharSet,
}

static JOINING: LazyLock<Joining> = LazyLock::new(|| Joining {
    virama: idna_property(&["ccc=9"]),
    transparent: idna_property(&["jt=T"]),
    joins_next: idna_property(&["jt=L", "jt=D"]),
    joins_previous: idna_property(&["jt=R", "jt=D"]),
});

/// The classes that the bidi rule tells apart. Any other that a label may hold is neutral.
#[derive(Clone, Copy, PartialEq)]
enum Direction {
    LeftToRight,
    RightToLeft,
    EuropeanDigit,
    ArabicDigit,
    Mark,
    Neutral,
}

static DIRECTIONS: LazyLock<[(Direction, CharSet); 5]> = LazyLock::new(|| {
    [
        (Direction::LeftToRight, idna_property(&["bc=L"])),
        (Direction::RightToLeft, idna_property(&["bc=R", "bc=AL"])),
        (Direction::EuropeanDigit, idna_property(&["bc=EN"])),
        (Direction::ArabicDigit, idna_property(&["bc=AN"])),
        (Direction::Mark, idna_property(&["bc=NSM"])),
    ]
});

/// Whether a label that is not ASCII has only permitted characters, each in a permitted place.
pub(super) fn is_u_label(label: &str) -> bool {
    PERMITTED.is_match(label)
        && !MISPLACED.is_match(label)
        && !BAD_ENDS.is_match(label)
        && label.match_indices([NON_JOINER, JOINER]).all(|(at, joiner)| {
            may_join(&label[..at], joiner.starts_with(NON_JOINER), &label[at + joiner.len()..])
        })
}

/// The `CONTEXTJ` rules.
fn may_join(before: &str, is_non_joiner: bool, after: &str) -> bool {
    let is_in = |set: &CharSet, c: Option<char>| c.is_some_and(|c| set.contains(c.into()));
    let is_solid = |c: &char| !is_in(&JOINING.transparent, Some(*c));
    is_in(&JOINING.virama, before.chars().next_back())
        || is_non_joiner
            && is_in(&JOINING.joins_next, before.chars().rfind(is_solid))
            && is_in(&JOINING.joins_previous, after.chars().find(is_solid))
}

fn direction(c: char) -> Direction {
    let found = DIRECTIONS.iter().find(|(_, set)| set.contains(c.into()));
    found.map_or(Direction::Neutral, |(direction, _)| *direction)
}

/// The bidi rule, which holds for all labels of a name once any has right-to-left characters.
pub(super) fn follow_bidi_rule(labels: &[String]) -> bool {
    use Direction::{ArabicDigit, EuropeanDigit, LeftToRight, Mark, Neutral, RightToLeft};
    let is_rightward = |c| matches!(direction(c), RightToLeft | ArabicDigit);
    let follows_rule = |label: &String| {
        let all: Vec<_> = label.chars().map(direction).collect();
        let (has, last) = (|it| all.contains(&it), all.iter().rfind(|it| **it != Mark));
        match all.first() {
            Some(LeftToRight) => !label.contains(is_rightward) && last != Some(&Neutral),
            Some(RightToLeft) => {
                let mixes_digits = has(EuropeanDigit) && has(ArabicDigit);
                !has(LeftToRight) && !mixes_digits && last != Some(&Neutral)
            }
            Some(EuropeanDigit | ArabicDigit | Mark | Neutral) | None => false,
        }
    };
    !labels.iter().any(|label| label.contains(is_rightward)) || labels.iter().all(follows_rule)
}
