//! The bytevector procedures of R7RS-small, section 6.9, with Sagittarius's ranged fill.
//!
//! Names follow the rule of [`r6rs`](super::r6rs), whose procedures are re-exported where the reports
//! agree. An optional `start` and `end` are one Rust range: `..`, `start..` or `start..end`. What the
//! report calls "an error" returns `Err` and changes nothing.
//!
//! ```
//! use bytevector::r7rs;
//!
//! let mut bytes = r7rs::bytevector([10, 20, 30, 40, 50]);
//! r7rs::bytevector_copy_into(&mut bytes, 1, &[1, 2, 3], ..2)?;
//! assert_eq!(r7rs::bytevector_copy(&bytes, 1..)?, [1, 2, 40, 50]);
//! # Ok::<(), bytevector::ProcedureError>(())
//! ```

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::ops::{Range, RangeBounds};

use super::bounds::resolve;
use super::error::Procedure;
#[cfg(feature = "alloc")]
use super::{Bytevector, error::Fault, unicode::validate_utf8};
use super::{ProcedureError, r6rs};

pub use super::r6rs::{bytevector_length, bytevector_u8_ref, bytevector_u8_set};
#[cfg(feature = "alloc")]
pub use super::r6rs::{is_bytevector, make_bytevector};

/// `(bytevector byte …)`: a bytevector of these bytes.
///
/// ```
/// # use bytevector::r7rs;
/// assert_eq!(r7rs::bytevector([1, 3, 5]).to_string(), "#vu8(1 3 5)");
/// ```
#[cfg(feature = "alloc")]
pub fn bytevector(bytes: impl IntoIterator<Item = u8>) -> Bytevector {
    bytes.into_iter().collect()
}

/// `(bytevector-append bytevector …)`: the bytevectors, one after another.
///
/// ```
/// # use bytevector::r7rs;
/// assert_eq!(r7rs::bytevector_append([&[0, 1][..], &[2]]), [0, 1, 2]);
/// ```
#[doc(alias = "bytevector-append")]
#[cfg(feature = "alloc")]
pub fn bytevector_append(bytevectors: impl IntoIterator<Item: AsRef<[u8]>>) -> Bytevector {
    let mut bytes = Vec::new();
    for bytevector in bytevectors {
        bytes.extend_from_slice(bytevector.as_ref());
    }
    bytes.into()
}

/// `(bytevector-copy bytevector start end)`: a newly allocated copy of the bytes in `range`.
///
/// # Errors
/// If `range` is reversed or ends past the bytevector.
///
/// ```
/// # use bytevector::r7rs;
/// assert_eq!(r7rs::bytevector_copy(&[1, 2, 3, 4, 5], 2..4)?, [3, 4]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector-copy")]
#[cfg(feature = "alloc")]
pub fn bytevector_copy(
    bytevector: &[u8],
    range: impl RangeBounds<usize>,
) -> Result<Bytevector, ProcedureError> {
    Ok(bytevector[indexes(&"bytevector-copy", bytevector.len(), range)?].into())
}

/// `(bytevector-copy! to at from start end)`: copies the bytes of `from` in `range` to index `at`
/// of `to`. Within one bytevector, use [`bytevector_copy_within`].
///
/// # Errors
/// If `range` is reversed or ends past `from`, or its bytes do not fit `to` from `at` on.
///
/// ```
/// # use bytevector::r7rs;
/// let mut to = [10, 20, 30, 40, 50];
/// r7rs::bytevector_copy_into(&mut to, 1, &[1, 2, 3, 4, 5], 0..2)?;
/// assert_eq!(to, [10, 1, 2, 40, 50]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector-copy!")]
pub fn bytevector_copy_into(
    to: &mut [u8],
    at: usize,
    from: &[u8],
    range: impl RangeBounds<usize>,
) -> Result<(), ProcedureError> {
    let range = indexes(&"bytevector-copy!", from.len(), range)?;
    r6rs::bytevector_copy_into(from, range.start, to, at, range.len())
}

