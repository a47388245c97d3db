//! Strings in the formats that JSON Schema and OpenAPI define.
//!
//! Each type is valid by construction and keeps its text exactly, so equality and order are those
//! of the text: `2024-01-01T00:00:00Z` differs from `2024-01-01T00:00:00+00:00`. To work with the
//! meaning, convert to a type of `std` or, with the feature of its name, of `jiff`, `chrono`,
//! `time`, `uuid` or `url`.
//!
//! ```
//! use schemacast::format::Ipv6;
//!
//! let address: Ipv6 = "2001:DB8::0:1".parse()?;
//! assert_eq!(address, "2001:DB8::0:1");
//! assert_eq!(std::net::Ipv6Addr::from(&address).segments()[1], 0xdb8);
//! assert!("2001:db8".parse::<Ipv6>().is_err());
//! # Ok::<(), schemacast::Error>(())
//! ```

#[macro_use]
mod macros;

mod bytes;
mod calendar;
mod duration;
mod identifiers;
pub(crate) mod mailbox;
#[cfg(test)]
mod tests;

use std::fmt::Display;

use schemacast_runtime::{Format, excerpt};

use crate::Error;

format_types! {
    /// An RFC 3339 date and time with an offset, such as `2024-02-29T13:05:00Z`.
    ///
    /// It converts from and to a [`SystemTime`](std::time::SystemTime), except for a leap second
    /// and a year outside 0 to 9999.
    ///
    /// ```
    /// use std::time::{Duration, SystemTime};
    ///
    /// use schemacast::format::DateTime;
    ///
    /// let moment = SystemTime::UNIX_EPOCH + Duration::from_millis(1500);
    /// assert_eq!(DateTime::try_from(moment)?, "1970-01-01T00:00:01.5Z");
    /// assert!(SystemTime::try_from(DateTime::now())? > moment);
    /// # Ok::<(), schemacast::Error>(())
    /// ```
    DateTime,
    /// An RFC 3339 date, such as `2024-02-29`.
    Date,
    /// An RFC 3339 time of day with an offset, such as `13:05:00+01:00`.
    Time,
    /// An RFC 3339 duration, such as `P1DT12H`.
    Duration,
    /// An RFC 5322 email address, such as `info@example.com`.
    ///
    /// From 2019-09 on, a schema allows only those that are RFC 5321 mailboxes. The type that holds
    /// the address checks that.
    Email,
    /// An RFC 6531 email address, which may hold characters beyond ASCII.
    ///
    /// Its domain is checked as an [`IdnHostname`], in any case and normal form.
    IdnEmail,
    /// An RFC 1123 host name, such as `www.example.com`.
    Hostname,
    /// A host name as of draft-07: its `xn--` labels are those of an [`IdnHostname`].
    PunycodeHostname,
    /// An IDNA2008 host name, such as `bücher.example`.
    ///
    /// Only with the feature `idn` is a name refused for not being in Unicode's normal form C.
    IdnHostname,
    /// An IPv4 address, such as `192.0.2.1`.
    Ipv4,
    /// An IPv6 address, such as `2001:db8::1`.
    Ipv6,
    /// An RFC 3986 URI, which has a scheme, such as `https://example.com/a?b`.
    Uri,
    /// An RFC 3986 URI or relative reference, such as `../a#b`.
    UriReference,
    /// An RFC 3987 IRI: a URI that may hold characters beyond ASCII.
    Iri,
    /// An RFC 3987 IRI or relative reference.
    IriReference,
    /// An RFC 6570 URI Template, such as `/users/{id}{?fields*}`.
    UriTemplate,
    /// An RFC 6901 JSON Pointer, such as `/items/0`.
    JsonPointer,
    /// A Relative JSON Pointer, such as `1/name`.
    RelativeJsonPointer,
    /// The text of an ECMA-262 regular expression.
    Regex,
    /// A UUID in its hyphenated form, in either case.
    Uuid,
    /// Bytes in RFC 4648 base64 with padding, such as `aGk=`. This is OpenAPI's format `byte`.
    ///
    /// ```
    /// use schemacast::format::Base64;
    ///
    /// let text = Base64::encode(b"hi");
    /// assert_eq!(text, "aGk=");
    /// assert_eq!(text.decode(), b"hi");
    /// ```
    Base64,
}

#[cold]
pub(crate) fn invalid(format: Format, text: &str) -> Error {
    Error::single("format", format!("{} is not a valid {}", excerpt(text), format.name()))
}

/// The error for a value that the target of a conversion cannot hold.
#[cold]
fn unconvertible(value: impl Display, reason: impl Display) -> Error {
    Error::single("format", format!("cannot convert {}: {reason}", excerpt(&value.to_string())))
}
