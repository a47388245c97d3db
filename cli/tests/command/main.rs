//! The `schemacast` command, run as a user runs it.

mod check;
mod generate;
mod init;
#[cfg(target_os = "linux")]
mod limits;
mod list;
mod lock;
mod options;
mod overlays;
mod project;
mod project_file;
mod terminal;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const PET: &str = r#"{
  "$schema": "http://json-schema.org/draft-07/schema#",
  "title": "Pet",
  "type": "object",
  "properties": { "name": { "type": "string" }, "age": { "type": "integer" } },
  "required": ["name"]
}"#;

/// Two mistakes, on lines 3 and 4.
const BROKEN: &str = r##"{
  "properties": {
    "name": { "type": "strng" },
    "owner": { "$ref": "#/definitions/nobody" }
  }
}"##;

/// Draws a warning, since it has no `$schema` and is not draft-04.
const UNDECLARED: &str = r#"{ "properties": { "kind": { "const": "cat" } } }"#;

const HINT: &str = "hint: no edition is set, so this is edition 1; new code should use edition 2: \
                    pass `--edition 2`\n";

/// A working directory with `pet.json`, `broken.json` and `undeclared.json` in it.
struct Folder(TempDir);

struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("pet.json", PET);
        folder.write("broken.json", BROKEN);
        folder.write("undeclared.json", UNDECLARED);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The command with these arguments, which are split at spaces.
    fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_schemacast"));
        command.args(args.split_whitespace()).current_dir(&self.0);
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, args: &str) -> Outcome {
        finish(&mut self.command(args), "")
    }
}

fn finish(command: &mut Command, input: &str) -> Outcome {
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    Outcome {
        code: output.status.code().expect("no signal ends the command"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Outcome {
    /// The standard output of a run that succeeded with nothing on standard error but the hint about
    /// editions.
    #[track_caller]
    fn quiet(self) -> String {
        assert_eq!((self.code, self.stderr.trim_start_matches(HINT)), (0, ""));
        self.stdout
    }

    /// Asserts the exit code, an empty standard output, and these words on standard error.
    #[track_caller]
    fn says(&self, code: i32, words: &[&str]) {
        assert_eq!((self.code, self.stdout.as_str()), (code, ""), "{}", self.stderr);
        for word in words {
            assert!(self.stderr.contains(word), "no {word:?} in:\n{}", self.stderr);
        }
    }
}
