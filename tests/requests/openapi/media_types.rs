//! What a declared media type, its parameters and its encodings do to a request.

use schemacast::request::File;
use schemacast::{Error, Request};
use schemacast_derive::Schema;
use serde_json::json;

use self::post_office::*;
use super::wire;

#[derive(Schema)]
#[schema(path = "tests/requests/openapi/post_office.yaml", edition = 2)]
struct PostOffice;

/// A multipart body of one file.
fn one_part(name: &str, file_name: &str, media_type: &str, content: &str) -> String {
    format!(
        "; boundary=BOUNDARY\n\n--BOUNDARY\r\n\
         Content-Disposition: form-data; name=\"{name}\"; filename=\"{file_name}\"\r\n\
         Content-Type: {media_type}\r\n\r\n{content}\r\n--BOUNDARY--\r\n"
    )
}

#[test]
fn a_whole_query_is_written_as_a_form_is() -> Result<(), Error> {
    let find =
        |filter| Ok::<_, Error>(FindParcels { filter: Some(schemacast::from_value(filter)?) });
    for (filter, query) in [
        (json!({"codes": [4, 5], "days": [1, 2]}), "?codes=4,5&days=1&days=2"),
        (json!({"size": {"w": 3}}), "?size%5Bw%5D=3"),
        (json!({"town": "a&b"}), "?town=%22a%26b%22"),
        (json!({"from": {"n": 1}}), "?from=%7B%22n%22%3A1%7D"),
        (json!({}), ""),
    ] {
        assert_eq!(wire(&find(filter)?), format!("/parcels{query}"));
    }
    assert_eq!(wire(&FindParcels::new()), "/parcels");
    Ok(())
}

#[test]
fn an_additional_method_keeps_its_case() {
    assert_eq!((Reroute::METHOD, RerouteAll::METHOD), ("reRoute", "REROUTE"));
}

#[test]
fn the_parameters_of_a_media_type_are_kept_but_for_its_boundary() -> Result<(), Error> {
    let letter = wire(&SendLetter::new(SendLetterBody::builder().text("Hi").build()?)?);
    assert_eq!(
        letter.lines().nth(1),
        Some(r#"Content-Type: multipart/related; type="text/x;y"; start=a; boundary=BOUNDARY"#)
    );
    assert_eq!(wire(&ReplaceLetter::new(1)?), "/letters\nContent-Type: application/json; v=2\n\n1");
    assert_eq!(
        wire(&AmendLetter::new("PS")?),
        "/letters\nContent-Type: text/plain; charset=utf-8\n\nPS"
    );
    Ok(())
}

#[test]
fn a_multipart_body_without_properties_is_one_part() -> Result<(), Error> {
    let start = "/stamps\nContent-Type: multipart/form-data".to_owned();
    assert_eq!(
        wire(&AddStamp::new("ink")?),
        start.clone() + &one_part("file", "file", "application/octet-stream", "ink")
    );
    assert_eq!(
        wire(&AddStamp::new(File::new("ink").with_name("a.gif").with_media_type("image/gif"))?),
        start.clone() + &one_part("file", "a.gif", "image/gif", "ink")
    );
    assert_eq!(
        wire(&ReplaceStamp::new("ink")?),
        start + &one_part("artwork", "artwork", r#"image/svg+xml; note="a,b""#, "ink")
    );
    assert_eq!(
        wire(&AddSack::new("mail")?),
        "/sacks\nContent-Type: multipart/mixed".to_owned()
            + &one_part("file", "file", "message/rfc822", "mail")
    );
    Ok(())
}

#[test]
fn parts_that_the_user_has_encoded_are_sent_as_they_are() -> Result<(), Error> {
    let parts = "--edge\r\n\r\na\r\n--edge--\r\n";
    let sack = |media_type| AddSack::new(File::new(parts).with_media_type(media_type));
    for (encoded, media_type) in [
        (sack("multipart/mixed; boundary=edge")?.encode()?, "multipart/mixed; boundary=edge"),
        (ReplaceStamp::new(parts)?.encode()?, "multipart/form-data; boundary=edge"),
    ] {
        assert_eq!(Vec::from_iter(encoded.headers()), [("Content-Type", media_type)]);
        assert_eq!(encoded.body(), Some(parts.as_bytes()));
    }
    assert!(sack("multipart/mixed").unwrap_err().to_string().contains("must name the boundary"));
    Ok(())
}

#[test]
fn a_string_with_a_content_media_type_is_quoted_in_json() -> Result<(), Error> {
    assert_eq!(wire(&AddSeal::new()), "/seals");
    assert_eq!(
        wire(&AddSeal::new().with_old("x.y")?.with_body("a.\"b")?),
        "/seals?old=%22x.y%22\nContent-Type: application/json\n\n\"a.\\\"b\""
    );
    assert!(AddSeal::new().with_body(File::new([0xff])).is_err());
    assert_eq!(wire(&ImportSeals::new("[1]")?), "/seals\nContent-Type: application/json\n\n[1]");

    let parts = wire(&StampSeal::new(StampSealBody::new("a.b", "c.d", "[1]")?)?);
    for part in [
        "name=\"quoted\"\r\nContent-Type: application/json\r\n\r\n\"a.b\"\r\n",
        "filename=\"plain\"\r\nContent-Type: application/jose\r\n\r\nc.d\r\n",
        "filename=\"document\"\r\nContent-Type: application/json\r\n\r\n[1]\r\n",
    ] {
        assert!(parts.contains(part), "{parts}");
    }
    Ok(())
}

#[test]
fn properties_behind_a_reference_may_be_files() -> Result<(), Error> {
    let body = AddClaimBody::new("wet", [0xff])?;
    let (_, _): (&String, &File) = (&body.reason, &body.photo);
    assert!(wire(&AddClaim::new(body)?).contains("name=\"photo\"; filename=\"photo\""));
    Ok(())
}
