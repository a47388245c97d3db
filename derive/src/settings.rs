//! What the options of `#[schema(...)]` mean.

use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::{env, mem};

use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::ToTokens;
use schemacast_codegen::{
    Diagnostic, Generator, ParseOptionError, Project, UserCode, nearest, renamed_dependency,
};
use syn::ext::IdentExt;
use syn::{DeriveInput, Error, Ident, Meta, Result};

use crate::entry::{Code, Entry, Text, entries};
use crate::project;

/// The options that say what to generate and where, as `schema` and `output` do in a project file.
const OWN_OPTIONS: [&str; 3] = ["project", "path", "module"];

pub(crate) struct Settings {
    pub(crate) generator: Generator,
    pub(crate) code: UserCode,
    pub(crate) module: Ident,
    /// What is wrong with the options.
    pub(crate) errors: Vec<Error>,
    package: PathBuf,
    /// The value of `project`.
    project: Option<Text>,
    /// The values of `path`.
    paths: Vec<Text>,
    /// The values of `overlay`.
    overlays: Vec<Text>,
    /// The selectors and names, which the generator's errors may be about.
    arguments: Vec<Text>,
}

impl Settings {
    /// Reads as much as it can, so that all mistakes are reported together.
    pub(crate) fn new(input: &DeriveInput) -> Self {
        let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
        let crate_path = renamed_dependency(&package).and_then(|path| syn::parse_str(&path).ok());
        let mut settings = Self {
            generator: Generator::new(),
            code: UserCode { crate_path, ..UserCode::default() },
            module: input.ident.clone(),
            errors: Vec::new(),
            package,
            project: None,
            paths: Vec::new(),
            overlays: Vec::new(),
            arguments: Vec::new(),
        };
        let attributes = input.attrs.iter().filter(|it| it.path().is_ident("schema"));
        let entries = Vec::from_iter(attributes.clone().flat_map(|it| options(&it.meta)));
        let has_project = entries.iter().flatten().any(|entry| entry.name == "project");
        let mut given = Vec::new();
        for entry in entries {
            let applied = entry.and_then(|entry| {
                if given.contains(&entry.name) {
                    let message = format!("`{}` is given twice", entry.name);
                    return Err(Error::new(entry.name.span(), message));
                }
                given.push(entry.name.clone());
                if has_project {
                    project::refuse_option(&entry.name)?;
                }
                settings.apply(&entry)
            });
            settings.errors.extend(applied.err());
        }
        if !given.iter().any(|name| name == "module") {
            let value = input.ident.unraw().to_string().to_snake_case();
            let of_struct = Text { value, tokens: input.ident.to_token_stream() };
            let applied = settings.set_module(&settings.project.clone().unwrap_or(of_struct));
            settings.errors.extend(applied.err());
        }
        if settings.errors.is_empty() && !has_project && settings.paths.is_empty() {
            let first = attributes.map(|it| it.meta.to_token_stream()).next();
            let place = first.unwrap_or_else(|| input.ident.to_token_stream());
            let message = "name a module of schemacast.toml with `#[schema(project = NAME)]`, \
                           or a schema with `#[schema(path = \"...\")]`";
            settings.errors.push(Error::new_spanned(place, message));
        }
        settings
    }

    fn apply(&mut self, entry: &Entry) -> Result<()> {
        match entry.name.to_string().as_str() {
            "project" => {
                let name = self.project.insert(entry.one(Text::name)?);
                let module = project::module(&self.package, name)?;
                self.generator = module.generator();
                // The generator reports one that is no path.
                self.code.crate_path =
                    module.crate_path().and_then(|path| syn::parse_str(path).ok());
            }
            "path" => {
                for path in entry.list(Text::string)? {
                    self.set(Generator::schema, self.locate(&path.value));
                    self.paths.push(path);
                }
            }
            "module" => self.set_module(&entry.one(Text::name)?)?,
            "edition" => {
                let (number, text) = entry.number()?;
                self.argument(text);
                self.set(Generator::edition, number);
            }
            "root_name" => {
                let name = self.argument(entry.one(Text::name)?);
                self.set(Generator::root_name, name);
            }
            "dialect" => self.set(Generator::dialect, choice(entry)?),
            "map" => {
                for (uri, path) in entry.pairs(Text::string)? {
                    let path = self.locate(&path.value);
                    let uri = self.argument(uri);
                    self.set(|generator, path| generator.map(uri, path), path);
                }
            }
            "overlay" => {
                for path in entry.list(Text::string)? {
                    self.set(Generator::overlay, self.locate(&path.value));
                    self.overlays.push(path);
                }
            }
            "import" => {
                for (path, rust_path) in entry.pairs(Text::name)? {
                    let path = self.locate(&path.value);
                    let rust_path = self.argument(rust_path);
                    self.set(|generator, path| generator.import(path, rust_path), path);
                }
            }
            "formats" => self.set(Generator::formats, choice(entry)?),
            "no_infer_types" => self.set(Generator::no_infer_types, entry.flag()?),
            "tolerant" => self.set(Generator::tolerant, entry.flag()?),
            "null_as_absent" => self.set(Generator::null_as_absent, entry.flag()?),
            "keep_order" => self.set(Generator::keep_order, entry.flag()?),
            "lang" => self.set(Generator::lang, entry.one(Text::string)?.value),
            "no_builders" => self.set(Generator::no_builders, entry.flag()?),
            "only" => {
                for selector in entry.list(Text::name)? {
                    let selector = self.argument(selector);
                    self.set(Generator::only, selector);
                }
            }
            "schemars" => self.set(Generator::schemars, entry.flag()?),
            "kube" => self.set(Generator::kube, entry.flag()?),
            "client" => self.set(Generator::client, entry.flag()?),
            "rename" => {
                for (selector, name) in entry.pairs(Text::name)? {
                    let (selector, name) = (self.argument(selector), self.argument(name));
                    self.set(|generator, name| generator.rename(selector, name), name);
                }
            }
            "replace" => {
                for (selector, code) in entry.pairs(Code::ty)? {
                    let selector = self.argument(selector);
                    let ty = self.keep(code.check(UserCode::parse_type));
                    self.code.replacements.extend(ty.map(|ty| (selector, ty)));
                }
            }
            "derive" | "derive_for" => {
                for (selector, code) in self.selected(entry)? {
                    let path = self.keep(code.check(UserCode::parse_path));
                    self.code.derives.extend(path.map(|path| (selector, path)));
                }
            }
            "attribute" | "attribute_for" => {
                for (selector, code) in self.selected(entry)? {
                    let all = self.keep(code.check(UserCode::parse_attributes)).unwrap_or_default();
                    self.code.attributes.extend(all.into_iter().map(|it| (selector.clone(), it)));
                }
            }
            "use_crate" => {
                for name in entry.list(Text::name)? {
                    let name = self.argument(name);
                    self.set(Generator::use_crate, name);
                }
            }
            "crate_path" => {
                self.code.crate_path = Some(entry.one(Code::any)?.check(UserCode::parse_path)?);
            }
            _ => return Err(unknown(&entry.name)),
        }
        Ok(())
    }

