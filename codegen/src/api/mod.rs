//! The generated API as a value: its modules, types, members, signatures, rule numbers and
//! operations.
//!
//! [`build`] makes every decision that depends on the edition or an option. What follows, such as
//! printing Rust or listing the items, only reads an [`Api`].

mod build;
mod client;
mod contract;
mod declaration;
mod docs;
mod enums;
mod expression;
mod methods;
mod newtypes;
mod operation;
mod paging;
mod received;
mod rules;
mod structs;
mod types;
mod wrappers;

use std::collections::BTreeMap;
use std::ops::Index;
use std::rc::Rc;

use foldhash::HashSet;

pub(crate) use self::build::build;
pub(crate) use self::client::{
    Call, Client, Group, GroupMethod, Purpose, SchemeKind, Security, scheme_docs,
};
pub(crate) use self::declaration::{
    Attributes, Conversion, DataType, Declaration, DefaultImpl, Definition, Derive, Form,
    IntegerEnum, Member, ReportedSchema, SharedSchema, TextConversion,
};
pub(crate) use self::docs::{Docs, code_span, value_span};
pub(crate) use self::enums::{
    Accessor, AccessorArm, AccessorSource, Branch, Enum, FieldRead, Lookup, NamedValue, Union,
    UnitVariant, ValueVariant, VariantAccessors,
};
pub(crate) use self::expression::Expression;
pub(crate) use self::methods::{
    Argument, Borrow, Builder, BuilderField, Constructor, DefaultAccessor, Fallback, Initial,
    Inserter, Parameter, Setter, Slot, SlotKind, Takes,
};
pub(crate) use self::newtypes::{Bound, Comparison, Newtype, NewtypeKind, Test};
pub(crate) use self::operation::{
    Body, BodyFormat, BodyReader, Decoding, Operation, Place, Reading, RequestField, RequestSetter,
    ResponseEnum, ResponseVariant, Route, StatusArm, StatusMatch,
};
pub(crate) use self::paging::{Items, ItemsStep, Paging};
pub(crate) use self::received::{EventData, Events, HeaderConstant, HeaderStyle, StreamSwitch};
pub(crate) use self::rules::{PatternNumber, RuleNumber, RuleTable};
pub(crate) use self::structs::{
    ConstantProperty, Field, KubeResource, Presence, PropertyMap, RestItems, Struct, Tuple,
};
pub(crate) use self::types::{Codec, ImportedType, ItemPath, Type};
pub(crate) use self::wrappers::{Wrapper, WrapperKind};
// The earlier stages have these in their final form already.
pub(crate) use crate::graph::ModuleId;
use crate::graph::RustTypeId;
pub(crate) use crate::graph::http::paging::{Advance, CursorPlace, Unit, UrlKind};
pub(crate) use crate::graph::http::{
    Alternative, Alternatives, Contract, Expansion, Modifier, PartEncoding, PartEncodings, Piece,
    SecurityScheme, Server, ServerVariable, Status, Style,
};
pub(crate) use crate::pattern::{Cells, CompiledPattern, Table};
use crate::shape::TypeId;
pub(crate) use crate::shape::lower_constant;

/// All that one run generates.
pub(crate) struct Api<'a> {
    /// By [`ModuleId`]. One that is no other's child, as after `--only`, is not generated.
    pub(crate) modules: Vec<Module>,
    /// The name of the root type in the top module, unless the input has no single root.
    pub(crate) root_name: Option<String>,
    pub(crate) rules: RuleTable<'a>,
    /// The lists of servers that operations refer to by position.
    pub(crate) servers: Vec<Vec<Server>>,
    /// The lists of encodings that bodies refer to by position.
    pub(crate) part_encodings: Vec<PartEncodings>,
    /// With `--schemars`: the rules that several reported schemas refer to.
    pub(crate) shared_schemas: Option<Vec<SharedSchema>>,
    /// With `--client`, if there is an operation.
    pub(crate) client: Option<Client>,
    /// Whether maps keep the order of their keys.
    pub(crate) keeps_order: bool,
    /// Whether a setter's docs say what its field means, and a request's name the types of its responses.
    pub(crate) has_fuller_docs: bool,
    /// The path of the `schemacast` crate.
    pub(crate) crate_path: proc_macro2::TokenStream,
    /// Where each [`Type::Generated`] is declared.
    type_paths: Vec<ItemPath>,
    /// What each [`Type::User`] stands for.
    pub(crate) user_types: Vec<syn::Type>,
}

