//! `new` and builders.

use std::fmt::Arguments;

use super::Emitter;
use super::docs::code;
use super::literal::string;
use super::object::{Held, held};
use crate::name::{Scope, suffixed};
use crate::shape::{Field, Presence, Shape, SlotId, Struct, Ty};

const ERRORS: [&str; 4] = ["", "# Errors", "", "With every violation of the schema."];

impl Emitter<'_, '_> {
    /// The type of an argument that gives a `ty`, and whether converting it can fail.
    pub(super) fn argument(&mut self, ty: &Ty) -> (String, bool) {
        let ty = ty.unboxed();
        let written = self.ty(ty);
        match ty {
            Ty::String | Ty::Format(_) | Ty::Value | Ty::Slot(_) => {
                (["impl ", &self.path("IntoChecked"), "<", &written, ">"].concat(), true)
            }
            _ => (written, false),
        }
    }

    /// `value`, in a `Box` if `ty` has one.
    fn boxed(&mut self, ty: &Ty, value: &str) -> String {
        if let Ty::Boxed(_) = ty {
            format!("{}::new({value})", self.path("Box"))
        } else {
            value.to_owned()
        }
    }

    /// The value of a required field that can only have one.
    fn fixed(&self, field: &Field) -> Option<String> {
        let id = self.model.real(field.ty.slot().filter(|_| field.presence == Presence::Required)?);
        let is_constant = match &self.model[id].shape {
            Shape::Strings { constants, other } => constants.len() == 1 && other.is_none(),
            Shape::Union(it) => it.constants.len() == 1 && it.variants.is_empty(),
            _ => false,
        };
        is_constant.then(|| format!("{}::{}", self.slot(id), self.names[id].members[0]))
    }

    /// `new`, which takes the required parts in order.
    pub(super) fn constructor(&mut self, id: SlotId, it: &Struct) {
        let names = &self.names[id];
        let is_tuple = matches!(self.model[id].shape, Shape::Tuple(_));
        let is_positional = is_tuple && names.members.first().is_none_or(|name| name == "0");
        let (mut arguments, mut checks, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (field, member)) in it.fields.iter().zip(&names.members).enumerate() {
            let name = if is_positional { format!("item_{index}") } else { member.clone() };
            values.push(match (self.fixed(field), held(field).0) {
                (Some(only), _) => only,
                (None, Held::InMaybe) if !is_tuple => format!("{}::Absent", self.path("Maybe")),
                (None, Held::InMaybe | Held::InOption) => self.path("None"),
                (None, Held::Directly) => {
                    let (argument, is_checked) = self.argument(&field.ty);
                    arguments.push(format!("{name}: {argument}"));
                    let key = if is_tuple { format!("\"{index}\"") } else { string(&field.key) };
                    checks.extend(
                        is_checked.then(|| format!("let {name} = __faults.check({key}, {name});")),
                    );
                    self.boxed(&field.ty, &if is_checked { given(it, &name) } else { name })
                }
            });
        }
        for _ in &it.rest {
            values.push(format!("{}::new()", self.path(if is_tuple { "Vec" } else { "BTreeMap" })));
        }
        let summary = if is_tuple {
            "Makes one from its required items."
        } else {
            "Makes one from its required properties."
        };
        self.code.doc([summary].into_iter().chain(ERRORS));
        self.open_constructor(&arguments, &checks);
        if is_positional {
            self.code.list("rt::validated(Self(", &values, "))");
        } else {
            self.code.list("rt::validated(Self {", &initializers(&names.members, values), "})");
        }
        self.code.close("}");
    }

    /// Starts `new`, as far as the `checks` that convert its arguments.
    pub(super) fn open_constructor(&mut self, arguments: &[String], checks: &[String]) {
        let tail = format!(") -> {} {{", self.result("Self"));
        // One that is not generic would be compiled whether it is used or not.
        if checks.is_empty() {
            self.code.line("#[inline]");
        }
        self.code.list("pub fn new(", arguments, &tail);
        self.code.indent();
        if !checks.is_empty() {
            self.code.line("let mut __faults = rt::Faults::default();");
            checks.iter().for_each(|check| self.code.line(check));
            self.code.line("__faults.finish()?;");
        }
    }

    pub(super) fn builder_entry(&mut self, id: SlotId) {
        let Some(builder) = &self.names[id].builder else { return };
        self.code.gap();
        self.code.doc(["Starts one whose properties are set by name."]);
        let body = format!("{}::default()", self.path("Default"));
        self.code.block(format_args!("pub fn builder() -> {builder} {{"), [body], "}");
    }

