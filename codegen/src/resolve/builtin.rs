//! The standard meta-schemas.

use super::standard_path;

macro_rules! embed {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../metaschemas/", $name, ".json")))),*]
    };
}

const DOCUMENTS: &[(&str, &str)] = embed![
    "2019-09/meta/applicator",
    "2019-09/meta/content",
    "2019-09/meta/core",
    "2019-09/meta/format",
    "2019-09/meta/meta-data",
    "2019-09/meta/validation",
    "2019-09/schema",
    "2020-12/meta/applicator",
    "2020-12/meta/content",
    "2020-12/meta/core",
    "2020-12/meta/format-annotation",
    "2020-12/meta/format-assertion",
    "2020-12/meta/meta-data",
    "2020-12/meta/unevaluated",
    "2020-12/meta/validation",
    "2020-12/schema",
    "draft-04/schema",
    "draft-06/schema",
    "draft-07/schema",
];

/// The name and text of the meta-schema with this URI.
pub(crate) fn find(uri: &str) -> Option<(&'static str, &'static str)> {
    let path = standard_path(uri)?;
    let name = path.strip_prefix("draft/").unwrap_or(&path);
    DOCUMENTS.iter().copied().find(|(known, _)| *known == name)
}
