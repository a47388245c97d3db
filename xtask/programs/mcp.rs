//! The examples of the Model Context Protocol, read with default options. The argument is their
//! file, and the runner adds `for_each_example!` and `for_each_result!` to the generated module.

#[macro_use]
#[allow(dead_code, deprecated)]
mod mcp;

use serde_json::Value;

/// Whether `written` is `read`, in which only a number with a fraction may be spelled otherwise.
fn is_kept(read: &Value, written: &Value) -> bool {
    match (read, written) {
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_kept(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| is_kept(a, b)))
        }
        _ => read == written || read.is_f64() && read.as_f64() == written.as_f64(),
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::fs::read_to_string(std::env::args().nth(1).ok_or("no file was named")?)?;
    let examples: Value = serde_json::from_str(&text)?;

    macro_rules! round_trip {
        ($name:literal, $index:literal, $ty:ty) => {
            let example = &examples[$name][$index];
            let read: $ty = schemacast::from_str(&example.to_string())?;
            let written = serde_json::from_str(&serde_json::to_string(&read)?)?;
            assert!(is_kept(example, &written), "{}: {example} became {written}", $name);
        };
    }
    for_each_example!(round_trip);

    macro_rules! has_own_variant {
        ($name:literal, $index:literal, $ty:ty) => {
            let text = examples[$name][$index].to_string();
            let own = mcp::ServerResult::from(schemacast::from_str::<$ty>(&text)?);
            assert_eq!(schemacast::from_str::<mcp::ServerResult>(&text)?, own);
        };
    }
    for_each_result!(has_own_variant);
    Ok(())
}
