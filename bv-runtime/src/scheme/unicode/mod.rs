//! The Unicode encoding forms. Ill-formed input decodes as one U+FFFD for each maximal subpart.

#[cfg(feature = "alloc")]
mod decode;
mod encode;
#[cfg(all(test, feature = "alloc"))]
mod tests;

#[cfg(feature = "alloc")]
pub(crate) use decode::decode;
#[cfg(feature = "alloc")]
pub(crate) use encode::encode;
pub(crate) use encode::{encode_into, encoded_len};

use super::Endianness;
use super::simd::vectorised;

/// How text is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8: one to four bytes for each character.
    Utf8,
    /// UTF-16: one or two 16-bit units for each character.
    Utf16,
    /// UTF-32: one 32-bit unit for each character.
    Utf32,
}

impl Encoding {
    /// The size of a code unit in bytes.
    #[inline]
    pub(crate) const fn unit(self) -> usize {
        match self {
            Self::Utf8 => 1,
            Self::Utf16 => 2,
            Self::Utf32 => 4,
        }
    }
}

/// The text, or the offset of the first ill-formed byte.
#[inline]
pub(crate) fn validate_utf8(bytes: &[u8]) -> Result<&str, usize> {
    simdutf8::compat::from_utf8(bytes).map_err(|error| error.valid_up_to())
}

/// Fails with the offset of the first ill-formed byte.
pub(crate) fn validate(
    bytes: &[u8],
    encoding: Encoding,
    endianness: Endianness,
) -> Result<(), usize> {
    let mut offset = match encoding {
        Encoding::Utf8 => return validate_utf8(bytes).map(drop),
        Encoding::Utf16 => valid_utf16_blocks(bytes.as_chunks().0, endianness) * 2,
        Encoding::Utf32 => valid_utf32_blocks(bytes.as_chunks().0, endianness) * 4,
    };
    while let Some((found, used)) = scan(&bytes[offset..], encoding, endianness) {
        found.ok_or(offset)?;
        offset += used;
    }
    Ok(())
}

/// The units that validation takes at a time, with no branch among them.
const VALIDATION_BLOCK: usize = 128;

/// The number of units in a prefix that is well formed.
fn valid_utf16_blocks(units: &[[u8; 2]], endianness: Endianness) -> usize {
    // Turning the constants round, not the units, lets one loop serve both orders.
    let stored = |n| u16::from_ne_bytes(utf16_bytes(n, endianness));
    let (kind, leading, trailing) = (stored(0xFC00), stored(0xD800), stored(0xDC00));
    let is = |unit: &[u8; 2], surrogate| u16::from_ne_bytes(*unit) & kind == surrogate;
    if units.first().is_none_or(|unit| is(unit, trailing)) {
        return 0;
    }
    let valid = vectorised(
        #[inline(always)]
        || {
            let mut valid = 0;
            while let Some(block) = units[valid..].first_chunk::<{ VALIDATION_BLOCK + 1 }>() {
                let mut unpaired = false;
                for (unit, next) in block.iter().zip(&block[1..]) {
                    unpaired |= is(unit, leading) != is(next, trailing);
                }
                if unpaired {
                    break;
                }
                valid += VALIDATION_BLOCK;
            }
            valid
        },
    );
    valid + usize::from(is(&units[valid], trailing))
}

fn valid_utf32_blocks(units: &[[u8; 4]], endianness: Endianness) -> usize {
    vectorised(
        #[inline(always)]
        || {
            let mut valid = 0;
            for block in units.as_chunks::<VALIDATION_BLOCK>().0 {
                let mut invalid = false;
                for &unit in block {
                    invalid |= char::from_u32(utf32_unit(unit, endianness)).is_none();
                }
                if invalid {
                    break;
                }
                valid += VALIDATION_BLOCK;
            }
            valid
        },
    )
}

#[inline(always)]
fn utf16_bytes(unit: u16, endianness: Endianness) -> [u8; 2] {
    match endianness {
        Endianness::Big => unit.to_be_bytes(),
        Endianness::Little => unit.to_le_bytes(),
    }
}

#[inline(always)]
fn utf32_unit(bytes: [u8; 4], endianness: Endianness) -> u32 {
    match endianness {
        Endianness::Big => u32::from_be_bytes(bytes),
        Endianness::Little => u32::from_le_bytes(bytes),
    }
}

/// The first character, or U+FFFD, and the number of bytes that it took.
#[inline]
pub(crate) fn next_char(
    bytes: &[u8],
    encoding: Encoding,
    endianness: Endianness,
) -> Option<(char, usize)> {
    let (found, used) = scan(bytes, encoding, endianness)?;
    Some((found.unwrap_or(char::REPLACEMENT_CHARACTER), used))
}

/// The first character, if it is well formed, and the number of bytes to pass over.
#[inline]
fn scan(bytes: &[u8], encoding: Encoding, endianness: Endianness) -> Option<(Option<char>, usize)> {
    use super::r6rs::{bytevector_u16_ref, bytevector_u32_ref};
    let first = *bytes.first()?;
    let cut_off = (None, bytes.len());
    Some(match encoding {
        Encoding::Utf8 if first.is_ascii() => (Some(first.into()), 1),
        Encoding::Utf8 => {
            let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
            let found = chunk.valid().chars().next();
            (found, found.map_or(chunk.invalid().len(), char::len_utf8))
        }
        Encoding::Utf16 => match bytevector_u16_ref(bytes, 0, endianness).map(u32::from) {
            Ok(high @ 0xD800..0xDC00) => {
                match bytevector_u16_ref(bytes, 2, endianness).map(u32::from) {
                    Ok(low @ 0xDC00..0xE000) => (
                        char::from_u32(0x10000 + ((high & 0x3FF) << 10 | low & 0x3FF)),
                        4,
                    ),
                    Ok(_) => (None, 2),
                    Err(_) => cut_off,
                }
            }
            Ok(unit) => (char::from_u32(unit), 2),
            Err(_) => cut_off,
        },
        Encoding::Utf32 => bytevector_u32_ref(bytes, 0, endianness)
            .map_or(cut_off, |unit| (char::from_u32(unit), 4)),
    })
}

/// The bytes after a byte-order mark and the order that it names; with no mark, the arguments.
#[inline]
pub(crate) fn split_bom(
    bytes: &[u8],
    encoding: Encoding,
    endianness: Endianness,
) -> (&[u8], Endianness) {
    match (encoding, bytes) {
        (Encoding::Utf8, [0xEF, 0xBB, 0xBF, text @ ..]) => (text, endianness),
        (Encoding::Utf16, [0xFE, 0xFF, text @ ..])
        | (Encoding::Utf32, [0, 0, 0xFE, 0xFF, text @ ..]) => (text, Endianness::Big),
        (Encoding::Utf16, [0xFF, 0xFE, text @ ..])
        | (Encoding::Utf32, [0xFF, 0xFE, 0, 0, text @ ..]) => (text, Endianness::Little),
        _ => (bytes, endianness),
    }
}