/// A Rust module.
#[derive(Default)]
pub(crate) struct Module {
    /// Empty for the top module.
    pub(crate) name: String,
    pub(crate) docs: Docs,
    /// The version of the API that it holds.
    pub(crate) version: Option<String>,
    pub(crate) security_schemes: Vec<Rc<SecurityScheme>>,
    pub(crate) parent: Option<ModuleId>,
    /// The modules inside it, other than `builders`.
    pub(crate) children: Vec<ModuleId>,
    /// The module inside it that has the builders of its types. Without one, each builder follows
    /// its type.
    pub(crate) builders: Option<ModuleId>,
    /// The types of other modules that it re-exports.
    pub(crate) exports: Vec<ItemPath>,
    /// The locked names that it has for what is declared under others, or elsewhere.
    pub(crate) reexports: Vec<Reexport>,
    /// The types of the option `import`, by their names here. Only one private module has any.
    pub(crate) imported: BTreeMap<String, ImportedType>,
    /// Its root type, its other types in schema order, its aliases and its requests.
    pub(crate) declarations: Vec<Declaration>,
    /// The names that are taken in it, and so hide those of the prelude and the library.
    pub(crate) taken_names: HashSet<String>,
}

/// A second name for a type, a request or a builder.
pub(crate) struct Reexport {
    pub(crate) name: String,
    pub(crate) target: ItemPath,
    /// Set if the name is not for the target, but for this builder of it.
    pub(crate) builder: Option<ItemPath>,
}

impl Api<'_> {
    /// Every declaration with its module, a module at a time.
    pub(crate) fn declarations(&self) -> impl Iterator<Item = (ModuleId, &Declaration)> {
        let modules = (0..).map(ModuleId).zip(&self.modules);
        modules.flat_map(|(id, module)| module.declarations.iter().map(move |item| (id, item)))
    }

    /// The modules that lead from the top one, which is left out, down to this one.
    pub(crate) fn module_chain(&self, module: ModuleId) -> Vec<ModuleId> {
        let upwards = std::iter::successors(Some(module), |id| self[*id].parent);
        let mut chain: Vec<_> = upwards.filter(|id| *id != ModuleId::TOP).collect();
        chain.reverse();
        chain
    }

    /// The path of a module's item from the top module, such as `billing::Invoice`.
    pub(crate) fn path_text(&self, module: ModuleId, name: &str) -> String {
        if let Some(imported) = self[module].imported.get(name) {
            return format!("{}::{}", imported.module_path.join("::"), imported.name);
        }
        let mut path = String::new();
        for id in self.module_chain(module) {
            path.extend([&self[id].name, "::"]);
        }
        path + name
    }

    /// The library's name for the type of all maps.
    pub(crate) fn map_name(&self) -> &'static str {
        if self.keeps_order { "OrderedMap" } else { "BTreeMap" }
    }
}

impl Index<ModuleId> for Api<'_> {
    type Output = Module;
    fn index(&self, id: ModuleId) -> &Module {
        &self.modules[id.0 as usize]
    }
}

impl Index<TypeId> for Api<'_> {
    type Output = ItemPath;
    fn index(&self, id: TypeId) -> &ItemPath {
        &self.type_paths[id.0 as usize]
    }
}

impl Index<RustTypeId> for Api<'_> {
    type Output = syn::Type;
    fn index(&self, id: RustTypeId) -> &syn::Type {
        &self.user_types[id.0 as usize]
    }
}
