//! For each `NAME.json` given, writes typify's types to `NAME.typify.rs`, and the same types as
//! plain serde derives that check nothing to `NAME.plain.rs`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Item, Type, parse_quote};

fn main() -> Result<(), Box<dyn Error>> {
    for path in env::args_os().skip(1).map(PathBuf::from) {
        let mut schema: serde_json::Value = serde_json::from_slice(&fs::read(&path)?)?;
        schema["title"] = "Root".into();
        let mut space = typify::TypeSpace::default();
        space.add_root_schema(serde_json::from_value(schema)?)?;
        let checked: syn::File = syn::parse2(space.to_stream()?)?;
        for (extension, file) in [("plain.rs", unchecked(checked.clone())), ("typify.rs", checked)]
        {
            let (path, code) = (path.with_extension(extension), file.to_token_stream().to_string());
            // An unchanged file keeps its time, so Cargo does not rebuild.
            if !fs::read_to_string(&path).is_ok_and(|old| old == code) {
                fs::write(path, code)?;
            }
        }
    }
    Ok(())
}

/// Replaces each hand-written `Deserialize` by a derived one, and each format's type by `String`.
fn unchecked(mut file: syn::File) -> syn::File {
    let mut checked = Vec::new();
    file.items.retain(|item| match item {
        Item::Impl(item) if item.generics.lifetimes().any(|it| it.lifetime.ident == "de") => {
            checked.push(item.self_ty.to_token_stream().to_string());
            false
        }
        _ => true,
    });
    for item in &mut file.items {
        if let Item::Struct(item) = item
            && checked.contains(&item.ident.to_string())
        {
            item.attrs.insert(0, parse_quote!(#[derive(::serde::Deserialize)]));
        }
    }
    FormatsAsStrings.visit_file_mut(&mut file);
    file
}

struct FormatsAsStrings;

impl VisitMut for FormatsAsStrings {
    fn visit_type_mut(&mut self, found: &mut Type) {
        match found {
            Type::Path(it) if ["chrono", "uuid"].iter().any(|c| it.path.segments[0].ident == c) => {
                *found = parse_quote!(::std::string::String);
            }
            _ => visit_mut::visit_type_mut(self, found),
        }
    }
}
