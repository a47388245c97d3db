//! The paragraph of a request's docs that links to the types of its responses.

use crate::api::{ItemPath, Operation, Type, code_span};
use crate::emit::scope::Scope;

pub(super) fn paragraph(scope: &Scope<'_>, operation: &Operation) -> Option<String> {
    scope.api.has_fuller_docs.then(|| {
        let response = linked_type(scope, &operation.success.ty);
        match operation.failure.as_ref().map(|failure| linked_type(scope, &failure.ty)) {
            Some(failure) => format!("Response: {response}. Failure: {failure}."),
            None => format!("Response: {response}."),
        }
    })
}

pub(super) fn events(scope: &Scope<'_>, operation: &Operation) -> Option<String> {
    operation.events.as_ref().map(|events| events.paragraph(&linked_type(scope, &events.ty)))
}

/// A type as code, with a link on the generated type in it. rustdoc joins the pieces.
pub(super) fn linked_type(scope: &Scope<'_>, ty: &Type) -> String {
    let text = scope.api.type_text(ty);
    let linked = innermost_item(scope, ty).and_then(|(leaf, item)| {
        let (before, after) = text.rsplit_once(&scope.api.type_text(leaf))?;
        let code = |part: &str| if part.is_empty() { String::new() } else { code_span(part) };
        Some([code(before), link(scope, item), code(after)].concat())
    });
    linked.unwrap_or_else(|| code_span(&text))
}

/// The generated type that `ty` is or holds, and its item.
fn innermost_item<'t>(scope: &Scope<'t>, ty: &'t Type) -> Option<(&'t Type, &'t ItemPath)> {
    match ty {
        Type::Generated(id) => Some((ty, &scope.api[*id])),
        Type::Responses(item) => Some((ty, item)),
        Type::Option(inner)
        | Type::Maybe(inner)
        | Type::Box(inner)
        | Type::Vec(inner)
        | Type::Array(inner, _)
        | Type::Map(_, inner)
        | Type::Slice(inner)
        | Type::Reference(inner) => innermost_item(scope, inner),
        Type::Unit
        | Type::Primitive(_)
        | Type::Library(_)
        | Type::Format(_)
        | Type::User(_)
        | Type::StaticStr => None,
    }
}

fn link(scope: &Scope<'_>, item: &ItemPath) -> String {
    // rustdoc warns of a target that the name alone would find.
    if item.module == scope.module || scope.api[scope.module].exports.contains(item) {
        return format!("[`{}`]", item.name);
    }
    format!("[`{}`]({})", item.name, scope.path(item).to_string().replace(' ', ""))
}
