//! Methods of an enum that give a property which all its variants have.

use std::rc::Rc;

use foldhash::HashMap;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::defaults::Access;
use super::docs::{Doc, code};
use super::literal::ident;
use super::object::Storage;
use super::{Emitter, constants};
use crate::name::{Scope, field_name};
use crate::shape::{Shape, Struct, Ty, TypeId, Union};

/// A method of one of these names would hide one that the enum has from a trait, or draw a lint.
const RESERVED: [&str; 24] = [
    "as_mut",
    "as_ref",
    "borrow",
    "clone",
    "clone_from",
    "cmp",
    "default",
    "deserialize",
    "eq",
    "fmt",
    "from",
    "from_str",
    "into",
    "len",
    "max",
    "min",
    "ne",
    "new",
    "serialize",
    "to_owned",
    "to_string",
    "try_from",
    "try_into",
    "validate",
];

/// The properties of the structs and enums that have been looked at.
#[derive(Default)]
pub(super) struct Known(HashMap<TypeId, Rc<[Property]>>);

/// A property that a struct has, or that all variants of an enum have.
#[derive(Clone)]
struct Property {
    key: String,
    /// The name of the field, constant or method.
    name: Ident,
    source: Source,
    storage: Storage,
    /// Inside the storage, and without aliases or a `Box`.
    ty: Ty,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Field {
        is_boxed: bool,
    },
    Constant,
    /// A method of an enum, which tells whether all that it gives are constants.
    Method {
        is_static: bool,
    },
}

impl Property {
    fn is_static(&self) -> bool {
        matches!(self.source, Source::Constant | Source::Method { is_static: true })
    }
}

