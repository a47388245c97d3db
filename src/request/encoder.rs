//! What generated requests encode themselves with.

use schemacast_runtime::{Foreign, Serialized, Violation};
use serde_core::{Serialize, Serializer};
use serde_json::Value;

use super::expansion::Expansion;
use super::path::Path;
use super::suffix::Suffix;
use super::{Encoded, Request, form, text};
use crate::arguments::{ArgumentErrors, given};
use crate::{Checked, Error, IntoChecked};

/// The value of a request's field.
pub trait Argument: Serialize {
    /// Checks it against its schema.
    fn check(&self) -> Result<(), Error> {
        Ok(())
    }
}

impl<T: Checked> Argument for T {
    fn check(&self) -> Result<(), Error> {
        self.validate()
    }
}

/// A value of a type of the user's, which knows no schema.
pub struct Unchecked<'a, T>(pub &'a T);

impl<T: Serialize> Serialize for Unchecked<'_, T> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(output)
    }
}

impl<T: Serialize> Argument for Unchecked<'_, T> {}

/// Puts a request together, and gathers what is wrong with it under the names of its fields.
#[derive(Debug, Default)]
#[must_use]
pub struct Encoder {
    /// The headers and the body. The URL is added by [`finish`](Self::finish).
    encoded: Encoded,
    path: Path,
    query: Suffix,
    fragment: Suffix,
    lists: form::Lists,
    violations: Vec<Violation>,
}

impl Encoder {
    /// Starts a request with the first part of its path.
    pub fn new(path: &str) -> Self {
        Self::default().path(path)
    }

    /// Starts from a finished request, to add headers to it.
    pub(super) fn resume(encoded: Encoded) -> Self {
        Self { encoded, ..Self::default() }
    }

    /// Adds text that is percent-encoded already to the path.
    pub fn path(mut self, text: &str) -> Self {
        self.path.push_literal(text);
        self
    }

    /// Adds a value to the path, as `{x}` does.
    pub fn variable(self, field: &str, value: &impl Argument) -> Self {
        self.in_path(field, Expansion::simple(), value)
    }

    /// Adds a value to the path.
    pub fn in_path(self, field: &str, expansion: Expansion, value: &impl Argument) -> Self {
        self.add(field, "href", value, |this| this.path.push(field, expansion, &to_value(value)?))
    }

    /// Adds text that is percent-encoded already to the query.
    pub fn query_text(mut self, text: &str) -> Self {
        self.query.push_query_literal(text);
        self
    }

    /// Adds a value to the query.
    pub fn in_query(self, field: &str, expansion: Expansion, value: &impl Argument) -> Self {
        self.add(field, "href", value, |this| {
            this.query.push_to_query(expansion, &to_value(value)?)
        })
    }

    /// Adds a parameter that never changes to the query.
    pub fn fixed(mut self, name: &str, text: &str) -> Self {
        form::push_nested(&mut self.query.text, name, &text.into(), self.lists);
        self
    }

    /// Makes [`query`](Self::query) and [`form`](Self::form) write a list as `ids[]=a&ids[]=b`.
    pub fn bracket_lists(self) -> Self {
        Self { lists: form::Lists::Bracketed, ..self }
    }

    /// Adds a value to the query as a form has it, unless it is `None`.
    pub fn query(self, field: &str, name: &str, value: &impl Argument) -> Self {
        self.add(field, "href", value, |this| {
            form::push_nested(&mut this.query.text, name, &to_value(value)?, this.lists);
            Ok(())
        })
    }

    /// Adds text that is percent-encoded already to the fragment.
    pub fn fragment_text(mut self, text: &str) -> Self {
        self.fragment.text.push_str(text);
        self
    }

    /// Adds a value to the fragment.
    pub fn in_fragment(self, field: &str, expansion: Expansion, value: &impl Argument) -> Self {
        self.add(field, "href", value, |this| {
            this.fragment.push_to_fragment(expansion, &to_value(value)?)
        })
    }

