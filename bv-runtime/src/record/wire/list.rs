//! `Vec`, arrays and bytes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::family::Many;
use super::{Edit, Elements, Family, Field, Items, Own, Select, Sequence, Wire, Write};
use crate::Endianness;
use crate::record::ends::Ends;
use crate::record::error::Fault;
use crate::record::layout::{Kind, Type};
use crate::record::read::{Mode, Reader, Step};
use crate::record::view::{List, ListMut};
use crate::record::write::{Pass, Writer};

/// Any number of elements.
pub struct ListOf<W>(PhantomData<fn() -> W>);

/// `N` elements.
pub struct ArrayOf<W, const N: usize>(PhantomData<fn() -> W>);

/// A function, unlike a reference, lets a constant describe a type that contains itself.
pub(super) fn type_of<W: Wire>() -> &'static Type {
    const { &W::TYPE }
}

impl<W: Wire> Wire for ListOf<W> {
    const TYPE: Type = Type::open(if W::Family::IS_BYTES {
        Kind::Bytes
    } else {
        Kind::List(type_of::<W>)
    });
    const NO_ARGS: Option<W::Args> = W::NO_ARGS;
    type Args = W::Args;
    type Slot<'a> = <W::Family as Family<W>>::List<'a>;
    type View<'a> = Self::Slot<'a>;
    type Value<'a> = <W::Family as Family<W>>::ListValue<'a>;
    type Family = Items;

    fn read<'a, M: Mode>(
        reader: &mut Reader<'a, M>,
        _: Endianness,
        _: W::Args,
    ) -> Step<Self::Slot<'a>> {
        Err(reader.fail(Fault::NO_END))
    }

    #[inline(always)]
    fn read_bounded<'a, M: Mode>(
        reader: &mut Reader<'a, M>,
        ends: Ends,
        order: Endianness,
        args: W::Args,
    ) -> Step<Self::Slot<'a>> {
        Ok(W::Family::list(reader.list(ends, false, order, args)?))
    }

    #[inline]
    fn view<'a>(slot: Self::Slot<'a>) -> Self::View<'a> {
        slot
    }

    #[inline]
    fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a> {
        W::Family::list_value(slot)
    }

    fn debug(view: &Self::View<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(view, f)
    }
}

impl<W: Wire> Sequence for ListOf<W> {
    type Element = W;

    #[inline]
    fn from_list<'a>(list: List<'a, W>) -> Self::Slot<'a> {
        W::Family::list(list)
    }
}

#[diagnostic::do_not_recommend]
impl<W: Wire> Edit for ListOf<W> {
    type Mut<'a> = <W::Family as Family<W>>::ListMut<'a>;

    #[inline]
    fn extent<'a>(slot: Self::Slot<'a>) -> (&'a [u8], usize) {
        let list = W::Family::from_list(slot);
        (list.bytes, list.len())
    }

    #[inline]
    fn edit(bytes: &mut [u8], len: usize, order: Endianness, args: W::Args) -> Self::Mut<'_> {
        W::Family::list_mut(ListMut::new(bytes, len, order, args))
    }
}

/// Implements writing for a type that dereferences to a slice of `$T`.
macro_rules! write_slice {
    ([$($generics:tt)*] $Owner:ty: $W:ty, $T:ty) => {
        impl<$($generics)*> Write<$Owner> for ListOf<$W> {
            type Given<'v>
                = <<$W as Write<$T>>::Many as Many<$W, $T>>::List<'v>
            where
                $Owner: 'v;
            type Many = Items;

            #[inline]
            fn given<'v, P: Pass>(
                writer: &mut Writer<'_, P>,
                list: &'v $Owner,
                args: Self::Args,
            ) -> Step<Self::Given<'v>> {
                Ok(<$W as Write<$T>>::Many::given_list(list, args, writer.left.descents))
            }

            fn write<P: Pass>(writer: &mut Writer<'_, P>, _: &$Owner, _: Endianness, _: Self::Args) -> Step {
                Err(writer.fail(Fault::NO_END))
            }

            #[inline]
            fn write_bounded<P: Pass>(
                writer: &mut Writer<'_, P>,
                list: &$Owner,
                ends: Ends,
                order: Endianness,
                args: Self::Args,
            ) -> Step {
                writer.list::<$W, $T>(list, &ends, false, order, args)
            }

            #[inline]
            fn count(list: &$Owner) -> usize {
                list.len()
            }
        }

        impl<$($generics)*> Elements<$Owner> for ListOf<$W> {
            type Element = $T;
            type Wire = $W;

            #[inline]
            #[allow(clippy::needless_lifetimes, reason = "a slice has a second one")]
            fn elements<'l>(list: &'l $Owner) -> &'l [$T] {
                list
            }
        }
    };
}

impl Field for &[u8] {
    type Codec = ListOf<u8>;
}

