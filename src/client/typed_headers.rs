//! `header`, for all that has the headers of a response.

use super::{AsyncDownload, AsyncEvents, ClientError, Download, Events};
use crate::Checked;
use crate::request::{HttpError, ResponseHeader};

macro_rules! with_header {
    ($($holder:ident $(<$event:ident>)?),*) => {$(
        impl $(<$event>)? $holder $(<$event>)? {
            /// The value of a declared header, or `None` if it is absent.
            ///
            /// # Errors
            ///
            /// If the value is not what the schema promises.
            pub fn header<H: Checked>(
                &self,
                header: ResponseHeader<H>,
            ) -> Result<Option<H>, HttpError> {
                header.read(self.headers())
            }
        }
    )*};
}

with_header!(Download, AsyncDownload, Events<T>, AsyncEvents<T>);

impl ClientError {
    /// The value of a declared header of the [`response`](Self::response), or `None` if either is
    /// absent.
    ///
    /// # Errors
    ///
    /// If the value is not what the schema promises.
    pub fn header<H: Checked>(&self, header: ResponseHeader<H>) -> Result<Option<H>, HttpError> {
        self.response().map_or(Ok(None), |response| header.read(response.headers()))
    }
}
