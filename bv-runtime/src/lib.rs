//! The run-time half of the `bytevector` crate. Depend on that crate, which re-exports this one.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod reader;
mod record;
mod scheme;

#[cfg(feature = "alloc")]
pub use reader::ParseError;
pub use record::*;
pub use scheme::*;
