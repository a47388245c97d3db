//! What a request that wraps another one, of the type `R`, takes from it.

/// The items of `Request` that say where it goes and how it can fail.
macro_rules! route {
    () => {
        const METHOD: &'static str = R::METHOD;
        const PATH: &'static str = R::PATH;
        const BASE_URL: Option<&'static str> = R::BASE_URL;
        const SERVERS: &'static [$crate::request::Server] = R::SERVERS;
        const FAILURES: $crate::request::Failures = R::FAILURES;
    };
}

/// The items of `Request` that ask for a success and read it.
macro_rules! response {
    () => {
        type Response = R::Response;

        const ACCEPT: Option<&'static str> = R::ACCEPT;
        const KEPT_REDIRECTS: &'static [u16] = R::KEPT_REDIRECTS;
        const CURSOR: Option<$crate::request::Cursor> = R::CURSOR;

        fn decode(body: &[u8]) -> Result<R::Response, $crate::Error> {
            R::decode(body)
        }

        fn decode_success(
            response: $crate::request::Received<'_>,
        ) -> Result<Option<R::Response>, $crate::Error> {
            R::decode_success(response)
        }
    };
}

/// `DeclaresFailure`, for a wrapper whose own `impl Request` has `bound` on `R`.
macro_rules! failure {
    ([$($generics:tt)*] $wrapper:ty where R: $bound:path) => {
        impl<R: $bound + $crate::request::DeclaresFailure, $($generics)*>
            $crate::request::DeclaresFailure for $wrapper
        {
            type Failure = R::Failure;

            fn decode_failure(
                response: $crate::request::Received<'_>,
            ) -> Result<Option<R::Failure>, $crate::Error> {
                R::decode_failure(response)
            }
        }
    };
}

/// Each trait that extends `Request`, for a wrapper that has the same [`response`], and the
/// other request in its field `request`.
macro_rules! traits {
    ([$($generics:tt)*] $wrapper:ty where R: $bound:path) => {
        $crate::request::forward::failure!([$($generics)*] $wrapper where R: $bound);

        impl<R: $bound + $crate::request::HasEvents, $($generics)*> $crate::request::HasEvents
            for $wrapper
        {
            type Event = R::Event;

            const EVENTS: $crate::request::EventFormat = R::EVENTS;

            fn decode_event(json: &[u8]) -> Result<R::Event, $crate::Error> {
                R::decode_event(json)
            }

            fn asks_for_stream(&self) -> bool {
                self.request.asks_for_stream()
            }
        }

        impl<R: $bound + $crate::request::HasItems, $($generics)*> $crate::request::HasItems
            for $wrapper
        {
            type Item = R::Item;

            fn into_items(response: R::Response) -> Vec<R::Item> {
                R::into_items(response)
            }
        }
    };
}

pub(crate) use {failure, response, route, traits};
