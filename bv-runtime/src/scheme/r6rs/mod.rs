//! `(rnrs bytevectors (6))`: the procedures of the R6RS library report, chapter 2.
//!
//! A name is the Scheme name with `-` as `_`, `->` as `_to_` and no `!`, and arguments keep Scheme's
//! order. Where Scheme raises `&assertion`, the function returns `Err` and changes nothing.
//!
//! ```
//! use bytevector::{Endianness, r6rs};
//!
//! let mut bytes = r6rs::make_bytevector(4, 0)?;
//! r6rs::bytevector_u16_set(&mut bytes, 1, 0x1234, Endianness::Big)?;
//! assert_eq!(bytes, [0, 0x12, 0x34, 0]);
//! assert_eq!(r6rs::bytevector_uint_ref(&bytes, 0, Endianness::Little, 3), Ok(0x34_1200));
//! # Ok::<(), bytevector::ProcedureError>(())
//! ```

mod any_size;
mod fixed_width;
mod general;
#[cfg(feature = "alloc")]
mod lists;
#[cfg(feature = "alloc")]
mod strings;

pub use any_size::*;
pub use fixed_width::*;
pub use general::*;
#[cfg(feature = "alloc")]
pub use lists::*;
#[cfg(feature = "alloc")]
pub use strings::*;
