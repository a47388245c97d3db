//! Files that are read as they are sent.

use std::fs;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::thread;

use schemacast::client::{ErrorKind, Transport, TransportError};
use schemacast::request::{File, Page};
use schemacast::{Client, Request};
use tempfile::TempDir;

pub use self::studio::PutReel;
use self::studio::{AddBundle, AddSlate, AddSlateBody, AddTakes, AddTakesBody, PutStill};
use crate::carrier::{Carrier, with_secrets};
use crate::server::{Server, header};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/studio.yaml", edition = 2)]
struct Studio;

through_both!(
    a_file_is_sent_again_for_a_redirect_and_a_retry,
    files_are_parts_with_their_names_and_media_types,
    a_file_is_read_only_as_it_is_sent,
    a_file_that_changes_its_size_on_the_way_is_never_sent_whole,
    a_file_that_has_changed_or_is_gone_is_not_sent,
);

/// More than the sockets of both sides can hold.
const LARGE: u64 = 96 << 20;

fn write(folder: &TempDir, name: &str, content: &str) -> PathBuf {
    let path = folder.path().join(name);
    fs::write(&path, content).unwrap();
    path
}

fn open(folder: &TempDir, name: &str, content: &str) -> File {
    File::open(write(folder, name, content)).unwrap()
}

fn takes(files: impl Into<Vec<File>>) -> AddTakes {
    AddTakes::new(AddTakesBody::new(files.into(), "Dawn").unwrap()).unwrap()
}

fn a_file_is_sent_again_for_a_redirect_and_a_retry<T: Carrier>() {
    let (server, folder) = (Server::start(), TempDir::new().unwrap());
    for content in ["frames", ""] {
        server.redirect(307, "/moved").answer(503, &["retry-after: 0"], "").answer(204, &[], "");
        let request = PutReel::new(open(&folder, "reel.mp4", content)).unwrap();
        T::call(&T::client(&server).retries(1), &request).unwrap();
        let received = server.received();
        assert_eq!(received.len(), 3);
        for request in received {
            assert_eq!(header(&request, "content-length"), [content.len().to_string()]);
            assert_eq!(header(&request, "content-type"), ["application/octet-stream"]);
            assert!(request.ends_with(&format!("\r\n\r\n{content}")));
        }
    }
}

