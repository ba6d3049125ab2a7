//! An offending integer, in a form that a small `Copy` error can hold.

use core::fmt;

use super::{Endianness, Load, extension, has_sign_bit};

/// The payloads are native-order bytes, because a `u128` would raise the error's alignment.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Number {
    Natural([u8; 16]),
    Negative([u8; 16]),
    /// Beyond 128 bits only the sign and the length in bits are kept.
    Huge {
        negative: bool,
        bits: [u8; 8],
    },
}

impl Number {
    #[inline]
    pub(super) const fn unsigned(n: u128) -> Self {
        Self::Natural(n.to_ne_bytes())
    }

    #[inline]
    pub(super) const fn signed(n: i128) -> Self {
        if n < 0 {
            Self::Negative(n.to_ne_bytes())
        } else {
            Self::Natural(n.to_ne_bytes())
        }
    }

    /// `bits` is the length of the two's complement without its repeated sign bits.
    pub(super) const fn huge(negative: bool, bits: u64) -> Self {
        Self::Huge {
            negative,
            bits: (bits + negative as u64).to_ne_bytes(),
        }
    }

    #[inline]
    pub(super) fn read(field: &[u8], endianness: Endianness, signed: bool) -> Self {
        let exact = if signed && has_sign_bit(field, endianness) {
            i128::load_field(field, endianness, true).map(Self::signed)
        } else {
            u128::load_field(field, endianness, false).map(Self::unsigned)
        };
        exact.unwrap_or_else(|| Self::measure(field, endianness, signed))
    }

    #[cold]
    fn measure(field: &[u8], endianness: Endianness, signed: bool) -> Self {
        let negative = signed && has_sign_bit(field, endianness);
        let bits = field.iter().enumerate().filter_map(|(index, byte)| {
            let place = match endianness {
                Endianness::Big => field.len() - 1 - index,
                Endianness::Little => index,
            };
            let highest = (byte ^ extension(negative)).checked_ilog2()?;
            Some(place as u64 * 8 + u64::from(highest) + 1)
        });
        Self::huge(negative, bits.max().unwrap_or(0))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Natural(n) => write!(f, "{}", u128::from_ne_bytes(n)),
            Self::Negative(n) => write!(f, "{}", i128::from_ne_bytes(n)),
            Self::Huge { negative, bits } => {
                let sign = if negative { "negative" } else { "positive" };
                write!(f, "a {sign} integer of {} bits", u64::from_ne_bytes(bits))
            }
        }
    }
}
