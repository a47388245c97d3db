//! A Kruse schema.

#[derive(schemacast::Schema)]
#[schema(path = "schemas/player.json", dialect = "kruse")]
struct Game;

#[test]
fn builds_and_writes() -> crate::Outcome {
    let player = game::Player::builder().name("Ann").score(1.5).build()?;
    assert_eq!(serde_json::to_string(&player)?, r#"{"name":"Ann","score":1.5}"#);
    assert!(game::Player::new("").is_err());
    Ok(())
}
