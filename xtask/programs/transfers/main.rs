//! Moves one file to or from a server on loopback, which is a thread of this program.
//!
//! The arguments are the transport, the kind of transfer, and the file's size in megabytes. It
//! prints its peak memory in KiB, as Linux counts it.

mod store;

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::{env, fs, thread};

use schemacast::Client;
use schemacast::request::File;

const PATH: &str = "transferred";

/// `.$wait` is `.await`, for an async transport.
macro_rules! transfer {
    ($kind:expr, $client:expr $(, .$wait:tt)?) => {{
        let api = store::Api::new($client);
        match $kind {
            "upload" => api.upload(File::open(PATH)?).send()$(.$wait)??,
            "multipart" => {
                let body = store::UploadFormBody::new(File::open(PATH)?)?;
                api.upload_form(body).send()$(.$wait)??
            }
            _ => drop(api.download().download()$(.$wait)??.save(PATH)$(.$wait)??),
        }
    }};
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments = Vec::from_iter(env::args().skip(1));
    let [transport, kind, megabytes] = &arguments[..] else { return Err("three arguments".into()) };
    let size = megabytes.parse::<u64>()? * 1_000_000;
    let is_download = kind == "download";
    fs::File::create(PATH)?.set_len(if is_download { 0 } else { size })?;

    let listener = TcpListener::bind("127.0.0.1:0")?;
    let url = format!("http://{}", listener.local_addr()?);
    let server = thread::spawn(move || serve(&listener, size));
    if transport == "ureq" {
        let agent: ureq::Agent = ureq::Agent::config_builder().proxy(None).build().into();
        transfer!(kind.as_str(), Client::new(agent).base_url(url));
    } else {
        let client = Client::new(reqwest::Client::builder().no_proxy().build()?).base_url(url);
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            transfer!(kind.as_str(), client, .await);
            Ok::<(), schemacast::ClientError>(())
        })?;
    }

    let received = server.join().map_err(|_| "the server panicked")??;
    let arrived = if is_download { fs::metadata(PATH)?.len() } else { received };
    assert!(arrived >= size, "only {arrived} bytes arrived");
    fs::remove_file(PATH)?;

    // The peak that a parent is told starts from the parent's own, which is higher.
    let status = fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    println!("{}", peak.ok_or("there is no peak")?.trim());
    Ok(())
}

/// Answers one request: with `size` bytes if it has no body. Gives the size of its body.
fn serve(listener: &TcpListener, size: u64) -> io::Result<u64> {
    let mut connection = listener.accept()?.0;
    let mut request = BufReader::new(connection.try_clone()?);
    let mut length = 0;
    for line in (&mut request).lines() {
        let line = line?.to_lowercase();
        if line.is_empty() {
            break;
        }
        if let Some(value) = line.strip_prefix("content-length: ") {
            length = value.parse().map_err(io::Error::other)?;
        }
    }
    let received = io::copy(&mut request.take(length), &mut io::sink())?;
    if received > 0 {
        write!(connection, "HTTP/1.1 204 No Content\r\n\r\n")?;
    } else {
        write!(connection, "HTTP/1.1 200 OK\r\ncontent-length: {size}\r\n\r\n")?;
        io::copy(&mut io::repeat(b'x').take(size), &mut connection)?;
    }
    Ok(received)
}
