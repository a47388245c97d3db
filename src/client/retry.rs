//! Whether to repeat a request, and after how long.

use std::time::{Duration, SystemTime};

use http::header::{DATE, RETRY_AFTER};
use http::{HeaderMap, Method, Response, StatusCode};

const STATUSES: [StatusCode; 2] = [StatusCode::TOO_MANY_REQUESTS, StatusCode::SERVICE_UNAVAILABLE];

/// The first wait, if the server names none.
const FIRST_WAIT: Duration = Duration::from_millis(500);

#[derive(Clone, Copy)]
pub(super) struct Retry {
    pub(super) count: u32,
    pub(super) max_wait: Duration,
}

impl Default for Retry {
    fn default() -> Self {
        Self { count: 0, max_wait: Duration::from_secs(60) }
    }
}

impl Retry {
    /// How long to wait before another try, if there is to be one after `done` retries.
    pub(super) fn wait(
        self,
        done: u32,
        method: &Method,
        response: &Response<Vec<u8>>,
    ) -> Option<Duration> {
        if done >= self.count || !method.is_idempotent() || !STATUSES.contains(&response.status()) {
            return None;
        }
        match retry_after(response.headers()) {
            Some(wait) => (wait <= self.max_wait).then_some(wait),
            None => Some(FIRST_WAIT.saturating_mul(2_u32.saturating_pow(done)).min(self.max_wait)),
        }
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
    let now = text(DATE).and_then(date).unwrap_or_else(SystemTime::now);
    Some(date(value)?.duration_since(now).unwrap_or_default())
}
