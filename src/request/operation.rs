//! An operation as static data: its URL, and where each field of its request goes.

use schemacast_runtime::View;

use super::Encoded;
use super::encoder::{Argument, Encoder, Validated};
use super::expansion::Expansion;
use super::parts::Encoding;
use super::payload::Files;
use crate::Error;

/// A generated request.
pub trait HasOperation {
    /// How it is written.
    const OPERATION: Operation;

    /// Lends [`Self::OPERATION`] the value of each field.
    ///
    /// # Errors
    ///
    /// If a value breaks its schema or does not fit its place.
    fn run(&self, task: Task) -> Result<Encoded, Error>;
}

/// What an [`Operation`] does with the values of a request.
#[derive(Clone, Copy, Debug)]
pub enum Task {
    /// Writes the request.
    Encode,
    /// Writes the request, but for the files on disk that can be read as they are sent.
    Stream,
    /// As `Encode`, with this place for the body.
    EncodeAs(&'static Place),
    /// As `Stream`, with this place for the body.
    StreamAs(&'static Place),
    /// Validates the values, and writes only what might not fit its place, so the result is
    /// incomplete. Only `Encode` notices a valid value that has the tag of another variant.
    Check,
}

/// `request`, if it can be sent.
pub fn ready<R: HasOperation>(request: R) -> Result<R, Error> {
    match request.run(Task::Check) {
        Ok(_) => Ok(request),
        Err(error) => Err(error),
    }
}

/// As [`ready`], after a setter has tried to convert its argument.
pub fn ready_after<R: HasOperation>(conversion: Result<(), Error>, request: R) -> Result<R, Error> {
    match conversion {
        Ok(()) => ready(request),
        Err(error) => Err(error),
    }
}

/// How a request is written.
///
/// Generated code takes what it does not set from [`Self::PLAIN`] or [`Self::STYLED`], so this can
/// gain fields.
#[derive(Clone, Copy, Debug)]
pub struct Operation {
    /// What follows the base URL, up to any `?`.
    pub path: &'static [Piece],
    /// What follows the `?`. The fields that have a place in the query come after it.
    pub query: &'static [Piece],
    /// What follows the `#`.
    pub fragment: &'static [Piece],
    /// The name and the place of each field of the request, in order.
    pub fields: &'static [(&'static str, Place)],
    /// Whether objects keep the schema's order, and each variable of the path must have a value.
    pub is_styled: bool,
    /// Whether [`Place::QueryMember`] and [`Place::Form`] write a list as `ids[]=a&ids[]=b`.
    pub brackets_lists: bool,
    /// The media types and ranges of a [`Place::Raw`], if it has a choice.
    pub file_types: &'static [&'static str],
}

