//! How a module writes types and other paths.

use super::Emitter;
use crate::graph::{ModuleId, NodeId, PatternId};
use crate::shape::{SlotId, Ty};

/// The names of the prelude that generated code uses, and where they are if a type hides them.
const PRELUDE: [(&str, &str); 9] = [
    ("Box", "::std::boxed"),
    ("Default", "::std::default"),
    ("Into", "::std::convert"),
    ("None", "rt"),
    ("Option", "::std::option"),
    ("Result", "::std::result"),
    ("Some", "rt"),
    ("String", "::std::string"),
    ("Vec", "::std::vec"),
];

impl Emitter<'_, '_> {
    /// A name from the prelude or from `rt`, as short as the module's own types allow.
    pub(super) fn path(&mut self, name: &str) -> String {
        let prelude = PRELUDE.iter().find(|(known, _)| *known == name);
        if self.names.has(self.module, name) {
            return format!("{}::{name}", prelude.map_or("rt", |(_, module)| module));
        }
        if prelude.is_none() {
            self.imports.add(name);
        }
        name.to_owned()
    }

    pub(super) fn ty(&mut self, ty: &Ty) -> String {
        match ty {
            Ty::Never => self.path("Never"),
            Ty::Null => "()".to_owned(),
            Ty::Bool => "bool".to_owned(),
            Ty::Integer { name, .. } => (*name).to_owned(),
            Ty::Float => "f64".to_owned(),
            Ty::Number => self.path("Number"),
            Ty::String => self.path("String"),
            Ty::Format(format) => self.path(&format!("{format:?}")),
            Ty::Value => self.path("Value"),
            Ty::Foreign(path) => path.clone(),
            Ty::List(inner) => self.generic("Vec", inner),
            Ty::Map(inner) => {
                format!("{}<{}, {}>", self.path("BTreeMap"), self.path("String"), self.ty(inner))
            }
            Ty::Nullable(inner) => self.generic("Option", inner),
            Ty::Boxed(inner) => self.generic("Box", inner),
            Ty::Slot(id) => self.slot(*id),
        }
    }

    pub(super) fn generic(&mut self, name: &'static str, inner: &Ty) -> String {
        [&self.path(name), "<", &self.ty(inner), ">"].concat()
    }

    /// `Result<ok, Error>`.
    pub(super) fn result(&mut self, ok: &str) -> String {
        format!("{}<{ok}, {}>", self.path("Result"), self.path("Error"))
    }

    pub(super) fn slot(&self, id: SlotId) -> String {
        self.item(self.model[id].module, &self.names[id].name)
    }

    /// The path of an item of some module.
    pub(super) fn item(&self, module: ModuleId, name: &str) -> String {
        let module_name = &self.names.modules[module.0 as usize];
        match (self.module, module) {
            (here, there) if here == there => name.to_owned(),
            (ModuleId::TOP, _) => format!("self::{module_name}::{name}"),
            (_, ModuleId::TOP) => format!("super::{name}"),
            _ => format!("super::{module_name}::{name}"),
        }
    }

    /// The position of a schema in `RULES`.
    pub(super) fn rule(&mut self, node: NodeId) -> u32 {
        self.table.rule(self.schemas, node)
    }

    /// ` check N` in a macro call, if there are residual rules.
    pub(super) fn check(&mut self, residual: Option<NodeId>) -> String {
        residual.map(|node| format!(" check {}", self.rule(node))).unwrap_or_default()
    }

    pub(super) fn pattern(&mut self, pattern: PatternId) -> String {
        let name = self.table.pattern(pattern);
        self.imports.add_pattern(&name);
        name
    }
}

/// How a macro call says that a type is read, unless in the usual way.
pub(super) fn codec(ty: &Ty) -> &'static str {
    match ty.leaf() {
        Ty::Integer { strict: true, .. } => "<Strict>",
        Ty::Foreign(_) => "<Foreign>",
        _ => "",
    }
}
