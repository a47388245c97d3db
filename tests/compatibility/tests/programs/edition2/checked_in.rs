//! Code that `tests/compatibility/generate` wrote, which later libraries must still serve.

#[rustfmt::skip]
#[path = "../../../generated/edition2.rs"]
mod types;
#[rustfmt::skip]
#[path = "../../../generated/edition2-options.rs"]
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
