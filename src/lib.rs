//! Binary data from one struct, on Scheme's bytevector library.

#![no_std]
#![forbid(unsafe_code)]

mod literals;

pub use bytevector_macros::Record;
#[doc(hidden)]
pub use bytevector_macros::{__bytevector, __endianness};
pub use bytevector_runtime::*;
