//! Structs, for objects and for arrays with positions.

use super::Emitter;
use super::docs::code;
use super::literal::{joined, string};
use super::paths::codec;
use crate::graph::Notes;
use crate::shape::{Field, Presence, Rest, SlotId, Struct, Ty};

/// How a struct holds a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Held {
    Directly,
    InOption,
    /// Absent, `null` or a value.
    InMaybe,
}

/// How an object holds a field, and the type inside that.
pub(super) fn held(field: &Field) -> (Held, &Ty) {
    match (field.presence, &field.ty) {
        (Presence::Required, ty) => (Held::Directly, ty),
        (Presence::Optional, Ty::Nullable(ty)) => (Held::InMaybe, ty),
        (_, ty) => (Held::InOption, ty),
    }
}

impl Emitter<'_, '_> {
    pub(super) fn field_type(&mut self, (held, ty): (Held, &Ty)) -> String {
        match held {
            Held::Directly => self.ty(ty),
            Held::InOption => self.generic("Option", ty),
            Held::InMaybe => self.generic("Maybe", ty),
        }
    }

    pub(super) fn map_type(&mut self, map: &Rest) -> String {
        self.ty(&Ty::Map(Box::new(map.ty.clone())))
    }

    pub(super) fn object(&mut self, id: SlotId, object: &Struct) {
        let names = &self.names[id];
        let maps = &names.members[object.fields.len()..];
        self.head(id, self.model[id].traits.default, false);
        self.code.open(format_args!("pub struct {} {{", names.name));
        for (index, (field, name)) in object.fields.iter().zip(&names.members).enumerate() {
            let fallback = format!("The property {}.", code(&field.key));
            let mut doc = self.member_doc(&field.about, &field.ty, name, &fallback);
            if field.key != name.trim_end_matches('_') && doc.lines()[0] != fallback {
                doc.add(format!("In JSON: {}.", code(&field.key)));
            }
            if let Presence::Loose { spill, .. } = field.presence {
                doc.add(format!(
                    "Only a condition declares it, so a value of another type goes to `{}`.",
                    maps[spill]
                ));
            }
            let declaration = format!("pub {name}: {},", self.field_type(held(field)));
            self.member(id, index, &doc, &declaration);
        }
        for (index, (map, name)) in object.rest.iter().zip(maps).enumerate() {
            let summary = match &map.patterns[..] {
                [] => "The properties that no other field holds.".to_owned(),
                all => format!(
                    "The properties whose names match {}.",
                    joined(all, |it| code(self.schemas.graph[*it].source()))
                ),
            };
            let mut doc = self.member_doc(&[], &Ty::Value, name, &summary);
            let transient = object.transient.contains(&(object.fields.len() + index));
            doc.add_notes(&Notes { transient, ..Notes::default() });
            let declaration = format!("pub {name}: {},", self.map_type(map));
            self.member(id, object.fields.len() + index, &doc, &declaration);
        }
        self.code.close("}");

        self.code.gap();
        self.code.open(format_args!("impl {} {{", names.name));
        self.constructor(id, object);
        self.builder_entry(id);
        self.accessors(id, object);
        self.code.close("}");
        self.object_traits(id, object);
        self.builder(id, object);
    }

    fn object_traits(&mut self, id: SlotId, object: &Struct) {
        let names = &self.names[id];
        let maps = &names.members[object.fields.len()..];
        let (schema, check) = (self.rule(self.model[id].schema), self.check(object.residual));
        self.code.gap();
        self.code.open(format_args!("rt::object!({} = {schema}{check} {{", names.name));
        for (index, (field, name)) in object.fields.iter().zip(&names.members).enumerate() {
            let own = codec(&field.ty);
            let mode = match (field.presence, held(field).0) {
                (Presence::Loose { fits, spill }, _) => {
                    format!(
                        "Loose{own} (if {} else {}{})",
                        self.rule(fits),
                        maps[spill],
                        codec(&object.rest[spill].ty)
                    )
                }
                (_, Held::Directly) => format!("Required{own}"),
                (_, Held::InOption) => format!("Optional{own}"),
                (_, Held::InMaybe) => format!("Tristate{own}"),
            };
            self.code.line(format_args!("{index} {} {name}: {mode},", string(&field.key)));
        }
        if !maps.is_empty() {
            self.code.reopen("} {");
        }
        for (index, (map, name)) in object.rest.iter().zip(maps).enumerate() {
            let patterns = joined(&map.patterns, |pattern| self.pattern(*pattern));
            self.code.line(format_args!(
                "{} {name}{} [{patterns}],",
                object.fields.len() + index,
                codec(&map.ty)
            ));
        }
        match &object.transient[..] {
            [] => self.code.close("});"),
            parts => self.code.close(format_args!("}} transient {parts:?});")),
        }
    }

    pub(super) fn tuple(&mut self, id: SlotId, tuple: &Struct) {
        let names = &self.names[id];
        let is_named = names.members.first().is_some_and(|name| name != "0");
        let label = |index: usize| {
            if is_named { format!("{}: ", names.members[index]) } else { String::new() }
        };
        self.head(id, self.model[id].traits.default, false);
        self.code.open(format_args!(
            "pub struct {}{}",
            names.name,
            if is_named { " {" } else { "(" }
        ));
        let mut positions = Vec::new();
        for (index, field) in tuple.fields.iter().enumerate() {
            let name = &names.members[index];
            let (held, mode) = match field.presence {
                Presence::Required => (Held::Directly, "Required"),
                _ => (Held::InOption, "Optional"),
            };
            let doc = self.member_doc(
                &field.about,
                &field.ty,
                name,
                &format!("The item at index {index}."),
            );
            let declaration =
                format!("pub {}{},", label(index), self.field_type((held, &field.ty)));
            self.member(id, index, &doc, &declaration);
            positions.push(format!("{index} {name}: {mode}{},", codec(&field.ty)));
        }
        let mut tail = "});".to_owned();
        if let Some(rest) = tuple.rest.first() {
            let index = tuple.fields.len();
            let doc = self.member_doc(&rest.about, &Ty::Value, "rest", "The items after those.");
            let declaration = format!("pub {}{},", label(index), self.generic("Vec", &rest.ty));
            self.member(id, index, &doc, &declaration);
            tail = format!("}} {{ {index} {}{} }});", names.members[index], codec(&rest.ty));
        }
        self.code.close(if is_named { "}" } else { ");" });

        self.code.gap();
        self.code.open(format_args!("impl {} {{", names.name));
        self.constructor(id, tuple);
        self.code.close("}");
        let (schema, check) = (self.rule(self.model[id].schema), self.check(tuple.residual));
        self.code.gap();
        self.code.block(
            format_args!("rt::tuple!({} = {schema}{check} {{", names.name),
            positions,
            &tail,
        );
    }
}
