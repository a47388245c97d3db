//! Buffered input: a JSON value as a flat list of tokens, for when it has to be looked at twice.

use crate::{Array, Num, Object, View};

/// A scalar, a key, or the start of an array or object.
#[derive(Clone, Copy)]
pub enum Token {
    /// `null`.
    Null,
    /// A boolean.
    Bool(bool),
    /// A number.
    Number(Num),
    /// A string or key, as a range of the buffer's text.
    String(usize, usize),
    /// An array or object. Its children are the tokens that follow.
    Container {
        /// Whether it is an object, whose children are its keys and values in turn.
        object: bool,
        /// The number of children.
        count: usize,
        /// The position after the last child.
        end: usize,
    },
}

/// A buffered value. Its parts are named by position, and the whole is at 0. The crate
/// `schemacast` fills it.
#[derive(Default)]
pub struct TokenBuffer {
    tokens: Vec<Token>,
    text: String,
    /// The positions, in order, of the numbers that a [`Num`] may have rounded, with their digits.
    digits: Vec<(usize, String)>,
}

impl TokenBuffer {
    /// Empties the buffer and keeps its memory.
    #[inline]
    pub fn clear(&mut self) {
        self.tokens.clear();
        self.text.clear();
        self.digits.clear();
    }

    /// The bytes of memory held.
    #[inline]
    pub fn capacity(&self) -> usize {
        self.tokens.capacity() * size_of::<Token>()
            + self.text.capacity()
            + self.digits.capacity() * size_of::<(usize, String)>()
    }

    /// The bytes of memory in use.
    pub fn size(&self) -> usize {
        self.tokens.len() * size_of::<Token>() + self.text.len()
    }

    /// The position that the next value gets.
    #[inline]
    pub fn position(&self) -> usize {
        self.tokens.len()
    }

    /// Starts an array or object, and gives its position for [`close`](Self::close).
    #[inline]
    pub fn open(&mut self) -> usize {
        self.tokens.push(Token::Null);
        self.tokens.len() - 1
    }

    /// Ends the object or array at `at`, after `count` keys and values or items.
    #[inline]
    pub fn close(&mut self, at: usize, object: bool, count: usize) {
        self.tokens[at] = Token::Container { object, count, end: self.tokens.len() };
    }

    /// Adds null, a boolean or a number.
    #[inline]
    pub fn push(&mut self, token: Token) {
        self.tokens.push(token);
    }

    /// Adds a number, and keeps its digits for a user's type that can hold more of them.
    pub fn push_digits(&mut self, nearest: Num, digits: String) {
        self.digits.push((self.tokens.len(), digits));
        self.tokens.push(Token::Number(nearest));
    }

    /// The digits of the number at a position, if they were kept.
    pub fn digits(&self, at: usize) -> Option<&str> {
        let index = self.digits.binary_search_by_key(&at, |(position, _)| *position).ok()?;
        Some(&self.digits[index].1)
    }

    /// Drops the tokens from position `at` on.
    #[inline]
    pub fn truncate(&mut self, at: usize) {
        self.tokens.truncate(at);
    }

    /// Adds a key or a string.
    #[inline]
    pub fn push_str(&mut self, text: &str) {
        let start = self.text.len();
        self.text.push_str(text);
        self.tokens.push(Token::String(start, self.text.len()));
    }

    /// Adds the value at position `at` of another buffer.
    pub fn push_copy(&mut self, source: &Self, at: usize) {
        let start = self.position();
        for position in at..source.after(at) {
            match source.tokens[position] {
                Token::String(..) => self.push_str(source.key(position)),
                Token::Container { object, count, end } => {
                    self.push(Token::Container { object, count, end: end - at + start });
                }
                Token::Number(nearest) => match source.digits(position) {
                    Some(digits) => self.push_digits(nearest, digits.to_owned()),
                    None => self.push(Token::Number(nearest)),
                },
                scalar @ (Token::Null | Token::Bool(_)) => self.push(scalar),
            }
        }
    }

    /// The value at a position.
    #[inline]
    pub fn view(&self, at: usize) -> View<'_> {
        match self.tokens[at] {
            Token::Null => View::Null,
            Token::Bool(value) => View::Bool(value),
            Token::Number(value) => View::Number(value),
            Token::String(start, end) => View::String(&self.text[start..end]),
            Token::Container { object: true, .. } => View::Object(Object::Buffered(self, at)),
            Token::Container { object: false, .. } => View::Array(Array::Buffered(self, at)),
        }
    }

    /// The key or string at a position.
    #[inline]
    pub fn key(&self, at: usize) -> &str {
        match self.tokens[at] {
            Token::String(start, end) => &self.text[start..end],
            _ => "",
        }
    }

    /// The position after the value at `at`.
    #[inline]
    pub fn after(&self, at: usize) -> usize {
        match self.tokens[at] {
            Token::Container { end, .. } => end,
            _ => at + 1,
        }
    }

    /// How many items, or keys and values, the value at `at` has.
    #[inline]
    pub fn count(&self, at: usize) -> usize {
        match self.tokens[at] {
            Token::Container { count, .. } => count,
            _ => 0,
        }
    }

    /// The positions of the items of the array at `at`.
    pub fn children(&self, at: usize) -> impl Iterator<Item = usize> {
        let mut next = at + 1;
        (0..self.count(at)).map(move |_| {
            let child = next;
            next = self.after(child);
            child
        })
    }

    /// The keys of the object at `at`, each with the position of its value.
    #[inline]
    pub fn entries(&self, at: usize) -> impl Iterator<Item = (&str, usize)> {
        let mut next = at + 1;
        (0..self.count(at) / 2).map(move |_| {
            let key = next;
            next = self.after(key + 1);
            (self.key(key), key + 1)
        })
    }
}
