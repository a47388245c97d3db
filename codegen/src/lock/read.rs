//! Reads a lock, and refuses one that cannot be trusted.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{END, Entry, Key, Kind, Line, Lock, Section, VERSION};
use crate::diagnostic::{Origin, Problem, Problems, quoted};
use crate::load::Sources;
use crate::support::identifier::is_keyword;

const RESTORE: &str = "mend it or restore it from version control; to lock the names afresh, \
                       which can change them, delete the file and run `schemacast lock`";
const MERGE: &str = "keep the lines of both sides, but only one for each name, and then run \
                     `schemacast lock`";
const REPEATED: &str = "keep only one line for each name, and then run `schemacast lock`";

/// The most modules around a name. Each takes room on the stack when the code is written.
const MAX_MODULES: usize = 256;

/// What is wrong with a lock, and where.
struct Fault {
    offset: usize,
    message: String,
    help: &'static str,
}

/// `None` if there is no lock, or after an error.
pub(crate) fn read(path: &Path, sources: &mut Sources, problems: &mut Problems) -> Option<Lock> {
    // A folder or a broken link in its place is not the same as no lock.
    if !sources.look_for(path) && path.symlink_metadata().is_err() {
        return None;
    }
    let (file, text) = sources.read_text(path, problems)?;
    let report = |Fault { offset, message, help }| {
        let origin = Origin { file, offset, pointer: "".into() };
        problems.error(Problem::at(&origin, message).help(help));
    };
    parse(text).map_err(report).ok()
}

fn damaged(span: Range<usize>, reason: impl std::fmt::Display) -> Fault {
    Fault { offset: span.start, message: format!("the lock is damaged: {reason}"), help: RESTORE }
}

fn parse(text: &str) -> Result<Lock, Fault> {
    refuse_merge_markers(text)?;
    // A newer format may have anything after its version.
    let (document, errors) = DeTable::parse_recoverable(text);
    let document = document.into_inner();
    let has_version = has_known_version(&document)?;
    if let Some(error) = errors.first() {
        let fault = damaged(error.span().unwrap_or(0..0), error.message());
        let is_repeated = error.message().starts_with("duplicate key");
        return Err(if is_repeated { Fault { help: REPEATED, ..fault } } else { fault });
    }
    if !has_version {
        return Err(damaged(0..0, "it has no `version`"));
    }
    if !document.contains_key(END) {
        let end = text.trim_end().len();
        return Err(damaged(end..end, format!("it stops before its last line, `[{END}]`")));
    }

    let mut lock = Lock::default();
    for (key, value) in &document {
        match &**key.get_ref() {
            "version" => {}
            END if table(value)?.is_empty() => {}
            "module" => {
                for (module, lines) in table(value)? {
                    lock.sections.insert(module.get_ref().to_string(), section(table(lines)?)?);
                }
            }
            other => return Err(damaged(key.span(), format!("{} is out of place", quoted(other)))),
        }
    }
    Ok(lock)
}

fn refuse_merge_markers(text: &str) -> Result<(), Fault> {
    const MARKERS: [&str; 4] = ["<<<<<<<", "|||||||", "=======", ">>>>>>>"];
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        if MARKERS.iter().any(|marker| line.starts_with(marker)) {
            let message = "the lock has the markers of a merge conflict".to_owned();
            return Err(Fault { offset, message, help: MERGE });
        }
        offset += line.len();
    }
    Ok(())
}

/// Whether there is a version. One that is not ours is a fault.
fn has_known_version(document: &DeTable<'_>) -> Result<bool, Fault> {
    let Some(value) = document.get("version") else { return Ok(false) };
    let number = value.get_ref().as_integer();
    match number.and_then(|number| u64::from_str_radix(number.as_str(), number.radix()).ok()) {
        Some(version) if version == u64::from(VERSION) => Ok(true),
        Some(version) if version > u64::from(VERSION) => Err(Fault {
            offset: value.span().start,
            message: format!(
                "the lock has version {version}, and this schemacast reads only version {VERSION}"
            ),
            help: "a newer schemacast wrote it: upgrade the command and the crates",
        }),
        Some(_) | None => Err(damaged(value.span(), "this is no version")),
    }
}

