//! Types that wrap one value.

use super::Emitter;
use super::literal::num;
use super::paths::codec;
use crate::graph::{Keyword, ModuleId, NodeId};
use crate::shape::{Shape, SlotId, Ty};

impl Emitter<'_, '_> {
    pub(super) fn text(&mut self, id: SlotId, tests: &[Keyword]) {
        let tests: Vec<_> = tests
            .iter()
            .filter_map(|test| {
                Some(match test {
                    Keyword::MinLength(1) => "!text.is_empty()".to_owned(),
                    Keyword::MinLength(min) => format!("rt::min_length(text, {min})"),
                    Keyword::MaxLength(max) => format!("rt::max_length(text, {max})"),
                    Keyword::Format(format) => format!("rt::Format::{format:?}.accepts(text)"),
                    Keyword::Pattern(pattern) => {
                        format!("{}.is_match(text)", self.pattern(*pattern))
                    }
                    Keyword::Ref(node) => {
                        format!("RULES.at({}).accepts(rt::View::String(text))", self.rule(*node))
                    }
                    _ => return None,
                })
            })
            .collect();
        self.newtype(id, false, "rt::Text", |name, schema| {
            format!("text!({name} = {schema}, |text| {})", tests.join(" && "))
        });
    }

    pub(super) fn number(&mut self, id: SlotId, ty: &Ty, tests: &[Keyword]) {
        let bound = |operator: &str, bound: &schemacast_runtime::Num| match ty {
            Ty::Float => format!("n {operator} {:?}", bound.to_f64()),
            _ => format!("n {operator} {bound}"),
        };
        let is_both_ends =
            |it| tests.contains(&Keyword::Minimum(it)) && tests.contains(&Keyword::Maximum(it));
        let mut all = Vec::new();
        for test in tests {
            let test = match test {
                Keyword::Minimum(it) | Keyword::Maximum(it) if is_both_ends(*it) => bound("==", it),
                Keyword::Minimum(it) => bound(">=", it),
                Keyword::ExclusiveMinimum(it) => bound(">", it),
                Keyword::Maximum(it) => bound("<=", it),
                Keyword::ExclusiveMaximum(it) => bound("<", it),
                Keyword::MultipleOf(it) => format!("rt::is_multiple(&n, {})", num(*it)),
                Keyword::Ref(node) => {
                    format!("RULES.at({}).accepts(rt::Json::view(&n))", self.rule(*node))
                }
                _ => continue,
            };
            if !all.contains(&test) {
                all.push(test);
            }
        }
        all.extend((*ty == Ty::Float).then(|| "n.is_finite()".to_owned()));
        let (inner, codec, all) = (self.ty(ty), codec(ty), all.join(" && "));
        self.newtype(id, false, &inner, |name, schema| {
            format!("number!({name}({inner}){codec} = {schema}, |n| {all})")
        });
    }

    pub(super) fn checked(&mut self, id: SlotId, ty: &Ty, residual: NodeId) {
        let (inner, codec, check) = (self.ty(ty), codec(ty), self.check(Some(residual)));
        let target =
            if let Ty::List(item) = ty { format!("[{}]", self.ty(item)) } else { inner.clone() };
        self.newtype(id, false, &inner, |name, schema| {
            format!("checked!({name}({inner}){codec} -> {target} = {schema}{check})")
        });
        self.collection(id, ty, &inner);
    }

    pub(super) fn wrapper(&mut self, id: SlotId, ty: &Ty) {
        let (inner, codec) = (self.ty(ty), codec(ty));
        self.newtype(id, true, &inner, |name, schema| {
            format!("wrapper!({name}({inner}){codec} = {schema})")
        });
        self.collection(id, ty, &inner);
    }

    fn collection(&mut self, id: SlotId, ty: &Ty, inner: &str) {
        if self.is_collection(ty) {
            self.code.line(format_args!("rt::collection!({}({inner}));", self.names[id].name));
        }
    }

    fn is_collection(&self, ty: &Ty) -> bool {
        match self.model.shape_of(ty) {
            Some(Shape::Checked { ty, .. } | Shape::Wrapper(ty)) => self.is_collection(ty),
            _ => matches!(ty, Ty::List(_) | Ty::Map(_)),
        }
    }

    /// `call` gives the macro call for the type's name and its schema's position.
    fn newtype(
        &mut self,
        id: SlotId,
        is_public: bool,
        inner: &str,
        call: impl Fn(&str, u32) -> String,
    ) {
        let default = self.own_default(id);
        self.head(id, self.model[id].traits.default && default.is_none(), default.is_some());
        let visibility = match self.module {
            _ if is_public => "pub ",
            ModuleId::TOP => "",
            // A default in another module may hold one.
            _ => "pub(super) ",
        };
        let (name, schema) = (&self.names[id].name, self.rule(self.model[id].schema));
        self.code.line(format_args!("pub struct {name}({visibility}{inner});"));
        self.code.gap();
        self.code.line(format_args!("rt::{};", call(name, schema)));
        self.implement_default(id, default);
    }
}
