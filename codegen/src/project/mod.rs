//! The project file, `schemacast.toml`: the modules of a package, and the options of each.

mod file;
mod keys;
pub(crate) mod manifest;
mod paths;
mod reader;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use heck::ToSnakeCase;
use toml::de::DeTable;

pub(crate) use self::file::Places;
use self::file::ProjectFile;
use self::keys::Settings;
use self::reader::{Reader, Value};
use crate::diagnostic::{Problem, quoted};
use crate::dialects::Dialect;
use crate::load::absolute;
use crate::options::{LockSection, Options};
use crate::output::error::Error;
use crate::support::identifier::is_identifier;

const LOCK_NAME: &str = "schemacast.lock";

/// A project file in which no mistake was found.
#[derive(Debug)]
pub struct Project {
    file: Arc<ProjectFile>,
    modules: Vec<ProjectModule>,
}

/// A table `[module.NAME]`, with the keys at the top of the file added.
#[derive(Clone, Debug)]
pub struct ProjectModule {
    pub(crate) name: String,
    pub(crate) options: Options,
    pub(crate) dialect: Option<Dialect>,
    pub(crate) output: Option<PathBuf>,
    pub(crate) places: Places,
}

impl Project {
    /// The name by which a project file is found.
    pub const FILE_NAME: &str = "schemacast.toml";

    /// The keys that a module, or the top of the file, can have.
    pub const KEYS: &[&str] = keys::KEYS;

    /// The project file in `start`, or else in the nearest folder above it that has one.
    pub fn nearest(start: impl AsRef<Path>) -> Option<PathBuf> {
        let start = absolute(&Path::new(".").join(start));
        start.ancestors().map(|folder| folder.join(Self::FILE_NAME)).find(|file| file.is_file())
    }

    /// Reads a project file. The paths in it are made usable from the working directory.
    ///
    /// # Errors
    ///
    /// With every mistake that shows without reading a schema.
    pub fn open(file: impl AsRef<Path>) -> Result<Self, Error> {
        let file = Arc::new(ProjectFile::read(paths::shortened(file.as_ref()))?);
        let table = DeTable::parse(file.text()).map_err(|error| file.syntax_error(&error))?;
        let mut reader = Reader::new(file.folder());
        let modules = read_modules(&file, table.get_ref(), &mut reader);
        match reader.into_errors() {
            errors if errors.is_empty() => Ok(Self { file: Arc::clone(&file), modules }),
            errors => Err(file.error(errors)),
        }
    }

    /// The path of the project file.
    pub fn file(&self) -> &Path {
        self.file.path()
    }

    /// The modules, in the order of the file. There is at least one.
    pub fn modules(&self) -> &[ProjectModule] {
        &self.modules
    }

    /// The file or folder of a schema, without the `#/pointer` that may follow it.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn find_schema(schema: &Path) -> Result<&Path, Error> {
        let path = paths::without_pointer(schema);
        paths::missing(path).map_or(Ok(path), |problem| Err(file::unplaced(&problem, path)))
    }

    /// A valid name for a module, made of the words in `text`.
    pub fn module_name(text: &str) -> String {
        let name = deunicode::deunicode(text).to_snake_case();
        match name.chars().next() {
            None => "types".to_owned(),
            Some(first) if first.is_ascii_digit() => format!("schema_{name}"),
            Some(_) if !is_identifier(&name) => format!("{name}_types"),
            Some(_) => name,
        }
    }
}

impl ProjectModule {
    /// The `NAME` of `[module.NAME]`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file that `schemacast generate` writes, if the code is checked in.
    pub fn output(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    /// The path of the `schemacast` crate, if the project file or `Cargo.toml` gives it another.
    pub fn crate_path(&self) -> Option<&str> {
        self.options.crate_path.as_deref()
    }
}

fn read_modules(
    file: &Arc<ProjectFile>,
    table: &DeTable<'_>,
    reader: &mut Reader<'_>,
) -> Vec<ProjectModule> {
    let mut top = Settings::default();
    top.options.base = file.folder().to_owned();
    top.options.crate_path =
        manifest::renamed_dependency(&absolute(&Path::new(".").join(file.folder())));
    let mut tables = Vec::new();
    for entry in Value::entries_of(table, "") {
        match entry.key {
            "module" => tables = reader.table(&entry, "`[module.NAME]`"),
            _ => top.apply(&entry, reader),
        }
    }
    if tables.is_empty() {
        let help = "add a table such as `[module.pet]`, with `schema = \"pet.json\"`";
        reader.error(Problem::at(&file::start(), "the project has no module").help(help));
    }
    if tables.len() > 1 {
        top.share_selectors();
    }

    let mut all = Vec::new();
    for table in &tables {
        check_name(table, reader);
        let mut settings = top.clone();
        let entries = reader.table(table, "`[module.NAME]`, with `schema = \"FILE\"` below it");
        entries.iter().for_each(|entry| settings.apply(entry, reader));
        if table.is_table() {
            settings.check_required(table, reader);
        }
        all.push(settings);
    }
    paths::check_outputs(file, &all, reader);

    let module = |(table, settings): (&Value<'_>, Settings)| {
        let name = table.key.to_owned();
        let lock = LockSection { file: file.folder().join(LOCK_NAME), module: name.clone() };
        ProjectModule {
            options: Options { lock: Some(lock), ..settings.options },
            dialect: settings.dialect,
            output: settings.output.map(|(path, _)| path),
            places: Places::new(Arc::clone(file), &name, table.key_origin(), settings.written),
            name,
        }
    };
    tables.iter().zip(all).map(module).collect()
}

/// Upper case would draw a lint, and two names that differ only in case may be one file.
fn check_name(table: &Value<'_>, reader: &mut Reader<'_>) {
    if !is_identifier(table.key) || table.key.contains(char::is_uppercase) {
        let message = format!("{} cannot name a Rust module", quoted(table.key));
        let help = format!("try {}", quoted(&Project::module_name(table.key)));
        reader.error(Problem::at(&table.key_origin(), message).help(help));
    }
}
