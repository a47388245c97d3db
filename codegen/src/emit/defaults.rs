//! `Default` implementations, and the accessors that fall back to a property's default.

use super::Emitter;
use super::docs::{code, value};
use super::literal::string;
use super::object::{Held, held};
use crate::name::suffixed;
use crate::shape::{Field, Shape, SlotId, Struct, Ty};

impl Emitter<'_, '_> {
    /// The schema's default as an expression, for all but structs, whose default has nothing set.
    pub(super) fn own_default(&mut self, id: SlotId) -> Option<String> {
        if matches!(self.model[id].shape, Shape::Struct(_) | Shape::Tuple(_)) {
            return None;
        }
        let default = self.slot_notes(id).default?;
        self.expression(&Ty::Slot(id), &default.value)
    }

    pub(super) fn implement_default(&mut self, id: SlotId, default: Option<String>) {
        let Some(default) = default else { return };
        let head = format!("impl {} for {} {{", self.path("Default"), self.names[id].name);
        self.code.gap();
        self.code.open(head);
        self.code.block("fn default() -> Self {", [default], "}");
        self.code.close("}");
    }

    pub(super) fn accessors(&mut self, id: SlotId, object: &Struct) {
        for (field, name) in object.fields.iter().zip(&self.names[id].members) {
            self.accessor(field, name);
        }
    }

    fn accessor(&mut self, field: &Field, name: &str) -> Option<()> {
        let (held, ty) = held(field);
        let default = self
            .notes(&field.about)
            .default
            .filter(|_| held != Held::Directly && *ty != Ty::Null)?
            .value;
        let is_null = held == Held::InMaybe && default.is_null();
        let is_boxed = matches!(ty, Ty::Boxed(_));
        let ty = ty.unboxed();
        let expression = if is_null { String::new() } else { self.expression(ty, &default)? };

        let is_copy = self.model.traits(ty).copy && !is_boxed;

        let mut body = Vec::new();
        let (mut returned, fallback, view) = match ty {
            _ if is_copy => (self.ty(ty), expression, ""),
            Ty::String => {
                ("&str".to_owned(), string(default.as_str().unwrap_or_default()), ".as_deref()")
            }
            Ty::List(item) if default.as_array().is_none_or(Vec::is_empty) => {
                (format!("&[{}]", self.ty(item)), "&[]".to_owned(), ".as_deref()")
            }
            _ => {
                let (lazy, written) = (self.path("LazyLock"), self.ty(ty));
                let call = expression.strip_suffix("()").filter(|path| !path.contains(['(', '"']));
                let make = call.map_or_else(|| format!("|| {expression}"), str::to_owned);
                body.extend((!is_null).then(|| {
                    format!("static __DEFAULT: {lazy}<{written}> = {lazy}::new({make});")
                }));
                match ty {
                    Ty::List(item) => {
                        (format!("&[{}]", self.ty(item)), "&__DEFAULT".to_owned(), ".as_deref()")
                    }
                    _ => (
                        format!("&{written}"),
                        "&__DEFAULT".to_owned(),
                        if is_boxed { ".as_deref()" } else { ".as_ref()" },
                    ),
                }
            }
        };
        if held == Held::InMaybe {
            let (maybe, some, none) = (self.path("Maybe"), self.path("Some"), self.path("None"));
            returned = format!("{}<{returned}>", self.path("Option"));
            let absent = if is_null { none.clone() } else { format!("{some}({fallback})") };
            body.push(format!("match {}self.{name} {{", if is_copy { "" } else { "&" }));
            body.push(format!("    {maybe}::Absent => {absent},"));
            body.push(format!("    {maybe}::Null => {none},"));
            body.push(format!("    {maybe}::Value(value) => {some}(value),"));
            body.push("}".to_owned());
        } else {
            body.push(format!("self.{name}{view}.unwrap_or({fallback})"));
        }
        self.code.gap();
        self.code.doc([format!(
            "The value of {}, or {} if it is absent.",
            code(&field.key),
            value(&default)
        )]);
        self.code.block(
            format_args!("pub fn {}(&self) -> {returned} {{", suffixed(name, "or_default")),
            body,
            "}",
        );
        Some(())
    }
}
