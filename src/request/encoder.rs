//! What generated requests encode themselves with.

use schemacast_runtime::Violation;
use serde_core::de::DeserializeOwned;
use serde_core::{Serialize, Serializer};
use serde_json::Value;

use super::{Encoded, Request, url};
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
    encoded: Encoded,
    query: String,
    violations: Vec<Violation>,
}

impl Encoder {
    /// Starts a request with the first part of its path.
    pub fn new(path: &str) -> Self {
        Self::default().path(path)
    }

    pub(super) fn resume(encoded: Encoded) -> Self {
        Self { encoded, ..Self::default() }
    }

    /// Adds text that is percent-encoded already to the path.
    pub fn path(mut self, text: &str) -> Self {
        self.encoded.path_and_query.push_str(text);
        self
    }

    /// Adds a value to the path.
    pub fn variable(self, field: &str, value: &impl Argument) -> Self {
        self.add(field, "href", value, |this| {
            url::push_segment(&mut this.encoded.path_and_query, &to_value(value)?)
        })
    }

    /// Adds what every request of the link has to the query.
    pub fn fixed(mut self, name: &str, text: &str) -> Self {
        url::push_pairs(&mut self.query, name, &text.into());
        self
    }

    /// Adds a value to the query, unless it is `None`.
    pub fn query(self, field: &str, name: &str, value: &impl Argument) -> Self {
        self.add(field, "href", value, |this| {
            url::push_pairs(&mut this.query, name, &to_value(value)?);
            Ok(())
        })
    }

    /// Sets a header, unless the value is `None`.
    pub fn header(self, field: &str, name: &'static str, value: &impl Argument) -> Self {
        self.add(field, "http_header", value, |this| {
            let value = to_value(value)?;
            match url::scalar_text(&value) {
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
            this.encoded.body = Some(url::form(&to_value(value)?)?.into_bytes());
            this.set_header("Content-Type", media_type);
            Ok(())
        })
    }

    /// The request, unless anything was wrong.
    pub fn finish(mut self) -> Result<Encoded, Error> {
        Error::check(self.violations)?;
        if !self.query.is_empty() {
            self.encoded.path_and_query.extend(["?", &self.query]);
        }
        Ok(self.encoded)
    }

    /// Checks a value, and then writes it. What `write` has against it goes under `keyword`.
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

fn to_value(value: &impl Serialize) -> Result<Value, String> {
    serde_json::to_value(value).map_err(|error| error.to_string())
}

/// Converts the value for a request's field.
pub fn argument<T>(field: &str, value: impl IntoChecked<T>) -> Result<T, Error> {
    let mut faults = ArgumentErrors::default();
    let value = faults.check(field, value);
    faults.finish().and_then(|()| given(value))
}

/// `request`, if it can be sent.
pub fn sendable<R: Request>(request: R) -> Result<R, Error> {
    request.encode().map(|_| request)
}

/// Reads a body into a type of the user's.
pub fn decode_unchecked<T: DeserializeOwned>(body: &[u8]) -> Result<T, Error> {
    let value: Value = crate::from_slice(body)?;
    T::deserialize(value).map_err(|error| Error::single("type", error.to_string()))
}
