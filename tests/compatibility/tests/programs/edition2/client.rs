//! `Client`, with a transport of the user's.

use std::future::Future;
use std::pin::pin;
use std::sync::Mutex;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use schemacast::client::{
    Async, AsyncPages, AsyncTransport, ErrorKind, Pages, Transport, TransportError,
};
use schemacast::request::Reply;
use schemacast::{Client, ClientError, Request};

use super::types::depot::parcels::{AddParcel, AddParcelError, List};
use super::types::depot::{Parcel, ParcelInput};

type Sent = http::Request<Vec<u8>>;
type Answer = Result<http::Response<Vec<u8>>, TransportError>;

/// Has a list of two pages, and refuses to add to it.
#[derive(Default)]
struct Fake(Mutex<Vec<Sent>>);

impl Transport for Fake {
    fn send(&self, request: Sent, _limit: usize) -> Answer {
        let (answer, parcel) = (http::Response::builder(), r#"{ "id": 7, "to": null }"#);
        let answer = match (request.method().as_str(), request.uri().query()) {
            ("POST", _) => answer.status(409).body(parcel.into()),
            (_, Some("page=2")) => answer.body(format!("[{parcel}]").into()),
            _ => answer.header("link", "<?page=2>; rel=next").body("[]".into()),
        };
        self.0.lock().unwrap().push(request);
        Ok(answer?)
    }
}

impl AsyncTransport for Fake {
    async fn send(&self, request: Sent, limit: usize) -> Answer {
        Transport::send(self, request, limit)
    }

    async fn sleep(&self, _: Duration) {}
}

fn at_once<T>(future: impl Future<Output = T> + Send) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => panic!("the fake never waits"),
    }
}

#[test]
fn takes_settings() -> Result<(), ClientError> {
    let client = Client::new(Fake::default())
        .base_url("https://other.example")
        .description_url("https://other.example/api.yaml")
        .server(List::SERVERS[0], &[("zone", "us")])
        .header("user-agent", "depot")
        .basic("ann", "pw")
        .bearer("token")
        .api_key_header("x-key", "h")
        .api_key_query("key", "q")
        .api_key_cookie("key", "c")
        .max_response_size(1000)
        .max_redirects(1)
        .retries(2)
        .max_retry_wait(Duration::from_secs(1));
    let reply: Reply<Vec<Parcel>> = client.send(&List::new())?;
    assert_eq!(reply.into_body()?, []);
    let sent = &client.transport().0.lock().unwrap()[0];
    assert_eq!(sent.uri(), "https://us.example.com/v1/parcels?key=q");
    assert_eq!(sent.headers()["authorization"], "Bearer token");
    Ok(())
}

#[test]
fn reads_pages() -> Result<(), ClientError> {
    let fake = Fake::default();
    let client = Client::new(&fake);
    let pages: Pages<'_, &Fake, List> = client.pages(List::new());
    let sizes = pages.map(|page| Ok(page?.into_body()?.len()));
    assert_eq!(sizes.collect::<Result<Vec<_>, ClientError>>()?, [0, 1]);

    let client = Client::new(Async(fake));
    let mut pages: AsyncPages<'_, Fake, List> = client.pages(List::new());
    assert_eq!(at_once(pages.next()).transpose()?, Some(at_once(client.send(&List::new()))?));
    Ok(())
}

#[test]
fn gives_a_failure_its_type() -> crate::Outcome {
    let request = AddParcel::new(ParcelInput::new(None))?;
    let error = Client::new(Fake::default()).send(&request).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DeclaredFailure);
    assert_eq!(error.status(), Some(http::StatusCode::CONFLICT));
    assert!(error.response().is_some() && error.violations().is_empty());
    assert_eq!(error.failure::<AddParcel>(), Some(AddParcelError::Conflict(Parcel::new(7, None)?)));

    use ErrorKind::*;
    let others = [Settings, InvalidRequest, Transport, UndeclaredFailure, InvalidResponse];
    assert!(!others
        .iter()
        .chain(&[NoBody, TooLarge, Redirect, Paging])
        .any(|it| *it == error.kind()));
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();
    Ok(())
}
