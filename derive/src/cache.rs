//! Spares an incremental build from generating the same types again.
//!
//! The compiler expands a derive each time it compiles the crate, and gives it no place to keep
//! things. So the tokens are kept as text in the folder that the compiler keeps its own work in.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use quote::quote;
use schemacast_codegen::{Cache, UserCode};

use crate::settings::Settings;

/// Tokens that come from text have lost their spans, so an error in a user's own type or attribute
/// would point at the derive. That is only worth it for schemas of this many bytes.
const LARGE: u64 = 100_000;

/// The cache for these options, if the compiler runs incrementally.
pub(crate) fn open(settings: &Settings) -> Option<Cache> {
    let arguments = env::args_os().map(|it| it.into_string().ok()).collect::<Option<Vec<_>>>()?;
    let folder = values(&arguments, "-C", "incremental=").last()?;
    // The version does not tell one build of this macro from another, but its file does.
    let libraries = values(&arguments, "-L", "dependency=").filter_map(|it| fs::read_dir(it).ok());
    let mut programs: Vec<_> = libraries.flatten().flatten().map(|it| it.path()).collect();
    programs.retain(|file| is_this_macro(file));
    programs.sort();

    let options = format!("{:?} {}", settings.generator, as_text(&settings.code)?);
    let mut name = DefaultHasher::new();
    options.hash(&mut name);
    fs::create_dir_all(folder).ok()?;
    let file = Path::new(folder).join(format!("schemacast-{:016x}.cache", name.finish()));
    Cache::new(file, &programs, &options)
}

/// Whether the types from these files should be kept.
pub(crate) fn is_worthwhile(code: &UserCode, files: &[PathBuf]) -> bool {
    let sizes = files.iter().filter_map(|file| file.metadata().ok()).map(|it| it.len());
    code.replacements.is_empty() && code.derives.is_empty() && code.attributes.is_empty()
        || sizes.sum::<u64>() >= LARGE
}

/// What follows `prefix` in each use of `flag`, which may be joined to its value or not.
fn values<'a>(arguments: &'a [String], flag: &str, prefix: &str) -> impl Iterator<Item = &'a str> {
    arguments.windows(2).filter_map(move |pair| {
        let value = if pair[0] == flag { Some(&*pair[1]) } else { pair[1].strip_prefix(flag) };
        value?.strip_prefix(prefix)
    })
}

fn is_this_macro(file: &Path) -> bool {
    let start = format!("{}{}", env::consts::DLL_PREFIX, env!("CARGO_CRATE_NAME"));
    file.extension().is_some_and(|it| it == env::consts::DLL_EXTENSION)
        && file.file_name().is_some_and(|it| it.to_string_lossy().starts_with(&start))
}

/// The user's Rust, unless it has `$crate`, which means nothing as text.
fn as_text(code: &UserCode) -> Option<String> {
    let UserCode { replacements, derives, attributes, crate_path } = code;
    let replacements =
        replacements.iter().map(|(selector, it)| format!("{selector:?} {}", quote!(#it)));
    let derives = derives.iter().map(|(selector, it)| format!("{selector:?} {}", quote!(#it)));
    let attributes =
        attributes.iter().map(|(selector, it)| format!("{selector:?} {}", quote!(#it)));
    let lists = [Vec::from_iter(replacements), derives.collect(), attributes.collect()];
    let text = format!("{lists:?} {}", quote!(#crate_path));
    (!text.contains("$crate")).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flag_is_found_in_both_of_its_spellings() {
        let line = "rustc -C opt-level=1 -C incremental=a -L incremental=b -Cincremental=c main.rs";
        let arguments = Vec::from_iter(line.split(' ').map(str::to_owned));
        assert_eq!(Vec::from_iter(values(&arguments, "-C", "incremental=")), ["a", "c"]);
    }
}
