//! Enums.

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::Emitter;
use super::docs::{self, Doc};
use super::literal::{constant, joined, kinds, string};
use super::paths::codec;
use crate::shape::{Constant, Shape, SlotId, Ty, Union, Variant};

impl Emitter<'_, '_> {
    pub(super) fn strings(&mut self, id: SlotId, constants: &[Constant], other: Option<&Ty>) {
        let names = &self.names[id];
        let default = self.open_enum(id, constants);
        let mut tail = "});".to_owned();
        if let Some((ty, variant)) = other.zip(names.members.last()) {
            let doc = self.member_doc(&[], ty, variant, "Any other string that is allowed.");
            let declaration = format!("{variant}({}),", self.ty(ty));
            self.member(id, constants.len(), &doc, &declaration);
            tail = format!("}} else {variant});");
        }
        self.code.close("}");
        self.code.gap();
        let texts = constants.iter().map(|it| string(it.value.as_str().unwrap_or_default()));
        let lines =
            names.members.iter().zip(texts).map(|(variant, text)| format!("{variant} {text},"));
        let head = format!("rt::strings!({} = {} {{", names.name, self.rule(self.model[id].schema));
        self.code.block(head, lines, &tail);
        self.implement_default(id, default);
    }

    /// Declares the enum as far as its constants. Gives the default, unless that is one of them.
    fn open_enum(&mut self, id: SlotId, constants: &[Constant]) -> Option<String> {
        let names = &self.names[id];
        let default = self.own_default(id);
        let is_default =
            |variant: &String| default.as_ref() == Some(&format!("{}::{variant}", names.name));
        let unit = names
            .members
            .iter()
            .position(is_default)
            .or(self.model[id].traits.default.then_some(0));
        self.head(id, unit.is_some(), default.is_some());
        self.code.open(format_args!("pub enum {} {{", names.name));
        for (index, (constant, variant)) in constants.iter().zip(&names.members).enumerate() {
            let about = constant.about.filter(|_| names.members.len() > 1);
            let notes = about.map(|node| self.schemas[node].notes.clone()).unwrap_or_default();
            let mut doc = Doc::new(&notes, variant, "");
            doc.add(docs::value(&constant.value));
            doc.add(if notes.deprecated { "**Deprecated.**" } else { "" });
            self.code.doc(doc.lines());
            if unit == Some(index) {
                self.code.line("#[default]");
            }
            self.member(id, index, &Doc::default(), &format!("{variant},"));
        }
        default.filter(|_| unit.is_none())
    }

    pub(super) fn union(&mut self, id: SlotId, union: &Union) {
        let names = &self.names[id];
        let (units, holders) = names.members.split_at(union.constants.len());
        let default = self.open_enum(id, &union.constants);
        for (index, (variant, name)) in union.variants.iter().zip(holders).enumerate() {
            let doc = self.member_doc(
                variant.about.as_slice(),
                &variant.ty,
                name,
                &summary(union, variant),
            );
            let declaration = format!("{name}({}),", self.ty(&variant.ty));
            self.member(id, units.len() + index, &doc, &declaration);
        }
        self.code.close("}");

        let constants = union.constants.iter().zip(units).enumerate();
        let constants = constants.map(|(index, (it, name))| {
            format!("{index} {name}: {} = {},", kinds(it.kinds).join(" | "), constant(&it.value))
        });
        let head = format!("rt::union!({} = {} {{", names.name, self.rule(self.model[id].schema));
        self.code.gap();
        if units.is_empty() {
            self.code.open(head + "} {");
        } else {
            self.code.open(head);
            constants.for_each(|line| self.code.line(line));
            self.code.reopen("} {");
        }
        for (index, (variant, name)) in union.variants.iter().zip(holders).enumerate() {
            let (codec, kinds) = (codec(&variant.ty), kinds(variant.kinds).join(" | "));
            let (schema, guard) = (self.rule(variant.schema), self.check(variant.guard));
            let with = match &variant.required[..] {
                [] => String::new(),
                keys => format!(" with [{}]", joined(keys, |key| string(key))),
            };
            self.code.line(format_args!("{index} {name}{codec}: {kinds} = {schema}{guard}{with},"));
        }
        let tag = union
            .tag
            .as_ref()
            .zip(hints(union, |it| &it.tags))
            .map(|(key, all)| format!(" tag {} {all}", string(key)));
        let keys = hints(union, |it| &it.keys).map(|all| format!(" keys {all}"));
        self.code.close(format_args!(
            "}}{}{});",
            tag.unwrap_or_default(),
            keys.unwrap_or_default()
        ));
        self.conversions(id, union);
        self.implement_default(id, default);
    }

