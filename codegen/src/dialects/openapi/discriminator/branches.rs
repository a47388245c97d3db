//! The branches of a rewritten union, each of which demands the values of its tag.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::Discriminator;
use super::cases::Rewriter;
use super::values::{Case, Tags};
use crate::diagnostic::quoted;
use crate::graph::{Keyword, NodeId, Place, Properties};

impl Rewriter<'_, '_> {
    /// A branch for each case. One that no value picks takes the objects that no other is picked
    /// for, if it is `listed` or the default. The union `is_exclusive` if it was a `oneOf`.
    pub(super) fn branches(
        &mut self,
        node: NodeId,
        tag: &Discriminator,
        cases: Vec<Case>,
        listed: &[NodeId],
        is_exclusive: bool,
        tags: &mut Tags,
    ) -> Vec<NodeId> {
        let default = tag.default.map(|it| self.real(it));
        let mut rivals = Vec::from_iter(cases.iter().take(listed.len()));
        rivals.retain(|case| case.has_optional_tag || case.values.is_empty());
        let may_be_ambiguous = is_exclusive && rivals.iter().any(|case| case.has_optional_tag);
        let ambiguous = may_be_ambiguous.then(|| self.ambiguous(node, &tag.key, &rivals)).flatten();

        let (mut branches, mut known, mut unpicked) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen = HashSet::default();
        for (at, case) in cases.into_iter().enumerate() {
            let kinds = tags.kinds(self.lowering, case.schema);
            let kinds = if kinds == Kinds::ANY { Kinds::OBJECT } else { kinds };
            if Some(case.real) == default {
                unpicked.push((case.schema, kinds));
            } else if !case.values.is_empty() {
                known.extend(case.values.iter().filter(|it| seen.insert((*it).clone())).cloned());
                branches.push(self.picked(node, &tag.key, &case, kinds, ambiguous));
            } else if case.real != node {
                let origin = self.lowering.graph[case.real].origin.clone();
                let outcome = if at < listed.len() {
                    unpicked.push((case.schema, kinds));
                    "reading it as the branch for all others"
                } else {
                    "it is no variant of its parent"
                };
                let message =
                    format!("no value of {} picks this schema; {outcome}", quoted(&tag.key));
                self.warn(&origin, message, "give it a constant, or a `mapping`");
            }
        }
        if !unpicked.is_empty() {
            let is_known = self.demands(node, &tag.key, Keyword::Enum(known));
            let is_known = [is_known, vec![Keyword::Type(Kinds::OBJECT)]].concat();
            let is_known = self.lowering.implied_node(node, Place::Branch, is_known);
            for (schema, kinds) in unpicked {
                branches.push(self.branch(node, vec![Keyword::Not(is_known)], schema, kinds));
            }
        }
        branches
    }

    /// The branch for a case that has values. If its tag is optional, it refuses what is `ambiguous`.
    fn picked(
        &mut self,
        node: NodeId,
        key: &str,
        case: &Case,
        kinds: Kinds,
        ambiguous: Option<NodeId>,
    ) -> NodeId {
        if case.is_own_branch() {
            let demands = [Keyword::Type(kinds), Keyword::Required(vec![key.to_owned()])];
            self.lowering.graph[case.schema].keywords.extend(demands);
            return case.schema;
        }
        let only = if let [only] = &case.values[..] { Some(only.clone()) } else { None };
        let agreed = self.tags.entry((self.hierarchy.plain(case.real), key.to_owned()));
        agreed
            .and_modify(|it| *it = it.take().filter(|it| Some(it) == only.as_ref()))
            .or_insert(only.clone());
        let values = match only {
            // `--tolerant` opens an `enum`, so that the parent takes a child that was added later.
            Some(only) if case.real != node => Keyword::Const(only),
            _ => Keyword::Enum(case.values.clone()),
        };
        let mut demands = self.demands(node, key, values);
        if case.has_optional_tag {
            demands.retain(|demand| !matches!(demand, Keyword::Required(_)));
            demands.extend(ambiguous.map(Keyword::Not));
        }
        let branch = self.branch(node, demands, case.schema, kinds);
        self.lowering.graph[branch].notes.has_optional_tag = case.has_optional_tag;
        branch
    }

    /// The keywords that demand a tag with these values.
    fn demands(&mut self, node: NodeId, key: &str, values: Keyword) -> Vec<Keyword> {
        let tag = self.lowering.implied_node(node, Place::Property(key.to_owned()), vec![values]);
        let properties = Properties { named: vec![(key.to_owned(), tag)], ..Properties::default() };
        vec![Keyword::Properties(Box::new(properties)), Keyword::Required(vec![key.to_owned()])]
    }

    fn branch(
        &mut self,
        node: NodeId,
        mut demands: Vec<Keyword>,
        schema: NodeId,
        kinds: Kinds,
    ) -> NodeId {
        demands.extend([Keyword::Type(kinds), Keyword::Ref(schema)]);
        let branch = self.lowering.implied_node(node, Place::Branch, demands);
        let graph = &mut self.lowering.graph;
        graph[branch].notes.selects_by_tag = true;
        if graph[schema].place == Place::Branch {
            graph[branch].notes.title = graph[schema].notes.title.clone();
        }
        branch
    }
}
