//! The tokens that the macro gives back.

use std::path;

use proc_macro::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};
use schemacast_codegen::{Error, Output, Severity};

use crate::marker::Marker;
use crate::settings::Settings;
use crate::syntax::Mistake;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let mut mistakes = Vec::new();
    let Some(marker) = Marker::parse(input, &mut mistakes) else {
        let message = "`Schema` is derived for a unit struct";
        return compile_error(&Mistake::new(Span::call_site(), message));
    };
    let settings = Settings::new(&marker, &mut mistakes);
    let name = &settings.module;
    if !is_module_name(name) {
        let message =
            format!("{name:?} cannot name a module; choose another with `module = \"...\"`");
        return compile_error(&Mistake::new(marker.span, message));
    }
    if mistakes.is_empty() {
        let generated = settings.generator.generate().map_err(|error| describe(&error));
        match generated.and_then(|output| items(&marker, &settings, &output)) {
            Ok(items) => return items,
            Err(message) => mistakes.push(Mistake::new(marker.span, message)),
        }
    }
    stub(&marker, &settings, &mistakes)
}

/// Keywords are fine, since the name is written raw, apart from those that cannot be.
fn is_module_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !matches!(name, "_" | "crate" | "self" | "Self" | "super")
}

fn items(marker: &Marker, settings: &Settings, output: &Output) -> Result<TokenStream, String> {
    let Settings { module: name, crate_path, .. } = settings;
    let marker_name = &marker.name;
    // The marker counts as used, which in Rust 1.88 takes the `allow`, and the compiler learns
    // which files the crate depends on.
    let mut rest = format!("#[allow(dead_code)] const _: {marker_name} = {marker_name};");
    for file in output.files_read().iter().filter(|file| file.is_file()) {
        let absolute = path::absolute(file).ok();
        let text = absolute.as_deref().and_then(|path| path.to_str());
        let text = text.ok_or_else(|| format!("the path of {file:?} is not Unicode"))?;
        rest += &format!("const _: &[::core::primitive::u8] = ::core::include_bytes!({text:?});");
    }
    if let Some(root) = output.root_name() {
        rest += &format!(
            "impl {crate_path}::Schema for {marker_name} {{ type Root = r#{name}::{root}; }}"
        );
    }
    Ok(TokenStream::from_iter([module(marker, name, parse(output.code())?)?, parse(&rest)?]))
}

fn module(marker: &Marker, name: &str, content: TokenStream) -> Result<TokenStream, String> {
    Ok(TokenStream::from_iter([
        parse(&format!("/// The types of the schema that `{}` stands for.", marker.name))?,
        marker.visibility.clone(),
        parse(&format!("mod r#{name}"))?,
        TokenTree::from(Group::new(Delimiter::Brace, content)).into(),
    ]))
}

/// The errors, inside the module that was asked for, so that its uses draw no errors of their own.
fn stub(marker: &Marker, settings: &Settings, mistakes: &[Mistake]) -> TokenStream {
    let errors: TokenStream = mistakes.iter().map(compile_error).collect();
    module(marker, &settings.module, errors.clone()).unwrap_or(errors)
}

/// The generator's errors as one message, which the compiler starts with `error: ` itself.
fn describe(error: &Error) -> String {
    let errors = error.diagnostics().iter().filter(|d| d.severity() == Severity::Error);
    let text = errors.map(ToString::to_string).collect::<Vec<_>>().join("\n\n");
    text.strip_prefix("error: ").unwrap_or(&text).to_owned()
}

fn parse(code: &str) -> Result<TokenStream, String> {
    code.parse().map_err(|error| format!("the generated code is not Rust: {error}"))
}

fn compile_error(mistake: &Mistake) -> TokenStream {
    let message = TokenTree::from(Literal::string(&mistake.message));
    let call = parse("::core::compile_error!").unwrap_or_default().into_iter();
    let tokens = call.chain([Group::new(Delimiter::Brace, message.into()).into()]);
    let place = |mut token: TokenTree| {
        token.set_span(mistake.span);
        token
    };
    tokens.map(place).collect()
}
