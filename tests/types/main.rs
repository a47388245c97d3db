//! Generated types, as their users see them.

mod collections;
mod constructors;
mod conversions;
mod editing;
mod golden;
mod hygiene;
mod modules;
mod numbers;
mod options;
mod reading;
mod requests;
mod shortcuts;
mod tolerant;
mod unions;
mod writing;

use schemacast_codegen::Generator;

/// The pointer and keyword of each violation.
fn violations(error: &schemacast::Error) -> Vec<(&str, &str)> {
    error.violations().iter().map(|violation| (violation.pointer(), violation.keyword())).collect()
}

/// Errors and results can cross threads.
const _: () = {
    const fn is_error<T: std::error::Error + Send + Sync + 'static>() {}
    const fn is_plain<T: Clone + std::fmt::Debug + Send + Sync + 'static>() {}
    is_error::<schemacast::Error>();
    #[cfg(feature = "http")]
    is_error::<schemacast::request::HttpError>();
    is_error::<schemacast_codegen::Error>();
    is_error::<schemacast_codegen::ParseOptionError>();
    is_plain::<(Generator, schemacast_codegen::Output, golden::order::builder::OrderBuilder)>();
};
