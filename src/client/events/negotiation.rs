//! Asking for a stream, and noticing a call that does not fit the request or the response.

use http::header::ACCEPT;
use http::{HeaderMap, HeaderValue, Response, StatusCode};
use schemacast_runtime::{Framing, MediaType};

use crate::client::credentials::Credentials;
use crate::client::exchange::Exchange;
use crate::client::settings::Settings;
use crate::client::{ClientError, ErrorKind};
use crate::request::{EventFormat, HasEvents, HttpError, Received, Reply, excerpt};

/// What a server may call a stream for want of a better name.
const VAGUE: [&str; 2] = ["text/plain", "application/octet-stream"];

/// What is expected of the response to a request for a stream.
#[derive(Clone, Copy)]
pub(super) struct Expected {
    pub(super) format: EventFormat,
    pub(super) max_event_size: usize,
    /// For a response that is no stream.
    pub(super) max_response_size: usize,
    /// The media types that `send` asks for.
    others: &'static str,
}

/// The exchange that asks for the stream of `request`.
pub(super) fn ask<'a, R: HasEvents>(
    settings: &'a Settings,
    request: &R,
) -> Result<(Exchange<'a>, Expected), ClientError> {
    let invalid = |message| ClientError::new(ErrorKind::InvalidRequest, message);
    if !request.asks_for_stream() {
        return Err(invalid(
            "the request does not ask for a stream: set its `stream` to true, or call `send`",
        ));
    }
    let mut exchange = Exchange::new(settings, request)?;
    let others = R::ACCEPT.unwrap_or_default();
    if exchange.headers.get(ACCEPT).is_none_or(|accept| accept == others) {
        let accept = HeaderValue::from_str(R::EVENTS.accept());
        let accept =
            accept.map_err(|_| invalid("the stream's media type does not fit a header"))?;
        exchange.headers.insert(ACCEPT, accept);
    }
    let max_response_size = settings.max_response_size;
    let max_event_size = settings.max_event_size.unwrap_or(max_response_size);
    Ok((exchange, Expected { format: R::EVENTS, max_event_size, max_response_size, others }))
}

/// The status and the headers of a response.
pub(super) fn head(status: StatusCode, headers: &HeaderMap) -> Response<[u8; 0]> {
    let mut head = Response::new([]);
    *head.status_mut() = status;
    *head.headers_mut() = headers.clone();
    head
}

impl Expected {
    /// How a response is split into items, unless it is no stream.
    pub(super) fn framing(&self, head: &Response<[u8; 0]>) -> Option<Framing> {
        let asked = media_types(self.format.accept()).find_map(Framing::of);
        let name = Received::of(head).media_type();
        let Some(name) = name.filter(|_| head.status() != StatusCode::NO_CONTENT) else {
            return asked;
        };
        let actual = MediaType::new(name);
        let is_vague = VAGUE.iter().any(|vague| actual.is(vague))
            && !media_types(self.others).any(|other| other.is(name));
        Framing::of(actual).or(asked.filter(|_| is_vague))
    }

    /// The error for a response without a [`framing`](Self::framing).
    pub(super) fn refuse(
        &self,
        mut response: Response<Vec<u8>>,
        credentials: &Credentials,
    ) -> ClientError {
        response.body_mut().truncate(self.max_response_size);
        let body = credentials.redact(str::from_utf8(response.body()).unwrap_or_default());
        let has_other_form = media_types(self.others).any(|other| Framing::of(other).is_none());
        let advice = if has_other_form {
            "\nask for a stream in the request, as with `stream: true`, or call `send`"
        } else {
            ""
        };
        let message = format!(
            "the server answered with `{}`, and not with the stream `{}`{}{advice}",
            Received::of(&response).media_type().unwrap_or_default(),
            self.format.accept(),
            excerpt(&body),
        );
        ClientError::new(ErrorKind::InvalidResponse, message)
            .with_response(response)
            .redact(credentials)
    }
}

fn media_types(accept: &str) -> impl Iterator<Item = MediaType<'_>> {
    MediaType::split_list(accept).into_iter().map(MediaType::new)
}

/// The media type of a success, if that is a stream.
pub(in crate::client) fn stream_name(response: &Response<Vec<u8>>) -> Option<String> {
    let name = Received::of(response).media_type().filter(|_| response.status().is_success())?;
    Framing::of(MediaType::new(name)).map(|_| name.to_owned())
}

/// What `send` makes of a stream with the media type `name`: a reply only if its type can hold it.
pub(in crate::client) fn refuse_stream<T>(
    read: Result<Reply<T>, HttpError>,
    name: &str,
) -> Result<Reply<T>, ClientError> {
    let message = format!(
        "the server answered with a stream of events (`{name}`), which `send` cannot read: \
         call `stream`, or do not ask for one in the request, as `stream: true` does"
    );
    match read {
        Ok(reply) if reply.body().is_some() || reply.status() != StatusCode::OK => Ok(reply),
        Ok(reply) => {
            let response = head(reply.status(), reply.headers()).map(|_| reply.into_bytes());
            Err(ClientError::new(ErrorKind::InvalidResponse, message).with_response(response))
        }
        Err(error) => Err(ClientError::from(error).explained(message)),
    }
}
