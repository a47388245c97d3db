//! Values as headers and cookies. None can start another header or cookie.

use super::datum::Datum;
use super::expansion::Expansion;
use super::text;

/// `text`, unless it would end the header.
pub(super) fn checked(text: &str) -> Result<&str, String> {
    match text.contains(|c: char| c.is_ascii_control() && c != '\t') {
        true => Err("a header cannot hold a line break or other control character".to_owned()),
        false => Ok(text),
    }
}

/// The value of a header, which is not percent-encoded. It is `None` for an undefined value.
pub(super) fn value(expansion: Expansion, value: &Datum) -> Result<Option<String>, String> {
    let entries = expansion.entries(value, &str::to_owned)?;
    let texts = entries.iter().map(|entry| match entry.name() {
        Some(key) => format!("{key}={}", entry.text),
        None => entry.text.clone(),
    });
    let texts = Vec::from_iter(texts);
    let is_exploded = expansion.explodes && value.scalar().is_none();
    if let Some(text) = texts.iter().find(|it| is_exploded && it.contains(',')) {
        return Err(format!("{text:?} cannot be an item, since ',' ends one"));
    }
    let joined = texts.join(",");
    checked(&joined)?;
    Ok((!texts.is_empty()).then_some(joined))
}

/// The `name=value` of each cookie for a value. It is percent-encoded, unless the expansion allows
/// reserved characters.
pub(super) fn cookies(expansion: Expansion, value: &Datum) -> Result<Vec<String>, String> {
    let encode = |text: &str| match expansion.allows_reserved {
        true => text.to_owned(),
        false => text::encode(text).into_owned(),
    };
    let is_safe = |text: &str| text.chars().all(|c| c.is_ascii_graphic() && c != ';');
    let cookies = expansion.entries(value, &encode)?.into_iter().map(|entry| {
        match (entry.name().unwrap_or_default(), &entry.text) {
            (name, _) if name.is_empty() || !is_safe(name) || name.contains(['=', ',']) => {
                Err(format!("{name:?} cannot be the name of a cookie"))
            }
            (name, text) if is_safe(text) => Ok(format!("{name}={text}")),
            _ => Err("this cookie can hold only visible ASCII other than `;`".to_owned()),
        }
    });
    cookies.collect()
}
