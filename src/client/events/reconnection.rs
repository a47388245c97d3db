//! Whether to continue a stream on a new connection, and after how long.

use std::sync::Arc;
use std::time::Duration;

use http::HeaderValue;

use super::parse::Resumption;
use super::reader::{Next, Reader};
use crate::client::ErrorKind;
use crate::client::exchange::Exchange;
use crate::client::settings::Settings;

/// The wait, if the server names none.
const USUAL_WAIT: Duration = Duration::from_secs(1);

pub(super) struct Reconnection<'a> {
    /// The request as it was first sent.
    first: Exchange<'a>,
    max_wait: Duration,
    max_attempts: u32,
    /// How many attempts have been made since the server last gave a new id.
    attempts: u32,
    last_id: Option<Arc<str>>,
}

/// A new connection that is to be made.
pub(super) struct Attempt<'a> {
    pub(super) wait: Duration,
    pub(super) exchange: Exchange<'a>,
    pub(super) resumption: Resumption,
}

impl<'a> Reconnection<'a> {
    pub(super) fn new(settings: &Settings, first: Exchange<'a>, max_attempts: u32) -> Self {
        Self { first, max_wait: settings.retry.max_wait, max_attempts, attempts: 0, last_id: None }
    }

    /// The attempt that takes the place of `last`, which came from `reader` or the attempt before.
    pub(super) fn instead_of<T>(
        &mut self,
        last: &Next<T>,
        reader: &mut Reader,
    ) -> Option<Attempt<'a>> {
        let resumption = reader.resumption()?;
        let is_disconnection = match last {
            None => true,
            Some(Ok(_)) => false,
            Some(Err(error)) => error.kind() == ErrorKind::Transport,
        };
        let attempt = is_disconnection.then(|| self.attempt(resumption.clone())).flatten();
        if attempt.is_none() {
            reader.close();
        }
        attempt
    }

    fn attempt(&mut self, resumption: Resumption) -> Option<Attempt<'a>> {
        if self.last_id != resumption.last_id {
            self.last_id.clone_from(&resumption.last_id);
            self.attempts = 0;
        }
        let wait = resumption.retry.map_or(USUAL_WAIT.min(self.max_wait), Duration::from_millis);
        if self.attempts == self.max_attempts || wait > self.max_wait {
            return None;
        }
        self.attempts += 1;
        let mut exchange = self.first.clone();
        match &self.last_id {
            Some(id) => {
                let id = HeaderValue::from_bytes(id.as_bytes()).ok()?;
                exchange.headers.insert("last-event-id", id);
            }
            // The server would take it for a new request, and do its work twice.
            None if !exchange.method.is_idempotent() => return None,
            None => {}
        }
        Some(Attempt { wait, exchange, resumption })
    }
}
