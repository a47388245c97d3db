//! What the option `client` adds.

use schemacast_codegen::Generator;

const POOL: &str = "
openapi: 3.1.0
security: [{pass: []}]
paths:
  /lanes: {get: {operationId: listLanes, tags: [lanes], responses: {}}}
  /hours: {get: {operationId: getHours, responses: {}}}
components:
  securitySchemes:
    pass: {type: apiKey, in: header, name: X-Pass}
";

fn generator(description: &str) -> Generator {
    Generator::new().edition(2).client(true).source("pool.yaml", description)
}

/// The code, with one space for each run of white space.
fn code(generator: &Generator) -> String {
    Vec::from_iter(generator.generate().unwrap().code().split_whitespace()).join(" ")
}

fn warnings(generator: &Generator) -> Vec<String> {
    let output = generator.generate().unwrap();
    output.warnings().iter().map(|warning| warning.message().to_owned()).collect()
}

#[test]
fn the_option_only_adds_lines() {
    let without = generator(POOL).client(false).generate().unwrap();
    let with = generator(POOL).generate().unwrap();
    let mut lines = with.code().lines();
    for line in without.code().lines() {
        assert!(lines.any(|other| other == line), "{line:?} is gone");
    }
    assert!(with.code().len() > without.code().len());
}

#[test]
fn each_description_has_its_own_api_and_schemes() {
    let code = code(&generator(POOL).source("gym.yaml", POOL.replace("pass", "card")));
    let (_, gym) = code.split_once("pub mod gym").unwrap();
    let gym = gym.split("pub mod pool").next().unwrap();
    assert!(gym.contains("fn with_card(") && !gym.contains("fn with_pass("), "{gym}");
    assert_eq!(code.matches("pub struct Api<T>").count(), 2);
    assert_eq!(code.matches("rt::call!").count(), 1);
}

#[test]
fn only_the_selected_operations_have_methods() {
    let generator = generator(POOL).only("getHours");
    let code = code(&generator);
    assert!(code.contains("fn get_hours(") && !code.contains("lanes"), "{code}");
    assert_eq!(warnings(&generator), [""; 0]);
}

#[test]
fn a_method_follows_the_rename_of_its_request() {
    let code = code(&generator(POOL).rename("GetHours", "Match"));
    assert!(code.contains("fn match_(&self) -> ApiCall<'_, T, Match>"), "{code}");
}

#[test]
fn what_cannot_be_honoured_gets_a_warning() {
    let unused = generator(&POOL.replace("security: [{pass: []}]", ""));
    assert_eq!(
        warnings(&unused),
        ["no operation asks for the scheme `pass`, so `Api` never sends it"]
    );
    let misspelt = generator(&POOL.replace("[{pass: []}]", "[{pass: []}, {pas: []}]"));
    assert_eq!(warnings(&misspelt), ["no security scheme is named `pas`"]);
    let unknown = generator(&POOL.replace("apiKey", "handshake"));
    assert_eq!(warnings(&unknown), ["the security scheme `pass` is of no known kind"]);
    let no_api = generator("{type: string}");
    assert_eq!(warnings(&no_api), ["`client` adds nothing, since there is no operation"]);
}

#[test]
fn the_name_of_a_scheme_stays_text() {
    let code = code(&generator(&POOL.replace("pass", r#""a\"); */ \u202e""#)));
    assert!(code.contains(r#".with("a\"); */ \u{202e}", rt::Scheme::Header("#), "{code}");
    assert!(!code.contains('\u{202e}'));
}
