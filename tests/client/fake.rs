//! A transport that needs no server, and does not really sleep.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::time::Duration;

use http::{Request, Response};
use schemacast::client::{AsyncTransport, Transport, TransportError};

use crate::NOTE;

#[derive(Default)]
pub struct Fake {
    /// When these are used up, it answers 200.
    refusals: Mutex<VecDeque<Response<Vec<u8>>>>,
    log: Mutex<Vec<String>>,
}

impl Fake {
    pub fn refuse(self, status: u16, headers: &[(&str, &str)]) -> Self {
        let response = Response::builder().status(status);
        let response =
            headers.iter().fold(response, |builder, (name, value)| builder.header(*name, *value));
        self.refusals.lock().unwrap().push_back(response.body(Vec::new()).unwrap());
        self
    }

    /// Each request's URL and each wait, since the last call.
    pub fn log(&self) -> Vec<String> {
        std::mem::take(&mut self.log.lock().unwrap())
    }
}

impl Transport for Fake {
    fn send(
        &self,
        request: Request<Vec<u8>>,
        _: usize,
    ) -> Result<Response<Vec<u8>>, TransportError> {
        self.log.lock().unwrap().push(request.uri().to_string());
        Ok(self.refusals.lock().unwrap().pop_front().unwrap_or(Response::new(NOTE.into())))
    }

    fn sleep(&self, duration: Duration) {
        self.log.lock().unwrap().push(format!("{duration:?}"));
    }
}

impl AsyncTransport for Fake {
    async fn send(
        &self,
        request: Request<Vec<u8>>,
        limit: usize,
    ) -> Result<Response<Vec<u8>>, TransportError> {
        Transport::send(self, request, limit)
    }

    async fn sleep(&self, duration: Duration) {
        Transport::sleep(self, duration);
    }
}
