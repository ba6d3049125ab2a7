//! Binary data from one struct, on Scheme's bytevector library.

#![no_std]
#![forbid(unsafe_code)]

mod literals;
#[cfg(doc)]
pub mod manual;

#[cfg_attr(not(doctest), doc = include_str!("links.md"))]
#[doc = include_str!("../docs/records.md")]
#[cfg_attr(not(doctest), doc = include_str!("../docs/attributes.md"))]
#[doc(inline)]
pub use bytevector_macros::Record;
#[doc(hidden)]
pub use bytevector_macros::{__bytevector, __endianness};
pub use bytevector_runtime::*;
