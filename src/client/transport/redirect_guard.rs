//! Keeping reqwest from following redirects.
//!
//! A `reqwest::Client` follows redirects unless it was built not to, and one request cannot opt
//! out. It takes every header but `Authorization` and `Cookie` along to another origin, and sends
//! the old URL with its query as `Referer`. Two things stop that:
//!
//! - reqwest returns a redirect, unfollowed, if it would have to repeat a body that it cannot
//!   copy. [`Guard::body`] makes such a body, even of nothing.
//! - That leaves the redirects that drop the body: a 303, and a 301 or 302 after a `POST`. For
//!   those, reqwest's future prepares the next request, wakes itself and yields before it sends
//!   anything. [`Guard::limit_redirects`] drops it there, unless the redirect is safe.
//!
//! Neither is a promise of reqwest's, so `tests/client/redirects.rs` checks both.

use std::future::poll_fn;
use std::io;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::task::{Context, Poll, Wake, Waker};
use std::thread::{self, ThreadId};

use bytes::Bytes;
use http_body::{Body, Frame, SizeHint};

use super::RequestBody;
use super::chunks::Chunks;

/// Guards one request.
#[derive(Clone, Default)]
pub(super) struct Guard {
    /// Whether a connection has begun to send the request.
    is_sent: Arc<AtomicBool>,
}

impl Guard {
    /// A body that reqwest cannot copy.
    pub(super) fn body(&self, body: RequestBody) -> reqwest::Body {
        reqwest::Body::wrap(OneTimeBody { chunks: Chunks::new(body), guard: self.clone() })
    }

    /// The outcome of `sending`, or `None` if it was about to follow more than `left` redirects.
    /// Each one that it follows is taken from `left`.
    pub(super) async fn limit_redirects<F: Future>(
        &self,
        left: &mut u32,
        sending: F,
    ) -> Option<F::Output> {
        // Tokio's fair scheduling would be another reason for a future to wake itself.
        let mut sending = pin!(tokio::task::unconstrained(sending));
        poll_fn(|context| {
            let watch = Arc::new(Watch {
                guard: self.clone(),
                thread: thread::current().id(),
                waker: context.waker().clone(),
                woke_itself: AtomicBool::new(false),
            });
            let polled = sending.as_mut().poll(&mut Context::from_waker(&watch.clone().into()));
            if polled.is_pending() && watch.woke_itself.load(SeqCst) {
                let Some(fewer) = left.checked_sub(1) else { return Poll::Ready(None) };
                *left = fewer;
            }
            polled.map(Some)
        })
        .await
    }
}

/// The waker for one poll. It notes whether the future wakes itself once the request is sent, when
/// there is nothing else to do but to wait for the response.
struct Watch {
    guard: Guard,
    thread: ThreadId,
    waker: Waker,
    woke_itself: AtomicBool,
}

impl Wake for Watch {
    fn wake(self: Arc<Self>) {
        if self.guard.is_sent.load(SeqCst) && thread::current().id() == self.thread {
            self.woke_itself.store(true, SeqCst);
        }
        self.waker.wake_by_ref();
    }
}

struct OneTimeBody {
    chunks: Chunks,
    guard: Guard,
}

impl Body for OneTimeBody {
    type Data = Bytes;
    type Error = io::Error;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<io::Result<Frame<Bytes>>>> {
        self.chunks.poll_next(context).map_ok(Frame::data)
    }

    /// A connection asks this first, and sends no body at all if it is true.
    fn is_end_stream(&self) -> bool {
        self.guard.is_sent.store(true, SeqCst);
        self.chunks.left() == 0
    }

    /// Never exactly 0, since reqwest could make such a body anew.
    fn size_hint(&self) -> SizeHint {
        Some(self.chunks.left())
            .filter(|left| *left > 0)
            .map(SizeHint::with_exact)
            .unwrap_or_default()
    }
}
