//! The compile-time half of the `bytevector` crate. Depend on that crate, which re-exports this one.

#![forbid(unsafe_code)]

mod diagnostics;
mod literal;

use proc_macro::TokenStream;

/// The procedural half of `bytevector!`.
#[doc(hidden)]
#[proc_macro]
pub fn __bytevector(input: TokenStream) -> TokenStream {
    literal::expand_bytevector(input.into()).into()
}

/// The procedural half of `endianness!`.
#[doc(hidden)]
#[proc_macro]
pub fn __endianness(input: TokenStream) -> TokenStream {
    literal::expand_endianness(input.into()).into()
}
