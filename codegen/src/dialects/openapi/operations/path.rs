//! The path of an operation, which is a template with `{name}` for a parameter.

use crate::graph::http::encode_path;

/// A path that is split at its `?`, which some authors write.
pub(super) struct Template<'p> {
    /// Starts with `/`, and has no query.
    pub(super) written: String,
    /// Starts with a literal.
    pub(super) path: Vec<Segment<'p>>,
    /// Each `name=value` of the query.
    pub(super) query: Vec<Vec<Segment<'p>>>,
}

pub(super) enum Segment<'p> {
    /// Percent-encoded.
    Literal(String),
    Variable(&'p str),
}

/// Reads a path, or says what is wrong with it. What follows a `#` only tells two operations apart.
pub(super) fn parse(text: &str) -> Result<Template<'_>, String> {
    let text = text.trim().split('#').next().unwrap_or_default();
    // `{?limit,page}` repeats what the parameters say.
    let text = text.split("{?").next().unwrap_or_default();
    let (path, query) = text.split_once('?').unwrap_or((text, ""));
    let slash = if path.starts_with('/') { "" } else { "/" };
    let pairs = query.split('&').filter(|it| !it.is_empty());
    Ok(Template {
        written: format!("{slash}{path}"),
        path: segments(slash, path)?,
        query: pairs.map(|pair| segments("&", pair)).collect::<Result<_, _>>()?,
    })
}

/// `start` goes before the first literal.
fn segments<'p>(start: &str, text: &'p str) -> Result<Vec<Segment<'p>>, String> {
    let literal = |text: &str| match text.contains('}') {
        true => Err("a `}` in the path has no `{`".to_owned()),
        false => Ok(encode_path(text)),
    };
    let mut pieces = text.split('{');
    let first = literal(pieces.next().unwrap_or_default())?;
    let mut segments = vec![Segment::Literal(format!("{start}{first}"))];
    for piece in pieces {
        let (name, rest) = piece.split_once('}').ok_or("a `{` in the path has no `}`")?;
        if name.is_empty() {
            return Err("a `{}` in the path has no name".to_owned());
        }
        segments.push(Segment::Variable(name));
        if !rest.is_empty() {
            segments.push(Segment::Literal(literal(rest)?));
        }
    }
    Ok(segments)
}
