//! Wires: types that stand for a way to store a field, and that derived code calls.
//!
//! A number is its own wire, and so is a record, with `'static` for its lifetimes. Attributes that
//! pass to a list's elements choose the wire; those that end a field come as [`Ends`].

#[cfg(feature = "bigint")]
mod big;
mod bits;
mod boxed;
mod codec;
mod family;
mod leb128;
mod list;
mod number;
mod order;
mod scalar;
mod simple;
mod text;

use core::fmt;

pub use bits::{BitField, ShownBits, load_bits, replace_bits, store_bits};
pub use boxed::{BoxOf, LazyBox, Optional};
pub use codec::{Codec, OrDebug, OrderFree, With};
pub use family::{Family, Items};
pub use leb128::Leb128;
pub use list::{ArrayOf, ListOf};
pub use number::{Narrow, Resizable, fits, load_sized, store_sized};
pub use order::{Direct, InPlace, Ordered, SearchDepth};
pub use scalar::{Scalar, array_mut, by_order, load, load_array, store};
pub use text::{Coded, TextField, Utf8};

use super::ends::Ends;
use super::layout::Type;
use super::read::{Mode, Reader, Step};
use super::view::List;
use super::write::{Pass, Writer};
use crate::{Endianness, ProcedureError};

/// A type that can be a field of a record.
///
/// `#[derive(Record)]` implements it. For a type of your own that is no record, write a [`Codec`] and
/// name it here:
///
/// ```
/// use bytevector::{Codec, Endianness, Field, Record, Result, With, r6rs};
///
/// /// Hundredths of a degree in 16 bits.
/// #[derive(Clone, Debug, PartialEq)]
/// struct Celsius(f32);
///
/// impl Field for Celsius {
///     type Codec = With<Self, Self>;
/// }
///
/// impl Codec<Self> for Celsius {
///     const SIZE: Option<usize> = Some(2);
///
///     fn decode(bytes: &[u8], order: Endianness) -> Result<(Self, usize)> {
///         Ok((Self(f32::from(r6rs::bytevector_s16_ref(bytes, 0, order)?) / 100.0), 2))
///     }
///
///     fn encoded_len(value: &Self) -> Result<usize> {
///         if value.0.abs() <= 300.0 { Ok(2) } else { Err(bytevector::Error::invalid("too hot or cold")) }
///     }
///
///     fn encode(value: &Self, target: &mut [u8], order: Endianness) {
///         r6rs::bytevector_s16_set(target, 0, (value.0 * 100.0).round() as i16, order).unwrap();
///     }
/// }
///
/// #[derive(Record)]
/// #[bv(endianness = big)]
/// struct Reading { sensor: u8, temperature: Celsius }
///
/// assert_eq!(Reading::view(&[7, 0x08, 0x66])?.temperature(), Celsius(21.5));
/// # Ok::<(), bytevector::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a field of a record",
    label = "unsupported field type",
    note = "derive `Record` for it, implement `bytevector::Field` for it, or give the field `#[bv(with = Codec)]`",
    note = "an `Option` needs `#[bv(when = …)]`"
)]
pub trait Field: Sized {
    /// How it is stored: [`With<MyCodec, Self>`](With).
    type Codec: Write<Self>;
}

/// What a getter gives for a field of type `T`, and [`Record::view`](crate::Record::view) for a record.
pub type ViewOf<'a, T> = <<T as Field>::Codec as Wire>::View<'a>;

/// What `x_mut()` gives for a field of type `T`, and [`Record::view_mut`](crate::Record::view_mut) for a record.
pub type ViewMutOf<'a, T> = <<T as Field>::Codec as Edit>::Mut<'a>;

/// Reads one kind of value.
pub trait Wire: Sized {
    /// The description.
    const TYPE: Type;
    /// The arguments, if there are none to give.
    const NO_ARGS: Option<Self::Args>;
    /// What the field passes: nothing, one value or a tuple.
    type Args: Copy + 'static;
    /// What a view keeps of a checked value.
    type Slot<'a>: Copy;
    /// What a getter gives.
    type View<'a>;
    /// What an expression sees.
    type Value<'a>;
    /// What lists of it look like.
    type Family: Family<Self>;

