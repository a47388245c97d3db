//! Finds the draft of a document: from `$schema`, from its referrer, or from its keywords.

use super::{Drafts, components};
use crate::diagnostic::{Problem, quoted};
use crate::load::Json;
use crate::resolve::{
    Detection, DocumentId, Draft, Resolver, Role, Rules, Vocabulary, standard_path, vocabulary,
};

/// How many custom meta-schemas may lie between a schema and a standard one.
const MAX_META_DEPTH: usize = 8;

/// The draft that a `$schema` names, in any usual spelling.
pub(crate) fn draft_named(uri: &str) -> Option<Draft> {
    let path = standard_path(uri)?;
    let draft = path.strip_suffix("/schema").or_else(|| path.strip_suffix("/hyper-schema"));
    match draft.unwrap_or(&path) {
        "draft-04" | "draft-4" | "draft-05" => Some(Draft::V4),
        "draft-06" | "draft-6" => Some(Draft::V6),
        "draft-07" | "draft-7" => Some(Draft::V7),
        "draft/2019-09" | "draft-2019-09" => Some(Draft::V2019),
        "draft/2020-12" | "draft-2020-12" => Some(Draft::V2020),
        _ => None,
    }
}

/// The rules of a whole document. `picked` are the values in it that the user points at.
pub(super) fn choose_rules(
    resolver: &mut Resolver,
    document: DocumentId,
    referrer: Option<Rules>,
    picked: &[Json],
) -> Rules {
    let tree = resolver.tree(document);
    let root = tree.root();
    let declared = root.get("$schema");
    if let Some(rules) = declared.and_then(|it| declared_rules(resolver, document, it, 0)) {
        return rules;
    }
    let chosen = resolver.chosen.map(|it| Rules::new::<Drafts>(it.draft, Detection::Chosen));
    let mut rules = match components::rules(root) {
        Some(api) => chosen.unwrap_or(api).with_version(api.version),
        None => referrer
            .filter(|it| it.is::<Drafts>())
            .or(chosen)
            .unwrap_or(Rules::new::<Drafts>(Draft::V4, Detection::Guessed)),
    };
    let later =
        (rules.detection == Detection::Guessed).then(|| later_draft(root, picked)).flatten();
    let later = later.filter(|(draft, _)| *draft > rules.draft);
    if let Some((draft, _)) = later {
        rules = Rules::new::<Drafts>(draft, Detection::Guessed);
    }
    let (draft, uri) = (rules.draft, rules.draft.uri());
    if let Some((declared, name)) = declared.and_then(|it| Some((it, it.as_str()?))) {
        let cause = match standard_path(name).as_deref() {
            Some("schema" | "hyper-schema") => "names no draft",
            Some(path) if path.starts_with("draft-03") => "is draft-03, which is not supported",
            _ => "is unknown",
        };
        let message = format!("`$schema` {} {cause}; reading the file as {draft}", quoted(name));
        let help = format!("write `{uri}`, or serve a custom meta-schema with `--map URI=PATH`");
        resolver.warn(Problem::at(&declared.origin(), message).help(help));
    } else if let Some((_, evidence)) = later {
        let what = match evidence.key() {
            Some(key) if !is_boolean_schema(evidence) => quoted(key),
            _ => "a boolean schema".to_owned(),
        };
        let message = format!("the file has no `$schema` and uses {what}; reading it as {draft}");
        let help = format!("add `\"$schema\": \"{uri}\"`, or pass `--dialect`");
        resolver.warn(Problem::at(&evidence.key_origin(), message).help(help));
    }
    rules
}

/// The rules that the value of a `$schema` stands for, if it is standard or can be found.
pub(crate) fn declared_rules(
    resolver: &mut Resolver,
    document: DocumentId,
    declared: Json,
    depth: usize,
) -> Option<Rules> {
    let Some(name) = declared.as_str() else {
        let message = format!("`$schema` must be a string, not {}", declared.kind());
        let help = format!("write a URI such as `{}`", Draft::V7.uri());
        resolver.error(Problem::at(&declared.origin(), message).help(help));
        return None;
    };
    if let Some(draft) = draft_named(name) {
        return Some(Rules::new::<Drafts>(draft, Detection::Declared));
    }
    if depth == MAX_META_DEPTH {
        return None;
    }
    let meta = resolver.fetch_meta_schema(document, name, &declared.origin())?;
    let tree = resolver.tree(meta);
    let inherited = declared_rules(resolver, meta, tree.root().get("$schema")?, depth + 1)?;
    let rules = Rules::new::<Drafts>(inherited.draft, Detection::Declared);
    let listed = tree.root().get("$vocabulary");
    let Some(listed) = listed.filter(|it| it.is_object() && rules.draft >= Draft::V2019) else {
        return Some(rules);
    };
    let mut used = Vec::new();
    for (uri, required) in listed.members() {
        let is_required = required.as_bool() == Some(true);
        match Vocabulary::named(uri, is_required) {
            Some(vocabularies) => used.extend(vocabularies),
            None if is_required && depth == 0 => {
                let message =
                    format!("the meta-schema requires the unknown vocabulary {}", quoted(uri));
                let help = "set it to `false` if its keywords may be ignored";
                resolver.error(Problem::at(&required.key_origin(), message).help(help));
            }
            None => {}
        }
    }
    Some(rules.using(used))
}

/// The draft after draft-04 that the keywords give away, and the first value that shows it.
fn later_draft<'a>(root: Json<'a>, picked: &[Json<'a>]) -> Option<(Draft, Json<'a>)> {
    let mut pending = vec![root];
    for value in picked.iter().filter(|it| it.parent().is_some()) {
        if vocabulary::looks_like_table(*value) {
            pending.extend(value.members().map(|(_, member)| member));
        } else {
            pending.push(*value);
        }
    }
    let mut evidence = Vec::new();
    let mut has_2019_forms = false;
    while let Some(schema) = pending.pop() {
        for (name, value) in schema.members() {
            let draft = match (name, vocabulary::describe(name)) {
                ("$defs", _) => Draft::V2019,
                ("exclusiveMinimum" | "exclusiveMaximum", _) if value.as_number().is_some() => {
                    Draft::V6
                }
                (_, Some(keyword)) => *keyword.drafts.start(),
                (_, None) => continue,
            };
            has_2019_forms |= name.starts_with("$recursive") || name == "items" && value.is_array();
            evidence.extend((draft > Draft::V4).then_some((draft, value)));
        }
        for (inner, role) in vocabulary::subschemas(schema, |_| true) {
            let is_later = role != Role::Definition && is_boolean_schema(inner);
            evidence.extend(is_later.then_some((Draft::V6, inner)));
            pending.push(inner);
        }
    }
    let latest =
        evidence.into_iter().max_by_key(|(draft, at)| (*draft, std::cmp::Reverse(at.id())));
    // Draft-07 only adds to draft-06, and 2020-12 drops only those forms of 2019-09.
    latest.map(|(draft, value)| match draft {
        Draft::V6 => (Draft::V7, value),
        Draft::V2019 if !has_2019_forms => (Draft::V2020, value),
        _ => (draft, value),
    })
}

/// Whether this is `true` or `false` where draft-04 wants a schema object.
fn is_boolean_schema(value: Json) -> bool {
    let is_flag = |key| {
        matches!(key, "additionalProperties" | "additionalItems" | "const" | "$recursiveAnchor")
    };
    value.as_bool().is_some() && !value.key().is_some_and(is_flag)
}
