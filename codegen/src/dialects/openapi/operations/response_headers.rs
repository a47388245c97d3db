//! The types of the headers that responses declare.

use foldhash::HashSet;

use super::Operations;
use super::names::Home;
use super::object::{Followed, Object};
use super::responses::Declared;
use super::schemas::Outline;
use super::styles::delimiter;
use crate::diagnostic::quoted;
use crate::graph::http::{Addition, HeaderStyle, Role, is_token};
use crate::graph::{Link, Response};

/// Each operation that shares a response repeats its headers, so there are only this many.
const MAX_HEADERS: usize = 64;

impl Operations<'_, '_> {
    /// Adds each header once, as the first success declares it, or else the first failure.
    pub(super) fn add_response_headers(&mut self, link: &mut Link, all: &[Declared]) {
        let mut responses = Vec::from_iter(all);
        responses.sort_by_key(|response| !response.status.is_success());
        // OpenAPI says to ignore this one.
        let mut seen = HashSet::from_iter(["content-type".to_owned()]);
        for Declared { source, .. } in responses {
            for (name, header) in source.target.table("headers") {
                if !self.lowering.charge(name.len()) || !seen.insert(name.to_ascii_lowercase()) {
                    continue;
                }
                if seen.len() > MAX_HEADERS + 1 {
                    let remark =
                        format!("Only the first {MAX_HEADERS} response headers have constants.");
                    return link.notes.remarks.push(remark);
                }
                if !is_token(name) {
                    let message = format!("{} cannot be the name of a header", quoted(name));
                    self.warn(header.problem(message).help("correct it or remove it"));
                    continue;
                }
                // The contract has reported one that cannot be followed.
                let header = self.follow(header, "a header").ok();
                let typed =
                    header.and_then(|header| self.typed_header(link, source, name, &header));
                let (body, style) = typed.unwrap_or((Response::Text, HeaderStyle::Scalar));
                let role = Role::Header { name: name.to_owned(), style };
                link.additions.push(Addition { role, body });
            }
        }
    }

    /// `None` for a header that is any text.
    fn typed_header(
        &mut self,
        link: &Link,
        response: &Followed,
        name: &str,
        header: &Followed,
    ) -> Option<(Response, HeaderStyle)> {
        let (schema, style) = self.header_schema(&header.target)?;
        let home = self.component_home(header, "header").unwrap_or_else(|| {
            match response.component(&self.lowering.resolver) {
                Some(owner) => Home { module: None, words: format!("{owner} {name}") },
                None => Home { module: Some(link.module), words: format!("{} {name}", link.title) },
            }
        });
        Some((Response::One(self.inline(&schema, home)), style))
    }

    fn header_schema(&mut self, header: &Object) -> Option<(Object, HeaderStyle)> {
        if let Some(media) = self.content(header).ok()?.into_iter().next() {
            let style = match media.media_type().is_json() {
                true => HeaderStyle::Json,
                false => self.is_scalar(&media).then_some(HeaderStyle::Scalar)?,
            };
            return Some((media.schema?, style));
        }
        // Swagger's header is its own schema.
        let schema = header.get("schema").or_else(|| header.get("type").map(|_| header.clone()))?;
        let style = match self.outline(Some(&schema)) {
            Outline::Binary => return None,
            Outline::Unknown | Outline::String | Outline::NumberOrBoolean => HeaderStyle::Scalar,
            Outline::List => HeaderStyle::List(delimiter(header).unwrap_or_else(|problem| {
                self.warn(problem.help("it is read as `csv`"));
                ','
            })),
            Outline::Object if header.flag("explode") == Some(true) => HeaderStyle::ExplodedObject,
            Outline::Object => HeaderStyle::Object,
        };
        Some((schema, style))
    }
}
