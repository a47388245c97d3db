//! The README's example shows what the generator really does.

use schemacast_codegen::Generator;

mod markdown;

fn block(language: &str) -> String {
    markdown::blocks(include_str!("../../README.md"), language).remove(0)
}

#[test]
fn the_schema_gives_the_types_beside_it() {
    assert_eq!(block("json"), include_str!("../schemas/pet.json").replace("\r\n", "\n"));
    let output = Generator::new().edition(2).schema("schemas/pet.json").generate().unwrap();
    let lines = output.code().lines().map(str::trim).filter(|line| !line.starts_with(['/', '#']));
    let bare = |text: &str| text.replace([' ', ','], "");
    let code = bare(&lines.collect::<String>());
    for line in block("rust,ignore").lines() {
        let shown = line.split("//").next().unwrap();
        assert!(code.contains(&bare(shown)), "{shown}");
    }
}
