//! YAML, TOML, MessagePack and CBOR give the verdicts and the values that JSON gives.

use serde::de::DeserializeOwned;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::types::{Checked, Config};
use crate::{assert_refused, config, config_with, invalid_configs};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Format {
    Yaml,
    Toml,
    MessagePack,
    Cbor,
}

pub(crate) const FORMATS: [Format; 4] =
    [Format::Yaml, Format::Toml, Format::MessagePack, Format::Cbor];

impl Format {
    pub(crate) fn write(self, value: &impl Serialize) -> Vec<u8> {
        match self {
            Self::Yaml => serde_norway::to_string(value).unwrap().into(),
            Self::Toml => toml::to_string(value).unwrap().into(),
            Self::MessagePack => rmp_serde::to_vec(value).unwrap(),
            Self::Cbor => {
                let mut bytes = Vec::new();
                ciborium::into_writer(value, &mut bytes).unwrap();
                bytes
            }
        }
    }

    pub(crate) fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> Result<T, String> {
        match self {
            Self::Yaml => serde_norway::from_slice(bytes).map_err(|error| error.to_string()),
            Self::Toml => toml::from_slice(bytes).map_err(|error| error.to_string()),
            Self::MessagePack => rmp_serde::from_slice(bytes).map_err(|error| error.to_string()),
            Self::Cbor => ciborium::from_reader(bytes).map_err(|error| error.to_string()),
        }
    }
}

/// A document that any format can write. Under `arbitrary_precision`, a `Value` is not one.
pub(crate) struct Plain<'a>(pub(crate) &'a Value);

impl Serialize for Plain<'_> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Number(number) if number.is_i64() => number.as_i64().unwrap().serialize(output),
            Value::Number(number) => number.as_f64().unwrap().serialize(output),
            Value::Array(items) => output.collect_seq(items.iter().map(Plain)),
            Value::Object(map) => {
                output.collect_map(map.iter().map(|(key, value)| (key, Plain(value))))
            }
            other => other.serialize(output),
        }
    }
}

#[track_caller]
fn round_trips(format: Format, document: &Value) {
    let config: Config = format.read(&format.write(&Plain(document))).unwrap();
    assert_eq!(&serde_json::to_value(&config).unwrap(), document, "{format:?}");
    assert_eq!(format.read(&format.write(&config)), Ok(config), "{format:?}");
}

#[test]
fn valid_documents_survive() {
    FORMATS.into_iter().for_each(|format| round_trips(format, &config()));
    for key in ["note", "nothing", "any", "unknown"] {
        let document = config_with(key, Value::Null);
        round_trips(Format::Yaml, &document);
        round_trips(Format::MessagePack, &document);
        round_trips(Format::Cbor, &document);
        // TOML has no null, and the property must not just go missing.
        assert!(toml::to_string(&schemacast::from_value::<Config>(document).unwrap()).is_err());
    }
}

/// A CBOR reader lends only strings that fit its buffer of 4 KB.
#[test]
fn a_long_name_survives_in_a_struct_and_in_a_buffer() {
    let name = "n".repeat(5000);
    for format in FORMATS {
        round_trips(format, &config_with(&name, json!(1)));
        round_trips(format, &config_with("overlap", json!({ &name: 1, "end": 1 })));
    }
}

#[test]
fn invalid_documents_are_refused() {
    for document in invalid_configs() {
        for format in FORMATS {
            let outcome = format.read::<Config>(&format.write(&Plain(&document)));
            assert!(outcome.is_err(), "{format:?} {document}");
        }
    }
}

#[test]
fn what_json_lacks_is_refused() {
    for key in ["ratio", "share", "offset", "limit", "any", "overlap"] {
        for (format, text) in [
            (Format::Yaml, format!("name: a\nport: 1\n{key}: .nan")),
            (Format::Toml, format!("name = 'a'\nport = 1\n{key} = -inf")),
        ] {
            assert_refused(format.read::<Config>(text.as_bytes()), "is not a JSON number");
        }
    }
    assert!(Format::Yaml.read::<Checked>(b"!tag 1").is_err());
    let (binary, integer_key) = (b"\xc4\x01a", b"\x81\x01\x01");
    assert!(Format::MessagePack.read::<Checked>(binary).is_err());
    assert!(Format::MessagePack.read::<Checked>(integer_key).is_err());
    let (binary, integer_key, tagged) = (b"\x41a", b"\xa1\x01\x01", b"\xc1\x01");
    for bytes in [&binary[..], integer_key, tagged] {
        assert!(Format::Cbor.read::<Checked>(bytes).is_err());
    }
}

#[test]
fn a_yaml_key_is_a_name_and_a_wide_integer_is_a_number() {
    let text = "name: a\nport: 1\n404: true\nweights: {200: 100000000000000000000}";
    let config: Config = serde_norway::from_str(text).unwrap();
    let expected = json!({"name": "a", "port": 1, "404": true, "weights": {"200": 1e20}});
    assert_eq!(serde_json::to_value(config).unwrap(), expected);
}

#[test]
fn a_toml_date_must_be_quoted() {
    let read = |date| toml::from_str::<Config>(&format!("name = 'a'\nport = 1\nsince = {date}"));
    assert_eq!(read("'2020-02-29'").unwrap().since.unwrap(), "2020-02-29");
    assert_refused(read("2020-02-29"), "expected a string");
}
