//! The key by which a server knows a request that it has seen before.

use http::{HeaderName, HeaderValue};

pub(super) const IDEMPOTENCY_KEY: HeaderName = HeaderName::from_static("idempotency-key");

/// A random UUID (RFC 9562, version 4), or why there is none.
pub(super) fn new_key() -> Result<HeaderValue, String> {
    const VERSION_AND_VARIANT: u128 = 0x4000_8000 << 48;
    const RANDOM_BITS: u128 = !(0xf000_c000 << 48);
    let bits = random()? & RANDOM_BITS | VERSION_AND_VARIANT;
    let mut key = format!("{bits:032x}");
    for position in [20, 16, 12, 8] {
        key.insert(position, '-');
    }
    HeaderValue::try_from(key).map_err(|error| error.to_string())
}

#[cfg(any(unix, windows, target_os = "wasi"))]
fn random() -> Result<u128, String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes)
        .map_err(|error| format!("there is no randomness for an `Idempotency-Key`: {error}"))?;
    Ok(u128::from_ne_bytes(bytes))
}

/// A key that repeats would make the server drop a request, so none is better than a weak one.
#[cfg(not(any(unix, windows, target_os = "wasi")))]
fn random() -> Result<u128, String> {
    Err("this target has no randomness, so give the request an `Idempotency-Key` of its own".into())
}