    fn conversions(&mut self, id: SlotId, union: &Union) {
        let names = &self.names[id];
        let name = &names.name;
        // Only a type that no other variant holds says which variant is meant.
        let held: Vec<_> = union
            .variants
            .iter()
            .map(|it| self.ty(&self.model.real_type(it.ty.unboxed())))
            .collect();
        let mut counts = HashMap::default();
        held.iter().for_each(|ty| *counts.entry(ty).or_insert(0) += 1);
        let (mut from, mut borrowed, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        let mut holds_string = false;
        for ((variant, ty), member) in
            union.variants.iter().zip(&held).zip(&names.members[union.constants.len()..])
        {
            if counts[ty] == 1
                && !matches!(variant.ty.leaf(), Ty::Foreign(_))
                && (variant.ty != Ty::Value || variant.guard.is_none())
            {
                from.push(format!("{member}({})", self.ty(variant.ty.unboxed())));
                match self.model.real_type(variant.ty.unboxed()) {
                    Ty::String => holds_string = true,
                    Ty::Format(_) => borrowed.push(ty.as_str()),
                    Ty::Slot(slot) => match &self.model[slot].shape {
                        Shape::Scalar { ty: number @ (Ty::Integer { .. } | Ty::Float), .. } => {
                            numbers.push((ty, number));
                        }
                        Shape::Scalar { .. } | Shape::Strings { .. } => borrowed.push(ty),
                        _ => {}
                    },
                    _ => {}
                }
            }
        }
        if !from.is_empty() {
            self.code.list(&format!("rt::variants_from!({name} {{"), &from, "});");
        }
        if !borrowed.is_empty() {
            self.code
                .line(format_args!("rt::variants_from!({name} borrows {});", borrowed.join(", ")));
        }
        let all = union
            .constants
            .iter()
            .map(|it| it.kinds)
            .chain(union.variants.iter().map(|it| it.kinds));
        if let [(held, number)] = numbers[..]
            && all.clone().filter(|it| it.meets(Kinds::NUMBER)).count() == 1
        {
            let number = self.ty(number);
            self.code.line(format_args!("rt::variants_from!({name} checks {held}: {number});"));
        }
        let all = all.fold(Kinds::NONE, Kinds::or);
        if all.meets(Kinds::STRING) {
            let owned = if holds_string { "" } else { " owned" };
            self.code.line(format_args!("rt::from_text!({name}{owned});"));
        }
        if !all.is_empty() && !all.meets(Kinds::NULL | Kinds::ARRAY | Kinds::OBJECT) {
            self.code.line(format_args!("rt::display!({name});"));
        }
    }
}

/// A sentence for a variant whose schema has no description.
fn summary(union: &Union, variant: &Variant) -> String {
    match (&union.tag, &variant.tags[..]) {
        (Some(key), [value]) => format!(
            "An object whose {} is {}.",
            docs::code(key),
            docs::value(&value.as_str().into())
        ),
        _ => format!("Holds {}.", variant.kinds),
    }
}

/// Strings in order, each with the position of its variant.
fn hints(union: &Union, of: fn(&Variant) -> &Vec<String>) -> Option<String> {
    let variants = union.variants.iter().enumerate();
    let mut all: Vec<_> =
        variants.flat_map(|(index, it)| of(it).iter().map(move |text| (text, index))).collect();
    all.sort_unstable();
    (!all.is_empty())
        .then(|| format!("[{}]", joined(all, |(text, index)| format!("{} {index}", string(text)))))
}
