//! What the keys of a project file mean.

use std::path::{Path, PathBuf};

use super::reader::{Reader, Text, Value};
use super::{file, paths};
use crate::diagnostic::{Origin, Problem, nearest, quoted};
use crate::dialects::Dialect;
use crate::options::Options;
use crate::options::edition::Edition;

pub(super) const KEYS: &[&str] = &[
    "schema",
    "output",
    "edition",
    "root_name",
    "dialect",
    "map",
    "overlay",
    "import",
    "formats",
    "no_infer_types",
    "tolerant",
    "null_as_absent",
    "keep_order",
    "lang",
    "no_builders",
    "only",
    "schemars",
    "kube",
    "client",
    "rename",
    "replace",
    "derive",
    "derive_for",
    "attribute",
    "attribute_for",
    "use_crate",
    "crate_path",
];

/// The keys that were read so far. A module starts as a copy of the top of the file.
#[derive(Clone, Default)]
pub(super) struct Settings {
    pub(super) options: Options,
    pub(super) dialect: Option<Dialect>,
    pub(super) output: Option<(PathBuf, Origin)>,
    /// Each text that the generator may refuse, and where it is.
    pub(super) written: Vec<(String, Origin)>,
    selectors: Vec<String>,
    /// The keys that were given, or that an unknown key was taken for, whatever their values.
    given: Vec<&'static str>,
}

