//! Operations whose names, statuses and files are hard to turn into Rust.

use schemacast::request::{DeclaresFailure, File, Received};
use schemacast::{Error, Request};
use schemacast_derive::Schema;

use self::awkward::std::{ResultError, ResultRequest};
use self::awkward::{Blob, Upload, UploadBody};
use super::wire;

#[derive(Schema)]
#[schema(path = "tests/requests/openapi/awkward.yaml", edition = 2)]
struct Awkward;

#[test]
fn parameters_may_have_any_name() -> Result<(), Error> {
    let request = ResultRequest::new("a", 1, "x")?.with_body_query("b")?.with_ids([1.0, 2.5])?;
    assert_eq!(wire(&request), "/a/1/a.x?body=b&ids%5B%5D=1&ids%5B%5D=2.5");
    assert_eq!(ResultRequest::SERVERS[0].description(), Some("A \"quoted\"\nline */"));
    Ok(())
}

#[test]
fn the_ends_of_a_range_may_be_exact_statuses() {
    let failure = |status| ResultRequest::decode_failure(Received::new(status, None, b"{}"));
    assert!(matches!(failure(400), Ok(Some(ResultError::BadRequest(_)))));
    assert!(matches!(failure(498), Ok(Some(ResultError::ClientError(_)))));
    assert!(matches!(failure(499), Ok(Some(ResultError::Status499(_)))));
    assert_eq!(failure(302), Ok(Some(ResultError::Other)));
}

#[test]
fn a_file_may_be_a_branch_an_item_or_untyped() -> Result<(), Error> {
    let body = UploadBody::builder().raw([1]).either(File::new([2])).url_or_file([3]).maybe([4]);
    let text = wire(&Upload::new(body.some([[0xfe], [0xff]]).build()?)?);
    assert_eq!(text.matches("; filename=").count(), 6);
    assert!(text.contains("filename=\"urlOrFile\"\r\nContent-Type: image/png\r\n"));
    assert!(UploadBody::builder().some([[5], [5]]).build().is_err());
    Ok(())
}

#[test]
fn the_schema_of_a_file_keeps_its_rules_in_json() {
    assert!(Blob::try_from("a").is_ok() && Blob::try_from("a".repeat(101)).is_err());
}
