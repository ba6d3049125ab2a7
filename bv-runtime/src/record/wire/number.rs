//! Numbers, through the `uint`, `sint` and list procedures where their size is not their own.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::family::Octets;
use super::{Field, Items, Own, Prefix, Scalar, Wire, Write, by_value, load_array, placed};
use crate::record::ends::Ends;
use crate::record::error::{Fault, ToDatum};
use crate::record::expression::{Whole, length};
use crate::record::layout::{Kind, Type};
use crate::record::read::{Mode, Reader, Step};
#[cfg(feature = "alloc")]
use crate::record::view::List;
use crate::record::write::{Pass, Writer};
use crate::scheme::integer::store_list;
use crate::{Endianness, Integer, ProcedureError, r6rs};

/// An integer that can be stored in any number of bytes.
#[diagnostic::on_unimplemented(
    message = "`bits` on a list or an `Option` needs integers, which `{Self}` is not"
)]
pub trait Resizable: Integer + Clone + fmt::Debug {
    /// Whether it is stored in two's complement.
    const IS_SIGNED: bool;

    /// The least number of bytes that it fits.
    fn least_size(&self) -> usize;
}

#[inline]
pub(super) fn get<T: Resizable>(
    bytes: &[u8],
    k: usize,
    order: Endianness,
    size: usize,
) -> Result<T, ProcedureError> {
    if T::IS_SIGNED {
        r6rs::bytevector_sint_ref(bytes, k, order, size)
    } else {
        r6rs::bytevector_uint_ref(bytes, k, order, size)
    }
}

#[inline]
fn set<T: Resizable>(
    bytes: &mut [u8],
    k: usize,
    n: &T,
    order: Endianness,
    size: usize,
) -> Result<(), ProcedureError> {
    if T::IS_SIGNED {
        r6rs::bytevector_sint_set(bytes, k, n, order, size)
    } else {
        r6rs::bytevector_uint_set(bytes, k, n, order, size)
    }
}

/// The integer in the `size` bytes at `k`, which fits `T`.
#[inline]
pub fn load_sized<T: Resizable>(bytes: &[u8], k: usize, order: Endianness, size: usize) -> T {
    placed(get(bytes, k, order, size))
}

/// Stores an integer that [`fits`].
#[inline]
pub fn store_sized<T: Resizable>(
    bytes: &mut [u8],
    k: usize,
    n: &T,
    order: Endianness,
    size: usize,
) {
    placed(set(bytes, k, n, order, size));
}

/// Checks that `n` fits `size` bytes, with the error of the procedure that would store it.
#[inline]
pub fn fits<T: Resizable>(n: &T, size: usize) -> Result<(), Fault> {
    crate::scheme::integer::check_settable(n, size, T::IS_SIGNED).map_err(Fault::Procedure)
}

pub(super) const fn kind<T: Resizable>() -> Kind {
    if T::IS_SIGNED {
        Kind::Signed
    } else {
        Kind::Unsigned
    }
}

/// Reads an integer that is all of the window, or has the size of `ty`.
#[inline]
fn read_sized<T: Resizable, M: Mode>(
    reader: &mut Reader<'_, M>,
    ty: &'static Type,
    size: usize,
    order: Endianness,
) -> Step<T> {
    let bytes = reader.take(size)?;
    let n = reader.check(get(bytes, 0, order, size).map_err(Fault::Procedure))?;
    reader.leaf(ty, bytes, order);
    Ok(n)
}

#[inline]
pub(super) fn write_sized<T: Resizable, P: Pass>(
    writer: &mut Writer<'_, P>,
    n: &T,
    size: usize,
    order: Endianness,
) -> Step {
    if writer.checks() {
        writer.check(fits(n, size))?;
    }
    writer.fill(size, |target| store_sized(target, 0, n, order, size))
}

#[inline]
pub(super) fn size_for<T: Resizable>(n: &T, wanted: usize) -> Option<usize> {
    Some(n.least_size().max(wanted))
}