/// A part of a URI template.
#[derive(Clone, Copy, Debug)]
pub enum Piece {
    /// Text that is percent-encoded already.
    Text(&'static str),
    /// The field at this position, as `{x}` writes it.
    Simple(usize),
    /// The field at this position.
    Expanded(usize, Expansion),
}

/// Where a field of a request goes. The text of a body's place is its media type.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// Wherever a [`Piece`] names it.
    Template,
    /// In the query.
    Query(Expansion),
    /// In the query under this name, as [`Expansion::pairs`] writes it.
    Pairs(&'static str),
    /// In the query under this name, as the member of a form is written.
    QueryMember(&'static str),
    /// The whole query, as a URL-encoded form whose members have these encodings.
    QueryForm(&'static [Encoding]),
    /// In the header of this name.
    Header(&'static str, Expansion),
    /// In the header of this name, which can hold only a string, a number or a boolean.
    ScalarHeader(&'static str),
    /// In the `Cookie` header.
    Cookie(Expansion),
    /// The body, as JSON.
    Json(&'static str),
    /// The body, as JSON, unless it is `null`.
    OptionalJson(&'static str),
    /// The body, as a URL-encoded form that names what is nested with brackets.
    Form(&'static str),
    /// The body, as a URL-encoded form whose members have these encodings.
    UrlEncoded(&'static str, &'static [Encoding]),
    /// The body, as parts that have these encodings. A file is one part, which the only encoding names.
    Multipart(&'static str, &'static [Encoding]),
    /// The body, which is text or a file, as it is.
    Raw(&'static str),
}

/// The encoder's methods for the text and for the values of one part of a URL.
type WriteText = fn(Encoder, &str) -> Encoder;
type WriteValue = fn(Encoder, &str, Expansion, &dyn Argument) -> Encoder;

impl Operation {
    /// An empty operation, to be written as a URI template is.
    pub const PLAIN: Self = Self {
        path: &[],
        query: &[],
        fragment: &[],
        fields: &[],
        is_styled: false,
        brackets_lists: false,
        file_types: &[],
    };

    /// An empty operation whose parameters have styles.
    pub const STYLED: Self = Self { is_styled: true, ..Self::PLAIN };

    /// Writes or checks the request whose fields have these `values`.
    ///
    /// # Errors
    ///
    /// If a value breaks its schema or does not fit its place.
    pub fn run(&self, task: Task, values: &[&dyn Argument]) -> Result<Encoded, Error> {
        let mut encoder = if self.is_styled { Encoder::operation("") } else { Encoder::new("") };
        if self.brackets_lists {
            encoder = encoder.bracket_lists();
        }
        let files = match task {
            Task::Encode | Task::EncodeAs(_) => Files::Copy,
            Task::Stream | Task::StreamAs(_) => Files::Stream,
            Task::Check => Files::Omit,
        };
        encoder = encoder.with_files(files, self.file_types);
        let templates: [(&[Piece], WriteText, WriteValue); 3] = [
            (self.path, Encoder::path, Encoder::in_path),
            (self.query, Encoder::query_text, Encoder::in_query),
            (self.fragment, Encoder::fragment_text, Encoder::in_fragment),
        ];
        for (pieces, write_text, write_value) in templates {
            for piece in pieces {
                let (position, expansion) = match *piece {
                    Piece::Text(text) => {
                        encoder = write_text(encoder, text);
                        continue;
                    }
                    Piece::Simple(position) => (position, Expansion::simple()),
                    Piece::Expanded(position, expansion) => (position, expansion),
                };
                let (field, _) = self.fields[position];
                encoder = write_value(encoder, field, expansion, values[position]);
            }
        }
        for ((field, place), value) in self.fields.iter().zip(values) {
            encoder = match task {
                Task::EncodeAs(body) | Task::StreamAs(body) if place.is_body() => {
                    body.write(encoder, field, *value)
                }
                Task::Encode | Task::Stream | Task::EncodeAs(_) | Task::StreamAs(_) => {
                    place.write(encoder, field, *value)
                }
                Task::Check => place.check(encoder, field, *value),
            };
        }
        encoder.finish()
    }
}

impl Place {
    fn is_body(self) -> bool {
        matches!(
            self,
            Self::Json(_)
                | Self::OptionalJson(_)
                | Self::Form(_)
                | Self::UrlEncoded(..)
                | Self::Multipart(..)
                | Self::Raw(_)
        )
    }

    /// Reports what [`Self::write`] would, and writes the value only if that is the way to tell.
    fn check(self, encoder: Encoder, field: &str, value: &dyn Argument) -> Encoder {
        if matches!(self, Self::Template) {
            return encoder;
        }
        match value.checked() {
            Ok(view) if self.surely_holds(view) => encoder,
            Ok(view) => self.write(encoder, field, &Validated { value, view }),
            Err(_) => self.write(encoder, field, value),
        }
    }

    /// Whether a valid value is known to fit, without being written.
    fn surely_holds(self, value: View<'_>) -> bool {
        match self {
            Self::Template => true,
            Self::Pairs(_) | Self::QueryMember(_) | Self::Json(_) | Self::OptionalJson(_) => {
                is_plain_json(value)
            }
            Self::Form(_) => matches!(value, View::Object(_)) && is_plain_json(value),
            Self::Query(_) | Self::Raw(_) => {
                matches!(value, View::Null | View::Bool(_) | View::Number(_) | View::String(_))
            }
            Self::QueryForm(_)
            | Self::Header(..)
            | Self::ScalarHeader(_)
            | Self::Cookie(_)
            | Self::UrlEncoded(..)
            | Self::Multipart(..) => matches!(value, View::Null),
        }
    }

    fn write(self, encoder: Encoder, field: &str, value: &dyn Argument) -> Encoder {
        match self {
            Self::Template => encoder,
            Self::Query(expansion) => encoder.in_query(field, expansion, value),
            Self::Pairs(name) => encoder.pairs(field, name, value),
            Self::QueryMember(name) => encoder.query(field, name, value),
            Self::QueryForm(encodings) => encoder.query_form(field, encodings, value),
            Self::Header(name, expansion) => encoder.in_header(field, name, expansion, value),
            Self::ScalarHeader(name) => encoder.header(field, name, value),
            Self::Cookie(expansion) => encoder.cookie(field, expansion, value),
            Self::Json(media_type) => encoder.json_body(field, media_type, value, true),
            Self::OptionalJson(media_type) => encoder.json_body(field, media_type, value, false),
            Self::Form(media_type) => encoder.form(field, media_type, value),
            Self::UrlEncoded(media_type, parts) => {
                encoder.urlencoded(field, media_type, parts, value)
            }
            Self::Multipart(media_type, parts) => {
                encoder.multipart(field, media_type, parts, value)
            }
            Self::Raw(media_type) => encoder.raw(field, media_type, value),
        }
    }
}

/// Whether a value holds no file and no type of the user's, either of which may have no text.
fn is_plain_json(value: View<'_>) -> bool {
    match value {
        View::Null | View::Bool(_) | View::Number(_) | View::String(_) => true,
        View::Array(array) => array.all(&mut |_, item| is_plain_json(item)),
        View::Object(object) => object.all(&mut |_, member| is_plain_json(member)),
        View::Foreign(_) => false,
    }
}
