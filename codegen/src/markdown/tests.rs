use pulldown_cmark::{Event, Options, Parser, TagEnd};

use super::{block, code, inline, is_inert};
use crate::support::random::Random;

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(block(text).join("\n"), expected);
}

#[test]
fn ordinary_prose_and_markdown_are_kept() {
    for text in [
        "The name (if any), e.g. \"db\".",
        "Reads max_size & min_size from ~/.config, for *.js files, if a < b or n <= 2 * m.",
        "Its `Vec<T>` (`[a]`), and its *parts*.",
        "A string[] in C:\\Users.",
        "One *two* **three** `Vec<T>` [four](https://example.com/a_b).\nNext line.\n\nMore.",
        "Modes:\n\n- a\n  goes on\n  - nested\n- b\n\n3. c\n4. d\n\n> quoted\n> twice",
        "| a | b |\n|---|---|\n| `x\\|y` | 1 \\| 2 |",
    ] {
        check(text, text);
    }
    assert!(block(" \n").is_empty());
}

#[test]
fn code_is_never_a_doctest() {
    check("```rust\npanic!()\n```", "```text\npanic!()\n```");
    check("Use:\n\n    a\tb", "Use:\n\n```text\na    b\n```");
    check("~~~\n```\nopen", "````text\n```\nopen\n````");
    check("- a\n  ```\n  b", "- a\n  ```text\n  b\n  ```");
}

#[test]
fn tags_and_brackets_stay_text() {
    check("A <name> or [Vec].", "A \\<name> or \\[Vec\\].");
    check("<script>\nalert(1)\n</script>", "\\<script>\nalert(1)\n\\</script>");
    check("Matches [a-z](x|y), see [this](#part).", "Matches \\[a-z\\](x|y), see this.");
    check("[optional]: value", "\\[optional\\]: value");
}

#[test]
fn web_addresses_become_links() {
    check("See https://example.com/a_(b).", "See <https://example.com/a_(b)>.");
    check("(at http://example.com) or https://", "(at <http://example.com>) or https://");
    check("[a][1]\n\n[1]: https://example.com", "[a](https://example.com)");
    check("![logo](https://example.com/a.png)", "[logo](https://example.com/a.png)");
}

#[test]
fn headings_and_lazy_lines_are_tamed() {
    check("# Title\ntext", "**Title**\n\ntext");
    check("- a\nlazy\n-   b\n      far", "- a\n  lazy\n- b\n  far");
}

#[test]
fn hidden_characters_are_spelled_out() {
    check("a\0b\u{202e}c\rd &#x2066;", "a\\u{0}b\\u{202e}c\nd \\u{2066}");
    assert_eq!(code("a\n\u{202e}"), "`a\\n\\u{202e}`");
}

#[test]
fn deep_nesting_is_shown_verbatim() {
    let text = ">".repeat(100_000);
    assert_eq!(block(&text), ["```text", &text, "```"]);
}

/// The text that a reader of the rendered line sees.
fn shown(markdown: &str) -> String {
    Parser::new_ext(markdown, Options::ENABLE_STRIKETHROUGH)
        .map(|event| match event {
            Event::Text(text) | Event::Code(text) => text.to_string(),
            Event::Start(_) | Event::End(TagEnd::Paragraph | TagEnd::Link) => String::new(),
            other => format!("{other:?}"),
        })
        .collect()
}

#[test]
fn random_markup_is_inert_and_shows_its_text() {
    let pieces: Vec<_> =
        "a,b c, , ,\n,\n\n,    ,`,```,~~~,~,*,**,_,[,],[],(,),<,>,<b>,&,amp;,#,-,- ,\
                          1. ,1,=,|,:,!,\\,^,@,.,é,`<b>`,*a*,http://a.bc,](https://a.bc)"
            .split(',')
            .collect();
    let mut random = Random::new(1);
    for _ in 0..5000 {
        let text: String = (0..=random.below(12)).map(|_| random.pick(&pieces)).collect();
        let mut lines = block(&text);
        lines.extend([String::new(), "End.".to_owned()]);
        assert!(is_inert(&lines), "{text:?}");
        let joined = lines.join("\n");
        assert_eq!(Parser::new(&joined).last(), Some(Event::End(TagEnd::Paragraph)), "{text:?}");

        let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(is_inert(&[inline(&text)]), "{text:?}");
        assert_eq!(shown(&inline(&text)), words);
        assert_eq!(shown(&code(&text)), text.replace('\n', "\\n"));
    }
}
