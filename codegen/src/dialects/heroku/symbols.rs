//! Ruby's symbols. prmd reads YAML with Ruby, where `:string` is one, and writes it as `"string"`.

use crate::diagnostic::quoted;
use crate::load::{Meaning, Respelling};

pub(super) const SYMBOLS: Respelling = Respelling {
    may_apply,
    read: |text| name_of_symbol(text).map(Meaning::String),
    warning: Some(warning),
};

fn may_apply(file: &str) -> bool {
    let starts_scalar = |at: usize| {
        file[..at].chars().next_back().is_none_or(|c| c.is_whitespace() || "[{,".contains(c))
    };
    file.match_indices(':').any(|(at, _)| starts_scalar(at))
}

/// The name in `:name` or `:"any name"`. Other text, such as the address `::1`, is kept.
fn name_of_symbol(text: &str) -> Option<&str> {
    let name = text.strip_prefix(':')?;
    let unquoted = ['"', '\''].into_iter().find_map(|it| name.strip_prefix(it)?.strip_suffix(it));
    unquoted.or(name.starts_with(|c: char| c.is_alphabetic() || "_$".contains(c)).then_some(name))
}

fn warning(symbol: &str, name: &str) -> (String, String) {
    let (symbol, name) = (quoted(symbol), quoted(name));
    let message = format!("reading the Ruby symbol {symbol} as {name}, as prmd does");
    (message, "remove the colon from each symbol in this file, or quote it to keep it".to_owned())
}
