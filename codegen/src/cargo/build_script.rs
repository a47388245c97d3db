//! Talking to Cargo from a build script.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::missing;
use crate::generator::project::Outcome;
use crate::options::edition::HINT;
use crate::options::user_code::UserCode;
use crate::project::manifest::renamed_dependency;
use crate::{Cache, Error, Generator};

/// The extension of the empty file that marks a module in `OUT_DIR` as one of the project file.
pub(super) const PROJECT_MARK: &str = "schemacast-module";

impl Generator {
    /// In a build script, writes the code that `schemacast::include_types!(name)` includes.
    ///
    /// Cargo is told to show the warnings, and to run the script again when a file that was read
    /// changes or one that was looked for appears. If the script runs again with the same options and
    /// the same bytes in those files, nothing is generated.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate), and if `name` is no plain file name or the code cannot
    /// be written to `OUT_DIR`.
    pub fn build(&self, name: &str) -> Result<(), Error> {
        if name.is_empty()
            || name.contains(|c: char| c.is_control() || matches!(c, '/' | '\\' | ':'))
        {
            let message = format!("`build` takes a plain name such as \"health\", not {name:?}");
            return Err(Error::output(message));
        }
        let out_dir = env::var_os("OUT_DIR").map(PathBuf::from).ok_or_else(|| {
            Error::output(
                "OUT_DIR is not set: `build` is for build scripts, use `generate` elsewhere",
            )
        })?;

        let mut generator = self.clone();
        if !generator.has_crate_path()
            && let Some(package) = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
        {
            generator =
                renamed_dependency(&package).into_iter().fold(generator, Generator::crate_path);
            print!("{}", rerun_directives(&[package.join("Cargo.toml")]));
        }
        // Nearly always there is no mark to remove.
        _ = fs::remove_file(out_dir.join(format!("{name}.{PROJECT_MARK}")));
        run(&generator, name, &out_dir).result
    }
}

/// Writes the module `name` unless it is up to date, and prints the directives for Cargo.
pub(super) fn run(generator: &Generator, name: &str, out_dir: &Path) -> Outcome<()> {
    // Cargo also runs the script for a new time stamp, or for what else the script does.
    let programs = Vec::from_iter(env::current_exe());
    let cache =
        Cache::new(out_dir.join(format!("{name}.cache")), &programs, &format!("{generator:?}"));
    if let Some((text, _)) = cache.as_ref().and_then(Cache::load)
        && let Ok((directives, unmatched)) = serde_json::from_str::<(String, _)>(&text)
    {
        print!("{directives}");
        return Outcome { result: Ok(()), unmatched };
    }

    let Outcome { result, unmatched } =
        generator.run(UserCode::default(), |mut plan, unmatched| {
            let mut watched: Vec<_> =
                plan.files_read.iter().filter(|f| f.exists()).cloned().collect();
            watched.extend(missing::stand_ins(&plan.files_missed, out_dir, name));
            let mut directives = rerun_directives(&watched);
            if !generator.has_edition() {
                directives += &warning_directives(&format!("{HINT}: add `.edition(2)`"));
            }
            directives.extend(plan.warnings().iter().map(|it| warning_directives(&it.to_string())));
            print!("{directives}");
            let inputs = plan.fingerprints.take();
            let output = out_dir.join(format!("{name}.rs"));
            plan.write_to(&output)?;
            let text = serde_json::json!([directives, unmatched]).to_string();
            cache.and_then(|cache| cache.store_with(inputs, Some(&output), &text));
            Ok(())
        });
    let result = result.inspect_err(|error| print!("{}", rerun_directives(error.files_read())));
    Outcome { result: result.and_then(|written| written), unmatched }
}

pub(super) fn rerun_directives(files: &[PathBuf]) -> String {
    let watched: BTreeSet<&str> = files.iter().map(|file| watchable(file)).collect();
    watched.iter().flat_map(|path| ["cargo:rerun-if-changed=", path, "\n"]).collect()
}

/// The path itself if it fits in a directive, else the nearest folder above it that does.
///
/// Directives have no escapes: Cargo reads each from one line of UTF-8, and trims it.
fn watchable(path: &Path) -> &str {
    let fits = |text: &&str| {
        !text.is_empty() && !text.contains(char::is_control) && text.trim_end() == *text
    };
    path.ancestors().filter_map(Path::to_str).find(fits).unwrap_or(".")
}

fn warning_directives(text: &str) -> String {
    // Cargo labels each line as a warning itself.
    let text = text.strip_prefix("warning: ").unwrap_or(text);
    let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty());
    lines.flat_map(|line| ["cargo:warning=", line, "\n"]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_name_cannot_add_a_directive() {
        let files = ["a b/é.json", "in/x\ncargo:rustc-cfg=y.json", "x\ry.json", "padded/x.json "];
        assert_eq!(
            rerun_directives(&files.map(PathBuf::from)),
            "cargo:rerun-if-changed=.\n\
             cargo:rerun-if-changed=a b/é.json\n\
             cargo:rerun-if-changed=in\n\
             cargo:rerun-if-changed=padded\n"
        );
    }

    #[test]
    fn a_message_cannot_add_a_directive() {
        assert_eq!(
            warning_directives("warning: odd\ncargo:rustc-cfg=a\rcargo:rustc-cfg=b\n"),
            "cargo:warning=odd\ncargo:warning=cargo:rustc-cfg=a\ncargo:warning=cargo:rustc-cfg=b\n"
        );
    }

    #[test]
    fn the_name_cannot_leave_the_output_folder() {
        for name in ["", "../up", "a\\b", "/root"] {
            let error = Generator::new().build(name).unwrap_err();
            assert!(error.to_string().contains("takes a plain name"), "{name}: {error}");
        }
    }
}
