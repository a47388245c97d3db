//! Reads an overlay file, and reports all that is wrong with it.

use std::path::Path;

use super::query::Query;
use super::{Action, Budget, Change, Overlay, Version};
use crate::diagnostic::{MAX_PROBLEMS, Problem, Problems, nearest, quoted};
use crate::load::{Json, Sources};

const OVERLAY_KEYS: &[&str] = &["overlay", "info", "extends", "actions"];
const INFO_KEYS: &[&str] = &["title", "version", "description"];
const ACTION_KEYS: &[&str] = &["target", "description", "update", "copy", "remove"];

impl Overlay {
    /// An overlay with mistakes keeps its valid actions, so that their errors are found too.
    pub(crate) fn read(
        path: &Path,
        sources: &mut Sources,
        budget: &mut Budget,
        problems: &mut Problems,
    ) -> Option<Self> {
        let tree = sources.read(path, None, problems)?;
        let root = tree.root();
        if tree.has_several_documents {
            let problem = sources.several_documents(&tree);
            problems.error(problem.help("put each overlay in a file of its own"));
            return None;
        }
        if root.get("overlay").is_none() && root.get("actions").is_none() {
            let problem = Problem::at(&root.origin(), "this file is not an overlay");
            problems.error(problem.help("an overlay has `overlay: 1.1.0`, `info` and `actions`"));
            return None;
        }
        let mut reader = Reader { sources, budget, problems, warnings: Vec::new() };
        reader.expect_keys(root, OVERLAY_KEYS, &["overlay", "info", "actions"]);
        let version = reader.version(root).unwrap_or(Version::V1_1);
        reader.string(root, "extends");
        root.get("info").into_iter().for_each(|info| reader.info(info));
        let actions = root.get("actions").map(|list| reader.actions(list, version));
        let warnings = reader.warnings;

        let actions = actions.unwrap_or_default();
        let overlay = Self { path: path.to_owned(), tree, version, actions };
        warnings.into_iter().for_each(|warning| problems.warn(overlay.claim(warning)));
        Some(overlay)
    }
}

struct Reader<'a> {
    sources: &'a Sources,
    budget: &'a mut Budget,
    problems: &'a mut Problems,
    warnings: Vec<Problem>,
}

impl Reader<'_> {
    fn error(&mut self, problem: Problem) {
        if self.problems.errors.len() < MAX_PROBLEMS {
            self.problems.error(problem);
        }
    }

    fn wrong_type(&mut self, value: Json, expected: &str) {
        let subject = value.key().map_or("an action".to_owned(), quoted);
        let message = format!("{subject} must be {expected}, not {}", value.kind());
        self.error(Problem::at(&value.origin(), message));
    }

    /// Reports the keys of `object` that are not `known`, and those `required` that it lacks.
    fn expect_keys(&mut self, object: Json, known: &[&str], required: &[&str]) {
        let mut misspelt = Vec::new();
        for (key, value) in object.members() {
            if known.contains(&key) || key.starts_with("x-") {
                continue;
            }
            let meant = nearest(key, known.iter().copied());
            misspelt.extend(meant);
            let help = match meant {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("the keys here are `{}`, and any with `x-`", known.join("`, `")),
            };
            let message = format!("unknown key {} in an overlay", quoted(key));
            self.error(Problem::at(&value.key_origin(), message).help(help));
        }
        for key in required {
            if object.get(key).is_none() && !misspelt.contains(key) {
                self.error(Problem::at(&object.origin(), format!("the key `{key}` is missing")));
            }
        }
    }

    /// The member `key` and its text, if it is there and is a string.
    fn string<'t>(&mut self, object: Json<'t>, key: &str) -> Option<(Json<'t>, &'t str)> {
        let value = object.get(key)?;
        if value.as_str().is_none() {
            self.wrong_type(value, "a string");
        }
        Some((value, value.as_str()?))
    }

    fn version(&mut self, root: Json) -> Option<Version> {
        let value = root.get("overlay")?;
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
        let parts = value.as_str().and_then(|text| text.rsplit_once('.'));
        match parts.filter(|(_, patch)| is_number(patch)) {
            Some(("1.0", _)) => Some(Version::V1_0),
            Some(("1.1", _)) => Some(Version::V1_1),
            _ => {
                let problem = Problem::at(&value.origin(), "unknown version of overlays");
                self.error(problem.help("write `1.0.0` or `1.1.0`"));
                None
            }
        }
    }

    fn info(&mut self, info: Json) {
        if !info.is_object() {
            return self.wrong_type(info, "an object");
        }
        self.expect_keys(info, INFO_KEYS, &["title", "version"]);
        self.string(info, "title");
        self.string(info, "description");
        // YAML reads `version: 1.0` as a number.
        if info.get("version").is_some_and(|version| version.as_number().is_none()) {
            self.string(info, "version");
        }
    }

    fn actions(&mut self, list: Json, version: Version) -> Vec<Action> {
        if !list.is_array() {
            self.wrong_type(list, "an array");
        } else if list.items().len() == 0 {
            self.error(Problem::at(&list.origin(), "an overlay needs at least one action"));
        }
        list.items().filter_map(|action| self.action(action, version)).collect()
    }

    fn action(&mut self, action: Json, version: Version) -> Option<Action> {
        if !action.is_object() {
            self.wrong_type(action, "an object");
            return None;
        }
        let earlier_errors = self.problems.errors.len();
        self.expect_keys(action, ACTION_KEYS, &["target"]);
        self.string(action, "description");
        let target = self.query(action, "target");
        let change = self.change(action, version);
        if change.is_none() && target.is_some() && self.problems.errors.len() == earlier_errors {
            let problem = Problem::at(&action.origin(), "this action does nothing");
            self.warnings.push(problem.help("give it `update`, `copy` or `remove: true`"));
        }
        Some(Action { target: target?, change: change? })
    }

    fn change(&mut self, action: Json, version: Version) -> Option<Change> {
        let update = action.get("update");
        let copy = action.get("copy");
        if let (Some(copy), Version::V1_0) = (copy, version) {
            let problem = Problem::at(&copy.key_origin(), "overlays of version 1.0 have no `copy`");
            self.error(problem.help("write `overlay: 1.1.0`"));
        }
        match action.get("remove").map(|remove| (remove, remove.as_bool())) {
            Some((remove, None)) => {
                self.wrong_type(remove, "`true` or `false`");
                return None;
            }
            Some((_, Some(true))) => {
                for ignored in update.into_iter().chain(copy) {
                    let message = "this has no effect beside `remove: true`";
                    let help = "to replace a value, remove it in one action and add it in the next";
                    self.warnings.push(Problem::at(&ignored.key_origin(), message).help(help));
                }
                return Some(Change::Remove);
            }
            Some((_, Some(false))) | None => {}
        }
        match (update, copy) {
            (Some(_), Some(copy)) => {
                let message = "an action cannot have both `update` and `copy`";
                self.error(Problem::at(&copy.key_origin(), message).help("make two actions of it"));
                None
            }
            (Some(update), None) => Some(Change::Update(update.id())),
            (None, _) => self.query(action, "copy").map(Change::Copy),
        }
    }

    fn query(&mut self, action: Json, key: &str) -> Option<Query> {
        let (value, text) = self.string(action, key).filter(|_| !self.budget.is_spent())?;
        let query = Query::parse(value, text, self.sources, self.budget);
        query.map_err(|problem| self.error(problem)).ok()
    }
}
