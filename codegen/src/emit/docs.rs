//! Doc comments.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use schemacast_runtime::Num;
use serde_json::Value;

use super::{Emitter, constraints, literal};
use crate::graph::{NodeId, Notes, UncheckedRule};
use crate::markdown;
use crate::name::type_name;
use crate::shape::{Shape, Shared, Ty, TypeId};

/// The most characters of a value that are shown.
const MAX_VALUE: usize = 240;
const MAX_EXAMPLES: usize = 5;
/// Lines of plain paragraphs are wrapped at about this many bytes.
const WIDTH: usize = 88;

/// A doc comment, as paragraphs of safe Markdown.
#[derive(Default)]
pub(super) struct Doc(Vec<String>);

impl Doc {
    /// One paragraph that is safe Markdown already.
    pub(super) fn of(paragraph: impl Into<String>) -> Self {
        Self(vec![paragraph.into()])
    }

    /// The docs of a function that returns a `Result`.
    pub(super) fn fallible(summary: impl Into<String>, errors: &str) -> Self {
        let mut doc = Self::of(summary);
        doc.add("# Errors");
        doc.add(errors);
        doc
    }

    /// The title and description, or else `fallback`. A title that only repeats `name` is left out.
    pub(super) fn new(notes: &Notes, name: &str, fallback: &str) -> Self {
        let mut doc = Self::default();
        let description = notes.description.as_deref().map(str::trim).filter(|it| !it.is_empty());
        let is_echo = |title: &str| {
            description.is_some_and(|it| it == title || type_name(title) == type_name(name))
        };
        if let Some(title) =
            notes.title.as_deref().map(str::trim).filter(|it| !it.is_empty() && !is_echo(it))
        {
            doc.add(markdown::inline(title));
        }
        doc.add_lines(description.map(markdown::block).unwrap_or_default());
        if doc.0.is_empty() {
            doc.add(fallback);
        }
        doc
    }

    pub(super) fn add(&mut self, paragraph: impl Into<String>) {
        let paragraph = paragraph.into();
        if !paragraph.trim().is_empty() {
            self.0.extend((!self.0.is_empty()).then(String::new).into_iter().chain([paragraph]));
        }
    }

    pub(super) fn append(&mut self, more: Self) {
        self.add_lines(more.0);
    }

    fn add_lines(&mut self, lines: Vec<String>) {
        if lines.iter().any(|line| !line.trim().is_empty()) {
            self.0.extend((!self.0.is_empty()).then(String::new).into_iter().chain(lines));
        }
    }

    /// The default, the examples, and the marks such as `deprecated`.
    pub(super) fn add_notes(&mut self, notes: &Notes) {
        if let Some(default) = &notes.default {
            self.add(format!("Default: {}.", value(&default.value)));
        }
        if !notes.examples.is_empty() {
            let examples = joined(notes.examples.iter().take(MAX_EXAMPLES), |it| value(&it.value));
            self.add(format!(
                "Example{}: {examples}.",
                if notes.examples.len() > 1 { "s" } else { "" }
            ));
        }
        let marks = [
            (notes.deprecated, "**Deprecated.**"),
            (notes.read_only, "Read-only."),
            (notes.write_only, "Write-only."),
            (notes.transient, "Transient: left out when written for storage."),
        ];
        self.add(
            marks
                .iter()
                .filter(|(is_set, _)| *is_set)
                .map(|(_, mark)| *mark)
                .collect::<Vec<_>>()
                .join(" "),
        );
        notes.remarks.iter().for_each(|remark| self.add(markdown::inline(remark)));
        if !notes.unchecked_rules.is_empty() {
            self.add("Further rules, which are not checked here:");
            self.add_lines(notes.unchecked_rules.iter().map(list_item).collect());
        }
    }

    pub(super) fn lines(&self) -> &[String] {
        &self.0
    }
}

