//! Lays out tokens without parsing them, where prettyplease cannot.
//!
//! Lines are filled up to a width. Between braces that end in `,` or `;`, each entry has a line.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use super::INDENT;

pub(super) const WIDTH: usize = 100;

/// The tokens as whole lines, indented `depth` levels.
pub(super) fn lines(tokens: TokenStream, depth: usize) -> String {
    let mut writer = Writer { depth, ..Writer::default() };
    writer.text = INDENT.repeat(depth);
    writer.tokens(&Vec::from_iter(tokens), false);
    writer.end_word();
    writer.text + "\n"
}

/// A row of a table, such as `&[a, b]`, and its comma. Unless that fits in one line, each entry of
/// its list starts a line.
pub(super) fn row(tokens: TokenStream, depth: usize) -> String {
    let tokens = Vec::from_iter(tokens);
    let write = |opens_next_list| {
        let mut writer = Writer { depth, is_in_row: true, opens_next_list, ..Writer::default() };
        writer.text = INDENT.repeat(depth);
        writer.tokens(&tokens, false);
        writer.word.push(',');
        writer.end_word();
        writer.text
    };
    let filled = write(false);
    (if filled.contains('\n') { write(true) } else { filled }) + "\n"
}

#[derive(Default)]
struct Writer {
    text: String,
    /// Where the last line of `text` starts.
    line_start: usize,
    depth: usize,
    /// The tokens since the last space, which stay on one line.
    word: String,
    is_after_space: bool,
    is_in_row: bool,
    /// Whether each entry of the next group is to have a line.
    opens_next_list: bool,
}

impl Writer {
    fn tokens(&mut self, tokens: &[TokenTree], is_vertical: bool) {
        let mut is_in_closure_head = false;
        for (at, token) in tokens.iter().enumerate() {
            let is_bar = is_punct(token, "|");
            match at.checked_sub(1).map(|at| &tokens[at]) {
                None => {}
                Some(before) if is_vertical && is_punct(before, ",;") => self.new_line(),
                Some(before) if is_bar && is_punct(before, ",") => {
                    is_in_closure_head = true;
                    self.space();
                }
                Some(_) if is_in_closure_head => is_in_closure_head = !is_bar,
                Some(_) if has_space_before(tokens, at) => self.space(),
                Some(_) => {}
            }
            match token {
                TokenTree::Group(group) => self.group(group),
                TokenTree::Punct(punct) => self.word.push(punct.as_char()),
                TokenTree::Ident(_) | TokenTree::Literal(_) => self.word += &token.to_string(),
            }
        }
    }

    fn group(&mut self, group: &Group) {
        let tokens = Vec::from_iter(group.stream());
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::None => ("", ""),
        };
        self.word += open;
        let is_opened = std::mem::take(&mut self.opens_next_list);
        let is_block = group.delimiter() == Delimiter::Brace && !tokens.is_empty();
        match &tokens[..] {
            [.., last] if is_opened || is_block && is_punct(last, ",;") => {
                self.end_word();
                self.depth += 1;
                self.new_line();
                self.tokens(&tokens, true);
                self.word.extend(is_opened.then_some(','));
                self.end_word();
                self.depth -= 1;
                self.new_line();
            }
            // A key stays with its number.
            [TokenTree::Literal(key), comma, TokenTree::Literal(value)]
                if self.is_in_row && is_punct(comma, ",") =>
            {
                self.word += &format!("{key}, {value}");
            }
            _ if is_block => {
                self.space();
                self.tokens(&tokens, false);
                self.space();
            }
            _ => self.tokens(&tokens, false),
        }
        self.word += close;
    }

    fn space(&mut self) {
        self.end_word();
        self.is_after_space = true;
    }

    fn new_line(&mut self) {
        self.end_word();
        self.break_line(self.depth);
    }

    fn break_line(&mut self, depth: usize) {
        self.text.push('\n');
        self.line_start = self.text.len();
        (0..depth).for_each(|_| self.text += INDENT);
    }

    fn end_word(&mut self) {
        if std::mem::take(&mut self.is_after_space) {
            match self.text.len() - self.line_start + 1 + self.word.len() {
                ..=WIDTH => self.text.push(' '),
                _ => self.break_line(self.depth + 1),
            }
        }
        self.text += &self.word;
        self.word.clear();
    }
}

