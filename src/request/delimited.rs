//! Lists whose items are joined by a delimiter.

use std::fmt::{self, Debug};

use super::datum::Datum;

/// Why a value cannot be written where there is no delimiter or bracket for it.
pub(super) const TOO_DEEP: &str = "a list or object inside another has no form here";

/// Joins items. None may hold its list's delimiter in a form that looks the same.
pub(super) struct Joiner<'e> {
    pub(super) encode: &'e dyn Fn(&str) -> String,
    /// Whether items keep their reserved characters, so that their delimiters are the user's own.
    pub(super) allows_reserved: bool,
}

impl Joiner<'_> {
    /// Encodes texts, and puts `delimiter` between them.
    pub(super) fn texts<'t>(
        &self,
        texts: impl Iterator<Item = &'t str>,
        delimiter: char,
    ) -> Result<String, String> {
        self.join(texts.map(|text| Ok((text, (self.encode)(text)))), delimiter)
    }

    /// A scalar, or lists within lists that have these `delimiters`, the outermost first.
    pub(super) fn nested(&self, value: &Datum, delimiters: &[char]) -> Result<String, String> {
        if let Some(text) = value.scalar() {
            return Ok((self.encode)(text));
        }
        let (Datum::List(items), [delimiter, inner @ ..]) = (value, delimiters) else {
            return Err(TOO_DEEP.to_owned());
        };
        let defined = items.iter().filter(|item| !item.is_null());
        self.join(defined.map(|item| Ok((AsJson(item), self.nested(item, inner)?))), *delimiter)
    }

    /// Each item comes as a message would show it, and encoded.
    fn join(
        &self,
        items: impl Iterator<Item = Result<(impl Debug, String), String>>,
        delimiter: char,
    ) -> Result<String, String> {
        let plain = delimiter.to_string();
        let written = if delimiter == ',' { plain } else { (self.encode)(&plain) };
        let mut texts = Vec::new();
        for item in items {
            let (shown, text) = item?;
            if !self.allows_reserved && text.contains(&written) {
                return Err(format!("{shown:?} cannot be an item, since {delimiter:?} ends one"));
            }
            texts.push(text);
        }
        Ok(texts.join(&written))
    }
}

/// Shows a value as JSON.
struct AsJson<'v>(&'v Datum);

impl Debug for AsJson<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.json())
    }
}
