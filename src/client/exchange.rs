//! One request on its way through redirects and retries. There is no I/O here.

use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Duration;

use http::header::{ACCEPT, CONTENT_LENGTH, CONTENT_TYPE, LOCATION};
use http::{HeaderMap, HeaderName, HeaderValue, Method, Response, StatusCode};
use url::{Origin, Url};

use super::api::Access;
use super::base_url::is_http;
use super::credentials::{Credentials, STANDARD_HEADERS};
use super::download::Progress;
use super::events::{refuse_stream, stream_name};
use super::idempotency::{self, IDEMPOTENCY_KEY};
use super::settings::Settings;
use super::transport::connect_error::is_failure_to_connect;
use super::transport::{FinalUrl, SafeRedirects};
use super::{ClientError, ErrorKind, RequestBody, TransportError};
use crate::Request;
use crate::request::{
    Failures, HttpError, OwnAccept, Received, Reply, Server, read_owned, to_streamed_http,
};

/// The headers that another origin gets. Any other may hold a credential, even one of the request's
/// own parameters.
const HARMLESS_HEADERS: [&str; 6] =
    ["accept", "accept-encoding", "accept-language", "content-type", "range", "user-agent"];

/// The `limit` for a transport that buffers a download. No `Vec` is longer, and adding to it does
/// not overflow.
const NO_LIMIT: usize = isize::MAX as usize;

/// A request that is about to be sent, and how it got there.
#[derive(Clone)]
pub(super) struct Exchange<'a> {
    settings: &'a Settings,
    /// The client's, and any from the base URL.
    standing_credentials: Credentials,
    access: Access,
    /// The standing ones, and those that `access` gave for the last attempt.
    credentials: Credentials,
    /// The origin that gets the credentials, until a request is no longer to be trusted with them.
    home: Option<Origin>,
    pub(super) method: Method,
    /// Without credentials.
    pub(super) url: Url,
    /// Without credentials and default headers.
    pub(super) headers: HeaderMap,
    pub(super) body: RequestBody,
    /// The key that the client has made up for it, once it is first sent.
    idempotency_key: Option<HeaderValue>,
    failures: Failures,
    kept_redirects: &'static [u16],
    /// Whether the body of a success is left for the caller to read.
    is_download: bool,
    redirects: u32,
    retries: u32,
}

/// What follows a response: another request after a wait, or the end.
pub(super) type Step = ControlFlow<Response<Vec<u8>>, Duration>;

impl<'a> Exchange<'a> {
    pub(super) fn new<R: Request>(
        settings: &'a Settings,
        request: &R,
    ) -> Result<Self, ClientError> {
        let (base_url, mut credentials) = Self::start(settings, R::BASE_URL, R::SERVERS)
            .map_err(|problem| ClientError::new(ErrorKind::Settings, problem))?;
        let outgoing = to_streamed_http(request, base_url.as_str());
        let (outgoing, unread) =
            outgoing.map_err(|error| ClientError::from(error).redact(&credentials))?;
        let (mut head, body) = outgoing.into_parts();
        if let (Some(accept), Some(described)) = (head.headers.get(ACCEPT), R::ACCEPT)
            && accept == described
            && head.extensions.get::<OwnAccept>().is_none()
            && credentials.has_header(&ACCEPT)
        {
            head.headers.remove(ACCEPT);
        }
        let access = request.__access();
        if access.is_anonymous() {
            credentials.make_anonymous();
        }
        credentials.note_secrets_in(&head.headers);
        let url = Url::parse(&head.uri.to_string()).map_err(invalid_url)?;
        let (home, method, headers) = (Some(base_url.origin()), head.method, head.headers);
        Ok(Self {
            settings,
            standing_credentials: credentials.clone(),
            access,
            credentials,
            home,
            method,
            url,
            headers,
            body: RequestBody::new(body, &unread),
            idempotency_key: None,
            failures: R::FAILURES,
            kept_redirects: R::KEPT_REDIRECTS,
            is_download: false,
            redirects: 0,
            retries: 0,
        })
    }

    /// The base URL and the credentials for a request whose own base URL is `own`.
    fn start(
        settings: &Settings,
        own: Option<&str>,
        servers: &[Server],
    ) -> Result<(Url, Credentials), String> {
        if let Some(problem) = &settings.problem {
            return Err(problem.clone());
        }
        let mut url =
            settings.base_url.resolve(own, servers, settings.description_url.as_deref())?;
        let mut credentials = settings.credentials.clone();
        credentials.take_user_info(&mut url)?;
        Ok((url, credentials))
    }

    pub(super) fn limit(&self) -> usize {
        self.settings.max_response_size
    }

    /// Leaves the body of a success for the caller to read.
    pub(super) fn for_download(self) -> Self {
        Self { is_download: true, ..self }
    }

