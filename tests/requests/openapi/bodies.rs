//! Bodies in each format.

use schemacast::request::File;
use schemacast::{Error, Request};
use serde_json::json;

use super::kennel::*;
use super::wire;

#[test]
fn json_is_preferred_and_may_be_optional() -> Result<(), Error> {
    let admit = pets::Admit::new(Pet::new("rex"))?;
    assert_eq!(wire(&admit), "/pets\nContent-Type: application/json\n\n{\"name\":\"rex\"}");

    let update = pets::Update::new("rex")?;
    assert_eq!(wire(&update), "/pets/rex");
    let body: pets::UpdateBody = schemacast::from_value(json!({"age": null}))?;
    assert_eq!(
        wire(&update.with_body(body)?),
        "/pets/rex\nContent-Type: application/merge-patch+json\n\n{\"age\":null}"
    );
    Ok(())
}

#[test]
fn a_form_follows_its_encoding() -> Result<(), Error> {
    let body: BookVisitBody = schemacast::from_value(json!({
        "note": "a b&c", "days": [1, 2], "pet": {"name": "x"}, "hours": [9, 10],
        "extras": {"food": [{"kind": "dry"}], "toys": ["ball"], "walks": ""},
    }))?;
    let text = wire(&BookVisit::new(body)?).replace("%5B", "[").replace("%5D", "]");
    assert_eq!(
        text,
        "/visits\nContent-Type: application/x-www-form-urlencoded\n\n\
         note=a%20b%26c&days=1&days=2&pet=%7B%22name%22%3A%22x%22%7D&hours=9,10\
         &extras[food][0][kind]=dry&extras[toys][0]=ball&extras[walks]="
    );
    Ok(())
}

#[test]
fn a_form_that_can_only_be_empty_is_no_body() {
    assert_eq!(wire(&ListVisits), "/visits");
}

#[test]
fn text_and_bytes_are_sent_as_they_are() -> Result<(), Error> {
    assert_eq!(wire(&ImportVisits::new("a,\"b\"")?), "/visits\nContent-Type: text/csv\n\na,\"b\"");
    assert!(ImportVisits::new("").is_err());

    let plain = PutPhoto::new("rex", vec![0xff, 0])?.encode()?;
    assert_eq!(plain.body(), Some(&[0xff, 0][..]));
    assert_eq!(Vec::from_iter(plain.headers()), [("Content-Type", "application/octet-stream")]);
    let typed = PutPhoto::new("rex", File::new("GIF").with_media_type("image/gif"))?;
    assert_eq!(wire(&typed), "/pets/rex/photo\nContent-Type: image/gif\n\nGIF");
    assert!(PutPhoto::new("rex", File::new("").with_media_type("a/b\r\nAdded: c")).is_err());
    Ok(())
}

#[test]
fn each_property_is_a_part() -> Result<(), Error> {
    let pages = [File::new("1").with_name("1.txt").with_media_type("text/plain"), File::new("2")];
    let body = FileRecordBody::builder().pet(Pet::new("rex")).note("hé").scan(b"PNG").pages(pages);
    let mut body = body.build()?;
    body.link = schemacast::from_value(json!({"to": ["vet"]}))?;
    let part = |name: &str, file: &str, media_type: &str, content: &str| {
        let file = if file.is_empty() { String::new() } else { format!("; filename=\"{file}\"") };
        format!(
            "--BOUNDARY\r\nContent-Disposition: form-data; name=\"{name}\"{file}\r\n\
             Content-Type: {media_type}\r\n\r\n{content}\r\n"
        )
    };
    let expected = [
        "/records\nContent-Type: multipart/form-data; boundary=BOUNDARY\n\n".to_owned(),
        part("pet", "", "application/json", r#"{"name":"rex"}"#),
        part("note", "", "text/plain; charset=utf-8", "hé"),
        part("scan", "scan", "image/png", "PNG"),
        part("pages", "1.txt", "text/plain", "1"),
        part("pages", "pages", "application/octet-stream", "2"),
        part("link[to][0]", "", "text/plain", "vet"),
        "--BOUNDARY--\r\n".to_owned(),
    ];
    assert_eq!(wire(&FileRecord::new(body)?), expected.concat());
    Ok(())
}

#[test]
fn no_value_ends_a_part() -> Result<(), Error> {
    let record = |scan: File| FileRecord::new(FileRecordBody::new(Pet::new("rex"), scan)?);
    let earlier = record(File::new([0xff]))?.encode()?;
    let earlier = earlier.body().unwrap();
    assert!(earlier.windows(5).any(|it| it == b"\r\n\xff\r\n"));

    let text = wire(&record(File::new(earlier).with_name("a\"\r\nAdded: b\\"))?);
    assert_eq!(text.matches("--BOUNDARY").count(), 3);
    assert!(text.contains("filename=\"a%22%0D%0AAdded: b%5C\"\r\n"));
    assert!(record(File::new("").with_media_type("a/b\r\n\r\n")).is_err());
    Ok(())
}

#[test]
fn files_that_json_cannot_carry_get_a_request_of_their_own() -> Result<(), Error> {
    let body = pets::AdmitMultipartBody::builder().name("rex").photo(&[0xff][..]).build()?;
    assert!(wire(&pets::AdmitMultipart::new(body)?).contains("name=\"photo\"; filename="));
    Ok(())
}
