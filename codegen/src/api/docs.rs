//! What is said of a module, a type or a member, as safe Markdown.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use schemacast_runtime::Num;
use serde_json::Value;

use super::Api;
use crate::graph::{Notes, UncheckedRule};
use crate::markdown;
use crate::name::type_name;

/// The most characters of a value that are shown.
const MAX_VALUE: usize = 240;
/// The most examples that are shown.
const MAX_EXAMPLES: usize = 5;

/// Paragraphs, with the schema's annotations somewhere among them.
#[derive(Default)]
pub(crate) struct Docs {
    /// The paragraphs before the annotations, with an empty line between each two.
    opening: String,
    /// The paragraph of `opening` that says best what the item means, if the schema has one.
    summary: Range<usize>,
    annotations: Option<Box<Annotations>>,
}

/// What a schema says beside its description.
#[derive(Default)]
struct Annotations {
    default: Option<Arc<Value>>,
    examples: Rc<[Arc<Value>]>,
    is_deprecated: bool,
    is_read_only: bool,
    is_write_only: bool,
    is_transient: bool,
    /// The paragraphs that follow.
    closing: String,
}

impl Docs {
    /// One paragraph that is safe Markdown already.
    pub(super) fn of(paragraph: impl Into<String>) -> Self {
        Self { opening: paragraph.into(), ..Self::default() }
    }

    /// The title and description, or else `fallback`. A title that only repeats `name` is left out.
    pub(super) fn describing(notes: &Notes, name: &str, fallback: &str) -> Self {
        let mut docs = Self::default();
        docs.add_description(notes, name);
        if docs.opening.is_empty() {
            docs.add(fallback);
        }
        docs
    }

    pub(super) fn first_line(&self) -> &str {
        self.opening.split('\n').next().unwrap_or_default()
    }

    /// Adds a paragraph that is safe Markdown already, unless it is blank.
    pub(super) fn add(&mut self, paragraph: &str) {
        let text = match &mut self.annotations {
            Some(annotations) => &mut annotations.closing,
            None => &mut self.opening,
        };
        add_paragraph(text, paragraph);
    }

    /// Adds the title and the description. A title that only repeats `name` is left out.
    pub(super) fn add_description(&mut self, notes: &Notes, name: &str) {
        let description = non_blank(notes.description.as_deref());
        let repeats = |title: &str| {
            description.is_some_and(|text| text == title || type_name(title) == type_name(name))
        };
        if let Some(title) = non_blank(notes.title.as_deref()).filter(|title| !repeats(title)) {
            let is_markdown = notes.has_markdown_title;
            let title = if is_markdown {
                markdown::block(title).join("\n")
            } else {
                markdown::inline(title)
            };
            self.add_summarising(&title);
        }
        if let Some(description) = description {
            self.add_summarising(&markdown::block(description).join("\n"));
        }
    }

    /// As [`Self::add`]. The first paragraph becomes the summary, unless it has a block of code,
    /// which may go on after an empty line.
    fn add_summarising(&mut self, paragraphs: &str) {
        self.add(paragraphs);
        let first = paragraphs.split("\n\n").next().unwrap_or_default();
        if !first.trim().is_empty() && !first.contains("```") && self.annotations.is_none() {
            let start = self.opening.len() - paragraphs.len();
            self.summary = start..start + first.len();
        }
    }

    /// Adds the default, the examples, the marks such as `deprecated`, and the remarks.
    pub(super) fn annotate(&mut self, notes: &Notes) {
        let examples = notes.examples.iter().map(|example| Arc::clone(&example.value));
        self.annotate_with_examples(notes, examples.collect());
    }

    /// As [`Self::annotate`], with other examples than those of `notes`.
    pub(super) fn annotate_with_examples(&mut self, notes: &Notes, examples: Rc<[Arc<Value>]>) {
        let is_marked = notes.deprecated || notes.read_only || notes.write_only || notes.transient;
        if is_marked || notes.default.is_some() || !examples.is_empty() {
            self.annotations = Some(Box::new(Annotations {
                default: notes.default.as_ref().map(|default| Arc::clone(&default.value)),
                examples,
                is_deprecated: notes.deprecated,
                is_read_only: notes.read_only,
                is_write_only: notes.write_only,
                is_transient: notes.transient,
                closing: String::new(),
            }));
        }
        for remark in &notes.remarks {
            self.add(&markdown::inline(remark));
        }
        if !notes.unchecked_rules.is_empty() {
            self.add("Further rules, which are not checked here:");
            self.add(&Vec::from_iter(notes.unchecked_rules.iter().map(list_item)).join("\n"));
        }
    }

    /// The value that applies where there is none. It meets its schema.
    pub(crate) fn default_value(&self) -> Option<&Value> {
        self.annotations.as_ref()?.default.as_deref()
    }

    pub(crate) fn examples(&self) -> &[Arc<Value>] {
        self.annotations.as_ref().map_or(&[], |annotations| &annotations.examples)
    }

    /// All of it as Markdown, and then these further paragraphs.
    pub(crate) fn markdown_with(&self, paragraphs: &[String]) -> String {
        let mut text = self.markdown();
        for paragraph in paragraphs {
            add_paragraph(&mut text, paragraph);
        }
        text
    }

