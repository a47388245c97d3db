//! How a parameter is written: as a variable of a URI template (RFC 6570), or in a style of OpenAPI's.

use std::borrow::Cow;

use percent_encoding::AsciiSet;

use super::datum::Datum;
use super::delimited::{Joiner, TOO_DEEP};
use super::{form, text};

/// An operator of RFC 6570, less what `+` and `#` add. Those with a name write it before the value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Simple,
    Label,
    Segments,
    Matrix(&'static str),
    Form(&'static str),
    /// Not of RFC 6570: `name[key][0]=value`.
    Deep(&'static str),
}

impl Style {
    /// What comes before the variable, and between the items of an exploded one.
    pub(super) fn separator(self) -> &'static str {
        match self {
            Self::Simple => ",",
            Self::Label => ".",
            Self::Segments => "/",
            Self::Matrix(_) => ";",
            Self::Form(_) | Self::Deep(_) => "&",
        }
    }

    pub(super) fn name(self) -> Option<&'static str> {
        match self {
            Self::Simple | Self::Label | Self::Segments => None,
            Self::Matrix(name) | Self::Form(name) | Self::Deep(name) => Some(name),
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
    pub(super) explodes: bool,
    /// Whether the keys of an object stay names even if it holds lists or objects.
    spreads_nested: bool,
    prefix: Option<usize>,
    delimiter: char,
    /// Those of the lists within a list, the outermost first.
    inner_delimiters: &'static [char],
    /// The segments of a path that the value stands for, such as `shelves/*`.
    pub(super) span: Option<&'static str>,
    is_json: bool,
}

impl Expansion {
    const fn new(style: Style) -> Self {
        Self {
            style,
            allows_reserved: false,
            follows_comma: false,
            explodes: false,
            spreads_nested: false,
            prefix: None,
            delimiter: ',',
            inner_delimiters: &[],
            span: None,
            is_json: false,
        }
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

    /// `name[key][0]=value`
    pub const fn deep(name: &'static str) -> Self {
        Self::new(Style::Deep(name))
    }

    /// As `{?name*}`, but the keys of an object are names whatever it holds: `ids=1&ids=2&a[b]=3`.
    pub const fn pairs(name: &'static str) -> Self {
        Self { spreads_nested: true, ..Self::form(name).explode() }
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

    /// Puts `delimiter` in place of the comma between items.
    pub const fn delimited(self, delimiter: char) -> Self {
        Self { delimiter, ..self }
    }

    /// Joins the lists within a list by these delimiters, the outermost first.
    pub const fn inner_delimiters(self, inner_delimiters: &'static [char]) -> Self {
        Self { inner_delimiters, ..self }
    }

    /// Keeps the slashes of a value whose segments fit `pattern`, as `{x=shelves/*/**}` does.
    pub const fn spanning(self, pattern: &'static str) -> Self {
        Self { span: Some(pattern), ..self }
    }

    /// Writes the value's JSON text, as one string.
    pub const fn json(self) -> Self {
        Self { is_json: true, ..self }
    }

    /// The text for `value` in a URL, without a leading separator. It is `None` for an undefined
    /// value: `null`, or a list or object that has nothing else.
    ///
    /// `forbidden` is what must be encoded in this part of the URL, even if it is reserved.
    pub(super) fn apply(
        self,
        value: &Datum,
        forbidden: &'static AsciiSet,
    ) -> Result<Option<String>, String> {
        let encode = |text: &str| match self.allows_reserved {
            true => text::encode_reserved(text, forbidden),
            false if self.span.is_some() => text::encode(text).replace("%2F", "/"),
            false => text::encode(text).into_owned(),
        };
        let entries = self.entries(value, &encode)?.into_iter().map(|entry| {
            let name = match entry.name {
                Name::None => return entry.text,
                Name::Parameter(name) => text::encode(&name).into_owned(),
                Name::Key(key) => encode(key),
            };
            let is_bare = entry.text.is_empty() && matches!(self.style, Style::Matrix(_));
            if is_bare { name } else { format!("{name}={}", entry.text) }
        });
        Ok(entries.reduce(|all, next| all + self.style.separator() + &next))
    }

    /// What `value` is written as, with its text passed through `encode`.
    pub(super) fn entries<'v>(
        self,
        value: &'v Datum,
        encode: &dyn Fn(&str) -> String,
    ) -> Result<Vec<Entry<'v>>, String> {
        let named = |text| Entry {
            name: self.style.name().map_or(Name::None, |it| Name::Parameter(it.into())),
            text,
        };
        let json = (self.is_json && !value.is_null()).then(|| value.json());
        if let Some(text) = json.as_deref().or(value.scalar()) {
            let end = self.prefix.and_then(|count| text.char_indices().nth(count));
            return Ok(vec![named(encode(end.map_or(text, |(end, _)| &text[..end])))]);
        }
        let joiner = Joiner { encode, allows_reserved: self.allows_reserved };
        if !self.inner_delimiters.is_empty() && !value.items().is_empty() {
            return Ok(self.list_of_lists(value, &joiner)?.into_iter().map(named).collect());
        }
        let flat = flat(value).filter(|_| !matches!(self.style, Style::Deep(_)));
        let Some(flat) = flat else { return self.nested(value, encode) };
        if flat.is_empty() {
            return Ok(Vec::new());
        } else if self.prefix.is_some() {
            return Err("only a string, number or boolean can be cut to a prefix".to_owned());
        }
        if self.explodes {
            let exploded = flat.into_iter().map(|(key, text)| match key {
                Some(key) => Entry { name: Name::Key(key), text: encode(text) },
                None => named(encode(text)),
            });
            return Ok(exploded.collect());
        }
        let texts = flat.into_iter().flat_map(|(key, text)| key.into_iter().chain([text]));
        Ok(vec![named(joiner.texts(texts, self.delimiter)?)])
    }

    /// The one text of a list of lists, or that of each item if it is exploded.
    fn list_of_lists(self, list: &Datum, joiner: &Joiner<'_>) -> Result<Vec<String>, String> {
        if self.explodes {
            let defined = list.items().iter().filter(|item| !item.is_null());
            return defined.map(|item| joiner.nested(item, self.inner_delimiters)).collect();
        }
        Ok(vec![joiner.nested(list, &[&[self.delimiter], self.inner_delimiters].concat())?])
    }

    /// RFC 6570 has no form for a list or object inside another. A query has the usual brackets.
    fn nested(
        self,
        value: &Datum,
        encode: &dyn Fn(&str) -> String,
    ) -> Result<Vec<Entry<'static>>, String> {
        let (name, lists) = match self.style {
            Style::Form(name) => (name, form::Lists::Repeated),
            Style::Deep(name) => form::check_keys(value).map(|()| (name, form::Lists::Numbered))?,
            Style::Simple | Style::Label | Style::Segments | Style::Matrix(_) => {
                return Err(TOO_DEEP.to_owned());
            }
        };
        let mut entries = Vec::new();
        let mut add = |name: &str, text: &str| {
            entries
                .push(Entry { name: Name::Parameter(name.to_owned().into()), text: encode(text) });
        };
        match value {
            Datum::Object(members) if self.spreads_nested => {
                members.iter().for_each(|(key, it)| form::nested(key, it, lists, &mut add));
            }
            _ => form::nested(name, value, lists, &mut add),
        }
        Ok(entries)
    }
}

/// One `name=text` or `text` of an expanded value.
pub(super) struct Entry<'v> {
    name: Name<'v>,
    pub(super) text: String,
}

/// Not yet encoded.
enum Name<'v> {
    None,
    Parameter(Cow<'static, str>),
    /// The key of a member of an exploded object.
    Key(&'v str),
}

impl Entry<'_> {
    /// The name as it is, if there is one.
    pub(super) fn name(&self) -> Option<&str> {
        match &self.name {
            Name::None => None,
            Name::Parameter(name) => Some(name),
            Name::Key(key) => Some(key),
        }
    }
}

/// The items of a list, or the keys and values of an object, without `null`s. `None` if any is a
/// list or an object.
fn flat(value: &Datum) -> Option<Vec<(Option<&str>, &str)>> {
    let items = value.items().iter().map(|item| (None, item));
    let members = value.members().iter().map(|(key, it)| (Some(&**key), it));
    let defined = items.chain(members).filter(|(_, value)| !value.is_null());
    defined.map(|(key, value)| Some((key, value.scalar()?))).collect()
}
