//! Parses the URI template (RFC 6570) of a link.

use percent_encoding::percent_decode_str;

use super::{Expansion, Modifier, Style, encode_path, is_site, split_site};
use crate::diagnostic::quoted;

/// A template, split where its query and its fragment start.
#[derive(Debug, Default)]
pub(crate) struct Template {
    /// Starts with a literal: the scheme and host, if there are any, and the start of the path.
    pub(crate) path: Vec<Part>,
    pub(crate) query: Vec<Part>,
    pub(crate) fragment: Vec<Part>,
}

#[derive(Debug)]
pub(crate) enum Part {
    /// Percent-encoded.
    Literal(String),
    Variable(Variable),
}

#[derive(Debug)]
pub(crate) struct Variable {
    /// As it is written, without the brackets that hyper-schema allows around it.
    pub(crate) name: String,
    pub(crate) is_bracketed: bool,
    /// The `key` of `?key={variable}`, decoded.
    pub(crate) key: Option<String>,
    pub(crate) expansion: Expansion,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Path,
    Query,
    Fragment,
}

impl Template {
    /// Reads a template, or says what is wrong with it.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let (site, mut rest) = split_site(text.trim()).unwrap_or(("", text.trim()));
        if !site.is_empty() && !is_site(site) {
            return Err(format!("{} is not a plain scheme and host", quoted(site)));
        }
        let slash = if rest.starts_with('/') || rest.starts_with("{/") { "" } else { "/" };
        let path = vec![Part::Literal(format!("{site}{slash}"))];
        let (mut template, mut section) = (Self { path, ..Self::default() }, Section::Path);
        while !rest.is_empty() {
            let (text, after) = rest.split_at(rest.find(['{', '#']).unwrap_or(rest.len()));
            template.literal(text, &mut section)?;
            // A fragment is not sent, so one that starts with a literal `#` needs no variables.
            let Some(after) = after.strip_prefix('{') else { break };
            let expression;
            (expression, rest) = after.split_once('}').ok_or("a `{` has no `}`")?;
            let may_follow = |it| rest.starts_with(it);
            if expression.starts_with(['?', '&'])
                && !(rest.is_empty() || ["&", "#", "{?", "{&", "{#"].into_iter().any(may_follow))
            {
                return Err("only more parameters can follow `{?…}` or `{&…}`".to_owned());
            }
            template.expression(expression, &mut section)?;
        }
        Ok(template)
    }

    fn parts(&mut self, section: Section) -> &mut Vec<Part> {
        match section {
            Section::Path => &mut self.path,
            Section::Query => &mut self.query,
            Section::Fragment => &mut self.fragment,
        }
    }

    fn literal(&mut self, text: &str, section: &mut Section) -> Result<(), String> {
        if text.contains('}') {
            return Err("a `}` has no `{`".to_owned());
        }
        if let (Section::Path, Some((path, query))) = (*section, text.split_once('?')) {
            self.literal(path, section)?;
            *section = Section::Query;
            return self.literal(query, section);
        }
        let parts = self.parts(*section);
        match parts.last_mut() {
            Some(Part::Literal(last)) => last.push_str(&encode_path(text)),
            _ if text.is_empty() => {}
            _ => parts.push(Part::Literal(encode_path(text))),
        }
        Ok(())
    }

    fn expression(&mut self, text: &str, section: &mut Section) -> Result<(), String> {
        let (operator, list) = text.split_at(text.starts_with(|c| "+#./;?&".contains(c)).into());
        match (operator, *section) {
            ("#" | "?" | "&", Section::Fragment) => {
                return Err(format!("the operator `{operator}` cannot be used in a fragment"));
            }
            ("#", _) if list.starts_with('/') => {
                return Err("a pointer needs brackets, as in `{(#/definitions/id)}`".to_owned());
            }
            ("#", _) => *section = Section::Fragment,
            ("?" | "&", _) => *section = Section::Query,
            _ => {}
        }
        let style = match operator {
            "." => Style::Label,
            "/" => Style::Segments,
            ";" => Style::Matrix,
            "?" | "&" => Style::Form,
            _ => Style::Simple,
        };
        let specs = split_list(list);
        let is_query_value = *section == Section::Query && style == Style::Simple;
        let key = self.open_key().filter(|_| is_query_value && specs.len() == 1);
        for (position, spec) in specs.into_iter().enumerate() {
            let (name, is_bracketed, modifier) = variable(spec.trim())?;
            let allows_reserved = matches!(operator, "+" | "#");
            let follows_comma = position > 0 && style == Style::Simple;
            let expansion = Expansion {
                style,
                allows_reserved,
                follows_comma,
                modifier,
                ..Expansion::default()
            };
            let variable = Variable { name, is_bracketed, key: key.clone(), expansion };
            self.parts(*section).push(Part::Variable(variable));
        }
        Ok(())
    }

    /// The name of the parameter, if the query so far ends in `name=`.
    fn open_key(&self) -> Option<String> {
        let Some(Part::Literal(text)) = self.query.last() else { return None };
        let (key, value) = text.rsplit('&').next()?.split_once('=')?;
        let decoded = percent_decode_str(&key.replace('+', " ")).decode_utf8_lossy().into_owned();
        (value.is_empty() && !key.is_empty()).then_some(decoded)
    }
}

