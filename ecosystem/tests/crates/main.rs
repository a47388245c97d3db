//! Generated types with the real crates that users pass them to. Each module tests one use.
