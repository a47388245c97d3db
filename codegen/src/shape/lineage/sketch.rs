//! The model as a [`Sketch`], to be matched with a lock's.

use foldhash::HashMap;

use super::{Subject, places};
use crate::graph::http::Side;
use crate::graph::{Keyword, Link, ModuleId, NodeId, Place, Response};
use crate::lock::{Anchor, Held, Key, Kind, Marks, Node, Part, Sketch};
use crate::shape::schemas::Digests;
use crate::shape::{
    Constant, Model, Schemas, Shape, Struct, Ty, TypeId, Variant, common_words, value_text,
};

struct Sketcher<'s, 'a> {
    model: &'s Model,
    schemas: &'s Schemas<'a>,
    files: &'s [String],
    digests: Digests<'s, 'a>,
}

/// The sketch, and what each of its nodes is. The node of a type is at the type's id, and its
/// first parts are the type's members in order.
pub(super) fn of(model: &Model, schemas: &Schemas<'_>, files: &[String]) -> (Vec<Subject>, Sketch) {
    let mut sketcher = Sketcher { model, schemas, files, digests: Digests::new(schemas) };
    let mut subjects = Vec::from_iter(model.ids().map(Subject::Type));
    let mut nodes = Vec::from_iter(model.ids().map(|id| sketcher.of_type(id)));
    for node in &model.aliases {
        subjects.push(Subject::Alias(*node));
        nodes.push(sketcher.of_alias(*node));
    }
    for (position, link) in schemas.graph.links.iter().enumerate() {
        let mut request = sketcher.of_request(link);
        for side in [Side::Success, Side::Failure] {
            let held = Held { leaf: Some(nodes.len()), ..Held::default() };
            request.parts.push(part(Kind::Response, places::of_side(side), held));
            request.parts.extend(sketcher.responses(link, side, Kind::Response));
            subjects.push(Subject::Responses(position, side));
            let parts = sketcher.responses(link, side, Kind::Status);
            let near =
                Some(format!("{} ({})", places::of_link(link, files), places::of_side(side)));
            nodes.push(Node { parts, near, ..sketcher.in_module(link.module) });
        }
        request.parts.extend(link.additions.iter().map(|addition| {
            part(Kind::Response, addition.role.place(), sketcher.body(addition.body))
        }));
        subjects.push(Subject::Request(position));
        nodes.push(request);
    }
    number_repeated_places(&mut nodes);
    (subjects, Sketch { nodes })
}

/// One schema can have several types, as when it has a `$dynamicRef` or is merged with others.
fn number_repeated_places(nodes: &mut [Node]) {
    let mut counts: HashMap<(&String, bool), usize> = HashMap::default();
    for Node { anchor, near, nth, is_alias, .. } in nodes {
        let schema = anchor.as_ref().filter(|anchor| anchor.id.is_none());
        if let Some(place) = schema.map(|anchor| &anchor.place).or(near.as_ref()) {
            let count = counts.entry((place, *is_alias)).or_default();
            *nth = (*count > 0).then(|| count.to_string());
            *count += 1;
        }
    }
}

impl Sketcher<'_, '_> {
    fn in_module(&self, module: ModuleId) -> Node {
        let module = Some(self.schemas.graph.modules[module.0 as usize].place());
        Node { module, ..Node::default() }
    }

    fn place(&self, node: NodeId) -> String {
        places::of_schema(&self.schemas[node], self.schemas.graph, self.files)
    }

    fn anchor(&self, node: NodeId) -> Option<Anchor> {
        let is_in_link = matches!(self.schemas[node].place, Place::Inline(_));
        (!is_in_link).then(|| Anchor { place: self.place(node), id: None })
    }

    fn of_alias(&self, node: NodeId) -> Node {
        Node {
            anchor: self.anchor(node),
            content: self.held(&self.model.types[&node]),
            is_alias: true,
            ..self.in_module(self.schemas[node].module)
        }
    }

    fn of_type(&mut self, id: TypeId) -> Node {
        let def = &self.model[id];
        let mut node = self.in_module(def.module);
        match &def.shape {
            Shape::Inline(_) | Shape::Alias(_) => return Node::default(),
            _ if self.model.is_imported(id) => return Node::default(),
            Shape::Struct(object) => node.parts = self.properties(object),
            Shape::Tuple(tuple) => node.parts = self.items(tuple),
            Shape::Strings { constants, other } => {
                node.parts.extend(constants.iter().map(value));
                node.parts
                    .extend(other.iter().map(|ty| part(Kind::Variant, "string", self.held(ty))));
            }
            Shape::Union(union) => {
                node.parts.extend(union.constants.iter().map(value));
                node.parts.extend(union.variants.iter().map(|variant| self.variant(variant)));
            }
            Shape::Scalar { ty, .. } | Shape::Checked { ty, .. } | Shape::Wrapper(ty) => {
                node.content = self.held(ty);
            }
        }
        node.anchor = def.owner.and_then(|owner| self.anchor(owner));
        if node.anchor.is_none() {
            node.near = Some(self.place(def.primary));
            node.words = common_words(&def.shape, self.schemas)
                .map(|words| places::list(words.split(" or ")));
        }
        node
    }

