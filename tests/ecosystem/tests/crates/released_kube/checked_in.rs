//! Code that the command of release 0.1.1 wrote, which later libraries must still serve.

#[rustfmt::skip]
#[path = "../../../../compatibility/generated/0.1.1-kube.rs"]
mod fleet;

#[path = "program.rs"]
mod program;
