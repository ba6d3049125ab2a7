//! Operations on strings (R6RS 2.9).

use alloc::string::String;

use crate::scheme::unicode::{Encoding, decode, encode, split_bom};
use crate::scheme::{Bytevector, Endianness};

/// `(string->utf8 string)`: the UTF-8 encoding.
///
/// ```
/// # use bytevector::r6rs;
/// assert_eq!(r6rs::string_to_utf8("aλ"), [0x61, 0xCE, 0xBB]);
/// ```
#[doc(alias = "string->utf8")]
#[inline]
pub fn string_to_utf8(string: &str) -> Bytevector {
    string.as_bytes().into()
}

/// `(string->utf16 string endianness)`: the UTF-16 encoding, with no byte-order mark. Scheme's
/// default order is `Big`.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// assert_eq!(r6rs::string_to_utf16("aλ", Endianness::Big), [0, 0x61, 0x03, 0xBB]);
/// ```
#[doc(alias = "string->utf16")]
pub fn string_to_utf16(string: &str, endianness: Endianness) -> Bytevector {
    encode(string, Encoding::Utf16, endianness).into()
}

/// `(string->utf32 string endianness)`: the UTF-32 encoding, with no byte-order mark. Scheme's
/// default order is `Big`.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// assert_eq!(r6rs::string_to_utf32("λ", Endianness::Little), [0xBB, 0x03, 0, 0]);
/// ```
#[doc(alias = "string->utf32")]
pub fn string_to_utf32(string: &str, endianness: Endianness) -> Bytevector {
    encode(string, Encoding::Utf32, endianness).into()
}

/// `(utf8->string bytevector)`: the text, with U+FFFD for each maximal ill-formed subpart. A byte-
/// order mark is kept as a character.
///
/// ```
/// # use bytevector::r6rs;
/// assert_eq!(r6rs::utf8_to_string(&[0xCE, 0xBB, 0xFF, 0x61]), "λ\u{FFFD}a");
/// ```
#[doc(alias = "utf8->string")]
pub fn utf8_to_string(bytevector: &[u8]) -> String {
    decode(bytevector, Encoding::Utf8, Endianness::NATIVE)
}

/// `(utf16->string bytevector endianness endianness-mandatory)`: the text, with U+FFFD for each
/// unpaired surrogate and for a cut-off end.
///
/// Unless `mandatory`, a leading byte-order mark overrides `endianness` and is dropped. Scheme's
/// default is `false`.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// let marked = [0xFF, 0xFE, 0x61, 0];
/// assert_eq!(r6rs::utf16_to_string(&marked, Endianness::Big, false), "a");
/// assert_eq!(r6rs::utf16_to_string(&marked, Endianness::Little, true), "\u{FEFF}a");
/// ```
#[doc(alias = "utf16->string")]
pub fn utf16_to_string(bytevector: &[u8], endianness: Endianness, mandatory: bool) -> String {
    decode_marked(bytevector, Encoding::Utf16, endianness, mandatory)
}

/// `(utf32->string bytevector endianness endianness-mandatory)`: the text, with U+FFFD for each
/// unit that is not a Unicode scalar value and for a cut-off end.
///
/// Unless `mandatory`, a leading byte-order mark overrides `endianness` and is dropped. Scheme's
/// default is `false`.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// let marked = [0xFF, 0xFE, 0, 0, 0x61, 0, 0, 0];
/// assert_eq!(r6rs::utf32_to_string(&marked, Endianness::Big, false), "a");
/// assert_eq!(r6rs::utf32_to_string(&marked, Endianness::Little, true), "\u{FEFF}a");
/// ```
#[doc(alias = "utf32->string")]
pub fn utf32_to_string(bytevector: &[u8], endianness: Endianness, mandatory: bool) -> String {
    decode_marked(bytevector, Encoding::Utf32, endianness, mandatory)
}

fn decode_marked(
    bytes: &[u8],
    encoding: Encoding,
    endianness: Endianness,
    mandatory: bool,
) -> String {
    let (bytes, endianness) = if mandatory {
        (bytes, endianness)
    } else {
        split_bom(bytes, encoding, endianness)
    };
    decode(bytes, encoding, endianness)
}