/// Splits at the commas that are not in brackets. There, `))` stands for `)`.
fn split_list(list: &str) -> Vec<&str> {
    let (mut specs, mut start, mut in_brackets) = (Vec::new(), 0, false);
    let mut chars = list.char_indices().peekable();
    while let Some((at, c)) = chars.next() {
        match c {
            '(' => in_brackets = true,
            ')' if chars.next_if(|(_, next)| *next == ')').is_none() => in_brackets = false,
            ',' if !in_brackets => {
                specs.push(&list[start..at]);
                start = at + 1;
            }
            _ => {}
        }
    }
    specs.push(&list[start..]);
    specs
}

/// A variable's name, whether that is in brackets, and its modifier.
fn variable(spec: &str) -> Result<(String, bool, Option<Modifier>), String> {
    let bracketed = spec.strip_prefix('(').and_then(|rest| rest.rsplit_once(')'));
    let plain = || spec.split_at(spec.find([':', '*']).unwrap_or(spec.len()));
    let (name, modifier) = bracketed.unwrap_or_else(plain);
    // Names are property names, so more is allowed than RFC 6570 does, but no misplaced operator.
    let is_valid = !name.is_empty() && !name.starts_with(|c| "+#;?&!".contains(c));
    if name.contains('{') || bracketed.is_none() && (!is_valid || name.contains(['=', '|'])) {
        return Err(match name {
            "" => "a variable has no name".to_owned(),
            _ => format!("{} is not the name of a variable", quoted(name)),
        });
    }
    let is_length = |it: &&str| it.len() <= 4 && !it.starts_with(['0', '+']);
    let length = modifier.strip_prefix(':').filter(is_length).and_then(|it| it.parse().ok());
    let modifier = match (modifier, length) {
        ("", _) => None,
        ("*", _) => Some(Modifier::Explode),
        (_, Some(length)) => Some(Modifier::Prefix(length)),
        (_, None) => {
            return Err(format!("{} is neither `*` nor `:1` to `:9999`", quoted(modifier)));
        }
    };
    Ok((name.replace("))", ")"), bracketed.is_some(), modifier))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The three sections, with each variable's key and name in angle brackets.
    fn read(text: &str) -> Result<String, String> {
        let Template { path, query, fragment } = Template::parse(text)?;
        let show = |part| match part {
            Part::Literal(text) => text,
            Part::Variable(it) => {
                format!("<{}{}>", it.key.map_or_else(String::new, |it| it + ":"), it.name)
            }
        };
        let sections =
            [path, query, fragment].map(|it| it.into_iter().map(show).collect::<String>());
        Ok(sections.join(" ").trim_end().to_owned())
    }

    #[test]
    fn templates_are_taken_apart() {
        for (text, expected) in [
            ("", "/"),
            ("pets/{id}.json", "/pets/<id>.json"),
            ("{id}", "/<id>"),
            ("/pets/{(%23%2Fa,b)}/{(#/c)}#top{x}", "/pets/<%23%2Fa,b>/<#/c>"),
            ("{/a,b*}/{(e:1)*,(f)),),()}", "<a><b>/<e:1><f),><>"),
            ("/a b/é/100%/%7E\r\n\"", "/a%20b/%C3%A9/100%25/%7E%0D%0A%22"),
            ("/pets{?limit,page}&a{&sort}{#at}/b", "/pets <limit><page>&a<sort> <at>/b"),
            (
                "/pets?a=x+y&q+%26={term}&r=a{b}&s={c,d}",
                "/pets a=x+y&q+%26=<q &:term>&r=a<b>&s=<c><d>",
            ),
            ("https://example.com:8443{/id}", "https://example.com:8443<id>"),
            ("https://example.com", "https://example.com/"),
            ("/go?to=http://example.com", "/go to=http://example.com"),
        ] {
            assert_eq!(read(text).as_deref(), Ok(expected));
        }
    }

    #[test]
    fn what_cannot_be_sent_is_refused() {
        for (text, expected) in [
            ("/{id", "has no `}`"),
            ("/id}", "has no `{`"),
            ("/{}", "no name"),
            ("/{a,}", "no name"),
            ("/{*a}", "no name"),
            ("/{a{b}", "not the name"),
            ("/{=a}", "not the name"),
            ("/{!a}", "not the name"),
            ("{/?a}", "not the name"),
            ("/{?a=1}", "not the name"),
            ("/{a:}", "neither"),
            ("/{a:0}", "neither"),
            ("/{a:10000}", "neither"),
            ("/{a:2*}", "neither"),
            ("/{#/definitions/id}", "needs brackets"),
            ("/{?a}/b", "only more parameters"),
            ("/{#a}{?b}", "in a fragment"),
            ("https://{tenant}.example.com/", "scheme and host"),
            ("https://example.com{id}", "scheme and host"),
            ("ftp://example.com/", "scheme and host"),
        ] {
            assert!(read(text).unwrap_err().contains(expected), "{text}");
        }
    }
}
