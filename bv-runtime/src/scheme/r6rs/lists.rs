//! Conversions to and from lists of integers (R6RS 2.3 and 2.4).

use alloc::vec::Vec;

use crate::scheme::integer::{list_to_bytes, load_list};
use crate::scheme::{AsInteger, Bytevector, Endianness, Integer, ProcedureError};

/// `(bytevector->u8-list bytevector)`: the octets, in order.
///
/// ```
/// # use bytevector::r6rs;
/// assert_eq!(r6rs::bytevector_to_u8_list(&[1, 255]), vec![1, 255]);
/// ```
#[doc(alias = "bytevector->u8-list")]
#[inline]
pub fn bytevector_to_u8_list(bytevector: &[u8]) -> Vec<u8> {
    bytevector.to_vec()
}

/// `(u8-list->bytevector list)`: a bytevector of these octets.
///
/// ```
/// # use bytevector::r6rs;
/// assert_eq!(r6rs::u8_list_to_bytevector(&[1, 255]).to_string(), "#vu8(1 255)");
/// ```
#[doc(alias = "u8-list->bytevector")]
#[inline]
pub fn u8_list_to_bytevector(list: &[u8]) -> Bytevector {
    list.into()
}

/// `(bytevector->uint-list bytevector endianness size)`: the unsigned integer in each `size` bytes.
///
/// # Errors
/// If `size` is zero or does not divide the length, `T` cannot hold one of the values, or there is
/// no memory for the list.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// let list: Vec<u16> = r6rs::bytevector_to_uint_list(&[1, 2, 3, 255], Endianness::Little, 2)?;
/// assert_eq!(list, [513, 65283]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector->uint-list")]
#[inline]
pub fn bytevector_to_uint_list<T: Integer>(
    bytevector: &[u8],
    endianness: Endianness,
    size: usize,
) -> Result<Vec<T>, ProcedureError> {
    load_list(bytevector, endianness, size, false)
}

/// `(uint-list->bytevector list endianness size)`: each element as an unsigned integer of `size`
/// bytes.
///
/// # Errors
/// If `size` is zero, an element does not fit `size` bytes, or there is no memory for the result.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// let bytes = r6rs::uint_list_to_bytevector(&[513, 65283], Endianness::Little, 2)?;
/// assert_eq!(bytes, [1, 2, 3, 255]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "uint-list->bytevector")]
#[inline]
pub fn uint_list_to_bytevector<T: AsInteger>(
    list: &[T],
    endianness: Endianness,
    size: usize,
) -> Result<Bytevector, ProcedureError> {
    list_to_bytes(list, endianness, size, false).map(Bytevector::from)
}

/// `(bytevector->sint-list bytevector endianness size)`: the two's-complement integer in each
/// `size` bytes.
///
/// # Errors
/// If `size` is zero or does not divide the length, `T` cannot hold one of the values, or there is
/// no memory for the list.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// let list: Vec<i16> = r6rs::bytevector_to_sint_list(&[1, 2, 3, 255], Endianness::Little, 2)?;
/// assert_eq!(list, [513, -253]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector->sint-list")]
#[inline]
pub fn bytevector_to_sint_list<T: Integer>(
    bytevector: &[u8],
    endianness: Endianness,
    size: usize,
) -> Result<Vec<T>, ProcedureError> {
    load_list(bytevector, endianness, size, true)
}

/// `(sint-list->bytevector list endianness size)`: each element as a two's-complement integer of
/// `size` bytes.
///
/// # Errors
/// If `size` is zero, an element does not fit `size` bytes, or there is no memory for the result.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// let bytes = r6rs::sint_list_to_bytevector(&[513, -253], Endianness::Little, 2)?;
/// assert_eq!(bytes, [1, 2, 3, 255]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "sint-list->bytevector")]
#[inline]
pub fn sint_list_to_bytevector<T: AsInteger>(
    list: &[T],
    endianness: Endianness,
    size: usize,
) -> Result<Bytevector, ProcedureError> {
    list_to_bytes(list, endianness, size, true).map(Bytevector::from)
}
