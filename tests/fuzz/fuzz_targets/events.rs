#![no_main]

use std::io::{self, Read};

use http::{Request, Response};
use schemacast::Client;
use schemacast::client::{BodyReader, RequestBody, Transport, TransportError};
use schemacast_fuzz::api::GetEvents;

const TOKEN: &str = "LONG-TOKEN";
const MEDIA_TYPES: [&str; 3] = ["text/event-stream", "application/jsonl", "application/json-seq"];

/// A body that arrives in chunks of these sizes, over and over.
#[derive(Clone)]
struct Chunks {
    media_type: &'static str,
    body: io::Cursor<Vec<u8>>,
    sizes: [usize; 3],
}

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.sizes.rotate_left(1);
        let size = self.sizes[0].min(buffer.len());
        self.body.read(&mut buffer[..size])
    }
}

impl Transport for Chunks {
    fn send(&self, _: Request<Vec<u8>>, _: usize) -> Result<Response<Vec<u8>>, TransportError> {
        Err("this transport only streams".into())
    }

    fn send_streaming(
        &self,
        _: Request<RequestBody>,
        _: usize,
    ) -> Result<Response<BodyReader>, TransportError> {
        let body: BodyReader = Box::new(self.clone());
        Ok(Response::builder().header("content-type", self.media_type).body(body)?)
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(([limit, sizes @ ..], body)) = input.split_first_chunk::<4>() else { return };
    for media_type in MEDIA_TYPES {
        let read = |sizes| {
            let chunks = Chunks { media_type, body: io::Cursor::new(body.to_vec()), sizes };
            let client = Client::new(chunks).bearer(TOKEN).max_event_size(usize::from(*limit));
            let events = client.stream(&GetEvents::new()).unwrap();
            Vec::from_iter(events.map(|event| event.map_err(|error| error.to_string())))
        };
        let whole = read([usize::MAX; 3]);
        assert_eq!(whole, read([1; 3]));
        assert_eq!(whole, read(sizes.map(|size| 1 + usize::from(size % 16))));
        assert!(!whole.iter().any(|event| event.as_ref().is_err_and(|text| text.contains(TOKEN))));
    }
});
