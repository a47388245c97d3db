//! Asking for a response in another of its media types.

use schemacast_runtime::MediaType;

use super::encoder::Encoder;
use super::operation::{HasOperation, Operation, Task};
use super::response::{decode_bytes, decode_text, read_bytes, read_json, read_text};
use super::{Cursor, Encoded, Received, Request, forward};
use crate::Error;

/// A request that asks for one media type, and whose response has that one's type.
///
/// A method of the generated request gives it, such as `accept_pdf`. Its `Accept` header is among
/// those of [`encode`](Request::encode), and wins over a client's default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Accepting<R, const N: usize> {
    request: R,
}

/// A request whose response is declared in several media types. `N` tells them apart.
pub trait Accepts<const N: usize>: Request {
    /// What a body of this media type is read into.
    type Body;

    /// The media type, as the description spells it.
    const MEDIA_TYPE: &'static str;

    #[doc(hidden)]
    const READER: BodyReader<Self::Body>;
}

/// How the successes of one media type are read.
#[derive(Debug)]
pub struct BodyReader<T> {
    decode: Decode<T>,
    read: fn(Received<'_>, Decode<T>) -> Result<Option<T>, Error>,
    is_json: bool,
    has_cursor: bool,
    /// Those that have such a body. It is empty if all do.
    statuses: &'static [u16],
}

type Decode<T> = fn(&[u8]) -> Result<T, Error>;

impl<T> BodyReader<T> {
    /// Reads JSON with `decode`.
    pub const fn json(decode: Decode<T>) -> Self {
        let read = |response: Received<'_>, decode| read_json(response, &[], decode);
        Self { decode, read, is_json: true, has_cursor: true, statuses: &[] }
    }

    /// Finds no body in a success with any other status.
    #[must_use]
    pub const fn only_for(self, statuses: &'static [u16]) -> Self {
        Self { statuses, ..self }
    }

    /// Says that the request's cursor was found in another schema than this body's.
    #[must_use]
    pub const fn without_cursor(self) -> Self {
        Self { has_cursor: false, ..self }
    }
}

impl BodyReader<String> {
    /// Reads text.
    pub const TEXT: Self = Self {
        decode: decode_text,
        read: |response, _| read_text(response, &[]),
        is_json: false,
        has_cursor: true,
        statuses: &[],
    };
}

impl BodyReader<Vec<u8>> {
    /// Takes the bytes as they are.
    pub const BYTES: Self = Self {
        decode: decode_bytes,
        read: |response, _| read_bytes(response, &[]),
        is_json: false,
        has_cursor: true,
        statuses: &[],
    };
}

impl<R: Accepts<N>, const N: usize> Accepting<R, N> {
    #[doc(hidden)]
    pub const fn new(request: R) -> Self {
        Self { request }
    }

    /// The request that it sends.
    pub const fn request(&self) -> &R {
        &self.request
    }

    fn ask(mut encoded: Encoded) -> Result<Encoded, Error> {
        encoded.headers.retain(|(name, _)| !name.eq_ignore_ascii_case("accept"));
        Encoder::resume(encoded).header("accept", "Accept", &R::MEDIA_TYPE.to_owned()).finish()
    }

    /// Whether the server has sent what the plain request asks for instead.
    fn is_ignored(response: Received<'_>) -> bool {
        let Some(name) = response.media_type() else { return false };
        let actual = MediaType::new(name);
        let usual = MediaType::split_list(R::ACCEPT.unwrap_or_default());
        !(MediaType::new(R::MEDIA_TYPE).includes(actual) || R::READER.is_json && actual.is_json())
            && usual.into_iter().any(|usual| MediaType::new(usual).is(name))
    }
}

impl<R: Accepts<N>, const N: usize> Request for Accepting<R, N> {
    type Response = R::Body;

    forward::route!();

    const CURSOR: Option<Cursor> = match R::CURSOR {
        Some(cursor) => Some(Cursor { is_of_other_schema: !R::READER.has_cursor, ..cursor }),
        None => None,
    };

    fn encode(&self) -> Result<Encoded, Error> {
        Self::ask(self.request.encode()?)
    }

    fn __encode_streamed(&self) -> Option<Result<Encoded, Error>> {
        Some(self.request.__encode_streamed()?.and_then(Self::ask))
    }

    fn decode(body: &[u8]) -> Result<R::Body, Error> {
        (R::READER.decode)(body)
    }

    fn decode_success(response: Received<'_>) -> Result<Option<R::Body>, Error> {
        let BodyReader { decode, read, statuses, .. } = R::READER;
        let has_body = statuses.is_empty() || statuses.contains(&response.status());
        if has_body && !Self::is_ignored(response) { read(response, decode) } else { Ok(None) }
    }
}

impl<R: Accepts<N> + HasOperation, const N: usize> HasOperation for Accepting<R, N> {
    const OPERATION: Operation = R::OPERATION;

    fn run(&self, task: Task) -> Result<Encoded, Error> {
        Self::ask(self.request.run(task)?)
    }
}

forward::failure!([const N: usize] Accepting<R, N> where R: Accepts<N>);
