//! The responses of an operation.

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;

use super::media::{Format, Media};
use super::object::Followed;
use super::{Operation, Operations, Version};
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::Status;
use crate::graph::{Link, Outcome, Response};
use crate::resolve::DocumentId;

/// A response as it is declared.
pub(super) struct Declared {
    status: Status,
    source: Followed,
    /// How the body is read, if there is one, and in which media types. JSON has just one.
    body: Option<(Format, Vec<Media>)>,
}

impl Declared {
    /// What bodies that are read in the same way have in common.
    fn identity(&self) -> Option<(Format, Option<(DocumentId, String)>)> {
        let (format, all) = self.body.as_ref()?;
        let schema = all.first()?.schema.as_ref().filter(|_| *format == Format::Json);
        Some((*format, schema.map(|it| (it.at.document, it.json().fingerprint()))))
    }
}

impl Operations<'_, '_> {
    /// The responses, sorted by status.
    pub(super) fn read_responses(
        &mut self,
        operation: &Operation,
    ) -> Result<Vec<Declared>, Problem> {
        let mut all = Vec::new();
        for (key, response) in
            operation.object.table("responses").filter(|(key, _)| !key.starts_with("x-"))
        {
            let Some(status) = status(key) else {
                let message =
                    format!("{} is not a status, so this response is ignored", quoted(key));
                self.warn(
                    response.problem(message).help("write one such as `200`, `4XX` or `default`"),
                );
                continue;
            };
            let source = self.follow(response, "a response")?;
            let content = match source.target.get("schema") {
                _ if operation.method == "HEAD"
                    || matches!(status, Status::Exact(204 | 205 | 304)) =>
                {
                    Vec::new()
                }
                Some(_)
                    if self.version == Version::Swagger2
                        || source.target.get("content").is_none() =>
                {
                    self.listed(operation, "produces", &source.target)?
                }
                _ => self.content(&source.target)?,
            };
            all.push(Declared { status, source, body: self.choose(content) });
        }
        all.sort_by_key(|it| it.status);
        all.dedup_by_key(|it| it.status);
        Ok(all)
    }

    /// The best format, and the media types to ask for.
    fn choose(&mut self, content: Vec<Media>) -> Option<(Format, Vec<Media>)> {
        let mut all = Vec::from_iter(content.into_iter().map(|it| (self.received_format(&it), it)));
        all.sort_by_key(|(format, media)| {
            (*format, (*format == Format::Json).then(|| media.rank()))
        });
        let best = all.first()?.0;
        let count = if best == Format::Json { 1 } else { all.len() };
        let same = all.into_iter().take(count).filter(|(format, _)| *format == best);
        Some((best, same.map(|(_, media)| media).collect()))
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
        let names = bodies.flat_map(|(format, all)| {
            all.iter().map(move |it| match format {
                Format::Json => it.concrete(*format),
                Format::Form | Format::Multipart | Format::Text | Format::Bytes => &it.name,
            })
        });
        let mut names = Vec::from_iter(names);
        names.extend((is_unknown && !names.is_empty()).then_some("*/*"));
        names.retain(|it| seen.insert(*it));
        link.accept = Some(names.join(", ")).filter(|it| !it.is_empty());
    }

    /// `noun` ends the names of their types.
    fn outcomes(&mut self, link: &Link, all: &[&Declared], noun: &str) -> Vec<Outcome> {
        let identities = Vec::from_iter(all.iter().map(|it| it.identity()));
        let has_one_type = HashSet::from_iter(identities.iter().flatten()).len() == 1;
        let mut bodies = HashMap::default();
        let outcomes = all.iter().zip(&identities).map(|(it, identity)| {
            let body = *bodies.entry(identity).or_insert_with(|| {
                let qualifier = if has_one_type { String::new() } else { it.status.words() };
                self.response(link, it, qualifier.trim_end_matches(" error"), noun)
            });
            Outcome { status: it.status, body, description: it.source.description() }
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
        let media = match &declared.body {
            None => return Response::Nothing,
            Some((Format::Text, _)) => return Response::Text,
            Some((Format::Bytes | Format::Form | Format::Multipart, _)) => return Response::Bytes,
            Some((Format::Json, all)) => &all[0],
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
