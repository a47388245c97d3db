//! One spelling for each path in generated code, whatever `use` lines it relies on.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::Span;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Ident, Item, Lit, PathSegment, UseTree};

/// Crates that offer one item under several paths. Their items are known by the last segment.
const LIBRARIES: [&str; 5] = ["alloc", "core", "schemacast", "serde_json", "std"];

/// How many imports are followed for one path. It ends a cycle of globs.
const MAX_IMPORTS: usize = 8;

/// The segments of a path. Those of a generated item start with `crate`.
pub(super) type Segments = Vec<String>;

/// The names that are in scope in each module.
#[derive(Default)]
pub(super) struct Scopes(BTreeMap<Segments, Scope>);

#[derive(Default)]
struct Scope {
    defined: BTreeSet<String>,
    imported: BTreeMap<String, Segments>,
    globs: Vec<Segments>,
    /// The values of the private constants.
    constants: BTreeMap<String, Expr>,
}

/// Each name that a `use` item brings in, or `*`, with its path as written.
pub(super) fn imports(tree: &UseTree, prefix: &[String]) -> Vec<(String, Segments)> {
    let with = |last: &Ident| [prefix, &[last.to_string()]].concat();
    match tree {
        UseTree::Path(it) => imports(&it.tree, &with(&it.ident)),
        UseTree::Name(it) => vec![(it.ident.to_string(), with(&it.ident))],
        UseTree::Rename(it) => vec![(it.rename.to_string(), with(&it.ident))],
        UseTree::Glob(_) => vec![("*".to_owned(), prefix.to_vec())],
        UseTree::Group(it) => it.items.iter().flat_map(|tree| imports(tree, prefix)).collect(),
    }
}

impl Scopes {
    /// Adds a module and those inside it.
    pub(super) fn add(&mut self, module: &[String], items: &[Item]) {
        let mut scope = Scope::default();
        for item in items {
            match item {
                Item::Struct(it) => scope.defined.extend([it.ident.to_string()]),
                Item::Enum(it) => scope.defined.extend([it.ident.to_string()]),
                Item::Type(it) => scope.defined.extend([it.ident.to_string()]),
                Item::Const(constant) if !matches!(constant.vis, syn::Visibility::Public(_)) => {
                    scope.defined.insert(constant.ident.to_string());
                    scope.constants.insert(constant.ident.to_string(), (*constant.expr).clone());
                }
                Item::Mod(it) => {
                    scope.defined.insert(it.ident.to_string());
                    let items = it.content.as_ref().map_or(&[][..], |(_, items)| items);
                    self.add(&[module, &[it.ident.to_string()]].concat(), items);
                }
                Item::Use(it) => {
                    for (name, path) in imports(&it.tree, &[]) {
                        if name == "*" {
                            scope.globs.push(path);
                        } else {
                            scope.imported.insert(name, path);
                        }
                    }
                }
                _ => {}
            }
        }
        self.0.insert(module.to_vec(), scope);
    }

    /// Where a path that is written in `module` leads.
    pub(super) fn resolve(&self, module: &[String], path: &[String]) -> Segments {
        shorten(self.follow(module, path, MAX_IMPORTS).unwrap_or_else(|| path.to_vec()))
    }

    /// If `path` leads to a private constant, the module that defines it and its value.
    fn constant(&self, module: &[String], path: &syn::Path) -> Option<(&Segments, &Expr)> {
        let resolved = self.resolve(module, &segments(path));
        let (name, module) = resolved.split_last()?;
        let (module, scope) = self.0.get_key_value(module)?;
        Some((module, scope.constants.get(name)?))
    }

    /// `None` if the path starts with a name that the module lacks, such as that of a crate.
    fn follow(&self, module: &[String], path: &[String], fuel: usize) -> Option<Segments> {
        let (Some((first, rest)), Some(scope)) = (path.split_first(), self.0.get(module)) else {
            return Some([module, path].concat());
        };
        let import = |path: &Segments| self.follow(module, path, fuel.checked_sub(1)?);
        let next = match first.as_str() {
            "self" => module.to_vec(),
            "super" => module[..module.len() - 1].to_vec(),
            _ if scope.defined.contains(first) => [module, &path[..1]].concat(),
            _ => match scope.imported.get(first) {
                Some(path) => import(path).unwrap_or_else(|| path.clone()),
                None => scope.globs.iter().find_map(|glob| {
                    let source = import(glob).filter(|it| self.0.contains_key(it))?;
                    self.follow(&source, &path[..1], fuel - 1)
                })?,
            },
        };
        self.follow(&next, rest, fuel)
    }
}

