//! The compile-time half of the `bytevector` crate. Depend on that crate, which re-exports this one.

#![forbid(unsafe_code)]

mod diagnostics;
mod literal;
