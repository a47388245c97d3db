//! `#[schema(project = name)]`, which takes its schemas and options from the project file.

use std::path::Path;

use schemacast_codegen::{Project, ProjectModule, nearest};
use syn::{Error, Ident, Result};

use crate::entry::Text;

/// The module called `name` in the project file of the package in `folder`.
pub(crate) fn module(folder: &Path, name: &Text) -> Result<ProjectModule> {
    let file = folder.join(Project::FILE_NAME);
    if !file.exists() {
        let message =
            "there is no schemacast.toml beside Cargo.toml; `schemacast init SCHEMA` writes one";
        return Err(name.error(message));
    }
    let project = Project::open(file).map_err(|error| {
        let text = Vec::from_iter(error.diagnostics().iter().map(ToString::to_string)).join("\n\n");
        // The compiler starts the message with `error: ` itself.
        name.error(text.trim_start_matches("error: "))
    })?;
    let found = project.modules().iter().find(|module| module.name() == name.value);
    found.cloned().ok_or_else(|| {
        let names = Vec::from_iter(project.modules().iter().map(ProjectModule::name));
        let help = match nearest(&name.value, names.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("its modules are `{}`", names.join("`, `")),
        };
        name.error(format!("schemacast.toml has no module `{}`; {help}", name.value.escape_debug()))
    })
}

/// Whether this is both a key of the project file and an option of the derive.
pub(crate) fn is_shared_option(name: &str) -> bool {
    Project::KEYS.contains(&name) && !["schema", "output"].contains(&name)
}

/// An option beside `project` would make this way in differ from the others.
pub(crate) fn refuse_option(name: &Ident) -> Result<()> {
    let key = match name.to_string() {
        option if option == "path" => "schema".to_owned(),
        option if is_shared_option(&option) => option,
        _ => return Ok(()),
    };
    let message =
        format!("`{name}` cannot go with `project`; set the key `{key}` in schemacast.toml");
    Err(Error::new(name.span(), message))
}
