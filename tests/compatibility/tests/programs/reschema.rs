//! A reschema service definition.

use schemacast::Request;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/harbour.yaml")]
struct Harbour;

#[test]
fn makes_requests_and_reads_responses() -> crate::Outcome {
    let boat: harbour::Boat = harbour::boat::Get::decode(br#"{ "id": 7, "call_sign": "OXYZ" }"#)?;
    assert_eq!(boat.call_sign, harbour::CallSign::try_from("OXYZ")?);
    let request = harbour::boat::Set::new(boat.id, boat)?.to_http_at("https://example.com/api")?;
    assert_eq!(request.method(), "PUT");
    assert_eq!(request.uri(), "https://example.com/api/boats/7");
    let () = harbour::boat::Set::decode(b"")?;
    Ok(())
}
