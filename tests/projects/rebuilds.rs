//! A project is built again when a file that was read changes, and not otherwise.

use crate::project::{Project, WAYS, Way};

fn at_most(length: u32) -> String {
    format!("type: string\nmaxLength: {length}\n")
}

#[test]
fn editing_a_referenced_file_rebuilds_and_nothing_else_does() {
    for way in WAYS {
        let project = Project::new("edit", way);
        project.write("schemas/pet.json", r#"{ "items": { "$ref": "parts/tag.json" } }"#);
        project.write("schemas/parts/tag.json", r#"{ "$ref": "../../námé s.yaml" }"#);
        project.write("námé s.yaml", &at_most(3));
        let read = r##"schemacast::from_str::<types::Pet>(r#"["Tibbles"]"#)"##;
        project.program(
            "schemas/pet.json",
            &format!("fn main() {{ print!(\"{{}}\", {read}.is_ok()) }}"),
        );
        assert_eq!(project.run().clean(), "false", "{way:?}");

        project.write("schemas/parts/unread.json", "{}");
        project.write("README.md", "Pets");
        let run = project.run();
        assert_eq!((run.clean(), run.rebuilt), ("false", false), "{way:?}");

        project.write("námé s.yaml", "type: strng");
        assert_eq!(project.run().printed, None, "{way:?}");

        project.write("námé s.yaml", &at_most(7));
        let run = project.run();
        assert_eq!((run.clean(), run.rebuilt), ("true", true), "{way:?}");
    }
}

#[test]
fn a_build_script_notices_a_file_that_is_added_to_a_folder() {
    let project = Project::new("folder", Way::BuildScript);
    project.write("schemas/cat.yaml", &at_most(3));
    project.write("schemas/dog.yaml", &at_most(4));
    project.program("schemas", "fn main() { let _: Option<types::fox::Fox> = None; }");
    assert!(project.run().messages.concat().contains("fox"));
    project.write("schemas/fox.yaml", &at_most(5));
    assert_eq!(project.run().clean(), "");
    assert!(!project.run().rebuilt);
}

#[test]
#[cfg(unix)]
fn a_build_script_notices_a_meta_file_that_is_added() {
    let project = Project::new("meta", Way::BuildScript);
    let dialect = "$schema: http://json-schema.org/draft-04/hyper-schema";
    project.write("schemata/lamp.yml", &format!("{dialect}\nid: schemata/lamp\ntype: object\n"));
    project.program("schemata", "fn main() { let _: Option<types::Lamp> = None; }");
    assert_eq!(project.run().clean(), "");
    project.write("README.md", "Lamps");
    assert!(!project.run().rebuilt);
    project.write("meta.json", r#"{ "description": "The lights of a home." }"#);
    assert!(project.run().rebuilt);
    assert!(!project.run().rebuilt);
}
