//! Makes identifiers of any text.

use std::borrow::Cow;

use heck::ToSnakeCase;

use crate::options::edition::Edition;
use crate::support::identifier::is_keyword;

/// The most characters that one piece of text gives a name.
const MAX_LENGTH: usize = 56;

/// Which punctuation becomes a word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symbols {
    None,
    /// What does more than part words, as in `c++` or `>=`.
    Telling,
    All,
}

fn symbol(c: char) -> Option<(&'static str, Symbols)> {
    const TELLING: &str =
        "+plus #sharp *star <less >greater =equal !not %percent &and |or ~tilde ^caret";
    const OTHERS: &str = "-dash _underscore .dot /slash \\backslash :colon ;semicolon ,comma $dollar \
        @at ?question 'apostrophe \"quote `backtick (paren )close [bracket ]close {brace }close";
    let find = |table: &'static str| table.split(' ').find_map(|entry| entry.strip_prefix(c));
    match c {
        ' ' => Some(("space", Symbols::All)),
        '\t' => Some(("tab", Symbols::Telling)),
        '\n' => Some(("lf", Symbols::Telling)),
        '\r' => Some(("cr", Symbols::Telling)),
        _ if !c.is_ascii_punctuation() => None,
        _ => find(TELLING)
            .map(|it| (it, Symbols::Telling))
            .or(find(OTHERS).map(|it| (it, Symbols::All))),
    }
}

/// Lower-case ASCII words joined by `_`. Where that leaves nothing, more punctuation is spelled out.
fn words(text: &str, symbols: Symbols) -> String {
    words_within(text, symbols, MAX_LENGTH)
}

fn words_within(text: &str, symbols: Symbols, limit: usize) -> String {
    let is_one_word = text.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit());
    if is_one_word && (1..=limit).contains(&text.len()) {
        return text.to_owned();
    }
    let mut ascii = String::with_capacity(text.len().min(4 * limit));
    for c in text.chars().take(4 * limit) {
        if c.is_ascii() {
            ascii.push(c)
        } else {
            ascii += deunicode::deunicode_char(c).unwrap_or(" ")
        }
    }
    let mut spelled = String::with_capacity(ascii.len());
    for (at, c) in ascii.char_indices() {
        let is_sign = at == 0 && c == '-' && ascii[1..].starts_with(|c: char| c.is_ascii_digit());
        match symbol(c) {
            _ if is_sign => spelled.push_str("minus "),
            Some((word, level)) if level <= symbols => spelled.extend([" ", word, " "]),
            _ if c == '\'' => {}
            _ => spelled.push(c),
        }
    }
    let mut joined = spelled.to_snake_case();
    if joined.len() > limit {
        joined.truncate(joined[..=limit].rfind('_').unwrap_or(limit));
    }
    match symbols {
        _ if !joined.is_empty() => joined,
        Symbols::All => "empty".to_owned(),
        _ => words_within(text, Symbols::All, limit),
    }
}

/// Respells what would be split into the wrong words: `List<Layer>`, `podIPs`, `IPv6` and `OAuth`.
pub(super) fn respelled(text: &str, edition: Edition) -> Cow<'_, str> {
    if !edition.has_idiomatic_names() || text.bytes().all(|it| it.is_ascii_lowercase()) {
        return text.into();
    }
    let mut text = text.replace("OAuth", "Oauth");
    let is_name = |name: &str| !name.is_empty() && name.ends_with(char::is_alphanumeric);
    if text.ends_with(['>', '»']) && text.split_once(['<', '«']).is_some_and(|it| is_name(it.0)) {
        text = text.replace(['<', '>', '«', '»'], " ");
    }
    let mut at = 0;
    while at < text.len() {
        let capitals = text.as_bytes()[at..].iter().take_while(|it| it.is_ascii_uppercase());
        let end = at + capitals.count();
        let is_one_word = match text.as_bytes()[end..] {
            [b's'] => true,
            [b's', next, ..] => !next.is_ascii_lowercase(),
            [b'v', next, ..] => next.is_ascii_digit(),
            _ => false,
        };
        if is_one_word && end > at + 1 {
            text[at + 1..end].make_ascii_lowercase();
        }
        at = end + 1;
    }
    text.into()
}

/// Whether `text` can name a type as it is, without a warning.
pub(super) fn is_camel_case(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_uppercase())
        && text.bytes().all(|it| it.is_ascii_alphanumeric())
        && text != "Self"
}

/// The endings of a name in camel case that are whole words, longest first.
pub(super) fn endings(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    name.match_indices(|c: char| c.is_ascii_uppercase()).map(|(at, _)| &name[at..])
}

/// The beginnings of a name in camel case that are whole words, longest first.
pub(super) fn beginnings(name: &str) -> impl Iterator<Item = &str> {
    let shorter = endings(name).rev().map(|ending| &name[..name.len() - ending.len()]);
    [name].into_iter().chain(shorter).filter(|it| !it.is_empty())
}

