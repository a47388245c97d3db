//! Reading the code blocks of a page of the manual.

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

/// The content of each block that is fenced as `language`, in the page's order.
pub fn blocks(page: &str, language: &str) -> Vec<String> {
    let page = page.replace("\r\n", "\n");
    let (mut blocks, mut open) = (Vec::new(), None);
    for event in Parser::new(&page) {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(name))) if *name == *language => {
                open = Some(String::new());
            }
            Event::Text(text) => open.iter_mut().for_each(|block| block.push_str(&text)),
            Event::End(TagEnd::CodeBlock) => blocks.extend(open.take()),
            _ => {}
        }
    }
    blocks
}
