//! The type of the calls that a generated `Api` starts.

/// Declares the type. It must be in the user's crate, which gives it each operation's setters.
#[cfg(feature = "client")]
#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    ($name:ident) => {
        /// A call of the request `R`, which is not yet sent.
        ///
        /// It has a setter for each optional field of `R`. If a value is invalid, the method that ends
        /// the call fails with every violation, and nothing is sent. With an async client, that method
        /// is async.
        #[derive(Debug)]
        #[must_use = "nothing is sent until a method such as `send` ends the call"]
        pub struct $name<'a, T, R>(pub(crate) $crate::__private::Call<'a, T, R>);

        impl<'a, T, R> $name<'a, T, R> {
            /// Sets a header for this call, in place of any other of that name. A `Cookie` is added
            /// to the cookies of the request and the client.
            pub fn header(
                mut self,
                name: impl ::core::convert::Into<::std::string::String>,
                value: impl ::core::convert::Into<::std::string::String>,
            ) -> Self {
                self.0.set_header(name.into(), value.into());
                self
            }

            /// The same call of the request that `wrap` makes of this one, such as a `Page` of it.
            pub fn map_request<W>(self, wrap: impl ::core::ops::FnOnce(R) -> W) -> $name<'a, T, W> {
                $name(self.0.map(wrap))
            }
        }

        impl<'a, T: $crate::client::CallMode<R>, R: $crate::Request + 'static> $name<'a, T, R> {
            /// Sends the request, and gives the body of its response.
            ///
            /// A success that lacks the declared body, such as a 204 in place of a 200, is an error
            /// here. [`reply`](Self::reply) takes that too.
            pub fn send(self) -> T::Outcome<'a, R::Response> {
                T::body(self.0)
            }

            /// Sends the request, and gives the status, the headers and the body of its response.
            pub fn reply(self) -> T::Outcome<'a, $crate::request::Reply<R::Response>> {
                T::reply(self.0)
            }

            /// Sends the request, and gives the bytes of its response as they arrive.
            pub fn download(self) -> T::Outcome<'a, T::Download> {
                T::download(self.0)
            }

            /// Sends the request, and gives the events of its response as they arrive.
            pub fn stream(self) -> T::Outcome<'a, T::Events>
            where
                R: $crate::request::HasEvents,
            {
                T::stream(self.0)
            }

            /// As [`stream`](Self::stream), but when a connection ends, it sends the request again
            /// with `Last-Event-ID`. It gives up after `attempts` that bring no new id.
            pub fn stream_reconnecting(
                self,
                attempts: u32,
            ) -> T::Outcome<'a, T::ReconnectingEvents<'a>>
            where
                R: $crate::request::HasEvents,
            {
                T::stream_reconnecting(self.0, attempts)
            }

            /// Each page of the list.
            pub fn pages(self) -> T::Pages<'a> {
                T::pages(self.0)
            }

            /// Each item of the list, through all its pages.
            pub fn items(self) -> T::Items<'a>
            where
                R: $crate::request::HasItems,
            {
                T::items(self.0)
            }
        }
    };
}

/// Fails clearly, since the feature is off.
#[cfg(not(feature = "client"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    ($name:ident) => {
        ::core::compile_error!(
            "this code was generated with the option `client`, which needs one of the features `ureq`, `reqwest` and `client`: run `cargo add schemacast --features ureq`"
        );
    };
}
