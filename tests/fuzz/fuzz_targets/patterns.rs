#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../../codegen/src/pattern/mod.rs"]
mod pattern;

use regress::backends::{PikeVMExecutor, find};
use schemacast_runtime::Format;
use schemacast_runtime::pattern::{Syntax, standard_form};

// The input is a pattern, then texts, each after a comma and a space.
libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut pieces = input.split(", ");
    let source = pieces.next().unwrap_or_default();
    let is_strict = Format::Regex.accepts(source);
    let Ok(syntax) = Syntax::parse(source) else { return assert!(!is_strict) };
    let Ok(compiled) = pattern::compile(source) else { return };

    // `regress` backtracks with no limit, so it gets only the work that it can finish.
    let is_light = source.len() < 48
        && source.matches(['*', '+', '{']).count() < 4
        && !source.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_digit))
        && source.matches('{').count() < 2;
    // Without the `u` flag, `regress` takes these for plain letters and folds case differently.
    let differs = [r"\p", r"\P", r"\u", "(?"].iter().any(|it| source.contains(it));
    let means_the_same = is_strict || !differs && syntax.extensions.is_empty();
    let flags = if is_strict { "u" } else { "" };
    let oracle =
        (is_light && means_the_same).then(|| regress::Regex::with_flags(source, flags).unwrap());
    let simulated = schemacast_runtime::pattern::engine(&syntax).ok();
    let standard = standard_form(source);
    assert!(Format::Regex.accepts(&standard), "{source} gives {standard}");
    let translated = (!is_strict).then(|| Syntax::parse(&standard).unwrap());
    let translated = translated.and_then(|it| schemacast_runtime::pattern::engine(&it).ok());
    for text in pieces {
        let Some(verdict) = compiled.matcher().verdict(text) else {
            return assert!(syntax.has_back_reference);
        };
        assert!(verdict || !compiled.matches_everything());
        if let Some(engine) = &simulated {
            assert_eq!(Some(verdict), engine.verdict(text));
        }
        if let Some(other) = translated.as_ref().and_then(|it| it.verdict(text)) {
            assert_eq!(verdict, other, "{source} gives {standard}, on {text:?}");
        }
        if let Some(oracle) = oracle.as_ref().filter(|_| text.len() < 7) {
            let expected = find::<PikeVMExecutor>(oracle, text, 0).next().is_some();
            assert_eq!(verdict, expected, "{source} on {text:?}");
        }
    }
});
