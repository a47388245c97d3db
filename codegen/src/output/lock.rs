//! Reads the lines of a lock off the API.

use foldhash::HashMap;

use crate::api::{
    Api, BuilderField, Client, Constructor, Declaration, Definition, Enum, Form, ItemPath,
    ModuleId, Operation, Status, Struct, Type, WrapperKind,
};
use crate::graph::http::Side;
use crate::lock::{Entry, Key, Kind, Line, Section, Sketch};
use crate::name::{CALL_ID, Places, Scope, type_name};
use crate::shape::{places, value_text};

/// The names that an API has. `old` tells which use of an inline type keeps its name.
pub(crate) fn record(api: &Api<'_>, mut places: Places, old: &Section) -> Section {
    let mut entries = Vec::new();
    let mut pending = vec![ModuleId::TOP];
    while let Some(id) = pending.pop() {
        let module = &api[id];
        pending.extend(module.children.iter().chain(&module.builders));
        for child in &module.children {
            entries.extend(places.remove(&api.path_text(id, &api[*child].name)));
        }
        for declaration in &module.declarations {
            let Some(mut entry) = places.remove(&api.path_text(id, &declaration.name)) else {
                continue;
            };
            describe(api, declaration, &mut entry);
            if let Some(builder) =
                declaration.as_struct().and_then(|object| object.builder.as_ref())
            {
                entries.push(second_name(
                    path(api, &builder.path),
                    Kind::Builder,
                    &entry.line.name,
                ));
            }
            entries.push(entry);
        }
        for export in &module.exports {
            entries.push(second_name(
                api.path_text(id, &export.name),
                Kind::Reexport,
                &path(api, export),
            ));
        }
        for reexport in &module.reexports {
            let kind = if reexport.builder.is_some() { Kind::Builder } else { Kind::Reexport };
            entries.push(second_name(
                api.path_text(id, &reexport.name),
                kind,
                &path(api, &reexport.target),
            ));
        }
    }
    entries.extend(api.client.iter().flat_map(|client| client_entries(api, client)));
    with_homes(Section::new(entries), old)
}

fn client_entries(api: &Api<'_>, client: &Client) -> Vec<Entry> {
    let call = Line::new(&client.call_type, Kind::Client).with(Key::Id, Some(CALL_ID));
    let groups = client.groups.iter().map(|(module, group)| {
        let methods = group.methods.iter();
        let methods =
            methods.map(|own| Line::new(&own.name, Kind::Method).with(Key::At, Some(&own.place)));
        let line = Line::new(api.path_text(*module, &group.name), Kind::Client);
        Entry { line, members: methods.collect() }
    });
    groups.chain([Entry { line: call, members: Vec::new() }]).collect()
}

fn path(api: &Api<'_>, item: &ItemPath) -> String {
    api.path_text(item.module, &item.name)
}

fn second_name(name: String, kind: Kind, target: &str) -> Entry {
    Entry { line: Line::new(name, kind).with(Key::Type, Some(target)), members: Vec::new() }
}

/// Adds the kind, the types and the methods to an entry that has its places.
fn describe(api: &Api<'_>, declaration: &Declaration, entry: &mut Entry) {
    let Entry { line, members } = entry;
    line.kind = match &declaration.definition {
        Definition::Alias(target) => {
            set_type(api, line, target);
            Kind::Alias
        }
        Definition::Request(operation) => {
            describe_request(api, operation, members);
            Kind::Request
        }
        Definition::Responses(responses) => {
            for (member, variant) in members.iter_mut().zip(&responses.variants) {
                member.set(Key::Type, variant.body.as_ref().map(|body| api.type_text(body)));
            }
            Kind::Enum
        }
        Definition::Data(data) => match &data.form {
            Form::Struct(object) => {
                describe_struct(api, object, members);
                Kind::Struct
            }
            Form::Tuple(tuple) => {
                set_types(api, members, tuple.members().map(|(_, ty)| ty));
                members.push(constructor(&tuple.constructor));
                Kind::Struct
            }
            Form::Enum(declared) => {
                describe_enum(api, declared, members);
                Kind::Enum
            }
            Form::Newtype(newtype) => {
                set_type(api, line, &newtype.content);
                Kind::Newtype
            }
        },
    };
}

fn set_type(api: &Api<'_>, line: &mut Line, ty: &Type) {
    line.set(Key::Type, Some(api.type_text(ty)));
}

fn set_types<'t>(api: &Api<'_>, members: &mut [Line], types: impl Iterator<Item = &'t Type>) {
    members.iter_mut().zip(types).for_each(|(member, ty)| set_type(api, member, ty));
}

fn constructor(constructor: &Constructor) -> Line {
    let arguments = Vec::from_iter(constructor.parameters.iter().map(|parameter| &*parameter.name));
    let returned = if constructor.can_fail { "Result<Self>" } else { "Self" };
    Line::new("new", Kind::Constructor)
        .with(Key::Arguments, (!arguments.is_empty()).then(|| arguments.join(", ")))
        .with(Key::Type, Some(returned))
}

