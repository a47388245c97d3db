//! Runs `xtask/programs/vendors/`: users' first programs on the descriptions of large APIs.

use std::path::PathBuf;

use anyhow::Result;
use schemacast_codegen::Generator;

use crate::client_program::ClientProgram;

/// The module for each description, its file in `openapi/` of the data, and the operations to take.
const APIS: [(&str, &str, &[&str]); 3] = [
    (
        "openai",
        "openai/api.yaml",
        &["createChatCompletion", "createFile", "listFiles", "createSpeech"],
    ),
    ("stripe", "stripe/api.yaml", &["GetCustomers"]),
    ("github", "github/api.json", &["issues/list-for-repo", "issues/create"]),
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder of data sets, with `openapi/` in it
    data: PathBuf,
}

impl Args {
    pub(crate) fn run(&self) -> Result<bool> {
        let descriptions = std::path::absolute(self.data.join("openapi"))?;
        let mut program = ClientProgram::new("vendors");
        for (name, file, operations) in APIS {
            let generator =
                Generator::new().edition(2).client(true).schema(descriptions.join(file));
            let generator = operations.iter().copied().fold(generator, Generator::only);
            // One of Stripe's operations reaches hundreds of types, and its program builds none.
            program.add_module(name, generator.no_builders(name == "stripe").generate()?.code())?;
        }
        program.run(&[descriptions])
    }
}
