//! `Textual` with envy, config and csv.

use config::{Config, Environment, File, FileFormat};
use schemacast::Textual;
use serde_json::json;

use crate::text::{Outcome, outcome, refused};

#[derive(schemacast::Schema)]
#[schema(path = "schemas/settings.yaml", module = settings, edition = 2, no_builders)]
struct SettingsSchema;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/parcel.yaml", module = parcel, edition = 2, no_builders)]
struct ParcelSchema;

type Settings = Textual<settings::Settings>;

/// The pairs in `NAME=value NAME=value`.
fn variables(line: &str) -> impl Iterator<Item = (String, String)> {
    let pairs = line.split(' ').filter_map(|pair| pair.split_once('='));
    pairs.map(|(name, value)| (name.to_owned(), value.to_owned()))
}

fn with_envy(line: &str) -> Outcome {
    outcome::<Settings>(envy::from_iter(variables(line)).unwrap())
}

fn with_config(file: &str, line: &str) -> Outcome {
    let environment =
        Environment::default().separator("__").source(Some(variables(line).collect()));
    let layers = Config::builder().add_source(File::from_str(file, FileFormat::Json));
    outcome::<Settings>(layers.add_source(environment).build().unwrap().try_deserialize().unwrap())
}

#[test]
fn envy_finds_properties_in_any_case_and_splits_lists() {
    assert_eq!(
        with_envy("PORT=80 PIN=007,1 LOG_LEVEL=quiet RETRYDELAYS=1,5 DEBUG= port=80"),
        Ok(json!({"port": 80, "pin": "007,1", "logLevel": "quiet", "retryDelays": [1, 5]}))
    );
    assert_eq!(with_envy("PORT=80 RETRY_DELAYS="), Ok(json!({"port": 80})));
    assert_eq!(
        with_envy("PORT=0 RETRY_DELAYS=1,x"),
        refused(&["/port minimum", "/retryDelays/1 type"])
    );
    assert_eq!(with_envy("PORT=80 port=81"), refused(&["/port type"]));
}

#[test]
fn config_lays_variables_over_a_file() {
    let file =
        r#"{"port": 1, "logLevel": "quiet", "readReplica": {"hostName": "db", "poolSize": 1}}"#;
    let line = "PORT=80 PIN=007 DEBUG=1 LOG_LEVEL=verbose READ_REPLICA__POOL_SIZE=8 \
                RETRY_DELAYS__1=5 RETRY_DELAYS__0=1";
    let expected = json!({
        "port": 80, "pin": "007", "debug": true, "logLevel": "verbose", "retryDelays": [1, 5],
        "readReplica": {"hostName": "db", "poolSize": 8},
    });
    assert_eq!(with_config(file, line), Ok(expected));
}

#[test]
fn a_null_from_config_is_absent_unless_it_is_allowed() {
    let file =
        r#"{"port": 1, "pin": null, "timeout": null, "readReplica": null, "retryDelays": []}"#;
    assert_eq!(with_config(file, ""), Ok(json!({"port": 1, "timeout": null, "retryDelays": []})));
    assert_eq!(with_config(r#"{"port": null}"#, ""), refused(&[" required"]));
    assert_eq!(
        outcome::<Settings>(Config::default().try_deserialize().unwrap()),
        refused(&[" required"])
    );
}

#[test]
fn a_number_that_config_has_guessed_does_not_pass_for_its_text() {
    let environment = Environment::default().try_parsing(true);
    let environment = environment.source(Some(variables("PORT=80 PIN=007").collect()));
    let config = Config::builder().add_source(environment).build().unwrap();
    assert_eq!(config.get::<Textual<u16>>("port").unwrap().into_inner(), 80);
    assert_eq!(outcome::<Settings>(config.try_deserialize().unwrap()), refused(&["/pin type"]));
}

#[test]
fn csv_cells_are_not_guessed() {
    let text = "zip,weight,fragile,sent,note,bin\n\
                00501,1.5,TRUE,2024-05-01,1.50,007\n\
                10001,2,,,,true\n\
                501,NaN\n";
    let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(text.as_bytes());
    let rows = reader.deserialize().map(|row| outcome::<Textual<parcel::Parcel>>(row.unwrap()));
    let first = json!({
        "zip": "00501", "weight": 1.5, "fragile": true, "sent": "2024-05-01", "note": "1.50",
        "bin": "007",
    });
    let second = json!({"zip": "10001", "weight": 2, "note": "", "bin": "true"});
    let mut rows = Vec::from_iter(rows);
    rows[2].as_mut().unwrap_err().sort();
    assert_eq!(rows, [Ok(first), Ok(second), refused(&["/weight type", "/zip pattern"])]);
}
