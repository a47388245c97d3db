#![no_main]

#[path = "../../../codegen/src/markdown/mod.rs"]
mod markdown;

use pulldown_cmark::{BrokenLink, CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

fn events(markdown: &str) -> Vec<Event<'_>> {
    let options =
        Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_STRIKETHROUGH;
    let broken = |_: BrokenLink<'_>| Some(("broken".into(), "".into()));
    Parser::new_with_broken_link_callback(markdown, options, Some(broken)).collect()
}

fn assert_harmless(lines: &[String]) {
    let is_refused_by_rustc =
        |c| matches!(c, '\n' | '\r' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    assert!(!lines.iter().any(|line| line.contains(is_refused_by_rustc)), "{lines:?}");
    let text = lines.join("\n") + "\n\nEnd.";
    let events = events(&text);
    assert_eq!(events.last(), Some(&Event::End(TagEnd::Paragraph)), "{text:?}");
    for event in events {
        let is_harmless = match event {
            Event::Start(Tag::CodeBlock(kind)) => kind == CodeBlockKind::Fenced("text".into()),
            Event::Start(Tag::Link { dest_url, .. }) => dest_url.contains("://"),
            Event::Start(Tag::Image { .. }) | Event::Html(_) | Event::InlineHtml(_) => false,
            _ => true,
        };
        assert!(is_harmless, "{text:?}");
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    assert_harmless(&markdown::block(text));
    assert_harmless(&[markdown::inline(text)]);
    assert_harmless(&[format!("- `name`: text. {}", markdown::in_one_line(text))]);
    let span = format!("See {}", markdown::code(text));
    if !text.is_empty() && text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        assert!(events(&span).contains(&Event::Code(text.into())), "{span:?}");
    }
    assert_harmless(&[span]);
});
