//! The parts of a media type (RFC 9110, section 8.3.1).

/// A media type such as `text/plain; charset=utf-8`, or a range of them such as `image/*`.
///
/// Any text is accepted, since descriptions and servers also give names such as `json`.
#[derive(Clone, Copy, Debug)]
pub struct MediaType<'a> {
    name: &'a str,
    parameters: &'a str,
}

impl<'a> MediaType<'a> {
    /// Splits `text` into a name and parameters.
    pub fn new(text: &'a str) -> Self {
        let (name, parameters) = text.split_once(';').unwrap_or((text, ""));
        Self { name: name.trim(), parameters }
    }

    /// The media types in a list with commas, each without the blanks around it.
    pub fn split_list(list: &str) -> Vec<&str> {
        split_outside_quotes(list, ',')
    }

    /// Each parameter as it is written, such as `type="text/xml"`, but for those called `name`.
    pub fn parameters_except(self, name: &str) -> Vec<&'a str> {
        let mut pairs = split_outside_quotes(self.parameters, ';');
        pairs.retain(|pair| {
            pair.split_once('=').is_some_and(|(key, _)| !key.trim().eq_ignore_ascii_case(name))
        });
        pairs
    }

    /// The type and subtype without parameters, such as `text/plain`, in the case they were given in.
    pub fn name(self) -> &'a str {
        self.name
    }

    /// Whether it has this name, in any case. A `*` matches only itself.
    pub fn is(self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// Whether the part before the slash is `top_level`, such as `text`, in any case.
    pub fn has_type(self, top_level: &str) -> bool {
        self.name.split_once('/').is_some_and(|(own, _)| own.eq_ignore_ascii_case(top_level))
    }

    /// The part after the slash, in lower case.
    pub fn subtype(self) -> Option<String> {
        self.name.split_once('/').map(|(_, subtype)| subtype.to_ascii_lowercase())
    }

    /// Whether it is JSON, or is written as JSON, as `application/problem+json` is.
    pub fn is_json(self) -> bool {
        self.name.rsplit_once(['/', '+']).is_some_and(|(_, last)| last.eq_ignore_ascii_case("json"))
    }

    /// Whether its name has a wildcard, so that it stands for many media types.
    pub fn is_range(self) -> bool {
        self.name.contains('*')
    }

    /// Whether it has the name of `other`, or is a range such as `image/*` that `other` is in.
    pub fn includes(self, other: MediaType<'_>) -> bool {
        match self.name.strip_suffix("/*") {
            Some(top_level) => top_level == "*" || other.has_type(top_level),
            None => self.is(other.name),
        }
    }

    /// The value of the first parameter that is called `name` in any case, without its quotes.
    ///
    /// Every `;` ends a value, even between quotes. Neither a `charset` nor a `boundary` can hold one.
    pub fn parameter(self, name: &str) -> Option<&'a str> {
        let mut pairs = self.parameters.split(';').filter_map(|pair| pair.trim().split_once('='));
        let (_, value) = pairs.find(|(key, _)| key.eq_ignore_ascii_case(name))?;
        Some(value.trim_matches('"'))
    }
}

/// The trimmed pieces between separators. A last one whose quote is never closed is left out.
fn split_outside_quotes(text: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let mut is_escaped = false;
    let pieces = text.split(|character| {
        is_quoted ^= character == '"' && !is_escaped;
        is_escaped = is_quoted && character == '\\' && !is_escaped;
        character == separator && !is_quoted
    });
    let mut pieces = Vec::from_iter(pieces.map(str::trim));
    if is_quoted {
        pieces.pop();
    }
    pieces
}

/// Whether this can be the name of an HTTP method or header.
pub fn is_token(text: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "!#$%&'*+-.^_`|~".contains(c);
    !text.is_empty() && text.chars().all(is_allowed)
}

#[cfg(test)]
mod tests {
    use super::MediaType;

    #[test]
    fn a_separator_between_quotes_is_text() {
        let media_type = MediaType::new(r#"a/b;; c="d\"; e=f" ;flag; E=g; h=i; open="j"#);
        assert_eq!(media_type.parameters_except("e"), [r#"c="d\"; e=f""#, "h=i"]);
        assert_eq!(MediaType::split_list(r#"a/b; c="d,e", f/g"#), [r#"a/b; c="d,e""#, "f/g"]);
    }

    #[test]
    fn the_name_keeps_its_case_and_loses_blanks_and_parameters() {
        for text in ["Text/HTML", " Text/HTML\t", "Text/HTML;", "Text/HTML ; a=b/c; d"] {
            let media_type = MediaType::new(text);
            assert_eq!(media_type.name(), "Text/HTML");
            assert!(media_type.is("text/html") && !media_type.is("text/htm"), "{text}");
            assert!(media_type.has_type("text") && !media_type.has_type("html"), "{text}");
            assert_eq!(media_type.subtype().as_deref(), Some("html"));
        }
    }

    #[test]
    fn a_name_without_a_slash_has_no_type_or_subtype() {
        for text in ["", ";", "text", "é", "text; a=b/c"] {
            let media_type = MediaType::new(text);
            assert!(!media_type.has_type("text"), "{text}");
            assert_eq!(media_type.subtype(), None, "{text}");
        }
    }

    #[test]
    fn json_is_a_subtype_or_a_suffix() {
        for text in ["application/json", "TEXT/JSON ; v=1", "a/problem+json", "application/*+Json"]
        {
            assert!(MediaType::new(text).is_json(), "{text}");
        }
        for text in ["json", "a/x-ndjson", "a/json-seq", "a/json+xml", "a/b; c=d+json", "*/*"] {
            assert!(!MediaType::new(text).is_json(), "{text}");
        }
    }

    #[test]
    fn a_range_has_a_wildcard_in_its_name() {
        for text in ["*/*", "image/*; q=1", "application/*+json"] {
            assert!(MediaType::new(text).is_range(), "{text}");
        }
        assert!(!MediaType::new("text/plain; title*=x").is_range());
        assert!(!MediaType::new("image/*").is("image/png"));
    }

    #[test]
    fn a_parameter_is_found_in_any_case_and_loses_its_quotes() {
        let media_type = MediaType::new(r#"a/b;flag; CharSet="UTF-8" ;boundary="x= y"; charset=z"#);
        assert_eq!(media_type.parameter("charset"), Some("UTF-8"));
        assert_eq!(media_type.parameter("boundary"), Some("x= y"));
        assert_eq!(media_type.parameter("flag"), None);
        assert_eq!(media_type.parameter("set"), None);
    }

    #[test]
    fn odd_quotes_do_not_hide_a_later_parameter() {
        for text in [r#"a/b; c="d;e"; charset=x"#, r#"a/b; c="; charset=x"#] {
            assert_eq!(MediaType::new(text).parameter("charset"), Some("x"), "{text}");
        }
    }
}
