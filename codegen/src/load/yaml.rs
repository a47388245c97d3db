//! Parses YAML 1.2 with the core schema, anchors and merge keys.

use foldhash::HashMap;
use granit_parser::{ErrorKind, Event, Marker, Options, Parser, ScalarStyle, ScanError, Tag};
use schemacast_runtime::Num;

use super::builder::{Builder, Key, MAX_DEPTH, Parsed, Scalar};
use super::tree::JsonId;
use super::{json, slips};
use crate::diagnostic::{Problem, quoted};

/// What an anchor names.
enum Anchored {
    /// The text, which is what counts in a key, and the value unless that is a string.
    Scalar(Box<str>, Option<Scalar<'static>>),
    Collection(JsonId),
}

/// What unquoted text means to another YAML parser.
#[derive(Clone, Copy)]
pub(crate) enum Meaning<'t> {
    String(&'t str),
    /// As a key, the text stays as it is written.
    Integer(i64),
}

/// The message and the help for unquoted text, given that and the string that it stands for.
type Warning = fn(&str, &str) -> (String, String);

/// Unquoted text that another YAML parser reads differently.
pub(crate) struct Respelling {
    /// Whether a file's text may have any. It saves parsing the others again.
    pub(crate) may_apply: fn(&str) -> bool,
    /// What an unquoted key or value stands for, if not what the core schema says.
    pub(crate) read: fn(&str) -> Option<Meaning<'_>>,
    /// For the first text in a file that stands for another string.
    pub(crate) warning: Option<Warning>,
}

pub(super) fn parse(text: &str, respelling: Option<&Respelling>, builder: &mut Builder) -> Parsed {
    let mut options = Options::default();
    (options.flow_nesting_limit, options.block_nesting_limit) = (MAX_DEPTH, MAX_DEPTH);
    let mut anchors = HashMap::default();
    let (mut at_root, mut has_respelt) = (false, false);
    for event in Parser::new_from_str_with_options(text, options) {
        let (event, span) = event.map_err(|error| invalid(&error, text, builder))?;
        let offset = offset_of(&span.start);
        if matches!(event, Event::DocumentStart { .. }) {
            at_root = true;
        } else if event.is_node() && std::mem::take(&mut at_root) {
            // A stray `---` starts a document with nothing in it.
            if matches!(event.scalar(), Some(("" | "~", ScalarStyle::Plain { .. }))) {
                continue;
            }
            if builder.is_complete() {
                builder.start_over_with_several_documents()?;
                parse(text, respelling, builder)?;
                return builder.close();
            }
        }
        let tag = event.tag().map(|tag| core_tag(tag, offset, builder)).transpose()?;
        match &event {
            Event::Scalar { value, style, .. } => {
                let is_plain = matches!(style, ScalarStyle::Plain { .. });
                let respelling = respelling.filter(|_| is_plain && tag.is_none());
                let (respelt, integer) = match respelling.and_then(|rules| (rules.read)(value)) {
                    Some(Meaning::String(meant)) => (Some(meant), None),
                    Some(Meaning::Integer(meant)) => (None, Some(Scalar::Number(Num::Int(meant)))),
                    None => (None, None),
                };
                if let Some((warning, meant)) =
                    respelling.and_then(|rules| rules.warning).zip(respelt)
                    && !std::mem::replace(&mut has_respelt, true)
                {
                    let (message, help) = warning(value, meant);
                    builder.warn(offset, message, &help);
                }
                let (value, is_plain) = (respelt.unwrap_or(value), is_plain && respelt.is_none());
                let Some(data) = integer.or_else(|| scalar(value, is_plain, tag)) else {
                    let message = format!("{} does not fit its tag", quoted(value));
                    return Err(builder.problem(offset, message));
                };
                let after = text.get(offset_of(&span.end)..).unwrap_or("");
                let slip =
                    is_plain.then(|| slips::in_plain_scalar(value, builder.wants_key(), after));
                if let Some((message, help)) = slip.flatten() {
                    builder.warn(offset, message, &help);
                }
                if let Some(anchor) = event.anchor_id() {
                    let meaning = integer.or_else(|| plain(value));
                    let meaning = meaning.filter(|_| !matches!(data, Scalar::String(_)));
                    anchors.insert(anchor, Anchored::Scalar(value.into(), meaning));
                }
                if builder.wants_key() {
                    let merges = is_plain && tag != Some("str") && value == "<<";
                    builder.key(Key { text: value, offset, merges })?;
                } else {
                    builder.scalar(offset, data)?;
                }
            }
            Event::SequenceStart { .. } | Event::MappingStart { .. } => {
                expect_value(offset, builder)?;
                let id = builder.open(offset, matches!(event, Event::MappingStart { .. }))?;
                anchors.extend(event.anchor_id().map(|anchor| (anchor, Anchored::Collection(id))));
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => builder.close()?,
            _ if event.is_node() => {
                alias(event.alias_id().and_then(|id| anchors.get(&id)), offset, builder)?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn offset_of(marker: &Marker) -> usize {
    marker.byte_offset().unwrap_or(0)
}

fn invalid(error: &ScanError, text: &str, builder: &Builder) -> Problem {
    let offset = offset_of(error.marker());
    let usual = match error.kind() {
        ErrorKind::RecursionLimitExceeded => return builder.too_deep(offset),
        ErrorKind::UnknownQuotedScalarEscape => {
            Some("use single quotes, in which a backslash is itself")
        }
        ErrorKind::CommentNotSeparated => Some("add a space before the `#`"),
        ErrorKind::MappingValueNotAllowed => {
            Some("check the indentation, and quote text that holds `: `")
        }
        _ => None,
    };
    let problem = builder.problem(offset, format!("invalid YAML: {}", error.info()));
    Problem { help: slips::cause(text, offset).or(usual.map(str::to_owned)), ..problem }
}

fn alias(target: Option<&Anchored>, offset: usize, builder: &mut Builder) -> Parsed {
    match target {
        Some(Anchored::Scalar(text, meaning)) => {
            builder.charge(text.len(), offset)?;
            if builder.wants_key() {
                builder.key(Key { text, offset, merges: false })
            } else {
                builder.scalar(offset, meaning.unwrap_or(Scalar::String(text)))
            }
        }
        Some(Anchored::Collection(id)) => {
            expect_value(offset, builder)?;
            builder.copy(*id, offset)
        }
        None => Err(builder.problem(offset, "this alias names no anchor")),
    }
}

fn expect_value(offset: usize, builder: &Builder) -> Parsed {
    if builder.wants_key() {
        let problem = builder.problem(offset, "a key must be a name, not a list or a mapping");
        return Err(problem.help("quote a key that starts with `[` or `{`"));
    }
    Ok(())
}

/// A tag's name in the core schema. Other tags, such as `!include`, change a value's meaning.
fn core_tag(tag: &Tag, offset: usize, builder: &Builder) -> Parsed<&'static str> {
    let name = format!("{}{}", tag.handle(), tag.suffix());
    match name.strip_prefix("tag:yaml.org,2002:").unwrap_or(&name) {
        "!" | "str" | "timestamp" | "binary" => Ok("str"),
        name => {
            let known = ["null", "bool", "int", "float", "seq", "map", "merge"];
            known.into_iter().find(|known| *known == name).ok_or_else(|| {
                let message = format!("unknown YAML tag {}", quoted(&tag.original()));
                builder.problem(offset, message).help("remove the tag; `$ref` brings in a file")
            })
        }
    }
}

fn scalar<'t>(text: &'t str, is_plain: bool, tag: Option<&str>) -> Option<Scalar<'t>> {
    match (tag, plain(text)) {
        (None, Some(data)) if is_plain => Some(data),
        (None | Some("str" | "merge"), _) => Some(Scalar::String(text)),
        (Some("null"), data @ Some(Scalar::Null))
        | (Some("bool"), data @ Some(Scalar::Bool(_)))
        | (Some("int" | "float"), data @ Some(Scalar::Number(_))) => data,
        _ => None,
    }
}

/// What unquoted text means, unless it is a string.
fn plain(text: &str) -> Option<Scalar<'static>> {
    let float = |float| Some(Scalar::Number(Num::Float(float)));
    let radix = |digits: &str, radix| {
        let int = u64::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
        Some(Scalar::Number(i64::try_from(int).map_or(Num::UInt(int), Num::Int)))
    };
    match (text, text.strip_prefix(['-', '+']).unwrap_or(text)) {
        ("" | "~" | "null" | "Null" | "NULL", _) => Some(Scalar::Null),
        ("true" | "True" | "TRUE", _) => Some(Scalar::Bool(true)),
        ("false" | "False" | "FALSE", _) => Some(Scalar::Bool(false)),
        (".nan" | ".NaN" | ".NAN", _) => float(f64::NAN),
        (_, ".inf" | ".Inf" | ".INF") if text.starts_with('-') => float(f64::NEG_INFINITY),
        (_, ".inf" | ".Inf" | ".INF") => float(f64::INFINITY),
        _ if text.starts_with("0x") => radix(&text[2..], 16),
        _ if text.starts_with("0o") => radix(&text[2..], 8),
        (_, unsigned) if unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
            json::number(text).map(Scalar::Number)
        }
        _ => None,
    }
}
