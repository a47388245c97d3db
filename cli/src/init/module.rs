//! The module that `init` makes of each schema.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use schemacast_codegen::Project;

use crate::report::{self, Reported};

pub(super) struct Module {
    name: String,
    /// From the project file, with `/` between its parts, and then any `#/pointer`.
    schema: String,
}

impl Module {
    /// A module for each schema, for a project file in `folder`. None gets a name that is `taken`.
    pub(super) fn all(
        schemas: &[PathBuf],
        folder: &Path,
        mut taken: BTreeSet<String>,
    ) -> Result<Vec<Self>, Reported> {
        let mut modules: Vec<Self> = Vec::new();
        let mut failure = None;
        for schema in schemas {
            match Self::new(schema, folder, &taken) {
                Ok(module) if modules.iter().any(|earlier| earlier.schema == module.schema) => {}
                Ok(module) => {
                    taken.insert(module.name.clone());
                    modules.push(module);
                }
                Err(reported) => failure = Some(reported),
            }
        }
        failure.map_or(Ok(modules), Err)
    }

    fn new(schema: &Path, folder: &Path, taken: &BTreeSet<String>) -> Result<Self, Reported> {
        let file = Project::find_schema(schema).map_err(report::failure)?;
        let not_unicode =
            || report::error(format_args!("{schema:?} is not Unicode, which TOML must be"));
        let pointer = &schema.to_str().ok_or_else(not_unicode)?[file.as_os_str().len()..];
        let file = from_root(file)
            .map_err(|cause| report::error(format_args!("cannot find {file:?}: {cause}")))?;
        let path = relative(&file, folder).ok_or_else(not_unicode)?;
        Ok(Self { name: name(&file, pointer, taken), schema: format!("{path}{pointer}") })
    }

    /// Its table in the project file, after an empty line.
    pub(super) fn table(&self) -> String {
        // A string of JSON is one of TOML, apart from this one control character.
        let schema = serde_json::Value::from(&*self.schema).to_string().replace('\x7f', "\\u007F");
        format!("\n[module.{}]\nschema = {schema}\n", self.name)
    }

    /// The Rust that includes it, indented, on lines of its own.
    pub(super) fn include(&self, library: &str) -> String {
        let name = &self.name;
        format!("\n    pub mod {name} {{\n        {library}::include_types!({name:?});\n    }}")
    }
}

/// The file's stem. If that is taken, the end of the pointer or the file's folder tells them apart.
fn name(file: &Path, pointer: &str, taken: &BTreeSet<String>) -> String {
    let stem = if file.is_dir() { file.file_name() } else { file.file_stem() };
    let stem = stem.unwrap_or_default().to_string_lossy();
    let folder = file.parent().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    let longer = match pointer.rsplit_once('/') {
        Some((_, last)) => format!("{stem} {last}"),
        None => format!("{folder} {stem}"),
    };
    let numbered = (2..).map(|number: usize| format!("{stem} {number}"));
    let words = [stem.to_string(), longer].into_iter().chain(numbered);
    let mut names = words.map(|words| Project::module_name(&words));
    names.find(|name| !taken.contains(name)).unwrap_or_default()
}

/// The absolute path without `..`. Links stay as they are, unless a `..` follows them.
fn from_root(path: &Path) -> std::io::Result<PathBuf> {
    let mut plain = PathBuf::new();
    for component in std::path::absolute(path)?.components() {
        if component == Component::ParentDir {
            if plain.is_symlink() {
                plain = plain.canonicalize()?;
            }
            plain.pop();
        } else {
            plain.push(component);
        }
    }
    Ok(plain)
}

/// The way from `folder` to `file`, which are both absolute.
fn relative(file: &Path, folder: &Path) -> Option<String> {
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        // It is on another drive.
        return file.to_str().map(str::to_owned);
    }
    let up = folder.components().skip(shared).map(|_| Some(".."));
    let down = file.components().skip(shared).map(|part| part.as_os_str().to_str());
    let parts: Vec<&str> = up.chain(down).collect::<Option<_>>()?;
    Some(if parts.is_empty() { ".".to_owned() } else { parts.join("/") })
}
