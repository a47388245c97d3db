//! `x-schemacast-pagination`, which any dialect's operation may have.

use crate::diagnostic::{nearest, quoted};
use crate::graph::http::paging::{
    Advance, Counter, Cursor, DeclaredPaging, InputName, PagingHint, Unit, UrlKind,
    ignored_extension,
};
use crate::load::Json;
use crate::lower::Lowering;

const EXTENSION: &str = "x-schemacast-pagination";

/// The members that choose a way of paging, each with the others that go with it.
const WAYS: [(&str, &[&str]); 4] = [
    ("cursor", &["next", "before"]),
    ("url", &[]),
    ("offset", &["first", "total"]),
    ("page", &["first", "total"]),
];

impl Lowering<'_> {
    /// What our own extension says of `operation`, if that has it.
    pub(crate) fn own_paging(&mut self, operation: Json) -> Option<PagingHint> {
        let extension = operation.get(EXTENSION)?;
        if extension.as_bool() == Some(false) {
            return Some(PagingHint::Off);
        }
        Some(self.paging_hint(extension, read(extension)))
    }

    /// The hint for an extension that has been read, or a warning that says why it cannot be.
    pub(crate) fn paging_hint(
        &mut self,
        extension: Json,
        read: Result<DeclaredPaging, String>,
    ) -> PagingHint {
        match read {
            Ok(declared) => PagingHint::Declared(Box::new(declared)),
            Err(why) => {
                self.resolver.warn(ignored_extension(&extension.key_origin(), &why));
                PagingHint::Refused
            }
        }
    }
}

fn read(extension: Json) -> Result<DeclaredPaging, String> {
    if !extension.is_object() {
        return Err(format!("it must be an object or `false`, not {}", extension.kind()));
    }
    let way = WAYS.into_iter().find(|(key, _)| extension.get(key).is_some());
    check_keys(extension, way)?;
    let has_more = pointer(extension, "has_more")?;
    let advance = match way {
        Some((key, _)) => Some(advance(extension, key)?),
        None => has_more.clone().map(Advance::Unusable),
    };
    let backwards = extension.get("before").map(|_| input(extension, "before")).transpose()?;
    Ok(DeclaredPaging {
        origin: extension.key_origin(),
        items: pointer(extension, "items")?,
        cursor: advance.map(|advance| Cursor { advance, has_more, backwards }),
    })
}

fn check_keys(extension: Json, way: Option<(&str, &[&str])>) -> Result<(), String> {
    const COMMON: [&str; 2] = ["items", "has_more"];
    let belongs = |key: &str| way.is_some_and(|(own, others)| key == own || others.contains(&key));
    let mut keys = extension.members().map(|(key, _)| key);
    let Some(stray) = keys.find(|key| !COMMON.contains(key) && !belongs(key)) else {
        return Ok(());
    };
    let known = WAYS.iter().flat_map(|(key, others)| others.iter().chain([key])).chain(&COMMON);
    let is_known = known.clone().any(|key| *key == stray);
    Err(match (way, nearest(stray, known.copied())) {
        (Some((own, _)), _) if is_known => format!("`{stray}` does not go with `{own}`"),
        (None, _) if is_known => format!("`{stray}` needs `cursor`, `offset` or `page`"),
        (_, Some(meant)) => {
            format!("{} is not one of its members, but `{meant}` is", quoted(stray))
        }
        (_, None) => format!("{} is not one of its members", quoted(stray)),
    })
}

/// `way` is one of [`WAYS`].
fn advance(extension: Json, way: &str) -> Result<Advance<InputName>, String> {
    let required = |key| pointer(extension, key)?.ok_or(format!("`{way}` needs `{key}`"));
    let unit = match way {
        "cursor" => {
            return Ok(Advance::Token {
                place: input(extension, way)?,
                next: vec![required("next")?],
            });
        }
        "url" => return Ok(Advance::Url(UrlKind::Same, required(way)?)),
        "offset" => Unit::Item,
        _ => Unit::Page,
    };
    let first = extension.get("first").map(|first| {
        let number = first.as_number().and_then(|number| number.to_integer()?.try_into().ok());
        number.ok_or("`first` must be an integer that is not negative")
    });
    Ok(Advance::Count(Counter {
        place: input(extension, way)?,
        unit,
        first: first.transpose()?,
        total: pointer(extension, "total")?,
    }))
}

fn pointer(extension: Json, key: &str) -> Result<Option<String>, String> {
    let Some(value) = extension.get(key) else { return Ok(None) };
    match value.as_str() {
        Some(text) if text.is_empty() || text.starts_with('/') => Ok(Some(text.to_owned())),
        _ => Err(format!("`{key}` must be a JSON Pointer into the response, such as `/data`")),
    }
}

fn input(extension: Json, key: &str) -> Result<InputName, String> {
    match extension.get(key).and_then(Json::as_str) {
        Some(pointer) if pointer.starts_with('/') => {
            Ok(InputName::Member(schemacast_runtime::pointer::keys(pointer).collect()))
        }
        Some(name) => Ok(InputName::Parameter(name.to_owned())),
        None => Err(format!("`{key}` must be a parameter's name, or a JSON Pointer into the body")),
    }
}
