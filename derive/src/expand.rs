//! The tokens that the macro gives back.

use std::path::{self, PathBuf};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use schemacast_codegen::{Cache, Severity};
use syn::{Data, DeriveInput, Error, Fields, Ident};

use crate::cache;
use crate::settings::Settings;

pub(crate) fn expand(input: &DeriveInput) -> TokenStream {
    let mut settings = Settings::new(input);
    let is_unit = matches!(&input.data, Data::Struct(it) if matches!(it.fields, Fields::Unit));
    if !is_unit || input.generics.lt_token.is_some() {
        let message = format!("`Schema` is derived for a unit struct: `struct {};`", input.ident);
        settings.errors.insert(0, Error::new(input.ident.span(), message));
    }
    if settings.errors.is_empty() {
        match generate(input, &settings) {
            Ok(tokens) => return tokens,
            Err(errors) => settings.errors = errors,
        }
    }
    let errors = settings.errors.iter().map(Error::to_compile_error).collect();
    // Inside the module that was asked for, they keep its uses from drawing errors of their own.
    if settings.module == input.ident { errors } else { module(input, &settings, &errors) }
}

/// What the generator gives.
struct Generated {
    /// The content of the module, which may start with its docs.
    types: TokenStream,
    root: Option<String>,
    /// The paths that the types depend on.
    files: Vec<PathBuf>,
}

impl Generated {
    /// A cache holds the root's name on one line, and then the types.
    fn load(cache: &Cache) -> Option<Self> {
        let (text, files) = cache.load()?;
        let (root, types) = text.split_once('\n')?;
        let root = (!root.is_empty()).then(|| root.to_owned());
        Some(Self { types: types.parse().ok()?, root, files })
    }

    fn to_text(&self) -> String {
        format!("{}\n{}", self.root.as_deref().unwrap_or_default(), self.types)
    }
}

fn run_generator(settings: &Settings, cache: Option<&Cache>) -> Result<Generated, Vec<Error>> {
    let generated = settings.generator.plan_with(settings.code.clone(), |plan| {
        let generated = Generated {
            types: TokenStream::from_iter([plan.inner_docs(), plan.tokens()]),
            root: plan.root_name().map(str::to_owned),
            files: plan.files_read().to_vec(),
        };
        if let Some(cache) = cache
            && cache::is_worthwhile(&settings.code, &generated.files)
        {
            cache.store(&plan, &generated.to_text());
        }
        generated
    });
    generated.map_err(|error| {
        // The problems of one schema file make one error, as they have one place in the source.
        let errors = error.diagnostics().iter().filter(|it| it.severity() == Severity::Error);
        let errors: Vec<_> = errors.map(|it| (settings.place_of(it), it.to_string())).collect();
        let by_place = errors.chunk_by(|a, b| a.0.to_string() == b.0.to_string()).map(|all| {
            let text = Vec::from_iter(all.iter().map(|(_, text)| &**text)).join("\n\n");
            // The compiler starts the message with `error: ` itself.
            Error::new_spanned(&all[0].0, text.trim_start_matches("error: "))
        });
        Vec::from_iter(by_place)
    })
}

fn generate(input: &DeriveInput, settings: &Settings) -> Result<TokenStream, Vec<Error>> {
    let cache = cache::open(settings);
    let Generated { types, root, files } = match cache.as_ref().and_then(Generated::load) {
        Some(kept) => kept,
        None => run_generator(settings, cache.as_ref())?,
    };
    let files = absolute_paths(&files).map_err(|it| vec![Error::new(input.ident.span(), it)])?;
    let (marker, name, crate_path) = (&input.ident, &settings.module, settings.code.crate_path());
    let module = module(input, settings, &types);
    let root = root.into_iter().map(|name| Ident::new(&name, Span::call_site()));
    Ok(quote! {
        #module

        // The marker counts as used, which in Rust 1.88 takes the `allow`.
        #[allow(dead_code)]
        const _: #marker = #marker;
        // The compiler learns which files the crate depends on.
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*

        #(impl #crate_path::Schema for #marker {
            type Root = #name::#root;
        })*
    })
}

fn absolute_paths(files: &[PathBuf]) -> Result<Vec<String>, String> {
    let absolute = |file: &PathBuf| {
        let text = path::absolute(file).ok().and_then(|it| it.into_os_string().into_string().ok());
        text.ok_or_else(|| format!("the path of {file:?} is not Unicode"))
    };
    files.iter().filter(|file| file.is_file()).map(absolute).collect()
}

fn module(input: &DeriveInput, settings: &Settings, content: &TokenStream) -> TokenStream {
    let doc = format!(" The types of the schema that `{}` stands for.", input.ident);
    let (visibility, name) = (&input.vis, &settings.module);
    quote! {
        #[doc = #doc]
        #visibility mod #name {
            #content
        }
    }
}
