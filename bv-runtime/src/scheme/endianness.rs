//! Byte order.

use core::fmt;

/// The order of a number's bytes. It prints as its Scheme symbol.
///
/// ```
/// use bytevector::Endianness;
///
/// assert_eq!(Endianness::Big.to_string(), "big");
/// assert_eq!(Endianness::NATIVE == Endianness::Big, cfg!(target_endian = "big"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Endianness {
    /// The most significant byte comes first.
    Big,
    /// The least significant byte comes first.
    Little,
}

impl Endianness {
    /// The order of the machine that the program is compiled for.
    pub const NATIVE: Self = if cfg!(target_endian = "big") {
        Self::Big
    } else {
        Self::Little
    };

    pub(crate) const fn symbol(self) -> &'static str {
        match self {
            Self::Big => "big",
            Self::Little => "little",
        }
    }
}

impl fmt::Display for Endianness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.symbol())
    }
}
