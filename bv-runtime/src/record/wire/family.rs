//! Lists of `u8` are slices and arrays, and other lists are lazy, even when `u8` hides behind an alias.

use core::fmt;

use super::{Wire, Write, array_mut, load_array};
use crate::record::expression::{Givens, Values};
use crate::record::view::{List, ListMut};
use crate::record::write::ANY_ORDER;

/// The family of `u8`.
pub struct Octets;

/// The family of every other wire.
pub struct Items;

/// What getters and expressions give for lists and arrays of `W`.
#[allow(missing_docs)]
pub trait Family<W: Wire> {
    const IS_BYTES: bool;
    type List<'a>: Copy + fmt::Debug;
    type Array<'a, const N: usize>: Copy + fmt::Debug;
    type ListValue<'a>;
    type ArrayValue<'a, const N: usize>;
    type ListMut<'a>;
    type ArrayMut<'a, const N: usize>;

    fn list<'a>(list: List<'a, W>) -> Self::List<'a>;
    fn array<'a, const N: usize>(list: List<'a, W>) -> Self::Array<'a, N>;
    fn from_list<'a>(list: Self::List<'a>) -> List<'a, W>;
    fn from_array<'a, const N: usize>(array: Self::Array<'a, N>) -> List<'a, W>;
    fn list_value<'a>(list: Self::List<'a>) -> Self::ListValue<'a>;
    fn array_value<'a, const N: usize>(array: Self::Array<'a, N>) -> Self::ArrayValue<'a, N>;
    fn list_mut<'a>(list: ListMut<'a, W>) -> Self::ListMut<'a>;
    fn array_mut<'a, const N: usize>(list: ListMut<'a, W>) -> Self::ArrayMut<'a, N>;
}

/// What expressions see of owned lists and arrays of `T`.
#[allow(missing_docs)]
pub trait Many<W: Wire, T> {
    type List<'v>
    where
        T: 'v;
    type Array<'v, const N: usize>
    where
        T: 'v;

    fn given_list<'v>(list: &'v [T], args: W::Args, descents: usize) -> Self::List<'v>;
    fn given_array<'v, const N: usize>(
        array: &'v [T; N],
        args: W::Args,
        descents: usize,
    ) -> Self::Array<'v, N>;

    /// The array by value, if it can be.
    #[inline]
    fn copied<'v, const N: usize>(_array: &[T; N]) -> Option<Self::Array<'v, N>>
    where
        T: 'v,
    {
        None
    }
}

impl Family<u8> for Octets {
    const IS_BYTES: bool = true;
    type List<'a> = &'a [u8];
    type Array<'a, const N: usize> = &'a [u8; N];
    type ListValue<'a> = &'a [u8];
    type ArrayValue<'a, const N: usize> = [u8; N];
    type ListMut<'a> = &'a mut [u8];
    type ArrayMut<'a, const N: usize> = &'a mut [u8; N];

    #[inline]
    fn list<'a>(list: List<'a, u8>) -> Self::List<'a> {
        list.bytes
    }

    #[inline]
    fn array<'a, const N: usize>(list: List<'a, u8>) -> Self::Array<'a, N> {
        load_array(list.bytes, 0)
    }

    #[inline]
    fn from_list<'a>(bytes: Self::List<'a>) -> List<'a, u8> {
        List::new(bytes, bytes, bytes.len(), ANY_ORDER, ())
    }

    #[inline]
    fn from_array<'a, const N: usize>(bytes: Self::Array<'a, N>) -> List<'a, u8> {
        Self::from_list(bytes)
    }

    #[inline]
    fn list_value<'a>(bytes: Self::List<'a>) -> Self::ListValue<'a> {
        bytes
    }

    #[inline]
    fn array_value<'a, const N: usize>(bytes: Self::Array<'a, N>) -> Self::ArrayValue<'a, N> {
        *bytes
    }

    #[inline]
    fn list_mut<'a>(list: ListMut<'a, u8>) -> Self::ListMut<'a> {
        list.bytes
    }

    #[inline]
    fn array_mut<'a, const N: usize>(list: ListMut<'a, u8>) -> Self::ArrayMut<'a, N> {
        array_mut(list.bytes, 0)
    }
}

impl Many<u8, u8> for Octets {
    type List<'v> = &'v [u8];
    type Array<'v, const N: usize> = [u8; N];

    #[inline]
    fn given_list<'v>(bytes: &'v [u8], (): (), _: usize) -> Self::List<'v> {
        bytes
    }

    #[inline]
    fn given_array<'v, const N: usize>(bytes: &'v [u8; N], (): (), _: usize) -> Self::Array<'v, N> {
        *bytes
    }

    #[inline]
    fn copied<'v, const N: usize>(bytes: &[u8; N]) -> Option<Self::Array<'v, N>>
    where
        u8: 'v,
    {
        Some(*bytes)
    }
}

impl<W: Wire> Family<W> for Items {
    const IS_BYTES: bool = false;
    type List<'a> = List<'a, W>;
    type Array<'a, const N: usize> = List<'a, W>;
    type ListValue<'a> = Values<'a, W>;
    type ArrayValue<'a, const N: usize> = Values<'a, W>;
    type ListMut<'a> = ListMut<'a, W>;
    type ArrayMut<'a, const N: usize> = ListMut<'a, W>;

    #[inline]
    fn list<'a>(list: List<'a, W>) -> Self::List<'a> {
        list
    }

    #[inline]
    fn array<'a, const N: usize>(list: List<'a, W>) -> Self::Array<'a, N> {
        list
    }

    #[inline]
    fn from_list<'a>(list: Self::List<'a>) -> List<'a, W> {
        list
    }

    #[inline]
    fn from_array<'a, const N: usize>(list: Self::Array<'a, N>) -> List<'a, W> {
        list
    }

    #[inline]
    fn list_value<'a>(list: Self::List<'a>) -> Self::ListValue<'a> {
        Values::new(list)
    }

    #[inline]
    fn array_value<'a, const N: usize>(list: Self::Array<'a, N>) -> Self::ArrayValue<'a, N> {
        Values::new(list)
    }

    #[inline]
    fn list_mut<'a>(list: ListMut<'a, W>) -> Self::ListMut<'a> {
        list
    }

    #[inline]
    fn array_mut<'a, const N: usize>(list: ListMut<'a, W>) -> Self::ArrayMut<'a, N> {
        list
    }
}

impl<W: Write<T>, T> Many<W, T> for Items {
    type List<'v>
        = Givens<'v, W, T>
    where
        T: 'v;
    type Array<'v, const N: usize>
        = Givens<'v, W, T>
    where
        T: 'v;

    #[inline]
    fn given_list<'v>(list: &'v [T], args: W::Args, descents: usize) -> Self::List<'v> {
        Givens::new(list, args, descents)
    }

    #[inline]
    fn given_array<'v, const N: usize>(
        array: &'v [T; N],
        args: W::Args,
        descents: usize,
    ) -> Self::Array<'v, N> {
        Givens::new(array, args, descents.saturating_add(1))
    }
}
