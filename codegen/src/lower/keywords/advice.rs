//! Advice on formats and patterns that are valid, but probably not what their author meant.

use schemacast_runtime::Format;

use super::Reader;
use super::formats::is_standard;
use crate::diagnostic::quoted;
use crate::load::Json;

impl Reader<'_, '_> {
    /// Warns if the unknown format `name`, written at `value`, is a misspelling of a known one.
    pub(crate) fn warn_of_format_typo(&mut self, name: &str, value: Json) {
        // Formats are an open set, so only another spelling of the same letters counts.
        let letters = |it: &str| it.replace(['-', '_', ' '], "").to_ascii_lowercase();
        let mut known = Format::ALL.into_iter().filter(|it| is_standard(*it)).map(Format::name);
        if self.lowering.resolver.options.lints
            && let Some(meant) = known.find(|it| letters(it) == letters(name))
        {
            let message = format!("unknown format {} is not checked", quoted(name));
            self.warn(value, message, format!("did you mean `{meant}`?"));
        }
    }

    /// Warns of a pattern such as `^a|b$`. `source` is the text of `value` or of its key.
    pub(crate) fn warn_of_loose_anchors(&mut self, source: &str, value: Json) {
        let grouped = self.lowering.resolver.options.lints.then(|| regrouped(source)).flatten();
        if let Some(grouped) = grouped {
            let message =
                format!("the anchors of {} do not hold for all its alternatives", quoted(source));
            self.warn(value, message, format!("did you mean {}?", quoted(&grouped)));
        }
    }
}

/// A pattern such as `^a|b|c$` with its alternatives grouped. `None` if it is not of that kind.
fn regrouped(source: &str) -> Option<String> {
    let (mut depth, mut in_class, mut is_escaped) = (0_usize, false, false);
    // Whether each alternative so far starts with `^`, and whether it ends with `$`.
    let mut anchors = vec![(source.starts_with('^'), false)];
    for (at, byte) in source.bytes().enumerate() {
        let is_plain = !std::mem::take(&mut is_escaped);
        match byte {
            _ if !is_plain => {}
            b'\\' => is_escaped = true,
            b'[' | b']' => in_class = byte == b'[',
            _ if in_class => {}
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            b'|' if depth == 0 => {
                let next = source[at + 1..].trim_start_matches(['(', '?', ':']);
                anchors.push((next.starts_with('^'), false));
                continue;
            }
            _ => {}
        }
        if byte != b')' || !is_plain {
            anchors.last_mut()?.1 = is_plain && byte == b'$' && !in_class;
        }
    }
    let [(true, false), middle @ .., (false, true)] = &anchors[..] else { return None };
    let inner = source.strip_prefix('^')?.strip_suffix('$')?;
    middle.iter().all(|it| *it == (false, false)).then(|| format!("^(?:{inner})$"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_alternatives_that_escape_their_anchors_are_regrouped() {
        assert_eq!(regrouped("^on|off$").as_deref(), Some("^(?:on|off)$"));
        assert_eq!(regrouped(r"^(a|b)|[|$]|c\$d$").as_deref(), Some(r"^(?:(a|b)|[|$]|c\$d)$"));
        for fine in [
            "^(on|off)$",
            "^on$|^off$",
            "on|off",
            "^[a|b]$",
            r"^a\|b$",
            r"^a|b\$",
            "^a|^b$",
            "^$|a$",
        ] {
            assert_eq!(regrouped(fine), None, "{fine}");
        }
    }
}
