//! What generated requests encode themselves with.

mod body;

use schemacast_runtime::{View, Violation};
use serde_core::{Serialize, Serializer};

use super::datum::Datum;
use super::expansion::Expansion;
use super::parts::{self, Encoding};
use super::path::Path;
use super::payload::Files;
use super::suffix::Suffix;
use super::{Encoded, Request, form, headers};
use crate::arguments::{ArgumentErrors, given};
use crate::{Checked, Error, IntoChecked};

/// The value of a request's field. The encoder takes it as `dyn`, so that it is compiled only once.
pub trait Argument {
    /// The value, if it meets its schema.
    fn checked(&self) -> Result<View<'_>, Error>;

    /// The value as JSON text, if it can be the body of a request.
    fn to_json(&self) -> Result<Vec<u8>, String> {
        Err("this value cannot be a JSON body".to_owned())
    }
}

impl<T: Checked> Argument for T {
    fn checked(&self) -> Result<View<'_>, Error> {
        self.validate().map(|()| self.view())
    }
}

/// A value of a type of the user's, which knows no schema.
pub struct Unchecked<'a, T>(pub &'a T);

impl<T: Serialize> Serialize for Unchecked<'_, T> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(output)
    }
}

impl<T: Serialize> Argument for Unchecked<'_, T> {
    fn checked(&self) -> Result<View<'_>, Error> {
        Ok(View::Foreign(self.0))
    }
}

/// A value that is sent as JSON. Only for such a one is `Serialize` compiled.
pub struct JsonBody<'a, T>(pub &'a T);

impl<T: Argument + Serialize> Argument for JsonBody<'_, T> {
    fn checked(&self) -> Result<View<'_>, Error> {
        self.0.checked()
    }

    fn to_json(&self) -> Result<Vec<u8>, String> {
        serde_json::to_vec(self.0).map_err(|error| error.to_string())
    }
}

/// A value that has been checked already.
pub(super) struct Validated<'a> {
    pub(super) value: &'a dyn Argument,
    pub(super) view: View<'a>,
}

impl Argument for Validated<'_> {
    fn checked(&self) -> Result<View<'_>, Error> {
        Ok(self.view)
    }

    fn to_json(&self) -> Result<Vec<u8>, String> {
        self.value.to_json()
    }
}

/// Puts a request together, and gathers what is wrong with it under the names of its fields.
///
/// An [`Operation`](super::operation::Operation) drives it. The code of 0.1.0 and 0.1.1 calls it
/// directly.
#[derive(Debug, Default)]
#[must_use]
pub struct Encoder {
    /// The headers and the body. The URL is added by [`finish`](Self::finish).
    encoded: Encoded,
    path: Path,
    query: Suffix,
    fragment: Suffix,
    lists: form::Lists,
    /// Whether the members of an object are written in the schema's order, rather than sorted.
    keeps_order: bool,
    files: Files,
    /// The media types and ranges from which a file that is the whole body may pick by its extension.
    file_types: &'static [&'static str],
    violations: Vec<Violation>,
}

impl Encoder {
    /// Starts a request with the first part of its path.
    pub fn new(path: &str) -> Self {
        Self::default().path(path)
    }

    /// As [`new`](Self::new), but objects keep the schema's order, and each variable of the path
    /// must have a value.
    pub fn operation(path: &str) -> Self {
        let mut encoder = Self { keeps_order: true, ..Self::new(path) };
        encoder.path.requires_values = true;
        encoder
    }

    /// Starts from a finished request, to add headers to it.
    pub(super) fn resume(encoded: Encoded) -> Self {
        Self { encoded, ..Self::default() }
    }