    pub(super) fn builder(&mut self, id: SlotId, object: &Struct) {
        let names = &self.names[id];
        let Some(builder) = &names.builder else { return };
        let maps = || object.rest.iter().zip(&names.members[object.fields.len()..]);
        let mut fields: Vec<_> = object.fields.iter().zip(&names.members).collect();
        fields.retain(|(field, _)| self.fixed(field).is_none());

        self.code.gap();
        self.code.doc([format!("The builder of `{}`.", names.name)]);
        self.code.line("#[derive(Debug, Clone, Default)]");
        self.code.line("#[must_use]");
        self.code.open(format_args!("pub struct {builder} {{"));
        for (field, name) in &fields {
            let (held, ty) = held(field);
            let ty =
                self.field_type((if held == Held::Directly { Held::InOption } else { held }, ty));
            self.code.line(format_args!("{name}: {ty},"));
        }
        for (map, name) in maps() {
            let ty = self.map_type(map);
            self.code.line(format_args!("{name}: {ty},"));
        }
        self.code.line("__faults: rt::Faults,");
        self.code.close("}");

        let mut methods = Scope::without(names.members.iter().map(String::as_str).chain(["build"]));
        let setter = |methods: &mut Scope, name: &str| {
            if name == "build" { methods.claim(["with_build".to_owned()]) } else { name.to_owned() }
        };
        self.code.gap();
        self.code.open(format_args!("impl {builder} {{"));
        for (field, name) in &fields {
            self.setter(field, name, &setter(&mut methods, name));
            if matches!(field.ty, Ty::Nullable(_)) {
                self.null_setter(field, name, &methods.claim([suffixed(name, "null")]));
            }
        }
        for (map, name) in maps() {
            let (key, (value, is_checked)) = (
                format!("impl {}<{}>", self.path("Into"), self.path("String")),
                self.argument(&map.ty),
            );
            let body = if is_checked {
                format!("self.__faults.insert(&mut self.{name}, key.into(), value);")
            } else {
                format!("self.{name}.insert(key.into(), value);")
            };
            self.method(
                format_args!("Adds a property to `{name}`."),
                format_args!(
                    "{}(mut self, key: {key}, value: {value})",
                    setter(&mut methods, name)
                ),
                &[format_args!("{body}")],
            );
        }
        self.build(id, object);
        self.code.close("}");
    }

    fn method(&mut self, doc: Arguments<'_>, signature: Arguments<'_>, body: &[Arguments<'_>]) {
        self.code.gap();
        self.code.line(format_args!("/// {doc}"));
        self.code.open(format_args!("pub fn {signature} -> Self {{"));
        body.iter().for_each(|line| self.code.line(line));
        self.code.line("self");
        self.code.close("}");
    }

    fn setter(&mut self, field: &Field, name: &str, method: &str) {
        let ty = field.ty.non_null();
        let (argument, is_checked) = self.argument(ty);
        let mut wrappers = Vec::new();
        if let Ty::Boxed(_) = ty {
            wrappers.push(format!("{}::new", self.path("Box")));
        }
        let is_maybe = held(field).0 == Held::InMaybe;
        if matches!(field.ty, Ty::Nullable(_)) && !is_maybe {
            wrappers.push(self.path("Some"));
        }
        let value = if is_checked {
            let maps: String = wrappers.iter().flat_map(|it| [".map(", it, ")"]).collect();
            let maybe =
                is_maybe.then(|| format!(".map_or({0}::Absent, {0}::Value)", self.path("Maybe")));
            format!(
                "self.__faults.check({}, value){maps}{}",
                string(&field.key),
                maybe.unwrap_or_default()
            )
        } else {
            wrappers.push(if is_maybe {
                format!("{}::Value", self.path("Maybe"))
            } else {
                self.path("Some")
            });
            wrappers.iter().fold("value".to_owned(), |value, wrapper| format!("{wrapper}({value})"))
        };
        self.method(
            format_args!("Sets {}.", code(&field.key)),
            format_args!("{method}(mut self, value: {argument})"),
            &[format_args!("self.{name} = {value};")],
        );
    }

    fn null_setter(&mut self, field: &Field, name: &str, method: &str) {
        let null = match held(field).0 {
            Held::InMaybe => format!("{}::Null", self.path("Maybe")),
            _ => format!("{}({})", self.path("Some"), self.path("None")),
        };
        self.method(
            format_args!("Sets {} to `null`.", code(&field.key)),
            format_args!("{method}(mut self)"),
            &[
                format_args!("self.__faults.forget({});", string(&field.key)),
                format_args!("self.{name} = {null};"),
            ],
        );
    }

    fn build(&mut self, id: SlotId, object: &Struct) {
        let names = &self.names[id];
        let mut demands = Vec::new();
        let mut values: Vec<_> = names.members.iter().map(|name| format!("self.{name}")).collect();
        for (field, value) in object
            .fields
            .iter()
            .zip(&mut values)
            .filter(|(it, _)| it.presence == Presence::Required)
        {
            *value = self.fixed(field).unwrap_or_else(|| {
                demands.push(format!(
                    "self.__faults.require({}, {value}.is_some());",
                    string(&field.key)
                ));
                given(object, value)
            });
        }
        self.code.gap();
        self.code.doc(["Checks the properties, and makes the value."].into_iter().chain(ERRORS));
        let (receiver, result) =
            (if demands.is_empty() { "self" } else { "mut self" }, self.result(&names.name));
        self.code.line("#[inline]");
        self.code.open(format_args!("pub fn build({receiver}) -> {result} {{"));
        demands.iter().for_each(|demand| self.code.line(demand));
        self.code.line("self.__faults.finish()?;");
        self.code.list(
            &format!("rt::validated({} {{", names.name),
            &initializers(&names.members, values),
            "})",
        );
        self.code.close("}");
    }
}

/// The content of an `Option` that the checks before it have shown to be there. Each `?` in a
/// struct expression costs rustc time for all fields before it, so a wide one has none.
fn given(it: &Struct, value: &str) -> String {
    if it.fields.len() > 32 {
        format!("rt::settled({value})")
    } else {
        format!("rt::given({value})?")
    }
}

/// The entries of a struct expression.
pub(super) fn initializers(names: &[String], values: Vec<String>) -> Vec<String> {
    names
        .iter()
        .zip(values)
        .map(|(name, value)| if *name == value { value } else { format!("{name}: {value}") })
        .collect()
}
