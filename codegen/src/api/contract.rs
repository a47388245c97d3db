//! Puts the security of an API, and what its operations declare beyond their types, into Markdown.

use foldhash::HashSet;
use schemacast_runtime::{Kinds, MediaType};

use super::docs::first_of;
use super::{Module, Operation, Place, code_span};
use crate::graph::http::{
    Contract, Credential, Requirement, ResponseHeader, SchemeKind, SecurityScheme,
};
use crate::markdown;

/// The most entries that a list in the docs shows.
const MAX_LISTED: usize = 16;
/// The most characters of a description that an entry of such a list shows.
const MAX_SUMMARY: usize = 400;

impl Module {
    /// The paragraphs that follow its docs: the version and the security schemes of its API.
    pub(crate) fn api_paragraphs(&self) -> Vec<String> {
        let version =
            self.version.iter().map(|version| format!("Version: {}.", code_span(version)));
        let mut paragraphs = Vec::from_iter(version);
        if !self.security_schemes.is_empty() {
            paragraphs.push("Security schemes:".to_owned());
            let entries = self.security_schemes.iter().map(|scheme| scheme_entry(scheme));
            paragraphs.push(Vec::from_iter(entries).join("\n"));
        }
        paragraphs
    }
}

impl Operation {
    /// The paragraphs that follow its docs: its security, its other media types and the headers of
    /// its responses.
    pub(crate) fn contract_paragraphs(&self) -> Vec<String> {
        let Some(contract) = &self.contract else { return Vec::new() };
        let mut paragraphs = Vec::from_iter(contract.security.as_deref().map(security));
        paragraphs.extend(self.other_bodies(contract));
        paragraphs.extend(self.other_responses(contract));
        let headers = header_entries(contract);
        if !headers.is_empty() {
            paragraphs.push("Response headers:".to_owned());
            paragraphs.push(headers.join("\n"));
        }
        paragraphs
    }

    fn other_bodies(&self, contract: &Contract) -> Option<String> {
        let sent = self.fields.iter().find_map(|field| match &field.place {
            Place::Body(body) if contract.body.len() > 1 => Some(&body.media_type),
            _ => None,
        })?;
        let declared =
            first_of(contract.body.iter().map(|body| code_span(&body.media_type)), MAX_LISTED);
        Some(format!("The body is declared as {declared}. This type sends {}.", code_span(sent)))
    }

    fn other_responses(&self, contract: &Contract) -> Option<String> {
        let accept = self.accept.as_deref()?;
        let choices = contract.responses.iter().filter(|response| response.body.len() > 1);
        let mut seen: HashSet<&str> = accept.split(", ").collect();
        seen.extend(self.events.iter().flat_map(|events| events.stream.accept.split(", ")));
        let others = choices
            .flat_map(|response| response.body.iter().take(MAX_LISTED + 1))
            .map(|body| body.media_type.as_str())
            .filter(|name| !MediaType::new(name).is_range() && seen.insert(name));
        let others = first_of(others.map(code_span), MAX_LISTED);
        (!others.is_empty()).then(|| {
            format!("A response is also declared as {others}, which this type does not ask for.")
        })
    }
}

/// All operations may share one long list, so this shows only its first names.
fn security(requirements: &[Requirement]) -> String {
    if requirements.iter().all(Vec::is_empty) {
        return "Security: none.".to_owned();
    }
    let mut room = MAX_LISTED;
    let alternatives = fill(requirements, &mut room, ", or ", |requirement, room| {
        if requirement.is_empty() {
            *room -= 1;
            return "none".to_owned();
        }
        fill(requirement, room, " and ", credential)
    });
    format!("Security: {alternatives}.")
}

fn credential(credential: &Credential, room: &mut usize) -> String {
    *room -= 1;
    let name = code_span(&credential.scheme.name);
    if credential.scopes.is_empty() {
        return name;
    }
    let scopes = fill(&credential.scopes, room, ", ", |scope, room| {
        *room -= 1;
        code_span(scope)
    });
    format!("{name} ({scopes})")
}

/// Joins items while there is `room` for another name. `write` takes what it uses from that.
fn fill<T>(
    items: &[T],
    room: &mut usize,
    separator: &str,
    write: impl Fn(&T, &mut usize) -> String,
) -> String {
    let mut texts = Vec::new();
    for item in items {
        if *room == 0 {
            texts.push("others".to_owned());
            break;
        }
        texts.push(write(item, room));
    }
    texts.join(separator)
}

pub(super) fn scheme_entry(scheme: &SecurityScheme) -> String {
    let kind = match &*scheme.kind {
        SchemeKind::KeyInHeader(name) => format!("a key in the header {}", code_span(name)),
        SchemeKind::KeyInQuery(name) => format!("a key in the query parameter {}", code_span(name)),
        SchemeKind::KeyInCookie(name) => format!("a key in the cookie {}", code_span(name)),
        SchemeKind::Http(name) => format!("HTTP's {} authentication", code_span(name)),
        SchemeKind::OAuth2 => "OAuth 2".to_owned(),
        SchemeKind::OpenIdConnect => "OpenID Connect".to_owned(),
        SchemeKind::MutualTls => "a client certificate".to_owned(),
        SchemeKind::Unknown => "of no known kind".to_owned(),
    };
    entry(&scheme.name, &kind, scheme.description.as_deref())
}

/// An entry for each name, with the statuses that declare it and what the first of them says.
fn header_entries(contract: &Contract) -> Vec<String> {
    let mut headers: Vec<(&ResponseHeader, Vec<String>)> = Vec::new();
    for response in &contract.responses {
        for header in response.headers.iter().take(MAX_LISTED + 1) {
            let always = if header.is_required { "always " } else { "" };
            let status = format!("{always}in {}", response.status);
            let is_same = |known: &ResponseHeader| known.name.eq_ignore_ascii_case(&header.name);
            match headers.iter().position(|(known, _)| is_same(known)) {
                Some(position) => headers[position].1.push(status),
                None if headers.len() > MAX_LISTED => {}
                None => headers.push((header, vec![status])),
            }
        }
    }
    let entries = headers.iter().take(MAX_LISTED).map(|(header, statuses)| {
        let kinds = (header.kinds != Kinds::ANY).then(|| header.kinds.to_string());
        let facts = first_of(kinds.into_iter().chain(statuses.iter().cloned()), MAX_LISTED);
        entry(&header.name, &facts, header.description.as_deref())
    });
    entries.chain((headers.len() > MAX_LISTED).then(|| "- and more".to_owned())).collect()
}

/// An item of a list, with the start of a description. `facts` is safe Markdown.
fn entry(name: &str, facts: &str, description: Option<&str>) -> String {
    let head = format!("- {}: {facts}.", code_span(name));
    match description.and_then(summary) {
        Some(summary) => format!("{head} {}", markdown::in_one_line(summary)),
        None => head,
    }
}

/// The first paragraph of a description, or as many of its sentences as fit.
fn summary(description: &str) -> Option<&str> {
    let end = description.char_indices().nth(MAX_SUMMARY).map(|(end, _)| end);
    let start = &description[..end.unwrap_or(description.len())];
    match (start.split_once("\n\n"), end) {
        (Some((paragraph, _)), _) => Some(paragraph),
        (None, None) => Some(start),
        (None, Some(_)) => start.rfind(". ").map(|stop| &start[..=stop]),
    }
}
