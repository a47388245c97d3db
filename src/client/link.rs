//! Finding the next page in a `Link` header (RFC 8288).

/// A header that may name a next page, but cannot be read.
#[derive(Debug, PartialEq)]
pub(super) struct Malformed;

/// The target of the first link whose relation is `next`.
///
/// Servers also put `'` around values, and `;` or only a space between links.
pub(super) fn next(header: &str) -> Result<Option<&str>, Malformed> {
    let mut rest = header;
    let mut may_be_missed = false;
    loop {
        let links = rest.trim_start_matches([' ', '\t', ',', ';']);
        let Some(link) = parse(links) else {
            // To take this for the last page could cut a list short in silence.
            return if may_be_missed || mentions_next(links) { Err(Malformed) } else { Ok(None) };
        };
        if link.is_next() {
            return Ok(Some(link.target));
        }
        may_be_missed |= link.may_mean_next();
        rest = link.rest;
    }
}

fn mentions_next(text: &str) -> bool {
    text.to_ascii_lowercase().contains("next")
}

struct Link<'a> {
    target: &'a str,
    parameters: Vec<(&'a str, String)>,
    /// What follows the link in the header.
    rest: &'a str,
}

impl Link<'_> {
    /// Only the first parameter of a name counts.
    fn parameter(&self, name: &str) -> &str {
        let found = self.parameters.iter().find(|(other, _)| other.eq_ignore_ascii_case(name));
        found.map_or("", |(_, value)| value)
    }

    fn relations(&self) -> impl Iterator<Item = &str> {
        self.parameter("rel").split([' ', '\t', ','])
    }

    /// A link with an `anchor` is about something other than this response.
    fn is_next(&self) -> bool {
        self.relations().any(|relation| relation.eq_ignore_ascii_case("next"))
            && self.parameter("anchor").is_empty()
    }

    /// Whether it has `next` among what cannot be understood, as in `rel: next` or `rel=“next”`.
    fn may_mean_next(&self) -> bool {
        let has_only = |text: &str, marks: &str| {
            text.chars().all(|own| own.is_ascii_alphanumeric() || marks.contains(own))
        };
        let has_odd_name = self.parameters.iter().any(|(name, _)| !has_only(name, "-_.*"));
        let is_astray = |(name, value): &(&str, String)| {
            name.eq_ignore_ascii_case("next")
                || has_odd_name && (mentions_next(name) || mentions_next(value))
        };
        self.parameters.iter().any(is_astray)
            || self.relations().any(|name| mentions_next(name) && !has_only(name, "-_.:/#"))
    }
}

/// The first link of `text`.
fn parse(text: &str) -> Option<Link<'_>> {
    let (target, mut rest) = text.strip_prefix('<')?.split_once('>')?;
    let mut parameters = Vec::new();
    while let Some(parameter) = rest.trim_start().strip_prefix(';') {
        let (name, after) = split_before(parameter, &['=', ';', ',', '<']);
        let (value, after) = match after.strip_prefix('=') {
            Some(text) => value(text.trim_start())?,
            None => (String::new(), after),
        };
        parameters.push((name.trim(), value));
        rest = after;
    }
    rest = rest.trim_start();
    (rest.is_empty() || rest.starts_with([',', '<'])).then_some(Link { target, parameters, rest })
}

/// The token or quoted string at the start of `text`, and what follows it.
fn value(text: &str) -> Option<(String, &str)> {
    let Some(quoted) = text.strip_prefix('"') else {
        let (token, _) = split_before(text, &[';', ',']);
        let (token, rest) = text.split_at(token.find(" <").unwrap_or(token.len()));
        return Some((token.trim_end().trim_matches('\'').to_owned(), rest));
    };
    let (mut value, mut chars) = (String::new(), quoted.chars());
    loop {
        match chars.next()? {
            '"' => return Some((value, chars.as_str())),
            '\\' => value.push(chars.next()?),
            other => value.push(other),
        }
    }
}

fn split_before<'a>(text: &'a str, ends: &[char]) -> (&'a str, &'a str) {
    text.split_at(text.find(ends).unwrap_or(text.len()))
}

#[cfg(test)]
mod tests {
    use super::{Malformed, next};

    #[test]
    fn the_next_link_is_found_in_each_spelling() {
        for header in [
            r#"</a?b,c;d>; rel="next""#,
            r#"</p>; rel="prev", </a?b,c;d>; rel=next, </z>; rel=next"#,
            r#", </a?b,c;d> ; REL = "last NEXT" ;"#,
            r#"</p>; title="a, </x>; rel=\"next\"", </a?b,c;d>;flag;rel=next ;title=é"#,
            r##"</p>; rel=next; anchor="#part", </a?b,c;d>; rel=next"##,
            "</p>; rel='prev', </a?b,c;d>; rel='last next'; anchor=''",
            r#"</p>; rel="prev"; </a?b,c;d>; rel="next"; </z>; rel="last""#,
            "</p>;rel=prev;</a?b,c;d>;rel=next",
            "</p>; rel=prev </a?b,c;d>; title=1<2; rel=next",
            r#"</p>; rel: next, </a?b,c;d>; rel="last,next""#,
        ] {
            assert_eq!(next(header), Ok(Some("/a?b,c;d")), "{header}");
        }
    }

    #[test]
    fn other_links_are_no_next_page() {
        for header in [
            "",
            "?",
            "</next>; rel=prev",
            "</a>; rel=prev; rel=next",
            "</a>; rel=nextish",
            "</a>; rel='prev'; </next>; rel=first; title=next",
            r#"</a>; rel="next-archive https://a.example/rel#next""#,
        ] {
            assert_eq!(next(header), Ok(None), "{header}");
        }
    }

    #[test]
    fn a_broken_next_link_is_not_taken_for_the_end() {
        for header in [
            "/a; rel=next",
            "</a; rel=next",
            r#"</a>; rel="next"#,
            "</a> rel=next",
            "</a>; rel: next, </b>; rel=last",
            "</a>; next",
            "</a>; rel=“next”",
            r#"</a>; rel=\"next\""#,
            "</a>; rel=prev; /b; rel=next",
        ] {
            assert_eq!(next(header), Err(Malformed), "{header}");
        }
    }
}
