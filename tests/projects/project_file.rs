//! `build_project()` and `#[schema(project = name)]`.

use crate::project::{Project, WAYS, Way};

/// A project file whose selector matches only in the module `colour`.
fn project_file(module: &str, variant: &str) -> String {
    format!(
        "edition = 2\nrename = {{ 'Colour.Crimson' = '{variant}' }}\n\
         [module.{module}]\nschema = 'colour.yaml'\n[module.size]\nschema = 'size.yaml'\n"
    )
}

#[test]
fn each_way_follows_the_project_file() {
    for way in WAYS {
        let mut project = Project::new("file", way);
        project.depend_as("sc");
        project.write("colour.yaml", "enum: [crimson, teal]");
        project.write("size.yaml", "enum: [small, large]");
        let modules = match way {
            Way::BuildScript => {
                let main = "fn main() -> Result<(), Error> { build_project() }";
                project.write("build.rs", &format!("use schemacast_codegen::*;\n{main}"));
                r#"mod colour { sc::include_types!("colour"); }
                   mod sizes { sc::include_types!("size"); }"#
            }
            Way::Derive => {
                "#[derive(sc::Schema)] #[schema(project = colour)] struct First;
                 #[derive(sc::Schema)] #[schema(project = size, module = sizes)] struct Second;"
            }
        };
        let values =
            r#"sc::from_str::<colour::Colour>("\"crimson\"").unwrap(), sizes::Size::Small"#;
        let main = format!("fn main() {{ print!(\"{{:?}} {{:?}}\", {values}) }}");
        project.write("src/main.rs", &format!("{modules}\n{main}"));
        let run_with = |module, variant| {
            project.write("schemacast.toml", &project_file(module, variant));
            project.run_incrementally()
        };

        let run = run_with("colour", "Red");
        assert_eq!(run.clean(), "Red Small", "{way:?}");
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        assert!(!run_with("colour", "Red").rebuilt, "{way:?}");
        assert_eq!(run_with("colour", "Ruby").clean(), "Ruby Small", "{way:?}");

        let run = run_with("colour", "");
        let said = run.messages.concat() + &run.stderr;
        assert!(run.printed.is_none() && said.contains("--> schemacast.toml:2:"), "{said}");

        // The code from before the module was renamed must not be found.
        let expected = match way {
            Way::BuildScript => "colour.rs",
            Way::Derive => "schemacast.toml has no module `colour`; did you mean `color`?",
        };
        let said = run_with("color", "Ruby").messages.concat();
        assert!(said.contains(expected), "{said}");
    }
}
