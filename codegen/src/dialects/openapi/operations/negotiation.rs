//! Which media types of a response are asked for, and what becomes of the others.

use std::rc::Rc;

use schemacast_runtime::MediaType;

use super::Operations;
use super::media::{Format, JSON, MAX_NAME, Media};
use super::schemas::Outline;
use crate::graph::http::{Alternative, Alternatives};

const EVENT_STREAM: &str = "text/event-stream";

/// Each operation that shares a response repeats its alternatives, so there are only this many.
const MAX_ALTERNATIVES: usize = 16;

/// How a body is read.
#[derive(Clone)]
pub(super) struct Received {
    pub(super) format: Format,
    /// The media types to ask for. JSON has just one.
    pub(super) asked: Rc<[Media]>,
    pub(super) alternatives: Alternatives,
}

/// A media type that a response may come in.
struct Offer {
    media: Media,
    format: Format,
    outline: Outline,
    /// Whether it is JSON with one string, whose content has a media type of its own.
    is_json_string: bool,
}

impl Operations<'_, '_> {
    /// How to read a response that has these media types, if it has any.
    pub(super) fn choose(&mut self, content: Vec<Media>) -> Option<Received> {
        let mut offers = Vec::from_iter(content.into_iter().map(|media| Offer {
            format: self.received_format(&media),
            outline: self.outline(media.schema.as_ref()),
            is_json_string: self.is_json_string(&media),
            media,
        }));
        offers.sort_by_key(|offer| {
            (offer.format, (offer.format == Format::Json).then(|| offer.media.rank()))
        });
        let best = offers.first()?;
        let format = match best.format {
            Format::Text if text_hides_binary(&offers) => Format::Bytes,
            format => format,
        };
        let count = if format == Format::Json { 1 } else { offers.len() };
        let asked = offers.iter().filter(|offer| offer.format == format).take(count);
        Some(Received {
            format,
            asked: asked.map(|offer| offer.media.clone()).collect(),
            alternatives: alternatives(&offers, format, best.outline),
        })
    }
}

/// Whether a body is binary, and there is no way to ask for it as text instead: each text is the
/// stream of events that a parameter turns on, or a range that the binary media type is in.
fn text_hides_binary(offers: &[Offer]) -> bool {
    let binaries = offers.iter().filter(|offer| offer.is_binary()).take(MAX_ALTERNATIVES);
    let binaries = Vec::from_iter(binaries.map(|offer| offer.media.media_type()));
    let mut texts = offers.iter().filter(|offer| offer.format == Format::Text);
    texts.all(|text| {
        let text = text.media.media_type();
        binaries.iter().any(|binary| text.is(EVENT_STREAM) || text.includes(*binary))
    })
}

/// `format` and `outline` are those of the response's type.
fn alternatives(offers: &[Offer], format: Format, outline: Outline) -> Alternatives {
    let alternative = |offer: &Offer| match format {
        Format::Json => offer.beside_json(outline),
        Format::Text => offer.beside_text(),
        Format::Bytes if offer.is_json_string => Alternative::String,
        Format::Bytes | Format::Form | Format::Multipart => Alternative::Usual,
    };
    let all = offers.iter().map(|offer| (offer.media.media_type(), alternative(offer)));
    let mut all = Vec::from_iter(all.filter(|(name, _)| name.name().len() <= MAX_NAME));
    // What is read in the usual way is listed only to keep it out of a range that is not.
    let is_usual = |alternative: &Alternative| *alternative == Alternative::Usual;
    if all.iter().all(|(name, alternative)| !name.is_range() || is_usual(alternative)) {
        all.retain(|(_, alternative)| !is_usual(alternative));
    }
    all.sort_by_key(|(name, _)| name.name().matches('*').count());
    let kept = all.into_iter().take(MAX_ALTERNATIVES);
    kept.map(|(name, alternative)| (name.name().to_owned(), alternative)).collect()
}

impl Offer {
    /// Not all that is read as bytes is binary: JSON Lines is not, nor is `*/*` without a schema.
    fn is_binary(&self) -> bool {
        let name = self.media.media_type();
        let may_be_text = name.has_type("text")
            || name.includes(MediaType::new(JSON))
            || subtype_has(name, &["json"]);
        self.outline == Outline::Binary || self.format == Format::Bytes && !may_be_text
    }

    /// What it is, where the type is that of a JSON schema with the outline `usual`.
    fn beside_json(&self, usual: Outline) -> Alternative {
        let name = self.media.media_type();
        let is_plain_text = self.format == Format::Text
            && !name.is(EVENT_STREAM)
            && !subtype_has(name, &["xml", "yaml"]);
        match (self.outline, usual) {
            _ if self.format == Format::Json => Alternative::Usual,
            (Outline::String, Outline::String | Outline::Unknown)
            | (Outline::Unknown, Outline::String)
                if is_plain_text =>
            {
                Alternative::String
            }
            // ASP.NET lists `text/plain` for any JSON, and a number is the same in both.
            _ if name.is("text/plain") && self.outline == usual => Alternative::Usual,
            _ => Alternative::Untyped,
        }
    }

    /// What it is, where the type is `String`.
    fn beside_text(&self) -> Alternative {
        let name = self.media.media_type();
        if self.outline == Outline::Binary || self.format != Format::Text && !name.has_type("text")
        {
            Alternative::Untyped
        } else if name.includes(MediaType::new(JSON)) {
            Alternative::String
        } else {
            Alternative::Usual
        }
    }
}

fn subtype_has(name: MediaType<'_>, words: &[&str]) -> bool {
    name.subtype().is_some_and(|subtype| words.iter().any(|word| subtype.contains(word)))
}
