//! reqwest over HTTP/2, with a server on loopback that turns requests away unprocessed.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use bytes::Bytes;
use h2::Reason;
use schemacast::client::ErrorKind;
use schemacast::request::File;
use schemacast::{Client, Request};
use tokio::net::{TcpListener, TcpStream};

use crate::carrier::{Outcome, block_on};
use crate::uploads::PutReel;
use crate::{NOTE, create, hi, note};

/// What the server does with a request.
#[derive(Clone, Copy)]
enum Move {
    Answer,
    SeeOther,
    Reset(Reason),
}

#[derive(Default)]
struct State {
    moves: VecDeque<Move>,
    /// The method, path, `Authorization` and body of each request.
    received: Vec<String>,
}

/// Sends one `POST`. The first connections get a `GOAWAY` with these reasons, and the requests on
/// later ones get `moves`.
fn post(
    goaways: &[Reason],
    moves: &[Move],
    configure: fn(Client<reqwest::Client>) -> Client<reqwest::Client>,
) -> (Outcome<note::Create>, Vec<String>) {
    send(&create(), goaways, moves, configure)
}

fn send<R: Request>(
    request: &R,
    goaways: &[Reason],
    moves: &[Move],
    configure: fn(Client<reqwest::Client>) -> Client<reqwest::Client>,
) -> (Outcome<R>, Vec<String>) {
    let state = Arc::new(Mutex::new(State { moves: moves.to_vec().into(), ..State::default() }));
    let outcome = block_on(async {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        tokio::spawn(listen(listener, goaways.to_vec(), state.clone()));
        let agent = reqwest::Client::builder().no_proxy().http2_prior_knowledge().build().unwrap();
        configure(Client::new(agent).base_url(url).bearer("secret")).send(request).await
    });
    let received = state.lock().unwrap().received.clone();
    (outcome, received)
}

async fn listen(listener: TcpListener, goaways: Vec<Reason>, state: Arc<Mutex<State>>) {
    let mut goaways = goaways.into_iter();
    while let Ok((stream, _)) = listener.accept().await {
        match goaways.next() {
            Some(reason) => tokio::spawn(go_away(stream, reason)),
            None => tokio::spawn(serve(stream, state.clone())),
        };
    }
}

/// Waits for a request, and says that it has processed none. h2's server would finish it first.
async fn go_away(stream: TcpStream, reason: Reason) {
    const SETTINGS: [u8; 9] = [0, 0, 0, 4, 0, 0, 0, 0, 0];
    const GOAWAY_AFTER_NO_STREAM: [u8; 13] = [0, 0, 8, 7, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    let mut received = Vec::new();
    let mut has_answered = false;
    while stream.readable().await.is_ok() {
        let mut buffer = [0; 4096];
        match stream.try_read(&mut buffer) {
            Ok(0) => return,
            Ok(count) => received.extend(&buffer[..count]),
            Err(_) => continue,
        }
        if !has_answered && String::from_utf8_lossy(&received).contains(NOTE) {
            let code = u32::from(reason).to_be_bytes();
            stream.writable().await.unwrap();
            stream.try_write(&[&SETTINGS[..], &GOAWAY_AFTER_NO_STREAM, &code].concat()).unwrap();
            has_answered = true;
        }
    }
}

async fn serve(stream: TcpStream, state: Arc<Mutex<State>>) {
    let mut connection = h2::server::handshake(stream).await.unwrap();
    while let Some(Ok((request, respond))) = connection.accept().await {
        tokio::spawn(answer(request, respond, state.clone()));
    }
}

async fn answer(
    request: http::Request<h2::RecvStream>,
    mut respond: h2::server::SendResponse<Bytes>,
    state: Arc<Mutex<State>>,
) {
    let (head, mut body) = request.into_parts();
    let token = head.headers["authorization"].to_str().unwrap();
    let mut text = format!("{} {} {token} ", head.method, head.uri.path());
    while let Some(Ok(chunk)) = body.data().await {
        text += &String::from_utf8_lossy(&chunk);
        body.flow_control().release_capacity(chunk.len()).unwrap();
    }
    let mut state = state.lock().unwrap();
    state.received.push(text);
    match state.moves.pop_front().unwrap_or(Move::Answer) {
        Move::Answer => {
            let mut body = respond.send_response(http::Response::new(()), false).unwrap();
            body.send_data(NOTE.into(), true).unwrap();
        }
        Move::SeeOther => {
            let response = http::Response::builder().status(303).header("location", "/made");
            respond.send_response(response.body(()).unwrap(), true).unwrap();
        }
        Move::Reset(reason) => respond.send_reset(reason),
    }
}

const REFUSE: Move = Move::Reset(Reason::REFUSED_STREAM);

fn whole_post() -> String {
    format!("POST /notes Bearer secret {NOTE}")
}

fn with_key(client: Client<reqwest::Client>) -> Client<reqwest::Client> {
    client.api_key_header("X-Key", "secret")
}

#[test]
fn a_request_that_was_not_processed_is_sent_again() {
    let (outcome, received) = post(&[Reason::NO_ERROR; 2], &[], with_key);
    assert_eq!((outcome.unwrap().body(), received), (Some(&hi()), vec![whole_post()]));
    let (outcome, received) = post(&[], &[REFUSE], with_key);
    assert_eq!((outcome.unwrap().body(), received), (Some(&hi()), vec![whole_post(); 2]));
}

#[test]
fn it_is_sent_again_only_twice() {
    let (outcome, received) = post(&[Reason::NO_ERROR], &[REFUSE; 2], with_key);
    assert_eq!((outcome.unwrap_err().kind(), received.len()), (ErrorKind::Transport, 2));
}

#[test]
fn a_request_that_may_have_been_processed_is_not_sent_again() {
    let (outcome, received) = post(&[Reason::INTERNAL_ERROR], &[], with_key);
    assert_eq!((outcome.unwrap_err().kind(), received.len()), (ErrorKind::Transport, 0));
    let (outcome, received) = post(&[], &[Move::Reset(Reason::CANCEL)], with_key);
    assert_eq!((outcome.unwrap_err().kind(), received.len()), (ErrorKind::Transport, 1));

    let (outcome, received) = post(&[], &[Move::SeeOther, REFUSE, REFUSE, REFUSE], |client| client);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Transport);
    assert_eq!(received[..2], [&whole_post(), "GET /made Bearer secret "]);
    assert_eq!(received.iter().filter(|request| request.starts_with("POST")).count(), 1);
}

#[test]
fn a_request_that_is_sent_again_is_still_guarded() {
    let (outcome, received) = post(&[Reason::NO_ERROR], &[Move::SeeOther], with_key);
    assert!(outcome.unwrap_err().to_string().contains("Policy::none()"));
    assert_eq!(received, [whole_post()]);
}

#[test]
fn a_file_is_read_again_for_a_refused_stream() {
    let content = "frame ".repeat(200_000);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &content).unwrap();
    let request = PutReel::new(File::open(&file).unwrap()).unwrap();
    let moves = [Move::Reset(Reason::REFUSED_STREAM)];
    let (outcome, received) = send(&request, &[], &moves, |client| client.max_redirects(0));
    outcome.unwrap();
    assert!(received == vec![format!("PUT /reel Bearer secret {content}"); 2]);
}
