//! The body of a request.

use std::rc::Rc;

use foldhash::HashSet;
use schemacast_runtime::{Kinds, MediaType};

use super::media::{Format, Media};
use super::object::{Followed, Object};
use super::parameters::{Declared, In};
use super::{Operation, Operations, Version, styles};
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{PartEncoding, PartEncodings, is_header_value};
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

/// A body as one operation refers to it.
pub(super) struct Chosen {
    pub(super) source: Followed,
    pub(super) encoded: Rc<Encoded>,
}

/// A body in one of its media types.
pub(super) struct Encoded {
    pub(super) media: Media,
    pub(super) format: Format,
    parts: PartEncodings,
}

/// The media types that are chosen for [`Bodies`], whichever operation sends them.
#[derive(Default)]
pub(super) struct Choice {
    usual: Option<Rc<Encoded>>,
    upload: Option<Rc<Encoded>>,
}

impl Choice {
    fn bodies<'d>(&self, source: &Followed) -> Bodies<'d> {
        let chosen = |encoded| Chosen { source: source.clone(), encoded };
        Bodies {
            usual: self.usual.clone().map(chosen).map(Sent::Whole),
            upload: self.upload.clone().map(chosen),
        }
    }
}

impl Operations<'_, '_> {
    pub(super) fn read_bodies<'d>(
        &mut self,
        operation: &Operation,
        parameters: &'d [Declared],
    ) -> Result<Bodies<'d>, Problem> {
        let fields = self.read_form_data(operation, parameters)?;
        let request_body = operation.object.get("requestBody");
        let parameter = parameters.iter().find(|parameter| parameter.place == In::Body);
        let source = match (&request_body, parameter) {
            (Some(body), _) => self.follow(body.clone(), "a request body")?,
            (None, Some(parameter)) => parameter.source.clone(),
            (None, None) => return Ok(Bodies { usual: fields, upload: None }),
        };
        let holder = &source.target;
        // What Swagger's body parameter is sent as depends on the operation.
        let is_reusable = request_body.is_some() && fields.is_none();
        if let Some(known) = self.cache.bodies.get(&holder.at).filter(|_| is_reusable) {
            return Ok(known.bodies(&source));
        }
        let content = match request_body {
            Some(_) => self.content(holder)?,
            None => self.listed(operation, "consumes", holder)?,
        };
        if content.is_empty() {
            let problem = holder.problem("this body has no media type, and is ignored");
            self.warn(problem.help("list one under `content`"));
        }
        if fields.is_some() {
            return Err(holder.problem("there is a body beside `formData` parameters"));
        }
        let choice = self.choose_formats(holder, content)?;
        let bodies = choice.bodies(&source);
        if is_reusable {
            self.cache.bodies.insert(holder.at, choice);
        }
        Ok(bodies)
    }

    /// Chooses among the media types of the body `holder`.
    fn choose_formats(&mut self, holder: &Object, content: Vec<Media>) -> Result<Choice, Problem> {
        let mut all =
            Vec::from_iter(content.into_iter().map(|media| (self.sent_format(&media), media)));
        all.sort_by_key(|(format, media)| (*format, media.rank()));
        let Some(mut usual) = all.first() else { return Ok(Choice::default()) };
        let mut upload = all
            .iter()
            .find(|(format, media)| *format == Format::Multipart && self.has_files(media));
        // JSON and forms cannot carry the files that they may list.
        if upload.is_some() && self.has_files(&usual.1) {
            usual = upload.take().unwrap_or(usual);
        }
        let is_empty = usual.0 == Format::Form
            && holder.flag("required") != Some(true)
            && usual.1.schema.as_ref().is_some_and(|schema| self.is_empty_object(schema));
        let mut encode = |(format, media): &(Format, Media)| {
            let parts = self.read_encodings(media, *format)?;
            Ok::<_, Problem>(Rc::new(Encoded { media: media.clone(), format: *format, parts }))
        };
        let usual = Some(encode(usual)?).filter(|_| !is_empty);
        Ok(Choice { usual, upload: upload.map(encode).transpose()? })
    }

    fn has_files(&mut self, media: &Media) -> bool {
        media.schema.as_ref().is_some_and(|schema| self.holds_files(schema))
    }

    /// The `encoding` of a form or a multipart body.
    fn read_encodings(&mut self, media: &Media, format: Format) -> Result<PartEncodings, Problem> {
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
        Ok(parts.into())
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
        link.origin = self.lowering.origin(body.encoded.media.object.json());
        link.notes.remarks.push("This form of the operation can upload files.".to_owned());
        let is_shared = body.source.component(&self.lowering.resolver).is_some();
        self.add_whole_body(&mut link, body, if is_shared { "parts" } else { "body" });
        self.lowering.add_link(link, None);
    }

    fn add_whole_body(&mut self, link: &mut Link, body: &Chosen, noun: &str) {
        let source = &body.source;
        let Encoded { media, format, parts } = &*body.encoded;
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
                if let Some(schema) = schema {
                    self.make_files(schema);
                }
                // The encoder chooses the boundary.
                content_type = MediaType::new(content_type).name();
            }
            (Format::Json | Format::Form | Format::Text, _) => {}
        }
        link.body =
            Some(Body { schema, encoding, required: source.target.flag("required") == Some(true) });
        link.body_description = source.description();
        link.content_type = Some(content_type.to_owned());
        link.parts = Rc::clone(parts);
    }
}

/// Whether a part can be sent with this media type, as it cannot with `image/*`.
fn is_concrete(media_type: &str) -> bool {
    is_header_value(media_type) && !media_type.contains('*')
}
