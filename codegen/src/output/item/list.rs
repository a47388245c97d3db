//! Reads the items off the API.

use std::path::PathBuf;

use foldhash::HashMap;

use super::{Item, ItemArgument, ItemField, ItemKind, ItemPaging, ItemVariant};
use crate::api::{
    Api, Constructor, Declaration, Definition, Enum, Field, Form, Member, ModuleId, Operation,
    Presence, ResponseEnum, Type,
};

/// `files` has the name of each file that was read, by its id.
pub(crate) fn list(api: &Api<'_>, files: &[PathBuf]) -> Vec<Item> {
    let declared =
        api.declarations().map(|(module, declaration)| item(api, module, declaration, files));
    let mut items = Vec::from_iter(declared);
    items.extend(second_names(api, &items));
    items
}

/// An alias for each name that a lock keeps beside those of the `declared` items.
fn second_names(api: &Api<'_>, declared: &[Item]) -> Vec<Item> {
    let modules = (0..).map(ModuleId).zip(&api.modules);
    let reexports = modules
        .flat_map(|(id, module)| module.reexports.iter().map(move |reexport| (id, reexport)));
    let reexports = Vec::from_iter(reexports.filter(|(_, reexport)| reexport.builder.is_none()));
    if reexports.is_empty() {
        return Vec::new();
    }
    let by_path: HashMap<&str, &Item> = declared.iter().map(|item| (item.path(), item)).collect();
    let aliases = reexports.into_iter().filter_map(|(module, reexport)| {
        let target = by_path.get(&*api.path_text(reexport.target.module, &reexport.target.name))?;
        Some(Item {
            path: api.path_text(module, &reexport.name),
            kind: ItemKind::Alias,
            rust_type: Some(target.path.clone()),
            fields: Vec::new(),
            variants: Vec::new(),
            arguments: Vec::new(),
            paging: None,
            ..(*target).clone()
        })
    });
    aliases.collect()
}

fn item(api: &Api<'_>, module: ModuleId, declaration: &Declaration, files: &[PathBuf]) -> Item {
    let bare = |kind| Item {
        path: api.path_text(module, &declaration.name),
        kind,
        file: files[declaration.origin.file.0 as usize].clone(),
        pointer: format!("#{}", declaration.origin.pointer),
        rust_type: None,
        fields: Vec::new(),
        variants: Vec::new(),
        arguments: Vec::new(),
        paging: None,
    };
    let form = match &declaration.definition {
        Definition::Data(data) => &data.form,
        Definition::Alias(target) => {
            return Item { rust_type: Some(api.type_text(target)), ..bare(ItemKind::Alias) };
        }
        Definition::Request(operation) => {
            let fields = request_fields(api, operation);
            let arguments = arguments(api, &operation.constructor);
            let paging = ItemPaging::new(api, &operation.paging).map(Box::new);
            return Item { fields, arguments, paging, ..bare(ItemKind::Request) };
        }
        Definition::Responses(responses) => {
            return Item { variants: response_variants(api, responses), ..bare(ItemKind::Enum) };
        }
    };
    match form {
        Form::Struct(object) => {
            let maps = object.maps.iter().map(|map| (&map.member, &map.ty));
            let fields = fields(api, &object.fields, maps);
            Item {
                fields,
                arguments: arguments(api, &object.constructor),
                ..bare(ItemKind::Struct)
            }
        }
        Form::Tuple(tuple) => {
            let rest = tuple.rest.iter().map(|rest| (&rest.member, &rest.ty));
            let fields = fields(api, &tuple.fields, rest);
            Item { fields, arguments: arguments(api, &tuple.constructor), ..bare(ItemKind::Struct) }
        }
        Form::Enum(declared) => Item { variants: variants(api, declared), ..bare(ItemKind::Enum) },
        Form::Newtype(newtype) => {
            Item { rust_type: Some(api.type_text(&newtype.content)), ..bare(ItemKind::Newtype) }
        }
    }
}

/// `collections` are the fields that hold the other properties or items.
fn fields<'m>(
    api: &Api<'_>,
    declared: &[Field],
    collections: impl Iterator<Item = (&'m Member, &'m Type)>,
) -> Vec<ItemField> {
    let declared = declared.iter().map(|field| ItemField {
        name: field.member.name.clone(),
        key: Some(field.key.clone()),
        rust_type: api.type_text(&field.ty),
        is_required: field.presence == Presence::Required,
    });
    let collections = collections.map(|(member, ty)| ItemField {
        name: member.name.clone(),
        key: None,
        rust_type: api.type_text(ty),
        is_required: false,
    });
    declared.chain(collections).collect()
}

fn request_fields(api: &Api<'_>, operation: &Operation) -> Vec<ItemField> {
    let fields = operation.fields.iter().map(|field| ItemField {
        name: field.member.name.clone(),
        key: field.key.clone(),
        rust_type: api.type_text(&field.ty),
        is_required: field.is_required,
    });
    fields.collect()
}

fn arguments(api: &Api<'_>, constructor: &Constructor) -> Vec<ItemArgument> {
    let arguments = constructor.parameters.iter().map(|parameter| ItemArgument {
        name: parameter.name.clone(),
        rust_type: api.type_text(&parameter.argument.ty),
    });
    arguments.collect()
}

fn variants(api: &Api<'_>, declared: &Enum) -> Vec<ItemVariant> {
    let units = declared.units.iter().map(|unit| ItemVariant {
        name: unit.member.name.clone(),
        rust_type: None,
        value: Some(unit.value.clone()),
        status: None,
    });
    let others = declared.variants.iter().map(|variant| ItemVariant {
        name: variant.member.name.clone(),
        rust_type: Some(api.type_text(&variant.ty)),
        value: None,
        status: None,
    });
    units.chain(others).collect()
}

fn response_variants(api: &Api<'_>, responses: &ResponseEnum) -> Vec<ItemVariant> {
    let variants = responses.variants.iter().map(|variant| ItemVariant {
        name: variant.member.name.clone(),
        rust_type: variant.body.as_ref().map(|body| api.type_text(body)),
        value: None,
        status: Some(variant.status.to_string()),
    });
    variants.collect()
}
