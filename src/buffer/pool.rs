//! Buffers, which each thread reuses.

use std::cell::{Cell, RefCell};
use std::convert::Infallible;
use std::rc::Rc;

use schemacast_runtime::{Memo, Num, TokenBuffer};

use super::Buffered;

/// A buffer that has grown past this many bytes is freed rather than kept.
const KEPT_BYTES: usize = 64 * 1024;
const KEPT_BUFFERS: usize = 16;
/// How many times over a buffer may be read in attempts that fail.
const RETRIES: usize = 8;

thread_local! {
    static SPARE: RefCell<Vec<Rc<SharedBuffer>>> = const { RefCell::new(Vec::new()) };
}

/// A buffered value, and what the unions inside it have found out about it.
#[derive(Default)]
pub struct SharedBuffer {
    pub(crate) tokens: TokenBuffer,
    pub(super) memo: RefCell<Memo>,
    /// See [`Buffered::is_explained`].
    pub(super) is_explained: Cell<bool>,
    /// How many tokens have been read in attempts that failed.
    retried: Cell<usize>,
}

impl SharedBuffer {
    /// Whether the value at `at` may be read once more. The limit keeps reading linear.
    pub(super) fn may_retry(&self, at: usize) -> bool {
        self.retried.set(self.retried.get().saturating_add(self.tokens.after(at) - at));
        self.retried.get() <= self.tokens.position().saturating_mul(RETRIES)
    }
}

/// A filled buffer, which goes back to the thread's pool when it is dropped.
pub(crate) struct PooledBuffer(pub(super) Rc<SharedBuffer>);

impl PooledBuffer {
    /// Lets `fill` write to an empty buffer.
    #[inline]
    pub(crate) fn fill<T, E>(
        fill: impl FnOnce(&mut TokenBuffer) -> Result<T, E>,
    ) -> Result<(Self, T), E> {
        let mut pooled = Self::spare();
        let mut unshared = SharedBuffer::default();
        let shared = Rc::get_mut(&mut pooled.0).unwrap_or(&mut unshared);
        let outcome = fill(&mut shared.tokens)?;
        Ok((pooled, outcome))
    }

    /// A buffer that holds one number, with its digits.
    pub(crate) fn of_digits(nearest: Num, digits: String) -> Self {
        let Ok((pooled, ())) = Self::fill(|tokens| {
            tokens.push_digits(nearest, digits);
            Ok::<_, Infallible>(())
        });
        pooled
    }

    /// An empty buffer that nothing else refers to.
    fn spare() -> Self {
        let mut spare = SPARE.try_with(|spare| spare.borrow_mut().pop()).ok().flatten();
        match spare.as_mut().and_then(Rc::get_mut) {
            Some(shared) => {
                shared.tokens.clear();
                shared.memo.get_mut().clear();
                shared.retried.set(0);
                shared.is_explained.set(false);
            }
            None => spare = None,
        }
        Self(spare.unwrap_or_default())
    }

    /// All that it holds.
    pub(crate) fn tokens(&self) -> &TokenBuffer {
        &self.0.tokens
    }

    /// The value at a position.
    #[inline]
    pub(crate) fn value_at(&self, at: usize) -> Buffered<'_> {
        Buffered::At(&self.0, at)
    }
}

impl Drop for PooledBuffer {
    fn drop(&mut self) {
        if self.0.tokens.capacity() + self.0.memo.borrow().capacity() <= KEPT_BYTES {
            let _ = SPARE.try_with(|spare| {
                let mut spare = spare.borrow_mut();
                if spare.len() < KEPT_BUFFERS {
                    spare.push(Rc::clone(&self.0));
                }
            });
        }
    }
}
