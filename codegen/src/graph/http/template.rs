//! Takes apart the URI template (RFC 6570) of a link.

use percent_encoding::percent_decode_str;

use super::{encode_path, is_site, split_site};
use crate::diagnostic::quoted;

/// A variable's name is as written, without the brackets that hyper-schema allows around it.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Template<'a> {
    /// Starts with a literal that starts with `/`, or with the scheme and host.
    pub(crate) path: Vec<Part<'a>>,
    pub(crate) fixed_query: Vec<(String, String)>,
    pub(crate) query: Vec<QueryVariable<'a>>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Part<'a> {
    /// Percent-encoded.
    Literal(String),
    Variable(&'a str),
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct QueryVariable<'a> {
    /// The parameter's name in `?key={variable}`, which makes it required. `{?variable}` has none.
    pub(crate) key: Option<String>,
    pub(crate) variable: &'a str,
}

impl<'a> Template<'a> {
    /// Reads a template, or says what is wrong with it.
    pub(crate) fn parse(text: &'a str) -> Result<Self, String> {
        let (site, mut rest) = split_site(text.trim()).unwrap_or(("", text.trim()));
        if !site.is_empty() && !is_site(site) {
            return Err(format!("{} is not a plain scheme and host", quoted(site)));
        }
        let mut template = Self { path: vec![Part::Literal(site.to_owned())], ..Self::default() };
        if !rest.starts_with('/') && !rest.starts_with("{/") {
            template.literal("/");
        }
        // The text of the query since its last variable, once the query has begun.
        let mut query: Option<String> = None;
        while !rest.is_empty() {
            let (text, after) = rest.split_at(rest.find(['{', '#']).unwrap_or(rest.len()));
            if text.contains('}') {
                return Err("a `}` has no `{`".to_owned());
            }
            match (&mut query, text.split_once('?')) {
                (Some(query), _) => query.push_str(text),
                (None, Some((path, start))) => {
                    template.literal(path);
                    query = Some(start.to_owned());
                }
                (None, None) => template.literal(text),
            }
            // A fragment is not sent.
            let Some(after) = after.strip_prefix('{') else { break };
            let (expression, after) = after.split_once('}').ok_or("a `{` has no `}`")?;
            if after.starts_with(|c| !"&{#".contains(c)) && is_in_query(expression, &query) {
                return Err("a variable in the query must be the whole of a value".to_owned());
            }
            template.expression(expression, &mut query)?;
            rest = after;
        }
        template.fixed(&query.unwrap_or_default());
        Ok(template)
    }

    fn expression(&mut self, text: &'a str, query: &mut Option<String>) -> Result<(), String> {
        let (operator, list) = text.split_at(text.starts_with(|c| "+#./;?&".contains(c)).into());
        let variables = variables(list)?;
        match (operator, &mut *query) {
            ("?" | "&", _) => {
                self.fixed(&query.replace(String::new()).unwrap_or_default());
                let variables = variables.into_iter();
                self.query.extend(variables.map(|variable| QueryVariable { key: None, variable }));
            }
            ("" | "+", Some(before)) => {
                let (fixed, last) = before.rsplit_once('&').unwrap_or(("", before));
                let (Some((key, "")), [variable]) = (last.split_once('='), &variables[..]) else {
                    return Err("a variable in the query must be the whole of a value".to_owned());
                };
                self.query.push(QueryVariable { key: Some(query_text(key)), variable });
                self.fixed(fixed);
                before.clear();
            }
            ("" | "+" | "/" | ".", None) => {
                let (first, later) = match operator {
                    "/" | "." => (operator, operator),
                    _ => ("", ","),
                };
                for (position, variable) in variables.into_iter().enumerate() {
                    self.literal(if position == 0 { first } else { later });
                    self.path.push(Part::Variable(variable));
                }
            }
            _ => return Err(format!("the operator `{operator}` cannot be used here")),
        }
        Ok(())
    }

    fn literal(&mut self, text: &str) {
        match self.path.last_mut() {
            Some(Part::Literal(last)) => last.push_str(&encode_path(text)),
            _ if text.is_empty() => {}
            _ => self.path.push(Part::Literal(encode_path(text))),
        }
    }

    fn fixed(&mut self, pairs: &str) {
        for pair in pairs.split('&').filter(|pair| !pair.is_empty()) {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            self.fixed_query.push((query_text(key), query_text(value)));
        }
    }
}

fn is_in_query(expression: &str, query: &Option<String>) -> bool {
    query.is_some() || expression.starts_with(['?', '&'])
}

fn query_text(encoded: &str) -> String {
    let spaced = encoded.replace('+', " ");
    percent_decode_str(&spaced).decode_utf8().map_or_else(|_| spaced.clone(), String::from)
}

/// The names in an expression, after its operator.
fn variables(list: &str) -> Result<Vec<&str>, String> {
    let bracketed = list.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    let names: Vec<&str> = match bracketed.filter(|it| !it.contains("),")) {
        Some(name) => vec![name],
        None => list.split(',').map(|it| it.trim().trim_end_matches('*')).collect(),
    };
    if bracketed.is_none() && list.contains(':') {
        return Err("a value cannot be cut short with `:`".to_owned());
    }
    if names.iter().any(|name| name.is_empty() || name.contains('{')) {
        return Err("a variable has no name".to_owned());
    }
    Ok(names.into_iter().map(|name| name.trim_matches(['(', ')'])).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The parts, with variables in angle brackets.
    fn read(text: &str) -> Result<String, String> {
        let Template { path, fixed_query, query } = Template::parse(text)?;
        let path = path.into_iter().map(|part| match part {
            Part::Literal(text) => text,
            Part::Variable(name) => format!("<{name}>"),
        });
        let fixed = fixed_query.into_iter().map(|(key, value)| format!(" {key}={value}"));
        let query = query
            .into_iter()
            .map(|it| format!(" {}=<{}>", it.key.unwrap_or_default(), it.variable));
        Ok(path.chain(fixed).chain(query).collect())
    }

    #[test]
    fn templates_are_taken_apart() {
        for (text, expected) in [
            ("", "/"),
            ("pets/{id}.json", "/pets/<id>.json"),
            ("{id}", "/<id>"),
            ("/pets/{(%23%2Fa,b)}/{(#/c)}#top", "/pets/<%23%2Fa,b>/<#/c>"),
            ("{/a,b*}{.c}/{+d}/{(e),(f)}", "/<a>/<b>.<c>/<d>/<e>,<f>"),
            ("/a b/é/100%/%7E\r\n\"", "/a%20b/%C3%A9/100%25/%7E%0D%0A%22"),
            ("/pets{?limit,page}{&sort}", "/pets =<limit> =<page> =<sort>"),
            ("/pets?a=x+y%26&q={term}&raw", "/pets a=x y& raw= q=<term>"),
            ("https://example.com:8443{/id}", "https://example.com:8443/<id>"),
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
            ("/{id:3}", "cut short"),
            ("/{;id}", "operator `;`"),
            ("/?q=a{id}", "whole of a value"),
            ("/?q={id}a", "whole of a value"),
            ("https://{tenant}.example.com/", "scheme and host"),
            ("https://example.com{id}", "scheme and host"),
            ("ftp://example.com/", "scheme and host"),
        ] {
            assert!(read(text).unwrap_err().contains(expected), "{text}");
        }
    }
}
