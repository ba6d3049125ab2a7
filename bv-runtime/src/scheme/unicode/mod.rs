//! The Unicode encoding forms. Ill-formed input decodes as one U+FFFD for each maximal subpart.
#![allow(dead_code)]

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

use super::Endianness;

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
    if encoding == Encoding::Utf8 {
        return validate_utf8(bytes).map(drop);
    }
    let mut offset = 0;
    while let Some((found, used)) = scan(&bytes[offset..], encoding, endianness) {
        found.ok_or(offset)?;
        offset += used;
    }
    Ok(())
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

/// The size of `text` in bytes.
#[inline]
pub(crate) fn encoded_len(text: &str, encoding: Encoding) -> usize {
    match encoding {
        Encoding::Utf8 => text.len(),
        Encoding::Utf16 => text.encode_utf16().count() * 2,
        Encoding::Utf32 => text.chars().count().saturating_mul(4),
    }
}

/// Writes `text` into a `target` of exactly [`encoded_len`] bytes.
pub(crate) fn encode_into(
    text: &str,
    encoding: Encoding,
    endianness: Endianness,
    target: &mut [u8],
) {
    let big = endianness == Endianness::Big;
    match encoding {
        Encoding::Utf8 => target.copy_from_slice(text.as_bytes()),
        Encoding::Utf16 => {
            for (bytes, unit) in target.as_chunks_mut().0.iter_mut().zip(text.encode_utf16()) {
                *bytes = if big {
                    unit.to_be_bytes()
                } else {
                    unit.to_le_bytes()
                };
            }
        }
        Encoding::Utf32 => {
            for (bytes, unit) in target
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(text.chars().map(u32::from))
            {
                *bytes = if big {
                    unit.to_be_bytes()
                } else {
                    unit.to_le_bytes()
                };
            }
        }
    }
}

#[cfg(feature = "alloc")]
pub(crate) fn encode(text: &str, encoding: Encoding, endianness: Endianness) -> Vec<u8> {
    let mut bytes = alloc::vec![0; encoded_len(text, encoding)];
    encode_into(text, encoding, endianness, &mut bytes);
    bytes
}

/// The text, with U+FFFD for what is ill formed. A byte-order mark is a character like any other.
#[cfg(feature = "alloc")]
pub(crate) fn decode(mut bytes: &[u8], encoding: Encoding, endianness: Endianness) -> String {
    let mut text = String::with_capacity(bytes.len() / encoding.unit());
    while let Some((found, used)) = next_char(bytes, encoding, endianness) {
        text.push(found);
        bytes = &bytes[used..];
    }
    text
}
