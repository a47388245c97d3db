//! Buffers, which each thread reuses.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use schemacast_runtime::{Memo, Tape};

use super::Replay;

/// A buffer that has grown past this many bytes is freed rather than kept.
const KEPT_BYTES: usize = 64 * 1024;
const KEPT_BUFFERS: usize = 16;
/// How many times over a buffer may be read in attempts that fail.
const RETRIES: usize = 8;

thread_local! {
    static SPARE: RefCell<Vec<Rc<Recording>>> = const { RefCell::new(Vec::new()) };
}

#[derive(Default)]
pub(crate) struct Recording {
    pub(super) tape: Tape,
    pub(super) memo: RefCell<Memo>,
    retried: Cell<usize>,
}

impl Recording {
    /// Whether the value at `at` may be read once more. The limit keeps reading linear.
    pub(super) fn may_retry(&self, at: usize) -> bool {
        self.retried.set(self.retried.get().saturating_add(self.tape.after(at) - at));
        self.retried.get() <= self.tape.position().saturating_mul(RETRIES)
    }
}

/// A filled buffer.
pub(crate) struct Recorded(pub(super) Rc<Recording>);

impl Recorded {
    /// Lets `fill` write to an empty tape.
    #[inline]
    pub(crate) fn record<T, E>(
        fill: impl FnOnce(&mut Tape) -> Result<T, E>,
    ) -> Result<(Self, T), E> {
        let mut recorded = Self::spare();
        let mut unshared = Recording::default();
        let recording = Rc::get_mut(&mut recorded.0).unwrap_or(&mut unshared);
        let outcome = fill(&mut recording.tape)?;
        Ok((recorded, outcome))
    }

    /// An empty buffer that nothing else refers to.
    fn spare() -> Self {
        let mut spare = SPARE.try_with(|spare| spare.borrow_mut().pop()).ok().flatten();
        match spare.as_mut().and_then(Rc::get_mut) {
            Some(recording) => {
                recording.tape.clear();
                recording.memo.get_mut().clear();
                recording.retried.set(0);
            }
            None => spare = None,
        }
        Self(spare.unwrap_or_default())
    }

    /// The value at a position.
    #[inline]
    pub(crate) fn replay(&self, at: usize) -> Replay<'_> {
        Replay::At(&self.0, at)
    }
}

impl Drop for Recorded {
    fn drop(&mut self) {
        if self.0.tape.capacity() + self.0.memo.borrow().capacity() <= KEPT_BYTES {
            let _ = SPARE.try_with(|spare| {
                let mut spare = spare.borrow_mut();
                if spare.len() < KEPT_BUFFERS {
                    spare.push(Rc::clone(&self.0));
                }
            });
        }
    }
}
