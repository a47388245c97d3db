//! The public items of generated code, and how they differ between two generators.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, FnArg, Ident, ImplItem, Item, ReceiverKind, Token, Visibility};

use super::macros;
use super::paths::{Scopes, Speller, imports};

/// The signature of what is either there or not, such as a module or a trait's implementation.
const PRESENT: &str = "present";

/// The signature of each public item, in a spelling that does not depend on the code's layout.
#[derive(Default)]
pub(crate) struct Api(BTreeMap<String, String>);

/// An item of a release that is missing or different today.
#[derive(Debug)]
pub(super) struct Break {
    pub(super) item: String,
    pub(super) released: String,
    pub(super) today: Option<String>,
}

impl Api {
    pub(crate) fn parse(code: &str) -> Result<Self> {
        let items = unwrap_modules(syn::parse_file(code).context("the code does not parse")?.items);
        let (mut api, mut scopes) = (Self::default(), Scopes::default());
        let root = ["crate".to_owned()];
        scopes.add(&root, &items);
        api.add_items(&items, Speller { scopes: &scopes, module: &root, self_type: None })?;
        Ok(api)
    }

    /// Each item and its signature.
    pub(crate) fn items(&self) -> impl Iterator<Item = (&String, &String)> {
        self.0.iter()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// What a user of these items would lose with `today`'s. A type's signature holds all of its
    /// fields or variants, so a new one counts, while any other new item does not.
    pub(super) fn breaks(&self, today: &Self) -> Vec<Break> {
        let changed = self.0.iter().filter(|(item, was)| today.0.get(*item) != Some(was));
        let describe = |(item, released): (&String, &String)| Break {
            item: item.clone(),
            released: released.clone(),
            today: today.0.get(item).cloned(),
        };
        changed.map(describe).collect()
    }

    fn add(&mut self, item: String, signature: impl Into<String>) {
        self.0.insert(item, signature.into());
    }

    fn add_items(&mut self, items: &[Item], speller: Speller<'_>) -> Result<()> {
        let path = |name: &Ident| format!("{}::{name}", speller.module.join("::"));
        for item in items {
            match item {
                Item::Mod(it) if is_public(&it.vis) => {
                    self.add(format!("mod {}", path(&it.ident)), PRESENT);
                    let module = &[speller.module, &[it.ident.to_string()]].concat();
                    let items = it.content.as_ref().map_or(&[][..], |(_, items)| items);
                    self.add_items(items, Speller { module, ..speller })?;
                }
                Item::Use(it) if is_public(&it.vis) => {
                    for (name, written) in imports(&it.tree, &[]) {
                        let target = speller.scopes.resolve(speller.module, &written).join("::");
                        let item = format!("{}::{name}", speller.module.join("::"));
                        self.add(item, format!("use {target}"));
                    }
                }
                Item::Type(it) if is_public(&it.vis) => {
                    let generics = speller.generics(&it.generics);
                    self.add(path(&it.ident), format!("type{generics} = {}", speller.ty(&it.ty)));
                }
                Item::Const(it) if is_public(&it.vis) => {
                    self.add(path(&it.ident), constant(&it.ty, &it.expr, speller));
                }
                Item::Fn(it) if is_public(&it.vis) => {
                    self.add_function(path(&it.sig.ident), &it.sig, speller);
                }
                Item::Struct(it) if is_public(&it.vis) => {
                    let generics = speller.generics(&it.generics);
                    let fields = fields(&it.fields, |field| is_public(&field.vis), speller);
                    let signature = format!("struct{generics}{fields}");
                    self.add_type(path(&it.ident), &it.attrs, &signature, speller)?;
                }
                Item::Enum(it) if is_public(&it.vis) => {
                    self.add_enum(path(&it.ident), it, speller)?;
                }
                Item::Impl(it) => self.add_impl(it, speller),
                Item::Macro(it) => self.add_macro(&it.mac, speller)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn add_type(
        &mut self,
        path: String,
        attributes: &[Attribute],
        signature: &str,
        speller: Speller<'_>,
    ) -> Result<()> {
        // A derive macro is not hidden by a generated type of its name.
        let outside = Speller { scopes: &Scopes::default(), module: &[], ..speller };
        for list in attributes.iter().filter(|it| it.path().is_ident("derive")) {
            for derive in list.parse_args_with(Punctuated::<_, Token![,]>::parse_terminated)? {
                self.add(format!("impl {} for {path}", outside.path(&derive)), PRESENT);
            }
        }
        let prefix = if has(attributes, "non_exhaustive") { "#[non_exhaustive] " } else { "" };
        self.add(path, format!("{prefix}{signature}"));
        Ok(())
    }

    fn add_enum(&mut self, path: String, it: &syn::ItemEnum, speller: Speller<'_>) -> Result<()> {
        if let Some(variant) = it.variants.iter().find(|it| has(&it.attrs, "default")) {
            self.add(format!("the default of {path}"), variant.ident.to_string());
        }
        let variant =
            |it: &syn::Variant| format!("{}{}", it.ident, fields(&it.fields, |_| true, speller));
        let variants = Vec::from_iter(it.variants.iter().map(variant)).join(", ");
        let signature = format!("enum{} {{ {variants} }}", speller.generics(&it.generics));
        self.add_type(path, &it.attrs, &signature, speller)
    }

    fn add_impl(&mut self, block: &syn::ItemImpl, speller: Speller<'_>) {
        let self_type =
            if let syn::Type::Path(it) = &*block.self_ty { Some(&it.path) } else { None };
        let speller = Speller { self_type, ..speller };
        let mut owner = speller.ty(&block.self_ty);
        if let Some((name, _)) = &block.trait_ {
            let (name, generics) = (speller.path(name), speller.generics(&block.generics));
            self.add(format!("impl{generics} {name} for {owner}"), PRESENT);
            owner = format!("<{owner} as {name}>");
        }
        for item in &block.items {
            match item {
                // A trait's methods have the signatures that the trait gives them.
                ImplItem::Fn(it) if is_public(&it.vis) => {
                    self.add_function(format!("{owner}::{}", it.sig.ident), &it.sig, speller);
                }
                ImplItem::Const(it) if is_public(&it.vis) || block.trait_.is_some() => {
                    self.add(format!("{owner}::{}", it.ident), constant(&it.ty, &it.expr, speller));
                }
                ImplItem::Type(it) => {
                    self.add(format!("{owner}::{}", it.ident), speller.ty(&it.ty));
                }
                _ => {}
            }
        }
    }

    fn add_function(&mut self, path: String, function: &syn::Signature, speller: Speller<'_>) {
        let argument = |argument: &FnArg| match argument {
            FnArg::Typed(it) => speller.ty(&it.ty),
            FnArg::Receiver(it) => match &it.kind {
                ReceiverKind::Reference(_, _, None) => "&self".to_owned(),
                ReceiverKind::Reference(_, _, Some(_)) => "&mut self".to_owned(),
                ReceiverKind::Typed(_, ty) => format!("self: {}", speller.ty(ty)),
                _ => "self".to_owned(),
            },
        };
        let arguments = Vec::from_iter(function.inputs.iter().map(argument)).join(", ");
        let result = match &function.output {
            syn::ReturnType::Default => "()".to_owned(),
            syn::ReturnType::Type(_, ty) => speller.ty(ty),
        };
        // An item of its own, since a function may gain `const` but not lose it.
        if function.constness.is_some() {
            self.add(format!("const fn {path}"), PRESENT);
        }
        let (generics, arguments) = without_via(&function.generics, arguments);
        let generics = speller.generics(&generics);
        self.add(path, format!("fn{generics}({arguments}) -> {result}"));
    }

    fn add_macro(&mut self, call: &syn::Macro, speller: Speller<'_>) -> Result<()> {
        let name = speller.path(&call.path);
        let parser = |input: ParseStream<'_>| macros::implementations(&name, input, speller);
        let implementations = (parser.parse2(call.tokens.clone()))
            .with_context(|| format!("cannot read `{name}!({})`", call.tokens))?;
        for implementation in implementations {
            self.add(implementation, PRESENT);
        }
        Ok(())
    }
}

/// Replaces each private module whose items are all re-exported, as by
/// `pub use self::generated::*`, with those items.
fn unwrap_modules(items: Vec<Item>) -> Vec<Item> {
    let glob = |item: &Item| match item {
        Item::Use(it) if is_public(&it.vis) => {
            imports(&it.tree, &[]).pop().filter(|(name, _)| name == "*")?.1.pop()
        }
        _ => None,
    };
    let globs = Vec::from_iter(items.iter().filter_map(glob));
    let unwrap = |item| match item {
        Item::Mod(it) if !is_public(&it.vis) && globs.contains(&it.ident.to_string()) => {
            it.content.map(|(_, items)| items).unwrap_or_default()
        }
        item => vec![item],
    };
    items.into_iter().filter(|item| glob(item).is_none()).flat_map(unwrap).collect()
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn has(attributes: &[Attribute], name: &str) -> bool {
    attributes.iter().any(|it| it.path().is_ident(name))
}

/// The visible fields in order, and `..` if there are others.
fn fields(all: &Fields, is_visible: fn(&syn::Field) -> bool, speller: Speller<'_>) -> String {
    let visible = all.iter().filter(|it| is_visible(it)).map(|field| match &field.ident {
        Some(name) => format!("{name}: {}", speller.ty(&field.ty)),
        None => speller.ty(&field.ty),
    });
    let hidden = (!all.iter().all(is_visible)).then(|| "..".to_owned());
    let list = Vec::from_iter(visible.chain(hidden)).join(", ");
    match all {
        Fields::Named(_) => format!(" {{ {list} }}"),
        Fields::Unnamed(_) => format!("({list})"),
        Fields::Unit => String::new(),
    }
}

fn constant(ty: &syn::Type, value: &syn::Expr, speller: Speller<'_>) -> String {
    // In a constant's type, `&str` means `&'static str`.
    format!("const {} = {}", speller.ty(ty).replace("&'static ", "&"), speller.expr(value))
}

/// Leaves out each parameter that is only the `Via` of one `Argument`. Callers infer it as its default.
fn without_via(generics: &syn::Generics, mut arguments: String) -> (syn::Generics, String) {
    let mut kept = syn::Generics { params: Default::default(), ..generics.clone() };
    for parameter in &generics.params {
        if let syn::GenericParam::Type(syn::TypeParam { ident, bounds, .. }) = parameter
            && ident.to_string().starts_with("__Via")
            && bounds.is_empty()
            && let [before, after] = arguments.split(&format!(", {ident}>")).collect::<Vec<_>>()[..]
        {
            arguments = format!("{before}>{after}");
        } else {
            kept.params.push(parameter.clone());
        }
    }
    (kept, arguments)
}
