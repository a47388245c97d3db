//! The types and requests of an OpenAPI description.

use schemacast::format::Base64;
use schemacast::request::{DeclaresFailure, File, Received};
use schemacast::Request;

use super::types::depot::parcels::{AddParcel, AddParcelError, AddParcelResponse, List, ListLimit};
use super::types::depot::*;

#[test]
fn a_discriminator_picks_the_variant() -> crate::Outcome {
    let van = AnyVehicle::from(Van::builder().doors(3).build()?);
    assert_eq!(serde_json::to_string(&van)?, r#"{"kind":"van","doors":3}"#);
    match serde_json::from_str(r#"{ "kind": "Vehicle" }"#)? {
        AnyVehicle::Vehicle(Vehicle { kind, .. }) => assert_eq!(kind, "Vehicle"),
        AnyVehicle::Van(van) => panic!("{van:?}"),
    }
    Ok(())
}

#[test]
fn encodes_parameters_and_bodies() -> crate::Outcome {
    let list: List = List::new().with_limit(20)?.with_tags(["a", "b"])?;
    assert_eq!(list.encode()?.path_and_query(), "/parcels?limit=20&tags=a&tags=b");
    assert_eq!(list.limit.map(ListLimit::get), Some(20));
    assert_eq!((List::METHOD, List::PATH), ("GET", "/parcels"));
    assert_eq!(List::ACCEPT, Some("application/json"));
    let (server, zone) = (List::SERVERS[0], List::SERVERS[0].variables()[0]);
    assert_eq!((server.url(), server.description()), ("https://{zone}.example.com/v1", None));
    assert_eq!((zone.name(), zone.default_value(), zone.allowed().len()), ("zone", "eu", 2));

    let input = ParcelInput::builder().to_null().seal(Base64::encode("hi")).build()?;
    assert_eq!(AddParcel::new(input)?.to_http()?.body(), br#"{"to":null,"seal":"aGk="}"#);

    let scan = File::new("...").with_name("a.png").with_media_type("image/png");
    assert_eq!((scan.bytes().len(), scan.name()), (3, Some("a.png")));
    let put = PutParcelsIdLabel::new(7, PutParcelsIdLabelBody::new(scan)?)?;
    let put = put.with_id_header("x")?.with_desk(Some("3"))?.to_http()?;
    assert_eq!(put.uri(), "https://eu.example.com/v1/parcels/7/label");
    assert_eq!([&put.headers()["id"], &put.headers()["cookie"]], ["x", "desk=3"]);
    assert!(String::from_utf8_lossy(put.body()).contains("image/png\r\n\r\n...\r\n"));
    Ok(())
}

#[test]
fn the_status_picks_the_type() -> crate::Outcome {
    let body = br#"{ "id": 7, "to": "Ann", "seal": "aGk=" }"#;
    match AddParcel::decode_success(Received::new(201, None, body))? {
        Some(AddParcelResponse::Created(Parcel { id, to, seal, extra: _ })) => {
            let (id, to): (i32, Option<String>) = (id, to);
            assert_eq!((id, to.as_deref()), (7, Some("Ann")));
            assert_eq!(seal.map(|it| it.decode()), Some(b"hi".to_vec()));
        }
        other @ (Some(AddParcelResponse::Accepted(_)) | None) => panic!("{other:?}"),
    }
    let busy = Received::new(503, Some("text/plain; charset=utf-8"), b"busy");
    assert_eq!((busy.status(), busy.media_type()), (503, Some("text/plain")));
    assert!(AddParcel::FAILURES.declares(busy)?);
    match AddParcel::decode_failure(busy)? {
        Some(AddParcelError::ServerError(text)) => assert_eq!(text, "busy"),
        other @ (Some(AddParcelError::Conflict(_)) | None) => panic!("{other:?}"),
    }
    Ok(())
}
