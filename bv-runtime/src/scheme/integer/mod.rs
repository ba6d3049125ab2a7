//! Integers of any size in bytes, as any of the types that can hold them.

#[cfg(feature = "bigint")]
mod big;
mod bulk;
mod list;
mod number;
mod primitive;
#[cfg(all(test, feature = "alloc"))]
mod tests;

#[cfg(feature = "alloc")]
pub(crate) use bulk::append_list;
pub(crate) use list::store_list;
#[cfg(feature = "alloc")]
pub(crate) use list::{list_to_bytes, load_list};
pub(crate) use number::Number;

use super::Endianness;
use super::error::Fault;
use sealed::{Load, Store};

/// A type that the `uint` and `sint` procedures can return: every Rust integer, `BigUint` and `BigInt`.
///
/// The procedure, not the type, says whether the bytes are signed. The trait is sealed.
///
/// ```
/// use bytevector::{Endianness, Integer, ProcedureError, r6rs};
///
/// fn sample<T: Integer>(bytes: &[u8]) -> Result<T, ProcedureError> {
///     r6rs::bytevector_sint_ref(bytes, 0, Endianness::Little, 3)
/// }
/// assert_eq!(sample::<i8>(&[254, 255, 255]), Ok(-2));
/// assert!(sample::<u32>(&[254, 255, 255]).is_err());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer type",
    note = "use a Rust integer, `BigUint` or `BigInt`"
)]
pub trait Integer: AsInteger + Load {}

/// What the `uint` and `sint` procedures can store: an [`Integer`] or a reference to one.
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    note = "use a Rust integer, `BigUint`, `BigInt` or a reference to one"
)]
pub trait AsInteger: Store {}

/// No `field` is empty and no `size` is zero: the procedures have checked.
mod sealed {
    use core::num::NonZeroUsize;

    use super::{Endianness, Number};

    pub trait Load: Default {
        /// The type's size in bytes, if it has a limit.
        const TYPE_SIZE: Option<NonZeroUsize>;
        const TYPE_IS_SIGNED: bool;

        /// The integer in `field`, if the type can hold it.
        fn load_field(field: &[u8], endianness: Endianness, signed: bool) -> Option<Self>;
    }

    pub trait Store: Sized {
        /// The size in bytes of a Rust integer, and 0 for a big one.
        const PRIMITIVE_SIZE: usize = 0;

        fn fits_field(&self, size: usize, signed: bool) -> bool;

        /// A quick test of a whole list. After `false`, ask each element.
        #[inline]
        fn surely_all_fit(_list: &[Self], _size: usize, _signed: bool) -> bool {
            false
        }

        /// Writes the two's complement, cut or extended to the field's size.
        fn store_field(&self, field: &mut [u8], endianness: Endianness);

        fn to_error_number(&self) -> Number;
    }
}

impl<T: Integer> AsInteger for &T {}

impl<T: Integer> Store for &T {
    const PRIMITIVE_SIZE: usize = T::PRIMITIVE_SIZE;

    #[inline]
    fn fits_field(&self, size: usize, signed: bool) -> bool {
        T::fits_field(self, size, signed)
    }

    #[inline]
    fn store_field(&self, field: &mut [u8], endianness: Endianness) {
        T::store_field(self, field, endianness);
    }

    #[inline]
    fn to_error_number(&self) -> Number {
        T::to_error_number(self)
    }
}

#[inline]
pub(super) fn load<T: Integer>(
    field: &[u8],
    endianness: Endianness,
    signed: bool,
) -> Result<T, Fault> {
    match T::load_field(field, endianness, signed) {
        Some(n) => Ok(n),
        None => Err(Fault::Type {
            value: Number::read(field, endianness, signed),
            size: T::TYPE_SIZE,
            signed: T::TYPE_IS_SIGNED,
            element: None,
        }),
    }
}

#[inline]
pub(super) fn check_fits<T: AsInteger>(n: &T, size: usize, signed: bool) -> Result<(), Fault> {
    if n.fits_field(size, signed) {
        Ok(())
    } else {
        Err(Fault::Value {
            value: n.to_error_number(),
            size,
            signed,
            element: None,
        })
    }
}

/// The checks of `bytevector-uint-set!`, or `bytevector-sint-set!` if `signed`, on a value and a size.
#[inline]
pub(crate) fn check_settable<T: AsInteger>(
    n: &T,
    size: usize,
    signed: bool,
) -> Result<(), super::ProcedureError> {
    let checked = if size == 0 {
        Err(Fault::ZeroSize)
    } else {
        check_fits(n, size, signed)
    };
    checked.map_err(|fault| {
        fault.raised_by(if signed {
            &"bytevector-sint-set!"
        } else {
            &"bytevector-uint-set!"
        })
    })
}

/// Whether a field that is read as signed holds a negative number.
#[inline]
fn has_sign_bit(field: &[u8], endianness: Endianness) -> bool {
    let most_significant = match endianness {
        Endianness::Big => field.first(),
        Endianness::Little => field.last(),
    };
    matches!(most_significant, Some(0x80..))
}

/// The byte that extends a number to a wider field.
#[inline]
const fn extension(negative: bool) -> u8 {
    if negative { 0xFF } else { 0 }
}
