//! The responses of an operation.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;

use super::media::{Format, Media};
use super::negotiation::Received;
use super::object::{Followed, Object};
use super::{Operation, Operations};
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::Status;
use crate::graph::{Link, Outcome, Response};
use crate::resolve::Location;

/// A response as it is declared.
pub(super) struct Declared {
    pub(super) status: Status,
    pub(super) source: Followed,
    body: Option<Received>,
    /// What Swagger `produces` for a success without a schema, if that makes it a download.
    downloads: Vec<String>,
}

impl Declared {
    pub(super) fn has_body(&self) -> bool {
        self.body.is_some()
    }

    /// How its type reads it.
    pub(super) fn format(&self) -> Option<Format> {
        self.body.as_ref().map(|body| body.format)
    }

    /// The media type that its type is made for, if that is JSON.
    pub(super) fn usual_json(&self) -> Option<&Media> {
        self.body.as_ref().filter(|body| body.format == Format::Json)?.asked.first()
    }
}

/// What bodies that can share a type have in common.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    /// No schema is read.
    Format(Format),
    /// The schema of a component, which has its own name.
    Shared(Location),
    /// The first schema in its document that is written the same.
    Inline(Location),
}

impl Operations<'_, '_> {
    /// The responses, sorted by status.
    pub(super) fn read_responses(
        &mut self,
        operation: &Operation,
    ) -> Result<Vec<Declared>, Problem> {
        let mut all = Vec::new();
        let Some(table) = operation.object.get("responses") else { return Ok(all) };
        let table = self.follow(table, "`responses`")?.target;
        for (key, response) in table.members().filter(|(key, _)| !key.starts_with("x-")) {
            let Some(status) = status(key) else {
                let message =
                    format!("{} is not a status, so this response is ignored", quoted(key));
                self.warn(
                    response.problem(message).help("write one such as `200`, `4XX` or `default`"),
                );
                continue;
            };
            let source = self.follow(response, "a response")?;
            let is_empty =
                operation.method == "HEAD" || matches!(status, Status::Exact(204 | 205 | 304));
            let body = match (source.target.get("schema"), source.target.get("content")) {
                _ if is_empty => None,
                (Some(_), None) => {
                    let content = self.listed(operation, "produces", &source.target)?;
                    self.choose(content)
                }
                _ => self.choose_from_content(&source.target)?,
            };
            let is_untyped = status.is_success() && body.is_none() && !is_empty;
            let downloads =
                if is_untyped { self.downloads(operation, &source.target) } else { Vec::new() };
            all.push(Declared { status, source, body, downloads });
        }
        all.sort_by_key(|it| it.status);
        all.dedup_by_key(|it| it.status);
        Ok(all)
    }

    fn choose_from_content(&mut self, response: &Object) -> Result<Option<Received>, Problem> {
        if let Some(known) = self.cache.responses.get(&response.at) {
            return Ok(known.clone());
        }
        let content = self.content(response)?;
        let received = self.choose(content);
        self.cache.responses.insert(response.at, received.clone());
        Ok(received)
    }

    pub(super) fn add_responses(&mut self, link: &mut Link, all: &[Declared]) {
        let (mut successes, failures): (Vec<_>, Vec<_>) =
            all.iter().partition(|it| it.status.is_success());
        // Beside a success or a redirection, `default` is how authors declare their errors.
        let redirects =
            all.iter().any(|it| matches!(it.status, Status::Exact(300..=399) | Status::Range(3)));
        if successes.is_empty() && !redirects {
            successes.extend(all.iter().find(|it| it.status == Status::Other));
        }
        link.successes = self.outcomes(link, &successes, "response");
        link.failures = self.outcomes(link, &failures, "error");
        let is_unknown = successes.is_empty() && link.method != "HEAD";
        if successes.is_empty() {
            link.successes =
                vec![Outcome::any(if is_unknown { Response::Bytes } else { Response::Nothing })];
        }

        let mut seen = HashSet::default();
        let bodies = successes.iter().chain(&failures).filter_map(|it| it.body.as_ref());
        let names = bodies.flat_map(|Received { format, asked, .. }| {
            asked.iter().map(move |it| match format {
                Format::Json => it.concrete(*format),
                Format::Form | Format::Multipart | Format::Text | Format::Bytes => &it.name,
            })
        });
        let mut names = Vec::from_iter(names);
        // Without a list, anything is accepted already.
        if !names.is_empty() && !successes.iter().any(|success| success.has_body()) {
            names.extend(
                successes.iter().flat_map(|success| &success.downloads).map(String::as_str),
            );
        }
        names.extend((is_unknown && !names.is_empty()).then_some("*/*"));
        names.retain(|it| seen.insert(*it));
        link.accept = Some(names.join(", ")).filter(|it| !it.is_empty());
    }

