//! The items of a list, across its pages.

use std::future::poll_fn;
use std::iter::FusedIterator;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::{fmt, vec};

use futures_core::Stream;

use super::{AsyncPages, AsyncTransport, Client, ClientError, Pages, Transport};
use crate::request::{HasItems, Reply};

impl<T: Transport> Client<T> {
    /// Each item of a list, from as many of its [`pages`](Self::pages) as are needed.
    pub fn items<R: HasItems>(&self, request: R) -> Items<'_, T, R> {
        Items { pages: Some(self.pages(request)), unread: Vec::new().into_iter() }
    }
}

async_methods!(
    /// Each item of a list, from as many of its [`pages`](Self::pages) as are needed.
    pub fn items<R: HasItems>(&self, request: R) -> AsyncItems<'_, T, R> {
        AsyncItems { pages: Some(self.pages(request)), unread: Vec::new().into_iter() }
    }
);

/// The items of a list. Each page is asked for when it is needed, and an error is the last item.
#[must_use = "no page is asked for until an item is needed"]
pub struct Items<'a, T, R: HasItems> {
    /// `None` after an error.
    pages: Option<Pages<'a, T, R>>,
    unread: vec::IntoIter<R::Item>,
}

impl<T: Transport, R: HasItems> Iterator for Items<'_, T, R> {
    type Item = Result<R::Item, ClientError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.unread.len() == 0 {
            match self.pages.as_mut()?.next()?.and_then(items_of::<R>) {
                Ok(items) => self.unread = items.into_iter(),
                Err(error) => {
                    self.pages = None;
                    return Some(Err(error));
                }
            }
        }
        self.unread.next().map(Ok)
    }
}

impl<T: Transport, R: HasItems> FusedIterator for Items<'_, T, R> {}

impl<T, R: HasItems> fmt::Debug for Items<'_, T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").finish_non_exhaustive()
    }
}

/// The items of a list, as a [`Stream`]. Each page is asked for when it is needed, and an error is
/// the last item.
#[must_use = "no page is asked for until an item is needed"]
pub struct AsyncItems<'a, T, R: HasItems> {
    /// `None` after an error.
    pages: Option<AsyncPages<'a, T, R>>,
    unread: vec::IntoIter<R::Item>,
}

impl<T: AsyncTransport, R: HasItems> AsyncItems<'_, T, R> {
    /// The next item, as in `while let Some(item) = items.next().await`. If the future is dropped,
    /// the next call gives that item.
    pub async fn next(&mut self) -> Option<Result<R::Item, ClientError>> {
        poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }
}

impl<T: AsyncTransport, R: HasItems> Stream for AsyncItems<'_, T, R> {
    type Item = Result<R::Item, ClientError>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        while this.unread.len() == 0
            && let Some(pages) = &mut this.pages
            && let Some(page) = ready!(Pin::new(pages).poll_next(context))
        {
            match page.and_then(items_of::<R>) {
                Ok(items) => this.unread = items.into_iter(),
                Err(error) => {
                    this.pages = None;
                    return Poll::Ready(Some(Err(error)));
                }
            }
        }
        Poll::Ready(this.unread.next().map(Ok))
    }
}

/// No item is ever pinned.
impl<T, R: HasItems> Unpin for AsyncItems<'_, T, R> {}

impl<T, R: HasItems> fmt::Debug for AsyncItems<'_, T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncItems").finish_non_exhaustive()
    }
}

/// An empty 204 has no items. A body that has no value of its type is an error.
fn items_of<R: HasItems>(page: Reply<R::Response>) -> Result<Vec<R::Item>, ClientError> {
    if page.status() == http::StatusCode::NO_CONTENT {
        return Ok(Vec::new());
    }
    Ok(R::into_items(page.into_body()?))
}