    /// The `limit` for the transport's `send_streaming`, or `None` if its `send` will do.
    pub(super) fn streaming_limit(&self) -> Option<usize> {
        if self.is_download {
            return Some(NO_LIMIT);
        }
        self.body.in_memory().is_none().then(|| self.limit())
    }

    /// Whether a response with this status goes to [`receive`](Self::receive) without its body.
    pub(super) fn leaves_body(&self, status: StatusCode) -> bool {
        self.is_download && (status.is_success() || self.kept_redirects.contains(&status.as_u16()))
    }

    /// Fetches the credentials for the next attempt, if it may carry any.
    pub(super) fn authorize(&mut self) -> Result<(), ClientError> {
        if self.is_at_trusted_origin() {
            self.renew(self.access.add_to(&self.standing_credentials)?);
        }
        Ok(())
    }

    /// As [`Self::authorize`].
    pub(super) async fn authorize_async(&mut self) -> Result<(), ClientError> {
        if self.is_at_trusted_origin() {
            self.renew(self.access.add_to_async(&self.standing_credentials).await?);
        }
        Ok(())
    }

    /// The tokens of this request's earlier attempts stay hidden.
    fn renew(&mut self, mut credentials: Credentials) {
        if self.redirects > 0 || self.retries > 0 {
            credentials.note_secrets_of(&self.credentials);
        }
        self.credentials = credentials;
    }

    /// The request for the transport.
    pub(super) fn outgoing(&mut self) -> Result<http::Request<RequestBody>, ClientError> {
        self.body.check_files()?;
        let mut request = http::Request::new(self.body.clone());
        let (mut url, mut headers) = (self.url.clone(), self.headers.clone());
        if self.is_at_trusted_origin() {
            self.credentials.add_to(&mut url, &mut headers);
        } else {
            // Of the client's own headers, the harmless ones go along too.
            self.credentials.add_to(&mut url.clone(), &mut headers);
            let harmless = headers.iter().filter(|(name, value)| is_harmless(name, value));
            headers = harmless.map(|(name, value)| (name.clone(), value.clone())).collect();
        }
        request.extensions_mut().insert(self.safe_redirects(&headers));
        // A made-up key is no secret, so it does not count against following a redirect.
        if self.has_idempotency_key() && !headers.contains_key(IDEMPOTENCY_KEY) {
            let key = self.idempotency_key.take().map_or_else(idempotency::new_key, Ok);
            let key = key.map_err(|problem| ClientError::new(ErrorKind::Settings, problem))?;
            headers.insert(IDEMPOTENCY_KEY, self.idempotency_key.insert(key).clone());
        }
        *request.method_mut() = self.method.clone();
        *request.uri_mut() = url.as_str().parse().map_err(invalid_url)?;
        *request.headers_mut() = headers;
        Ok(request)
    }

    fn safe_redirects(&self, headers: &HeaderMap) -> SafeRedirects {
        let private = headers.iter().filter(|(name, value)| !is_harmless(name, value));
        let private = Vec::from_iter(private.map(|(name, _)| name));
        let has_key = self.is_at_trusted_origin() && self.credentials.has_key_in_query();
        let left = self.settings.max_redirects - self.redirects;
        // A transport that follows redirects would follow the kept ones too.
        let left = if self.kept_redirects.is_empty() { left } else { 0 };
        SafeRedirects(if has_key || private.iter().any(|name| !STANDARD_HEADERS.contains(name)) {
            0
        } else if private.is_empty() {
            left
        } else {
            left.min(1)
        })
    }

    /// Whether it goes with a key that makes it safe to repeat. Another origin gets none.
    fn has_idempotency_key(&self) -> bool {
        self.settings.retry.with_idempotency_keys
            && !self.method.is_idempotent()
            && self.is_at_trusted_origin()
    }

    fn is_at_trusted_origin(&self) -> bool {
        self.home == Some(self.url.origin())
    }

    /// Takes what the transport made of [`outgoing`](Self::outgoing).
    pub(super) fn receive(
        &mut self,
        outcome: Result<Response<Vec<u8>>, TransportError>,
    ) -> Result<Step, ClientError> {
        let mut response = match outcome {
            Ok(response) => response,
            Err(error) => return self.recover(error).map(Continue),
        };
        if let Some(FinalUrl(url)) = response.extensions_mut().remove() {
            self.move_to(url);
            self.become_get(StatusCode::SEE_OTHER);
        }
        for value in response.headers_mut().values_mut() {
            if self.credentials.shows_in(&String::from_utf8_lossy(value.as_bytes())) {
                value.set_sensitive(true);
            }
        }
        if matches!(response.status().as_u16(), 301..=303 | 307 | 308)
            && self.settings.max_redirects > 0
            && !self.kept_redirects.contains(&response.status().as_u16())
            && let Some(location) = response.headers().get(LOCATION)
        {
            return match self.redirect(response.status(), location) {
                Ok(()) => Ok(Continue(Duration::ZERO)),
                Err(problem) => {
                    Err(ClientError::new(ErrorKind::Redirect, problem).with_response(response))
                }
            };
        }
        if (self.method.is_idempotent() || self.has_idempotency_key())
            && let Some(wait) = self.settings.retry.after_response(self.retries, &response)
        {
            self.retries += 1;
            return Ok(Continue(wait));
        }
        if response.body().len() > self.limit() {
            let (status, limit) = (response.status(), self.limit());
            response.body_mut().truncate(limit);
            let message = format!(
                "the body of the {status} response is larger than {limit} bytes; \
                 `Client::max_response_size` raises the limit"
            );
            return Err(ClientError::new(ErrorKind::TooLarge, message).with_response(response));
        }
        Ok(Break(response))
    }

