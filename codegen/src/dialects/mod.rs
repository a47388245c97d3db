//! The schema languages, each in a folder of its own. No other module names one.
//!
//! A dialect implements [`Syntax`](crate::resolve::Syntax) and [`lower::Dialect`]. It may build on
//! [`drafts`], but on no other dialect.

mod drafts;
mod heroku;
mod kruse;
mod kubernetes;
mod openapi;
mod reschema;
#[cfg(test)]
mod tests;

use std::any::Any;

use crate::diagnostic::Problems;
use crate::graph::Graph;
use crate::load::Sources;
use crate::lower;
use crate::options::Options;
use crate::options::names::names;
use crate::resolve::{Detection, Draft, Rules};

macro_rules! dialects {
    ($($(#[$doc:meta])* $variant:ident = $name:literal => $dialect:ty, $draft:ident;)*) => {
        /// A schema language.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Dialect {
            $($(#[$doc])* $variant,)*
        }

        names!(Dialect { $($variant = $name,)* });

        impl Dialect {
            /// The rules that the user asks for by choosing this.
            fn rules(self) -> Rules {
                match self {
                    $(Self::$variant => Rules::new::<$dialect>(Draft::$draft, Detection::Chosen),)*
                }
            }
        }

        /// A new value of each line's type.
        fn implementations() -> Vec<Box<dyn lower::Dialect>> {
            vec![$(Box::new(<$dialect>::default())),*]
        }
    };
}

// Each line has the public variant, its name, the type that implements it, and the draft that it
// builds on. The last line is asked first whether a document is its own.
dialects! {
    /// JSON Schema draft-04.
    Draft04 = "draft-04" => drafts::Drafts, V4;
    /// JSON Schema draft-06.
    Draft06 = "draft-06" => drafts::Drafts, V6;
    /// JSON Schema draft-07.
    Draft07 = "draft-07" => drafts::Drafts, V7;
    /// JSON Schema 2019-09.
    Draft2019_09 = "2019-09" => drafts::Drafts, V2019;
    /// JSON Schema 2020-12.
    Draft2020_12 = "2020-12" => drafts::Drafts, V2020;
    /// Heroku-style resource schemata, as prmd reads them.
    Heroku = "heroku" => heroku::Heroku, V4;
    /// A reschema service definition or schema.
    Reschema = "reschema" => reschema::Reschema, V4;
    /// Kruse's proposal for JSON schemas.
    Kruse = "kruse" => kruse::Kruse, V4;
    /// The schemas of OpenAPI 3.0, in a file that is no whole description. It needs edition 2.
    OpenApi = "openapi" => openapi::OpenApi, V4;
    /// The structural schemas of Kubernetes' custom resources.
    Kubernetes = "kubernetes" => kubernetes::Kubernetes, V4;
}

/// Lowers the schemas that `options` name, in whichever dialects they are. `chosen` is the dialect
/// of those that name none. The graph has no meaning if `problems` gains an error.
pub(crate) fn lower(
    options: &Options,
    chosen: Option<Dialect>,
    sources: &mut Sources,
    problems: &mut Problems,
) -> Graph {
    let mut dialects = implementations();
    dialects.dedup_by_key(|it| (&**it as &dyn Any).type_id());
    let imported = options.imported_inputs.iter().map(|inputs| {
        let chosen = inputs.dialect.as_ref().and_then(|name| name.parse().ok());
        (inputs.paths.clone(), chosen.map(Dialect::rules))
    });
    lower::run(
        options,
        &dialects,
        chosen.map(Dialect::rules),
        imported.collect(),
        sources,
        problems,
    )
}