    /// Reads a value that ends itself.
    fn read<'a, M: Mode>(
        reader: &mut Reader<'a, M>,
        order: Endianness,
        args: Self::Args,
    ) -> Step<Self::Slot<'a>>;

    /// Reads a value that its attributes end. The reader has been narrowed to their window.
    #[inline]
    fn read_bounded<'a, M: Mode>(
        reader: &mut Reader<'a, M>,
        _ends: Ends,
        order: Endianness,
        args: Self::Args,
    ) -> Step<Self::Slot<'a>> {
        Self::read(reader, order, args)
    }

    /// The getter.
    fn view<'a>(slot: Self::Slot<'a>) -> Self::View<'a>;

    /// The value for an expression.
    fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a>;

    /// `Debug`, which users' types need not have.
    fn debug(view: &Self::View<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

/// Turns a view into a `T`.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be decoded from these bytes",
    note = "`&str` can only borrow strict UTF-8: use `String`"
)]
pub trait Own<'a, T>: Wire {
    /// The owned value.
    fn own(view: Self::View<'a>) -> T;

    /// The owned values.
    #[cfg(feature = "alloc")]
    #[inline]
    fn own_list(list: List<'a, Self>) -> alloc::vec::Vec<T> {
        let mut owned = alloc::vec::Vec::with_capacity(list.len());
        owned.extend(list.map(Self::own));
        owned
    }

    /// The owned values, which are `N`.
    #[inline]
    fn own_array<const N: usize>(mut list: List<'a, Self>) -> [T; N] {
        core::array::from_fn(|_| Self::own(super::read::trusted(list.next().ok_or(()))))
    }
}

/// Writes a `T`.
pub trait Write<T>: Wire {
    /// Whether [`store_list`](Self::store_list) works.
    const STORES_LISTS: bool = false;
    /// What an expression sees: the same as [`Wire::Value`] once the value is read back.
    type Given<'v>
    where
        T: 'v;
    /// What lists of it look like.
    type Many: family::Many<Self, T>;

    /// The value for an expression. A wire that borrows it has this function, and any other the next.
    #[inline]
    fn given<'v, P: Pass>(
        writer: &mut Writer<'_, P>,
        value: &'v T,
        args: Self::Args,
    ) -> Step<Self::Given<'v>> {
        Self::given_instead(writer, value, value, args)
    }

    /// The same for a value that was worked out in place of the `stored` one. It cannot be borrowed.
    #[inline]
    fn given_instead<'v, P: Pass>(
        writer: &mut Writer<'_, P>,
        _new: &T,
        stored: &'v T,
        args: Self::Args,
    ) -> Step<Self::Given<'v>> {
        Self::given(writer, stored, args)
    }

    /// Writes a value that ends itself.
    fn write<P: Pass>(
        writer: &mut Writer<'_, P>,
        value: &T,
        order: Endianness,
        args: Self::Args,
    ) -> Step;

    /// Writes a value that its attributes end, with its terminator. The caller checks its count and size.
    #[inline]
    fn write_bounded<P: Pass>(
        writer: &mut Writer<'_, P>,
        value: &T,
        _ends: Ends,
        order: Endianness,
        args: Self::Args,
    ) -> Step {
        Self::write(writer, value, order, args)
    }

    /// The number of its elements or code units.
    #[inline]
    fn count(_value: &T) -> usize {
        1
    }

    /// For an integer: `wanted` if it fits that many bytes, or else the least number that it fits.
    #[inline]
    fn integer_size(_value: &T, _wanted: usize) -> Option<usize> {
        None
    }

    /// The list, if it is of bytes.
    #[inline]
    fn as_bytes(_list: &[T]) -> Option<&[u8]> {
        None
    }

    /// Stores checked values in bulk.
    #[inline]
    fn store_list(_list: &[T], _target: &mut [u8], _order: Endianness) {}

    /// The same at the end of a vector that has the capacity. Each value takes `size` bytes.
    #[cfg(feature = "alloc")]
    #[inline]
    fn append_list(list: &[T], target: &mut alloc::vec::Vec<u8>, size: usize, order: Endianness) {
        let start = target.len();
        target.resize(start + list.len() * size, 0);
        Self::store_list(list, &mut target[start..], order);
    }
}

