//! Writes a multipart body (RFC 7578).

use std::hash::{DefaultHasher, Hash, Hasher};

use percent_encoding::percent_encode_byte;
use schemacast_runtime::MediaType;

use super::File;
use super::parts::Part;

/// The `Content-Type` and the body. Of the parameters that are `declared`, only a boundary is replaced.
pub(super) fn body(declared: &str, parts: &[Part<'_>]) -> (String, Vec<u8>) {
    let boundary = boundary(parts);
    let mut body = Vec::with_capacity(parts.iter().map(|it| it.content.len() + 200).sum());
    for Part { name, file_name, media_type, content } in parts {
        let file_name = file_name.map(|it| format!("; filename=\"{}\"", escaped(it)));
        let head = format!(
            "--{boundary}\r\nContent-Disposition: form-data; name=\"{}\"{}\r\n\
             Content-Type: {media_type}\r\n\r\n",
            escaped(name),
            file_name.unwrap_or_default(),
        );
        [head.as_bytes(), content, b"\r\n"].iter().for_each(|it| body.extend_from_slice(it));
    }
    body.extend_from_slice(format!("--{boundary}--\r\n").as_bytes());
    let declared = MediaType::new(declared);
    let kept = [vec![declared.name()], declared.parameters_except("boundary")].concat();
    (format!("{}; boundary={boundary}", kept.join("; ")), body)
}

/// Whether a file is a whole multipart body already: its own media type says so, or it has none and
/// holds the boundary that is `declared`.
pub(super) fn is_whole_body(file: &File, declared: &str) -> Result<bool, String> {
    let media_type = MediaType::new(file.content_type(declared)?);
    let boundary = media_type.parameter("boundary").filter(|boundary| !boundary.is_empty());
    match (file.media_type(), boundary) {
        _ if !media_type.has_type("multipart") => Ok(false),
        (Some(_), Some(_)) => Ok(true),
        (Some(own), None) => Err(format!("{own:?} must name the boundary between its parts")),
        (None, Some(boundary)) => {
            let delimiter = format!("--{boundary}");
            let mut lines = file.bytes().split(|byte| *byte == b'\n');
            Ok(lines.any(|line| line.starts_with(delimiter.as_bytes())))
        }
        (None, None) => Ok(false),
    }
}

/// A boundary that no part contains. The same parts always get the same one.
fn boundary(parts: &[Part<'_>]) -> String {
    let mut hasher = DefaultHasher::new();
    loop {
        for part in parts {
            (&part.name, part.file_name, part.media_type, &part.content).hash(&mut hasher);
        }
        let boundary = format!("schemacast-{:016x}", hasher.finish());
        let holds_it = |part: &Part<'_>| {
            part.content
                .windows(boundary.len())
                .any(|it| it[0] == b's' && it == boundary.as_bytes())
        };
        if !parts.iter().any(holds_it) {
            return boundary;
        }
    }
}

/// Percent-encodes what could end a quoted string or its header, as browsers do.
fn escaped(name: &str) -> String {
    let mut escaped = String::new();
    for c in name.chars() {
        if c.is_ascii_control() || matches!(c, '"' | '\\') {
            escaped.push_str(percent_encode_byte(c as u8));
        } else {
            escaped.push(c);
        }
    }
    escaped
}
