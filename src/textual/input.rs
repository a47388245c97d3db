//! What a format holds, before and after its text is parsed.

use std::convert::Infallible;

use schemacast_runtime::{Entries, Json, Num, Object, Output, Token, TokenBuffer, View};

use crate::buffer::PooledBuffer;

/// A JSON value whose keys keep their order.
#[derive(Clone)]
pub(super) enum Input {
    Null,
    Bool(bool),
    Number(Num),
    Text(String),
    List(Vec<Self>),
    Object(Properties),
}

/// The properties of an object, each name once.
#[derive(Clone, Default)]
pub(super) struct Properties(pub(super) Vec<(String, Input)>);

impl Input {
    /// Whether this is how a format leaves a value out.
    pub(super) fn is_blank(&self) -> bool {
        matches!(self, Self::Null) || self.view().as_str() == Some("")
    }

    /// The value in a buffer, from which a generated type can be read.
    pub(super) fn buffer(&self) -> PooledBuffer {
        let Ok((pooled, ())) = PooledBuffer::fill(|tokens| {
            self.append_to(tokens);
            Ok::<_, Infallible>(())
        });
        pooled
    }

    fn append_to(&self, tokens: &mut TokenBuffer) {
        match self {
            Self::Null => tokens.push(Token::Null),
            Self::Bool(value) => tokens.push(Token::Bool(*value)),
            Self::Number(value) => tokens.push(Token::Number(*value)),
            Self::Text(text) => tokens.push_str(text),
            Self::List(items) => {
                let at = tokens.open();
                items.iter().for_each(|item| item.append_to(tokens));
                tokens.close(at, false, items.len());
            }
            Self::Object(Properties(all)) => {
                let at = tokens.open();
                for (key, value) in all {
                    tokens.push_str(key);
                    value.append_to(tokens);
                }
                tokens.close(at, true, all.len() * 2);
            }
        }
    }
}

impl Properties {
    /// Whether there is a value under `key` that is not blank.
    pub(super) fn has(&self, key: &str) -> bool {
        self.0.iter().any(|(name, value)| name == key && !value.is_blank())
    }

    /// The values in the order of their keys, if those are `0`, `1` and so on without a gap.
    pub(super) fn as_items(&self) -> Option<Vec<&Input>> {
        let mut items = vec![None; self.0.len()];
        for (key, value) in &self.0 {
            *items.get_mut(key.parse::<usize>().ok()?)? = Some(value);
        }
        items.into_iter().collect::<Option<Vec<_>>>().filter(|items| !items.is_empty())
    }
}

impl Json for Input {
    fn output(&self) -> Output<'_> {
        Output::Plain(match self {
            Self::Null => View::Null,
            Self::Bool(value) => View::Bool(*value),
            Self::Number(value) => View::Number(*value),
            Self::Text(text) => View::String(text),
            Self::List(items) => items.view(),
            Self::Object(properties) => View::Object(Object::Map(properties)),
        })
    }
}

impl Entries for Properties {
    fn count(&self) -> usize {
        self.0.len()
    }

    fn entry(&self, key: &str) -> Option<View<'_>> {
        self.0.iter().find(|(name, _)| name == key).map(|(_, value)| value.view())
    }

    fn all<'a>(&'a self, visit: &mut dyn FnMut(&'a str, Output<'a>) -> bool) -> bool {
        self.0.iter().all(|(key, value)| visit(key, value.output()))
    }
}
