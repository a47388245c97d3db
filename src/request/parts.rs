//! The members of an object as the fields of a form, or the parts of a multipart body.

use std::borrow::Cow;

use schemacast_runtime::MediaType;

use super::datum::Datum;
use super::expansion::Expansion;
use super::{File, form, text};

const JSON: &str = "application/json";
const BYTES: &str = "application/octet-stream";

/// How one member of a body is written. Without one, its type decides: an object is JSON, a file
/// is bytes and the rest is text. Each item of a list is a part of its own.
#[derive(Clone, Copy, Debug)]
pub enum Encoding {
    /// The member of this name has this media type.
    MediaType(&'static str, &'static str),
    /// The member of this name is a string of this JSON media type, even where its type is a file.
    JsonString(&'static str, &'static str),
    /// The member that the expansion names is written as a query parameter would be.
    Style(Expansion),
}

impl Encoding {
    fn find(all: &[Self], member: &str) -> Option<Self> {
        all.iter().copied().find(|encoding| match encoding {
            Self::MediaType(name, _) | Self::JsonString(name, _) => *name == member,
            Self::Style(expansion) => expansion.style.name() == Some(member),
        })
    }
}

/// One part of a multipart body.
pub(super) struct Part<'v> {
    pub(super) name: Cow<'v, str>,
    pub(super) file_name: Option<&'v str>,
    pub(super) media_type: &'v str,
    pub(super) content: Content<'v>,
}

pub(super) enum Content<'v> {
    Text(String),
    File(&'v File),
}

impl<'v> Part<'v> {
    fn of_text(name: Cow<'v, str>, declared: Option<&'v str>, text: String) -> Self {
        let usual = if text.is_ascii() { "text/plain" } else { "text/plain; charset=utf-8" };
        let media_type = declared.filter(|it| *it != "text/plain").unwrap_or(usual);
        Self { name, file_name: None, media_type, content: Content::Text(text) }
    }

    fn of_file(name: &'v str, declared: Option<&'v str>, file: &'v File) -> Result<Self, String> {
        let declared =
            declared.filter(|declared| *declared != BYTES).or_else(|| file.guess_media_type());
        Ok(Self {
            name: name.into(),
            file_name: file.name().or(Some(name)),
            media_type: file.content_type(declared.unwrap_or(BYTES))?,
            content: Content::File(file),
        })
    }
}

/// An object as a URL-encoded form.
pub(super) fn urlencoded(object: &Datum, encodings: &[Encoding]) -> Result<String, String> {
    object.check_is_text()?;
    let mut pairs = String::new();
    for (name, value) in form::members(object)? {
        let declared = match Encoding::find(encodings, name) {
            Some(Encoding::Style(expansion)) => {
                let expanded = expansion.apply(value, text::NOT_IN_QUERY_VALUE)?;
                expanded.iter().for_each(|it| form::push_encoded(&mut pairs, it));
                continue;
            }
            Some(Encoding::MediaType(_, media_type) | Encoding::JsonString(_, media_type)) => {
                Some(media_type)
            }
            None => None,
        };
        for item in each(value) {
            let (_, content) = content(item, declared);
            let pair = format!("{}={}", text::encode(name), text::encode(&content));
            form::push_encoded(&mut pairs, &pair);
        }
    }
    Ok(pairs)
}

/// The parts of an object, or the one part that a file is.
pub(super) fn parts<'v>(body: &'v Datum, encodings: &[Encoding]) -> Result<Vec<Part<'v>>, String> {
    if let Datum::File(file) = body {
        let (name, declared) = match *encodings {
            [Encoding::MediaType(name, media_type)] => (name, Some(media_type)),
            _ => ("file", None),
        };
        return Ok(vec![Part::of_file(name, declared, file)?]);
    }
    let mut parts = Vec::new();
    for (name, value) in form::members(body)? {
        let encoding = Encoding::find(encodings, name);
        let is_string = matches!(encoding, Some(Encoding::JsonString(..)));
        let has_files = each(value).any(|it| matches!(it, Datum::File(_)));
        let declared = match encoding {
            Some(Encoding::Style(expansion)) if !has_files => {
                value.check_is_text()?;
                for entry in expansion.entries(value, &str::to_owned)? {
                    let name = entry.name().unwrap_or(name).to_owned();
                    parts.push(Part::of_text(name.into(), None, entry.text));
                }
                continue;
            }
            Some(Encoding::MediaType(_, media_type) | Encoding::JsonString(_, media_type)) => {
                Some(media_type)
            }
            Some(Encoding::Style(_)) | None => None,
        };
        for item in each(value) {
            parts.push(
                if let Datum::File(file) = item
                    && !is_string
                {
                    Part::of_file(name, declared, file)?
                } else {
                    item.check_is_text()?;
                    let (media_type, content) = content(item, declared);
                    Part::of_text(name.into(), media_type, content.into_owned())
                },
            );
        }
    }
    Ok(parts)
}

/// The items of a list, or else the value itself, without `null`.
fn each(value: &Datum) -> impl Iterator<Item = &Datum> {
    let all = if let Datum::List(items) = value { items } else { std::slice::from_ref(value) };
    all.iter().filter(|it| !it.is_null())
}

/// The media type, unless that is plain text, and the text of a value.
fn content<'v>(value: &'v Datum, declared: Option<&'v str>) -> (Option<&'v str>, Cow<'v, str>) {
    let json = declared.filter(|media_type| MediaType::new(media_type).is_json());
    match value.scalar().filter(|_| json.is_none()) {
        Some(text) => (declared, text.into()),
        None => (json.or(Some(JSON)), value.json()),
    }
}
