//! A folder of Heroku-style schemata.

use schemacast::Request;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/notes")]
struct Api;

#[test]
fn makes_requests_and_reads_responses() -> crate::Outcome {
    use api::note;

    let identity = note::Identity::from(note::Slug::try_from("to-do")?);
    assert_eq!(identity.to_string(), "to-do");
    let request = note::Update::new(identity, note::UpdateBody::new("done")?)?.to_http()?;
    assert_eq!(request.method(), note::Update::METHOD);
    assert_eq!(request.uri(), "https://notes.example.com/notes/to-do");
    assert_eq!(request.body(), br#"{"slug":"done"}"#);

    let list = note::List::new().with_search("a&b")?;
    assert_eq!(list.encode()?.path_and_query(), "/notes?search=a%26b");
    let notes: Vec<api::Note> = note::List::decode(br#"[{ "id": 1, "slug": "done" }]"#)?;
    assert_eq!(notes, [note::Note::new(1, "done")?]);
    Ok(())
}
