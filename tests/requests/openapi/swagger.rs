//! What Swagger 2.0 says in its own way.

use schemacast::{Error, Request};
use schemacast_derive::Schema;

use self::stable::*;
use super::wire;

#[derive(Schema)]
#[schema(path = "tests/requests/openapi/stable.yaml", edition = 2)]
struct Stable;

#[test]
fn lists_follow_their_collection_format() -> Result<(), Error> {
    let both = ["a", "b"];
    let request =
        FindHorses::new([1, 2])?.with_s(both)?.with_t(both)?.with_m(both)?.with_p(both)?;
    assert_eq!(wire(&request), "/horses/1,2?s=a%20b&t=a%09b&m=a&m=b\np: a|b");
    assert!(request.with_age(0).is_err());
    Ok(())
}

#[test]
fn a_body_is_one_parameter_or_all_form_data() -> Result<(), Error> {
    assert!(
        wire(&AddHorse::new(Horse::new("Ed"))?).ends_with("application/json\n\n{\"name\":\"Ed\"}")
    );
    let feed = Feed::new(FeedBody::builder().food("hay").hours([6, 18]).build()?)?;
    assert!(wire(&feed).ends_with("x-www-form-urlencoded\n\nfood=hay&hours=6,18"));
    let papers = AddPapers::new(AddPapersBody::new(b"%PDF")?)?;
    assert!(
        wire(&papers).contains("filename=\"papers\"\r\nContent-Type: application/octet-stream")
    );
    Ok(())
}

#[test]
fn the_host_and_the_media_types_are_the_descriptions() {
    assert_eq!(FindHorses::BASE_URL, Some("https://stable.example/api"));
    assert_eq!(AddHorse::BASE_URL, Some("http://stable.example/api"));
    assert_eq!(FindHorses::ACCEPT, Some("application/json"));
    assert_eq!(FindHorses::decode(br#"[{"name": "Ed"}]"#).unwrap(), [Horse::new("Ed")]);
    assert_eq!(AddHorse::decode(b"%PDF").unwrap(), b"%PDF");
}
