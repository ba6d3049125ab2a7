//! Derived code fits into any program, whatever its lints, its names and its macros.
//!
//! rustc does not look for missing documentation in a test, so `tests/ui/records/missing_docs.rs` does.

#![forbid(unsafe_code)]

mod borrowed_arguments;
mod conditional;
pub mod every_kind;
pub mod exported;
mod forwarded;
mod generics;
mod names;
pub mod scopes;
mod surroundings;
mod unused;

use bytevector::{Decode, Standalone};

/// Checks that `bytes` are exactly one `T`, which encodes to them again.
#[track_caller]
fn round_trip<'de, T: Standalone + Decode<'de>>(bytes: &'de [u8]) -> T {
    let value = T::decode_exact(bytes).unwrap();
    assert_eq!(value.to_bytevector().unwrap(), *bytes);
    value
}
