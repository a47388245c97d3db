//! The requests of OpenAPI and Swagger descriptions.

mod awkward;
mod bodies;
mod content_types;
mod failures;
mod foundry;
mod media_types;
mod responses;
mod styles;
mod swagger;

use schemacast::{Error, Request};
use schemacast_derive::Schema;

use self::kennel::{GetPetsName, PutPhoto, pets};

#[derive(Schema)]
#[schema(path = "tests/requests/openapi/kennel.yaml", edition = 2)]
struct Kennel;

#[derive(Schema)]
#[schema(path = "tests/requests/openapi/studio.yaml", edition = 2)]
struct Studio;

/// The path and query, the headers and the body, with `BOUNDARY` for that of a multipart body.
fn wire(request: &impl Request) -> String {
    let encoded = request.encode().unwrap();
    let mut text = encoded.path_and_query().to_owned();
    text.extend(encoded.headers().map(|(name, value)| format!("\n{name}: {value}")));
    text.extend(encoded.body().map(|body| format!("\n\n{}", String::from_utf8_lossy(body))));
    let boundary = encoded.headers().find_map(|(_, value)| value.split_once("; boundary="));
    boundary.map_or(text.clone(), |(_, boundary)| text.replace(boundary, "BOUNDARY"))
}

#[test]
fn optional_parameters_have_setters() -> Result<(), Error> {
    let request = pets::ListPets::new().with_limit(20)?.with_tags(["a", "b"])?;
    assert_eq!(request.encode()?.path_and_query(), "/pets?limit=20&tags=a&tags=b");
    assert_eq!(wire(&pets::ListPets::new().with_sort(pets::ListPetsSort::Age)?), "/pets?sort=age");
    let error = pets::ListPets::new().with_limit(101).unwrap_err();
    assert_eq!(error.violations()[0].pointer(), "/limit");
    Ok(())
}

#[test]
fn one_name_in_three_places_is_three_fields() -> Result<(), Error> {
    let request = GetPetsName::new("rex", 7, true)?.with_name_cookie("c")?;
    assert_eq!(wire(&request), "/pets/rex?name=true\nx-keeper: 7\nCookie: name=c");
    assert_eq!((GetPetsName::METHOD, GetPetsName::PATH), ("GET", "/pets/{name}"));
    Ok(())
}

#[test]
fn the_nearest_servers_apply() {
    assert_eq!(pets::ListPets::BASE_URL, Some("https://eu.kennel.example:8443/v1"));
    let [live, relative] = pets::ListPets::SERVERS else { panic!("there are two servers") };
    assert_eq!((live.description(), relative.url()), (Some("Live"), "/v1"));
    assert_eq!(live.variables()[0].allowed(), ["eu", "us"]);
    assert_eq!(PutPhoto::BASE_URL, Some("https://photos.kennel.example"));
    assert_eq!(GetPetsName::BASE_URL, Some("http://archive.kennel.example"));
}

#[test]
fn webhooks_and_callbacks_have_payload_types() -> Result<(), Error> {
    let left: kennel::webhooks::PetLeftPayload = schemacast::from_str(r#"{"name": "rex"}"#)?;
    assert_eq!(left, kennel::Pet::new("rex"));
    assert_eq!(schemacast::from_str::<pets::AdmitAdmittedPayload>(r#"{"cage": 3}"#)?.cage, 3);
    Ok(())
}
