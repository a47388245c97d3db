//! Writes a JSON value as an expression of a generated type, so that nothing is parsed at run time.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use schemacast_runtime::{Json, Num};
use serde_json::Value;

use super::Emitter;
use super::constructor::initializers;
use super::literal::{self, float, ident, integer, sorted, string};
use super::object::Storage;
use crate::shape::{Constant, Field, Presence, Shape, Struct, Ty, TypeId};

/// A value whose code has more characters than this, or is nested deeper, is only shown in the docs.
const MAX_LENGTH: usize = 64 << 10;
const MAX_DEPTH: usize = 24;

impl Emitter<'_, '_> {
    /// `None` if the type cannot hold the value.
    pub(super) fn expression(&mut self, ty: &Ty, value: &Value) -> Option<TokenStream> {
        let is_short = |code: &TokenStream| {
            code.to_string().bytes().filter(|byte| !byte.is_ascii_whitespace()).count()
                <= MAX_LENGTH
        };
        self.typed(ty, value, MAX_DEPTH).filter(is_short)
    }

    fn typed(&mut self, ty: &Ty, value: &Value, depth: usize) -> Option<TokenStream> {
        let depth = depth.checked_sub(1)?;
        let number = value.as_number().map(Num::from);
        Some(match ty {
            Ty::Never | Ty::Foreign(_) => return None,
            Ty::Null => value.as_null().map(|()| quote!(()))?,
            Ty::Bool => value.as_bool().map(|value| quote!(#value))?,
            Ty::Integer { name, .. } => integer(number?.to_integer().filter(|it| fits(name, *it))?),
            Ty::Float => float(number?.to_f64()),
            Ty::Number if self.schemas.graph.edition.keeps_integers() && !value.is_i64() => {
                let number = literal::num(number?);
                quote!(rt::to_number(#number))
            }
            Ty::Number => {
                let (ty, digits) = (self.ty(ty), Literal::i64_suffixed(value.as_i64()?));
                quote!(#ty::from(#digits))
            }
            Ty::String => value.as_str().map(string).map(|text| quote!(#text.to_owned()))?,
            Ty::Format(format) => {
                let text = string(
                    value
                        .as_str()
                        .filter(|it| format.accepts_in(it, self.schemas.normal_form()))?,
                );
                let ty = self.ty(ty);
                quote!(#ty::__valid(#text))
            }
            Ty::Value => {
                let constant = literal::value(value);
                quote!(rt::to_value(&#constant))
            }
            Ty::List(item) => self.items(item, value.as_array()?, depth)?,
            Ty::Array(item, length) => {
                let items = value.as_array().filter(|it| it.len() == *length)?;
                self.array(item, items, depth)?
            }
            Ty::Map(item) => self.entries(&Ty::String, item, sorted(value.as_object()?), depth)?,
            Ty::KeyedMap(key, item) => {
                self.entries(key, item, sorted(value.as_object()?), depth)?
            }
            Ty::Nullable(_) if value.is_null() => self.path("None"),
            Ty::Nullable(inner) => self.some(inner, value, depth)?,
            Ty::Boxed(inner) => {
                let (boxed, inner) = (self.path("Box"), self.typed(inner, value, depth)?);
                quote!(#boxed::new(#inner))
            }
            Ty::Generated(id) => self.generated(self.model.unaliased(*id), value, depth)?,
        })
    }

    fn some(&mut self, ty: &Ty, value: &Value, depth: usize) -> Option<TokenStream> {
        let (some, inner) = (self.path("Some"), self.typed(ty, value, depth)?);
        Some(quote!(#some(#inner)))
    }

    fn items(&mut self, ty: &Ty, items: &[Value], depth: usize) -> Option<TokenStream> {
        self.array(ty, items, depth).map(|items| quote!(::std::vec!#items))
    }

    fn array(&mut self, ty: &Ty, items: &[Value], depth: usize) -> Option<TokenStream> {
        let items: Vec<_> =
            items.iter().map(|item| self.typed(ty, item, depth)).collect::<Option<_>>()?;
        Some(quote!([#(#items),*]))
    }

    fn entries(
        &mut self,
        key: &Ty,
        ty: &Ty,
        entries: Vec<(&String, &Value)>,
        depth: usize,
    ) -> Option<TokenStream> {
        let map = self.map_path();
        if entries.is_empty() {
            return Some(quote!(#map::new()));
        }
        let keys =
            entries.iter().map(|(name, _)| self.typed(key, &name.as_str().into(), MAX_DEPTH));
        let keys: Vec<_> = keys.collect::<Option<_>>()?;
        let values: Vec<_> =
            entries.iter().map(|(_, value)| self.typed(ty, value, depth)).collect::<Option<_>>()?;
        Some(quote!(#map::from([#((#keys, #values)),*])))
    }

    fn generated(&mut self, id: TypeId, value: &Value, depth: usize) -> Option<TokenStream> {
        let (def, members, path) = (&self.model[id], &self.names[id].members, self.type_path(id));
        if !self.schemas.accepts(def.schema, value) {
            return None;
        }
        let (constants, holders): (_, Vec<_>) = match &def.shape {
            Shape::Inline(_) | Shape::Alias(_) => return None,
            Shape::Scalar { ty: Ty::String, .. } => {
                let text = string(value.as_str()?);
                return Some(quote!(#path(rt::Text::new(#text))));
            }
            Shape::Scalar { ty, .. } | Shape::Checked { ty, .. } | Shape::Wrapper(ty) => {
                let inner = self.typed(ty, value, depth)?;
                return Some(quote!(#path(#inner)));
            }
            Shape::Struct(it) => return self.properties(id, it, value, depth),
            Shape::Tuple(it) => return self.positions(id, it, value.as_array()?, depth),
            Shape::Strings { constants, other } => {
                (constants, other.iter().map(|ty| (ty, def.schema)).collect())
            }
            Shape::Union(it) => {
                (&it.constants, it.variants.iter().map(|it| (&it.ty, it.schema)).collect())
            }
        };
        if let Some(at) = position_of(constants, value) {
            let variant = ident(&members[at]);
            return Some(quote!(#path::#variant));
        }
        // As when it is read, the variant that declares most of its properties gets an object.
        let declared = |at: &usize| match &def.shape {
            Shape::Union(it) => {
                it.variants[*at].declared.iter().filter(|key| value.get(key).is_some()).count()
            }
            _ => 0,
        };
        let fitting = (0..holders.len()).filter(|at| self.schemas.accepts(holders[*at].1, value));
        let at = fitting.rev().max_by_key(declared)?;
        let variant = ident(&members[constants.len() + at]);
        let inner = self.typed(holders[at].0, value, depth)?;
        Some(quote!(#path::#variant(#inner)))
    }

    fn properties(
        &mut self,
        id: TypeId,
        object: &Struct,
        value: &Value,
        depth: usize,
    ) -> Option<TokenStream> {
        let mut left = sorted(value.as_object()?);
        left.retain(|(key, _)| object.constants.iter().all(|it| it.key != **key));
        // For each field and map, `None` if it stays empty.
        let mut values = Vec::new();
        for field in &object.fields {
            let fits = |value: &Value| match field.presence {
                Presence::Conditional { fits, .. } => self.schemas.accepts(fits, value),
                Presence::Required | Presence::Optional => true,
            };
            let at = left.iter().position(|(key, value)| **key == field.key && fits(value));
            values.push(match at {
                Some(at) => Some(self.field_value(field, left.remove(at).1, depth)?),
                None if field.presence == Presence::Required => return None,
                None => None,
            });
        }
        for map in &object.rest {
            let takes = |key: &str| {
                map.patterns.is_empty()
                    || map.patterns.iter().any(|it| self.schemas.graph[*it].is_match(key))
            };
            let own: Vec<_> = left.extract_if(.., |(key, _)| takes(key)).collect();
            values.push(if own.is_empty() {
                None
            } else {
                Some(self.entries(&Ty::String, &map.ty, own, depth)?)
            });
        }
        let (path, default) = (self.type_path(id), self.path("Default"));
        let empty = quote!(#default::default());
        let has_base = self.model[id].traits.default && values.iter().any(Option::is_none);
        let fields = self.names[id].members.iter().zip(values).filter_map(|(member, value)| {
            let (member, value) = (ident(member), value.or((!has_base).then(|| empty.clone()))?);
            Some(quote!(#member: #value))
        });
        let base = has_base.then(|| quote!(..#empty));
        left.is_empty().then(|| quote!(#path { #(#fields,)* #base }))
    }

    fn field_value(&mut self, field: &Field, value: &Value, depth: usize) -> Option<TokenStream> {
        match Storage::of(field) {
            (Storage::Plain, ty) => self.typed(ty, value, depth),
            (Storage::Option, ty) => self.some(ty, value, depth),
            (Storage::Maybe, ty) => {
                let maybe = self.path("Maybe");
                if value.is_null() {
                    return Some(quote!(#maybe::Null));
                }
                let inner = self.typed(ty, value, depth)?;
                Some(quote!(#maybe::Value(#inner)))
            }
        }
    }

    fn positions(
        &mut self,
        id: TypeId,
        tuple: &Struct,
        items: &[Value],
        depth: usize,
    ) -> Option<TokenStream> {
        let mut values = Vec::new();
        for (index, field) in tuple.fields.iter().enumerate() {
            values.push(match (field.presence, items.get(index)) {
                (Presence::Required, item) => self.typed(&field.ty, item?, depth)?,
                (_, Some(item)) => self.some(&field.ty, item, depth)?,
                (_, None) => self.path("None"),
            });
        }
        for rest in &tuple.rest {
            let items = items.get(tuple.fields.len()..).unwrap_or_default();
            values.push(self.items(&rest.ty, items, depth)?);
        }
        let (path, names) = (self.type_path(id), &self.names[id]);
        Some(if names.has_field_names() {
            let fields = initializers(&names.members, values);
            quote!(#path { #fields })
        } else {
            quote!(#path(#(#values),*))
        })
    }
}

/// Which of an enum's constants a value is.
pub(super) fn position_of(constants: &[Constant], value: &Value) -> Option<usize> {
    let view = value.view();
    constants.iter().position(|it| it.kinds.meets(view.kind()) && it.value.view() == view)
}

/// Whether an integer type such as `u8` holds a number.
pub(super) fn fits(name: &str, number: i128) -> bool {
    let bits = name[1..].parse::<u32>().unwrap_or(64).min(127);
    if name.starts_with('u') { number >> bits == 0 } else { matches!(number >> (bits - 1), 0 | -1) }
}