    fn set<T>(&mut self, option: impl FnOnce(Generator, T) -> Generator, value: T) {
        self.generator = option(mem::take(&mut self.generator), value);
    }

    /// The values of `name(code, ...)`, or of `name_for(selector = code, ...)`.
    fn selected(&mut self, entry: &Entry) -> Result<Vec<(Option<String>, Code)>> {
        if !entry.name.to_string().ends_with("_for") {
            return Ok(entry.list(Code::any)?.into_iter().map(|code| (None, code)).collect());
        }
        let pairs = entry.pairs(Code::any)?.into_iter();
        Ok(pairs.map(|(selector, code)| (Some(self.argument(selector)), code)).collect())
    }

    /// The value of `text`, whose place is remembered.
    fn argument(&mut self, text: Text) -> String {
        self.arguments.push(text.clone());
        text.value
    }

    /// Notes an error, so that the option's other values are still read.
    fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// Keywords are fine, since the name is written raw, apart from those that cannot be.
    fn set_module(&mut self, name: &Text) -> Result<()> {
        let plain = name.value.trim_start_matches("r#");
        let module = syn::parse_str::<Ident>(&format!("r#{plain}")).ok();
        self.module = module.filter(|it| it.unraw() == plain).ok_or_else(|| {
            name.error(format!(
                "{plain:?} cannot name a module; choose another with `module = \"...\"`"
            ))
        })?;
        Ok(())
    }

    /// Where the user wrote what a diagnostic is about: an option's value, or else a schema's path
    /// or the project's module.
    pub(crate) fn place_of(&self, diagnostic: &Diagnostic) -> TokenStream {
        let argument = self.arguments.iter().find(|it| Some(&*it.value) == diagnostic.argument());
        let is_about = |path: &&Text| {
            let file = path.value.split('#').next().unwrap_or_default();
            match diagnostic.file() {
                Some(found) => found.starts_with(self.locate(file)),
                None => diagnostic.message().contains(file),
            }
        };
        let path = || self.overlays.iter().chain(&self.paths).find(is_about).or(self.paths.first());
        let text = argument.or_else(path).or(self.project.as_ref());
        text.map(|text| text.tokens.clone()).unwrap_or_default()
    }

    /// A path in the package, spelled from the compiler's working directory where that can be
    /// done, so that messages name it as they name source files.
    fn locate(&self, path: &str) -> PathBuf {
        let path = self.package.join(path);
        match env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok()) {
            // A lone `-` would mean standard input.
            Some(short) if !["", "-"].map(Path::new).contains(&short) => short.to_owned(),
            _ => path,
        }
    }
}

fn options(attribute: &Meta) -> Vec<Result<Entry>> {
    match attribute {
        Meta::List(list) => list.parse_args_with(entries).unwrap_or_else(|error| vec![Err(error)]),
        Meta::Path(_) | Meta::NameValue(_) => {
            vec![Err(Error::new_spanned(attribute, "expected `#[schema(path = \"...\")]`"))]
        }
    }
}

fn choice<T: FromStr<Err = ParseOptionError>>(entry: &Entry) -> Result<T> {
    let text = entry.one(Text::name)?;
    text.value.parse().map_err(|error| text.error(error))
}

fn option_names() -> Vec<&'static str> {
    let shared = Project::KEYS.iter().copied().filter(|key| project::is_shared_option(key));
    OWN_OPTIONS.into_iter().chain(shared).collect()
}

fn unknown(name: &Ident) -> Error {
    let options = option_names();
    let help = match nearest(&name.to_string(), options.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("the options are `{}`", options.join("`, `")),
    };
    Error::new(name.span(), format!("unknown option `{name}`; {help}"))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn each_key_of_the_project_file_is_a_documented_option() {
        let rows = include_str!("lib.rs").lines().filter_map(|line| line.strip_prefix("/// | `"));
        let documented = rows.filter_map(|row| row.split([' ', '(', '`']).next());
        assert_eq!(BTreeSet::from_iter(documented), BTreeSet::from_iter(option_names()));
        for name in option_names() {
            let input = syn::parse_str(&format!("#[schema({name})] struct Types;")).unwrap();
            let errors = Settings::new(&input).errors;
            assert!(!errors.iter().any(|error| error.to_string().contains("unknown")), "{name}");
        }
    }
}
