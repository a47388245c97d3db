//! The text of a lock: TOML with a line for each name, so that it diffs and merges line by line.

use std::fmt::{self, Display, Formatter, Write};

use super::{END, Entry, Line, Lock, VERSION};
use crate::diagnostic::is_harmful;

const HEADER: &str = "\
# The public names of this project's types, each with its place in the schemas. Every build keeps
# them. `schemacast lock` writes this file, which belongs in version control.";

impl Display for Lock {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        writeln!(out, "{HEADER}\nversion = {VERSION}")?;
        for (module, section) in &self.sections {
            writeln!(out, "\n[module.{}]", Quoted(module))?;
            let mut lines = Vec::new();
            for Entry { line, members } in section.entries() {
                lines.push((line.name.clone(), line));
                lines.extend(members.iter().map(|member| (member.path_in(&line.name), member)));
            }
            lines.sort_by(|(left, _), (right, _)| left.cmp(right));
            for (path, line) in lines {
                write_line(out, &path, line)?;
            }
        }
        writeln!(out, "\n[{END}]")
    }
}

fn write_line(out: &mut Formatter<'_>, path: &str, line: &Line) -> fmt::Result {
    write!(out, "{} = {{ kind = {}", Quoted(path), Quoted(line.kind.word()))?;
    for (key, text) in &line.details {
        write!(out, ", {} = {}", key.word(), Quoted(text))?;
    }
    writeln!(out, "{} }}", if line.is_removed { ", removed = true" } else { "" })
}

/// Displays as a TOML string of one line.
struct Quoted<'t>(&'t str);

impl Display for Quoted<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let text = self.0;
        if text.contains(['"', '\\']) && !text.contains('\'') && !text.contains(is_harmful) {
            return write!(out, "'{text}'");
        }
        out.write_char('"')?;
        for character in text.chars() {
            match character {
                '"' | '\\' => write!(out, "\\{character}")?,
                _ if is_harmful(character) => write!(out, "\\U{:08X}", u32::from(character))?,
                _ => out.write_char(character)?,
            }
        }
        out.write_char('"')
    }
}
