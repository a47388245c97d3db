//! Takes typed values from TOML, and collects what is wrong with them.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{file, paths};
use crate::diagnostic::{Origin, Problem, Problems, nearest, quoted};
use crate::options::names::ParseOptionError;

/// A value in the file, with the key that it is under.
#[derive(Clone)]
pub(super) struct Value<'t> {
    pub(super) key: &'t str,
    key_offset: usize,
    toml: &'t Spanned<DeValue<'t>>,
    pointer: String,
}

/// A string in the file, which is not empty.
#[derive(Clone)]
pub(super) struct Text {
    pub(super) value: String,
    pub(super) origin: Origin,
}

impl<'t> Value<'t> {
    /// The entries of the table at `pointer`, in the order of the file.
    pub(super) fn entries_of(table: &'t DeTable<'t>, pointer: &str) -> Vec<Self> {
        let mut entries = Vec::from_iter(table.iter().map(|(key, toml)| Self {
            key: key.get_ref(),
            key_offset: key.span().start,
            toml,
            pointer: format!("{pointer}/{}", key.get_ref().replace('~', "~0").replace('/', "~1")),
        }));
        entries.sort_by_key(|entry| entry.key_offset);
        entries
    }

    pub(super) fn is_table(&self) -> bool {
        self.toml.get_ref().is_table()
    }

    pub(super) fn has_key(&self, key: &str) -> bool {
        self.toml.get_ref().get(key).is_some()
    }

    pub(super) fn is_empty_list(&self) -> bool {
        self.items().is_empty()
    }

    pub(super) fn is_at_top(&self) -> bool {
        self.pointer.rfind('/') == Some(0)
    }

    pub(super) fn key_origin(&self) -> Origin {
        Origin { offset: self.key_offset, ..self.origin() }
    }

    pub(super) fn origin(&self) -> Origin {
        Origin { offset: self.toml.span().start, pointer: (*self.pointer).into(), ..file::start() }
    }

    /// The items of an array, or else the value itself.
    fn items(&self) -> Vec<Self> {
        let Some(array) = self.toml.get_ref().as_array() else { return vec![self.clone()] };
        let item =
            |(index, toml)| Self { toml, pointer: format!("{}/{index}", self.pointer), ..*self };
        array.iter().enumerate().map(item).collect()
    }
}

/// Each method reports a value that is not of its type, and then gives nothing.
pub(super) struct Reader<'f> {
    folder: &'f Path,
    problems: Problems,
}

impl<'f> Reader<'f> {
    /// Paths start at `folder`.
    pub(super) fn new(folder: &'f Path) -> Self {
        Self { folder, problems: Problems::default() }
    }

    pub(super) fn error(&mut self, problem: Problem) {
        self.problems.error(problem);
    }

    /// The errors in the order of the file, each once.
    pub(super) fn into_errors(mut self) -> Vec<Problem> {
        self.problems.tidy();
        self.problems.errors
    }

    pub(super) fn flag(&mut self, value: &Value<'_>) -> bool {
        let flag = value.toml.get_ref().as_bool();
        if flag.is_none() {
            self.wrong_type(value, "a boolean", "write `true` or `false`, without quotes");
        }
        flag.unwrap_or_default()
    }

    /// A whole number. One that is out of range is given as [`u32::MAX`].
    pub(super) fn number(&mut self, value: &Value<'_>) -> Option<u32> {
        let Some(integer) = value.toml.get_ref().as_integer() else {
            self.wrong_type(value, "an integer", "write it like `2`, without quotes");
            return None;
        };
        Some(u32::from_str_radix(integer.as_str(), integer.radix()).unwrap_or(u32::MAX))
    }

    pub(super) fn text(&mut self, value: &Value<'_>) -> Option<Text> {
        let Some(text) = value.toml.get_ref().as_str() else {
            // `Pet.name = "title"` is a table in TOML.
            let help = match value.toml.get_ref().as_table().and_then(|table| table.keys().next()) {
                Some(inner) => {
                    let dotted = format!("\"{}.{}\"", value.key, inner.get_ref());
                    format!("a key with a dot needs quotes, as in {}", quoted(&dotted))
                }
                None => "write one value, in quotes".to_owned(),
            };
            self.wrong_type(value, "a string", &help);
            return None;
        };
        self.non_empty(text, value.origin())
    }

    /// A list of strings, or one string.
    pub(super) fn texts(&mut self, value: &Value<'_>) -> Vec<Text> {
        value.items().iter().filter_map(|item| self.text(item)).collect()
    }

    /// One of an option's names.
    pub(super) fn choice<T: FromStr<Err = ParseOptionError>>(
        &mut self,
        value: &Value<'_>,
    ) -> Option<T> {
        let text = self.text(value)?;
        let report = |error: ParseOptionError| {
            let near = nearest(&text.value, error.expected.iter().copied());
            let help = near.map(|near| format!("did you mean `{near}`?"));
            self.error(Problem { help, ..Problem::at(&text.origin, error.to_string()) });
        };
        text.value.parse().map_err(report).ok()
    }

    /// The entries of a table. `example` shows how to write it.
    pub(super) fn table<'t>(&mut self, value: &Value<'t>, example: &str) -> Vec<Value<'t>> {
        let Some(table) = value.toml.get_ref().as_table() else {
            self.wrong_type(value, "a table", &format!("write it like {example}"));
            return Vec::new();
        };
        Value::entries_of(table, &value.pointer)
    }

    /// The entries of a table whose keys are the user's. `example` is one such entry.
    pub(super) fn pairs<'t>(&mut self, value: &Value<'t>, example: &str) -> Vec<(Text, Value<'t>)> {
        let entries = self.table(value, &format!("`{} = {{ {example} }}`", value.key)).into_iter();
        let pair = |entry: Value<'t>| Some((self.non_empty(entry.key, entry.key_origin())?, entry));
        entries.filter_map(pair).collect()
    }

    /// The path that `text` stands for, from the working directory.
    pub(super) fn path(&self, text: &Text) -> PathBuf {
        paths::join(self.folder, &text.value)
    }

    fn non_empty(&mut self, text: &str, origin: Origin) -> Option<Text> {
        if text.is_empty() {
            self.error(
                Problem::at(&origin, "this string is empty").help("fill it in, or remove it"),
            );
            return None;
        }
        Some(Text { value: text.to_owned(), origin })
    }

    fn wrong_type(&mut self, value: &Value<'_>, expected: &str, help: &str) {
        let found = value.toml.get_ref().type_str();
        let article = if found.starts_with(['a', 'i']) { "an" } else { "a" };
        let message = format!("{} takes {expected}, not {article} {found}", quoted(value.key));
        self.error(Problem::at(&value.origin(), message).help(help));
    }
}
