//! Writes a function that calls its `try_` twin.

/// `fn name(arguments) -> Output = twin;` in an `impl` block.
macro_rules! twins {
    ($($type:ident {
        $(fn $name:ident($($argument:ident: $argument_type:ty),*) -> $output:ty = $twin:ident;)*
    })*) => {$(
        impl $type {$(
            #[doc(hidden)]
            #[allow(clippy::needless_arbitrary_self_type)]
            pub fn $name($($argument: $argument_type),*) -> $crate::base::error::Result<$output> {
                Ok(Self::$twin($($argument),*)?)
            }
        )*}
    )*};
}
pub(super) use twins;
