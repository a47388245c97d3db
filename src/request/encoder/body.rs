//! The encoder's methods that set the body.

use schemacast_runtime::MediaType;
use serde_core::Serialize;

use super::{Argument, Encoder, JsonBody};
use crate::request::datum::Datum;
use crate::request::parts::{self, Encoding};
use crate::request::payload::{Files, Payload};
use crate::request::{File, form, multipart};

/// What a body that has no form is reported under.
const KEYWORD: &str = "encType";

impl Encoder {
    /// Sets the body, as JSON.
    pub fn json(self, field: &str, media_type: &str, value: &(impl Argument + Serialize)) -> Self {
        self.json_body(field, media_type, &JsonBody(value), true)
    }

    /// Sets the body, as JSON, unless the value is `None`.
    pub fn optional_json(
        self,
        field: &str,
        media_type: &str,
        value: &(impl Argument + Serialize),
    ) -> Self {
        self.json_body(field, media_type, &JsonBody(value), false)
    }

    /// Sets the body to a [`JsonBody`]. Unless it `is_required`, `null` stands for no body.
    pub(in crate::request) fn json_body(
        self,
        field: &str,
        media_type: &str,
        value: &dyn Argument,
        is_required: bool,
    ) -> Self {
        self.add(field, KEYWORD, value, &|this, _| {
            let body = value.to_json()?;
            if is_required || body != b"null" {
                this.set_body(media_type, body.into());
            }
            Ok(())
        })
    }

    /// Sets the body, as a URL-encoded form that names what is nested with brackets.
    pub fn form(self, field: &str, media_type: &str, value: &dyn Argument) -> Self {
        self.add_text(field, KEYWORD, value, &|this, value| {
            this.set_body(media_type, form::body(value, this.lists)?.into_bytes().into());
            Ok(())
        })
    }

    /// Sets the body, as a URL-encoded form whose members have `encodings`, unless the value is `None`.
    pub fn urlencoded(
        self,
        field: &str,
        media_type: &str,
        encodings: &[Encoding],
        value: &dyn Argument,
    ) -> Self {
        self.body_unless_null(field, value, &|value| {
            Ok((media_type.to_owned(), parts::urlencoded(value, encodings)?.into_bytes().into()))
        })
    }

    /// Sets the body, as parts that have `encodings`, unless the value is `None`.
    pub fn multipart(
        self,
        field: &str,
        media_type: &str,
        encodings: &[Encoding],
        value: &dyn Argument,
    ) -> Self {
        let files = self.files;
        self.body_unless_null(field, value, &|value| {
            if let Datum::File(file) = value
                && multipart::is_whole_body(file, media_type)?
            {
                return whole_file(file, media_type, files);
            }
            let parts = parts::parts(value, encodings)?;
            multipart::body(media_type, if files == Files::Omit { &[] } else { &parts }, files)
        })
    }

    /// Sets the body to text or to a file, as it is, unless the value is `None`.
    pub fn raw(self, field: &str, media_type: &str, value: &dyn Argument) -> Self {
        // The code of 0.1.1 sends a file this way even where it must be a part.
        if MediaType::new(media_type).has_type("multipart") {
            return self.multipart(field, media_type, &[], value);
        }
        let files = self.files;
        let file_types = self.file_types;
        self.body_unless_null(field, value, &|value| {
            if let Datum::File(file) = value {
                let guess = file.guess_media_type().and_then(|guess| allowed(guess, file_types));
                return whole_file(file, guess.unwrap_or(media_type), files);
            }
            let text =
                value.scalar().ok_or("only a string, number or boolean can be plain text")?;
            Ok((media_type.to_owned(), Vec::from(text).into()))
        })
    }

    fn body_unless_null(
        self,
        field: &str,
        value: &dyn Argument,
        write: &dyn Fn(&Datum) -> Written,
    ) -> Self {
        self.add(field, KEYWORD, value, &|this, value| {
            let value = Datum::new(value, this.keeps_order)?;
            if !value.is_null() {
                let (media_type, body) = write(&value)?;
                this.set_body(&media_type, body);
            }
            Ok(())
        })
    }

    fn set_body(&mut self, media_type: &str, body: Payload) {
        self.encoded.body = Some(body.bytes);
        self.encoded.unread = body.unread;
        self.set_header("Content-Type", media_type);
    }
}

/// A file as the whole body.
fn whole_file(file: &File, declared: &str, files: Files) -> Written {
    let media_type = file.content_type(declared)?.to_owned();
    let mut body = Payload::default();
    body.push_file(file, files)?;
    Ok((media_type, body))
}

/// A media type and a body, or why there are none.
type Written = Result<(String, Payload), String>;

/// A file's media type as it is declared, with any parameters, or as it is if only a range has it.
fn allowed<'a>(guess: &'a str, declared: &[&'a str]) -> Option<&'a str> {
    let mut all = declared.iter().copied();
    let exact = all.clone().find(|name| MediaType::new(name).is(guess));
    let is_in_range = all.any(|name| MediaType::new(name).includes(MediaType::new(guess)));
    exact.or(is_in_range.then_some(guess))
}
