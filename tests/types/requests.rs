//! The requests in the golden files send and read what their descriptions say.

use std::collections::BTreeMap;

use schemacast::request::{DeclaresFailure, File, Received};
use schemacast::{Error, Request};

use crate::golden::ferry::{crossing, route};
use crate::golden::gallery::works::{
    AddWork, AddWorkError, AddWorkResponse, ListWorks, SetPicture, SetPictureBody,
};
use crate::golden::gallery::{PostGuestbook, Problem, WorkInput};

fn one_entry(key: &str, value: &str) -> BTreeMap<String, String> {
    BTreeMap::from([(key.to_owned(), value.to_owned())])
}

#[test]
fn each_parameter_has_its_place_and_style() -> Result<(), Error> {
    let list = ListWorks::new().with_limit(5)?.with_ids([1, 2])?;
    let list = list.with_filter(one_entry("by", "Ada"))?.with_x_trace("t1")?.with_visit("v1")?;
    let encoded = list.encode()?;
    assert_eq!(encoded.path_and_query(), "/works?limit=5&ids=1%7C2&filter%5Bby%5D=Ada");
    assert_eq!(Vec::from_iter(encoded.headers()), [("X-Trace", "t1"), ("Cookie", "visit=v1")]);
    Ok(())
}

#[test]
fn each_body_has_its_media_type() -> Result<(), Error> {
    let json = AddWork::new(WorkInput::new("Dunes", 90)?)?.encode()?;
    assert_eq!(json.body(), Some(&br#"{"title":"Dunes","price":90}"#[..]));

    let form = PostGuestbook::new().with_body(one_entry("name", "Ada"))?.encode()?;
    assert_eq!(form.body(), Some(&b"name=Ada"[..]));

    let picture = SetPictureBody::new(File::new(b"pixels".to_vec()))?;
    let multipart = SetPicture::new(7, [64, 128], picture)?.encode()?;
    assert_eq!(multipart.path_and_query(), "/works/7/picture;sizes=64;sizes=128");
    let parts = String::from_utf8_lossy(multipart.body().unwrap());
    assert!(parts.contains("image/png\r\n\r\npixels\r\n"), "{parts}");
    Ok(())
}

#[test]
fn each_status_has_its_type() -> Result<(), Error> {
    let created =
        AddWork::decode_success(Received::new(201, None, br#"{"id": 7, "title": "Dunes"}"#))?;
    assert!(matches!(created, Some(AddWorkResponse::Created(work)) if work.id == 7));
    let accepted = AddWork::decode_success(Received::new(202, None, b"soon"))?;
    assert_eq!(accepted, Some(AddWorkResponse::Accepted("soon".to_owned())));

    let conflict = AddWork::decode_failure(Received::new(409, None, br#"{"kind": "duplicate"}"#))?;
    assert!(matches!(conflict, Some(AddWorkError::Conflict(Problem::Duplicate(_)))));
    let closed = AddWork::decode_failure(Received::new(503, None, b"closed"))?;
    assert_eq!(closed, Some(AddWorkError::ServerError("closed".to_owned())));
    assert_eq!(AddWork::decode_failure(Received::new(404, None, b""))?, None);
    Ok(())
}

#[test]
fn a_link_takes_an_identity_a_query_and_a_range() -> Result<(), Error> {
    let list = crossing::List::new("north-sound")?.with_ports(["Oban"])?.with_range("number ..")?;
    let encoded = list.encode()?;
    assert_eq!(encoded.path_and_query(), "/routes/north-sound/crossings?ports[]=Oban");
    assert_eq!(Vec::from_iter(encoded.headers()), [("Range", "number ..")]);
    assert_eq!(crossing::List::decode(br#"[{"number": 7}]"#)?, [crossing::Crossing::new(7)?]);
    Ok(())
}

#[test]
fn a_link_sends_its_schema_and_reads_its_target_schema() -> Result<(), Error> {
    let create = route::Create::new(route::CreateBody::new("north-sound")?)?;
    assert_eq!(create.encode()?.body(), Some(&br#"{"name":"north-sound"}"#[..]));
    assert_eq!(crossing::PortsRequest::decode(br#"["Oban"]"#)?, ["Oban"]);
    Ok(())
}
