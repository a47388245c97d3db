//! Bodies that are read as they arrive.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use http::{Request as HttpRequest, Response};
use schemacast::client::{Async, BodyReader, ErrorKind, RequestBody, Transport, TransportError};
use schemacast::{Client, ClientError, Request};
use tempfile::TempDir;

use crate::carrier::{Carrier, block_on, has_secrets, with_secrets};
use crate::fake::Fake;
use crate::server::{ENDLESS, Server};
use crate::vault::{ExportLedger, FetchBackup, ProbeBackup};
use crate::{Described, NOTE, hi, info};

through_both!(
    a_download_has_no_limit_and_does_not_wait_for_the_end,
    credentials_redirects_and_retries_are_those_of_send,
    a_failure_is_the_error_that_send_gives,
    a_body_that_is_cut_short_is_an_error_and_saves_nothing,
    a_response_without_a_body_is_not_cut_short,
    a_download_is_saved_in_place_of_an_older_file,
);

/// One way to download with both transports. The client is gone before the body is read.
trait Downloads: Carrier {
    /// The status, and the body until it has `enough` bytes.
    fn fetch(
        client: Client<Self>,
        request: &impl Request,
        enough: usize,
    ) -> Result<(u16, Vec<u8>), ClientError>;
    fn save(client: Client<Self>, path: &Path) -> Result<u64, ClientError>;
}

impl Downloads for ureq::Agent {
    fn fetch(
        client: Client<Self>,
        request: &impl Request,
        enough: usize,
    ) -> Result<(u16, Vec<u8>), ClientError> {
        let mut download = client.download(request)?;
        drop(client);
        let mut body = Vec::new();
        let outcome = download.by_ref().take(enough as u64).read_to_end(&mut body);
        assert!(outcome.is_ok() || download.read(&mut [0]).is_err());
        outcome?;
        Ok((download.status().as_u16(), body))
    }

    fn save(client: Client<Self>, path: &Path) -> Result<u64, ClientError> {
        client.download(&FetchBackup::new())?.save(path)
    }
}

impl Downloads for reqwest::Client {
    fn fetch(
        client: Client<Self>,
        request: &impl Request,
        enough: usize,
    ) -> Result<(u16, Vec<u8>), ClientError> {
        block_on(async {
            let mut download = client.download(request).await?;
            drop(client);
            let mut body = Vec::new();
            while body.len() < enough {
                match download.chunk().await {
                    Ok(Some(chunk)) => body.extend(chunk),
                    Ok(None) => break,
                    Err(error) => {
                        return Err(download.chunk().await.err().and(Some(error)).unwrap());
                    }
                }
            }
            Ok((download.status().as_u16(), body))
        })
    }

    fn save(client: Client<Self>, path: &Path) -> Result<u64, ClientError> {
        let path = path.to_owned();
        // Spawning shows that the futures are `Send`.
        let saving = async move { client.download(&FetchBackup::new()).await?.save(path).await };
        block_on(async { tokio::spawn(saving).await.unwrap() })
    }
}

const ALL: usize = usize::MAX;

fn a_download_has_no_limit_and_does_not_wait_for_the_end<T: Downloads>() {
    let server = Server::start();
    let client = T::client(server.answer_raw(ENDLESS)).max_response_size(10);
    assert!(T::fetch(client, &info(), 1 << 20).unwrap().1.len() >= 1 << 20);
}

fn credentials_redirects_and_retries_are_those_of_send<T: Downloads>() {
    let (home, other) = (Server::start(), Server::start());
    home.answer(503, &["retry-after: 0"], "busy").redirect(302, &other.url("/blob"));
    other.answer(206, &[], "not JSON");
    let client = with_secrets(T::client(&home)).retries(1);
    assert_eq!(T::fetch(client, &info(), ALL).unwrap(), (206, b"not JSON".into()));
    assert_eq!(home.received().iter().filter(|request| has_secrets(request)).count(), 2);
    assert!(!other.received()[0].contains("secret"));
}

fn a_failure_is_the_error_that_send_gives<T: Downloads>() {
    let server = Server::start();
    let error = T::fetch(T::client(server.answer(404, &[], NOTE)), &Described, ALL).unwrap_err();
    assert_eq!(
        (error.kind(), error.failure::<Described>()),
        (ErrorKind::DeclaredFailure, Some(hi()))
    );

    let client = T::client(server.answer(500, &[], "far too long")).max_response_size(3);
    let error = T::fetch(client, &Described, ALL).unwrap_err();
    assert_eq!(
        (error.kind(), &error.response().unwrap().body()[..]),
        (ErrorKind::TooLarge, &b"far"[..])
    );
}

fn a_body_that_is_cut_short_is_an_error_and_saves_nothing<T: Downloads>() {
    let (server, folder) = (Server::start(), TempDir::new().unwrap());
    let path = folder.path().join("backup");
    fs::write(&path, "older").unwrap();
    for rest in [
        "content-length: 9\r\n\r\nhalf",
        "transfer-encoding: chunked\r\n\r\n4\r\nhalf\r\n",
        "transfer-encoding: chunked\r\n\r\n9\r\nhalf",
        "content-encoding: gzip\r\ncontent-length: 21\r\n\r\n",
    ] {
        let response = format!("HTTP/1.1 200 OK\r\n{rest}");
        let client = with_secrets(T::client(server.answer_raw(&response)));
        let error = T::fetch(client, &info(), ALL).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Transport, "{rest}");
        assert!(error.to_string().starts_with("the response was cut short after"), "{error}");
        assert!(!error.to_string().contains("secret"));

        let error = T::save(T::client(server.answer_raw(&response)), &path).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Transport);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        assert_eq!(fs::read(&path).unwrap(), b"older");
    }
}

