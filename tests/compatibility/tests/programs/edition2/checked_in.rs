//! Code that the command of release 0.1.1 wrote, which later libraries must still serve.

#[rustfmt::skip]
#[path = "../../../generated/0.1.1.rs"]
mod types;
#[rustfmt::skip]
#[path = "../../../generated/0.1.1-options.rs"]
mod recipe;

#[path = "client.rs"]
mod client;
#[path = "ecosystem.rs"]
mod ecosystem;
#[path = "kubernetes.rs"]
mod kubernetes;
#[path = "openapi.rs"]
mod openapi;
#[path = "shapes.rs"]
mod shapes;
