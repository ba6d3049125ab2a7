//! The reader of `#vu8(…)` and `#u8(…)` text.

/// Why a text is not a bytevector.
pub struct ParseError;
