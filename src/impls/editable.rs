//! Lists, arrays and maps with rules, which can be changed in place as a struct's fields can.

/// Implements the traits of a collection that must meet residual rules when it is read or written.
#[doc(hidden)]
#[macro_export]
macro_rules! __editable {
    ($name:ident($inner:ty) $(<$codec:ident>)? = $schema:literal check $residual:literal) => {
        const _: () = {
            use $crate::__private as rt;

            static __RESIDUAL: rt::Residual = rt::Residual::new(RULES.at($residual));

            #[doc(hidden)]
            impl rt::Guarded for $name {
                #[inline]
                fn content(&self) -> rt::Output<'_> {
                    <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::output(&self.0)
                }

                #[inline]
                fn objection(&self, memo: &mut rt::Memo) -> rt::Option<rt::Objection> {
                    rt::objection(&__RESIDUAL, rt::Guarded::content(self).view(), memo)
                }
            }

            $crate::__checked!(@convert $name($inner));
            $crate::__wrapper!(@edit $name($inner));
            $crate::__transparent!($name($inner) $(<$codec>)? -> $inner {
                schema: $schema,
                residual: $residual,
                output: |self| rt::Output::Guarded(self),
                guarded: true,
            });
        };
    };
}
