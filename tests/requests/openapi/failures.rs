//! Failures: which statuses have one, and their enums as errors.

use schemacast::Request;
use schemacast::request::{DeclaresFailure, Received};
use schemacast_codegen::Generator;

use super::studio::shows::{BookShowError, ListShows};
use super::studio::{Fault, MoveShow, ReadSlogan};

fn generator() -> Generator {
    Generator::new().edition(2).source("studio.yaml", include_str!("studio.yaml"))
}

fn code(generator: Generator) -> String {
    generator.generate().unwrap().code().to_owned()
}

#[test]
fn a_status_that_has_no_body_is_not_the_default_failure() {
    for status in [101, 302, 304] {
        let response = Received::new(status, Some("application/json"), b"");
        assert_eq!(ListShows::decode_failure(response), Ok(None), "{status}");
        assert_eq!(ReadSlogan::FAILURES.declares(response), Ok(false), "{status}");
    }
    assert!(ListShows::decode_failure(Received::new(404, None, b"")).is_err());
}

#[test]
fn statuses_of_one_type_are_the_fewest_ranges() {
    assert!(code(generator()).contains("301..=303 | 400..=409 | 411..=599 =>"));
    let declared = (100..=999).filter(|status| {
        let response = Received::new(*status, None, br#"{"reason": "full"}"#);
        MoveShow::decode_failure(response).unwrap().is_some()
    });
    assert!(declared.eq((301..=303).chain(400..=409).chain(411..=599)));
}

#[test]
fn a_failure_enum_is_an_error() {
    let shown = |failure: BookShowError| Box::<dyn std::error::Error>::from(failure).to_string();
    let full = BookShowError::BadRequest(Fault::new("full"));
    assert_eq!(shown(full), r#"400 bad request: {"reason":"full"}"#);
    assert_eq!(shown(BookShowError::NotFound), "404 not found");
    assert_eq!(shown(BookShowError::Conflict(vec![0xff])), "409 conflict");
    assert_eq!(shown(BookShowError::ServerError("off\x1bair\n".into())), "server error: off air");
}

#[test]
fn a_users_own_derive_of_those_traits_is_left_alone() {
    let has_ours = |generator| code(generator).contains("rt::failure!(BookShowError");
    assert!(has_ours(generator().derive_for("BookShowError", "PartialOrd")));
    assert!(!has_ours(generator().derive_for("BookShowError", "thiserror::Error")));
    let conditional = "#[cfg_attr(test, derive(derive_more::Display))]";
    assert!(!has_ours(generator().attribute_for("BookShowError", conditional)));
}

#[test]
fn a_requests_docs_link_to_its_response_and_failure() {
    let code = code(generator());
    for paragraph in [
        "Response: `Vec<`[`Show`](super::Show)`>`. Failure: [`Fault`](super::Fault).",
        "Response: `()`. Failure: [`BookShowError`].",
        "Response: `Vec<u8>`.",
    ] {
        assert!(code.contains(&format!("/// {paragraph}\n")), "{paragraph}");
    }
}
