//! ureq as a transport.

use std::io::Read;

use http::{Method, Request, Response};
use ureq::{Agent, AsSendBody, Body};

use super::{Transport, TransportError};

/// The agent's settings hold, but for those on redirects and on statuses as errors.
impl Transport for Agent {
    fn send(
        &self,
        request: Request<Vec<u8>>,
        limit: usize,
    ) -> Result<Response<Vec<u8>>, TransportError> {
        // Even an empty body is announced with `Content-Length`, which a `GET` should not have.
        let takes_body = [Method::POST, Method::PUT, Method::PATCH].contains(request.method());
        let response = if takes_body || !request.body().is_empty() {
            run(self, request)?
        } else {
            run(self, request.map(drop))?
        };
        let (head, body) = response.into_parts();
        let mut bytes = Vec::new();
        let mut reader = body.into_reader().take((limit as u64).saturating_add(1));
        reader.read_to_end(&mut bytes).map_err(ureq::Error::from)?;
        Ok(Response::from_parts(without_extensions(head), bytes))
    }
}

fn run(agent: &Agent, request: Request<impl AsSendBody>) -> Result<Response<Body>, ureq::Error> {
    let config = agent.configure_request(request).max_redirects(0).http_status_as_error(false);
    agent.run(config.allow_non_standard_methods(true).build())
}

/// ureq's extensions hold the URL, and with it any key in the query.
fn without_extensions(mut head: http::response::Parts) -> http::response::Parts {
    head.extensions.clear();
    head
}