    /// The wait before another try, if the transport's error allows one.
    fn recover(&mut self, error: TransportError) -> Result<Duration, ClientError> {
        // A transport may hide that a file was at fault.
        self.body.check_files()?;
        if is_failure_to_connect(&error)
            && let Some(wait) = self.settings.retry.after_no_connection(self.retries)
        {
            self.retries += 1;
            return Ok(wait);
        }
        Err(ClientError::transport(error, &self.credentials))
    }

    fn redirect(&mut self, status: StatusCode, location: &HeaderValue) -> Result<(), String> {
        if self.redirects == self.settings.max_redirects {
            return Err(format!("the server redirects more than {} times", self.redirects));
        }
        self.redirects += 1;
        self.become_get(status);
        self.follow(&String::from_utf8_lossy(location.as_bytes()))
            .ok_or_else(|| format!("the server answered {status}, but not with an HTTP URL"))
    }

    /// Changes the method as a redirect with this status does (RFC 9110, 15.4).
    pub(super) fn become_get(&mut self, status: StatusCode) {
        let changes = match status.as_u16() {
            301 | 302 => self.method == Method::POST,
            303 => self.method != Method::HEAD,
            _ => false,
        };
        if changes {
            (self.method, self.body) = (Method::GET, RequestBody::default());
            self.headers.remove(CONTENT_TYPE);
            self.headers.remove(CONTENT_LENGTH);
        }
    }

    /// Aims at `reference`, which is relative to the present URL. Fails unless that is an HTTP URL.
    pub(super) fn follow(&mut self, reference: &str) -> Option<()> {
        let url = self.url.join(reference.trim()).ok().filter(is_http)?;
        url.as_str().parse::<http::Uri>().ok()?;
        self.move_to(url);
        Some(())
    }

    fn move_to(&mut self, mut url: Url) {
        // Another origin may send us back, but not to change something in the user's name.
        if !self.is_at_trusted_origin() && !self.method.is_safe() {
            self.home = None;
        }
        url.set_fragment(None);
        self.credentials.remove_from(&mut url);
        self.url = url;
    }

    /// The last request again as a new one, with no redirects or retries counted yet.
    pub(super) fn again(self) -> Self {
        Self { redirects: 0, retries: 0, idempotency_key: None, ..self }
    }

    /// Reads the last response as the result of `request`.
    pub(super) fn read<R: Request>(
        &self,
        request: &R,
        response: Response<Vec<u8>>,
    ) -> Result<Reply<R::Response>, ClientError> {
        let stream = stream_name(&response);
        let read = read_owned(request, response);
        if let Some(name) = stream {
            return refuse_stream(read, &name).map_err(|error| error.redact(&self.credentials));
        }
        read.map_err(|error| match error {
            HttpError::Status(response) => self.failure(*response),
            other => ClientError::from(other).redact(&self.credentials),
        })
    }

    /// Takes the last response of a download, and the `body` that was left of it if it is a success.
    pub(super) fn begin_download<B>(
        self,
        response: Response<Vec<u8>>,
        body: Option<B>,
    ) -> Result<(Progress, B), ClientError> {
        let Some(body) = body else { return Err(self.failure(response)) };
        Ok((Progress::new(&self.method, response.into_parts().0, self.credentials), body))
    }

    fn failure(&self, response: Response<Vec<u8>>) -> ClientError {
        let declared = self.failures.declares(Received::of(&response));
        let is_refusal = matches!(response.status().as_u16(), 401 | 403);
        // The client's own credential, or one in a header of the call, may be the one that is refused.
        let lacks_credential = is_refusal && !self.standing_credentials.has_secrets();
        let hint = self.access.hint().filter(|_| lacks_credential);
        ClientError::status_failure(response, declared, &self.credentials).with_hint(hint)
    }
}

fn is_harmless(name: &HeaderName, value: &HeaderValue) -> bool {
    HARMLESS_HEADERS.contains(&name.as_str()) && !value.is_sensitive()
}

fn invalid_url(error: impl std::error::Error) -> ClientError {
    ClientError::new(ErrorKind::InvalidRequest, format!("the request's URL is invalid: {error}"))
}
