//! A server on loopback that gives scripted answers, and keeps what it was sent.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

/// A response without a length, whose body never ends.
pub const ENDLESS: &str = "HTTP/1.1 200 OK\r\nconnection: close\r\n\r\n";

pub struct Server {
    address: SocketAddr,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    answers: VecDeque<Vec<u8>>,
    received: Vec<String>,
}

impl Server {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self { address: listener.local_addr().unwrap(), state: Arc::default() };
        let state = server.state.clone();
        thread::spawn(move || {
            // A client may hang up at any time.
            listener.incoming().flatten().for_each(|stream| drop(serve(&stream, &state)));
        });
        server
    }

    pub fn url(&self, path: &str) -> String {
        format!("http://{}{path}", self.address)
    }

    /// Adds an answer to the script. `headers` are whole lines.
    pub fn answer(&self, status: u16, headers: &[&str], body: &str) -> &Self {
        self.answer_bytes(status, headers, body.as_bytes())
    }

    pub fn answer_bytes(&self, status: u16, headers: &[&str], body: &[u8]) -> &Self {
        let headers: String = headers.iter().map(|line| format!("{line}\r\n")).collect();
        let framing = format!("connection: close\r\ncontent-length: {}", body.len());
        let head = format!("HTTP/1.1 {status} X\r\n{headers}{framing}\r\n\r\n");
        self.state.lock().unwrap().answers.push_back([head.as_bytes(), body].concat());
        self
    }

    pub fn redirect(&self, status: u16, location: &str) -> &Self {
        self.answer(status, &[&format!("location: {location}")], "")
    }

    pub fn answer_raw(&self, response: &str) -> &Self {
        self.state.lock().unwrap().answers.push_back(response.into());
        self
    }

    /// The whole text of each request since the last call.
    pub fn received(&self) -> Vec<String> {
        std::mem::take(&mut self.state.lock().unwrap().received)
    }

    /// The method and target of each request since the last call.
    pub fn targets(&self) -> Vec<String> {
        self.received().iter().map(|request| target(request).to_owned()).collect()
    }
}

pub fn target(request: &str) -> &str {
    request.split_once(" HTTP/").unwrap().0
}

pub fn header<'a>(request: &'a str, name: &str) -> Vec<&'a str> {
    request.lines().filter_map(|line| line.strip_prefix(name)?.strip_prefix(": ")).collect()
}

fn serve(mut stream: &TcpStream, state: &Mutex<State>) -> io::Result<()> {
    let (mut reader, mut request) = (BufReader::new(stream), String::new());
    while !request.ends_with("\r\n\r\n") {
        if reader.read_line(&mut request)? == 0 {
            return Ok(());
        }
    }
    let length = header(&request, "content-length").first().map_or(0, |text| text.parse().unwrap());
    reader.take(length).read_to_string(&mut request)?;
    let answer = {
        let mut state = state.lock().unwrap();
        state.received.push(request);
        state.answers.pop_front().unwrap_or_default()
    };
    stream.write_all(&answer)?;
    if answer == ENDLESS.as_bytes() {
        io::copy(&mut io::repeat(b' '), &mut stream)?;
    }
    Ok(())
}
