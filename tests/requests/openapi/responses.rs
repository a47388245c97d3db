//! The status picks the type of a response.

use schemacast::Request;
use schemacast::request::{DeclaresFailure, Received};

use super::kennel::pets::{Admit, AdmitError, AdmitResponse, ListPets, Update};
use super::kennel::{BookVisit, GetPetsName, Pet, PutPhoto};

const BOTH: &str = r#"{"name": "rex", "place": 2, "title": "No"}"#;

fn received(status: u16, body: &str) -> Received<'_> {
    Received::new(status, Some("application/json; charset=utf-8"), body.as_bytes())
}

#[test]
fn a_list_is_a_vec() {
    let pets: Vec<Pet> = ListPets::decode(br#"[{"name": "rex"}]"#).unwrap();
    assert_eq!(pets, [Pet::new("rex")]);
}

#[test]
fn an_exact_status_comes_before_a_range() {
    let success = |status, body| Admit::decode_success(received(status, body)).unwrap().unwrap();
    assert!(matches!(success(202, BOTH), AdmitResponse::Accepted(it) if it.place == 2));
    assert!(matches!(success(201, BOTH), AdmitResponse::Success(it) if it.name == "rex"));
    assert_eq!(success(204, ""), AdmitResponse::NoContent);
    assert!(Admit::decode_success(received(202, r#"{"name": "rex"}"#)).is_err());

    let failure = |status| Admit::decode_failure(received(status, BOTH)).unwrap();
    assert_eq!(failure(400), Some(AdmitError::BadRequest(BOTH.to_owned())));
    assert_eq!(failure(404), Some(AdmitError::NotFound));
    assert!(matches!(failure(409), Some(AdmitError::ClientError(it)) if it.title == "No"));
    assert_eq!(failure(500), None);
}

#[test]
fn the_default_response_is_any_failure() {
    assert_eq!(ListPets::decode_failure(received(503, BOTH)).unwrap().unwrap().title, "No");
    assert!(ListPets::decode_failure(received(503, "{}")).is_err());
    assert_eq!(ListPets::FAILURES.declares(received(404, BOTH)), Ok(true));
    assert_eq!(Update::FAILURES.declares(received(404, BOTH)), Ok(false));
}

#[test]
fn a_status_without_content_is_not_parsed() {
    assert_eq!(Update::decode_success(received(204, "?")), Ok(None));
    assert_eq!(GetPetsName::decode_success(received(204, "")), Ok(None));
    assert!(Update::decode_success(received(200, "")).is_err());
}

#[test]
fn other_media_types_are_text_or_bytes() {
    assert_eq!(GetPetsName::decode(b"a,b").unwrap(), "a,b");
    assert_eq!(PutPhoto::decode(&[0xff]).unwrap(), [0xff]);
    assert_eq!(BookVisit::decode(b"undeclared").unwrap(), b"undeclared");
}

#[test]
fn accept_lists_what_is_read() {
    assert_eq!(Admit::ACCEPT, Some("application/json, text/plain, application/problem+json"));
    assert_eq!(Update::ACCEPT, Some("application/vnd.kennel+json"));
    assert_eq!(GetPetsName::ACCEPT, Some("text/csv, text/plain"));
    assert_eq!(BookVisit::ACCEPT, None);
}

#[test]
fn a_slash_in_the_default_of_a_servers_variable_is_not_doubled() {
    assert_eq!(super::studio::ReadSlogan::BASE_URL, Some("https://studio.example/api/live"));
}
