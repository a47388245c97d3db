//! The string formats that JSON Schema and OpenAPI define.

mod addr_spec;
mod byte_set;
mod calendar;
mod host;
mod idn;
mod mailbox;
mod pointer;
#[cfg(test)]
mod tests;
mod uri;

pub use calendar::{DateParts, TimeParts};
pub use idn::NormalForm;

/// A string format that can be checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Format {
    /// The content of a file to upload, which may be anything.
    File,
    /// RFC 3339 `date-time`.
    DateTime,
    /// RFC 3339 `full-date`.
    Date,
    /// RFC 3339 `full-time`.
    Time,
    /// RFC 3339 `duration` (appendix A).
    Duration,
    /// RFC 5322 `addr-spec`: `email` up to draft-07.
    Email,
    /// RFC 5321 `Mailbox`: `email` from 2019-09 on. Each is an `Email` too.
    Mailbox,
    /// RFC 6531 `Mailbox`.
    IdnEmail,
    /// An RFC 1123 host name.
    Hostname,
    /// `hostname` from draft-07 on: `xn--` labels must be valid IDNA2008.
    PunycodeHostname,
    /// An RFC 5890 host name.
    IdnHostname,
    /// An IPv4 address in dotted-quad form.
    Ipv4,
    /// An RFC 4291 IPv6 address.
    Ipv6,
    /// RFC 3986 `URI`.
    Uri,
    /// RFC 3986 `URI-reference`.
    UriReference,
    /// RFC 3987 `IRI`.
    Iri,
    /// RFC 3987 `IRI-reference`.
    IriReference,
    /// RFC 6570 `URI-Template`.
    UriTemplate,
    /// An RFC 6901 JSON Pointer.
    JsonPointer,
    /// A Relative JSON Pointer.
    RelativeJsonPointer,
    /// An ECMA-262 regular expression.
    Regex,
    /// An RFC 4122 UUID in its hyphenated form.
    Uuid,
    /// RFC 4648 base64, with padding: OpenAPI's `byte`.
    Base64,
}

impl Format {
    /// Every format. Of two that share a name, that of the earlier drafts comes first.
    pub const ALL: [Self; 22] = [
        Self::DateTime,
        Self::Date,
        Self::Time,
        Self::Duration,
        Self::Email,
        Self::Mailbox,
        Self::IdnEmail,
        Self::Hostname,
        Self::PunycodeHostname,
        Self::IdnHostname,
        Self::Ipv4,
        Self::Ipv6,
        Self::Uri,
        Self::UriReference,
        Self::Iri,
        Self::IriReference,
        Self::UriTemplate,
        Self::JsonPointer,
        Self::RelativeJsonPointer,
        Self::Regex,
        Self::Uuid,
        Self::Base64,
    ];

    /// The format that a schema means by `name`.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.name() == name)
    }

    /// The value of the `format` keyword.
    pub const fn name(self) -> &'static str {
        self.facts().0
    }

    /// The length, in code points, of the shortest valid text.
    pub const fn min_length(self) -> u64 {
        self.facts().1.len() as u64
    }

    /// The name, and a shortest valid text.
    const fn facts(self) -> (&'static str, &'static str) {
        match self {
            Self::File => ("binary", ""),
            Self::DateTime => ("date-time", "2000-01-01T00:00:00Z"),
            Self::Date => ("date", "2000-01-01"),
            Self::Time => ("time", "00:00:00Z"),
            Self::Duration => ("duration", "P1D"),
            Self::Email | Self::Mailbox => ("email", "a@b"),
            Self::IdnEmail => ("idn-email", "a@b"),
            Self::Hostname | Self::PunycodeHostname => ("hostname", "a"),
            Self::IdnHostname => ("idn-hostname", "a"),
            Self::Ipv4 => ("ipv4", "0.0.0.0"),
            Self::Ipv6 => ("ipv6", "::"),
            Self::Uri => ("uri", "a:"),
            Self::UriReference => ("uri-reference", ""),
            Self::Iri => ("iri", "a:"),
            Self::IriReference => ("iri-reference", ""),
            Self::UriTemplate => ("uri-template", ""),
            Self::JsonPointer => ("json-pointer", ""),
            Self::RelativeJsonPointer => ("relative-json-pointer", "0"),
            Self::Regex => ("regex", ""),
            Self::Uuid => ("uuid", "00000000-0000-0000-0000-000000000000"),
            Self::Base64 => ("byte", ""),
        }
    }

    /// Whether this build checks all of the format. Only with the feature `idn` must an
    /// international name be in Unicode's normal form.
    pub const fn is_available(self) -> bool {
        cfg!(feature = "idn") || !matches!(self, Self::IdnEmail | Self::IdnHostname)
    }

    /// Whether `text` is in this format.
    #[inline]
    pub fn accepts(self, text: &str) -> bool {
        self.accepts_in(text, NormalForm::Checked)
    }

    /// As [`accepts`](Self::accepts), with a choice for international names.
    #[inline]
    pub fn accepts_in(self, text: &str, form: NormalForm) -> bool {
        match self {
            Self::File => true,
            Self::DateTime => calendar::is_date_time(text),
            Self::Date => DateParts::parse(text).is_some(),
            Self::Time => TimeParts::parse(text).is_some(),
            Self::Duration => calendar::is_duration(text),
            Self::Email => addr_spec::is_addr_spec(text),
            Self::Mailbox => mailbox::is_ascii_mailbox(text),
            Self::IdnEmail => mailbox::is_mailbox(text, |it| idn::is_mail_domain(it, form)),
            Self::Hostname => host::is_hostname(text),
            Self::PunycodeHostname => idn::is_punycode_hostname(text, form),
            Self::IdnHostname => idn::is_idn_hostname(text, form),
            Self::Ipv4 => host::is_ipv4(text),
            Self::Ipv6 => host::is_ipv6(text),
            Self::Uri => uri::is_absolute(text, false),
            Self::UriReference => uri::is_reference(text, false),
            Self::Iri => uri::is_absolute(text, true),
            Self::IriReference => uri::is_reference(text, true),
            Self::UriTemplate => uri::is_template(text),
            Self::JsonPointer => pointer::is_pointer(text),
            Self::RelativeJsonPointer => pointer::is_relative_pointer(text),
            Self::Regex => crate::pattern::is_regex(text),
            Self::Uuid => is_uuid(text),
            Self::Base64 => is_base64(text),
        }
    }
}

fn is_base64(text: &str) -> bool {
    let digits = text.strip_suffix("==").or_else(|| text.strip_suffix('=')).unwrap_or(text);
    text.len().is_multiple_of(4)
        && digits.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/'))
}

fn is_uuid(text: &str) -> bool {
    let Ok(bytes) = <&[u8; 36]>::try_from(text.as_bytes()) else { return false };
    // No early exit, so that the loop compiles to straight-line code.
    bytes.iter().enumerate().fold(true, |valid, (index, &byte)| {
        valid
            & if matches!(index, 8 | 13 | 18 | 23) {
                byte == b'-'
            } else {
                byte.is_ascii_hexdigit()
            }
    })
}