fn table<'v, 't>(value: &'v Spanned<DeValue<'t>>) -> Result<&'v DeTable<'t>, Fault> {
    value.get_ref().as_table().ok_or_else(|| damaged(value.span(), "this is not a table"))
}

fn section(lines: &DeTable<'_>) -> Result<Section, Fault> {
    let mut entries = BTreeMap::new();
    let mut members = Vec::new();
    for (path, value) in lines {
        let span = path.span();
        let path: &str = path.get_ref();
        let mut line = line(path, value)?;
        let owner = match path.rsplit_once(line.kind.separator()) {
            Some((owner, name)) if line.kind.is_member() => {
                name.clone_into(&mut line.name);
                Some(owner)
            }
            Some(_) | None => None,
        };
        if !has_valid_names(&line) || line.kind.is_member() && owner.is_none() {
            let reason = format!("this {} has a name that it cannot have", line.kind.word());
            return Err(damaged(span, reason));
        }
        match owner {
            Some(owner) => members.push((owner, line, span)),
            None => _ = entries.insert(path, Entry { line, members: Vec::new() }),
        }
    }
    for (owner, member, span) in members {
        let entry = entries.get_mut(owner);
        let orphan = || damaged(span, format!("{} has members, but no line", quoted(owner)));
        entry.ok_or_else(orphan)?.members.push(member);
    }
    Ok(Section::new(entries.into_values().collect()))
}

fn line(path: &str, value: &Spanned<DeValue<'_>>) -> Result<Line, Fault> {
    let details = table(value)?;
    let kind = details.get("kind").and_then(|kind| Kind::from_word(kind.get_ref().as_str()?));
    let kind = kind.ok_or_else(|| damaged(value.span(), "this has no known `kind`"))?;
    let mut line = Line::new(path, kind);
    for (word, detail) in details {
        let span = word.span();
        let word: &str = word.get_ref();
        match (word, Key::from_word(word), detail.get_ref()) {
            ("kind", ..) => {}
            ("removed", _, DeValue::Boolean(is_removed)) => line.is_removed = *is_removed,
            (_, Some(key), DeValue::String(text)) => line.set(key, Some(text.to_string())),
            _ => return Err(damaged(span, format!("a line cannot have this {}", quoted(word)))),
        }
    }
    Ok(line)
}

/// Whether all that a line would put into code is an identifier that suits it.
fn has_valid_names(line: &Line) -> bool {
    let is_capital = |name: &str| name.starts_with(|first: char| first.is_ascii_uppercase());
    let is_lower = |name: &str| is_plain_name(name) && !is_capital(name);
    let is_module = |name: &str| is_lower(name) && !matches!(name, "generated" | "rt");
    let suits = |name: &str| match line.kind {
        Kind::Module => is_module(name),
        Kind::Struct
        | Kind::Enum
        | Kind::Newtype
        | Kind::Alias
        | Kind::Request
        | Kind::Reexport
        | Kind::Builder
        | Kind::Client => {
            is_plain_name(name)
                && is_capital(name)
                && name != "RULES"
                && !name.starts_with("PATTERN_")
        }
        Kind::Value | Kind::Variant | Kind::Status | Kind::Response => {
            is_plain_name(name) && is_capital(name)
        }
        Kind::Item => {
            is_lower(name) || name.parse::<usize>().is_ok_and(|index| index.to_string() == name)
        }
        Kind::Field
        | Kind::Map
        | Kind::Parameter
        | Kind::Accessor
        | Kind::Constructor
        | Kind::Method => is_lower(name),
        Kind::Constant => is_plain_name(name),
    };
    let mut segments = line.name.rsplit("::");
    segments.next().is_some_and(suits)
        && segments.clone().count() <= MAX_MODULES
        && segments.all(|module| is_module(module) && !line.kind.is_member())
        && line.get(Key::Was).is_none_or(suits)
        && Key::METHODS.iter().filter_map(|key| line.get(*key)).all(is_lower)
}

/// Whether it is an ASCII identifier that generated code does not keep for itself.
fn is_plain_name(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && name.starts_with(|first: char| !first.is_ascii_digit())
        && name != "_"
        && !name.starts_with("__")
        && !is_keyword(name)
}
