//! The body of a request.

use std::rc::Rc;

use schemacast_runtime::Kinds;

use super::form_data::Form;
use super::media::{Format, Media};
use super::object::{Followed, Object};
use super::parameters::{Declared, In};
use super::{Operation, Operations};
use crate::diagnostic::Problem;
use crate::graph::http::PartEncodings;
use crate::graph::{Body, Encoding, Link};

/// The bodies that an operation gets requests for.
#[derive(Default)]
pub(super) struct Bodies<'d> {
    pub(super) usual: Option<Sent<'d>>,
    /// A form without fields, if the usual request sends no body in its place.
    empty: Option<Chosen>,
    /// A multipart body, if it has files and the usual one has no place for them.
    pub(super) upload: Option<Chosen>,
}

pub(super) enum Sent<'d> {
    Whole(Chosen),
    /// Swagger's `formData`.
    Fields(Vec<&'d Declared>, Form),
}

/// A body as one operation refers to it.
#[derive(Clone)]
pub(super) struct Chosen {
    pub(super) source: Followed,
    pub(super) encoded: Rc<Encoded>,
}

/// A body in one of its media types.
pub(super) struct Encoded {
    pub(super) media: Media,
    pub(super) format: Format,
    pub(super) encoding: Encoding,
    pub(super) parts: PartEncodings,
}

/// The media types that are chosen for [`Bodies`], whichever operation sends them.
#[derive(Default)]
pub(super) struct Choice {
    usual: Option<Rc<Encoded>>,
    empty: Option<Rc<Encoded>>,
    upload: Option<Rc<Encoded>>,
}

impl Bodies<'_> {
    /// Those that are declared as a whole, the usual one first.
    pub(super) fn chosen(&self) -> Vec<Chosen> {
        let usual = match &self.usual {
            Some(Sent::Whole(chosen)) => Some(chosen),
            Some(Sent::Fields(..)) | None => self.empty.as_ref(),
        };
        usual.into_iter().chain(&self.upload).cloned().collect()
    }
}

impl Choice {
    fn bodies<'d>(&self, source: &Followed) -> Bodies<'d> {
        let chosen = |encoded| Chosen { source: source.clone(), encoded };
        Bodies {
            usual: self.usual.clone().map(chosen).map(Sent::Whole),
            empty: self.empty.clone().map(chosen),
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
            (None, None) => return Ok(Bodies { usual: fields, ..Bodies::default() }),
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
        let mut encode =
            |(format, media): &(Format, Media)| self.encoded(media, *format).map(Rc::new);
        let preferred = encode(usual)?;
        Ok(Choice {
            empty: is_empty.then(|| Rc::clone(&preferred)),
            usual: (!is_empty).then_some(preferred),
            upload: upload.map(encode).transpose()?,
        })
    }

    /// The format decides the body's type, which for a file leaves open how it is written.
    pub(super) fn encoded(&mut self, media: &Media, format: Format) -> Result<Encoded, Problem> {
        let (encoding, parts) = match format {
            Format::Json => (Encoding::Json, Rc::default()),
            Format::Form => (Encoding::Form, self.read_encodings(media, format)?),
            Format::Multipart => (Encoding::Multipart, self.read_encodings(media, format)?),
            Format::Bytes if media.media_type().has_type("multipart") => {
                (Encoding::Multipart, self.only_part(media))
            }
            Format::Bytes if self.is_json_string(media) => (Encoding::Json, Rc::default()),
            Format::Text | Format::Bytes => (Encoding::Raw, Rc::default()),
        };
        Ok(Encoded { media: media.clone(), format, encoding, parts })
    }

    fn has_files(&mut self, media: &Media) -> bool {
        media.schema.as_ref().is_some_and(|schema| self.holds_files(schema))
    }

    pub(super) fn add_body(&mut self, link: &mut Link, body: &Sent) {
        match body {
            Sent::Whole(chosen) => self.add_whole_body(link, chosen, "body"),
            Sent::Fields(fields, form) => self.add_form_data(link, fields, form),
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

    pub(super) fn add_whole_body(&mut self, link: &mut Link, body: &Chosen, noun: &str) {
        let source = &body.source;
        let Encoded { media, format, encoding, parts } = &*body.encoded;
        let (kinds, is_typed) = match format {
            Format::Json => (Kinds::ANY, true),
            Format::Form | Format::Multipart => (Kinds::OBJECT, true),
            Format::Text => (Kinds::STRING, self.is_scalar(media)),
            Format::Bytes => (Kinds::STRING, false),
        };
        let home = self.home(source, link, "", noun);
        let schema = match media.schema.as_ref().filter(|_| is_typed) {
            Some(schema) => self.inline(schema, home),
            None => self.implied(&media.object, home, kinds),
        };
        match (format, &media.schema) {
            (Format::Bytes, _) => self.lowering.make_file(schema, false),
            (Format::Multipart, Some(schema)) => self.make_files(schema),
            (Format::Json | Format::Form | Format::Multipart | Format::Text, _) => {}
        }
        let required = source.target.flag("required") == Some(true);
        link.body = Some(Body { schema, encoding: *encoding, required });
        link.body_description = source.description();
        link.content_type = Some(media.content_type(*format));
        link.parts = Rc::clone(parts);
    }
}
