//! The body of a request.

use foldhash::HashSet;
use schemacast_runtime::{Kinds, MediaType};

use super::media::{Format, Media};
use super::object::Followed;
use super::parameters::{Declared, In};
use super::{Operation, Operations, Version, styles};
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{PartEncoding, is_header_value};
use crate::graph::{Body, Encoding, Link};

/// The bodies that an operation gets requests for.
#[derive(Default)]
pub(super) struct Bodies<'d> {
    pub(super) usual: Option<Sent<'d>>,
    /// A multipart body, if it has files and the usual one has no place for them.
    pub(super) upload: Option<Chosen>,
}

pub(super) enum Sent<'d> {
    Whole(Chosen),
    /// Swagger's `formData`, and whether it is sent as parts.
    Fields(Vec<&'d Declared>, bool),
}

/// A body in one of its media types.
pub(super) struct Chosen {
    pub(super) source: Followed,
    pub(super) media: Media,
    pub(super) format: Format,
    parts: Vec<(String, PartEncoding)>,
}

impl Operations<'_, '_> {
    pub(super) fn read_bodies<'d>(
        &mut self,
        operation: &Operation,
        parameters: &'d [Declared],
    ) -> Result<Bodies<'d>, Problem> {
        let fields = self.read_form_data(operation, parameters)?;
        let (source, content) = if let Some(body) = operation.object.get("requestBody") {
            let source = self.follow(body, "a request body")?;
            let content = self.content(&source.target)?;
            if content.is_empty() {
                let problem = source.target.problem("this body has no media type, and is ignored");
                self.warn(problem.help("list one under `content`"));
            }
            (source, content)
        } else if let Some(body) = parameters.iter().find(|it| it.place == In::Body) {
            (body.source.clone(), self.listed(operation, "consumes", &body.source.target)?)
        } else {
            return Ok(Bodies { usual: fields, upload: None });
        };
        if fields.is_some() {
            return Err(source.target.problem("there is a body beside `formData` parameters"));
        }
        let mut all = Vec::from_iter(content.into_iter().map(|it| (self.sent_format(&it), it)));
        all.sort_by_key(|(format, media)| (*format, media.rank()));
        let Some(mut usual) = all.first() else { return Ok(Bodies::default()) };
        let mut upload = all
            .iter()
            .find(|(format, media)| *format == Format::Multipart && self.has_files(media));
        // JSON and forms cannot carry the files that they may list.
        if upload.is_some() && self.has_files(&usual.1) {
            usual = upload.take().unwrap_or(usual);
        }
        let is_empty = usual.0 == Format::Form
            && source.target.flag("required") != Some(true)
            && usual.1.schema.as_ref().is_some_and(|it| self.is_empty_object(it));
        let mut choose = |(format, media): &(Format, Media)| {
            let parts = self.read_encodings(media, *format)?;
            Ok::<_, Problem>(Chosen {
                source: source.clone(),
                media: media.clone(),
                format: *format,
                parts,
            })
        };
        let usual = Some(Sent::Whole(choose(usual)?)).filter(|_| !is_empty);
        Ok(Bodies { usual, upload: upload.map(choose).transpose()? })
    }

    fn has_files(&mut self, media: &Media) -> bool {
        media.schema.as_ref().is_some_and(|it| !self.files(it).is_empty())
    }

    /// The `encoding` of a form or a multipart body.
    fn read_encodings(
        &mut self,
        media: &Media,
        format: Format,
    ) -> Result<Vec<(String, PartEncoding)>, Problem> {
        let mut parts = Vec::new();
        let has_members = matches!(format, Format::Form | Format::Multipart);
        for (name, encoding) in media.object.table("encoding").filter(|_| has_members) {
            for (header, it) in
                encoding.table("headers").filter(|(_, it)| it.flag("required") == Some(true))
            {
                let message = format!("the header {} of a part is not sent", quoted(header));
                self.warn(
                    it.problem(message)
                        .help("a part has only a name, a file name and a media type"),
                );
            }
            // Of several media types, the first is the default.
            let mut listed = encoding.text("contentType").into_iter().flat_map(|it| it.split(','));
            let media_type = listed.find(|it| is_concrete(it.trim()));
            let is_styled =
                ["style", "explode", "allowReserved"].iter().any(|it| encoding.get(it).is_some());
            let part = match media_type {
                // OpenAPI 3.0 has no styles for parts, so there a media type beside one is what counts.
                Some(it)
                    if !is_styled
                        || format == Format::Multipart && self.version <= Version::V3_0 =>
                {
                    PartEncoding::MediaType(it.trim().to_owned())
                }
                _ if is_styled => PartEncoding::Style(styles::of_style(&encoding, In::Query)?),
                _ => continue,
            };
            parts.push((name.to_owned(), part));
        }
        // A file's own schema may give its media type.
        let encoded: HashSet<_> = parts.iter().map(|(name, _)| name.clone()).collect();
        let schema = media.schema.as_ref().filter(|_| format == Format::Multipart);
        let own = schema.map(|it| self.media_types(it)).unwrap_or_default().into_iter();
        let own = own.filter(|(name, it)| !encoded.contains(name) && is_concrete(it));
        parts.extend(own.map(|(name, it)| (name, PartEncoding::MediaType(it))));
        Ok(parts)
    }

    pub(super) fn add_body(&mut self, link: &mut Link, body: &Sent) {
        match body {
            Sent::Whole(chosen) => self.add_whole_body(link, chosen, "body"),
            Sent::Fields(fields, is_multipart) => self.add_form_data(link, fields, *is_multipart),
        }
    }

    /// Adds a second request for an operation, which sends its multipart body.
    pub(super) fn add_upload(&mut self, mut link: Link, body: &Chosen) {
        link.title += " multipart";
        link.title = self.lowering.free_title(&link);
        link.origin = self.lowering.origin(body.media.object.json());
        link.notes.remarks.push("This form of the operation can upload files.".to_owned());
        let is_shared = body.source.component(&self.lowering.resolver).is_some();
        self.add_whole_body(&mut link, body, if is_shared { "parts" } else { "body" });
        self.lowering.add_link(link, None);
    }

    fn add_whole_body(&mut self, link: &mut Link, body: &Chosen, noun: &str) {
        let Chosen { source, media, format, parts } = body;
        let (encoding, kinds, is_typed) = match format {
            Format::Json => (Encoding::Json, Kinds::ANY, true),
            Format::Form => (Encoding::Form, Kinds::OBJECT, true),
            Format::Multipart => (Encoding::Multipart, Kinds::OBJECT, true),
            Format::Text => (Encoding::Raw, Kinds::STRING, self.is_scalar(media)),
            Format::Bytes => (Encoding::Raw, Kinds::STRING, false),
        };
        let home = self.home(source, link, "", noun);
        let schema = match media.schema.as_ref().filter(|_| is_typed) {
            Some(schema) => self.inline(schema, home),
            None => self.implied(&media.object, home, kinds),
        };
        let mut content_type = media.concrete(*format);
        match (format, &media.schema) {
            (Format::Bytes, _) => self.lowering.make_file(schema, false),
            (Format::Multipart, schema) => {
                let files = schema.as_ref().map(|it| self.files(it)).unwrap_or_default();
                files.iter().for_each(|it| self.make_file(it));
                // The encoder chooses the boundary.
                content_type = MediaType::new(content_type).name();
            }
            (Format::Json | Format::Form | Format::Text, _) => {}
        }
        link.body =
            Some(Body { schema, encoding, required: source.target.flag("required") == Some(true) });
        link.body_description = source.description();
        link.content_type = Some(content_type.to_owned());
        link.parts.clone_from(parts);
    }
}

/// Whether a part can be sent with this media type, as it cannot with `image/*`.
fn is_concrete(media_type: &str) -> bool {
    is_header_value(media_type) && !media_type.contains('*')
}