impl Emitter<'_, '_> {
    pub(super) fn accessors(&mut self, id: TypeId) -> Option<TokenStream> {
        let Shape::Union(union) = &self.model[id].shape else { return None };
        if !self.schemas.graph.edition.has_enum_accessors() {
            return None;
        }
        let (shared, variants) = (self.properties_of(id), self.variant_properties(union)?);
        let methods = shared.iter().map(|property| self.accessor(id, property, &variants));
        let methods: Vec<_> = methods.collect();
        let name = self.name(id);
        (!methods.is_empty()).then(|| quote!(impl #name { #(#methods)* }))
    }

    fn accessor(
        &mut self,
        id: TypeId,
        shared: &Property,
        variants: &[Rc<[Property]>],
    ) -> TokenStream {
        let Access { returned, borrow } = self.access(&shared.ty);
        let returned = match shared.ty {
            Ty::String if shared.is_static() => quote!(&'static str),
            _ => returned,
        };
        let returned = match shared.storage {
            Storage::Plain => returned,
            Storage::Option | Storage::Maybe => {
                let outer =
                    self.path(if shared.storage == Storage::Maybe { "Maybe" } else { "Option" });
                quote!(#outer<#returned>)
            }
        };
        let Shape::Union(union) = &self.model[id].shape else { return TokenStream::new() };
        let mut arms = Vec::new();
        for ((variant, name), all) in
            union.variants.iter().zip(&self.names[id].members).zip(variants)
        {
            let Some(own) = all.iter().find(|it| it.key == shared.key) else { continue };
            let (name, member) = (ident(name), &own.name);
            let (binding, mut value) = match own.source {
                Source::Constant => {
                    let owner = self.ty(variant.ty.unboxed());
                    (quote!(_), quote!(#owner::#member))
                }
                Source::Method { .. } => (quote!(value), quote!(value.#member())),
                Source::Field { is_boxed } => {
                    (quote!(value), read_field(own, is_boxed, borrow.as_ref()))
                }
            };
            if own.storage != shared.storage {
                let some = self.path("Some");
                value = quote!(#some(#value));
            }
            arms.push(quote!(Self::#name(#binding) => #value));
        }
        let doc = Doc::of(format!("Returns {}, which every variant has.", code(&shared.key)));
        let method = &shared.name;
        quote! {
            #doc
            #[inline]
            pub fn #method(&self) -> #returned {
                match self {
                    #(#arms,)*
                }
            }
        }
    }

    /// The properties of each variant, if there are several and all are generated types.
    fn variant_properties(&mut self, union: &Union) -> Option<Vec<Rc<[Property]>>> {
        if !union.constants.is_empty() || union.variants.len() < 2 {
            return None;
        }
        let held = union.variants.iter().map(|variant| variant.ty.unboxed().generated());
        held.map(|id| Some(self.properties_of(id?))).collect()
    }

    fn properties_of(&mut self, id: TypeId) -> Rc<[Property]> {
        let id = self.model.unaliased(id);
        if let Some(known) = self.accessors.0.get(&id) {
            return Rc::clone(known);
        }
        let properties = match &self.model[id].shape {
            Shape::Struct(object) => self.struct_properties(id, object),
            Shape::Union(union) => shared(&self.variant_properties(union).unwrap_or_default()),
            _ => Vec::new(),
        };
        Rc::clone(self.accessors.0.entry(id).or_insert(properties.into()))
    }

    fn struct_properties(&self, id: TypeId, object: &Struct) -> Vec<Property> {
        let constants = object.constants.iter().zip(constants::names(object));
        let constants = constants.filter_map(|(constant, name)| {
            let ty = match &constant.value {
                value if value.is_string() => Ty::String,
                value if value.is_boolean() => Ty::Bool,
                value if value.is_i64() => Ty::Integer { name: "i64", strict: false },
                _ => return None,
            };
            let key = constant.key.clone();
            Some(Property { key, name, source: Source::Constant, storage: Storage::Plain, ty })
        });
        let fields = object.fields.iter().zip(&self.names[id].members).map(|(field, name)| {
            let (storage, ty) = match Storage::of(field) {
                (Storage::Plain, Ty::Nullable(ty)) => (Storage::Option, &**ty),
                other => other,
            };
            Property {
                key: field.key.clone(),
                name: ident(name),
                source: Source::Field { is_boxed: matches!(ty, Ty::Boxed(_)) },
                storage,
                ty: self.model.unaliased_type(ty.unboxed()).without_codec(),
            }
        });
        constants.chain(fields).collect()
    }
}

/// The properties that all variants have with one type, as methods of their enum. One that is
/// optional in some variants is optional in the enum.
fn shared(variants: &[Rc<[Property]>]) -> Vec<Property> {
    let by_key = |all: &'_ Rc<[Property]>| -> HashMap<String, Property> {
        all.iter().map(|it| (it.key.clone(), it.clone())).collect()
    };
    let others: Vec<_> = variants.iter().skip(1).map(by_key).collect();
    let mut taken = Scope::without(RESERVED);
    let candidates = variants.first().into_iter().flat_map(|all| all.iter());
    let shared = candidates.filter_map(|first| {
        let (mut storage, mut is_static) = (first.storage, first.is_static());
        for other in &others {
            let other = other.get(&first.key).filter(|it| it.ty == first.ty)?;
            storage = match (storage, other.storage) {
                (left, right) if left == right => left,
                (Storage::Maybe, _) | (_, Storage::Maybe) => return None,
                _ => Storage::Option,
            };
            is_static &= other.is_static();
        }
        let name = field_name(&first.key);
        let getter = format!("get_{}", name.trim_matches('_'));
        let name = ident(&taken.claim([name, getter]));
        Some(Property { name, storage, source: Source::Method { is_static }, ..first.clone() })
    });
    shared.collect()
}

/// The field of the struct `value`, as an accessor returns it. `borrow` is that of its [`Access`].
fn read_field(field: &Property, is_boxed: bool, borrow: Option<&TokenStream>) -> TokenStream {
    let name = &field.name;
    let is_dereferenced = is_boxed || matches!(field.ty, Ty::String | Ty::List(_));
    match (field.storage, borrow) {
        (Storage::Plain, None) if is_boxed => quote!(*value.#name),
        (_, None) if is_boxed => quote!(value.#name.as_ref().map(|it| **it)),
        (_, None) => quote!(value.#name),
        (Storage::Plain, Some(_)) => quote!(&value.#name),
        (Storage::Option, Some(_)) if is_dereferenced => quote!(value.#name.as_deref()),
        (Storage::Maybe, Some(_)) if is_dereferenced => {
            quote!(value.#name.as_ref().map(|it| &**it))
        }
        (Storage::Option | Storage::Maybe, Some(_)) => quote!(value.#name.as_ref()),
    }
}
