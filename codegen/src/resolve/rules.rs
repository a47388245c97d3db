//! How the keywords of a schema resource are to be read.

use std::any::TypeId;
use std::fmt;

use super::{Syntax, Vocabulary, vocabulary};

/// A version of the standard. Every dialect builds on one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Draft {
    V4,
    V6,
    V7,
    V2019,
    V2020,
}

impl Draft {
    /// The value of `$schema` that names this draft.
    pub(crate) fn uri(self) -> String {
        if self <= Self::V7 {
            format!("http://json-schema.org/{self}/schema#")
        } else {
            format!("https://json-schema.org/draft/{self}/schema")
        }
    }

    pub(crate) fn id_keyword(self) -> &'static str {
        if self == Self::V4 { "id" } else { "$id" }
    }

    /// Whether `$ref` hides the keywords beside it.
    pub(crate) fn ref_stands_alone(self) -> bool {
        self <= Self::V7
    }
}

impl fmt::Display for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::V4 => "draft-04",
            Self::V6 => "draft-06",
            Self::V7 => "draft-07",
            Self::V2019 => "2019-09",
            Self::V2020 => "2020-12",
        })
    }
}

/// The path of a URI at json-schema.org, such as `draft-07/schema`.
pub(crate) fn standard_path(uri: &str) -> Option<String> {
    let uri = uri.trim().trim_end_matches(['#', '/']).to_ascii_lowercase();
    let rest = uri.strip_prefix("http://").or_else(|| uri.strip_prefix("https://")).unwrap_or(&uri);
    let path = rest.trim_start_matches("www.").strip_prefix("json-schema.org/")?;
    Some(path.trim_end_matches(".json").to_owned())
}

/// How the dialect of a document became known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detection {
    /// The document, or the one that refers to it, says so.
    Declared,
    /// `--dialect`.
    Chosen,
    /// The default, or what the keywords give away.
    Guessed,
}

/// The dialect of a schema resource, and which of the standard's keywords it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rules {
    /// The type that implements [`Syntax`] for the dialect.
    pub(crate) dialect: TypeId,
    /// Tells the versions of one dialect apart. Only that dialect gives it a meaning.
    pub(crate) version: u8,
    pub(crate) draft: Draft,
    pub(crate) detection: Detection,
    /// A bit for each [`Vocabulary`] in use.
    vocabularies: u8,
}

impl Rules {
    /// The rules of the dialect `D`, built on `draft` with its usual vocabularies.
    pub(crate) fn new<D: Syntax>(draft: Draft, detection: Detection) -> Self {
        let asserts_formats = draft <= Draft::V7;
        let off = if asserts_formats { 0 } else { Vocabulary::FormatAssertion.bit() };
        Self { dialect: TypeId::of::<D>(), version: 0, draft, detection, vocabularies: !off }
    }

    pub(crate) fn with_version(self, version: u8) -> Self {
        Self { version, ..self }
    }

    /// Whether these are rules of the dialect `D`.
    pub(crate) fn is<D: Syntax>(self) -> bool {
        self.dialect == TypeId::of::<D>()
    }

    /// With the core vocabulary and these others only.
    pub(crate) fn using(self, vocabularies: impl IntoIterator<Item = Vocabulary>) -> Self {
        let bits = vocabularies.into_iter().fold(Vocabulary::Core.bit(), |all, it| all | it.bit());
        Self { vocabularies: bits, ..self }
    }

    pub(crate) fn uses(self, vocabulary: Vocabulary) -> bool {
        self.vocabularies & vocabulary.bit() != 0
    }

    /// Whether `name` is a keyword of this draft, in a vocabulary that is in use.
    pub(crate) fn has_standard_keyword(self, name: &str) -> bool {
        let keyword = vocabulary::describe(name);
        keyword.is_some_and(|it| it.drafts.contains(&self.draft) && self.uses(it.vocabulary))
    }
}
