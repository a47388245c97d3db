//! The types of edition 2, as their users see them.

mod collections;
mod constructors;
mod dialects;
mod input_types;
mod kubernetes;
mod modules;
mod numbers;
mod openapi;
mod tolerant;
mod unions;