fn a_response_without_a_body_is_not_cut_short<T: Downloads>() {
    let server = Server::start();
    let head = |status, rest| format!("HTTP/1.1 {status} X\r\nconnection: close\r\n{rest}\r\n\r\n");
    server.answer_raw(&head(200, "content-length: 9"));
    assert_eq!(T::fetch(T::client(&server), &ProbeBackup::new(), ALL).unwrap(), (200, vec![]));
    server.answer_raw(&head(204, "content-length: 9"));
    assert_eq!(T::fetch(T::client(&server), &info(), ALL).unwrap(), (204, vec![]));
    server.answer_raw(&head(200, "content-encoding: gzip\r\ncontent-length: 0"));
    assert_eq!(T::fetch(T::client(&server), &info(), ALL).unwrap(), (200, vec![]));
}

fn a_download_is_saved_in_place_of_an_older_file<T: Downloads>() {
    let (server, folder) = (Server::start(), TempDir::new().unwrap());
    let path = folder.path().join("backup");
    for content in ["first".repeat(200_000), "second".to_owned()] {
        let saved = T::save(T::client(server.answer(200, &[], &content)), &path).unwrap();
        assert_eq!(saved, content.len() as u64);
        assert_eq!(fs::read_to_string(&path).unwrap(), content);
    }
    for unfit in [folder.path(), &path.join("below")] {
        let error = T::save(T::client(server.answer(200, &[], "x")), unfit).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Io);
        assert!(error.to_string().starts_with(&format!("cannot write {}", unfit.display())));
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn saving_keeps_a_link_and_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = TempDir::new().unwrap();
    let (link, target) = (folder.path().join("link"), folder.path().join("target"));
    fs::write(&target, "older").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&target, &link).unwrap();
    Client::new(Fake::default()).download(&Described).unwrap().save(&link).unwrap();
    assert_eq!(fs::read_to_string(&target).unwrap(), NOTE);
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o600);

    fs::remove_file(&target).unwrap();
    let error = Client::new(Fake::default()).download(&Described).unwrap().save(&link).unwrap_err();
    assert!(error.to_string().ends_with("it is a link to nothing") && link.is_symlink(), "{error}");
}

#[test]
fn a_body_that_ureq_makes_shorter_is_not_cut_short() {
    let server = Server::start();
    server.answer_bytes(200, &["content-type: text/plain; charset=utf-16le"], b"h\0i\0");
    assert_eq!(Downloads::fetch(ureq::Agent::client(&server), &info(), ALL).unwrap().1, b"hi");
}

#[test]
fn a_transport_with_only_send_downloads_and_has_its_length_checked() {
    let fake = || Fake::default().refuse(200, &[("content-length", "9")]);
    let client = Client::new(fake()).max_response_size(1);
    let read = || Ok::<_, ClientError>(io::read_to_string(client.download(&Described)?)?);
    assert_eq!(read().unwrap_err().kind(), ErrorKind::Transport);
    assert_eq!(read().unwrap(), NOTE);

    let client = Client::new(Async(fake())).max_response_size(1);
    let read = || block_on(async { client.download(&Described).await?.chunk().await });
    assert_eq!(read().unwrap_err().kind(), ErrorKind::Transport);
    assert_eq!(read().unwrap().unwrap(), NOTE);
}

#[test]
fn an_error_while_reading_shows_no_credential() {
    struct Leaky;

    impl Read for Leaky {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::new(io::ErrorKind::TimedOut, "lost secret-1"))
        }
    }

    impl Transport for Leaky {
        fn send(
            &self,
            _: HttpRequest<Vec<u8>>,
            _: usize,
        ) -> Result<Response<Vec<u8>>, TransportError> {
            Err("a pointer must forward `send_streaming`".into())
        }

        fn send_streaming(
            &self,
            _: HttpRequest<RequestBody>,
            _: usize,
        ) -> Result<Response<BodyReader>, TransportError> {
            Ok(Response::builder()
                .header("x-echo", "secret-1")
                .body(Box::new(Self) as BodyReader)?)
        }
    }

    let boxed: Box<dyn Transport> = Box::new(Leaky);
    let mut download = with_secrets(Client::new(&boxed)).download(&Described).unwrap();
    let error = download.read(&mut [0]).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::TimedOut);
    assert_eq!(error.to_string(), "the response was cut short after 0 bytes: lost ***");
    assert!(!format!("{download:?} {error:?}").contains("secret"));
    assert!(std::error::Error::source(&ClientError::from(error)).is_none());
}

#[test]
fn a_download_without_a_schema_accepts_what_it_produces() {
    assert_eq!(ExportLedger::ACCEPT, Some("application/json, application/zip, text/csv"));
    assert_eq!(FetchBackup::ACCEPT, None);
}

#[test]
fn a_reply_has_the_very_buffer_that_the_transport_gave() {
    struct Giving(std::sync::Mutex<Vec<u8>>);

    impl Transport for Giving {
        fn send(
            &self,
            _: HttpRequest<Vec<u8>>,
            _: usize,
        ) -> Result<Response<Vec<u8>>, TransportError> {
            Ok(Response::new(std::mem::take(&mut self.0.lock().unwrap())))
        }
    }

    // A copy would not have this much room.
    let mut body = Vec::with_capacity(4096);
    body.extend(NOTE.bytes());
    let reply = Client::new(Giving(body.into())).send(&Described).unwrap();
    assert!(reply.into_bytes().capacity() >= 4096);
}
