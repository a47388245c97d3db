//! Turns schema text into Markdown that is safe in a doc comment.
//!
//! A description is parsed as Markdown and written out again from the constructs that rustdoc and
//! clippy leave alone. The result is parsed once more, as rustdoc would, and should anything
//! unsafe be left the description is shown verbatim instead.

mod escape;
#[cfg(test)]
mod tests;
mod writer;

use pulldown_cmark::{BrokenLink, CodeBlockKind, Event, Options, Parser, Tag};

use escape::Place;

/// The lines of a description, each to follow `/// `. After an empty line, more text may follow.
pub fn block(text: &str) -> Vec<String> {
    let text = text.trim();
    if is_plain(text) {
        return vec![text.to_owned()];
    }
    let text = escape::clean_lines(text);
    writer::rewrite(&text).filter(|lines| is_inert(lines)).unwrap_or_else(|| escape::fenced(&text))
}

/// `text` on one line, with nothing in it read as Markdown but web addresses.
pub fn inline(text: &str) -> String {
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut line = String::new();
    escape::push_text(&mut line, &words, Place { among_emphasis: true, ..Place::default() });
    escape::guard_line_start(&mut line);
    line
}

/// A paragraph of a description with its markup, to follow other text in a line.
pub fn in_one_line(paragraph: &str) -> String {
    let words = paragraph.split_whitespace().collect::<Vec<_>>().join(" ");
    match &block(&words)[..] {
        // What starts a block is read otherwise after other text.
        [only] if is_inert(&[format!("Text. {only}")]) => only.clone(),
        _ => inline(&words),
    }
}

/// An inline code span that shows `text`.
pub fn code(text: &str) -> String {
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'`') {
        return ["`", text, "`"].concat();
    }
    let text = escape::visible(text);
    let ticks = "`".repeat(escape::longest_backtick_run(&text) + 1);
    // Markdown strips one space from each end when both have one, and has no empty span.
    let loses_spaces = text.starts_with(' ') && text.ends_with(' ') && !text.trim().is_empty();
    let pad = if loses_spaces || text.starts_with('`') || text.ends_with('`') { " " } else { "" };
    let text = if text.is_empty() { " " } else { &text };
    format!("{ticks}{pad}{text}{pad}{ticks}")
}

/// Whether `text` is one line of prose that needs no parsing. Single words may be marked up.
fn is_plain(text: &str) -> bool {
    let is_unmarked = |word: &str| {
        word.bytes().all(|byte| {
            byte.is_ascii_graphic()
                && !matches!(byte, b'\\' | b'`' | b'*' | b'_' | b'~' | b'[' | b'<' | b'&')
        })
    };
    let is_marked = |word: &str| {
        let word = word.trim_start_matches('(').trim_end_matches([')', ',', '.', ':', ';']);
        match word.as_bytes() {
            [b'`', code @ .., b'`'] if !code.is_empty() => {
                code.iter().all(|byte| byte.is_ascii_graphic() && *byte != b'`')
            }
            [b'*', word @ .., b'*'] if !word.is_empty() => {
                word.iter().all(u8::is_ascii_alphanumeric)
            }
            _ => false,
        }
    };
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && !text.contains("://")
        && text.split(' ').all(|word| is_unmarked(word) || is_marked(word))
}

/// Whether rustdoc would find only harmless constructs in `lines`.
fn is_inert(lines: &[String]) -> bool {
    let text = lines.join("\n");
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS;
    let intra_doc = |_: BrokenLink<'_>| Some(("".into(), "".into()));
    let mut parser = Parser::new_with_broken_link_callback(&text, options, Some(intra_doc));
    parser.reference_definitions().iter().next().is_none()
        && parser.all(|event| match event {
            Event::Start(Tag::CodeBlock(kind)) => kind == CodeBlockKind::Fenced("text".into()),
            Event::Start(Tag::Link { dest_url, .. }) => escape::is_web_address(&dest_url),
            Event::Start(Tag::Heading { .. } | Tag::Image { .. } | Tag::FootnoteDefinition(_))
            | Event::Html(_)
            | Event::InlineHtml(_)
            | Event::FootnoteReference(_) => false,
            _ => true,
        })
}
