//! `Default` implementations, and the accessors that fall back to a property's default.

use serde_json::Value;

use super::Emitter;
use super::docs::{code, value};
use super::literal::string;
use super::object::{Held, held};
use crate::name::suffixed;
use crate::shape::{Field, SlotId, Struct, Ty};

/// How an accessor gives a value that may be the default.
struct Access {
    returned: String,
    /// The default, as that type.
    fallback: String,
    /// The call that makes an `Option` of the field's type one of that type.
    view: &'static str,
    /// The declaration that `fallback` refers to.
    item: Option<String>,
}

impl Emitter<'_, '_> {
    /// The schema's default as an expression. Not for structs, whose default has nothing set.
    pub(super) fn own_default(&mut self, id: SlotId) -> Option<String> {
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
        if held == Held::Directly || *ty == Ty::Null {
            return None;
        }
        let default = self.notes(&field.about).default?.value;
        let is_null = held == Held::InMaybe && default.is_null();
        let expression =
            if is_null { String::new() } else { self.expression(ty.unboxed(), &default)? };
        let Access { mut returned, fallback, view, item } = self.access(ty, &default, expression);

        let mut body = Vec::from_iter(item.filter(|_| !is_null));
        if held == Held::InMaybe {
            let (maybe, some, none) = (self.path("Maybe"), self.path("Some"), self.path("None"));
            returned = format!("{}<{returned}>", self.path("Option"));
            let absent = if is_null { none.clone() } else { format!("{some}({fallback})") };
            body.push(format!("match {}self.{name} {{", if view.is_empty() { "" } else { "&" }));
            body.push(format!("    {maybe}::Absent => {absent},"));
            body.push(format!("    {maybe}::Null => {none},"));
            body.push(format!("    {maybe}::Value(value) => {some}(value),"));
            body.push("}".to_owned());
        } else {
            body.push(format!("self.{name}{view}.unwrap_or({fallback})"));
        }
        let (key, method) = (code(&field.key), suffixed(name, "or_default"));
        self.code.gap();
        self.code.doc([format!("The value of {key}, or {} if it is absent.", value(&default))]);
        self.code.block(format_args!("pub fn {method}(&self) -> {returned} {{"), body, "}");
        Some(())
    }

    /// `expression` makes the `default`, as a `ty` without its `Box`.
    fn access(&mut self, ty: &Ty, default: &Value, expression: String) -> Access {
        let (returned, view) = match ty {
            _ if self.model.traits(ty).copy => {
                return Access {
                    returned: self.ty(ty),
                    fallback: expression,
                    view: "",
                    item: None,
                };
            }
            Ty::String => ("&str".to_owned(), ".as_deref()"),
            Ty::List(item) => (format!("&[{}]", self.ty(item)), ".as_deref()"),
            Ty::Boxed(inner) => (format!("&{}", self.ty(inner)), ".as_deref()"),
            _ => (format!("&{}", self.ty(ty)), ".as_ref()"),
        };
        let (fallback, item) = match ty {
            Ty::String => (string(default.as_str().unwrap_or_default()), None),
            Ty::List(_) if default.as_array().is_none_or(Vec::is_empty) => ("&[]".to_owned(), None),
            _ => {
                let (lazy, written) = (self.path("LazyLock"), self.ty(ty.unboxed()));
                let call = expression.strip_suffix("()").filter(|path| !path.contains(['(', '"']));
                let make = call.map_or_else(|| format!("|| {expression}"), str::to_owned);
                let item = format!("static __DEFAULT: {lazy}<{written}> = {lazy}::new({make});");
                ("&__DEFAULT".to_owned(), Some(item))
            }
        };
        Access { returned, fallback, view, item }
    }
}
