//! Parameters with bounds, defaults and any names.

use std::fmt::Debug;
use std::marker::PhantomData;

use bytevector::{Decode, Record};

use crate::round_trip;

#[test]
fn bounds_defaults_and_where_clauses() {
    #[derive(Record)]
    #[bv(endianness = big)]
    struct Table<K: Copy + Debug = u8, V = u16, const N: usize = 2>
    where
        V: Default,
        [V; N]: Sized,
    {
        key: K,
        values: [V; N],
        #[bv(size = N)]
        tail: Vec<u8>,
    }

    #[derive(Record, Debug, PartialEq)]
    #[repr(u8)]
    enum Either<L: Debug, R = L>
    where
        R: PartialEq,
    {
        Left(L),
        Right { right: R },
        Neither,
    }

    let table = round_trip::<Table>(&[1, 0, 2, 0, 3, 4, 5]);
    assert_eq!((table.key, table.values), (1, [2, 3]));
    assert_eq!(
        round_trip::<Either<u8>>(&[1, 7]),
        Either::Right { right: 7 }
    );
}

#[test]
fn lifetimes_with_the_names_that_generated_code_likes() {
    #[derive(Record)]
    struct Borrowed<'a, 'de: 'a, 'v, T: 'a>
    where
        'v: 'de,
    {
        #[bv(size = 1)]
        first: &'a [u8],
        #[bv(size = 1)]
        second: &'de str,
        #[bv(size = 1)]
        third: &'v [u8],
        last: T,
    }

    #[derive(Record)]
    #[repr(u8)]
    enum Nested<'a> {
        Only(Borrowed<'a, 'a, 'a, u8>, PhantomData<&'a ()>),
    }

    assert_eq!(round_trip::<Borrowed<u8>>(b"abcd").second, "b");
    let Nested::Only(borrowed, _) = round_trip(b"\0abcd");
    assert_eq!(borrowed.third, b"c");
}

#[test]
fn higher_ranked_bounds() {
    #[derive(Record)]
    struct Owning<T: for<'a> Decode<'a>, U>(T, U)
    where
        for<'a, 'de> &'a U: Debug;

    #[derive(Record)]
    struct Byte(u8);

    assert_eq!(round_trip::<Owning<Byte, u8>>(&[1, 2]).1, 2);
}

#[test]
fn associated_types_and_constants() {
    trait Class {
        type Address;
        const NAME_SIZE: usize;
    }

    struct Narrow;

    impl Class for Narrow {
        type Address = u16;
        const NAME_SIZE: usize = 2;
    }

    #[derive(Record)]
    #[bv(endianness = big)]
    struct Symbol<C: Class> {
        start: C::Address,
        #[bv(count = 1)]
        ends: Vec<<C as Class>::Address>,
        #[bv(size = C::NAME_SIZE)]
        name: String,
        #[bv(size = Self::TAIL)]
        tail: Vec<u8>,
        class: PhantomData<C>,
    }

    impl<C: Class> Symbol<C> {
        const TAIL: usize = 1;
    }

    assert_eq!(round_trip::<Symbol<Narrow>>(b"\0\x01\0\x02hi!").ends, [2]);
}

#[test]
fn parameters_with_the_names_that_generated_code_likes() {
    #[derive(Record)]
    struct Named<M, P, Args, View, Codec: ?Sized>(M, P, Args, View, PhantomData<Codec>);

    #[derive(Record, Debug, PartialEq)]
    #[bv(tag = u8)]
    enum Numbered<const TAG: u8> {
        #[bv(tag = TAG)]
        Known,
        #[bv(other)]
        Unknown(u8),
    }

    assert_eq!(
        round_trip::<Named<u8, u8, u8, i8, str>>(&[1, 2, 3, 255]).3,
        -1
    );
    assert_eq!(round_trip::<Numbered<3>>(&[3]), Numbered::Known);
}