/// `bytevector-copy!` with one bytevector as both `to` and `from`. The two regions may overlap.
///
/// # Errors
/// If `range` is reversed or ends past the bytevector, or its bytes do not fit from `at` on.
///
/// ```
/// # use bytevector::r7rs;
/// let mut bytes = [1, 2, 3, 4];
/// r7rs::bytevector_copy_within(&mut bytes, 1, ..3)?;
/// assert_eq!(bytes, [1, 1, 2, 3]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector-copy!")]
pub fn bytevector_copy_within(
    bytevector: &mut [u8],
    at: usize,
    range: impl RangeBounds<usize>,
) -> Result<(), ProcedureError> {
    let range = indexes(&"bytevector-copy!", bytevector.len(), range)?;
    r6rs::bytevector_copy_within(bytevector, range.start, at, range.len())
}

/// `(bytevector-fill! bytevector fill start end)`: stores `fill` in the bytes in `range`. This is
/// Sagittarius's extension.
///
/// # Errors
/// If `fill` is not from -128 to 255, or `range` is reversed or ends past the bytevector.
///
/// ```
/// # use bytevector::r7rs;
/// let mut bytes = [0; 4];
/// r7rs::bytevector_fill(&mut bytes, 7, 1..3)?;
/// assert_eq!(bytes, [0, 7, 7, 0]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector-fill!")]
pub fn bytevector_fill(
    bytevector: &mut [u8],
    fill: impl Into<i32>,
    range: impl RangeBounds<usize>,
) -> Result<(), ProcedureError> {
    let range = indexes(&"bytevector-fill!", bytevector.len(), range)?;
    r6rs::bytevector_fill(&mut bytevector[range], fill)
}

/// `(utf8->string bytevector start end)`: the text in the bytes in `range`.
///
/// # Errors
/// If `range` is reversed or ends past the bytevector, or its bytes are not UTF-8.
/// [`r6rs::utf8_to_string`] replaces such bytes instead.
///
/// ```
/// # use bytevector::r7rs;
/// assert_eq!(r7rs::utf8_to_string(&[0x41, 0xCE, 0xBB], 1..)?, "λ");
/// assert!(r7rs::utf8_to_string(&[0x41, 0xCE, 0xBB], ..2).is_err());
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "utf8->string")]
#[cfg(feature = "alloc")]
pub fn utf8_to_string(
    bytevector: &[u8],
    range: impl RangeBounds<usize>,
) -> Result<String, ProcedureError> {
    let procedure = &"utf8->string";
    let Range { start, end } = indexes(procedure, bytevector.len(), range)?;
    validate_utf8(&bytevector[start..end])
        .map(String::from)
        .map_err(|offset| {
            let index = start + offset;
            Fault::Utf8 {
                index,
                byte: bytevector[index],
            }
            .raised_by(procedure)
        })
}

/// `(string->utf8 string start end)`: the UTF-8 encoding of the characters in `range`, which counts
/// characters, not bytes.
///
/// # Errors
/// If `range` is reversed or ends past the last character.
///
/// ```
/// # use bytevector::r7rs;
/// assert_eq!(r7rs::string_to_utf8("λμν", 1..2)?, [0xCE, 0xBC]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "string->utf8")]
#[cfg(feature = "alloc")]
pub fn string_to_utf8(
    string: &str,
    range: impl RangeBounds<usize>,
) -> Result<Bytevector, ProcedureError> {
    let length = string.chars().count();
    let range = indexes(&"string->utf8", length, range)?;
    let mut chars = string.chars();
    if let Some(last_before) = range.start.checked_sub(1) {
        chars.nth(last_before);
    }
    if let Some(last_after) = (length - range.end).checked_sub(1) {
        chars.nth_back(last_after);
    }
    Ok(r6rs::string_to_utf8(chars.as_str()))
}

fn indexes(
    procedure: Procedure,
    length: usize,
    range: impl RangeBounds<usize>,
) -> Result<Range<usize>, ProcedureError> {
    resolve(length, range).map_err(|fault| fault.raised_by(procedure))
}
