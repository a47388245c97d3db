//! Writes a multipart body (RFC 7578).

use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};
use std::io::{self, BufRead, Read};

use percent_encoding::percent_encode_byte;
use schemacast_runtime::MediaType;

use super::File;
use super::parts::{Content, Part};
use super::payload::{Files, Payload};

/// The `Content-Type` and the body. Of the parameters that are `declared`, only a boundary is replaced.
pub(super) fn body(
    declared: &str,
    parts: &[Part<'_>],
    files: Files,
) -> Result<(String, Payload), String> {
    let contents = parts.iter().map(|part| match &part.content {
        Content::Text(text) => Ok(Some(text.as_bytes())),
        Content::File(file) if files.streams(file) => Ok(None),
        Content::File(file) => file.try_bytes().map(Some).map_err(|error| error.to_string()),
    });
    let contents = contents.collect::<Result<Vec<_>, _>>()?;
    let boundary = boundary(parts, &contents);
    let capacity = contents.iter().map(|content| content.map_or(0, <[u8]>::len) + 200).sum();
    let mut body = Payload::from(Vec::with_capacity(capacity));
    for Part { name, file_name, media_type, content } in parts {
        let file_name = file_name.map(|it| format!("; filename=\"{}\"", escaped(it)));
        let head = format!(
            "--{boundary}\r\nContent-Disposition: form-data; name=\"{}\"{}\r\n\
             Content-Type: {media_type}\r\n\r\n",
            escaped(name),
            file_name.unwrap_or_default(),
        );
        body.bytes.extend_from_slice(head.as_bytes());
        match content {
            Content::Text(text) => body.bytes.extend_from_slice(text.as_bytes()),
            Content::File(file) => body.push_file(file, files)?,
        }
        body.bytes.extend_from_slice(b"\r\n");
    }
    body.bytes.extend_from_slice(format!("--{boundary}--\r\n").as_bytes());
    let declared = MediaType::new(declared);
    let kept = [vec![declared.name()], declared.parameters_except("boundary")].concat();
    Ok((format!("{}; boundary={boundary}", kept.join("; ")), body))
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
            starts_a_line(file, &format!("--{boundary}")).map_err(|error| error.to_string())
        }
        (None, None) => Ok(false),
    }
}

/// Whether a line of `file` starts with `text`.
fn starts_a_line(file: &File, text: &str) -> io::Result<bool> {
    let mut reader = file.reader()?;
    let mut start = Vec::new();
    loop {
        start.clear();
        reader.by_ref().take(text.len() as u64).read_until(b'\n', &mut start)?;
        if start == text.as_bytes() {
            return Ok(true);
        }
        if !start.ends_with(b"\n") && reader.skip_until(b'\n')? == 0 {
            return Ok(false);
        }
    }
}

/// A boundary that none of the `contents` of the parts contains. The same parts always get the same
/// one, unless a content is unknown: then it has 128 bits that the author of a file cannot foresee.
fn boundary(parts: &[Part<'_>], contents: &[Option<&[u8]>]) -> String {
    let mut hasher = DefaultHasher::new();
    loop {
        let boundary = if contents.contains(&None) {
            let random = RandomState::new();
            format!("schemacast-{:016x}{:016x}", random.hash_one(0), random.hash_one(1))
        } else {
            for (part, content) in parts.iter().zip(contents.iter().flatten()) {
                (&part.name, part.file_name, part.media_type, content).hash(&mut hasher);
            }
            format!("schemacast-{:016x}", hasher.finish())
        };
        let holds_it = |content: &&[u8]| {
            let mut windows = content.windows(boundary.len());
            windows.any(|window| window[0] == b's' && window == boundary.as_bytes())
        };
        if !contents.iter().flatten().any(holds_it) {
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