    /// Only the summary and the marks, such as `deprecated`, and then this paragraph.
    pub(super) fn abridged_with(&self, closing: &str) -> String {
        let mut text = self.opening[self.summary.clone()].to_owned();
        if let Some(annotations) = &self.annotations {
            add_paragraph(&mut text, &annotations.marks());
        }
        add_paragraph(&mut text, closing);
        text
    }

    /// All of it as Markdown.
    pub(crate) fn markdown(&self) -> String {
        let mut text = self.opening.clone();
        if let Some(default) = self.default_value() {
            add_paragraph(&mut text, &format!("Default: {}.", value_span(default)));
        }
        let shown = self.examples().iter().take(MAX_EXAMPLES);
        let examples = Vec::from_iter(shown.map(|example| value_span(example)));
        match &examples[..] {
            [] => {}
            [only] => add_paragraph(&mut text, &format!("Example: {only}.")),
            several => add_paragraph(&mut text, &format!("Examples: {}.", several.join(", "))),
        }
        if let Some(annotations) = &self.annotations {
            add_paragraph(&mut text, &annotations.marks());
            add_paragraph(&mut text, &annotations.closing);
        }
        text
    }
}

impl Api<'_> {
    /// The docs of the method that sets the field which is called `name` and has these `docs`.
    pub(crate) fn setter_docs(&self, name: &str, docs: &Docs) -> String {
        let mut text = format!("Sets {}.", code_span(name));
        let summary = &docs.opening[docs.summary.clone()];
        let repeats_name = summary.len() <= 2 * name.len() && type_name(summary) == type_name(name);
        if self.has_fuller_docs && !repeats_name {
            add_paragraph(&mut text, summary);
        }
        text
    }
}

impl Annotations {
    fn marks(&self) -> String {
        let marks = [
            self.is_deprecated.then_some("**Deprecated.**"),
            self.is_read_only.then_some("Read-only."),
            self.is_write_only.then_some("Write-only."),
            self.is_transient.then_some("Transient: left out when written for storage."),
        ];
        Vec::from_iter(marks.into_iter().flatten()).join(" ")
    }
}

fn add_paragraph(text: &mut String, paragraph: &str) {
    if paragraph.trim().is_empty() {
        return;
    }
    let separator = if text.is_empty() { "" } else { "\n\n" };
    text.reserve_exact(separator.len() + paragraph.len());
    text.extend([separator, paragraph]);
}

fn non_blank(text: Option<&str>) -> Option<&str> {
    text.map(str::trim).filter(|text| !text.is_empty())
}

fn list_item(rule: &UncheckedRule) -> String {
    let one_line = Vec::from_iter(rule.expression.lines().map(str::trim)).join(" ");
    let expression = markdown::code(&one_line);
    match &rule.message {
        Some(message) => {
            format!("- {}: {expression}", markdown::inline(message.trim_end_matches('.')))
        }
        None => format!("- {expression}"),
    }
}

/// The first `most` items with commas between them, and "and more" if there are others.
pub(super) fn first_of(mut items: impl Iterator<Item = String>, most: usize) -> String {
    let first = Vec::from_iter(items.by_ref().take(most)).join(", ");
    if items.next().is_some() { first + " and more" } else { first }
}

/// A code span of at most about a line or two.
pub(crate) fn code_span(text: &str) -> String {
    match text.char_indices().nth(MAX_VALUE) {
        Some((end, _)) => markdown::code(&format!("{}...", &text[..end])),
        None => markdown::code(text),
    }
}

/// A JSON value as a code span.
pub(crate) fn value_span(value: &Value) -> String {
    let mut text = String::new();
    write_start_of_json(value, &mut text);
    code_span(&text)
}

/// Writes JSON that does not depend on serde_json's features. It is right only as far as it is
/// shown, since a large value may be shown in many places.
fn write_start_of_json(value: &Value, text: &mut String) {
    let is_full = |text: &String| text.len() > MAX_VALUE * size_of::<char>();
    let quoted = |string: &str| Value::from(String::from_iter(string.chars().take(MAX_VALUE)));
    match value {
        Value::Null | Value::Bool(_) => *text += &value.to_string(),
        Value::Number(number) => *text += &Num::from(number).to_string(),
        Value::String(string) => *text += &quoted(string).to_string(),
        Value::Array(items) => {
            text.push('[');
            for (position, item) in items.iter().enumerate() {
                if is_full(text) {
                    break;
                }
                *text += if position == 0 { "" } else { ", " };
                write_start_of_json(item, text);
            }
            text.push(']');
        }
        Value::Object(entries) => {
            text.push('{');
            for (position, (key, member)) in sorted_entries(entries).into_iter().enumerate() {
                if is_full(text) {
                    break;
                }
                *text += if position == 0 { "" } else { ", " };
                *text += &format!("{}: ", quoted(key));
                write_start_of_json(member, text);
            }
            text.push('}');
        }
    }
}

/// In one order, whether or not another crate turns on serde_json's `preserve_order`.
pub(super) fn sorted_entries(entries: &serde_json::Map<String, Value>) -> Vec<(&String, &Value)> {
    let mut entries: Vec<_> = entries.iter().collect();
    entries.sort_unstable_by_key(|(key, _)| *key);
    entries
}
