//! The formats that the API server validates. It ignores all others.

use schemacast_runtime::Format;

use crate::graph::Keyword;
use crate::lower::Reader;
use crate::options::Formats;

/// A DNS label in lower case.
const LABEL: &str = "[a-z0-9](?:[-a-z0-9]*[a-z0-9])?";
const BYTE: &str = "(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])";
const HEX: &str = "[0-9A-Fa-f]";

/// Whether a format has the meaning that it has in JSON Schema or OpenAPI.
pub(super) fn is_standard(name: &str) -> bool {
    let bits = name.strip_prefix('u').unwrap_or(name).strip_prefix("int");
    matches!(bits, Some("" | "8" | "16" | "32" | "64"))
        || matches!(
            name,
            "byte" | "date" | "date-time" | "email" | "hostname" | "ipv4" | "ipv6" | "uuid"
        )
}

/// Reads a format that has a name or a meaning of Kubernetes' own.
pub(super) fn read(reader: &mut Reader) {
    let is_checked = reader.lowering.resolver.options.formats != Formats::None;
    let Some(value) = reader.schema.get("format").filter(|_| is_checked) else { return };
    let name = value.as_str().unwrap_or_default();
    let pattern = pattern(name).and_then(|source| reader.pattern(&source, || value.origin()));
    reader.add(pattern.map(Keyword::Pattern));
    reader.add(match name {
        "datetime" => Some(Keyword::Format(Format::DateTime)),
        "k8s-short-name" => Some(Keyword::MaxLength(63)),
        "k8s-long-name" => Some(Keyword::MaxLength(253)),
        _ => None,
    });
}

/// Those for `uri`, `duration` and IPv6 ranges take all that Go's parsers do, and a little more.
fn pattern(name: &str) -> Option<String> {
    let uuid = |version: char, variant: &str| {
        format!("^{HEX}{{8}}-?{HEX}{{4}}-?{version}{HEX}{{3}}-?{variant}{HEX}{{3}}-?{HEX}{{12}}$")
    };
    // A hardware address has 6, 8 or 20 bytes.
    let pairs = |separator: char| {
        let pair = format!("(?:{separator}{HEX}{{2}})");
        format!("{HEX}{{2}}(?:{pair}{{5}}|{pair}{{7}}|{pair}{{19}})")
    };
    Some(match name {
        "uri" => r"^(?:\*|(?:/|[A-Za-z][A-Za-z0-9+.-]*:)[^\x00-\x1F\x7F]*)$".to_owned(),
        "duration" => concat!(
            r"^[+-]?0$|[0-9]\.?\s*(?i:(?:[nuµm]s|[smhdw]|hr|wk)(?:[^a-z]|$)",
            "|nano|micro|milli|sec|min|hour|day|week)"
        )
        .to_owned(),
        "cidr" => format!(
            r"^(?:{BYTE}(?:\.{BYTE}){{3}}/0*(?:3[0-2]|[12]?[0-9])|{HEX}*:{HEX}*:[0-9A-Fa-f:.]*/0*(?:12[0-8]|1[01][0-9]|[1-9]?[0-9]))$"
        ),
        "mac" => {
            let (colons, dashes, quad) = (pairs(':'), pairs('-'), format!(r"(?:\.{HEX}{{4}})"));
            format!("^(?:{colons}|{dashes}|{HEX}{{4}}(?:{quad}{{2,3}}|{quad}{{9}}))$")
        }
        "uuid3" => uuid('3', HEX),
        "uuid4" => uuid('4', "[89ABab]"),
        "uuid5" => uuid('5', "[89ABab]"),
        "bsonobjectid" => format!("^{HEX}{{24}}$"),
        "hexcolor" => format!("^#?(?:{HEX}{{3}}|{HEX}{{6}})$"),
        "ssn" => "^[0-9]{3}[- ]?[0-9]{2}[- ]?[0-9]{4}$".to_owned(),
        "k8s-short-name" => format!("^{LABEL}$"),
        "k8s-long-name" => format!(r"^{LABEL}(?:\.{LABEL})*$"),
        _ => return None,
    })
}
