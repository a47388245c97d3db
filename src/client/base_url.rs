//! Finding the URL that a request's path follows.

use schemacast_runtime::push_url_piece;
use url::{ParseError, Url};

use crate::request::{Server, ServerVariable};

/// Where a client sends its requests.
#[derive(Clone)]
pub(super) enum BaseUrl {
    OfRequest,
    Given(String),
    /// A server's URL with its variables filled in.
    Server(String),
}

impl BaseUrl {
    /// The absolute URL for a request whose own base URL is `own`, and which lists `servers`.
    pub(super) fn resolve(
        &self,
        own: Option<&str>,
        servers: &[Server],
        description_url: Option<&str>,
    ) -> Result<Url, String> {
        let server = &match (self, own) {
            (Self::Given(url), _) => return usable(Url::parse(url), url),
            (Self::Server(url), _) => url.clone(),
            (Self::OfRequest, Some(url)) => url.to_owned(),
            (Self::OfRequest, None) => relative_server(servers, description_url)
                .ok_or("the schema has no base URL; give one to `Client::base_url`")?,
        };
        match (Url::parse(server), description_url) {
            (Err(ParseError::RelativeUrlWithoutBase), Some(start)) => {
                // An empty reference would lead to the description itself.
                let server = if server.is_empty() { "/" } else { server };
                usable(Url::parse(start).and_then(|start| start.join(server)), start)
            }
            (Err(ParseError::RelativeUrlWithoutBase), None) => Err(format!(
                "the server {} is relative; give the whole URL to `Client::base_url`, or its start \
                 to `Client::description_url`",
                shown(server)
            )),
            (parsed, _) => usable(parsed, server),
        }
    }
}

/// The first server, if it is relative. No server stands for `/`, as OpenAPI has it.
fn relative_server(servers: &[Server], description_url: Option<&str>) -> Option<String> {
    match servers.first() {
        Some(first) => expand(*first, &[]).ok().filter(|url| !url.contains("://")),
        None => description_url.map(|_| "/".to_owned()),
    }
}

pub(super) fn is_http(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}

fn usable(parsed: Result<Url, ParseError>, text: &str) -> Result<Url, String> {
    let takes_path = |url: &Url| is_http(url) && url.query().is_none() && url.fragment().is_none();
    parsed.ok().filter(takes_path).ok_or_else(|| {
        format!("the base URL {} is not like \"https://example.com/v1\"", shown(text))
    })
}

/// A URL for a message, without the places where credentials could be.
fn shown(url: &str) -> String {
    let start = url.rfind('@').unwrap_or(0);
    let end = url.find(['?', '#']).unwrap_or(url.len());
    let gap = |is_cut| if is_cut { "…" } else { "" };
    let kept = url.get(start..end).unwrap_or_default();
    format!("{:?}", [gap(start > 0), kept, gap(end < url.len())].concat())
}

/// The URL of `server`, with `values` or else the defaults for its variables.
pub(super) fn expand(server: Server, values: &[(&str, &str)]) -> Result<String, String> {
    let variable = |name: &str| {
        let found = server.variables().iter().find(|variable| variable.name() == name);
        found.ok_or_else(|| format!("the server {} has no variable {name:?}", shown(server.url())))
    };
    for (name, _) in values {
        variable(name)?;
    }
    let (mut url, mut rest) = (String::new(), server.url());
    while let Some((before, after)) = rest.split_once('{')
        && let Some((name, after)) = after.split_once('}')
    {
        push_url_piece(&mut url, before);
        let variable = variable(name)?;
        let value = match values.iter().rfind(|(given, _)| *given == name) {
            Some((_, value)) => check(variable, value, &url).map(|()| *value)?,
            None => variable.default_value(),
        };
        push_url_piece(&mut url, value);
        rest = after;
    }
    push_url_piece(&mut url, rest);
    Ok(url)
}

/// Checks the value of a variable that comes after `start` in the URL.
fn check(variable: &ServerVariable, value: &str, start: &str) -> Result<(), String> {
    let (name, allowed, default) = (variable.name(), variable.allowed(), variable.default_value());
    if allowed.contains(&value) {
        return Ok(());
    }
    if !allowed.is_empty() {
        return Err(format!("the server variable {name:?} must be one of {allowed:?}"));
    }
    // In `https://{tenant}.example.com`, the value `other.org/` would lead to another host. In
    // `https://example.com{base}` with the default `/v1`, a `/` is meant.
    let follows_host = start.split_once("://").is_some_and(|(_, host)| {
        host.contains('/') || !host.is_empty() && (default.is_empty() || default.starts_with('/'))
    });
    let is_in_host = start.contains("://") && !follows_host && !default.contains('/');
    if is_in_host && value.contains(['/', '\\', '@']) {
        return Err(format!("the server variable {name:?} must be a part of a host's name"));
    }
    Ok(())
}
