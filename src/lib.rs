//! Exact, lossless Rust types from JSON Schema, Heroku-style schemata, OpenAPI descriptions and
//! Kubernetes CRDs. A generated type reads every document that its schema allows and no other, and
//! writes back the same JSON value.
//!
//! With this schema in `pet.json`:
//!
//! ```json
//! {
//!   "title": "Pet",
//!   "type": "object",
//!   "required": ["name", "kind"],
//!   "properties": {
//!     "name": { "type": "string", "minLength": 1 },
//!     "kind": { "enum": ["cat", "dog"] },
//!     "adopted": { "type": "string", "format": "date-time" }
//!   }
//! }
//! ```
//!
//! the derive generates a module with the types `Pet`, `PetKind` and `NonEmptyString`:
//!
//! ```
//! # mod schemacast { pub use schemacast_derive::Schema; }
//! #[derive(schemacast::Schema)]
//! #[schema(path = "example-crate/schemas/pet.json", module = pets, edition = 2)]
//! struct PetSchema;
//!
//! let text = r#"{"name":"Tom","kind":"cat","lives":9}"#;
//! let pet: pets::Pet = serde_json::from_str(text)?;
//! assert_eq!(pet.name, "Tom");
//! assert_eq!(pet.kind, pets::PetKind::Cat);
//! assert_eq!(pet.extra["lives"], 9); // undeclared properties are kept
//! assert_eq!(serde_json::to_string(&pet)?, text);
//! # Ok::<(), serde_json::Error>(())
//! ```
//!
//! # Generating types
//!
//! `schemacast init pet.json` writes the project file `schemacast.toml`, which names your schemas
//! and their options. There are three ways from there to the same code, which needs only this crate.
//! Each also works without a project file, as the derive does above.
//!
//! | way | needs |
//! |---|---|
//! | `#[derive(schemacast::Schema)]`, with `#[schema(project = pet)]` | The feature `derive`. |
//! | A build script that calls `build_project()`, then [`include_types!`] | `schemacast-codegen` as a build dependency. |
//! | `schemacast generate`, for code that you check in | The command, from `schemacast-cli`. |
//!
//! # Reading, with every violation
//!
//! Generated types implement serde's traits, and check their schema as they are read from JSON,
//! YAML, TOML or any other self-describing format. serde stops at the first fault. [`from_str`],
//! [`from_slice`] and [`from_value`] list every [`Violation`] instead:
//!
//! ```
//! # #[derive(schemacast_derive::Schema)]
//! # #[schema(path = "example-crate/schemas/pet.json", module = pets, edition = 2)]
//! # struct PetSchema;
//! let error = schemacast::from_str::<pets::Pet>(r#"{"name": "", "kind": "fox"}"#).unwrap_err();
//! let found: Vec<_> = error.violations().iter().map(|it| (it.pointer(), it.keyword())).collect();
//! assert_eq!(found, [("/name", "minLength"), ("/kind", "enum")]);
//! ```
//!
//! In a web framework's handler, read a [`Validated<T>`](Validated) to get the same list.
//!
//! # Building and editing
//!
//! `new` takes the required properties, and the builder takes any. Both convert and check their
//! arguments. Fields are public, so `validate()` and writing check the value again.
//!
//! ```
//! # #[derive(schemacast_derive::Schema)]
//! # #[schema(path = "example-crate/schemas/pet.json", module = pets, edition = 2)]
//! # struct PetSchema;
//! use pets::{Pet, PetKind};
//!
//! assert!(Pet::new("", PetKind::Cat).is_err());
//!
//! let mut pet = Pet::builder().name("Rex").kind("dog").adopted("2024-05-01T09:00:00Z").build()?;
//! pet.name = "Max".parse()?;
//! pet.validate()?;
//! # Ok::<(), schemacast::Error>(())
//! ```
//!
//! To assign to a field, [`Argument::into_field`] converts all that a setter takes. With
//! [`OptionalCollection`] in scope, `push` starts an optional list that is absent.
//!
//! # Absent and null
//!
//! A property that is both optional and nullable is a [`Maybe`], so that the difference survives
//! a round trip. `value()` gives an `Option` where you do not need it.
//!
//! ```
//! use schemacast::Maybe;
//!
//! assert_ne!(Maybe::<u8>::Absent, Maybe::Null);
//! assert_eq!(Maybe::<u8>::Null.value(), None);
//! ```
//!
//! # Formats
//!
//! A string with a checked `format` has a type from the module [`format`](mod@format), which is
//! always valid and keeps its text.
//!
//! ```
//! use schemacast::format::DateTime;
//!
//! let noon: DateTime = "2024-05-01T12:00:00.000+02:00".parse()?;
//! assert_eq!(noon, "2024-05-01T12:00:00.000+02:00");
//! assert!("2024-02-30T12:00:00Z".parse::<DateTime>().is_err());
//! # Ok::<(), schemacast::Error>(())
//! ```
//!
//! # Query strings, forms and CSV
//!
//! In these formats, and in environment variables, every value is text. [`Textual<T>`](Textual)
//! parses each text as the type that the schema wants, as in axum's `Query<Textual<Params>>`.
//!
//! ```
//! # #[derive(schemacast_derive::Schema)]
//! # #[schema(path = "example-crate/schemas/shelter.yaml", module = shelter, edition = 2)]
//! # struct ShelterSchema;
//! let text = r#"{"id": "7", "name": "007", "tags": "shy"}"#;
//! let pet: schemacast::Textual<shelter::Pet> = serde_json::from_str(text)?;
//! assert_eq!((pet.id, pet.name.as_str(), pet.tags.len()), (7, "007", 1));
//! # Ok::<(), serde_json::Error>(())
//! ```
//!
//! # Calling an API
//!
//! Each operation of an API becomes a type that implements [`Request`]. It encodes its URL, headers
//! and body, and decodes its response. With the feature `ureq` or `reqwest`, `Client` sends it.
//!
//! ```
//! # #[derive(schemacast_derive::Schema)]
//! # #[schema(path = "example-crate/schemas/shelter.yaml", module = shelter, edition = 2)]
//! # struct ShelterSchema;
//! use schemacast::Request;
//! use shelter::pets::ListPets;
//!
//! let request = ListPets::new().with_limit(20)?.with_tags(["cat", "shy"])?;
//! assert_eq!(request.encode()?.path_and_query(), "/pets?limit=20&tags=cat&tags=shy");
//!
//! # #[cfg(feature = "ureq")]
//! fn send(request: &ListPets, token: &str) -> Result<Vec<shelter::Pet>, schemacast::ClientError> {
//!     let client = schemacast::Client::new(ureq::agent()).bearer(token);
//!     Ok(client.send(request)?.into_body()?)
//! }
//! # Ok::<(), schemacast::Error>(())
//! ```
//!
//! # Cargo features
//!
//! None is on by default.
//!
//! | feature | adds |
//! |---|---|
//! | `derive` | `#[derive(Schema)]`. |
//! | `ureq`, `reqwest` | `Client` for that crate. TLS comes with your own dependency on it. |
//! | `client` | `Client` for a transport of your own. |
//! | `http` | Conversions to and from the `http` crate's requests and responses. |
//! | `chrono`, `jiff`, `time`, `url`, `uuid` | Conversions between the format types and that crate's types. |
//! | `idn` | The check that an international host name is in Unicode's normal form. |
//! | `overlay` | The derive's option `overlay`, which corrects a schema without editing its file. |
//! | `indexmap` | `OrderedMap`, for code generated with `--keep-order`. |
//! | `schemars` | `schemars::JsonSchema`, for code generated with `--schemars`. |
//!
//! The manual, with a tutorial, is in the folder `docs/` of the repository.

