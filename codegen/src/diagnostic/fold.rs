//! Folds the warnings of one kind into the first of them.

use foldhash::HashMap;

use super::Problem;

/// Keeps the first warning of each kind, which counts the others.
pub(super) fn fold(warnings: Vec<Problem>) -> Vec<Problem> {
    let mut positions = HashMap::default();
    let mut counted: Vec<(Problem, usize)> = Vec::new();
    for warning in warnings {
        let next = counted.len();
        let position = match warning.is_always_shown {
            true => next,
            false => *positions.entry(kind(&warning.message)).or_insert(next),
        };
        match counted.get_mut(position) {
            Some((_, count)) => *count += 1,
            None => counted.push((warning, 1)),
        }
    }
    counted.into_iter().map(|(warning, count)| with_count(warning, count)).collect()
}

/// A message without its particulars: the text in backticks, and the details after a colon.
fn kind(message: &str) -> String {
    let own_words: String = message.split('`').step_by(2).collect();
    own_words.split(": ").next().unwrap_or_default().to_owned()
}

fn with_count(mut warning: Problem, count: usize) -> Problem {
    if count == 1 {
        return warning;
    }
    warning.message += &format!(" (the first of {count} warnings of this kind)");
    let advice = warning.help.take().map(|help| help + "; ").unwrap_or_default();
    warning.help(advice + "`schemacast check` lists them all")
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::{Diagnostic, Generator};

    fn messages(diagnostics: &[Diagnostic]) -> Vec<&str> {
        diagnostics.iter().map(Diagnostic::message).collect()
    }

    #[test]
    fn generating_counts_warnings_of_one_kind_and_checking_lists_them() {
        let schema = json!({"type": "object", "properties": {
            "a": {"type": "string", "default": 1},
            "b": {"type": "string", "pattern": "(?i)b"},
            "c": {"type": "integer", "default": "x"},
            "d": {"type": "integer", "minimum": 1, "default": 0},
        }});
        let generator = Generator::new().source("a.json", schema.to_string());
        let output = generator.clone().edition(2).generate().unwrap();
        let [defaults, pattern] = output.warnings() else { panic!("{:#?}", output.warnings()) };
        assert_eq!(defaults.pointer(), Some("/properties/a/default"));
        assert!(defaults.message().ends_with("(the first of 3 warnings of this kind)"));
        assert!(defaults.help().unwrap().ends_with("; `schemacast check` lists them all"));
        assert!(!pattern.message().contains("the first of"));

        let all = generator.clone().edition(2).check();
        assert_eq!(all.len(), 4);
        assert_eq!(messages(generator.generate().unwrap().warnings()), messages(&all));
    }

    #[test]
    fn each_link_that_is_left_out_keeps_its_warning() {
        let link = |title| json!({"title": title, "rel": "self", "href": "/{", "method": "GET"});
        let schema = json!({"definitions": {"app": {"links": [link("A"), link("B")]}}});
        let generator = Generator::new().edition(2).dialect(crate::Dialect::Heroku);
        let output = generator.source("a.json", schema.to_string()).generate().unwrap();
        let in_links = |it: &&Diagnostic| it.pointer().is_some_and(|it| it.contains("/links/"));
        assert_eq!(output.warnings().iter().filter(in_links).count(), 2);
    }
}
