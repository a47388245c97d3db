//! Turning a request into an `http::Request`.

use http::header::{ACCEPT, AUTHORIZATION, COOKIE, PROXY_AUTHORIZATION};

use super::{Encoded, HttpError};

/// Marks a request whose `Accept` is its own, and not the one that its description suggests.
#[derive(Clone)]
pub(crate) struct OwnAccept;

/// As `Request::to_http_at`, with the files that are yet to be read beside the body.
#[cfg(feature = "client")]
pub(crate) fn to_streamed_http<R: super::Request>(
    request: &R,
    base_url: &str,
) -> Result<(http::Request<Vec<u8>>, super::Unread), HttpError> {
    let Some(mut encoded) = request.__encode_streamed().transpose()? else {
        return Ok((request.to_http_at(base_url)?, Vec::new()));
    };
    let unread = std::mem::take(&mut encoded.unread);
    Ok((to_http(R::METHOD, R::ACCEPT, base_url, encoded)?, unread))
}

pub(super) fn to_http(
    method: &str,
    accept: Option<&str>,
    base_url: &str,
    encoded: Encoded,
) -> Result<http::Request<Vec<u8>>, HttpError> {
    let absolute = base_url
        .parse::<http::Uri>()
        .is_ok_and(|uri| uri.scheme().is_some() && uri.host().is_some_and(|host| !host.is_empty()));
    if !absolute || base_url.contains(['?', '#']) {
        return Err(HttpError::InvalidBaseUrl(base_url.to_owned()));
    }
    let uri = format!("{}{}", base_url.trim_end_matches('/'), encoded.path_and_query);
    let mut builder = http::Request::builder().method(method).uri(uri);
    for (name, value) in encoded.headers {
        // From text, `http` would take only ASCII.
        builder = builder.header(&*name, value.into_bytes());
    }
    if builder.headers_ref().is_some_and(|headers| headers.contains_key(ACCEPT)) {
        builder = builder.extension(OwnAccept);
    } else if let Some(accept) = accept {
        builder = builder.header(ACCEPT, accept);
    }
    let mut request = builder.body(encoded.body.unwrap_or_default()).map_err(HttpError::Http)?;
    for (name, value) in request.headers_mut() {
        value.set_sensitive([AUTHORIZATION, COOKIE, PROXY_AUTHORIZATION].contains(name));
    }
    Ok(request)
}