    fn identity(&mut self, declared: &Declared) -> Option<Identity> {
        let Received { format, asked, .. } = declared.body.as_ref()?;
        Some(match asked.first()?.schema.as_ref().filter(|_| *format == Format::Json) {
            None => Identity::Format(*format),
            Some(schema) if declared.source.component(&self.lowering.resolver).is_some() => {
                Identity::Shared(schema.at)
            }
            Some(schema) => Identity::Inline(self.first_equal(schema)),
        })
    }

    /// Whether two media types have schemas that are written the same, or none.
    pub(super) fn is_alike(&mut self, one: &Media, other: &Media) -> bool {
        match (&one.schema, &other.schema) {
            (Some(one), Some(other)) => {
                one.at == other.at || self.first_equal(one) == self.first_equal(other)
            }
            (one, other) => one.is_none() && other.is_none(),
        }
    }

    /// The first schema of a response in the same document that is written as `schema` is.
    pub(super) fn first_equal(&mut self, schema: &Object) -> Location {
        *self.cache.first_equal.entry(schema.at).or_insert_with(|| {
            let fingerprint = schema.json().fingerprint();
            self.lowering.charge(fingerprint.len());
            *self.cache.fingerprints.entry((schema.at.document, fingerprint)).or_insert(schema.at)
        })
    }

    /// `noun` ends the names of their types.
    fn outcomes(&mut self, link: &Link, all: &[&Declared], noun: &str) -> Vec<Outcome> {
        let identities = Vec::from_iter(all.iter().map(|it| self.identity(it)));
        let has_one_type = HashSet::from_iter(identities.iter().flatten()).len() == 1;
        let mut bodies = HashMap::default();
        let outcomes = all.iter().zip(&identities).map(|(it, identity)| {
            let body = *bodies.entry(identity).or_insert_with(|| {
                let qualifier = if has_one_type { String::new() } else { it.status.words() };
                self.response(link, it, qualifier.trim_end_matches(" error"), noun)
            });
            let alternatives = it.body.as_ref().map(|received| Rc::clone(&received.alternatives));
            Outcome {
                status: it.status,
                body,
                alternatives: alternatives.unwrap_or_default(),
                description: it.source.description(),
            }
        });
        outcomes.collect()
    }

    fn response(
        &mut self,
        link: &Link,
        declared: &Declared,
        qualifier: &str,
        noun: &str,
    ) -> Response {
        let Some(received) = &declared.body else { return Response::Nothing };
        let media = match received.format {
            Format::Text => return Response::Text,
            Format::Bytes | Format::Form | Format::Multipart => return Response::Bytes,
            Format::Json => &received.asked[0],
        };
        let home = self.home(&declared.source, link, qualifier, noun);
        Response::One(match &media.schema {
            Some(schema) => self.inline(schema, home),
            None => self.implied(&media.object, home, Kinds::ANY),
        })
    }
}

/// Reads `404`, `4XX` or `default`.
fn status(key: &str) -> Option<Status> {
    match key.to_ascii_lowercase().as_bytes() {
        b"default" => Some(Status::Other),
        [digit @ b'1'..=b'5', b'x', b'x'] => Some(Status::Range((digit - b'0').into())),
        [b'1'..=b'9', _, _] => key.parse().ok().map(Status::Exact),
        _ => None,
    }
}
