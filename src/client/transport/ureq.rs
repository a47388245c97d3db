//! ureq as a transport.

use std::io::{self, Read};

use http::header::CONTENT_TYPE;
use http::{HeaderValue, Method, Request, Response};
use ureq::{Agent, AsSendBody, Body};

use super::{Transport, TransportError};

/// The agent's settings hold, but for those on redirects and on statuses as errors.
impl Transport for Agent {
    fn send(
        &self,
        request: Request<Vec<u8>>,
        limit: usize,
    ) -> Result<Response<Vec<u8>>, TransportError> {
        // Even an empty body is announced with `Content-Length`, which a `GET` should not have.
        let takes_body = [Method::POST, Method::PUT, Method::PATCH].contains(request.method());
        let is_head = request.method() == Method::HEAD;
        let response = if takes_body || !request.body().is_empty() {
            run(self, request)?
        } else {
            run(self, request.map(drop))?
        };
        let (mut head, body) = response.into_parts();
        // ureq's extensions hold the URL, and with it any key in the query.
        head.extensions.clear();
        // ureq would try to decompress even these.
        if is_head || matches!(head.status.as_u16(), 100..=199 | 204 | 304) {
            return Ok(Response::from_parts(head, Vec::new()));
        }
        if let Some(content_type) = transcoded_content_type(&body) {
            head.headers.insert(CONTENT_TYPE, content_type);
        }
        Ok(Response::from_parts(head, read(body, limit)?))
    }
}

fn run(agent: &Agent, request: Request<impl AsSendBody>) -> Result<Response<Body>, ureq::Error> {
    let config = agent.configure_request(request).max_redirects(0).http_status_as_error(false);
    agent.run(config.allow_non_standard_methods(true).build())
}

fn read(body: Body, limit: usize) -> Result<Vec<u8>, ureq::Error> {
    let mut bytes = Vec::new();
    let mut reader = body.into_reader().take((limit as u64).saturating_add(1));
    match reader.read_to_end(&mut bytes).map_err(ureq::Error::from) {
        Err(error) if !(bytes.is_empty() && lacks_gzip_header(&error)) => Err(error),
        Ok(_) | Err(_) => Ok(bytes),
    }
}

/// Whether this is what ureq makes of an empty body with `Content-Encoding: gzip`. A connection
/// that breaks, or a stream that is cut after its header, has another message.
///
/// Only the message can tell: ureq removes `Content-Length`, and its variant for this error exists
/// only with a feature that is the user's to choose.
fn lacks_gzip_header(error: &ureq::Error) -> bool {
    let cause = io::Error::from(io::ErrorKind::UnexpectedEof);
    error.to_string() == format!("gzip decompression failed: {cause}")
}

/// The true `Content-Type`, if ureq turns this body into UTF-8, as its feature `charset` does.
fn transcoded_content_type(body: &Body) -> Option<HeaderValue> {
    const NOT_UTF_8: [u8; 4] = [0xe9; 4];
    let media_type = body.mime_type()?;
    let mut probe = Body::builder().mime_type(media_type).charset(body.charset()?).data(NOT_UTF_8);
    let mut probed = Vec::new();
    probe.as_reader().read_to_end(&mut probed).ok()?;
    if probed == NOT_UTF_8 {
        return None;
    }
    format!("{media_type}; charset=utf-8").try_into().ok()
}
