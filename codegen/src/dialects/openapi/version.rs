//! The versions of the specification.

use super::OpenApi;
use crate::dialects::drafts::stated_version;
use crate::load::Json;
use crate::resolve::{Detection, Draft, Rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Version {
    Swagger2,
    V3_0,
    V3_1,
    /// Also stands for any later 3.x.
    V3_2,
}

impl Version {
    /// Whether each media type of a body has an object of its own.
    pub(super) fn has_media_objects(self) -> bool {
        self != Self::Swagger2
    }

    /// The version that a document states, if it is a description.
    pub(super) fn stated(root: Json) -> Option<Self> {
        let text = stated_version(root)?;
        let mut parts = text.split('.');
        match (parts.next()?, parts.next()) {
            ("2", _) => Some(Self::Swagger2),
            ("3", Some("0") | None) => Some(Self::V3_0),
            ("3", Some("1")) => Some(Self::V3_1),
            ("3", _) => Some(Self::V3_2),
            _ => None,
        }
    }

    /// The version that [rules](Self::rules) of this dialect are for.
    pub(super) fn of(rules: Rules) -> Self {
        let all = [Self::Swagger2, Self::V3_0, Self::V3_1, Self::V3_2];
        all.into_iter().find(|it| *it as u8 == rules.version).unwrap_or(Self::V3_0)
    }

    /// The draft that its schemas build on, unless they name another.
    pub(super) fn draft(self) -> Draft {
        if self >= Self::V3_1 { Draft::V2020 } else { Draft::V4 }
    }

    /// The rules for its schemas in `draft`.
    pub(super) fn rules(self, draft: Draft, detection: Detection) -> Rules {
        Rules::new::<OpenApi>(draft, detection).with_version(self as u8)
    }
}
