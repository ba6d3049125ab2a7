//! The compile-time half of the `bytevector` crate. Depend on that crate, which re-exports this one.

#![forbid(unsafe_code)]

mod derive;
mod diagnostics;
mod literal;

use proc_macro::TokenStream;

/// Gives a struct or an enum a binary layout.
#[proc_macro_derive(Record, attributes(bv))]
pub fn derive_record(input: TokenStream) -> TokenStream {
    derive::expand(input.into()).into()
}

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
