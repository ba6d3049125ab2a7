//! Input that is meant to exhaust the stack, the memory or the time.

use bytevector::ErrorKind::{self, Incomplete, Limit, OutOfRange};
use bytevector::{BigUint, Leb128, Limits, Record};

use crate::allocator::allocated;
use crate::examples::{hex, unwritable};
use crate::laws::{Owned, inner};

/// Runs `work` on a stack of 2 MiB.
fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    thread.spawn(work).unwrap().join().unwrap();
}

#[track_caller]
fn refused_without_allocating<T: Owned>(bytes: &[u8], kind: ErrorKind) {
    let kinds = || {
        [T::view(bytes).err(), T::decode(bytes).err()].map(|error| error.map(|error| error.kind()))
    };
    assert_eq!(allocated(kinds), ([Some(kind); 2], 0));
}

#[test]
fn a_false_count_or_size_reserves_nothing() {
    macro_rules! check {
        ($($T:ty: [$($attribute:tt)*])*) => {$({
            #[derive(Record, Debug)]
            #[bv(endianness = big)]
            struct False(u64, #[bv($($attribute)*)] $T);
            // The last two are small once they are cut to 32 bits, or multiplied in 64.
            for n in [u64::MAX, 1 << 30, 1 << 32, 1 << 63 | 1] {
                let bytes = [n.to_be_bytes(), n.to_be_bytes(), [0; 8], [0; 8]].concat();
                refused_without_allocating::<False>(&bytes, Incomplete);
                let (streamed, requested) = allocated(|| False::read_from(&bytes[..]));
                assert!(streamed.is_err() && requested < 4096, "{requested}");
            }
        })*};
    }
    #[derive(Record, Debug)]
    struct Label(#[bv(size_prefix = u8)] String);
    check! {
        Vec<u64>: [count = _0]
        Vec<Label>: [count_prefix = u64]
        Vec<bool>: [count_prefix = u128]
        String: [size_prefix = u64]
        String: [count = _0, encoding = utf32]
        BigUint: [size = _0]
        u8: [at = _0]
        u8: [skip = _0]
        u8: [align = _0]
    }
}

#[test]
fn a_place_or_a_size_beyond_memory_cannot_be_written() {
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    struct Far(
        u64,
        u64,
        #[bv(at = _0)] u16,
        #[bv(size = _1 + 0, pad = 0)] Vec<u8>,
    );
    for n in [u64::MAX, u64::MAX - 1, 1 << 63, 1 << 62] {
        for far in [Far(n, 0, 0, vec![]), Far(16, n, 0, vec![])] {
            let kind = far.to_bytevector().unwrap_err().kind();
            assert!([Limit, OutOfRange].contains(&kind), "{kind:?}");
            assert!(far.encode_into(&mut [0; 32]).is_err());
        }
    }
}

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = big)]
struct Chain(bool, #[bv(when = _0)] Option<Box<Chain>>);

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = big)]
struct Tree(#[bv(count_prefix = u8)] Vec<Tree>);

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = big)]
#[repr(u8)]
enum Term {
    Leaf,
    Not(Box<Term>),
    All(#[bv(terminator = #vu8(255))] Vec<Term>),
}

fn levels(count: usize) -> Vec<u8> {
    [vec![1; count - 1], vec![0]].concat()
}

#[test]
fn nesting_stops_at_128_levels() {
    fn check<T: Owned>() {
        let deepest = T::decode_exact(&levels(128)).unwrap();
        assert_eq!(deepest.to_bytevector().unwrap(), levels(128));
        assert!(T::read_from(&levels(128)[..]).unwrap().is_some());
        for bytes in [levels(129), levels(1_000_000)] {
            refused_without_allocating::<T>(&bytes, Limit);
            assert_eq!(inner(&T::read_from(&bytes[..]).unwrap_err()).kind(), Limit);
        }
    }
    on_a_small_stack(|| {
        check::<Chain>();
        check::<Tree>();
        check::<Term>();
        refused_without_allocating::<Term>(&vec![2; 1_000_000], Limit);
    });
}

#[test]
fn the_depth_can_be_raised_and_holds_for_writing_too() {
    let options = Chain::options().limits(Limits::new().depth(200));
    let deep = options.decode(&levels(200)).unwrap();
    assert_eq!(options.to_bytevector(&deep).unwrap(), levels(200));
    assert_eq!(options.decode(&levels(201)).unwrap_err().kind(), Limit);
    unwritable(deep, Limit);
}

#[test]
fn a_value_of_very_many_levels_is_refused_on_write() {
    #[derive(Record)]
    #[bv(endianness = big)]
    struct Sized {
        #[bv(computed = inner.len())]
        n: u8,
        size: u32,
        #[bv(size = size, assert = inner.iter().all(|inner| inner.n < 2))]
        inner: Vec<Sized>,
    }
    on_a_small_stack(|| {
        let wrap = |inner| {
            vec![Sized {
                n: 0,
                size: 0,
                inner,
            }]
        };
        let mut list = (0..100_000).fold(vec![], |inner, _| wrap(inner));
        assert_eq!(list[0].encoded_len().unwrap_err().kind(), Limit);
        // Dropping it whole would recurse.
        while let Some(outer) = list.pop() {
            list = outer.inner;
        }
    });
}

#[test]
fn elements_that_take_no_bytes_are_refused_unless_allowed() {
    #[derive(Record, Debug, PartialEq, Clone)]
    struct Nothing;
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Counted<T>(#[bv(count_prefix = Leb128)] Vec<T>);
    #[derive(Record, Debug)]
    struct Maybe(#[bv(when = false)] Option<u8>);
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    struct Endless(#[bv(rest)] Vec<Maybe>);

    let huge = hex("FFFFFFFFFFFFFFFF7F");
    refused_without_allocating::<Counted<Nothing>>(&huge, Limit);
    refused_without_allocating::<Counted<[u32; 0]>>(&huge, Limit);
    refused_without_allocating::<Counted<Maybe>>(&huge, Limit);
    refused_without_allocating::<Endless>(&[0], Limit);
    assert_eq!(
        Maybe::views(&[0])
            .map(|view| view.unwrap_err().kind())
            .collect::<Vec<_>>(),
        [Limit]
    );
    unwritable(Counted(vec![Nothing]), Limit);

    let options = Counted::<Nothing>::options().limits(Limits::new().empty_elements(3));
    assert_eq!(options.decode(&[3]), Ok(Counted(vec![Nothing; 3])));
    assert_eq!(
        options
            .view(&[3])
            .unwrap()
            ._0()
            .fold(0, |count, _| count + 1),
        3
    );
    assert_eq!(
        options.to_bytevector(&Counted(vec![Nothing; 3])).unwrap(),
        [3]
    );
    assert_eq!(options.decode(&[4]).unwrap_err().kind(), Limit);
}

#[test]
fn pointers_that_loop_or_fan_out_are_refused() {
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    struct Fork(
        u8,
        #[bv(when = _0 != 255, at = _0)] Option<Box<Fork>>,
        #[bv(when = _0 != 255, at = _0)] Option<Box<Fork>>,
    );
    on_a_small_stack(|| {
        refused_without_allocating::<Fork>(&[0], Limit);
        refused_without_allocating::<Fork>(&[1, 2, 0], Limit);
        let doubling: Vec<u8> = (1..100).chain([255]).collect();
        refused_without_allocating::<Fork>(&doubling, Limit);
        assert!(Fork::decode(&[1, 2, 255]).is_ok());
    });
}

#[test]
fn many_pointers_to_the_same_bytes_are_refused_unless_allowed() {
    #[derive(Record, Debug)]
    struct Whole(u8, #[bv(at = 0, rest)] Vec<u8>);
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    struct All(#[bv(rest)] Vec<Whole>);
    let bytes = [0; 2000];
    refused_without_allocating::<All>(&bytes, Limit);
    assert!(Whole::views(&bytes).any(|view| view.is_err()));
    let raised = All::options().limits(Limits::new().revisits(2000));
    assert_eq!(raised.view(&bytes).unwrap()._0().len(), 2000);
}
