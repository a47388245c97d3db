//! All that a client holds besides its transport.

use super::base_url::BaseUrl;
use super::credentials::Credentials;
use super::retry::Retry;

#[derive(Clone)]
pub(super) struct Settings {
    pub(super) base_url: BaseUrl,
    pub(super) description_url: Option<String>,
    pub(super) credentials: Credentials,
    pub(super) max_response_size: usize,
    pub(super) max_event_size: Option<usize>,
    pub(super) max_redirects: u32,
    pub(super) retry: Retry,
    /// What is wrong with the first setting that was invalid.
    pub(super) problem: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            base_url: BaseUrl::OfRequest,
            description_url: None,
            credentials: Credentials::default(),
            max_response_size: 64 << 20,
            max_event_size: None,
            max_redirects: 10,
            retry: Retry::default(),
            problem: None,
        }
    }
}
