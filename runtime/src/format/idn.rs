//! Internationalized host names, after IDNA2008 (RFC 5890 to 5893).
//!
//! The `idna` crate handles punycode, normalization, joiners and the bidi rule. It follows UTS 46,
//! which allows more characters than RFC 5892 does, so that RFC's rules are checked here.

use idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46};

use super::host;
use crate::Pattern;

/// The full stops that separate labels (RFC 3490, section 3.1).
const DOTS: [char; 4] = ['.', '\u{3002}', '\u{ff0e}', '\u{ff61}'];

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

pub(super) fn is_punycode_hostname(text: &str) -> bool {
    host::is_hostname(text) && (!text.split('.').any(is_encoded) || follows_idna(text, true))
}

pub(super) fn is_idn_hostname(text: &str) -> bool {
    if text.is_ascii() { is_punycode_hostname(text) } else { follows_idna(text, true) }
}

/// The domain of a mailbox need not be normalized (RFC 6532, section 3.1).
pub(super) fn is_mail_domain(text: &str) -> bool {
    if text.is_ascii() { host::is_hostname(text) } else { follows_idna(text, false) }
}

fn is_encoded(label: &str) -> bool {
    label.get(..4).is_some_and(|prefix| prefix.eq_ignore_ascii_case("xn--"))
}

fn follows_idna(text: &str, must_be_normal: bool) -> bool {
    // A character takes at most four bytes here, and at least one when encoded.
    if text.len() > 4 * host::MAX_NAME {
        return false;
    }
    let (deny, hyphens) = (AsciiDenyList::STD3, Hyphens::CheckFirstLast);
    if Uts46::new().to_ascii(text.as_bytes(), deny, hyphens, DnsLength::Verify).is_err() {
        return false;
    }
    let (decoded, _) = Uts46::new().to_unicode(text.as_bytes(), deny, hyphens);
    text.split(DOTS).zip(decoded.split('.')).all(|(given, decoded)| {
        // UTS 46 repairs a label that is not in its normal form, where IDNA2008 refuses it.
        (!must_be_normal || is_encoded(given) || given.eq_ignore_ascii_case(decoded))
            && (decoded.is_ascii() || is_u_label(decoded))
    })
}

fn is_u_label(label: &str) -> bool {
    PERMITTED.is_match(label) && !MISPLACED.is_match(label)
}