/// A value that can be edited where it lies.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no mutable view",
    note = "an edit could invalidate an enum or a record that contains `at`: decode it, change it and encode it"
)]
pub trait Edit: Wire {
    /// The mutable view.
    type Mut<'a>;

    /// The value's bytes, and the number of its elements.
    fn extent<'a>(slot: Self::Slot<'a>) -> (&'a [u8], usize);

    /// The mutable view of what [`extent`](Self::extent) gave.
    fn edit(bytes: &mut [u8], len: usize, order: Endianness, args: Self::Args) -> Self::Mut<'_>;
}

/// A list that `until` can end.
#[diagnostic::on_unimplemented(message = "`until` needs a `Vec` or bytes: remove it")]
pub trait Sequence: Wire {
    /// The wire of its elements.
    type Element: Wire;

    /// What a view keeps of these elements.
    fn from_list<'a>(list: List<'a, Self::Element>) -> Self::Slot<'a>;
}

/// The elements of an owned [`Sequence`].
#[diagnostic::on_unimplemented(message = "`until` needs a `Vec` or bytes: remove it")]
pub trait Elements<T>: Write<T> {
    /// Their type.
    type Element;
    /// Their wire.
    type Wire: Write<Self::Element, Args = Self::Args>;

    /// The elements.
    fn elements(list: &T) -> &[Self::Element];
}

/// An enum whose tag another field holds, or a list or a `Box` of such.
#[diagnostic::on_unimplemented(
    message = "`select` needs an enum with `#[bv(external)]`: add that, or remove `select`"
)]
pub trait Select<T>: Wire {
    /// The tag's type.
    type Tag;

    /// The tag to write instead of `stored`, if that does not select the value's variant.
    fn retag(value: &T, stored: Option<Self::Tag>) -> Option<Self::Tag>;
}

/// A count or a size that is stored before its field.
#[diagnostic::on_unimplemented(
    message = "a prefix is an integer type or `Leb128`, which `{Self}` is not"
)]
pub trait Prefix: Wire {
    /// Reads it. One that no `usize` holds becomes the largest, which no input can satisfy.
    fn read_length<M: Mode>(reader: &mut Reader<'_, M>, order: Endianness) -> Step<usize>;

    /// Writes it.
    fn write_length<P: Pass>(writer: &mut Writer<'_, P>, length: usize, order: Endianness) -> Step;
}

/// The arguments of a type that takes none. Compile-time checks keep other types from here.
#[inline]
pub fn no_args<W: Wire>() -> W::Args {
    match W::NO_ARGS {
        Some(args) => args,
        None => unreachable!("a type that takes arguments is given them"),
    }
}

/// The result of a procedure whose arguments have been checked. With constant ones, the test folds away.
#[inline(always)]
pub(crate) fn placed<T>(result: Result<T, ProcedureError>) -> T {
    match result {
        Ok(value) => value,
        Err(_) => unreachable!("a field lies within the bytes that were checked for it"),
    }
}

/// A view that prints with its wire's `debug`.
pub struct Shown<'s, 'a, W: Wire>(pub &'s W::View<'a>);

impl<W: Wire> fmt::Debug for Shown<'_, '_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        W::debug(self.0, f)
    }
}

/// The members of [`Wire`] and [`Write`] for a type that getters and expressions take by value.
macro_rules! by_value {
    (Wire) => {
        const NO_ARGS: Option<()> = Some(());
        type Args = ();
        type Slot<'a> = Self;
        type View<'a> = Self;
        type Value<'a> = Self;

        #[inline]
        fn view<'a>(slot: Self::Slot<'a>) -> Self::View<'a> {
            slot
        }

        #[inline]
        fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a> {
            slot
        }

        fn debug(view: &Self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            fmt::Debug::fmt(view, f)
        }
    };
    (Write<$T:ty>) => {
        type Given<'v>
            = $T
        where
            $T: 'v;

        #[inline]
        fn given_instead<'v, P: Pass>(
            _: &mut Writer<'_, P>,
            new: &$T,
            _: &'v $T,
            (): (),
        ) -> Step<Self::Given<'v>> {
            Ok(Clone::clone(new))
        }
    };
}
use by_value;
