//! `schemacast init`.

use crate::{Folder, PET, finish};

const MANIFEST: &str = "[package]\nname = \"pets\"\n";

fn package() -> Folder {
    let folder = Folder::new();
    folder.write("Cargo.toml", MANIFEST);
    folder
}

#[test]
fn writes_a_project_that_works_and_says_what_remains() {
    let folder = package();
    folder.write("src/lib.rs", "");
    let printed = folder.run("init pet.json").quiet();
    let project = folder.read("schemacast.toml");
    assert!(
        project.ends_with("\nedition = 2\n\n[module.pet]\nschema = \"pet.json\"\n"),
        "{project}"
    );
    assert!(folder.read("build.rs").contains("schemacast_codegen::build_project()"));
    let remaining = ["[dependencies]", "schemacast-codegen = ", "src/lib.rs", "schemacast lock"];
    for words in remaining.into_iter().chain(["schemacast::include_types!(\"pet\");"]) {
        assert!(printed.contains(words), "no {words:?} in:\n{printed}");
    }
    assert!(!printed.contains("edition") && !printed.contains("`main`"), "{printed}");
    assert_eq!(folder.read("Cargo.toml"), MANIFEST);

    let listed = folder.run("list");
    assert_eq!((&*listed.stdout, &*listed.stderr), ("pet  struct   Pet  #\n", ""));
}

#[test]
fn each_module_gets_a_valid_name_of_its_own() {
    let folder = package();
    let files =
        ["v2/pet.json", "v1.0/a.json", "type.json", "3D-Model.json", "Größe.json", "+.json"];
    files.iter().for_each(|file| folder.write(file, PET));
    let schemas = "pet.json ./pet.json v2/pet.json pet.json#/properties/name pet.json# v1.0/ \
                   type.json 3D-Model.json Größe.json +.json";
    folder.run(&format!("init {schemas}")).quiet();
    let project = folder.read("schemacast.toml");
    let names = project.lines().filter_map(|line| line.strip_prefix("[module.")?.strip_suffix(']'));
    let names = Vec::from_iter(names);
    assert_eq!(names[..3], ["pet", "v2_pet", "pet_name"]);
    assert_eq!(names[4..], ["v1_0", "type_types", "schema_3d_model", "grosse", "types"]);
    assert!(project.contains("schema = \"pet.json#/properties/name\""), "{project}");
    folder.run("check").quiet();
}

#[test]
#[cfg(unix)]
fn a_file_name_stays_text() {
    let folder = package();
    let name = "a\"\n[module.b]\\\u{7f}.json";
    folder.write(name, PET);
    finish(folder.command("init").arg(name), "").quiet();
    assert_eq!(folder.run("list").quiet(), "a_module_b  struct   Pet  #\n");
}

#[test]
fn in_a_subfolder_it_writes_beside_the_manifest() {
    let folder = Folder::new();
    folder.write("pets/Cargo.toml", MANIFEST);
    folder.write("pets/schemas/cat.json", PET);
    let mut command = folder.command("init cat.json");
    command.arg(folder.path("pet.json").canonicalize().unwrap());
    finish(command.current_dir(folder.path("pets/schemas")), "").quiet();
    let project = folder.read("pets/schemacast.toml");
    assert!(project.contains("\"schemas/cat.json\"") && project.contains("\"../pet.json\""));
    assert!(folder.path("pets/build.rs").exists());
}

#[test]
fn it_overwrites_nothing() {
    let folder = package();
    folder.write("build.rs", "fn main() {}");
    assert!(folder.run("init pet.json").quiet().contains("schemacast_codegen::build_project()"));
    assert_eq!(folder.read("build.rs"), "fn main() {}");

    let project = folder.read("schemacast.toml");
    folder.run("init undeclared.json").says(1, &["exists already", "[module.undeclared]"]);
    assert_eq!(folder.read("schemacast.toml"), project);
}

#[test]
fn it_reads_the_manifest() {
    let folder = Folder::new();
    let dependencies = "[dependencies]\nsc = { package = 'schemacast' }\n\
                        [build-dependencies]\nschemacast-codegen = '0.1'";
    folder.write("Cargo.toml", &format!("{MANIFEST}build = 'tools/make.rs'\n{dependencies}"));
    let printed = folder.run("init pet.json").quiet();
    assert!(printed.contains("sc::include_types!") && printed.contains("tools/make.rs"));
    assert!(!printed.contains("Cargo.toml") && !folder.path("build.rs").exists(), "{printed}");

    assert!(Folder::new().run("init pet.json").quiet().contains("cargo init"));
}

#[test]
fn a_mistake_leaves_no_file() {
    let folder = package();
    folder.run("init").says(2, &["<SCHEMA>"]);
    folder.run("init pet.json pat.json gone/").says(1, &["did you mean `pet.json`?", "`gone/`"]);
    folder.write("Cargo.toml", "[workspace]");
    folder.run("init pet.json").says(1, &["one of its packages"]);
    assert!(!folder.path("schemacast.toml").exists() && !folder.path("build.rs").exists());
}
