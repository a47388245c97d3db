//! Generated types with the real crates that users pass them to. Each module tests one use.

mod key_order;
mod records;
mod server;
mod text;
