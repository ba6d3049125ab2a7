//! Binary data from one struct, on Scheme's bytevector library.

#![no_std]
#![forbid(unsafe_code)]

pub use bytevector_runtime::*;