fn segments(path: &syn::Path) -> Segments {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

/// The element that an expression such as `&[a, b][1]` picks.
fn picked_element(expr: &Expr) -> Option<&Expr> {
    let Expr::Index(indexing) = expr else { return None };
    let Expr::Reference(table) = &*indexing.expr else { return None };
    let Expr::Array(array) = &*table.expr else { return None };
    let Expr::Lit(syn::ExprLit { lit: Lit::Int(index), .. }) = &*indexing.index else {
        return None;
    };
    array.elems.iter().nth(index.base10_parse().ok()?)
}

fn shorten(mut path: Segments) -> Segments {
    if path.first().is_some_and(|first| LIBRARIES.contains(&first.as_str())) {
        path.drain(..path.len() - 1);
    }
    path
}

/// Spells the types and expressions of one module.
#[derive(Clone, Copy)]
pub(super) struct Speller<'a> {
    pub(super) scopes: &'a Scopes,
    pub(super) module: &'a [String],
    /// What `Self` stands for.
    pub(super) self_type: Option<&'a syn::Path>,
}

impl Speller<'_> {
    pub(super) fn ty(self, ty: &syn::Type) -> String {
        self.spell(ty, Self::visit_type_mut)
    }

    pub(super) fn path(self, path: &syn::Path) -> String {
        self.spell(path, Self::visit_path_mut)
    }

    pub(super) fn expr(self, expr: &syn::Expr) -> String {
        self.spell(expr, Self::visit_expr_mut)
    }

    /// Parameters and their bounds. It is empty if there are none.
    pub(super) fn generics(self, generics: &syn::Generics) -> String {
        let bounds = generics.where_clause.as_ref();
        let bounds = bounds.map(|it| self.spell(it, Self::visit_where_clause_mut));
        self.spell(generics, Self::visit_generics_mut) + &bounds.unwrap_or_default()
    }

    fn spell<T: Clone + ToTokens>(mut self, node: &T, visit: fn(&mut Self, &mut T)) -> String {
        let mut node = node.clone();
        visit(&mut self, &mut node);
        let text = node.to_token_stream().to_string();
        let tight = [(" :: ", "::"), (" < ", "<"), (" >", ">"), (" ,", ","), ("& ", "&")];
        tight.into_iter().fold(text, |text, (loose, tight)| text.replace(loose, tight))
    }
}

impl VisitMut for Speller<'_> {
    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        if let Some(self_type) = self.self_type.filter(|_| path.is_ident("Self")) {
            path.clone_from(self_type);
        }
        visit_mut::visit_path_mut(self, path);
        let written = segments(path);
        let resolved = match path.leading_colon.take() {
            Some(_) => shorten(written),
            None => self.scopes.resolve(self.module, &written),
        };
        let arguments = path.segments.last().map(|it| it.arguments.clone()).unwrap_or_default();
        let ident = |name: &String| Ident::new(name.trim_start_matches("r#"), Span::call_site());
        path.segments = resolved.iter().map(ident).map(PathSegment::from).collect();
        if let Some(last) = path.segments.last_mut() {
            last.arguments = arguments;
        }
    }

    fn visit_angle_bracketed_generic_arguments_mut(
        &mut self,
        arguments: &mut syn::AngleBracketedGenericArguments,
    ) {
        arguments.args.pop_punct();
        visit_mut::visit_angle_bracketed_generic_arguments_mut(self, arguments);
    }

    /// Puts in the values of private constants, since users see only those. So a request's servers
    /// are compared, and not their position in a table.
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Expr::Path(written) = expr
            && let Some((module, value)) = self.scopes.constant(self.module, &written.path)
        {
            expr.clone_from(value);
            return Speller { module, ..*self }.visit_expr_mut(expr);
        }
        visit_mut::visit_expr_mut(self, expr);
        if let Some(element) = picked_element(expr) {
            *expr = element.clone();
        }
    }

    fn visit_expr_array_mut(&mut self, array: &mut syn::ExprArray) {
        array.elems.pop_punct();
        visit_mut::visit_expr_array_mut(self, array);
    }

    fn visit_expr_method_call_mut(&mut self, call: &mut syn::ExprMethodCall) {
        call.args.pop_punct();
        visit_mut::visit_expr_method_call_mut(self, call);
    }

    fn visit_expr_call_mut(&mut self, call: &mut syn::ExprCall) {
        call.args.pop_punct();
        visit_mut::visit_expr_call_mut(self, call);
    }

    fn visit_lit_str_mut(&mut self, text: &mut syn::LitStr) {
        *text = syn::LitStr::new(&text.value(), text.span());
    }
}