impl<'a: 'b, 'b> Own<'a, &'b [u8]> for ListOf<u8> {
    #[inline]
    fn own(bytes: &'a [u8]) -> &'b [u8] {
        bytes
    }
}

write_slice!(['b] &'b [u8]: u8, u8);

#[cfg(feature = "alloc")]
mod owned {
    use super::*;
    use crate::{Bytevector, r6rs};

    impl Field for Bytevector {
        type Codec = ListOf<u8>;
    }

    impl<'a> Own<'a, Bytevector> for ListOf<u8> {
        #[inline]
        fn own(bytes: &'a [u8]) -> Bytevector {
            r6rs::bytevector_copy(bytes)
        }
    }

    write_slice!([] Bytevector: u8, u8);

    impl<T: Field> Field for Vec<T> {
        type Codec = ListOf<T::Codec>;
    }

    impl<'a, W: Own<'a, T>, T> Own<'a, Vec<T>> for ListOf<W> {
        #[inline]
        fn own(list: Self::View<'a>) -> Vec<T> {
            W::own_list(W::Family::from_list(list))
        }
    }

    write_slice!([W: Write<T>, T] Vec<T>: W, T);

    impl<W: Select<T>, T> Select<Vec<T>> for ListOf<W> {
        type Tag = W::Tag;

        fn retag(list: &Vec<T>, stored: Option<W::Tag>) -> Option<W::Tag> {
            W::retag(list.first()?, stored)
        }
    }
}

impl<T: Field, const N: usize> Field for [T; N] {
    type Codec = ArrayOf<T::Codec, N>;
}

impl<W: Wire, const N: usize> Wire for ArrayOf<W, N> {
    const TYPE: Type = Type::array(&W::TYPE, N, W::Family::IS_BYTES);
    const NO_ARGS: Option<W::Args> = W::NO_ARGS;
    type Args = W::Args;
    type Slot<'a> = <W::Family as Family<W>>::Array<'a, N>;
    type View<'a> = Self::Slot<'a>;
    type Value<'a> = <W::Family as Family<W>>::ArrayValue<'a, N>;
    type Family = Items;

    #[inline]
    fn read<'a, M: Mode>(
        reader: &mut Reader<'a, M>,
        order: Endianness,
        args: W::Args,
    ) -> Step<Self::Slot<'a>> {
        Ok(W::Family::array(reader.list(
            Ends::counted(N),
            true,
            order,
            args,
        )?))
    }

    #[inline]
    fn view<'a>(slot: Self::Slot<'a>) -> Self::View<'a> {
        slot
    }

    #[inline]
    fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a> {
        W::Family::array_value(slot)
    }

    fn debug(view: &Self::View<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(view, f)
    }
}

impl<'a, W: Own<'a, T>, T, const N: usize> Own<'a, [T; N]> for ArrayOf<W, N> {
    #[inline]
    fn own(array: Self::View<'a>) -> [T; N] {
        W::own_array(W::Family::from_array(array))
    }
}

impl<W: Write<T>, T, const N: usize> Write<[T; N]> for ArrayOf<W, N> {
    type Given<'v>
        = <W::Many as Many<W, T>>::Array<'v, N>
    where
        T: 'v;
    type Many = Items;

    #[inline]
    fn given<'v, P: Pass>(
        writer: &mut Writer<'_, P>,
        array: &'v [T; N],
        args: W::Args,
    ) -> Step<Self::Given<'v>> {
        Ok(W::Many::given_array(array, args, writer.left.descents))
    }

    #[inline]
    fn given_instead<'v, P: Pass>(
        writer: &mut Writer<'_, P>,
        new: &[T; N],
        stored: &'v [T; N],
        args: W::Args,
    ) -> Step<Self::Given<'v>> {
        W::Many::copied(new).map_or_else(|| Self::given(writer, stored, args), Ok)
    }

    #[inline]
    fn write<P: Pass>(
        writer: &mut Writer<'_, P>,
        array: &[T; N],
        order: Endianness,
        args: W::Args,
    ) -> Step {
        writer.list::<W, T>(array, &Ends::NONE, true, order, args)
    }
}

#[diagnostic::do_not_recommend]
impl<W: Wire, const N: usize> Edit for ArrayOf<W, N> {
    type Mut<'a> = <W::Family as Family<W>>::ArrayMut<'a, N>;

    #[inline]
    fn extent<'a>(slot: Self::Slot<'a>) -> (&'a [u8], usize) {
        (W::Family::from_array(slot).bytes, N)
    }

    #[inline]
    fn edit(bytes: &mut [u8], len: usize, order: Endianness, args: W::Args) -> Self::Mut<'_> {
        W::Family::array_mut(ListMut::new(bytes, len, order, args))
    }
}

impl<W: Select<T>, T, const N: usize> Select<[T; N]> for ArrayOf<W, N> {
    type Tag = W::Tag;

    fn retag(array: &[T; N], stored: Option<W::Tag>) -> Option<W::Tag> {
        W::retag(array.first()?, stored)
    }
}