    fn properties(&self, object: &Struct) -> Vec<Part> {
        let fields =
            object.fields.iter().map(|field| part(Kind::Field, &field.key, self.held(&field.ty)));
        let maps = object.rest.iter().map(|map| {
            let patterns = map.patterns.iter().map(|pattern| self.schemas.graph[*pattern].source());
            part(Kind::Map, places::list(patterns), in_collection(self.held(&map.ty)))
        });
        let constants = object.constants.iter().map(|constant| Part {
            marks: vec![(Key::Value, value_text(&constant.value))],
            ..part(Kind::Constant, &constant.key, Held::default())
        });
        fields.chain(maps).chain(constants).collect()
    }

    fn variant(&mut self, variant: &Variant) -> Part {
        let marks = variant.about.map(|branch| self.marks(branch, &variant.tags));
        let place = places::of_kinds(variant.kinds);
        Part {
            marks: marks.unwrap_or_default(),
            ..part(Kind::Variant, place, self.held(&variant.ty))
        }
    }

    fn marks(&mut self, branch: NodeId, tags: &[String]) -> Marks {
        let schemas = self.schemas;
        let key_of = |node: NodeId| match &schemas[node].place {
            Place::Root(key) | Place::Definition(key) => Some(key.clone()),
            Place::Property(_) | Place::Element | Place::Branch | Place::Inline(_) => None,
        };
        let reference = schemas.described_by(&[branch]).into_iter().find_map(key_of);
        let tag = (!tags.is_empty()).then(|| places::list(tags.iter().map(String::as_str)));
        let mut keywords = schemas[branch].keywords.iter();
        let has_rules = keywords.any(|keyword| !matches!(keyword, Keyword::Type(_)));
        let is_unmarked = reference.is_none() && tag.is_none();
        let title = schemas.own_title(branch).filter(|_| is_unmarked).map(str::to_owned);
        let rules =
            (is_unmarked && has_rules).then(|| format!("{:08x}", self.digests.of(branch) as u32));
        let marks =
            [(Key::Ref, reference), (Key::Tag, tag), (Key::Title, title), (Key::Rules, rules)];
        marks.into_iter().filter_map(|(key, text)| Some((key, text?))).collect()
    }

    fn of_request(&self, link: &Link) -> Node {
        let held_by = |schema: NodeId| self.held(&self.model.types[&schema]);
        let mut parts = Vec::new();
        for (location, parameters) in link.parameters_by_location() {
            parts.extend(parameters.iter().map(|parameter| {
                let place = places::of_parameter(location, &parameter.name);
                part(Kind::Parameter, place, held_by(parameter.schema))
            }));
        }
        for (position, variable) in parts[..link.variables.len()].iter_mut().enumerate() {
            variable.marks.push((Key::Nth, position.to_string()));
        }
        let body = link.body.map(|body| part(Kind::Parameter, "body", held_by(body.schema)));
        let place = places::of_link(link, self.files);
        Node {
            anchor: Some(Anchor { place, id: Some(link.title.clone()) }),
            parts: parts.into_iter().chain(body).collect(),
            ..self.in_module(link.module)
        }
    }

    fn items(&self, tuple: &Struct) -> Vec<Part> {
        let fields = tuple.fields.iter().enumerate();
        let fields =
            fields.map(|(index, field)| part(Kind::Item, index.to_string(), self.held(&field.ty)));
        let rest = tuple
            .rest
            .iter()
            .map(|rest| part(Kind::Item, "rest", in_collection(self.held(&rest.ty))));
        fields.chain(rest).collect()
    }

    /// Another side's types are not this lock's to name.
    fn held(&self, ty: &Ty) -> Held {
        let position = |ty: &Ty| {
            ty.generated().filter(|id| !self.model.is_imported(*id)).map(|id| id.0 as usize)
        };
        let mut held = Held { leaf: position(ty.leaf()), ..Held::default() };
        for layer in std::iter::successors(Some(ty), |layer| layer.inner()) {
            held.depth += usize::from(layer.is_collection());
            if let Ty::KeyedMap(key, _) = layer {
                held.keys.extend(position(key));
            }
        }
        held
    }

    /// A part of this kind for each response of a side.
    fn responses(&self, link: &Link, side: Side, kind: Kind) -> Vec<Part> {
        let parts = side.of(link).iter().map(|outcome| {
            part(kind, places::of_status(side, outcome.status), self.body(outcome.body))
        });
        parts.collect()
    }

    fn body(&self, body: Response) -> Held {
        match body {
            Response::Nothing | Response::Text | Response::Bytes => Held::default(),
            Response::One(node) => self.held(&self.model.types[&node]),
            Response::List(node) => in_collection(self.held(&self.model.types[&node])),
        }
    }
}

fn value(constant: &Constant) -> Part {
    part(Kind::Value, value_text(&constant.value), Held::default())
}

fn part(kind: Kind, place: impl Into<String>, held: Held) -> Part {
    Part { kind, place: Some(place.into()), marks: Marks::new(), held, is_removed: false }
}

fn in_collection(held: Held) -> Held {
    Held { depth: held.depth + 1, ..held }
}
