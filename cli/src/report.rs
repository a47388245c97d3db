//! Printing results and diagnostics.

use std::fmt::Display;
use std::io::{self, Write};

use clap::builder::styling::{AnsiColor, Style};
use schemacast_codegen::{Diagnostic, Error, Item, ItemKind, ItemPaging, ItemVariant, Severity};
use serde_json::{Value, json};

/// The command failed, and has said why.
pub(crate) struct Reported;

pub(crate) fn print(bytes: &[u8]) -> Result<(), Reported> {
    print_with(|out| out.write_all(bytes))
}

/// Writes to standard output. A reader that has had enough and closed the pipe is no error.
pub(crate) fn print_with(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Reported> {
    let mut out = io::stdout().lock();
    match write(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(error(format_args!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}

pub(crate) fn error(message: impl Display) -> Reported {
    eprint_styled(&format!("error: {message}"), AnsiColor::Red);
    Reported
}

pub(crate) fn hint(message: impl Display) {
    eprint_styled(&format!("hint: {message}"), AnsiColor::Cyan);
}

pub(crate) fn failure(error: Error) -> Reported {
    diagnostics(error.diagnostics());
    Reported
}

/// The items of one run, and the project's module that it was for.
pub(crate) struct Listing {
    pub(crate) module: Option<String>,
    pub(crate) items: Vec<Item>,
}

fn rows(listings: &[Listing]) -> impl Iterator<Item = (Option<&str>, &Item)> {
    listings
        .iter()
        .flat_map(|listing| listing.items.iter().map(|item| (listing.module.as_deref(), item)))
}

/// A schema's text, such as a property's name, must not break the line or command the terminal.
pub(crate) fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\'' | '\\' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(escape).collect()
}

/// Prints a table with a line for each item.
pub(crate) fn items(listings: &[Listing]) -> Result<(), Reported> {
    let module_width =
        rows(listings).filter_map(|(module, _)| module).map(str::len).max().unwrap_or(0);
    let width = rows(listings).map(|(_, item)| item.path().len()).max().unwrap_or(0);
    print_with(|out| {
        let mut out = io::BufWriter::new(out);
        for (module, item) in rows(listings) {
            let pointer = escaped(item.pointer());
            if let Some(module) = module {
                write!(out, "{module:module_width$}  ")?;
            }
            writeln!(out, "{:7}  {:width$}  {pointer}", item.kind(), item.path())?;
        }
        out.flush()
    })
}

pub(crate) fn items_as_json(listings: &[Listing]) -> Result<(), Reported> {
    let list = rows(listings).map(|(module, item)| {
        let mut object = item_as_json(item);
        if let Some(module) = module {
            object["module"] = module.into();
        }
        object
    });
    print(format!("{:#}\n", list.collect::<Value>()).as_bytes())
}

fn item_as_json(item: &Item) -> Value {
    let fields = item.fields().iter().map(|field| {
        json!({
            "key": field.key(),
            "name": field.name(),
            "required": field.is_required(),
            "type": field.rust_type(),
        })
    });
    let arguments = item.arguments().iter();
    let arguments =
        arguments.map(|argument| json!({ "name": argument.name(), "type": argument.rust_type() }));
    let mut object = json!({
        "arguments": arguments.collect::<Value>(),
        "fields": fields.collect::<Value>(),
        "file": item.file().to_string_lossy(),
        "kind": item.kind().as_str(),
        "path": item.path(),
        "pointer": item.pointer(),
        "type": item.rust_type(),
        "variants": item.variants().iter().map(variant_as_json).collect::<Value>(),
    });
    if item.kind() == ItemKind::Request {
        object["paging"] = item.paging().map(paging_as_json).into();
    }
    object
}

fn paging_as_json(paging: &ItemPaging) -> Value {
    json!({
        "has_more": paging.has_more(),
        "item_type": paging.item_type(),
        "items": paging.items(),
        "next": paging.next(),
        "parameter": paging.parameter(),
        "style": paging.style(),
    })
}

/// What a variant lacks is left out, since `null` is a value that one can stand for.
fn variant_as_json(variant: &ItemVariant) -> Value {
    let members = [
        ("name", Some(variant.name().into())),
        ("status", variant.status().map(Value::from)),
        ("type", variant.rust_type().map(Value::from)),
        ("value", variant.value().cloned()),
    ];
    members.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}

pub(crate) fn diagnostics(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let colour = match diagnostic.severity() {
            Severity::Error => AnsiColor::Red,
            _ => AnsiColor::Yellow,
        };
        eprint_styled(&format!("{diagnostic}\n"), colour);
    }
}

pub(crate) fn diagnostics_as_json(
    diagnostics: &[Diagnostic],
    has_modules: bool,
) -> Result<(), Reported> {
    let list = diagnostics.iter().map(|diagnostic| {
        let mut object = json!({
            "column": diagnostic.column(),
            "file": diagnostic.file().map(|file| file.to_string_lossy()),
            "help": diagnostic.help(),
            "line": diagnostic.line(),
            "message": diagnostic.message(),
            "pointer": diagnostic.pointer(),
            "severity": diagnostic.severity().to_string(),
        });
        if has_modules {
            object["module"] = diagnostic.module().into();
        }
        object
    });
    print(format!("{:#}\n", list.collect::<Value>()).as_bytes())
}

/// Prints `label: headline` and any further lines. The stream drops the styles unless it is a
/// terminal that wants them.
fn eprint_styled(text: &str, colour: AnsiColor) {
    let (label, rest) = text.split_at(text.find(':').unwrap_or(0));
    let (headline, details) = rest.split_at(rest.find('\n').unwrap_or(rest.len()));
    let (loud, bold) = (colour.on_default().bold(), Style::new().bold());
    // There is nowhere left to report a failure to write here.
    let _ = writeln!(anstream::stderr(), "{loud}{label}{loud:#}{bold}{headline}{bold:#}{details}");
}
