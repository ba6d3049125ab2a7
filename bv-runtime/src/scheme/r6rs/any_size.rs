//! Integers of any size (R6RS 2.4).

use core::ops::Range;

use crate::scheme::bounds::span;
use crate::scheme::error::Fault;
use crate::scheme::integer::{check_fits, load};
use crate::scheme::{AsInteger, Endianness, Integer, ProcedureError};

/// `(bytevector-uint-ref bytevector k endianness size)`: the unsigned integer in the `size` bytes
/// at index `k`.
///
/// # Errors
/// If `size` is zero, the bytes are not all in `bytevector`, or `T` cannot hold their value.
///
/// ```
/// # use bytevector::{BigUint, Endianness, r6rs};
/// let n: u32 = r6rs::bytevector_uint_ref(&[9, 1, 0, 0], 1, Endianness::Big, 3)?;
/// assert_eq!(n, 65536);
/// let n: BigUint = r6rs::bytevector_uint_ref(&[255; 20], 0, Endianness::Big, 20)?;
/// assert_eq!(n.bits(), 160);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector-uint-ref")]
#[inline]
pub fn bytevector_uint_ref<T: Integer>(
    bytevector: &[u8],
    k: usize,
    endianness: Endianness,
    size: usize,
) -> Result<T, ProcedureError> {
    get(bytevector, k, endianness, size, false)
        .map_err(|fault| fault.raised_by(&"bytevector-uint-ref"))
}

/// `(bytevector-sint-ref bytevector k endianness size)`: the two's-complement integer in the `size`
/// bytes at index `k`.
///
/// # Errors
/// If `size` is zero, the bytes are not all in `bytevector`, or `T` cannot hold their value.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// let n: i32 = r6rs::bytevector_sint_ref(&[253, 255, 255], 0, Endianness::Little, 3)?;
/// assert_eq!(n, -3);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector-sint-ref")]
#[inline]
pub fn bytevector_sint_ref<T: Integer>(
    bytevector: &[u8],
    k: usize,
    endianness: Endianness,
    size: usize,
) -> Result<T, ProcedureError> {
    get(bytevector, k, endianness, size, true)
        .map_err(|fault| fault.raised_by(&"bytevector-sint-ref"))
}

/// `(bytevector-uint-set! bytevector k n endianness size)`: stores `n`, unsigned, in the `size`
/// bytes at index `k`.
///
/// # Errors
/// If `size` is zero, the bytes are not all in `bytevector`, or `n` is not from 0 to
/// 256<sup>size</sup> - 1.
///
/// ```
/// # use bytevector::{Endianness, r6rs};
/// let mut bytes = [0; 4];
/// r6rs::bytevector_uint_set(&mut bytes, 1, 0x01_0203, Endianness::Big, 3)?;
/// assert_eq!(bytes, [0, 1, 2, 3]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector-uint-set!")]
#[inline]
pub fn bytevector_uint_set(
    bytevector: &mut [u8],
    k: usize,
    n: impl AsInteger,
    endianness: Endianness,
    size: usize,
) -> Result<(), ProcedureError> {
    set(bytevector, k, &n, endianness, size, false)
        .map_err(|fault| fault.raised_by(&"bytevector-uint-set!"))
}

/// `(bytevector-sint-set! bytevector k n endianness size)`: stores the two's complement of `n` in
/// the `size` bytes at index `k`.
///
/// # Errors
/// If `size` is zero, the bytes are not all in `bytevector`, or `n` is not from
/// -256<sup>size</sup>/2 to 256<sup>size</sup>/2 - 1.
///
/// ```
/// # use bytevector::{BigInt, Endianness, r6rs};
/// let mut bytes = [0; 20];
/// r6rs::bytevector_sint_set(&mut bytes, 0, &BigInt::from(-1), Endianness::Big, 20)?;
/// assert_eq!(bytes, [255; 20]);
/// # Ok::<(), bytevector::ProcedureError>(())
/// ```
#[doc(alias = "bytevector-sint-set!")]
#[inline]
pub fn bytevector_sint_set(
    bytevector: &mut [u8],
    k: usize,
    n: impl AsInteger,
    endianness: Endianness,
    size: usize,
) -> Result<(), ProcedureError> {
    set(bytevector, k, &n, endianness, size, true)
        .map_err(|fault| fault.raised_by(&"bytevector-sint-set!"))
}

#[inline]
fn get<T: Integer>(
    bytevector: &[u8],
    k: usize,
    endianness: Endianness,
    size: usize,
    signed: bool,
) -> Result<T, Fault> {
    load(
        &bytevector[field(bytevector.len(), k, size)?],
        endianness,
        signed,
    )
}

#[inline]
fn set(
    bytevector: &mut [u8],
    k: usize,
    n: &impl AsInteger,
    endianness: Endianness,
    size: usize,
    signed: bool,
) -> Result<(), Fault> {
    let field = field(bytevector.len(), k, size)?;
    check_fits(n, size, signed)?;
    n.store_field(&mut bytevector[field], endianness);
    Ok(())
}

#[inline]
const fn field(length: usize, k: usize, size: usize) -> Result<Range<usize>, Fault> {
    if size == 0 {
        Err(Fault::ZeroSize)
    } else {
        span(length, k, size)
    }
}
