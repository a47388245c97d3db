#![no_main]

#[path = "../../../src/client/link.rs"]
mod link;

use std::cell::RefCell;
use std::str::Split;
use std::time::Duration;

use http::{HeaderName, HeaderValue, Request, Response};
use schemacast::client::{Transport, TransportError};
use schemacast::{Client, ClientError};
use schemacast_fuzz::api::{GetList, GetPages};

const TOKEN: &str = "LONG-TOKEN";
const MAX_WAIT: Duration = Duration::from_secs(9);

/// Answers with the pieces of the input. Each has a status, then lines that are headers or the body.
struct Script<'a>(RefCell<Split<'a, &'a str>>);

impl Transport for Script<'_> {
    fn send(&self, sent: Request<Vec<u8>>, _: usize) -> Result<Response<Vec<u8>>, TransportError> {
        let uri = sent.uri();
        assert!(matches!(uri.scheme_str(), Some("http" | "https")), "{uri}");
        let is_home = uri.to_string().starts_with("https://api.example.com/");
        assert_eq!(sent.headers().contains_key("authorization"), is_home, "{uri}");

        let piece = self.0.borrow_mut().next().ok_or("no more answers")?;
        let mut lines = piece.split('\n');
        let mut response = Response::new(b"[]".to_vec());
        *response.status_mut() = lines.next().unwrap_or_default().parse().unwrap_or_default();
        for line in lines {
            let header = line.split_once(": ").and_then(|(name, value)| {
                HeaderName::try_from(name).ok().zip(HeaderValue::try_from(value).ok())
            });
            match header {
                Some((name, value)) => _ = response.headers_mut().append(name, value),
                None => *response.body_mut() = line.into(),
            }
        }
        Ok(response)
    }

    fn sleep(&self, duration: Duration) {
        assert!(duration <= MAX_WAIT);
    }
}

fn client(input: &str) -> Client<Script<'_>> {
    let client = Client::new(Script(RefCell::new(input.split("\n\n")))).bearer(TOKEN);
    client.retries(3).max_retry_wait(MAX_WAIT).max_redirects(3).max_response_size(99)
}

/// Follows a cursor in the body, and reads each page's typed headers.
fn read_list(input: &str) -> Result<(), ClientError> {
    for page in client(input).pages(GetList::new()) {
        let page = page?;
        page.header(GetList::IDS)?;
        page.header(GetList::TERMS)?;
        page.header(GetList::PAIRS)?;
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    if let Err(error) = read_list(input) {
        assert!(!format!("{error} {error:?}").contains(TOKEN), "{error}");
    }

    let client = client(input);
    let mut pages = client.pages(GetPages::new());
    if let Some(error) = pages.find_map(Result::err) {
        assert!(!format!("{error} {error:?}").contains(TOKEN), "{error}");
        let is_declared = error.kind() == schemacast::client::ErrorKind::DeclaredFailure;
        assert_eq!(error.failure::<GetPages>().is_some(), is_declared);
    }
    assert!(pages.next().is_none());

    let title = input.replace('\\', r"\\").replace('"', r#"\""#);
    let target = input.replace('>', "");
    let header =
        format!(r#"</a>; title="{title}"; rel=prev, <{target}>; title="{title}"; rel=next"#);
    assert_eq!(link::next(&header), Ok(Some(&*target)));
});
