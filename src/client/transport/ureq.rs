//! ureq as a transport.

use std::io::{self, Read};

use http::header::{CONTENT_LENGTH, CONTENT_TYPE};
use http::{HeaderValue, Method, Request, Response};
use ureq::{Agent, AsSendBody, Body, SendBody, Timeout};

use super::body::{read_to_limit, reader_of};
use super::{BodyReader, RequestBody, Transport, TransportError};

/// The agent's settings hold, but for those on redirects and on statuses as errors.
impl Transport for Agent {
    fn send(
        &self,
        request: Request<Vec<u8>>,
        limit: usize,
    ) -> Result<Response<Vec<u8>>, TransportError> {
        let (head, body) = open(self, request.map(Into::into))?.0.into_parts();
        Ok(Response::from_parts(head, read_to_limit(body, limit).map_err(ureq::Error::from)?))
    }

    fn send_streaming(
        &self,
        request: Request<RequestBody>,
        _: usize,
    ) -> Result<Response<BodyReader>, TransportError> {
        let (mut response, is_transcoded) = open(self, request)?;
        if is_transcoded {
            response.headers_mut().remove(CONTENT_LENGTH);
        }
        Ok(response)
    }
}

/// The response, and whether ureq converts its charset.
fn open(
    agent: &Agent,
    request: Request<RequestBody>,
) -> Result<(Response<BodyReader>, bool), TransportError> {
    // Even an empty body is announced with `Content-Length`, which a `GET` should not have.
    let takes_body = [Method::POST, Method::PUT, Method::PATCH].contains(request.method());
    let is_head = request.method() == Method::HEAD;
    let (mut head, body) = request.into_parts();
    let response = match body.in_memory() {
        Some(bytes) if bytes.is_empty() && !takes_body => {
            run(agent, Request::from_parts(head, ()))?
        }
        Some(bytes) => run(agent, Request::from_parts(head, &bytes[..]))?,
        None => {
            head.headers.insert(CONTENT_LENGTH, body.len().into());
            run(agent, Request::from_parts(head, SendBody::from_owned_reader(body.reader())))?
        }
    };
    let (mut head, body) = response.into_parts();
    // ureq's extensions hold the URL, and with it any key in the query.
    head.extensions.clear();
    // ureq would try to decompress even these.
    if is_head || matches!(head.status.as_u16(), 100..=199 | 204 | 304) {
        return Ok((Response::from_parts(head, reader_of(Vec::new())), false));
    }
    let transcoded = transcoded_content_type(&body);
    if let Some(content_type) = transcoded.clone() {
        head.headers.insert(CONTENT_TYPE, content_type);
    }
    let body = Incoming { reader: body.into_reader(), has_begun: false };
    Ok((Response::from_parts(head, Box::new(body)), transcoded.is_some()))
}

fn run(agent: &Agent, request: Request<impl AsSendBody>) -> Result<Response<Body>, ureq::Error> {
    let config = agent.configure_request(request).max_redirects(0).http_status_as_error(false);
    agent.run(config.allow_non_standard_methods(true).build())
}

/// Whether ureq gives this error only before it has sent anything. A connection that is open can
/// also end with "unreachable", so that does not count.
pub(super) fn is_failure_to_connect(error: &ureq::Error) -> bool {
    use io::ErrorKind::{AddrNotAvailable, ConnectionRefused};
    /// `WSAHOST_NOT_FOUND` and `WSATRY_AGAIN`.
    const WINDOWS_LOOKUP_ERRORS: [Option<i32>; 2] = [Some(11001), Some(11002)];
    match error {
        ureq::Error::HostNotFound
        | ureq::Error::ConnectionFailed
        | ureq::Error::ConnectProxyFailed(_)
        | ureq::Error::Timeout(Timeout::Resolve | Timeout::Connect) => true,
        // The standard library has no kind for a name that cannot be resolved.
        ureq::Error::Io(cause) => {
            matches!(cause.kind(), ConnectionRefused | AddrNotAvailable)
                || cause.to_string().starts_with("failed to lookup address information")
                || cfg!(windows) && WINDOWS_LOOKUP_ERRORS.contains(&cause.raw_os_error())
        }
        _ => false,
    }
}

/// The body of a response, which may be empty even if it is said to be compressed.
struct Incoming {
    reader: ureq::BodyReader<'static>,
    has_begun: bool,
}

impl Read for Incoming {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = match self.reader.read(buffer) {
            Err(error) if !self.has_begun && lacks_gzip_header(&error) => 0,
            outcome => outcome?,
        };
        self.has_begun |= count > 0;
        Ok(count)
    }
}

/// Whether this is what ureq makes of an empty body with `Content-Encoding: gzip`. A connection
/// that breaks, or a stream that is cut after its header, has another message.
///
/// Only the message can tell: ureq removes `Content-Length`, and its variant for this error exists
/// only with a feature that is the user's to choose.
fn lacks_gzip_header(error: &io::Error) -> bool {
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
