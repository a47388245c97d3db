//! `schemacast lock`, and what the lock keeps.

mod client;
mod file;
mod imports;
mod media_types;
mod members;
mod renames;
mod report;
mod requests;
mod types;

use crate::Folder;

const SETTINGS: &str = "edition = 2\ndialect = 'draft-07'\n\n\
                        [module.api]\nschema = 'api.yaml'\noutput = 'api.rs'\n";

/// A project of one schema, whose first form is locked.
struct Locked(Folder);

impl Locked {
    fn new(schema: &str) -> Self {
        Self::with_settings(SETTINGS, schema)
    }

    /// Also checks that the lock changes no code.
    fn with_settings(settings: &str, schema: &str) -> Self {
        let project = Self(Folder::new());
        project.0.write("schemacast.toml", settings);
        let unlocked = project.edit(schema);
        project.lock();
        assert_eq!(project.code(), unlocked);
        project
    }

    /// Replaces the schema, and gives the code.
    fn edit(&self, schema: &str) -> String {
        self.0.write("api.yaml", schema);
        self.code()
    }

    /// The code, with one space for each run of white space.
    fn code(&self) -> String {
        let outcome = self.0.run("generate");
        assert_eq!(outcome.code, 0, "{}", outcome.stderr);
        Vec::from_iter(self.0.read("api.rs").split_whitespace()).join(" ")
    }

    /// Locks, and gives the lines of the report. That must settle the lock and change no code.
    fn lock(&self) -> Vec<String> {
        let code = self.code();
        let foreseen = self.0.run("lock --check").stdout;
        let outcome = self.0.run("lock");
        assert_eq!((outcome.code, &outcome.stdout), (0, &foreseen), "{}", outcome.stderr);
        let text = self.0.read("schemacast.lock");
        let again = self.0.run("lock --check");
        assert_eq!((again.code, &*again.stdout), (0, ""), "{}\n{text}", again.stderr);
        assert_eq!(self.code(), code);
        outcome.stdout.lines().map(str::to_owned).collect()
    }

    /// Locks, and gives what is reported as breaking.
    fn breaks(&self) -> Vec<String> {
        let lines = self.lock();
        lines.iter().filter_map(|line| line.strip_prefix("breaking: ")).map(str::to_owned).collect()
    }

    /// The lock's line for a name, from its `=` on.
    #[track_caller]
    fn line(&self, name: &str) -> String {
        let text = self.0.read("schemacast.lock");
        let start = format!("\"{name}\" = ");
        let line = text.lines().find_map(|line| line.strip_prefix(&start));
        line.unwrap_or_else(|| panic!("no {name} in:\n{text}")).to_owned()
    }

    /// Asserts that the edit breaks nothing, and that the code has these pieces.
    #[track_caller]
    fn keeps(&self, schema: &str, pieces: &[&str]) {
        assert_has(&self.edit(schema), pieces);
        assert_eq!(self.breaks(), [""; 0]);
    }
}

#[track_caller]
fn assert_has(text: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(text.contains(piece), "no {piece:?} in:\n{text}");
    }
}
