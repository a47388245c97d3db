//! Generated types with the real crates that users pass them to. Each module tests one use.

mod cluster;
mod key_order;
mod mcp;
mod openapi;
mod records;
mod released_kube;
mod schemas;
mod server;
mod text;
