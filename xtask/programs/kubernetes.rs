//! Reads resources into the types of their kinds. The argument is a file of `[resource, valid]`
//! pairs, and the runner adds `for_each_kind!` to the generated module.

#![deny(warnings)]

#[macro_use]
mod kubernetes;

use serde_json::Value;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::fs::read_to_string(std::env::args().nth(1).ok_or("no file was named")?)?;
    for (resource, is_valid) in serde_json::from_str::<Vec<(Value, bool)>>(&text)? {
        let (text, mut outcomes) = (resource.to_string(), Vec::new());
        // Every type is tried, since all but that of its own kind and version must refuse it.
        macro_rules! read {
            ($ty:ty) => {
                if let Ok(read) = serde_json::from_str::<$ty>(&text) {
                    outcomes.push(serde_json::to_value(read)?);
                }
            };
        }
        for_each_kind!(read);
        assert_eq!(outcomes.len(), usize::from(is_valid), "the types that read {resource}");
        assert!(outcomes.iter().all(|it| *it == resource), "{resource} became {}", outcomes[0]);
    }
    Ok(())
}
