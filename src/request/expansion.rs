//! How one variable of a URI template (RFC 6570) is written.

use std::borrow::Cow;

use percent_encoding::AsciiSet;
use serde_json::Value;

use super::{form, text};

/// An operator of RFC 6570, less what `+` and `#` add. Those with a name write it before the value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Simple,
    Label,
    Segments,
    Matrix(&'static str),
    Form(&'static str),
}

impl Style {
    /// What comes before the variable, and between the items of an exploded one.
    pub(super) fn separator(self) -> &'static str {
        match self {
            Self::Simple => ",",
            Self::Label => ".",
            Self::Segments => "/",
            Self::Matrix(_) => ";",
            Self::Form(_) => "&",
        }
    }

    fn name(self) -> Option<&'static str> {
        match self {
            Self::Simple | Self::Label | Self::Segments => None,
            Self::Matrix(name) | Self::Form(name) => Some(name),
        }
    }
}

/// How one variable of a URI template is written: its operator and its modifiers.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Expansion {
    pub(super) style: Style,
    pub(super) allows_reserved: bool,
    pub(super) follows_comma: bool,
    explodes: bool,
    prefix: Option<usize>,
}

impl Expansion {
    const fn new(style: Style) -> Self {
        Self { style, allows_reserved: false, follows_comma: false, explodes: false, prefix: None }
    }

    /// `{x}`
    pub const fn simple() -> Self {
        Self::new(Style::Simple)
    }

    /// `{.x}`
    pub const fn label() -> Self {
        Self::new(Style::Label)
    }

    /// `{/x}`
    pub const fn segments() -> Self {
        Self::new(Style::Segments)
    }

    /// `{;name}`
    pub const fn matrix(name: &'static str) -> Self {
        Self::new(Style::Matrix(name))
    }

    /// `{?name}` or `{&name}`
    pub const fn form(name: &'static str) -> Self {
        Self::new(Style::Form(name))
    }

    /// Leaves reserved characters as they are, as `{+x}` does.
    pub const fn reserved(self) -> Self {
        Self { allows_reserved: true, ..self }
    }

    /// Writes each item or member as a variable of its own, as `{x*}` does.
    pub const fn explode(self) -> Self {
        Self { explodes: true, ..self }
    }

    /// Writes only the first characters, as `{x:3}` does.
    pub const fn prefix(self, characters: usize) -> Self {
        Self { prefix: Some(characters), ..self }
    }

    /// Continues the simple expression before it, as the `y` of `{x,y}` does.
    pub const fn after_comma(self) -> Self {
        Self { follows_comma: true, ..self }
    }

    /// The text for `value`, without a leading separator. It is `None` for an undefined value:
    /// `null`, or a list or object that has nothing else.
    ///
    /// `forbidden` is what must be encoded in this part of the URL, even if it is reserved.
    pub(super) fn apply(
        self,
        value: &Value,
        forbidden: &'static AsciiSet,
    ) -> Result<Option<String>, String> {
        let encode = |text: &str| match self.allows_reserved {
            true => text::encode_reserved(text, forbidden),
            false => text::encode(text).into_owned(),
        };
        if let Some(text) = text::of_scalar(value) {
            let end = self.prefix.and_then(|count| text.char_indices().nth(count));
            return Ok(Some(self.named(encode(end.map_or(&text, |(end, _)| &text[..end])))));
        }
        let Some(entries) = entries(value) else { return self.nested(value) };
        if entries.is_empty() {
            return Ok(None);
        } else if self.prefix.is_some() {
            return Err("only a string, number or boolean can be cut to a prefix".to_owned());
        }
        let entries = entries.into_iter().map(|(key, text)| (key.map(encode), encode(&text)));
        Ok(Some(if self.explodes {
            let exploded = entries.map(|(key, text)| match key {
                Some(key) => self.pair(&key, &text),
                None => self.named(text),
            });
            exploded.collect::<Vec<_>>().join(self.style.separator())
        } else {
            let flat = entries.flat_map(|(key, text)| key.into_iter().chain([text]));
            self.named(flat.collect::<Vec<_>>().join(","))
        }))
    }

    fn named(self, text: String) -> String {
        match self.style.name() {
            Some(name) => self.pair(&text::encode(name), &text),
            None => text,
        }
    }

    fn pair(self, name: &str, text: &str) -> String {
        let is_bare = text.is_empty() && matches!(self.style, Style::Matrix(_));
        if is_bare { name.to_owned() } else { format!("{name}={text}") }
    }

    /// RFC 6570 has no form for a list or object inside another. A query has the usual brackets.
    fn nested(self, value: &Value) -> Result<Option<String>, String> {
        let Style::Form(name) = self.style else {
            return Err("a list or object inside another has no form here in a URL".to_owned());
        };
        let mut pairs = String::new();
        form::push_nested(&mut pairs, name, value, form::Lists::Repeated);
        Ok(Some(pairs).filter(|pairs| !pairs.is_empty()))
    }
}

/// The items of a list, or the keys and values of an object, without `null`s. `None` if any is a
/// list or an object.
fn entries(value: &Value) -> Option<Vec<(Option<&str>, Cow<'_, str>)>> {
    let items = value.as_array().into_iter().flatten().map(|item| (None, item));
    let members = value.as_object().into_iter().flatten().map(|(key, it)| (Some(&**key), it));
    let defined = items.chain(members).filter(|(_, value)| !value.is_null());
    defined.map(|(key, value)| Some((key, text::of_scalar(value)?))).collect()
}