impl ToTokens for Doc {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut may_be_code = false;
        for line in &self.0 {
            may_be_code |= line.contains("```") || line.contains("~~~");
            let mut rest = Some(line.as_str());
            while let Some(text) = rest {
                let split = if may_be_code { None } else { wrap(text) };
                let first = split.map_or(text, |(first, _)| first);
                rest = split.map(|(_, rest)| rest);
                let line = if first.is_empty() { String::new() } else { format!(" {first}") };
                tokens.extend(quote!(#[doc = #line]));
            }
        }
    }
}

fn list_item(rule: &UncheckedRule) -> String {
    let expression =
        markdown::code(&Vec::from_iter(rule.expression.lines().map(str::trim)).join(" "));
    match rule.message.as_deref().map(|it| markdown::inline(it.trim_end_matches('.'))) {
        Some(message) => format!("- {message}: {expression}"),
        None => format!("- {expression}"),
    }
}

/// Splits a long line of a plain paragraph at a space, where Markdown reads both parts as before.
fn wrap(line: &str) -> Option<(&str, &str)> {
    let is_plain = |text: &str| text.starts_with(|c: char| c.is_alphabetic() || c == '`');
    if line.len() <= WIDTH || !is_plain(line) {
        return None;
    }
    let spaces = line.match_indices(' ').map(|(at, _)| (&line[..at], &line[at + 1..]));
    let mut splits =
        spaces.filter(|(first, rest)| !first.ends_with([' ', '\\']) && is_plain(rest)).peekable();
    let mut best = splits.next()?;
    while let Some(next) = splits.next_if(|(first, _)| first.len() <= WIDTH) {
        best = next;
    }
    Some(best)
}

pub(super) fn joined<T>(
    items: impl IntoIterator<Item = T>,
    write: impl FnMut(T) -> String,
) -> String {
    items.into_iter().map(write).reduce(|all, next| all + ", " + &next).unwrap_or_default()
}

/// A JSON value as a code span.
pub(super) fn value(value: &Value) -> String {
    code(&json(value))
}

/// JSON text that does not depend on serde_json's features.
fn json(value: &Value) -> String {
    match value {
        Value::Number(number) => Num::from(number).to_string(),
        Value::Array(items) => format!("[{}]", joined(items, json)),
        Value::Object(entries) => {
            let entry = |(key, value): (&String, _)| {
                format!("{}: {}", Value::from(key.as_str()), json(value))
            };
            format!("{{{}}}", joined(literal::sorted(entries), entry))
        }
        Value::Null | Value::Bool(_) | Value::String(_) => value.to_string(),
    }
}

/// A code span of at most about a line or two.
pub(super) fn code(text: &str) -> String {
    match text.char_indices().nth(MAX_VALUE) {
        Some((end, _)) => markdown::code(&format!("{}...", &text[..end])),
        None => markdown::code(text),
    }
}

/// What two schemas both say.
fn agreed(one: Notes, other: Notes) -> Notes {
    fn same<T: PartialEq + Default>(one: T, other: &T) -> T {
        if one == *other { one } else { T::default() }
    }
    let is_shared = |value: &Value| other.examples.iter().any(|it| it.value == *value);
    Notes {
        title: same(one.title, &other.title),
        description: same(one.description, &other.description),
        default: one
            .default
            .filter(|it| other.default.as_ref().is_some_and(|to| to.value == it.value)),
        examples: one.examples.into_iter().filter(|it| is_shared(&it.value)).collect(),
        remarks: same(one.remarks, &other.remarks),
        unchecked_rules: same(one.unchecked_rules, &other.unchecked_rules),
        deprecated: one.deprecated && other.deprecated,
        ..Notes::default()
    }
}

impl Emitter<'_, '_> {
    /// The annotations of the schemas in `about`, without a default that they do not allow.
    pub(super) fn notes(&self, about: &[NodeId]) -> Notes {
        let mut notes = self.schemas.documentation(about);
        notes.default = notes
            .default
            .filter(|it| about.iter().all(|node| self.schemas.accepts(*node, &it.value)));
        notes
    }

    pub(super) fn type_notes(&self, id: TypeId) -> Notes {
        let def = &self.model[id];
        match &def.shared_as {
            Some(Shared::Common(_)) => Notes::default(),
            Some(Shared::Among(users)) => {
                users.iter().map(|user| self.type_notes(*user)).reduce(agreed).unwrap_or_default()
            }
            None => self.notes(&[def.owner.unwrap_or(def.primary)]),
        }
    }

    pub(super) fn type_doc(&mut self, id: TypeId) -> Doc {
        let def = &self.model[id];
        let notes = match (&def.shape, &def.shared_as) {
            (Shape::Checked { ty, .. } | Shape::Wrapper(ty), None) => {
                self.notes_with_items(&[def.owner.unwrap_or(def.primary)], ty)
            }
            _ => self.type_notes(id),
        };
        let fallback = self.type_purpose(id);
        let mut doc = Doc::new(&notes, &self.names[id].name, &fallback);
        doc.add(constraints::of(self.schemas, &self.model[self.model.unaliased(id)].shape));
        doc.add_notes(&notes);
        doc
    }

    /// The docs of a field or variant that holds a `ty`.
    pub(super) fn member_doc(
        &mut self,
        about: &[NodeId],
        ty: &Ty,
        name: &str,
        fallback: &str,
    ) -> Doc {
        let notes = self.notes_with_items(about, ty);
        let mut doc = Doc::new(&notes, name, fallback);
        if let Some(shape @ (Shape::Scalar { .. } | Shape::Checked { .. })) =
            self.model.shape_of(ty.non_null())
        {
            doc.add(constraints::of(self.schemas, shape));
        }
        doc.add_notes(&notes);
        doc
    }
}
