//! Evaluates `$merge` one level at a time, so that recursive schemas can be merged and every value
//! keeps its place in its file.

use std::rc::Rc;

use foldhash::HashMap;
use serde_json::Value;

use crate::diagnostic::{Problem, quoted};
use crate::graph::{Keyword, NodeId, Place};
use crate::load::{Data, Json, Tree};
use crate::lower::Lowering;
use crate::resolve::Location;

/// How many merges and references may lie behind one merged object.
const MAX_DEPTH: usize = 100;
/// What a member of a merged object is taken to cost, besides its key.
const MEMBER_BYTES: usize = 256;

/// A value of a document, or one that `$merge` implies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Written(Location),
    /// The objects that both sides of a merge have under one key.
    Merged(usize),
}

#[derive(Clone, Copy)]
struct Merge {
    source: Term,
    patch: Term,
    /// Where the patch is written.
    site: Location,
    depth: usize,
}

/// The members of an object, in order.
pub(super) type Members = Rc<[(String, Term)]>;

/// A written value with its location, which does not borrow the resolver.
pub(super) struct Located {
    pub(super) at: Location,
    tree: Rc<Tree>,
}

impl Located {
    pub(super) fn json(&self) -> Json<'_> {
        self.tree.at(self.at.value)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Task {
    Settle,
    List,
}

/// What has been evaluated. `None` is a failure, which has been reported.
#[derive(Default)]
pub(super) struct Merges {
    all: Vec<Merge>,
    by_sides: HashMap<(Term, Term), Term>,
    settled: HashMap<Term, Option<Term>>,
    members: HashMap<Term, Option<Members>>,
    /// What is being evaluated, outermost first.
    open: Vec<(Task, Term)>,
    is_too_deep: bool,
    nodes: HashMap<Term, NodeId>,
    /// The nodes of merged schemas that have no keywords yet.
    pub(super) unfilled: Vec<(NodeId, Term)>,
}

/// Looks into terms, and makes their nodes.
pub(super) struct Evaluator<'a, 'b> {
    pub(super) lowering: &'a mut Lowering<'b>,
    pub(super) merges: &'a mut Merges,
}

impl Evaluator<'_, '_> {
    /// What is written for a term. For a merged one, that is its patch.
    pub(super) fn located(&self, term: Term) -> Located {
        let at = match term {
            Term::Written(at) => at,
            Term::Merged(id) => self.merges.all[id].site,
        };
        Located { at, tree: self.lowering.resolver.tree(at.document) }
    }

    /// The node of a schema. If a merge implies it, it is `place` to `parent`.
    pub(super) fn term_node(&mut self, term: Term, parent: NodeId, place: Place) -> NodeId {
        if let Term::Written(at) = term {
            return self.lowering.node(at);
        }
        let settled = self.settle(term);
        if let Some(node) = settled.and_then(|it| self.merges.nodes.get(&it)) {
            return *node;
        }
        let node = self.lowering.implied_node(parent, place, Vec::new());
        self.lowering.graph[node].origin = self.lowering.origin(self.located(term).json());
        match settled {
            Some(Term::Written(at)) => {
                let target = self.lowering.node(at);
                self.lowering.graph[node].keywords.push(Keyword::Ref(target));
            }
            Some(merged) => {
                self.merges.nodes.insert(merged, node);
                self.merges.unfilled.push((node, merged));
            }
            None => {}
        }
        node
    }

    /// A member of an object, or of what its `$ref` or `$merge` stands for.
    pub(super) fn member(&mut self, term: Term, key: &str) -> Option<Term> {
        if let Term::Written(at) = term {
            let located = self.located(term);
            let own = located.json().get(key).map(|it| Term::Written(at.with(it.id())));
            if own.is_some() || !is_indirect(located.json()) {
                return own;
            }
        }
        let members = self.members(term)?;
        self.lowering.charge(members.len() / 8).then_some(())?;
        members.iter().find(|(name, _)| name == key).map(|(_, member)| *member)
    }

    /// The members of the object that a term stands for.
    pub(super) fn members(&mut self, term: Term) -> Option<Members> {
        let term = self.settle(term)?;
        if let Some(known) = self.merges.members.get(&term) {
            return known.clone();
        }
        let members = self.guarded(Task::List, term, |this| {
            let located = this.located(term);
            let members: Members = if term == Term::Written(located.at)
                && !is_indirect(located.json())
            {
                let written = |it: Json| Term::Written(located.at.with(it.id()));
                located.json().members().map(|(key, it)| (key.to_owned(), written(it))).collect()
            } else {
                let (source, patch) = this.sides(term)?;
                let (source, patch) = (this.members(source), this.members(patch));
                this.patched(&source?, &patch?)
            };
            let bytes = members.iter().map(|(key, _)| MEMBER_BYTES + key.len()).sum();
            this.lowering.charge(bytes).then_some(members)
        });
        self.merges.members.insert(term, members.clone());
        members
    }

    /// The source and the patch of a merge, with their references followed.
    pub(super) fn sides(&mut self, term: Term) -> Option<(Term, Term)> {
        let [source, patch] = match term {
            Term::Merged(id) => [self.merges.all[id].source, self.merges.all[id].patch].map(Some),
            Term::Written(at) => {
                let located = self.located(term);
                let merge = located.json().get("$merge")?;
                ["source", "with"].map(|key| {
                    let side = merge.get(key).filter(|it| it.is_object());
                    if side.is_none() {
                        let message = format!("`$merge` must have an object as its `{key}`");
                        let problem =
                            Problem::at(&merge.get(key).unwrap_or(merge).origin(), message);
                        self.lowering
                            .resolver
                            .error(problem.help("write `{source: SCHEMA, with: PATCH}`"));
                    }
                    Some(Term::Written(at.with(side?.id())))
                })
            }
        }
        .map(|side| self.settle(side?));
        source.zip(patch)
    }