#[cfg(feature = "alloc")]
#[inline]
fn load_list<T: Resizable>(bytes: &[u8], order: Endianness, size: usize) -> Vec<T> {
    let list = if T::IS_SIGNED {
        r6rs::bytevector_to_sint_list(bytes, order, size)
    } else {
        r6rs::bytevector_to_uint_list(bytes, order, size)
    };
    // The values have been checked, so only memory can be lacking; `Vec` then fails in its usual way.
    list.unwrap_or_else(|_| {
        bytes
            .chunks_exact(size)
            .map(|field| load_sized(field, 0, order, size))
            .collect()
    })
}

/// The members that every Rust number has.
macro_rules! fixed_width {
    (Wire) => {
        by_value!(Wire);

        #[inline]
        fn read<M: Mode>(reader: &mut Reader<'_, M>, order: Endianness, (): ()) -> Step<Self> {
            let bytes = reader.take_array::<{ size_of::<Self>() }>()?;
            reader.leaf(&Self::TYPE, bytes, order);
            Ok(Self::load(bytes, 0, order))
        }
    };
    (Write) => {
        by_value!(Write<Self>);

        #[inline]
        fn write<P: Pass>(writer: &mut Writer<'_, P>, n: &Self, order: Endianness, (): ()) -> Step {
            writer.fill(size_of::<Self>(), |target| {
                Self::store(target, 0, *n, order)
            })
        }
    };
}

macro_rules! floats {
    ($($T:ty)*) => {$(
        impl Field for $T {
            type Codec = Self;
        }

        impl Wire for $T {
            const TYPE: Type = Type::number(Kind::Float, size_of::<Self>());
            type Family = Items;
            fixed_width!(Wire);
        }

        impl Own<'_, Self> for $T {
            #[inline]
            fn own(view: Self) -> Self {
                view
            }
        }

        impl Write<Self> for $T {
            type Many = Items;
            fixed_width!(Write);
        }
    )*};
}
floats!(f32 f64);

macro_rules! integers {
    ($($T:ty: $Family:ident $own_list:ident $({ $($own:item)* } { $($write:item)* })?),*) => {$(
        impl Field for $T {
            type Codec = Self;
        }

        impl Resizable for $T {
            const IS_SIGNED: bool = <$T>::MIN != 0;

            #[inline]
            fn least_size(&self) -> usize {
                let is_negative = Self::IS_SIGNED && self.leading_ones() > 0;
                let spare = if is_negative { self.leading_ones() } else { self.leading_zeros() };
                (Self::BITS - spare + u32::from(Self::IS_SIGNED)).div_ceil(8).max(1) as usize
            }
        }

        impl Wire for $T {
            const TYPE: Type = Type::number(kind::<Self>(), size_of::<Self>());
            type Family = $Family;
            fixed_width!(Wire);

            #[inline]
            fn read_bounded<M: Mode>(reader: &mut Reader<'_, M>, _: Ends, order: Endianness, (): ()) -> Step<Self> {
                read_sized(reader, &Self::TYPE, reader.rest.len(), order)
            }
        }

        impl<'a> Own<'a, Self> for $T {
            #[inline]
            fn own(view: Self) -> Self {
                view
            }

            #[cfg(feature = "alloc")]
            #[inline]
            fn own_list(list: List<'a, Self>) -> Vec<Self> {
                $own_list(list)
            }

            $($($own)*)?
        }

        impl Write<Self> for $T {
            const STORES_LISTS: bool = true;
            type Many = $Family;
            fixed_width!(Write);

            #[inline]
            fn write_bounded<P: Pass>(
                writer: &mut Writer<'_, P>,
                n: &Self,
                ends: Ends,
                order: Endianness,
                (): (),
            ) -> Step {
                write_sized(writer, n, ends.size.unwrap_or(size_of::<Self>()), order)
            }

            #[inline]
            fn integer_size(n: &Self, wanted: usize) -> Option<usize> {
                size_for(n, wanted)
            }

            #[inline]
            fn store_list(list: &[Self], target: &mut [u8], order: Endianness) {
                placed(store_list(list, target, order, size_of::<Self>(), Self::IS_SIGNED));
            }

            #[cfg(feature = "alloc")]
            #[inline]
            fn append_list(list: &[Self], target: &mut Vec<u8>, _: usize, order: Endianness) {
                crate::scheme::integer::append_list::<Self, { size_of::<Self>() }>(list, target, order);
            }

            $($($write)*)?
        }

        impl Prefix for $T {
            #[inline]
            fn read_length<M: Mode>(reader: &mut Reader<'_, M>, order: Endianness) -> Step<usize> {
                let n = Self::read(reader, order, ())?;
                reader.check(length(n.widen(), "the prefix"))
            }

            #[inline]
            fn write_length<P: Pass>(writer: &mut Writer<'_, P>, length: usize, order: Endianness) -> Step {
                let unfit = |_| Fault::Unfit { value: length.to_datum(), target: concat!("a prefix of type ", stringify!($T)) };
                let n = writer.check(Self::try_from(length).map_err(unfit))?;
                Self::write(writer, &n, order, ())
            }
        }
    )*};
}
integers!(
    u8: Octets own_octets {
        #[inline]
        fn own_array<const N: usize>(list: crate::record::view::List<'a, Self>) -> [Self; N] {
            *load_array(list.bytes, 0)
        }
    } {
        #[inline]
        fn as_bytes(list: &[Self]) -> Option<&[u8]> {
            Some(list)
        }
    },
    i8: Items own_integers, u16: Items own_integers, i16: Items own_integers,
    u32: Items own_integers, i32: Items own_integers, u64: Items own_integers,
    i64: Items own_integers, u128: Items own_integers, i128: Items own_integers
);

