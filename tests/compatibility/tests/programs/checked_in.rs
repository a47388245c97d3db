//! Code that the command of version 0.1.0 wrote, which later libraries must still serve.
//!
//! The file never changes, as `CONTRIBUTING.md` explains.

use schemacast::Request;

#[rustfmt::skip]
#[path = "../../generated/0.1.0.rs"]
mod types;

#[test]
fn reads_checks_and_makes_requests() -> crate::Outcome {
    let text = r#"{"customer":"ann@example.com","lines":[{"sku":"TEA-1","quantity":2}],"x":1}"#;
    let order: types::order::Order = serde_json::from_str(text)?;
    assert_eq!(serde_json::to_string(&order)?, text);
    assert!(schemacast::from_str::<types::shape::Shape>(r#"{ "kind": "oval" }"#).is_err());
    assert_eq!(types::boat::Get::new(7)?.encode()?.path_and_query(), "/boats/7");
    Ok(())
}