pub(super) fn last_word(name: &str) -> &str {
    endings(name).next_back().unwrap_or(name)
}

/// What follows `words` in a name that starts with them and has more.
pub(super) fn after<'n>(name: &'n str, words: &str) -> Option<&'n str> {
    name.strip_prefix(words).filter(|rest| rest.starts_with(char::is_uppercase))
}

/// The words in upper camel case. The result may start with a digit.
pub(super) fn camel(text: &str, symbols: Symbols) -> String {
    joined_in_camel_case(&words(text, symbols))
}

fn joined_in_camel_case(words: &str) -> String {
    let mut name = String::with_capacity(words.len());
    for word in words.split('_').filter(|word| !word.is_empty()) {
        append(&mut name, word);
        let start = name.len() - word.len();
        name[start..=start].make_ascii_uppercase();
    }
    name
}

/// Keeps numbers apart, so that `1.10` and `11.0` differ.
pub(super) fn append(name: &mut String, more: &str) {
    let is_digit = |c: char| c.is_ascii_digit();
    if name.ends_with(is_digit) && more.starts_with(is_digit) {
        name.push('_');
    }
    name.push_str(more);
}

/// Makes a result of [`camel`] fit for a type or variant.
pub(super) fn capital(name: String) -> String {
    if name.starts_with(|c: char| c.is_ascii_digit()) {
        format!("V{name}")
    } else {
        unreserved(name)
    }
}

/// A name for a type or variant.
pub(crate) fn type_name(text: &str) -> String {
    capital(camel(text, Symbols::None))
}

/// A name for a definition, a request or a type that is named after one. It may be longer than
/// others, since its last words are what tells it from its neighbours.
pub(super) fn link_type_name(text: &str, edition: Edition) -> String {
    let limit = if edition.puts_requests_first() { 4 * MAX_LENGTH } else { MAX_LENGTH };
    capital(joined_in_camel_case(&words_within(&respelled(text, edition), Symbols::None, limit)))
}

/// A type's name from its title, less an opening such as "JSON schema for the".
pub(super) fn title_name(title: &str) -> String {
    const OPENINGS: [&str; 8] =
        ["a ", "an ", "the ", "json schema for ", "schema for ", "a ", "an ", "the "];
    let rest = OPENINGS.iter().fold(title.trim(), |rest, opening| {
        let starts =
            rest.get(..opening.len()).is_some_and(|start| start.eq_ignore_ascii_case(opening));
        // The "A" of "A record" may be a name.
        let is_letter = opening.len() == 2 && rest.split_whitespace().count() < 3;
        if starts && !is_letter { rest[opening.len()..].trim_start() } else { rest }
    });
    type_name(rest)
}

/// What stands for a root's long name in the names of its parts. `stem` is that of its file.
pub(super) fn abridged(name: &str, stem: &str, edition: Edition) -> String {
    const LONGEST: usize = 20;
    const FILLERS: [&str; 9] =
        ["config", "configuration", "document", "file", "files", "for", "format", "json", "schema"];
    let is_idiomatic = edition.has_idiomatic_names();
    let name = if is_idiomatic { without_version(name) } else { name };
    if name.len() <= 16 {
        return name.to_owned();
    }
    let snake = name.to_snake_case();
    let is_filler = |word: &str| {
        FILLERS.contains(&word) || is_idiomatic && matches!(word, "spec" | "specification")
    };
    let mut words: Vec<_> = snake.split('_').filter(|word| !is_filler(word)).collect();
    words.dedup();
    if words.concat().len() > LONGEST {
        words.retain(|word| *word != "version" && !word.contains(char::is_numeric));
    }
    let stem = self::words(stem, Symbols::None);
    if is_idiomatic && words.concat().len() > LONGEST {
        let is_telling = |word: &&str| !is_filler(word) && !word.contains(char::is_numeric);
        let of_file: Vec<_> = stem.split('_').filter(is_telling).collect();
        if (1..=LONGEST).contains(&of_file.concat().len()) {
            words = of_file;
        }
    }
    if words.concat().len() > LONGEST {
        words.drain(..words.len().saturating_sub(2));
    }
    if words.is_empty() { name.to_owned() } else { camel(&words.join(" "), Symbols::None) }
}

/// `Feed2_0` and `FeedV2_0` give `Feed`. A single number may be part of the name, as in `Oauth2`.
fn without_version(name: &str) -> &str {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let is_version = name[stem.len()..].trim_end_matches('_').contains('_');
    Some(stem.trim_end_matches('V')).filter(|it| is_version && !it.is_empty()).unwrap_or(name)
}

