//! `new`, for structs and tuples.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::Emitter;
use super::docs::Doc;
use super::literal::{ident, string};
use super::object::Storage;
use crate::shape::{Field, Presence, Shape, Struct, Ty, TypeId};

/// With more fields than this, a struct expression has no `?`. Each costs rustc time for all the
/// fields before it.
const MAX_EARLY_RETURNS: usize = 32;

/// The parameters of a `new`, and the statements that convert them.
#[derive(Default)]
pub(super) struct Parameters {
    declarations: Vec<TokenStream>,
    conversions: Vec<TokenStream>,
}

impl Parameters {
    pub(super) fn is_empty(&self) -> bool {
        self.declarations.is_empty()
    }
}

impl Emitter<'_, '_> {
    /// The type of an argument that gives a `ty`, and whether converting it can fail.
    pub(super) fn argument(&mut self, ty: &Ty) -> (TokenStream, bool) {
        let ty = ty.unboxed();
        let written = self.ty(ty);
        match ty {
            Ty::String | Ty::Format(_) | Ty::Value | Ty::Generated(_) => {
                let into_checked = self.path("IntoChecked");
                (quote!(impl #into_checked<#written>), true)
            }
            _ => (written, false),
        }
    }

    /// Adds a parameter whose violations are reported under `key`. Tells whether it is converted,
    /// which leaves it in an `Option`.
    pub(super) fn add_parameter(
        &mut self,
        parameters: &mut Parameters,
        name: &Ident,
        key: &Literal,
        ty: &Ty,
    ) -> bool {
        let (ty, is_converted) = self.argument(ty);
        parameters.declarations.push(quote!(#name: #ty));
        if is_converted {
            parameters.conversions.push(quote!(let #name = __faults.check(#key, #name);));
        }
        is_converted
    }

    /// A `new` that converts its arguments and then gives `result`.
    pub(super) fn fallible_new(
        &mut self,
        doc: &Doc,
        parameters: &Parameters,
        result: &TokenStream,
    ) -> TokenStream {
        let Parameters { declarations, conversions } = parameters;
        let returned = self.result(quote!(Self));
        // One that is not generic would be compiled whether it is used or not.
        let inline = conversions.is_empty().then(|| quote!(#[inline]));
        let convert = (!conversions.is_empty()).then(|| {
            quote! {
                let mut __faults = rt::Faults::default();
                #(#conversions)*
                __faults.finish()?;
            }
        });
        quote! {
            #doc
            #inline
            pub fn new(#(#declarations),*) -> #returned {
                #convert
                #result
            }
        }
    }

    /// The value of a required field that can only have one.
    pub(super) fn only_value(&self, field: &Field) -> Option<TokenStream> {
        let id = field.ty.generated().filter(|_| field.presence == Presence::Required)?;
        let id = self.model.unaliased(id);
        let is_constant = match &self.model[id].shape {
            Shape::Strings { constants, other } => constants.len() == 1 && other.is_none(),
            Shape::Union(it) => it.constants.len() == 1 && it.variants.is_empty(),
            _ => false,
        };
        is_constant.then(|| {
            let (ty, variant) = (self.type_path(id), ident(&self.names[id].members[0]));
            quote!(#ty::#variant)
        })
    }

    /// `new`, which takes the required fields in order.
    pub(super) fn constructor(&mut self, id: TypeId, it: &Struct) -> TokenStream {
        let names = &self.names[id];
        let is_tuple = matches!(self.model[id].shape, Shape::Tuple(_));
        let is_positional = is_tuple && !names.has_field_names();
        let (mut parameters, mut values) = (Parameters::default(), Vec::new());
        for (index, (field, member)) in it.fields.iter().zip(&names.members).enumerate() {
            values.push(match (self.only_value(field), Storage::of(field).0) {
                (Some(only), _) => only,
                (None, Storage::Maybe) if !is_tuple => {
                    let maybe = self.path("Maybe");
                    quote!(#maybe::Absent)
                }
                (None, Storage::Maybe | Storage::Option) => self.path("None"),
                (None, Storage::Plain) => {
                    let name =
                        if is_positional { format_ident!("item_{index}") } else { ident(member) };
                    let key =
                        if is_tuple { string(&index.to_string()) } else { string(&field.key) };
                    let is_converted = self.add_parameter(&mut parameters, &name, &key, &field.ty);
                    let value =
                        if is_converted { unwrap(it, &quote!(#name)) } else { quote!(#name) };
                    self.boxed_like(&field.ty, value)
                }
            });
        }
        for _ in &it.rest {
            let collection = self.path(if is_tuple { "Vec" } else { "BTreeMap" });
            values.push(quote!(#collection::new()));
        }
        let value = if is_positional {
            quote!(Self(#(#values),*))
        } else {
            let fields = initializers(&names.members, values);
            quote!(Self { #fields })
        };
        let parts = if is_tuple { "items" } else { "properties" };
        let summary = format!("Creates a new `{}` from its required {parts}.", names.name);
        if self.schemas.graph.edition.has_infallible_constructors()
            && it.fields.is_empty()
            && it.residual.is_none()
        {
            let doc = Doc::of(summary);
            return quote!(#doc #[inline] pub fn new() -> Self { #value });
        }
        let doc = Doc::fallible(summary, "Returns every violation of the schema.");
        self.fallible_new(&doc, &parameters, &quote!(rt::validated(#value)))
    }

    /// `value`, in a `Box` if `ty` has one.
    fn boxed_like(&mut self, ty: &Ty, value: TokenStream) -> TokenStream {
        let Ty::Boxed(_) = ty else { return value };
        let boxed = self.path("Box");
        quote!(#boxed::new(#value))
    }
}

/// The content of an `Option` that the checks before it have shown to be there.
pub(super) fn unwrap(it: &Struct, option: &TokenStream) -> TokenStream {
    if it.fields.len() > MAX_EARLY_RETURNS {
        quote!(rt::settled(#option))
    } else {
        quote!(rt::given(#option)?)
    }
}

/// The fields of a struct expression, in shorthand where a value is the variable of that name.
pub(super) fn initializers(names: &[String], values: Vec<TokenStream>) -> TokenStream {
    let fields = names.iter().zip(values).map(|(name, value)| {
        let mut tokens = value.clone().into_iter();
        let is_shorthand =
            matches!((tokens.next(), tokens.next()), (Some(TokenTree::Ident(it)), None) if it == name);
        let name = ident(name);
        if is_shorthand { value } else { quote!(#name: #value) }
    });
    quote!(#(#fields),*)
}
