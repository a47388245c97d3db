//! Conversions between base64 text and the bytes that it stands for.

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{GeneralPurpose, GeneralPurposeConfig};

use super::Base64;

/// RFC 4648 lets a reader accept a last digit whose unused bits are set, and the format's check does.
const ENGINE: GeneralPurpose = GeneralPurpose::new(
    &STANDARD,
    GeneralPurposeConfig::new().with_decode_allow_trailing_bits(true),
);

impl Base64 {
    /// Creates the text that stands for `bytes`.
    pub fn encode(bytes: impl AsRef<[u8]>) -> Self {
        Self(ENGINE.encode(bytes).into())
    }

    /// Returns the bytes that the text stands for.
    pub fn decode(&self) -> Vec<u8> {
        // The text has been checked, so the fallback is never taken.
        ENGINE.decode(self.as_str()).unwrap_or_default()
    }
}

convert!(|bytes: &Vec<u8>| -> Base64 { Self::encode(bytes) });
convert!(|text: &Base64| -> Vec<u8> { text.decode() });

impl From<&[u8]> for Base64 {
    fn from(bytes: &[u8]) -> Self {
        Self::encode(bytes)
    }
}

impl<const N: usize> From<&[u8; N]> for Base64 {
    fn from(bytes: &[u8; N]) -> Self {
        Self::encode(bytes)
    }
}