fn files_are_parts_with_their_names_and_media_types<T: Carrier>() {
    let (server, folder) = (Server::start(), TempDir::new().unwrap());
    let named = open(&folder, "b.png", "two").with_name("c").with_media_type("image/x-own");
    let request = takes([open(&folder, "a.png", "one"), File::new("plain"), named]);
    server.answer(204, &[], "").answer(204, &[], "");
    let boundaries = [(); 2].map(|()| {
        T::call(&T::client(&server), &request).unwrap();
        let received = server.received().remove(0);
        let (_, boundary) = header(&received, "content-type")[0].split_once("boundary=").unwrap();
        let part = |name, media_type, content| {
            format!(
                "--{boundary}\r\nContent-Disposition: form-data; name={name}\r\n\
                 Content-Type: {media_type}\r\n\r\n{content}\r\n"
            )
        };
        let body = [
            part(r#""takes"; filename="a.png""#, "image/png", "one"),
            part(r#""takes"; filename="takes""#, "application/octet-stream", "plain"),
            part(r#""takes"; filename="c""#, "image/x-own", "two"),
            part(r#""title""#, "text/plain", "Dawn"),
            format!("--{boundary}--\r\n"),
        ];
        assert_eq!(received.split_once("\r\n\r\n").unwrap().1, body.concat());
        boundary.to_owned()
    });
    assert_ne!(boundaries[0], boundaries[1]);
}

/// Sends a large file to a server that changes it once the body has begun to arrive. Gives the
/// kind of any error, and the body if that arrived whole.
fn send_while_changing<T: Carrier, R: Request>(
    request: fn(File) -> R,
    change: fn(&mut fs::File),
) -> (Option<ErrorKind>, Option<Vec<u8>>) {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(LARGE).unwrap();
    let request = request(File::open(file.path()).unwrap());
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    thread::scope(|scope| {
        let server = scope.spawn(|| {
            let mut reader = BufReader::new(listener.accept().unwrap().0);
            let mut head = String::new();
            while !head.ends_with("\r\n\r\n") {
                assert_ne!(reader.read_line(&mut head).unwrap(), 0);
            }
            let length: usize = header(&head, "content-length")[0].parse().unwrap();
            let mut body = vec![0; length];
            reader.read_exact(&mut body[..4096]).unwrap();
            change(file.as_file_mut());
            reader.read_exact(&mut body[4096..]).ok()?;
            reader.get_mut().write_all(b"HTTP/1.1 204 X\r\n\r\n").unwrap();
            Some(body)
        });
        // With secrets, the pauses of a long upload must not be taken for a redirect.
        let outcome = T::call(&with_secrets(Client::new(T::plain()).base_url(url)), &request);
        (outcome.err().map(|error| error.kind()), server.join().unwrap())
    })
}

fn a_file_is_read_only_as_it_is_sent<T: Carrier>() {
    let change_the_end = |file: &mut fs::File| {
        file.seek(SeekFrom::End(-4)).unwrap();
        file.write_all(b"late").unwrap();
    };
    let raw = send_while_changing::<T, _>(|file| PutReel::new(file).unwrap(), change_the_end);
    let part = send_while_changing::<T, _>(|file| Page::first(takes([file])), change_the_end);
    for (error, body) in [raw, part] {
        assert_eq!(error, None);
        assert!(body.unwrap()[LARGE as usize - 4..].windows(4).any(|bytes| bytes == b"late"));
    }
}

fn a_file_that_changes_its_size_on_the_way_is_never_sent_whole<T: Carrier>() {
    let changes: [fn(&mut fs::File); 2] =
        [|file| file.set_len(LARGE - 1).unwrap(), |file| file.set_len(LARGE + 1).unwrap()];
    for change in changes {
        let (error, body) = send_while_changing::<T, _>(|file| PutReel::new(file).unwrap(), change);
        assert_eq!((error, body.is_some()), (Some(ErrorKind::Io), false));
    }
}

fn a_file_that_has_changed_or_is_gone_is_not_sent<T: Carrier>() {
    let (server, folder) = (Server::start(), TempDir::new().unwrap());
    let request = takes([open(&folder, "a.png", "one")]);
    let path = write(&folder, "a.png", "longer");
    let error = T::call(&T::client(&server), &request).unwrap_err();
    let expected = "its size has changed from the 3 bytes that `File::open` found";
    assert_eq!(error.to_string(), format!("cannot read {}: {expected}", path.display()));
    fs::remove_file(path).unwrap();
    assert_eq!(T::call(&T::client(&server), &request).unwrap_err().kind(), ErrorKind::Io);
    assert!(server.received().is_empty());
}

#[test]
fn a_transport_with_only_send_gets_the_file_as_it_is_at_each_attempt() {
    struct Rewriting<'a>(&'a Path, Mutex<Vec<Vec<u8>>>);

    impl Transport for Rewriting<'_> {
        fn send(
            &self,
            request: http::Request<Vec<u8>>,
            limit: usize,
        ) -> Result<http::Response<Vec<u8>>, TransportError> {
            assert_eq!(limit, 9);
            self.1.lock().unwrap().push(request.into_body());
            fs::write(self.0, "new")?;
            Ok(http::Response::builder().status(503).header("retry-after", "0").body(Vec::new())?)
        }
    }

    let folder = TempDir::new().unwrap();
    let path = write(&folder, "reel", "old");
    let client = Client::new(Rewriting(&path, Mutex::default())).retries(1).max_response_size(9);
    client.send(&PutReel::new(File::open(&path).unwrap()).unwrap()).unwrap_err();
    assert_eq!(*client.transport().1.lock().unwrap(), [b"old", b"new"]);
}

#[test]
fn without_a_client_the_file_is_read_or_is_an_error() {
    let folder = TempDir::new().unwrap();
    let file = open(&folder, "a.png", "one");
    let in_memory = File::new("one").with_name("a.png").with_media_type("image/png");
    assert_eq!(takes([file.clone()]).encode().unwrap(), takes([in_memory]).encode().unwrap());
    assert_eq!(PutReel::new(&file).unwrap().to_http().unwrap().body(), b"one");
    assert_eq!((file.bytes(), serde_json::to_value(&file).unwrap()), (&b"one"[..], "one".into()));

    let gone = open(&folder, "b.png", "two");
    let (raw, part) = (PutReel::new(&gone).unwrap(), takes([gone.clone()]));
    folder.close().unwrap();
    let errors = [
        raw.to_http().unwrap_err().to_string(),
        part.encode().unwrap_err().to_string(),
        gone.try_bytes().unwrap_err().to_string(),
        serde_json::to_value(&gone).unwrap_err().to_string(),
    ];
    for error in errors {
        assert!(error.contains("cannot read") && error.contains("b.png"), "{error}");
    }
    assert!(format!("{gone:?}").ends_with("len: 3 }"));
}

#[test]
fn only_a_regular_file_can_be_opened() {
    let folder = TempDir::new().unwrap();
    let missing = File::open(folder.path().join("none")).unwrap_err();
    assert_eq!(missing.kind(), io::ErrorKind::NotFound);
    assert!(File::open(folder.path()).unwrap_err().to_string().ends_with("not a regular file"));
}

#[test]
fn a_rule_on_the_content_still_holds() {
    let folder = TempDir::new().unwrap();
    let slate = |content| AddSlate::new(AddSlateBody::new(open(&folder, "slate", content))?);
    assert!(slate("abc").is_ok());
    assert!(slate("abcd").is_err());
}

#[test]
fn the_extension_chooses_only_among_the_declared_media_types() {
    let folder = TempDir::new().unwrap();
    for (name, expected) in [("a.JPG", "image/jpeg"), ("a.txt", "application/octet-stream")] {
        let request = PutStill::new(open(&folder, name, "x")).unwrap().to_http().unwrap();
        assert_eq!(request.headers()["content-type"], expected);
    }
}

#[test]
fn a_file_that_holds_the_declared_boundary_is_the_whole_body() {
    let folder = TempDir::new().unwrap();
    for (content, is_whole) in [("\n-\npreamble\n--cut\r\n", true), ("not --cut\n--cu", false)] {
        let request = AddBundle::new(open(&folder, "bundle", content)).unwrap();
        assert_eq!(request.to_http().unwrap().body() == content.as_bytes(), is_whole);
    }
}
