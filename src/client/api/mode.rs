//! Ends a call by blocking or with a future, as its transport does.
//!
//! `Client` has two methods of each name, on types that Rust can tell apart. It cannot tell them apart
//! in another crate, so there each name is one method, and this trait chooses.

use futures_core::future::BoxFuture;

use super::call::{Call, Prepared};
use crate::Request;
use crate::client::{
    Async, AsyncDownload, AsyncEvents, AsyncItems, AsyncPages, AsyncReconnectingEvents,
    AsyncTransport, ClientError, Download, Events, Items, Pages, ReconnectingEvents, Transport,
};
use crate::request::{HasEvents, HasItems, Reply};

/// How a call of a generated `Api` ends: at once through a blocking transport, and with a future
/// through an async one.
///
/// Whatever `Client::new` takes implements it, for every request `R`. It is not for you to implement.
pub trait CallMode<R: Request + 'static>: Sized {
    /// `Result<V, ClientError>`, or a future of that which is `Send`.
    type Outcome<'a, V: 'a>
    where
        Self: 'a;

    /// [`Download`] or [`AsyncDownload`].
    type Download;

    /// [`Events`] or [`AsyncEvents`].
    type Events
    where
        R: HasEvents;

    /// [`ReconnectingEvents`] or [`AsyncReconnectingEvents`].
    type ReconnectingEvents<'a>
    where
        Self: 'a,
        R: HasEvents;

    /// [`Pages`] or [`AsyncPages`].
    type Pages<'a>
    where
        Self: 'a;

    /// [`Items`] or [`AsyncItems`].
    type Items<'a>
    where
        Self: 'a,
        R: HasItems;

    #[doc(hidden)]
    fn body<'a>(call: Call<'a, Self, R>) -> Self::Outcome<'a, R::Response>;

    #[doc(hidden)]
    fn reply<'a>(call: Call<'a, Self, R>) -> Self::Outcome<'a, Reply<R::Response>>;

    #[doc(hidden)]
    fn download<'a>(call: Call<'a, Self, R>) -> Self::Outcome<'a, Self::Download>;

    #[doc(hidden)]
    fn stream<'a>(call: Call<'a, Self, R>) -> Self::Outcome<'a, Self::Events>
    where
        R: HasEvents;

    #[doc(hidden)]
    fn stream_reconnecting<'a>(
        call: Call<'a, Self, R>,
        attempts: u32,
    ) -> Self::Outcome<'a, Self::ReconnectingEvents<'a>>
    where
        R: HasEvents;

    #[doc(hidden)]
    fn pages(call: Call<'_, Self, R>) -> Self::Pages<'_>;

    #[doc(hidden)]
    fn items(call: Call<'_, Self, R>) -> Self::Items<'_>
    where
        R: HasItems;
}

/// The methods of [`CallMode`]. `$outcome` makes an `Outcome` of a block, and `.$wait` waits in it.
macro_rules! methods {
    ($outcome:ident $(.$wait:tt)?) => {
        fn body<'a>(call: Call<'a, Self, R>) -> Self::Outcome<'a, R::Response> {
            $outcome!(Ok(call.client.send(&call.request)$(.$wait)??.into_body()?))
        }

        fn reply<'a>(call: Call<'a, Self, R>) -> Self::Outcome<'a, Reply<R::Response>> {
            $outcome!(call.client.send(&call.request)$(.$wait)?)
        }

        fn download<'a>(call: Call<'a, Self, R>) -> Self::Outcome<'a, Self::Download> {
            $outcome!(call.client.download(&call.request)$(.$wait)?)
        }

        fn stream<'a>(call: Call<'a, Self, R>) -> Self::Outcome<'a, Self::Events>
        where
            R: HasEvents,
        {
            $outcome!(call.client.stream(&call.request)$(.$wait)?)
        }

        fn stream_reconnecting<'a>(
            call: Call<'a, Self, R>,
            attempts: u32,
        ) -> Self::Outcome<'a, Self::ReconnectingEvents<'a>>
        where
            R: HasEvents,
        {
            $outcome!(call.client.stream_reconnecting(&call.request, attempts)$(.$wait)?)
        }

        fn pages(call: Call<'_, Self, R>) -> Self::Pages<'_> {
            call.client.pages(call.request)
        }

        fn items(call: Call<'_, Self, R>) -> Self::Items<'_>
        where
            R: HasItems,
        {
            call.client.items(call.request)
        }
    };
}

macro_rules! now {
    ($result:expr) => {
        $result
    };
}

macro_rules! later {
    ($result:expr) => {
        Box::pin(async move { $result })
    };
}

impl<T: Transport, R: Request + 'static> CallMode<R> for T {
    type Outcome<'a, V: 'a>
        = Result<V, ClientError>
    where
        Self: 'a;
    type Download = Download;
    type Events
        = Events<R::Event>
    where
        R: HasEvents;
    type ReconnectingEvents<'a>
        = ReconnectingEvents<'a, T, R::Event>
    where
        Self: 'a,
        R: HasEvents;
    type Pages<'a>
        = Pages<'a, T, Prepared<R>>
    where
        Self: 'a;
    type Items<'a>
        = Items<'a, T, Prepared<R>>
    where
        Self: 'a,
        R: HasItems;

    methods!(now);
}

/// The items of [`CallMode`] for an async client, whose requests `$transport` carries.
macro_rules! async_items {
    ($transport:ty) => {
        type Outcome<'a, V: 'a>
            = BoxFuture<'a, Result<V, ClientError>>
        where
            Self: 'a;
        type Download = AsyncDownload;
        type Events
            = AsyncEvents<R::Event>
        where
            R: HasEvents;
        type ReconnectingEvents<'a>
            = AsyncReconnectingEvents<'a, $transport, R::Event>
        where
            Self: 'a,
            R: HasEvents;
        type Pages<'a>
            = AsyncPages<'a, $transport, Prepared<R>>
        where
            Self: 'a;
        type Items<'a>
            = AsyncItems<'a, $transport, Prepared<R>>
        where
            Self: 'a,
            R: HasItems;

        methods!(later.await);
    };
}

impl<T: AsyncTransport, R: Request + Send + Sync + 'static> CallMode<R> for Async<T> {
    async_items!(T);
}

#[cfg(feature = "reqwest")]
impl<R: Request + Send + Sync + 'static> CallMode<R> for reqwest::Client {
    async_items!(Self);
}
