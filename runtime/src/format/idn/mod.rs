//! Internationalized host names, after IDNA2008 (RFC 5890 to 5893).
//!
//! Only normalization needs large tables, so only that depends on the feature `idn`.

mod punycode;
mod rules;
#[cfg(test)]
mod tests;

use super::host;

/// The full stops that separate labels (RFC 3490, section 3.1).
const DOTS: [char; 4] = ['.', '\u{3002}', '\u{ff0e}', '\u{ff61}'];

/// What starts the ASCII form of a label that is not ASCII.
const PREFIX: &str = "xn--";

/// A character takes at most four bytes in UTF-8, and at least one in the ASCII form.
const MAX_BYTES: usize = 4 * host::MAX_NAME;

/// Whether an international name must be in Unicode's normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NormalForm {
    /// It must, if this build has the feature `idn`.
    Checked,
    /// It is taken to be, so that the verdict does not depend on features.
    Assumed,
}

pub(super) fn is_punycode_hostname(text: &str, form: NormalForm) -> bool {
    host::is_hostname(text) && (!text.split('.').any(is_encoded) || follows_idna(text, form))
}

pub(super) fn is_idn_hostname(text: &str, form: NormalForm) -> bool {
    if text.is_ascii() { is_punycode_hostname(text, form) } else { follows_idna(text, form) }
}

/// The domain of a mailbox need not be normalized (RFC 6532, section 3.1).
pub(super) fn is_mail_domain(text: &str, form: NormalForm) -> bool {
    if text.is_ascii() {
        return host::is_hostname(text);
    }
    text.len() <= MAX_BYTES && normalized(text, form).is_some_and(|text| follows_idna(&text, form))
}

fn is_encoded(label: &str) -> bool {
    label.get(..PREFIX.len()).is_some_and(|prefix| prefix.eq_ignore_ascii_case(PREFIX))
}

fn follows_idna(text: &str, form: NormalForm) -> bool {
    if text.len() > MAX_BYTES {
        return false;
    }
    let forms = text.split(DOTS).map(|label| both_forms(label.to_ascii_lowercase(), form));
    let Some((ascii, unicode)) = forms.collect::<Option<(Vec<_>, Vec<_>)>>() else { return false };
    host::is_hostname(&ascii.join(".")) && rules::follow_bidi_rule(&unicode)
}

/// A label in ASCII and in Unicode, unless the latter is invalid.
fn both_forms(label: String, form: NormalForm) -> Option<(String, String)> {
    let unicode = match label.strip_prefix(PREFIX) {
        Some(encoded) => punycode::decode(encoded).filter(|it| !it.is_ascii())?,
        None if label.is_ascii() => return Some((label.clone(), label)),
        None => label.clone(),
    };
    let ascii = format!("{PREFIX}{}", punycode::encode(&unicode)?);
    let is_valid = (label == unicode || label == ascii)
        && rules::is_u_label(&unicode)
        && normalized(&unicode, form).is_some_and(|it| it == unicode);
    is_valid.then_some((ascii, unicode))
}

/// A name as UTS 46 maps it: in lower case and in Unicode's normal form C.
fn normalized(text: &str, form: NormalForm) -> Option<String> {
    match form {
        #[cfg(feature = "idn")]
        NormalForm::Checked => {
            let (mapped, result) = idna::domain_to_unicode(text);
            result.ok().map(|()| mapped)
        }
        #[cfg(not(feature = "idn"))]
        NormalForm::Checked => Some(in_lower_case(text)),
        NormalForm::Assumed => Some(in_lower_case(text)),
    }
}

fn in_lower_case(text: &str) -> String {
    // A label that is valid as it is stays so: Cherokee is valid only in upper case.
    let lower = |label: &str| {
        if rules::is_u_label(label) { label.to_owned() } else { label.to_lowercase() }
    };
    text.split(DOTS).map(lower).collect::<Vec<_>>().join(".")
}