    /// The JSON value of a term, such as a `default` that both sides have.
    pub(super) fn merged_value(&mut self, term: Term, depth: usize) -> Option<Value> {
        let located = self.located(term);
        if let Term::Written(_) = term {
            return self
                .lowering
                .charge(located.json().weight())
                .then(|| located.json().to_value())?;
        }
        (depth < MAX_DEPTH && self.lowering.charge(MEMBER_BYTES)).then_some(())?;
        let mut members = self.members(term)?.to_vec();
        members.sort_by(|left, right| left.0.cmp(&right.0));
        let members = members.into_iter();
        members.map(|(key, it)| Some((key, self.merged_value(it, depth + 1)?))).collect()
    }

    /// The one term for all that stand for the same object. It is no reference.
    fn settle(&mut self, term: Term) -> Option<Term> {
        if let Some(known) = self.merges.settled.get(&term) {
            return *known;
        }
        let settled = self.guarded(Task::Settle, term, |this| {
            let located = this.located(term);
            if let Term::Written(at) = term {
                let Some(reference) = reference(located.json()) else { return Some(term) };
                let target = this.follow_reference(at, reference)?;
                return this.settle(target);
            }
            let (source, patch) = this.sides(term)?;
            Some(if this.absorbs(patch, source) { patch } else { this.merge(source, patch) })
        });
        self.merges.settled.insert(term, settled);
        settled
    }

    /// Whether `patch` holds all of `source` already. A recursive type that is patched to refer to
    /// the patched type comes to an end by this.
    fn absorbs(&mut self, mut patch: Term, source: Term) -> bool {
        for _ in 0..MAX_DEPTH {
            if patch == source {
                return true;
            }
            match self.sides(patch) {
                Some((inner, Term::Written(top))) if !self.may_delete(top) => patch = inner,
                _ => break,
            }
        }
        false
    }

    fn may_delete(&mut self, patch: Location) -> bool {
        fn has_null(value: Json) -> bool {
            matches!(value.data(), Data::Null) || value.members().any(|(_, it)| has_null(it))
        }
        let located = self.located(Term::Written(patch));
        !self.lowering.charge(located.json().weight()) || has_null(located.json())
    }

    fn merge(&mut self, source: Term, patch: Term) -> Term {
        let site = self.located(patch).at;
        let Merges { all, by_sides, .. } = &mut self.merges;
        *by_sides.entry((source, patch)).or_insert_with(|| {
            let depth = |side| if let Term::Merged(id) = side { all[id].depth } else { 0 };
            all.push(Merge { source, patch, site, depth: depth(source).max(depth(patch)) + 1 });
            Term::Merged(all.len() - 1)
        })
    }

    /// Objects are merged, `null` deletes, and all else replaces.
    fn patched(&mut self, source: &Members, patch: &Members) -> Members {
        let positions: HashMap<_, _> = source.iter().map(|(key, _)| key).zip(0..).collect();
        let mut members: Vec<_> = source.iter().map(|(key, it)| (key, Some(*it))).collect();
        for (key, new) in patch.iter() {
            let located = self.located(*new);
            let old = positions.get(key).map(|at: &usize| (*at, source[*at].1));
            let value = match (located.json().data(), old) {
                (Data::Null, _) => None,
                (Data::Object, Some((_, old))) if self.located(old).json().is_object() => {
                    Some(self.merge(old, *new))
                }
                _ => Some(*new),
            };
            if value.is_none() && key == "type" && !is_in_table(located.json()) {
                let message = "in a patch, `type: null` deletes the type";
                let help = "for the null type, write `type: 'null'`";
                self.lowering
                    .resolver
                    .warn(Problem::at(&located.json().key_origin(), message).help(help));
            }
            match old {
                Some((at, _)) => members[at].1 = value,
                None => members.push((key, value)),
            }
        }
        members.into_iter().filter_map(|(key, value)| Some((key.clone(), value?))).collect()
    }

    /// Does a task, unless it needs its own outcome or lies too deep.
    fn guarded<T>(
        &mut self,
        task: Task,
        term: Term,
        work: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let merges = &mut self.merges;
        let depth = if let Term::Merged(id) = term { merges.all[id].depth } else { 0 };
        let (message, help) = if merges.is_too_deep {
            return None;
        } else if merges.open.contains(&(task, term)) {
            let pointer = quoted(&format!("#{}", self.located(term).json().origin().pointer));
            let help = "a schema can refer to itself only inside a property or an item";
            (format!("reference loop: {pointer} is made from itself"), help)
        } else if depth.max(merges.open.len()) > MAX_DEPTH {
            merges.is_too_deep = true;
            let help = "if the schemas are recursive, write the merged one out";
            (format!("more than the limit of {MAX_DEPTH} merges and references lead here"), help)
        } else {
            merges.open.push((task, term));
            let outcome = work(self);
            self.merges.open.pop();
            return outcome;
        };
        let at = self.located(term).json().origin();
        self.lowering.resolver.error(Problem::at(&at, message).help(help));
        None
    }
}

/// The `$ref` of an object. One that is no string may be a property's schema.
pub(super) fn reference(object: Json) -> Option<Json> {
    object.get("$ref").filter(|it| it.as_str().is_some())
}

/// Whether an object stands for another.
fn is_indirect(object: Json) -> bool {
    let is_merge = |it: Json| it.get("source").or(it.get("with")).is_some();
    reference(object).is_some() || object.get("$merge").is_some_and(is_merge)
}

fn is_in_table(value: Json) -> bool {
    let holder = value.parent().and_then(Json::key);
    matches!(holder, Some("properties" | "params" | "vars" | "default" | "example"))
}
