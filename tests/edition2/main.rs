//! The types of edition 2, as their users see them.

mod constructors;
mod modules;
mod unions;
