//! Types that wrap one value.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::declaration::Head;
use super::destination::Code;
use super::literal::{self, check, codec, float, integer, num, rule};
use super::scope::Scope;
use crate::api::{Bound, Comparison, ModuleId, Newtype, NewtypeKind, Test};

pub(super) fn declare(
    scope: &mut Scope<'_>,
    head: &Head,
    newtype: &Newtype,
    default_impl: TokenStream,
    code: &mut Code,
) {
    let Head { name, attributes } = head;
    let (visibility, content) = match newtype.kind {
        NewtypeKind::Wrapper => (quote!(pub), scope.ty(&newtype.content)),
        NewtypeKind::Text(_) => (private(scope), quote!(rt::Text)),
        NewtypeKind::Number(_) | NewtypeKind::Editable { .. } | NewtypeKind::Checked { .. } => {
            (private(scope), scope.ty(&newtype.content))
        }
    };
    code.items(quote! {
        #attributes
        pub struct #name(#visibility #content);

        #default_impl
    });
    code.macro_call(traits(scope, name, &content, newtype));
}

/// The visibility that all generated modules have, since a default in any may hold the newtype.
fn private(scope: &Scope<'_>) -> TokenStream {
    let is_one_deep = scope.api[scope.module].parent == Some(ModuleId::TOP);
    match scope.top_module() {
        None => TokenStream::new(),
        Some(top) if is_one_deep => quote!(pub(#top)),
        Some(top) => quote!(pub(in #top)),
    }
}

fn traits(
    scope: &mut Scope<'_>,
    name: &Ident,
    content: &TokenStream,
    newtype: &Newtype,
) -> TokenStream {
    let schema = rule(newtype.schema);
    let codec = codec(newtype.codec);
    match &newtype.kind {
        NewtypeKind::Text(tests) => {
            let view = quote!(rt::View::String(text));
            let conditions = tests.iter().map(|test| condition(scope, test, &view));
            quote!(rt::text!(#name = #schema, |text| #(#conditions)&&*);)
        }
        NewtypeKind::Number(tests) => {
            let view = quote!(rt::Json::view(&n));
            let conditions = tests.iter().map(|test| condition(scope, test, &view));
            quote!(rt::number!(#name(#content) #codec = #schema, |n| #(#conditions)&&*);)
        }
        NewtypeKind::Editable { residual } => {
            let check = check(*residual);
            quote!(rt::editable!(#name(#content) #codec = #schema #check);)
        }
        NewtypeKind::Checked { residual, target } => {
            let target = scope.ty(target);
            let check = check(*residual);
            quote!(rt::checked!(#name(#content) #codec -> #target = #schema #check);)
        }
        NewtypeKind::Wrapper => quote!(rt::wrapper!(#name(#content) #codec = #schema);),
    }
}

/// A condition on the string `text` or the number `n`. `view` shows that value to the checker.
fn condition(scope: &mut Scope<'_>, test: &Test, view: &TokenStream) -> TokenStream {
    match *test {
        Test::NotEmpty => quote!(!text.is_empty()),
        Test::MinLength(min) => {
            let min = integer(min);
            quote!(rt::min_length(text, #min))
        }
        Test::MaxLength(max) => {
            let max = integer(max);
            quote!(rt::max_length(text, #max))
        }
        Test::Format(format) => {
            let format = literal::format(format);
            quote!(#format.accepts(text))
        }
        Test::Pattern(pattern) => {
            let pattern = scope.pattern(pattern);
            quote!(#pattern.is_match(text))
        }
        Test::Compare(comparison, bound) => compare(comparison, bound),
        Test::MultipleOf(unit) => {
            let unit = num(unit);
            quote!(rt::is_multiple(&n, #unit))
        }
        Test::Finite => quote!(n.is_finite()),
        Test::Rules { schema, is_strict } => {
            let schema = rule(schema);
            let strict = is_strict.then(|| quote!(.strict()));
            quote!(RULES.at(#schema) #strict .accepts(#view))
        }
    }
}

fn compare(comparison: Comparison, bound: Bound) -> TokenStream {
    let bound = match bound {
        Bound::Integer(whole) => integer(whole),
        Bound::Float(value) => float(value),
    };
    match comparison {
        Comparison::Equal => quote!(n == #bound),
        Comparison::AtLeast => quote!(n >= #bound),
        Comparison::Above => quote!(n > #bound),
        Comparison::AtMost => quote!(n <= #bound),
        Comparison::Below => quote!(n < #bound),
    }
}
