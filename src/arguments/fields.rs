//! Sets the optional fields of requests.

use crate::{Error, IntoChecked, OptionalArgument};

/// Converts `value`, and puts it in the request's field that is called `name`.
pub fn set_field<T>(
    field: &mut Option<T>,
    name: &str,
    value: impl IntoChecked<T>,
) -> Result<(), Error> {
    store(field, name, super::present(value.into_checked()))
}

/// As [`set_field`], for all that an [`OptionalArgument`] can be.
pub fn set_optional_field<T, Via>(
    field: &mut Option<T>,
    name: &str,
    value: impl OptionalArgument<T, Via>,
) -> Result<(), Error> {
    store(field, name, value.into_optional_field())
}

fn store<T>(field: &mut T, name: &str, converted: Result<T, Error>) -> Result<(), Error> {
    match converted {
        Ok(value) => {
            *field = value;
            Ok(())
        }
        Err(error) => report(name, error),
    }
}

fn report(name: &str, error: Error) -> Result<(), Error> {
    Error::check(error.within(name).collect())
}
