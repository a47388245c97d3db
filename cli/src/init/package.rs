//! The Cargo package in which `init` runs.

use std::path::{Path, PathBuf};
use std::{env, fs};

use schemacast_codegen::renamed_dependency;
use toml::de::{DeTable, DeValue};

use crate::report::{self, Reported};

pub(super) struct Package {
    /// The absolute path of its folder.
    folder: PathBuf,
    /// The way there from the working directory.
    way_up: PathBuf,
    /// The text of its `Cargo.toml`, unless there is no package yet.
    manifest: Option<String>,
}

impl Package {
    /// The package that holds the working directory, or else one that is yet to be made there.
    pub(super) fn find() -> Result<Self, Reported> {
        let here = env::current_dir().map_err(|cause| {
            report::error(format_args!("cannot find the working directory: {cause}"))
        })?;
        for (steps, folder) in here.ancestors().enumerate() {
            let Ok(text) = fs::read_to_string(folder.join("Cargo.toml")) else { continue };
            let way_up = PathBuf::from_iter(std::iter::repeat_n("..", steps));
            let package = Self { folder: folder.to_owned(), way_up, manifest: Some(text) };
            if package.has(&["package"]) || !package.has(&["workspace"]) {
                return Ok(package);
            }
            if steps == 0 {
                return Err(report::error(
                    "this is the root of a workspace, which has no build script\n  \
                     = help: run `schemacast init` in the folder of one of its packages",
                ));
            }
            break;
        }
        Ok(Self { folder: here, way_up: PathBuf::new(), manifest: None })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    /// One of its files, from the working directory.
    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.way_up.join(name)
    }

    pub(super) fn build_script(&self) -> PathBuf {
        let chosen = self.get(&["package", "build"]);
        self.path(chosen.as_ref().and_then(DeValue::as_str).unwrap_or("build.rs"))
    }

    pub(super) fn crate_root(&self) -> PathBuf {
        let library = self.path("src/lib.rs");
        if library.exists() { library } else { self.path("src/main.rs") }
    }

    /// What its code calls the `schemacast` crate.
    pub(super) fn library_name(&self) -> String {
        renamed_dependency(&self.folder).unwrap_or_else(|| "schemacast".to_owned())
    }

    /// What remains to be done in `Cargo.toml`, if anything.
    pub(super) fn manifest_step(&self) -> Option<String> {
        let version = env!("CARGO_PKG_VERSION");
        let mut lines = Vec::new();
        if self.get(&["package", "build"]).and_then(|build| build.as_bool()) == Some(false) {
            lines.push("    [package]\n    build = true".to_owned());
        }
        if !self.has(&["dependencies", "schemacast"]) && renamed_dependency(&self.folder).is_none()
        {
            lines.push(format!("    [dependencies]\n    schemacast = \"{version}\""));
        }
        if !self.has(&["build-dependencies", "schemacast-codegen"]) {
            lines.push(format!("    [build-dependencies]\n    schemacast-codegen = \"{version}\""));
        }
        let action = match self.manifest {
            Some(_) => "Add to",
            None => "There is no package here yet. Run `cargo init`, and add to",
        };
        let manifest = self.path("Cargo.toml");
        (!lines.is_empty())
            .then(|| format!("{action} {}:\n\n{}", manifest.display(), lines.join("\n\n")))
    }

    fn has(&self, keys: &[&str]) -> bool {
        self.get(keys).is_some()
    }

    /// The value under these keys of the manifest, if that can be parsed.
    fn get(&self, keys: &[&str]) -> Option<DeValue<'_>> {
        let root = DeValue::Table(DeTable::parse(self.manifest.as_ref()?).ok()?.into_inner());
        keys.iter().try_fold(&root, |parent, key| Some(parent.get(*key)?.get_ref())).cloned()
    }
}