    /// Says what becomes of files, and which media types one may have as the whole body.
    pub(super) fn with_files(self, files: Files, file_types: &'static [&'static str]) -> Self {
        Self { files, file_types, ..self }
    }

    /// Adds text that is percent-encoded already to the path.
    pub fn path(mut self, text: &str) -> Self {
        self.path.push_literal(text);
        self
    }

    /// Adds a value to the path, as `{x}` does.
    pub fn variable(self, field: &str, value: &dyn Argument) -> Self {
        self.in_path(field, Expansion::simple(), value)
    }

    /// Adds a value to the path.
    pub fn in_path(self, field: &str, expansion: Expansion, value: &dyn Argument) -> Self {
        self.add_text(field, "href", value, &|this, value| this.path.push(field, expansion, value))
    }

    /// Adds text that is percent-encoded already to the query.
    pub fn query_text(mut self, text: &str) -> Self {
        self.query.push_query_literal(text);
        self
    }

    /// Adds a value to the query.
    pub fn in_query(self, field: &str, expansion: Expansion, value: &dyn Argument) -> Self {
        self.add_text(field, "href", value, &|this, value| {
            this.query.push_to_query(expansion, value)
        })
    }

    /// Adds a value to the query in the usual style, [`Expansion::pairs`].
    pub fn pairs(self, field: &str, name: &'static str, value: &dyn Argument) -> Self {
        self.in_query(field, Expansion::pairs(name), value)
    }

    /// Adds the members of an object to the query, as a form with `encodings`, unless it is `None`.
    pub(super) fn query_form(
        self,
        field: &str,
        encodings: &[Encoding],
        value: &dyn Argument,
    ) -> Self {
        self.add_text(field, "href", value, &|this, value| {
            if !value.is_null() {
                let pairs = parts::urlencoded(value, encodings)?;
                if !pairs.is_empty() {
                    form::push_encoded(&mut this.query.text, &pairs);
                }
            }
            Ok(())
        })
    }

    /// Adds a parameter that never changes to the query.
    pub fn fixed(mut self, name: &str, text: &str) -> Self {
        form::push_nested(&mut self.query.text, name, &Datum::Text(text.to_owned()), self.lists);
        self
    }

    /// Makes [`query`](Self::query) and [`form`](Self::form) write a list as `ids[]=a&ids[]=b`.
    pub fn bracket_lists(self) -> Self {
        Self { lists: form::Lists::Bracketed, ..self }
    }

    /// Adds a value to the query as a form has it, unless it is `None`.
    pub fn query(self, field: &str, name: &str, value: &dyn Argument) -> Self {
        self.add_text(field, "href", value, &|this, value| {
            form::push_nested(&mut this.query.text, name, value, this.lists);
            Ok(())
        })
    }

    /// Adds text that is percent-encoded already to the fragment.
    pub fn fragment_text(mut self, text: &str) -> Self {
        self.fragment.text.push_str(text);
        self
    }

    /// Adds a value to the fragment.
    pub fn in_fragment(self, field: &str, expansion: Expansion, value: &dyn Argument) -> Self {
        self.add_text(field, "href", value, &|this, value| {
            this.fragment.push_to_fragment(expansion, value)
        })
    }

    /// Sets a header, unless the value is `None`.
    pub fn header(self, field: &str, name: &'static str, value: &dyn Argument) -> Self {
        self.add_text(field, "http_header", value, &|this, value| {
            match value.scalar() {
                Some(text) => this.set_header(name, headers::checked(text)?),
                None if value.is_null() => {}
                None => return Err("only a string, number or boolean can be a header".to_owned()),
            }
            Ok(())
        })
    }

    /// Sets a header that may be a list or an object, unless the value is undefined.
    pub fn in_header(
        self,
        field: &str,
        name: &'static str,
        expansion: Expansion,
        value: &dyn Argument,
    ) -> Self {
        self.add_text(field, "http_header", value, &|this, value| {
            headers::value(expansion, value)?.iter().for_each(|it| this.set_header(name, it));
            Ok(())
        })
    }

    /// Adds a value to the `Cookie` header.
    pub fn cookie(self, field: &str, expansion: Expansion, value: &dyn Argument) -> Self {
        self.add_text(field, "http_header", value, &|this, value| {
            for cookie in headers::cookies(expansion, value)? {
                let mut all = this.encoded.headers.iter_mut();
                match all.find(|(name, _)| name.eq_ignore_ascii_case("cookie")) {
                    Some((_, earlier)) => earlier.extend(["; ", &cookie]),
                    None => this.set_header("Cookie", &cookie),
                }
            }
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
        value: &dyn Argument,
        write: &dyn Fn(&mut Self, View<'_>) -> Result<(), String>,
    ) -> Self {
        let refuse = |message| Error::single(keyword, message);
        if let Err(error) = value.checked().and_then(|it| write(&mut self, it).map_err(refuse)) {
            self.violations.extend(error.within(field));
        }
        self
    }

    /// As [`Self::add`], for a place that can hold only text.
    fn add_text(
        self,
        field: &str,
        keyword: &'static str,
        value: &dyn Argument,
        write: &dyn Fn(&mut Self, &Datum) -> Result<(), String>,
    ) -> Self {
        self.add(field, keyword, value, &|this, value| {
            let value = Datum::new(value, this.keeps_order)?;
            value.check_is_text().and_then(|()| write(this, &value))
        })
    }

    fn set_header(&mut self, name: &'static str, value: &str) {
        self.encoded.set_header(name.into(), value);
    }
}

/// Converts the value for a request's field. Only code from 0.1.0 and 0.1.1 calls it.
pub fn argument<T>(field: &str, value: impl IntoChecked<T>) -> Result<T, Error> {
    let mut errors = ArgumentErrors::default();
    let value = errors.check(field, value);
    errors.finish().and_then(|()| given(value))
}

/// `request`, if it can be sent. Only code from 0.1.0 and 0.1.1 calls it.
pub fn sendable<R: Request>(request: R) -> Result<R, Error> {
    request.encode().map(|_| request)
}