    /// Sets a header, unless the value is `None`.
    pub fn header(self, field: &str, name: &'static str, value: &impl Argument) -> Self {
        self.add(field, "http_header", value, |this| {
            let value = to_value(value)?;
            match text::of_scalar(&value) {
                Some(text) if text.contains(|c: char| c.is_ascii_control() && c != '\t') => {
                    Err("a header cannot hold a line break or other control character".to_owned())
                }
                Some(text) => {
                    this.set_header(name, &text);
                    Ok(())
                }
                None if value.is_null() => Ok(()),
                None => Err("only a string, number or boolean can be a header".to_owned()),
            }
        })
    }

    /// Sets the body, as JSON.
    pub fn json(self, field: &str, media_type: &str, value: &impl Argument) -> Self {
        self.add(field, "encType", value, |this| {
            this.encoded.body = Some(serde_json::to_vec(value).map_err(|e| e.to_string())?);
            this.set_header("Content-Type", media_type);
            Ok(())
        })
    }

    /// Sets the body, as a URL-encoded form.
    pub fn form(self, field: &str, media_type: &str, value: &impl Argument) -> Self {
        self.add(field, "encType", value, |this| {
            this.encoded.body = Some(form::body(&to_value(value)?, this.lists)?.into_bytes());
            this.set_header("Content-Type", media_type);
            Ok(())
        })
    }

    /// The request, unless anything was wrong.
    pub fn finish(mut self) -> Result<Encoded, Error> {
        let detours = self.path.detours();
        let detours = detours.flat_map(|(field, why)| Error::single("href", why).within(field));
        Error::check(detours.chain(self.violations).collect())?;
        self.encoded.path_and_query.push_str(&self.path.into_text());
        // If `{/x}` starts the path and is undefined, what follows must not extend the host.
        if !self.encoded.path_and_query.starts_with('/') {
            self.encoded.path_and_query.insert(0, '/');
        }
        if !self.query.text.is_empty() {
            self.encoded.path_and_query.extend(["?", &self.query.text]);
        }
        if !self.fragment.text.is_empty() {
            self.encoded.fragment = Some(self.fragment.text);
        }
        Ok(self.encoded)
    }

    /// Checks a value, and then writes it. An error from `write` is reported under `keyword`.
    fn add(
        mut self,
        field: &str,
        keyword: &'static str,
        value: &impl Argument,
        write: impl FnOnce(&mut Self) -> Result<(), String>,
    ) -> Self {
        let refuse = |message| Error::single(keyword, message);
        if let Err(error) = value.check().and_then(|()| write(&mut self).map_err(refuse)) {
            self.violations.extend(error.within(field));
        }
        self
    }

    fn set_header(&mut self, name: &'static str, value: &str) {
        self.encoded.headers.retain(|(other, _)| !other.eq_ignore_ascii_case(name));
        self.encoded.headers.push((name, value.to_owned()));
    }
}

/// The value for a URL, header or form. There a number is only text, so an integer that is too wide
/// for a `Value` becomes a string.
fn to_value(value: &impl Serialize) -> Result<Value, String> {
    fn convert(value: Serialized) -> Value {
        match value {
            Serialized::Scalar(scalar) => scalar,
            Serialized::Large(integer) => integer.to_string().into(),
            Serialized::Small(integer) => integer.to_string().into(),
            Serialized::Array(items) => items.into_iter().map(convert).collect(),
            Serialized::Object(entries) => {
                entries.into_iter().map(|(key, it)| (key, convert(it))).collect()
            }
        }
    }
    serde_json::to_value(value)
        .or_else(|error| value.serialized().map(convert).ok_or_else(|| error.to_string()))
}

/// Converts the value for a request's field.
pub fn argument<T>(field: &str, value: impl IntoChecked<T>) -> Result<T, Error> {
    let mut errors = ArgumentErrors::default();
    let value = errors.check(field, value);
    errors.finish().and_then(|()| given(value))
}

/// `request`, if it can be sent.
pub fn sendable<R: Request>(request: R) -> Result<R, Error> {
    request.encode().map(|_| request)
}
