//! Lists, arrays and maps with rules, which can be changed in place as a struct's fields can.

/// Implements the traits of a collection that must meet residual rules when it is read or written.
#[doc(hidden)]
#[macro_export]
macro_rules! __editable {
    ($name:ident($inner:ty) $(<$codec:ident>)? = $schema:literal check $residual:literal) => {
        const _: () = {
            use $crate::__private as rt;

            $crate::__checked!(@convert $name($inner));
            $crate::__wrapper!(@edit $name($inner));
            $crate::__transparent!(
                $name($inner) -> $inner, $($codec)? = $schema,
                |value| rt::for_reading($crate::__checked!(@check &value, $inner, $($codec)?, $residual)),
                |value| rt::for_writing($crate::__checked!(@check value, $inner, $($codec)?, $residual))
            );
        };
    };
}
