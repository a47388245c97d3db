//! typify's `x-rust-type`, which names the Rust type that a schema was made from.

use semver::{Version, VersionReq};
use syn::{Path, Type, parse_quote};

use super::Reader;
use crate::diagnostic::{Problem, quoted};
use crate::graph::RustTypeId;
use crate::load::Json;
use crate::resolve::{Location, Resolver};
use crate::support::identifier::is_identifier;

const KEYWORD: &str = "x-rust-type";
/// How many types and references one type's parameters may take, at all depths.
const MAX_PARAMETERS: usize = 32;

/// The crates that the user lets `x-rust-type` name.
pub(crate) struct Crates(Vec<Crate>);

struct Crate {
    /// Both with `_` for `-`.
    name: String,
    renamed: String,
    version: Option<Version>,
}

impl Crates {
    pub(crate) fn new(resolver: &mut Resolver) -> Self {
        let options = resolver.options;
        let crates = options.crates.iter().filter_map(|text| {
            let parsed = Crate::parse(text);
            if parsed.is_none() {
                let problem = Problem::in_argument(text, format!("invalid crate {}", quoted(text)));
                resolver.error(
                    problem.help("write `NAME` or `NAME=RENAMED`, perhaps followed by `@1.2.3`"),
                );
            }
            parsed
        });
        Self(crates.collect())
    }
}

impl Crate {
    fn parse(text: &str) -> Option<Self> {
        let (names, version) = text.split_once('@').unwrap_or((text, "*"));
        let names = names.replace('-', "_");
        let (name, renamed) = names.split_once('=').unwrap_or((&names, &names));
        let mut padded = ["", ".0", ".0.0"].into_iter().map(|zeros| format!("{version}{zeros}"));
        let version = match version {
            "*" => None,
            _ => Some(padded.find_map(|version| version.parse().ok())?),
        };
        let is_valid = is_identifier(name) && (is_identifier(renamed) || renamed == "crate");
        is_valid.then(|| Self { name: name.to_owned(), renamed: renamed.to_owned(), version })
    }
}

impl Reader<'_, '_> {
    pub(crate) fn rust_type(&mut self) -> Option<RustTypeId> {
        let extension = self.schema.get(KEYWORD).filter(|_| !self.lowering.crates.0.is_empty())?;
        let mut budget = MAX_PARAMETERS;
        let ty = self.named_type(self.at, extension, &mut budget).unwrap_or_else(|why| {
            self.warn(
                extension,
                format!("`{KEYWORD}` is ignored: {why}"),
                "a type is generated instead",
            );
            None
        });
        Some(self.lowering.graph.add_rust_type(&ty?))
    }

    /// The type that an extension names, or `None` if the user has not named its crate.
    fn named_type(
        &mut self,
        at: Location,
        extension: Json,
        budget: &mut usize,
    ) -> Result<Option<Type>, String> {
        let field = |name| {
            extension.get(name).and_then(Json::as_str).ok_or(format!("it has no string `{name}`"))
        };
        let name = field("crate")?.replace('-', "_");
        let Some(used) = self.lowering.crates.0.iter().find(|it| it.name == name) else {
            return Ok(None);
        };
        if let Some(version) = &used.version {
            let wanted = field("version")?;
            if !VersionReq::parse(wanted).is_ok_and(|wanted| wanted.matches(version)) {
                return Err(format!("it asks for version {}, not {version}", quoted(wanted)));
            }
        }
        let path = field("path")?;
        let lead = if used.renamed == "crate" { "" } else { "::" };
        let inner = path.strip_prefix("::").unwrap_or(path).split_once("::");
        let path: Path = inner
            .filter(|(first, rest)| *first == name && rest.split("::").all(is_identifier))
            .and_then(|(_, rest)| syn::parse_str(&format!("{lead}{}::{rest}", used.renamed)).ok())
            .ok_or_else(|| format!("{} is not a plain path in `{name}`", quoted(path)))?;
        let parameters = extension.get("parameters").into_iter().flat_map(Json::items);
        let parameters = parameters.map(|it| self.parameter(at.with(it.id()), budget));
        let parameters = parameters.collect::<Result<Vec<_>, _>>()?;
        Ok(Some(match parameters.is_empty() {
            true => parse_quote!(#path),
            false => parse_quote!(#path<#(#parameters),*>),
        }))
    }

    /// The Rust type of a parameter, which must be one that needs no generating.
    fn parameter(&mut self, at: Location, budget: &mut usize) -> Result<Type, String> {
        *budget = budget.checked_sub(1).ok_or("its parameters nest too deeply")?;
        let tree = self.lowering.resolver.tree(at.document);
        let schema = tree.at(at.value);
        let own = schema.get(KEYWORD).map(|it| self.named_type(at, it, budget)).transpose()?;
        if let Some(own) = own.flatten() {
            return Ok(own);
        }
        if let Some(reference) = schema.get("$ref") {
            let resource = self.lowering.resolver.nesting(at).resource;
            let target = self.lowering.resolver.resolve(resource, reference);
            return self
                .parameter(target.map_err(|_| "a parameter's reference leads nowhere")?, budget);
        }
        let is_plain =
            schema.members().all(|(key, _)| matches!(key, "type" | "title" | "description"));
        match schema.get("type").and_then(Json::as_str).filter(|_| is_plain) {
            Some("string") => Ok(parse_quote!(::std::string::String)),
            Some("boolean") => Ok(parse_quote!(::std::primitive::bool)),
            Some("integer") => Ok(parse_quote!(::std::primitive::i64)),
            Some("number") => Ok(parse_quote!(::std::primitive::f64)),
            _ => Err(format!("a parameter must be a plain scalar or have an `{KEYWORD}` itself")),
        }
    }
}
