//! Running the validators on loopback.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, bail};

use crate::support::workspace;

/// A validator that serves one description, until it is dropped.
pub(super) struct Server {
    child: Child,
    log: PathBuf,
}

impl Server {
    /// `tools` is where `.ci/install-validators` has put it.
    pub(super) fn prism(tools: &Path, description: &Path) -> Result<Self> {
        let mut command = Command::new("node");
        command.arg(tools.join("node_modules/@stoplight/prism-cli/dist/index.js"));
        command.args(["mock", "--host", "127.0.0.1", "--port", "0", "--multiprocess=false"]);
        Self::start(command.arg(description), description.with_extension("prism.log"))
    }

    pub(super) fn openapi_core(tools: &Path, description: &Path) -> Result<Self> {
        let mut command = Command::new(tools.join("venv/bin/python"));
        command.arg(workspace().join("xtask/validators/serve_openapi_core.py"));
        Self::start(command.arg(description), description.with_extension("openapi-core.log"))
    }

    pub(super) fn sse_starlette(tools: &Path) -> Result<Self> {
        let mut command = Command::new(tools.join("venv/bin/python"));
        command.arg(workspace().join("xtask/validators/serve_events.py"));
        Self::start(&mut command, tools.join("sse-starlette.log"))
    }

    fn start(command: &mut Command, log: PathBuf) -> Result<Self> {
        let file = File::create(&log)?;
        let child = command.env("NO_COLOR", "1").stdout(file.try_clone()?).stderr(file).spawn();
        let hint = "`.ci/install-validators` installs the validators";
        Ok(Self { child: child.with_context(|| format!("cannot run {command:?}; {hint}"))?, log })
    }

    /// Waits until it says where it listens.
    pub(super) fn url(&mut self) -> Result<String> {
        for _ in 0..1200 {
            let has_ended = self.child.try_wait()?.is_some();
            let log = fs::read_to_string(&self.log)?;
            if let Some((_, rest)) = log.split_once("listening on ")
                && let Some((url, _)) = rest.split_once('\n')
            {
                return Ok(url.trim().to_owned());
            }
            if has_ended {
                bail!("a validator has stopped; is `.ci/install-validators` done?\n{log}");
            }
            thread::sleep(Duration::from_millis(100));
        }
        bail!("a validator has not started after two minutes; see {:?}", self.log)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        drop(self.child.kill());
        drop(self.child.wait());
    }
}