// This crate holds what only generated code needs. What the generator needs too (rules, the checker,
// formats and patterns) is in `schemacast-runtime`. Besides the public items, there are:
//
// - `private`: every name that generated code uses;
// - `impls`: the macros that implement the traits of generated structs, enums and newtypes;
// - `codec`: reading and writing the standard types and users' types that those hold;
// - `buffer`: reading a value that must be inspected before its type is known.

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod arguments;
mod buffer;
mod checked;
#[cfg(feature = "client")]
pub mod client;
mod codec;
mod error;
pub mod format;
mod idref;
mod impls;
mod maybe;
mod never;
mod optional_collection;
#[cfg(feature = "indexmap")]
mod ordered_map;
mod read;
mod read_error;
mod reader;
pub mod request;
mod schema;
mod schemars;
mod textual;
mod transient;
mod validated;
mod writer;

#[cfg(feature = "derive")]
pub use schemacast_derive::Schema;
pub use schemacast_runtime::Violation;

pub use crate::arguments::{Argument, Convertible, OptionalArgument};
pub use crate::checked::{Checked, IntoChecked};
#[cfg(feature = "client")]
#[doc(no_inline)]
pub use crate::client::{Client, ClientError};
pub use crate::error::Error;
pub use crate::idref::expand_idrefs;
pub use crate::maybe::Maybe;
pub use crate::never::Never;
pub use crate::optional_collection::OptionalCollection;
#[cfg(feature = "indexmap")]
pub use crate::ordered_map::OrderedMap;
pub use crate::read::{from_slice, from_str, from_value};
#[doc(no_inline)]
pub use crate::request::Request;
pub use crate::schema::Schema;
pub use crate::textual::Textual;
pub use crate::transient::without_transient;
pub use crate::validated::Validated;
