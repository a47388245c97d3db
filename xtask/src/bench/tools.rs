//! How a user's package calls each generator, with builders on.

use std::fmt;
use std::path::Path;

use crate::support::workspace;

/// What the types of typify and progenitor name.
const PEERS_NEED: &str = r#"chrono = { version = "0.4", default-features = false, features = ["serde"] }
regress = "0.12"
serde = { version = "1", features = ["derive"] }"#;
const PROGENITOR_NEEDS: &str = r#"progenitor-client = "=0.15.1"
reqwest = { version = "0.13", default-features = false, features = ["json", "query", "stream"] }"#;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tool {
    Schemacast,
    Typify,
    Progenitor,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Way {
    BuildScript,
    Macro,
}

impl Way {
    pub(super) const ALL: [Self; 2] = [Self::BuildScript, Self::Macro];
}

impl Tool {
    /// The manifest's tables of dependencies.
    pub(super) fn dependencies(self, way: Way) -> String {
        let (library, codegen) = (workspace(), workspace().join("codegen"));
        let typify = r#"typify = { version = "=0.10.0-alpha.3""#;
        let (normal, build) = match (self, way) {
            (Self::Schemacast, Way::Macro) => (
                format!("schemacast = {{ path = {library:?}, features = [\"derive\"] }}"),
                String::new(),
            ),
            (Self::Schemacast, Way::BuildScript) => (
                format!("schemacast = {{ path = {library:?} }}"),
                format!("schemacast-codegen = {{ path = {codegen:?} }}"),
            ),
            (Self::Typify, Way::Macro) => (format!("{typify} }}"), String::new()),
            (Self::Typify, Way::BuildScript) => (
                String::new(),
                format!("{typify}, default-features = false }}\nserde_json = \"1\""),
            ),
            (Self::Progenitor, Way::Macro) => {
                (format!("progenitor = \"=0.15.1\"\n{PROGENITOR_NEEDS}"), String::new())
            }
            (Self::Progenitor, Way::BuildScript) => (
                PROGENITOR_NEEDS.to_owned(),
                "progenitor-impl = \"=0.15.1\"\nserde_json = \"1\"".to_owned(),
            ),
        };
        let needs = if self == Self::Schemacast { "serde = \"1\"" } else { PEERS_NEED };
        format!(
            "[dependencies]\nserde_json = \"1\"\n{needs}\n{normal}\n[build-dependencies]\n{build}\n"
        )
    }

    /// The body of the build script's `main`, and the items that declare the module `api`.
    pub(super) fn generation(self, way: Way, schema: &Path, only: &[&str]) -> (String, String) {
        let included = r#"mod api { include!(concat!(env!("OUT_DIR"), "/api.rs")); }"#.to_owned();
        let peer_script = |tokens: &str| {
            format!(
                r#"println!("cargo:rerun-if-changed={{}}", {schema:?});
let text = std::fs::read_to_string({schema:?}).unwrap();
let schema = serde_json::from_str(&text).unwrap();
let tokens = {{ {tokens} }};
std::fs::write(std::env::var("OUT_DIR").unwrap() + "/api.rs", tokens.to_string()).unwrap();"#
            )
        };
        let module = |call: String| (String::new(), format!("mod api {{ {call}; }}"));
        match (self, way) {
            (Self::Schemacast, Way::BuildScript) => {
                let only = String::from_iter(only.iter().map(|it| format!(".only({it:?})")));
                let generator = "schemacast_codegen::Generator::new().edition(2)";
                (format!("{generator}.schema({schema:?}){only}.build(\"api\").unwrap();"), included)
            }
            (Self::Schemacast, Way::Macro) => {
                let list = Vec::from_iter(only.iter().map(|it| format!("{it:?}"))).join(", ");
                let only = if only.is_empty() { list } else { format!(", only({list})") };
                let options = format!("path = {schema:?}, edition = 2{only}");
                (
                    String::new(),
                    format!("#[derive(schemacast::Schema)] #[schema({options})] struct Api;"),
                )
            }
            (Self::Typify, Way::BuildScript) => {
                let tokens = "let mut settings = typify::TypeSpaceSettings::default();
settings.map_typespace_settings(|it| it.with_struct_builder(true));
let mut space = typify::TypeSpace::new(&settings);
space.add_root_schema(schema).unwrap();
space.to_stream().unwrap()";
                (peer_script(tokens), included)
            }
            (Self::Typify, Way::Macro) => {
                module(format!("typify::import_types!(schema = {schema:?}, struct_builder = true)"))
            }
            (Self::Progenitor, Way::BuildScript) => {
                let tokens = "use progenitor_impl::*;
let mut settings = GenerationSettings::new();
Generator::new(settings.with_interface(InterfaceStyle::Builder)).generate_tokens(&schema).unwrap()";
                (peer_script(tokens), included)
            }
            (Self::Progenitor, Way::Macro) => {
                module(format!("progenitor::generate_api!(spec = {schema:?}, interface = Builder)"))
            }
        }
    }
}

impl fmt::Display for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Schemacast => "schemacast",
            Self::Typify => "typify",
            Self::Progenitor => "progenitor",
        })
    }
}

impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BuildScript => "build.rs",
            Self::Macro => "macro",
        })
    }
}