impl Settings {
    /// A single value replaces the earlier one. Lists and tables add to theirs.
    pub(super) fn apply(&mut self, entry: &Value<'_>, reader: &mut Reader<'_>) {
        self.given.extend(intended_key(entry.key));
        match entry.key {
            "schema" => self.add_schemas(entry, reader),
            "output" => {
                self.output = reader.text(entry).map(|text| (reader.path(&text), text.origin));
            }
            "edition" => self.options.edition_number = edition(entry, reader),
            "root_name" => self.options.root_name = self.string(entry, reader),
            "dialect" => self.dialect = reader.choice(entry),
            "map" => {
                for (uri, path) in reader.pairs(entry, r#""https://example.com/" = "vendor""#) {
                    let Some(path) = reader.text(&path) else { continue };
                    let pair = (self.note(uri), self.note_path(&path, reader));
                    insert(&mut self.options.maps, pair);
                }
            }
            "overlay" => {
                for text in reader.texts(entry) {
                    let path = self.note_path(&text, reader);
                    check_exists(&path, &text, reader);
                    self.options.overlays.push(path);
                }
            }
            "import" => {
                for (path, rust_path) in reader.pairs(entry, r#""../schemas" = "common::types""#) {
                    let Some(rust_path) = self.string(&rust_path, reader) else { continue };
                    let path = self.note_path(&path, reader);
                    insert(&mut self.options.imports, (path, rust_path));
                }
            }
            "formats" => self.options.formats = reader.choice(entry).unwrap_or_default(),
            "no_infer_types" => self.options.no_infer_types = self.flag(entry, reader),
            "tolerant" => self.options.tolerant = self.flag(entry, reader),
            "null_as_absent" => self.options.null_as_absent = self.flag(entry, reader),
            "keep_order" => self.options.keep_order = self.flag(entry, reader),
            "lang" => self.options.lang = self.string(entry, reader),
            "no_builders" => self.options.no_builders = self.flag(entry, reader),
            "only" => {
                for text in reader.texts(entry) {
                    let selector = self.note_selector(text);
                    self.options.only.push(selector);
                }
            }
            "schemars" => self.options.schemars = self.flag(entry, reader),
            "kube" => self.options.kube = self.flag(entry, reader),
            "client" => self.options.client = self.flag(entry, reader),
            "rename" => {
                for pair in self.one_for_each(entry, r#""Pet.name" = "title""#, reader) {
                    insert(&mut self.options.renames, pair);
                }
            }
            "replace" => {
                for pair in self.one_for_each(entry, r#""format:uuid" = "uuid::Uuid""#, reader) {
                    insert(&mut self.options.replacements, pair);
                }
            }
            "derive" => {
                let paths = self.strings(entry, reader);
                self.options.derives.extend(paths.into_iter().map(|path| (None, path)));
            }
            "derive_for" => {
                let derives = self.many_for_each(entry, r#"Level = "clap::ValueEnum""#, reader);
                self.options.derives.extend(derives);
            }
            "attribute" => {
                let attributes = self.strings(entry, reader);
                self.options.attributes.extend(attributes.into_iter().map(|text| (None, text)));
            }
            "attribute_for" => {
                let attributes = self.many_for_each(entry, r##"Pet = "#[must_use]""##, reader);
                self.options.attributes.extend(attributes);
            }
            "use_crate" => {
                let crates = self.strings(entry, reader);
                self.options.crates.extend(crates);
            }
            "crate_path" => self.options.crate_path = self.string(entry, reader),
            _ => reader.error(unknown(entry)),
        }
    }

    /// Lets the selectors that were read so far match nothing, since other modules have them too.
    pub(super) fn share_selectors(&mut self) {
        self.options.shared_selectors = self.selectors.iter().cloned().collect();
    }

    /// Reports what the module whose table this is must have, and lacks.
    pub(super) fn check_required(&self, table: &Value<'_>, reader: &mut Reader<'_>) {
        if !self.given.contains(&"edition") {
            let problem = Problem::at(&file::start(), "the key `edition` is missing");
            reader.error(problem.help("add `edition = 2` at the top of the file"));
        }
        if !self.given.contains(&"schema") {
            let message = format!("the module {} has no schema", quoted(table.key));
            let help = "name a file or a folder, as in `schema = \"pet.json\"`";
            reader.error(Problem::at(&table.key_origin(), message).help(help));
        }
    }

    fn add_schemas(&mut self, entry: &Value<'_>, reader: &mut Reader<'_>) {
        if entry.is_empty_list() && self.options.schemas.is_empty() {
            self.given.retain(|key| *key != "schema");
        }
        for text in reader.texts(entry) {
            let schema = reader.path(&text);
            let path = paths::without_pointer(&schema);
            check_exists(path, &text, reader);
            self.written.push((path.to_string_lossy().into_owned(), text.origin));
            self.options.schemas.push(schema);
        }
    }

    /// The generator's errors about a flag name its key.
    fn flag(&mut self, entry: &Value<'_>, reader: &mut Reader<'_>) -> bool {
        self.written.push((entry.key.to_owned(), entry.key_origin()));
        reader.flag(entry)
    }

    fn string(&mut self, value: &Value<'_>, reader: &mut Reader<'_>) -> Option<String> {
        reader.text(value).map(|text| self.note(text))
    }

    fn strings(&mut self, value: &Value<'_>, reader: &mut Reader<'_>) -> Vec<String> {
        reader.texts(value).into_iter().map(|text| self.note(text)).collect()
    }

    /// A table with a string for each selector.
    fn one_for_each(
        &mut self,
        entry: &Value<'_>,
        example: &str,
        reader: &mut Reader<'_>,
    ) -> Vec<(String, String)> {
        let pairs = reader.pairs(entry, example).into_iter();
        let read = |(selector, value)| {
            let text = self.string(&value, reader)?;
            Some((self.note_selector(selector), text))
        };
        pairs.filter_map(read).collect()
    }

    /// A table with a string, or a list of them, for each selector.
    fn many_for_each(
        &mut self,
        entry: &Value<'_>,
        example: &str,
        reader: &mut Reader<'_>,
    ) -> Vec<(Option<String>, String)> {
        let mut all = Vec::new();
        for (selector, value) in reader.pairs(entry, example) {
            let texts = self.strings(&value, reader);
            let selector = self.note_selector(selector);
            all.extend(texts.into_iter().map(|text| (Some(selector.clone()), text)));
        }
        all
    }

    fn note(&mut self, text: Text) -> String {
        self.written.push((text.value.clone(), text.origin));
        text.value
    }

    fn note_path(&mut self, text: &Text, reader: &Reader<'_>) -> PathBuf {
        let path = reader.path(text);
        self.written.push((path.to_string_lossy().into_owned(), text.origin.clone()));
        path
    }

    /// A module's own selector must match in it, even if the top of the file has it too.
    fn note_selector(&mut self, selector: Text) -> String {
        self.options.shared_selectors.remove(&selector.value);
        self.selectors.push(selector.value.clone());
        self.note(selector)
    }
}

/// Adds an entry to a table, in place of any with the same key.
fn insert<K: PartialEq, V>(table: &mut Vec<(K, V)>, entry: (K, V)) {
    table.retain(|(key, _)| *key != entry.0);
    table.push(entry);
}

fn check_exists(path: &Path, text: &Text, reader: &mut Reader<'_>) {
    if let Some(problem) = paths::missing(path) {
        let help = problem.help.unwrap_or_else(|| "paths start at this file's folder".to_owned());
        reader.error(Problem::at(&text.origin, problem.message).help(help));
    }
}

fn edition(entry: &Value<'_>, reader: &mut Reader<'_>) -> Option<u32> {
    let number = reader.number(entry)?;
    if Edition::new(Some(number)).is_err() {
        let problem = Problem::at(&entry.origin(), "there is no such edition");
        reader.error(problem.help("the editions are 1 and 2, and new code should use 2"));
    }
    Some(number)
}

/// The key that `key` is, or was probably meant to be.
fn intended_key(key: &str) -> Option<&'static str> {
    match key {
        // The derive's name for it.
        "path" => Some("schema"),
        _ => nearest(&key.replace('-', "_"), KEYS.iter().copied().chain(["module"])),
    }
}

/// An unknown key is never passed over, since it may be a later release's option.
fn unknown(entry: &Value<'_>) -> Problem {
    let help = match intended_key(entry.key) {
        Some("module") if !entry.is_at_top() => {
            "modules do not nest; give each a table `[module.NAME]`".to_owned()
        }
        Some(near) => format!("did you mean `{near}`?"),
        None if entry.is_at_top() && entry.has_key("schema") => {
            format!("did you mean {}?", quoted(&format!("[module.{}]", entry.key)))
        }
        None => format!(
            "update schemacast if a newer one has this key; version {} has `{}`",
            env!("CARGO_PKG_VERSION"),
            KEYS.join("`, `"),
        ),
    };
    Problem::at(&entry.key_origin(), format!("unknown key {}", quoted(entry.key))).help(help)
}