/// A name for a field, an argument or a module.
pub(crate) fn field_name(text: &str) -> String {
    snake(text, Symbols::None)
}

/// A name for an associated constant.
pub(crate) fn constant_name(text: &str) -> String {
    field_name(text).trim_end_matches('_').to_uppercase()
}

/// A name for the method that stands for a request's type. It is as long as that name.
pub(super) fn method_name(request: &str) -> String {
    lower_identifier(words_within(request, Symbols::None, 2 * request.len()))
}

pub(super) fn snake(text: &str, symbols: Symbols) -> String {
    lower_identifier(words(text, symbols))
}

fn lower_identifier(name: String) -> String {
    if name.starts_with(|c: char| c.is_ascii_digit()) {
        format!("_{name}")
    } else {
        unreserved(name)
    }
}

fn unreserved(name: String) -> String {
    if is_keyword(&name) { name + "_" } else { name }
}

/// A field's name with a word after it: `type_` gives `type_or_default`.
pub(crate) fn suffixed(field: &str, suffix: &str) -> String {
    format!("{}_{suffix}", field.strip_suffix('_').filter(|it| is_keyword(it)).unwrap_or(field))
}

/// A word for how `text` is capitalised, to tell it from its other spellings.
pub(super) fn case_of(text: &str) -> &'static str {
    match (text.chars().any(char::is_lowercase), text.chars().any(char::is_uppercase)) {
        (false, true) => "upper",
        (true, true) if text.starts_with(char::is_uppercase) => "capital",
        (true, true) => "camel",
        _ => "lower",
    }
}

/// The name for one of what a name in camel case lists, by its ending alone, as in edition 1.
pub(super) fn singular_by_ending(name: &str) -> Option<String> {
    const ENDINGS: [(&str, &str); 19] = [
        ("List", ""),
        ("Array", ""),
        ("hildren", "hild"),
        ("ndices", "ndex"),
        ("atrices", "atrix"),
        ("liases", "lias"),
        ("tatuses", "tatus"),
        ("aches", "ache"),
        ("ookies", "ookie"),
        ("ovies", "ovie"),
        ("ies", "y"),
        ("sses", "ss"),
        ("shes", "sh"),
        ("ches", "ch"),
        ("xes", "x"),
        ("Uris", "Uri"),
        ("Apis", "Api"),
        ("enus", "enu"),
        ("s", ""),
    ];
    const NOT_PLURAL: [&str; 12] =
        ["ss", "us", "is", "lias", "Series", "Species", "Os", "Dns", "Tls", "Js", "Aws", "Cors"];
    let (stem, ending, new) =
        ENDINGS.iter().find_map(|(old, new)| Some((name.strip_suffix(old)?, *old, *new)))?;
    let is_plural =
        !matches!(ending, "s" | "ies") || !NOT_PLURAL.iter().any(|it| name.ends_with(it));
    let one = format!("{stem}{new}");
    (is_plural && one.len() > 1 && !one.ends_with(|c: char| c.is_ascii_uppercase())).then_some(one)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_gives_an_identifier() {
        let cases = [
            ("fooBar", "FooBar", "foo_bar"),
            ("type", "Type", "type_"),
            ("self", "Self_", "self_"),
            ("1.10", "V1_10", "_1_10"),
            ("-1", "Minus1", "minus_1"),
            ("größe", "Grosse", "grosse"),
            ("café\nbar", "CafeBar", "cafe_bar"),
            ("*/", "StarSlash", "star_slash"),
            ("", "Empty", "empty"),
            ("\0", "Empty", "empty"),
        ];
        for (text, upper, lower) in cases {
            assert_eq!((type_name(text).as_str(), field_name(text).as_str()), (upper, lower));
        }
        assert_eq!(camel("c++", Symbols::Telling), "CPlusPlus");
        assert!(type_name(&"word ".repeat(1000)).len() <= MAX_LENGTH);
    }

    #[test]
    fn titles_lose_their_fillers() {
        assert_eq!(title_name("JSON schema for the Tool config file"), "ToolConfigFile");
        assert_eq!(title_name("A record"), "ARecord");
        let abridged = |name| abridged(name, "file", Edition::V1);
        assert_eq!(abridged("ToolConfigurationFile"), "Tool");
        assert_eq!(abridged("SomeGameDataPackLootTable"), "LootTable");
        assert_eq!(abridged("AppConfig"), "AppConfig");
    }

    #[test]
    fn only_plurals_have_a_singular() {
        for (many, one) in
            [("Entries", "Entry"), ("Boxes", "Box"), ("TagList", "Tag"), ("AppAliases", "AppAlias")]
        {
            assert_eq!(singular_by_ending(many).as_deref(), Some(one));
        }
        for name in ["Status", "Address", "Data", "List", "Series"] {
            assert_eq!(singular_by_ending(name), None, "{name}");
        }
    }
}
