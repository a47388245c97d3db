//! What the options for serde and schemars report, and how much code they make.

use schemacast_codegen::{Generator, Severity};

fn pet(edition: u32) -> Generator {
    Generator::new().edition(edition).source("pet.yaml", "properties: { name: { type: string } }")
}

/// Asserts that there is one diagnostic, and that it has these words.
#[track_caller]
fn reports(generator: Generator, severity: Severity, words: &str) {
    let found = generator.check();
    let [only] = &found[..] else { panic!("{found:#?}") };
    assert!(only.severity() == severity && only.to_string().contains(words), "{only}");
}

#[test]
fn the_derive_of_schemars_is_refused_unless_the_first_release_took_it() {
    reports(pet(1).derive("schemars::JsonSchema"), Severity::Warning, "--schemars");
    reports(pet(1).schemars(true).derive("schemars::JsonSchema"), Severity::Error, "--schemars");
    reports(pet(2).derive_for("Pet", "rmcp::schemars::JsonSchema"), Severity::Error, "--schemars");
    let conditional = "#[cfg_attr(feature = \"a\", derive(Eq, schemars::JsonSchema))]";
    reports(pet(2).attribute(conditional), Severity::Error, "--schemars");
}

#[test]
fn the_derives_of_serde_are_refused_and_those_of_other_crates_are_not() {
    reports(pet(1).derive("serde::Serialize"), Severity::Error, "already");
    reports(pet(2).attribute("#[derive(::serde::Deserialize)]"), Severity::Error, "already");
    let conditional = "#[cfg_attr(any(), derive(serde::Serialize))]";
    reports(pet(1).attribute(conditional), Severity::Warning, "already");
    assert!(pet(2).derive("rkyv::Serialize").check().is_empty());
}

#[test]
fn a_helper_attribute_is_refused_unless_another_derive_may_read_it() {
    let renamed = || pet(2).attribute_for("Pet.name", "#[serde(rename = \"n\")]");
    reports(renamed(), Severity::Error, "`rename`");
    reports(renamed().derive("utoipa::ToSchema"), Severity::Warning, "`rename`");
    reports(pet(2).attribute("#[schemars(inline)]"), Severity::Error, "--schemars");
}

#[test]
fn reported_schemas_stay_in_proportion_to_rules_that_double_at_each_step() {
    let step = |n: usize| {
        let next = format!("{{ $ref: '#/definitions/d{}' }}", n + 1);
        format!("  d{n}: {{ not: {{ properties: {{ a: {next}, b: {next} }} }}, items: {{}} }}\n")
    };
    let steps: String = (0..60).map(step).collect();
    let schema = format!("not: {{ $ref: '#/definitions/d0' }}\ndefinitions:\n{steps}  d60: {{}}");
    let generator = Generator::new().edition(2).source("steps.yaml", schema);
    let [without, with] =
        [false, true].map(|on| generator.clone().schemars(on).generate().unwrap().code().len());
    assert!(without < with && with < without + 120 * 2000, "{without} bytes became {with}");
}
