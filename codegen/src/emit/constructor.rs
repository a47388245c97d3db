//! `new`, for structs and tuples.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::Emitter;
use super::docs::Doc;
use super::literal::{ident, string};
use super::object::Storage;
use crate::shape::{Field, Presence, Shape, Struct, Ty, TypeId};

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
    /// Adds a parameter whose violations are reported under `key`. Tells whether it is converted,
    /// which leaves it in an `Option`.
    pub(super) fn add_parameter(
        &mut self,
        parameters: &mut Parameters,
        name: &Ident,
        key: &Literal,
        ty: &Ty,
    ) -> bool {
        let (ty, conversion) = self.argument(ty);
        parameters.declarations.push(quote!(#name: #ty));
        let call = conversion.call(key, &quote!(#name));
        parameters.conversions.extend(call.iter().map(|call| quote!(let #name = __faults.#call;)));
        call.is_some()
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

    /// The value that a field has from the start: the only one that it can have.
    pub(super) fn preset(&self, object: &Struct, field: &Field) -> Option<TokenStream> {
        self.model.only_value(&field.ty)?;
        let is_preset = match field.presence {
            Presence::Required => true,
            Presence::Optional => {
                self.schemas.graph.edition.folds_constant_properties()
                    && !object.residual.is_some_and(|it| self.schemas.depends_on(it, &field.key))
            }
            Presence::Conditional { .. } => false,
        };
        let id = self.model.unaliased(field.ty.generated().filter(|_| is_preset)?);
        let (ty, variant) = (self.type_path(id), ident(&self.names[id].members[0]));
        Some(quote!(#ty::#variant))
    }

    /// The value that a tag has unless it is given another: the one by which enums choose the struct.
    pub(super) fn initial_tag(&mut self, object: &Struct, field: &Field) -> Option<TokenStream> {
        let is_plain =
            Storage::of(field).0 != Storage::Maybe && self.preset(object, field).is_none();
        self.expression(&field.ty, field.tag.as_deref().filter(|_| is_plain)?)
    }

    /// `new`, which takes the required fields in order.
    pub(super) fn constructor(&mut self, id: TypeId, it: &Struct) -> TokenStream {
        let names = &self.names[id];
        let is_tuple = matches!(self.model[id].shape, Shape::Tuple(_));
        let is_positional = is_tuple && !names.has_field_names();
        let is_infallible = self.is_infallible(it);
        let (mut parameters, mut values) = (Parameters::default(), Vec::new());
        for (index, (field, member)) in it.fields.iter().zip(&names.members).enumerate() {
            let is_optional = field.presence == Presence::Optional;
            let tag = is_optional.then(|| self.initial_tag(it, field)).flatten();
            values.push(match (self.preset(it, field).or(tag), Storage::of(field).0) {
                (Some(only), Storage::Plain) => only,
                (Some(only), _) if !is_tuple => {
                    let some = self.path("Some");
                    quote!(#some(#only))
                }
                (_, Storage::Maybe) if !is_tuple => {
                    let maybe = self.path("Maybe");
                    quote!(#maybe::Absent)
                }
                (_, Storage::Maybe | Storage::Option) => self.path("None"),
                (None, Storage::Plain) => {
                    let name =
                        if is_positional { format_ident!("item_{index}") } else { ident(member) };
                    let key =
                        if is_tuple { string(&index.to_string()) } else { string(&field.key) };
                    let infallible = is_infallible.then(|| self.infallible_argument(&field.ty));
                    let value = if let Some((ty, conversion)) = infallible.flatten() {
                        parameters.declarations.push(quote!(#name: #ty));
                        quote!(#name #conversion)
                    } else if self.add_parameter(&mut parameters, &name, &key, &field.ty) {
                        quote!(rt::settled(#name))
                    } else {
                        quote!(#name)
                    };
                    self.boxed_like(&field.ty, value)
                }
            });
        }
        for _ in &it.rest {
            let collection = if is_tuple { self.path("Vec") } else { self.map_path() };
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
        if !is_infallible {
            let doc = Doc::fallible(summary, "Returns every violation of the schema.");
            return self.fallible_new(&doc, &parameters, &quote!(rt::validated(#value)));
        }
        let (doc, parameters) = (Doc::of(summary), parameters.declarations);
        quote! {
            #doc
            #[inline]
            pub fn new(#(#parameters),*) -> Self {
                #value
            }
        }
    }

    /// Whether no argument of `new` and no rule of the struct can fail. A value that was read
    /// tolerantly may break any rule.
    fn is_infallible(&self, it: &Struct) -> bool {
        let mut required = it.fields.iter().filter(|field| field.presence == Presence::Required);
        self.schemas.graph.edition.has_infallible_constructors()
            && it.residual.is_none()
            && required.all(|field| {
                self.preset(it, field).is_some()
                    || !self.schemas.tolerant && self.is_always_valid(&field.ty)
            })
    }

    /// `value`, in a `Box` if `ty` has one.
    fn boxed_like(&mut self, ty: &Ty, value: TokenStream) -> TokenStream {
        let Ty::Boxed(_) = ty else { return value };
        let boxed = self.path("Box");
        quote!(#boxed::new(#value))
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
