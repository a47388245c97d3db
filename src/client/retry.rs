//! Whether to repeat a request, and after how long.

use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, SystemTime};

use http::header::{DATE, RETRY_AFTER};
use http::{HeaderMap, Response};

const USUAL_STATUSES: [u16; 2] = [429, 503];

/// The first wait, if the server names none.
const FIRST_WAIT: Duration = Duration::from_millis(500);

#[derive(Clone)]
pub(super) struct Retry {
    pub(super) count: u32,
    pub(super) max_wait: Duration,
    pub(super) statuses: Vec<u16>,
    pub(super) after_failure_to_connect: bool,
    /// Whether a request that is not idempotent gets a key, and is repeated if it has one.
    pub(super) with_idempotency_keys: bool,
    pub(super) has_jitter: bool,
}

impl Default for Retry {
    fn default() -> Self {
        Self {
            count: 0,
            max_wait: Duration::from_secs(60),
            statuses: USUAL_STATUSES.into(),
            after_failure_to_connect: false,
            with_idempotency_keys: false,
            has_jitter: false,
        }
    }
}

impl Retry {
    /// How long to wait before another try of a request that can be repeated, if there is to be one
    /// after `done` retries.
    pub(super) fn after_response(
        &self,
        done: u32,
        response: &Response<Vec<u8>>,
    ) -> Option<Duration> {
        if done >= self.count || !self.statuses.contains(&response.status().as_u16()) {
            return None;
        }
        match retry_after(response.headers()) {
            Some(wait) => (wait <= self.max_wait).then_some(wait),
            None => Some(self.backoff(done)),
        }
    }

    /// The same, for a request that was not sent.
    pub(super) fn after_no_connection(&self, done: u32) -> Option<Duration> {
        (self.after_failure_to_connect && done < self.count).then(|| self.backoff(done))
    }

    fn backoff(&self, done: u32) -> Duration {
        const STEPS: u32 = 1 << 16;
        let wait = FIRST_WAIT.saturating_mul(2_u32.saturating_pow(done)).min(self.max_wait);
        if !self.has_jitter {
            return wait;
        }
        let random = RandomState::new().hash_one(done) as u32 % STEPS;
        wait - wait / 2 / STEPS * random
    }
}

fn retry_after(headers: &HeaderMap) -> Option<Duration> {
    let text = |name| headers.get(name)?.to_str().ok().map(str::trim).filter(|it| !it.is_empty());
    let date = |text| httpdate::parse_http_date(text).ok();
    let value = text(RETRY_AFTER)?;
    if value.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(value.parse().map_or(Duration::MAX, Duration::from_secs));
    }
    // The server's clock may differ from ours.
    let now = text(DATE).and_then(date).or_else(now)?;
    Some(date(value)?.duration_since(now).unwrap_or_default())
}

/// The time, except in a browser, where asking for it panics.
fn now() -> Option<SystemTime> {
    (!cfg!(all(target_family = "wasm", target_os = "unknown"))).then(SystemTime::now)
}