#[cfg(feature = "alloc")]
#[inline]
fn own_octets(list: List<'_, u8>) -> Vec<u8> {
    r6rs::bytevector_to_u8_list(list.bytes)
}

#[cfg(feature = "alloc")]
#[inline]
fn own_integers<T: Resizable + Wire>(list: List<'_, T>) -> Vec<T> {
    load_list(list.bytes, list.order, size_of::<T>())
}

/// An integer in `SIZE` bytes, as an element: `bits = 24` on a list.
pub struct Narrow<T, const SIZE: usize>(PhantomData<T>);

impl<T: Resizable + Copy, const SIZE: usize> Wire for Narrow<T, SIZE> {
    const TYPE: Type = {
        let ty = Type::number(kind::<T>(), SIZE);
        if SIZE > size_of::<T>() {
            ty.checked_on_read()
        } else if SIZE < size_of::<T>() {
            ty.checked_on_write()
        } else {
            ty
        }
    };
    const NO_ARGS: Option<()> = Some(());
    type Args = ();
    type Slot<'a> = T;
    type View<'a> = T;
    type Value<'a> = T;
    type Family = Items;

    #[inline]
    fn read<M: Mode>(reader: &mut Reader<'_, M>, order: Endianness, (): ()) -> Step<T> {
        read_sized(reader, const { &Self::TYPE }, SIZE, order)
    }

    #[inline]
    fn view<'a>(slot: Self::Slot<'a>) -> Self::View<'a> {
        slot
    }

    #[inline]
    fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a> {
        slot
    }

    fn debug(view: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        view.fmt(f)
    }
}

impl<'a, T: Resizable + Copy, const SIZE: usize> Own<'a, T> for Narrow<T, SIZE> {
    #[inline]
    fn own(view: T) -> T {
        view
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn own_list(list: List<'a, Self>) -> Vec<T> {
        load_list(list.bytes, list.order, SIZE)
    }
}

impl<T: Resizable + Copy, const SIZE: usize> Write<T> for Narrow<T, SIZE> {
    const STORES_LISTS: bool = true;
    type Many = Items;
    by_value!(Write<T>);

    #[inline]
    fn write<P: Pass>(writer: &mut Writer<'_, P>, n: &T, order: Endianness, (): ()) -> Step {
        write_sized(writer, n, SIZE, order)
    }

    #[inline]
    fn store_list(list: &[T], target: &mut [u8], order: Endianness) {
        placed(store_list(list, target, order, SIZE, T::IS_SIGNED));
    }
}
