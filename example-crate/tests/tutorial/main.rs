//! The program of `docs/tutorial.md` compiles, passes its own tests, and prints what the page shows.

include!("program.rs");

#[path = "../markdown/mod.rs"]
mod markdown;

fn blocks(language: &str) -> Vec<String> {
    markdown::blocks(include_str!("../../../docs/tutorial.md"), language)
}

fn unix_lines(text: &str) -> String {
    text.replace("\r\n", "\n")
}

#[test]
fn the_page_shows_this_schema_and_this_program() {
    assert_eq!(blocks("json")[0], unix_lines(include_str!("../../schemas/order.json")));
    let [program, tests] = &blocks("rust")[..] else {
        panic!("the page should have a program and its tests");
    };
    assert_eq!(format!("{program}\n{tests}"), unix_lines(include_str!("program.rs")));
    let project = unix_lines(include_str!("../../schemacast.toml"));
    for part in blocks("toml")[0].split("\n\n") {
        assert!(project.contains(part), "schemacast.toml lacks {part}");
    }
}

#[test]
fn the_page_shows_the_real_output() {
    let (documents, outputs) = (blocks("json"), blocks("text"));
    let generator = schemacast_codegen::Generator::new().edition(2).schema("schemas/order.json");
    let output = generator.generate().unwrap();
    let items = output.items().iter();
    let items =
        items.map(|item| format!("order {} {} {}", item.kind(), item.path(), item.pointer()));
    let shown = outputs[0].lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" "));
    assert_eq!(Vec::from_iter(shown), Vec::from_iter(items));

    assert_eq!(outputs[1], format!("{}\n", ship(&documents[1]).unwrap()));
    assert_eq!(outputs[2], format!("Error: {:?}\n", ship(&documents[2]).unwrap_err()));
}
