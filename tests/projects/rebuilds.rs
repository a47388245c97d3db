//! A project is built again when a file that was read changes, and not otherwise.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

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

/// Changes what the one cache in `folder` holds, to show whether the next build takes it from there.
fn mark_cache(folder: &Path, word: &str) {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let caches = Vec::from_iter(files.filter(|it| it.extension().is_some_and(|it| it == "cache")));
    let [cache] = &caches[..] else { panic!("{caches:?}") };
    let marked = fs::read_to_string(cache).unwrap().replace(word, &word.to_uppercase());
    let (_, content) = marked.split_once('\n').unwrap();
    let mut checksum = DefaultHasher::new();
    content.split_once('\n').unwrap().hash(&mut checksum);
    fs::write(cache, format!("{}\n{content}", checksum.finish())).unwrap();
}

#[test]
fn the_derive_generates_again_only_for_another_schema() {
    let project = Project::new("kept", Way::Derive);
    let print = |end: &str| {
        let main = format!("fn main() {{ print!(\"{{}}{end}\", types::Colour::Crimson) }}");
        project.program("colour.yaml", &main);
        project.run_incrementally().clean().to_owned()
    };
    project.write("colour.yaml", "enum: [crimson, teal]");
    assert_eq!(print("."), "crimson.");
    mark_cache(&project.path("kept"), "crimson");
    assert_eq!(print("!"), "CRIMSON!");
    project.write("colour.yaml", "enum: [crimson, plum]");
    assert_eq!(print("!"), "crimson!");
}

#[test]
fn a_build_script_generates_again_only_for_another_schema() {
    let project = Project::new("kept", Way::BuildScript);
    project.write("tag.yaml", &at_most(3));
    project.program("tag.yaml", "fn main() {}");
    mark_cache(&project.run().out_dir.unwrap(), "no edition");
    fs::write(project.path("tag.yaml"), at_most(3)).unwrap();
    assert!(project.run().stderr.contains("NO EDITION"));
    project.write("tag.yaml", &at_most(4));
    assert!(project.run().stderr.contains("no edition"));
}
