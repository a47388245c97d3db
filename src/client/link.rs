//! Finding the next page in a `Link` header (RFC 8288).

/// A header that may name a next page, but cannot be read.
#[derive(Debug, PartialEq)]
pub(super) struct Malformed;

/// The target of the first link whose relation is `next`.
pub(super) fn next(header: &str) -> Result<Option<&str>, Malformed> {
    let mut rest = header;
    loop {
        let links = rest.trim_start_matches([' ', '\t', ',']);
        let Some(link) = parse(links) else {
            // To take this for the last page could cut a list short in silence.
            let may_be_next = links.to_ascii_lowercase().contains("next");
            return if may_be_next { Err(Malformed) } else { Ok(None) };
        };
        if link.is_next() {
            return Ok(Some(link.target));
        }
        rest = link.rest;
    }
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

    /// A link with an `anchor` is about something other than this response.
    fn is_next(&self) -> bool {
        let mut relations = self.parameter("rel").split_ascii_whitespace();
        relations.any(|it| it.eq_ignore_ascii_case("next")) && self.parameter("anchor").is_empty()
    }
}

/// The first link of `text`.
fn parse(text: &str) -> Option<Link<'_>> {
    let (target, mut rest) = text.strip_prefix('<')?.split_once('>')?;
    let mut parameters = Vec::new();
    while let Some(parameter) = rest.trim_start().strip_prefix(';') {
        let (name, after) = split_before(parameter, &['=', ';', ',']);
        let (value, after) = match after.strip_prefix('=') {
            Some(text) => value(text.trim_start())?,
            None => (String::new(), after),
        };
        parameters.push((name.trim(), value));
        rest = after;
    }
    rest = rest.trim_start();
    (rest.is_empty() || rest.starts_with(',')).then_some(Link { target, parameters, rest })
}

/// The token or quoted string at the start of `text`, and what follows it.
fn value(text: &str) -> Option<(String, &str)> {
    let Some(quoted) = text.strip_prefix('"') else {
        let (token, rest) = split_before(text, &[';', ',']);
        return Some((token.trim_end().to_owned(), rest));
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
        ] {
            assert_eq!(next(header), Ok(Some("/a?b,c;d")), "{header}");
        }
    }

    #[test]
    fn other_links_are_no_next_page() {
        for header in
            ["", "</next>; rel=prev", "</a>; rel=prev; rel=next", "</a>; rel=nextish", "?"]
        {
            assert_eq!(next(header), Ok(None), "{header}");
        }
    }

    #[test]
    fn a_broken_next_link_is_not_taken_for_the_end() {
        for header in ["/a; rel=next", "</a; rel=next", r#"</a>; rel="next"#, "</a> rel=next"] {
            assert_eq!(next(header), Err(Malformed), "{header}");
        }
    }
}