fn is_punct(token: &TokenTree, any_of: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if any_of.contains(punct.as_char()))
}

/// Whether a token that is not the first has a space before it, as rustfmt would have it. A space
/// is never left out where two tokens would run together into another.
fn has_space_before(tokens: &[TokenTree], at: usize) -> bool {
    let is_joint = |at: usize| matches!(&tokens[at], TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    let ends_operator = |at: usize| at > 0 && is_joint(at - 1);
    // In generated code, only a comparison has a number after `<` or `>`.
    let is_angle = |at: usize| {
        let number =
            |next: &TokenTree| matches!(next, TokenTree::Literal(_)) || is_punct(next, "-");
        is_punct(&tokens[at], "<>")
            && (!is_joint(at) || tokens.get(at + 1).is_some_and(|next| is_punct(next, ">")))
            && !ends_operator(at)
            && !tokens.get(at + 1).is_some_and(number)
    };
    let before = &tokens[at - 1];
    let token = &tokens[at];
    match (before, token) {
        _ if is_joint(at - 1) => false,
        (_, TokenTree::Punct(_)) if is_punct(token, ",;") => false,
        (TokenTree::Punct(_), TokenTree::Punct(_)) => !is_angle(at - 1) || !is_angle(at),
        (TokenTree::Punct(punct), _) => match punct.as_char() {
            ':' => !ends_operator(at - 1),
            '&' => ends_operator(at - 1),
            '<' => !is_angle(at - 1),
            other => !matches!(other, '.' | '!' | '-' | '#'),
        },
        (TokenTree::Literal(_), TokenTree::Punct(punct)) => punct.as_char() != ':',
        (_, TokenTree::Punct(punct)) => match punct.as_char() {
            '!' => is_joint(at) || !matches!(before, TokenTree::Ident(_)),
            other => !matches!(other, '.' | ':' | '?') && !is_angle(at),
        },
        (TokenTree::Ident(_), TokenTree::Group(group)) => {
            group.delimiter() != Delimiter::Parenthesis
        }
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use quote::quote;

    use super::*;

    #[test]
    fn each_entry_has_a_line() {
        let call = quote!(rt::object!(Pet { schema: 0, fields: { 0: "id" => id as Required<Strict>, }, }););
        let expected = [
            "    rt::object!(Pet {",
            "        schema: 0,",
            "        fields: {",
            "            0: \"id\" => id as Required<Strict>,",
            "        },",
            "    });\n",
        ];
        assert_eq!(lines(call, 1), expected.join("\n"));
    }

    #[test]
    fn spaces_are_where_rustfmt_puts_them() {
        let call = quote!(m!(A(Vec<Option<u8>>) -> [u8], |n| n > -1.5 && n < 2 && !f(&n).is_ok()););
        let expected = "m!(A(Vec<Option<u8>>) -> [u8], |n| n > -1.5 && n < 2 && !f(&n).is_ok());\n";
        assert_eq!(lines(call, 0), expected);
    }

    #[test]
    fn a_row_has_one_line_or_one_for_each_entry() {
        assert_eq!(row(quote!(&[Type(A), Not(1)]), 1), "    &[Type(A), Not(1)],\n");
        let keys = ["a".repeat(40), "b".repeat(40)];
        let expected = format!(
            "&[\n    Type(A),\n    Properties(&[({:?}, 1),\n        ({:?}, 1)], None),\n],\n",
            keys[0], keys[1]
        );
        assert_eq!(row(quote!(&[Type(A), Properties(&[#((#keys, 1)),*], None)]), 0), expected);
    }

    #[test]
    fn long_lines_are_wrapped() {
        let numbers = 0..200;
        let text = lines(quote!(m!([#(#numbers),*]);), 0);
        assert!(text.lines().count() > 10 && text.lines().all(|line| line.len() <= WIDTH));
    }
}
