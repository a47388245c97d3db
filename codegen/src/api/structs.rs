//! Structs, which stand for objects and for arrays with positions.

use serde_json::Value;

use super::{
    Builder, Codec, Constructor, DefaultAccessor, Docs, Member, PatternNumber, RuleNumber, Type,
};
use crate::graph::Resource;

/// A struct for an object.
pub(crate) struct Struct {
    pub(crate) schema: RuleNumber,
    /// What the types of its parts do not guarantee.
    pub(crate) residual: Option<RuleNumber>,
    pub(crate) constants: Vec<ConstantProperty>,
    pub(crate) fields: Vec<Field>,
    /// They are declared after the fields.
    pub(crate) maps: Vec<PropertyMap>,
    /// The positions, among the fields and then the maps, of what is not written for storage.
    pub(crate) transient: Vec<usize>,
    /// Whether its first map also remembers the order of all properties.
    pub(crate) keeps_order: bool,
    pub(crate) constructor: Constructor,
    pub(crate) builder: Option<Builder>,
    pub(crate) default_accessors: Vec<DefaultAccessor>,
    pub(crate) kube_resource: Option<Box<KubeResource>>,
}

impl Struct {
    /// The fields and then the maps, each with its type.
    pub(crate) fn members(&self) -> impl Iterator<Item = (&Member, &Type)> {
        let fields = self.fields.iter().map(|field| (&field.member, &field.ty));
        fields.chain(self.maps.iter().map(|map| (&map.member, &map.ty)))
    }
}

/// A required property with one possible value. It is an associated `const`, and has no field.
pub(crate) struct ConstantProperty {
    pub(crate) name: String,
    pub(crate) docs: Docs,
    pub(crate) key: String,
    /// No array or object.
    pub(crate) value: Value,
    /// The type of the `const`.
    pub(crate) ty: Type,
    pub(crate) schema: RuleNumber,
}

/// A field for a property, or for an item of a tuple.
pub(crate) struct Field {
    pub(crate) member: Member,
    /// The property's name, or the item's index.
    pub(crate) key: String,
    /// With the `Option` or `Maybe` for absence.
    pub(crate) ty: Type,
    pub(crate) codec: Option<Codec>,
    pub(crate) presence: Presence,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Presence {
    Required,
    /// In an `Option`.
    Optional,
    /// Optional and nullable, in a `Maybe`.
    Tristate,
    /// In an `Option`. A value that does not meet `fits` goes to the map that takes its key.
    Conditional {
        fits: RuleNumber,
    },
}

/// A field for the properties that are not declared by name.
pub(crate) struct PropertyMap {
    pub(crate) member: Member,
    pub(crate) ty: Type,
    pub(crate) codec: Option<Codec>,
    /// The patterns of its keys. Empty if it takes all that are left.
    pub(crate) patterns: Vec<PatternNumber>,
}

/// A struct for an array with positions.
pub(crate) struct Tuple {
    pub(crate) schema: RuleNumber,
    pub(crate) residual: Option<RuleNumber>,
    /// Whether its fields have names, rather than being those of a tuple struct.
    pub(crate) has_field_names: bool,
    pub(crate) fields: Vec<Field>,
    pub(crate) rest: Option<RestItems>,
    pub(crate) constructor: Constructor,
}

impl Tuple {
    /// The fields and then that for the rest, each with its type.
    pub(crate) fn members(&self) -> impl Iterator<Item = (&Member, &Type)> {
        let fields = self.fields.iter().map(|field| (&field.member, &field.ty));
        fields.chain(self.rest.iter().map(|rest| (&rest.member, &rest.ty)))
    }
}

/// The field for the items after those with a position.
pub(crate) struct RestItems {
    pub(crate) member: Member,
    pub(crate) ty: Type,
    pub(crate) codec: Option<Codec>,
}

/// A struct's implementation of `kube::Resource`.
pub(crate) struct KubeResource {
    pub(crate) resource: Resource,
    /// The name of the field that holds kube's `ObjectMeta`.
    pub(crate) metadata: String,
}