fn describe_struct(api: &Api<'_>, object: &Struct, members: &mut Vec<Line>) {
    set_types(api, members, object.members().map(|(_, ty)| ty));
    if let Some(builder) = &object.builder {
        let (fields, maps) = members.split_at_mut(builder.fields.len());
        let set_setter = |member: &mut Line, setter: &String| {
            member.set(Key::Setter, (*setter != member.name).then(|| setter.clone()));
        };
        for (member, field) in fields.iter_mut().zip(&builder.fields) {
            if let BuilderField::Slot(slot) = field {
                set_setter(member, &slot.setter.name);
                member.set(Key::NullSetter, slot.null_setter.clone());
            }
        }
        for (member, inserter) in maps.iter_mut().zip(&builder.inserters) {
            set_setter(member, &inserter.name);
        }
    }
    for accessor in &object.default_accessors {
        members[accessor.field].set(Key::OrDefault, Some(accessor.name.clone()));
    }
    members.extend(object.constants.iter().map(|constant| {
        Line::new(&constant.name, Kind::Constant)
            .with(Key::At, Some(&constant.key))
            .with(Key::Value, Some(value_text(&constant.value)))
            .with(Key::Type, Some(api.type_text(&constant.ty)))
    }));
    members.push(constructor(&object.constructor));
}

fn describe_enum(api: &Api<'_>, declared: &Enum, members: &mut Vec<Line>) {
    let variants = &mut members[declared.units.len()..];
    set_types(api, variants, declared.variants.iter().map(|variant| &variant.ty));
    for accessors in declared.union.iter().flat_map(|union| &union.variant_accessors) {
        variants[accessors.variant].set(Key::As, Some(accessors.name.clone()));
        variants[accessors.variant].set(Key::AsMut, Some(accessors.mut_name.clone()));
    }
    members.extend(declared.named_values.iter().map(|named| {
        let value = value_text(&declared.units[named.unit].value);
        Line::new(&named.name, Kind::Constant).with(Key::At, Some(value))
    }));
    members.extend(declared.union.iter().flat_map(|union| &union.accessors).map(|accessor| {
        Line::new(&accessor.name, Kind::Accessor)
            .with(Key::At, Some(&accessor.key))
            .with(Key::Type, Some(api.type_text(&accessor.returned)))
    }));
}

fn describe_request(api: &Api<'_>, operation: &Operation, members: &mut Vec<Line>) {
    set_types(api, members, operation.fields.iter().map(|field| &field.ty));
    for setter in &operation.setters {
        members[setter.field].set(Key::Setter, Some(setter.name.clone()));
    }
    members.push(constructor(&operation.constructor));
    let sides = [
        ("Response", Side::Success, Some(&operation.success)),
        ("Failure", Side::Failure, operation.failure.as_ref()),
    ];
    for (name, side, decoding) in sides {
        let Some(decoding) = decoding else { continue };
        let of_status = |status: Status| places::of_status(side, status);
        let place = match decoding.ty {
            Type::Responses(_) => Some(places::of_side(side).to_owned()),
            _ => decoding.first_with_body.map(of_status),
        };
        let line = Line::new(name, Kind::Response).with(Key::At, place);
        members.push(line.with(Key::Type, Some(api.type_text(&decoding.ty))));
    }
    members.extend(operation.wrappers.iter().map(|wrapper| {
        let number = match &wrapper.kind {
            WrapperKind::Accepting { number, .. } => Some(number.to_string()),
            WrapperKind::Sending(_) | WrapperKind::Unfollowed { .. } => None,
        };
        Line::new(&wrapper.method, Kind::Accessor)
            .with(Key::At, Some(&wrapper.place))
            .with(Key::Nth, number)
            .with(Key::Type, wrapper.response().map(|ty| api.type_text(ty)))
    }));
    members.extend(operation.header_constants.iter().map(|constant| {
        // A generated type is held by a line below.
        let is_added = operation.added_types.iter().any(|(place, _)| *place == constant.place);
        Line::new(&constant.name, Kind::Constant)
            .with(Key::At, Some(&constant.place))
            .with(Key::Type, (!is_added).then(|| api.type_text(&constant.ty)))
    }));
    let mut names = Scope::without(["Response", "Failure"]);
    members.extend(operation.added_types.iter().map(|(place, ty)| {
        Line::new(names.claim([type_name(place)]), Kind::Response)
            .with(Key::At, Some(place))
            .with(Key::Type, Some(api.type_text(ty)))
    }));
}

/// Says of each inline type what it is known by: the member that is its home, if it has one, and
/// where it is written only if nothing leads to it.
fn with_homes(section: Section, old: &Section) -> Section {
    let sketch = Sketch::of(&section);
    let mut uses: HashMap<usize, Vec<String>> = HashMap::default();
    let mut is_reached = Vec::from_iter(sketch.nodes.iter().map(|node| node.anchor.is_some()));
    let mut pending = Vec::from_iter((0..is_reached.len()).filter(|node| is_reached[*node]));
    while let Some(position) = pending.pop() {
        let node = &sketch.nodes[position];
        let Entry { line, members } = &section.entries()[position];
        let members =
            members.iter().zip(&node.parts).filter(|(member, _)| member.kind != Kind::Accessor);
        let members = members.map(|(member, part)| (member.path_in(&line.name), &part.held));
        for (user, held) in members.chain([(line.name.clone(), &node.content)]) {
            for held in held.all() {
                uses.entry(held).or_default().push(user.clone());
                if !std::mem::replace(&mut is_reached[held], true) {
                    pending.push(held);
                }
            }
        }
    }

    let mut entries = section.into_entries();
    for (position, users) in uses {
        let line = &mut entries[position].line;
        let Some(written) = line.get(Key::Near).map(str::to_owned) else { continue };
        line.set(Key::Near, None);
        line.set(Key::Nth, None);
        let old_home = old.get(&line.name).and_then(|entry| entry.line.get(Key::In));
        let is_home = |user: &&String| Some(user.as_str()) == old_home || users.len() == 1;
        match users.iter().find(is_home).filter(|_| line.get(Key::Any).is_none()) {
            Some(home) => line.set(Key::In, Some(home.clone())),
            None => line.set(Key::First, Some(written)),
        }
    }
    Section::new(entries)
}
