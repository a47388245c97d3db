//! How the members of a form and the parts of a multipart body are written.

use foldhash::{HashMap, HashSet};
use schemacast_runtime::MediaType;

use super::media::{BYTES, Format, Media};
use super::object::Object;
use super::parameters::In;
use super::schemas::Outline;
use super::{Operations, Version, styles};
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{PartEncoding, PartEncodings, is_header_value};

/// The keys of OpenAPI 3.2 that describe parts by their position.
const BY_POSITION: [&str; 3] = ["prefixEncoding", "itemEncoding", "itemSchema"];

impl Operations<'_, '_> {
    /// The `encoding` of a form or a multipart body.
    pub(super) fn read_encodings(
        &mut self,
        media: &Media,
        format: Format,
    ) -> Result<PartEncodings, Problem> {
        let is_multipart = format == Format::Multipart;
        if let Some(key) = by_position(media).filter(|_| is_multipart) {
            let message = "parts cannot be sent by position, so this is ignored";
            self.warn(key.problem(message).help("each property of the body is sent as a part"));
        }
        // A file's own schema may give its media type.
        let schema = media.schema.as_ref().filter(|_| is_multipart);
        let mut files = schema.map(|schema| self.media_types(schema)).unwrap_or_default();
        let file_types: HashMap<_, _> = files.iter().map(|(name, own)| (&**name, &**own)).collect();

        let mut parts = Vec::new();
        for (name, encoding) in media.object.table("encoding") {
            let is_styled =
                ["style", "explode", "allowReserved"].iter().any(|key| encoding.get(key).is_some());
            // OpenAPI 3.0 has no styles for parts, so there a media type beside one is what counts.
            let has_media_type = !is_styled || is_multipart && self.version <= Version::V3_0;
            let part = match self.part_media_type(&encoding).filter(|_| has_media_type) {
                Some(sent) if file_types.get(name).is_some_and(|own| is_quoted(own, sent)) => {
                    PartEncoding::JsonString(sent.to_owned())
                }
                Some(sent) => PartEncoding::MediaType(sent.to_owned()),
                None if is_styled => PartEncoding::Style(styles::of_style(&encoding, In::Query)?),
                None => continue,
            };
            parts.push((name.to_owned(), part));
        }
        let encoded: HashSet<_> = parts.iter().map(|(name, _)| name).collect();
        files.retain(|(name, own)| !encoded.contains(name) && fits_part(own));
        parts.extend(files.into_iter().map(|(name, own)| (name, PartEncoding::MediaType(own))));
        Ok(parts.into())
    }

    /// The name and the media type of the part that a multipart body without properties has.
    pub(super) fn only_part(&mut self, media: &Media) -> PartEncodings {
        let object = &media.object;
        if by_position(media).is_some() || self.outline(media.schema.as_ref()) == Outline::List {
            let message = "parts cannot be sent by position, so this body is one `File`";
            let help = "it is sent as the only part, unless you encode the parts yourself and give \
                        the file a multipart media type with their boundary";
            self.warn(object.problem(message).help(help));
        }
        let named = object.table("encoding").next();
        // Swagger's body is a parameter, which has a name.
        let name = named.as_ref().map(|(name, _)| *name).or(object.text("name")).unwrap_or("file");
        let encoding = (named.map(|(_, encoding)| encoding))
            .or_else(|| object.items("prefixEncoding").into_iter().next())
            .or_else(|| object.get("itemEncoding"));
        let listed = encoding.as_ref().and_then(|encoding| self.part_media_type(encoding));
        let own = media.schema.clone().and_then(|schema| self.media_type(schema));
        let media_type = listed.or(own.as_deref().filter(|own| fits_part(own))).unwrap_or(BYTES);
        [(name.to_owned(), PartEncoding::MediaType(media_type.to_owned()))].into()
    }

    /// The first media type of an Encoding Object that can be sent. Warns of what cannot be.
    fn part_media_type<'e>(&mut self, encoding: &'e Object) -> Option<&'e str> {
        for (name, header) in encoding.table("headers") {
            if header.flag("required") == Some(true) {
                let message = format!("the header {} of a part is not sent", quoted(name));
                let help = "a part has only a name, a file name and a media type";
                self.warn(header.problem(message).help(help));
            }
        }
        let listed = MediaType::split_list(encoding.text("contentType")?);
        let found = listed.iter().copied().find(|media_type| fits_part(media_type));
        if found.is_none() && listed.into_iter().any(is_multipart) {
            let message = "parts are not nested, so this multipart media type is ignored";
            let help = "encode the inner parts yourself, as a `File` with such a media type";
            self.warn(encoding.problem(message).help(help));
        }
        found
    }
}

fn by_position(media: &Media) -> Option<Object> {
    BY_POSITION.into_iter().find_map(|key| media.object.get(key))
}

/// Whether a part can be sent with this media type. It cannot with a range, or without a boundary.
fn fits_part(media_type: &str) -> bool {
    let parsed = MediaType::new(media_type);
    is_header_value(media_type)
        && !parsed.is_range()
        && (!is_multipart(media_type) || parsed.parameter("boundary").is_some())
}

fn is_multipart(media_type: &str) -> bool {
    MediaType::new(media_type).has_type("multipart")
}

/// Whether content of the media type `own` must be a string to be `sent` as JSON. Bytes of no
/// particular type may be JSON already.
fn is_quoted(own: &str, sent: &str) -> bool {
    let own = MediaType::new(own);
    MediaType::new(sent).is_json() && !own.is_json() && !own.is(BYTES)
}
