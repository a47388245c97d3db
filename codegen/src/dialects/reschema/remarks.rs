//! What the keywords that only this dialect has say in the docs.

use super::merge::{Evaluator, Term};
use crate::diagnostic::{Problem, quoted};
use crate::graph::Notes;
use crate::resolve::Unresolved;

impl Evaluator<'_, '_> {
    /// Adds to the notes of a schema from its members.
    pub(super) fn add_remarks(&mut self, members: &[(String, Term)], notes: &mut Notes) {
        for (key, member) in members {
            let located = self.located(*member);
            match (key.as_str(), located.json().as_str()) {
                ("label", Some(label)) => _ = notes.title.get_or_insert_with(|| label.to_owned()),
                ("notes", Some(text)) => notes.remarks.push(text.to_owned()),
                ("type", Some("timestamp" | "timestamp-hp")) => {
                    notes.remarks.push("A time in seconds since the Unix epoch.".to_owned());
                }
                ("content_type", Some(name)) => {
                    notes.remarks.push(format!("Content type: {name}."))
                }
                ("relations", _) => {
                    for (name, relation) in self.members(*member).unwrap_or_default().iter() {
                        notes.remarks.extend(self.relation(name, *relation));
                    }
                }
                _ => {}
            }
        }
    }

    /// A member that is a string.
    pub(super) fn text(&mut self, object: Term, key: &str) -> Option<String> {
        let member = self.member(object, key)?;
        self.located(member).json().as_str().map(str::to_owned)
    }

    /// A relation in words. Since it is only shown, a mistake in it is never an error.
    fn relation(&mut self, name: &str, relation: Term) -> Option<String> {
        let resource = self.member(relation, "resource").map(|it| self.located(it));
        let Some((located, text)) =
            resource.as_ref().and_then(|it| Some((it, it.json().as_str()?)))
        else {
            let message = format!("the relation {} names no `resource`", quoted(name));
            let problem = Problem::at(&self.located(relation).json().key_origin(), message);
            self.lowering.resolver.warn(problem.help("write one such as `'#/resources/name'`"));
            return None;
        };
        if let Err(Unresolved::Dangling { problem, tried }) =
            self.find_term(located.at, located.json())
        {
            tried.iter().for_each(|path| self.lowering.resolver.sources.touch(path));
            self.lowering.resolver.warn(*problem);
        }
        let target = match text.split_once("#/resources/") {
            Some(("", target)) => target.to_owned(),
            Some((service, target)) => format!("{target} of {service}"),
            None => text.to_owned(),
        };
        let mut sentence = format!("Relation \"{name}\": the resource {target}");
        let variables = self.member(relation, "vars").and_then(|it| self.members(it));
        for (variable, pointer) in variables.unwrap_or_default().iter() {
            if let Some(pointer) = self.located(*pointer).json().as_str() {
                sentence += &format!(", its {variable} being {}", in_words(pointer));
            }
        }
        let description = self.text(relation, "description").unwrap_or_default();
        let sentence = format!("{sentence}. {description}").trim_end().to_owned();
        self.lowering.charge(sentence.len());
        Some(sentence)
    }
}

/// A relative JSON Pointer in words.
fn in_words(pointer: &str) -> String {
    let (levels, path) = pointer.split_once('/').unwrap_or((pointer, ""));
    let value = match levels.parse::<u32>() {
        Ok(0) => "this value".to_owned(),
        Ok(1) => "the value one level up".to_owned(),
        Ok(levels) => format!("the value {levels} levels up"),
        Err(_) => return pointer.to_owned(),
    };
    if path.is_empty() { value } else { format!("the {path} of {value}") }
}
