//! `style`, `explode`, `allowReserved` and Swagger's `collectionFormat`.

use super::Operations;
use super::object::Object;
use super::parameters::In;
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{Expansion, Modifier, Style};

/// A single value in its place, with nothing that a style adds.
pub(super) fn plain(place: In) -> Expansion {
    let style = match place {
        In::Path | In::Header | In::QueryString | In::Body => Style::Simple,
        In::Query | In::Cookie | In::FormData => Style::Form,
    };
    Expansion { style, ..Expansion::default() }
}

/// How a parameter of OpenAPI 3, or a member of a form, is written.
pub(super) fn of_style(object: &Object, place: In) -> Result<Expansion, Problem> {
    let usual = if plain(place).style == Style::Form { "form" } else { "simple" };
    let name = object.text("style").unwrap_or(usual);
    let explodes = object.flag("explode").unwrap_or(matches!(name, "form" | "cookie"));
    let exploded = explodes.then_some(Modifier::Explode);
    let (style, modifier) = match (name, place) {
        ("simple", In::Path | In::Header) | ("form", In::Header) => (Style::Simple, exploded),
        ("label", In::Path) => (Style::Label, exploded),
        ("matrix", In::Path) => (Style::Matrix, exploded),
        ("form" | "spaceDelimited" | "pipeDelimited", In::Query) if explodes => {
            (Style::Pairs, None)
        }
        ("form" | "simple", In::Query) => (Style::Form, None),
        ("spaceDelimited", In::Query) => (Style::Form, Some(Modifier::Delimiter(' '))),
        ("pipeDelimited", In::Query) => (Style::Form, Some(Modifier::Delimiter('|'))),
        ("deepObject", In::Query) => (Style::Deep, None),
        ("form" | "cookie", In::Cookie) => (Style::Form, exploded),
        // The specification allows neither, but each can mean only one thing.
        ("form", In::Path) => (Style::Simple, None),
        ("simple", In::Cookie) => (Style::Form, None),
        _ => {
            let at = object.get("style").unwrap_or_else(|| object.clone());
            return Err(at.problem(format!("{} is not a style for this place", quoted(name))));
        }
    };
    // In a path, a reserved character could change the route.
    let allows_reserved =
        name == "cookie" || place == In::Query && object.flag("allowReserved") == Some(true);
    Ok(Expansion { style, modifier, allows_reserved, ..Expansion::default() })
}

impl Operations<'_, '_> {
    /// How a parameter of Swagger 2.0 is written.
    pub(super) fn collection_format(
        &mut self,
        object: &Object,
        place: In,
    ) -> Result<Expansion, Problem> {
        let plain = plain(place);
        let has_name = plain.style == Style::Form;
        let is_multi = has_name && object.text("collectionFormat") == Some("multi");
        if !is_list(object) {
            return Ok(if has_name { Expansion { style: Style::Pairs, ..plain } } else { plain });
        }
        let outer = delimiter(object)?;
        let inner_delimiters = self.inner_delimiters(object, (!is_multi).then_some(outer));
        Ok(Expansion {
            style: if is_multi { Style::Pairs } else { plain.style },
            modifier: (outer != ',').then_some(Modifier::Delimiter(outer)),
            inner_delimiters,
            ..plain
        })
    }

    /// The delimiters of the lists within `list`, whose own is `outer`.
    fn inner_delimiters(&mut self, list: &Object, outer: Option<char>) -> Vec<char> {
        let mut delimiters = Vec::new();
        let levels = std::iter::successors(list.get("items"), |level| level.get("items"));
        for level in levels.take_while(is_list) {
            let own = delimiter(&level).unwrap_or_else(|problem| {
                self.warn(problem.help("it is read as `csv`"));
                ','
            });
            if outer == Some(own) || delimiters.contains(&own) {
                let message = "this list has the delimiter of one around it, so it can be sent \
                               with only one item";
                self.warn(level.problem(message).help("give it another `collectionFormat`"));
            }
            delimiters.push(own);
        }
        delimiters
    }
}

fn is_list(object: &Object) -> bool {
    object.text("type") == Some("array")
}

/// What stands between the items of a list. Where there is no name to repeat, `multi` is `csv`.
pub(super) fn delimiter(list: &Object) -> Result<char, Problem> {
    match list.text("collectionFormat").unwrap_or("csv") {
        "csv" | "multi" => Ok(','),
        "ssv" => Ok(' '),
        "tsv" => Ok('\t'),
        "pipes" => Ok('|'),
        other => Err(list.problem(format!("{} is not a `collectionFormat`", quoted(other)))),
    }
}
