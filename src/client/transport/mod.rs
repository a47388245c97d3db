//! What carries a request to a server.

pub(super) mod body;
#[cfg(feature = "reqwest")]
mod chunks;
pub(super) mod connect_error;
#[cfg(feature = "reqwest")]
mod redirect_guard;
mod request_body;
#[cfg(feature = "reqwest")]
mod reqwest;
#[cfg(feature = "ureq")]
mod ureq;

use std::sync::Arc;
use std::time::Duration;

use http::{Request, Response};

pub use self::body::{BodyReader, BodyStream};
pub use self::connect_error::ConnectError;
pub use self::request_body::RequestBody;

/// How many bytes of a file are read or written at a time.
pub(super) const CHUNK_SIZE: usize = 256 << 10;

/// Why a transport got no whole response.
pub type TransportError = Box<dyn std::error::Error + Send + Sync>;

/// A blocking HTTP client, or a test's fake. A reference, `Box` or `Arc` of one is one too.
pub trait Transport {
    /// Sends one request, and returns its response whatever the status.
    ///
    /// It must not follow redirects, and should stop reading once it has more than `limit` bytes
    /// of the body. [`Client`](super::Client) deals with both.
    ///
    /// # Errors
    ///
    /// If there is no whole response. A [`ConnectError`] says that nothing was sent.
    fn send(
        &self,
        request: Request<Vec<u8>>,
        limit: usize,
    ) -> Result<Response<Vec<u8>>, TransportError>;

    /// As [`send`](Self::send), but reads the request's body as it sends it, and returns once the
    /// head of the response has arrived. Reading a body that is cut short must fail.
    ///
    /// By default it calls `send`, and so holds both bodies in memory. Only a transport that does
    /// so needs `limit`.
    ///
    /// # Errors
    ///
    /// If there is no response.
    fn send_streaming(
        &self,
        request: Request<RequestBody>,
        limit: usize,
    ) -> Result<Response<BodyReader>, TransportError> {
        Ok(self.send(body::buffered(request)?, limit)?.map(body::reader_of))
    }

    /// Waits before a retry.
    fn sleep(&self, duration: Duration) {
        std::thread::sleep(duration);
    }
}

/// An async HTTP client, or a test's fake. Each method can be written as `async fn`.
///
/// A client takes it inside [`Async`](super::Async).
pub trait AsyncTransport: Sync {
    /// Sends one request, on the terms of [`Transport::send`].
    fn send(
        &self,
        request: Request<Vec<u8>>,
        limit: usize,
    ) -> impl Future<Output = Result<Response<Vec<u8>>, TransportError>> + Send;

    /// Sends one request, on the terms of [`Transport::send_streaming`].
    fn send_streaming(
        &self,
        request: Request<RequestBody>,
        limit: usize,
    ) -> impl Future<Output = Result<Response<BodyStream>, TransportError>> + Send {
        async move { Ok(self.send(body::buffered(request)?, limit).await?.map(body::stream_of)) }
    }

    /// Waits before a retry.
    fn sleep(&self, duration: Duration) -> impl Future<Output = ()> + Send;
}

/// Lets clients share a transport, or take one that is chosen at run time.
macro_rules! through_pointers {
    ($($pointer:ty),*) => {$(
        impl<T: Transport + ?Sized> Transport for $pointer {
            fn send(
                &self,
                request: Request<Vec<u8>>,
                limit: usize,
            ) -> Result<Response<Vec<u8>>, TransportError> {
                T::send(self, request, limit)
            }

            fn send_streaming(
                &self,
                request: Request<RequestBody>,
                limit: usize,
            ) -> Result<Response<BodyReader>, TransportError> {
                T::send_streaming(self, request, limit)
            }

            fn sleep(&self, duration: Duration) {
                T::sleep(self, duration);
            }
        }

        impl<T: AsyncTransport + ?Sized> AsyncTransport for $pointer
        where
            Self: Sync,
        {
            fn send(
                &self,
                request: Request<Vec<u8>>,
                limit: usize,
            ) -> impl Future<Output = Result<Response<Vec<u8>>, TransportError>> + Send {
                T::send(self, request, limit)
            }

            fn send_streaming(
                &self,
                request: Request<RequestBody>,
                limit: usize,
            ) -> impl Future<Output = Result<Response<BodyStream>, TransportError>> + Send {
                T::send_streaming(self, request, limit)
            }

            fn sleep(&self, duration: Duration) -> impl Future<Output = ()> + Send {
                T::sleep(self, duration)
            }
        }
    )*};
}

through_pointers!(&T, Box<T>, Arc<T>);

/// How many redirects of a request are safe with a transport that insists on following them.
///
/// reqwest takes the query and most headers along to another origin, so none is safe with those. It
/// leaves out `Authorization` and `Cookie`, but puts them back if that origin redirects to itself,
/// so one is safe with those.
#[derive(Clone)]
#[cfg_attr(not(feature = "reqwest"), expect(dead_code))]
pub(super) struct SafeRedirects(pub(super) u32);

/// Where a response came from, if the transport could not be kept from following a redirect.
#[derive(Clone)]
pub(super) struct FinalUrl(pub(super) url::Url);
