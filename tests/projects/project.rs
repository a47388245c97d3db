//! A user's project, and what Cargo makes of it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// How a project gets its module `types`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    BuildScript,
    Derive,
}

pub const WAYS: [Way; 2] = [Way::BuildScript, Way::Derive];

pub struct Project {
    name: String,
    folder: PathBuf,
    way: Way,
    /// The name under which it depends on `schemacast`.
    library: &'static str,
}

#[derive(Debug, Default)]
pub struct Run {
    /// What the program printed, if it was built.
    pub printed: Option<String>,
    /// Whether the program was compiled again.
    pub rebuilt: bool,
    /// The compiler's errors and warnings.
    pub messages: Vec<String>,
    /// The `--cfg`s that build scripts set for the project.
    pub cfgs: Vec<Value>,
    /// Where the project's build script wrote.
    pub out_dir: Option<PathBuf>,
    /// What Cargo itself said.
    pub stderr: String,
}

impl Project {
    pub fn new(name: &str, way: Way) -> Self {
        let name = format!("{name}-{way:?}").to_lowercase();
        let mut project = Self { folder: scratch().join(&name), name, way, library: "" };
        if project.folder.exists() {
            fs::remove_dir_all(&project.folder).unwrap();
        }
        project.depend_as("schemacast");
        fs::copy(Path::new(ROOT).join("Cargo.lock"), project.folder.join("Cargo.lock")).unwrap();
        project
    }

    /// Writes the manifest, with this name for the `schemacast` crate.
    pub fn depend_as(&mut self, library: &'static str) {
        self.library = library;
        let name = &self.name;
        let codegen = Path::new(ROOT).join("codegen");
        let manifest = format!(
            r#"[package]
name = "{name}"
edition = "2021"

[dependencies]
{library} = {{ package = "schemacast", path = {ROOT:?}, features = ["derive"] }}

[build-dependencies]
schemacast-codegen = {{ path = {codegen:?} }}

[profile.dev]
debug = false
incremental = false

[workspace]
"#
        );
        self.write("Cargo.toml", &manifest);
    }

    /// Leaves a file alone that has this text already.
    pub fn write(&self, file: &str, text: &str) {
        let path = self.folder.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        if !fs::read_to_string(&path).is_ok_and(|old| old == text) {
            fs::write(path, text).unwrap();
        }
    }

    /// Writes the lock of the project file in this folder.
    pub fn lock(&self, folder: &str) {
        let file = self.folder.join(folder).join("schemacast.toml");
        let project = schemacast_codegen::Project::open(file).unwrap();
        project.write_lock(&project.names().unwrap()).unwrap();
    }

    /// Writes a program that has the types of `schema` as `types`, beside these other items.
    pub fn program(&self, schema: &str, items: &str) {
        let library = self.library.replace('-', "_");
        let types = match self.way {
            Way::BuildScript => {
                let call = format!("Generator::new().schema({schema:?}).build(\"types\")");
                let main = "fn main() -> Result<(), Error>";
                self.write("build.rs", &format!("use schemacast_codegen::*;\n{main} {{ {call} }}"));
                format!("mod types {{ {library}::include_types!(\"types\"); }}")
            }
            Way::Derive => {
                format!("#[derive({library}::Schema)]\n#[schema(path = {schema:?})]\nstruct Types;")
            }
        };
        self.write("src/main.rs", &format!("{types}\n{items}\n"));
    }

    /// Runs a Cargo command that must succeed without a warning, and gives what it printed.
    #[track_caller]
    pub fn passes(&self, arguments: &[&str]) -> String {
        let output = self.cargo().args(arguments).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && !stderr.contains("warning"), "{stderr}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// A page that `cargo doc` wrote for the project's library.
    pub fn page(&self, path: &str) -> String {
        let docs = scratch().join("target/doc").join(self.name.replace('-', "_"));
        fs::read_to_string(docs.join(path)).unwrap()
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.join(file)
    }

    /// All projects share a target folder, so their dependencies are built once.
    fn cargo(&self) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.env("CARGO_TARGET_DIR", scratch().join("target")).current_dir(&self.folder);
        command.env("CARGO_NET_OFFLINE", "true").env("CARGO_TERM_COLOR", "never");
        command
    }

    /// Builds the program and runs it.
    pub fn run(&self) -> Run {
        self.run_after(&["build", "--message-format=json"])
    }

    /// As [`Self::run`], and the compiler keeps its work on the program in the folder `kept`.
    pub fn run_incrementally(&self) -> Run {
        let folder = format!("-Cincremental={}", self.path("kept").display());
        self.run_after(&["rustc", "--message-format=json", "--", &folder])
    }

    fn run_after(&self, build: &[&str]) -> Run {
        let output = self.cargo().args(build).output().unwrap();
        let mut run = Run { stderr: String::from_utf8(output.stderr).unwrap(), ..Run::default() };
        for event in serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>() {
            let event = event.unwrap();
            if !event["package_id"].as_str().is_some_and(|id| id.contains(&self.name)) {
                continue;
            }
            run.cfgs.extend(event["cfgs"].as_array().into_iter().flatten().cloned());
            run.out_dir = event["out_dir"].as_str().map(PathBuf::from).or(run.out_dir);
            if let Some(program) = event["executable"].as_str() {
                let output = Command::new(program).output().unwrap();
                assert!(output.status.success(), "{output:?}");
                run.printed = Some(String::from_utf8(output.stdout).unwrap());
                run.rebuilt = event["fresh"] == false;
            } else if matches!(event["message"]["level"].as_str(), Some("error" | "warning")) {
                run.messages.extend(event["message"]["rendered"].as_str().map(str::to_owned));
            }
        }
        run
    }
}

impl Run {
    /// What a program printed that compiled without a warning.
    #[track_caller]
    pub fn clean(&self) -> &str {
        assert!(self.messages.is_empty(), "{}", self.messages.concat());
        self.printed.as_deref().unwrap_or_else(|| panic!("{}", self.stderr))
    }
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects")
}
