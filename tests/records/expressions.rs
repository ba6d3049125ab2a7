//! What expressions see, and their checked arithmetic.

use bytevector::ErrorKind::{Arithmetic, Assertion, Incomplete, Length};
use bytevector::Record;

use crate::examples::{both_ways, place, unreadable, unwritable};

/// Declares `Sum`: two numbers, and as many bytes as the expression says.
macro_rules! sum {
    ($a:ident, $b:ident: $T:ty, $($count:tt)*) => {
        #[derive(Record, Debug, PartialEq)]
        #[bv(endianness = big)]
        struct Sum { $a: $T, $b: $T, #[bv(count = $($count)*)] data: Vec<u8> }
    };
}

#[test]
fn a_product_does_not_overflow_its_fields_type() {
    sum!(a, b: u16, a * b);
    both_ways(
        Sum {
            a: 2,
            b: 1,
            data: vec![7, 8],
        },
        "0002 0001 0708",
    );
    assert_eq!(
        unreadable::<Sum>("0100 0100", Incomplete).needed(),
        Some(0x10000)
    );
    unwritable(
        Sum {
            a: 256,
            b: 256,
            data: vec![],
        },
        Length,
    );
}

#[test]
fn a_negative_length_is_an_error() {
    sum!(a, b: u8, a - b + 1);
    both_ways(
        Sum {
            a: 3,
            b: 4,
            data: vec![],
        },
        "03 04",
    );
    assert_eq!(place(&unreadable::<Sum>("03 05", Arithmetic)), "Sum.data 2");
    unwritable(
        Sum {
            a: 3,
            b: 5,
            data: vec![],
        },
        Arithmetic,
    );
}

#[test]
fn division_by_zero_is_an_error() {
    sum!(a, b: i8, a / b + 1 % a);
    both_ways(
        Sum {
            a: -1,
            b: -1,
            data: vec![7],
        },
        "FF FF 07",
    );
    unreadable::<Sum>("01 00", Arithmetic);
    unreadable::<Sum>("00 01", Arithmetic);
    assert_eq!(unreadable::<Sum>("80 FF", Incomplete).needed(), Some(129));
}

#[test]
fn a_shift_that_loses_bits_is_an_error() {
    sum!(a, b: u8, a << b);
    both_ways(
        Sum {
            a: 1,
            b: 1,
            data: vec![7, 8],
        },
        "01 01 0708",
    );
    assert_eq!(unreadable::<Sum>("01 08", Incomplete).needed(), Some(256));
    unreadable::<Sum>("04 7E", Arithmetic);
    unreadable::<Sum>("01 FF", Arithmetic);
}

#[test]
fn overflowing_128_bits_is_an_error() {
    sum!(a, b: u128, a * b);
    unreadable::<Sum>(&"7F".repeat(32), Arithmetic);
    unreadable::<Sum>(&"FF".repeat(32), Arithmetic);
}

#[test]
fn casts_calls_and_constants_are_ordinary_rust() {
    const EXTRA: usize = 1;
    fn half(n: u16) -> u16 {
        n / 2
    }
    sum!(a, b: u16, (a as u8) + half(b) + b.min(1) + EXTRA - u8::from(matches!(b, 2 | 3)));
    both_ways(
        Sum {
            a: 0x0101,
            b: 2,
            data: vec![7; 3],
        },
        "0101 0002 070707",
    );
}

#[test]
fn branches_and_masks() {
    sum!(a, b: u8, match a { 0 => 0, 1 => b * 2 - 510, _ if b != 0 && a / b > 1 => 1, _ => (a + 3) & !3 });
    both_ways(
        Sum {
            a: 1,
            b: 255,
            data: vec![],
        },
        "01 FF",
    );
    both_ways(
        Sum {
            a: 4,
            b: 2,
            data: vec![7],
        },
        "04 02 07",
    );
    both_ways(
        Sum {
            a: 2,
            b: 0,
            data: vec![7; 4],
        },
        "02 00 07070707",
    );
    assert_eq!(unreadable::<Sum>("FF 00", Incomplete).needed(), Some(256));
}

#[test]
fn every_kind_of_field_means_the_same_when_read_and_written() {
    #[derive(Record, Debug, PartialEq, Clone, Copy)]
    #[repr(u8)]
    enum Kind {
        A,
        B,
    }
    #[derive(Record, Debug, PartialEq, Clone)]
    struct Head {
        kind: Kind,
        id: [u8; 2],
        len: u8,
    }
    #[derive(Record, Debug, PartialEq, Clone)]
    #[bv(endianness = big)]
    #[bv(assert = head.kind == Kind::B && head.id == *b"id" && name.starts_with('n') && raw == b"r" && ratio < 2.0)]
    #[bv(assert = words.iter().all(|word| word < 256) && extra.is_some_and(|extra| extra == 5))]
    struct Seen {
        head: Head,
        #[bv(size = head.len)]
        name: String,
        #[bv(size = name.len())]
        raw: Vec<u8>,
        ratio: f32,
        #[bv(count = raw[0] - b'q')]
        words: Vec<u16>,
        #[bv(when = words[0] == 4)]
        extra: Option<u8>,
    }
    let head = Head {
        kind: Kind::B,
        id: *b"id",
        len: 1,
    };
    let seen = Seen {
        head: head.clone(),
        name: "n".into(),
        raw: vec![b'r'],
        ratio: 1.5,
        words: vec![4],
        extra: Some(5),
    };
    both_ways(seen.clone(), "01 6964 01 6E 72 3FC00000 0004 05");
    unwritable(
        Seen {
            head: Head {
                kind: Kind::A,
                ..head
            },
            ..seen.clone()
        },
        Assertion,
    );
    unwritable(
        Seen {
            name: "nn".into(),
            ..seen
        },
        Length,
    );
    unreadable::<Seen>("01 6964 01 6E 72 3FC00000 0003", Assertion);
    unreadable::<Seen>("01 6964 00 3FC00000", Arithmetic);
    unreadable::<Seen>("01 6964 01 6E 71 3FC00000", Arithmetic);
}

#[test]
fn a_nested_records_fields_are_seen_as_they_will_be_written() {
    #[derive(Record, Debug, PartialEq)]
    struct Head {
        n: u8,
        #[bv(count = n)]
        data: Vec<u8>,
        #[bv(computed = n + 1)]
        next: u8,
    }
    #[derive(Record, Debug, PartialEq)]
    struct Outer(Head, #[bv(count = _0.n + _0.next)] Vec<u8>);
    let stale = || Head {
        n: 0,
        data: vec![7],
        next: 0,
    };
    crate::examples::writes(&Outer(stale(), vec![8; 3]), "01 07 02 080808");
    unwritable(Outer(stale(), vec![]), Length);
}

#[test]
fn until_sees_earlier_fields_and_checks_its_arithmetic() {
    #[derive(Record, Debug, PartialEq)]
    struct Run(u8, #[bv(until = |n| 200 / n + 200 == _0 + 200)] Vec<u8>);
    both_ways(Run(100, vec![1, 2]), "64 01 02");
    unreadable::<Run>("64 01 00", Arithmetic);
    unwritable(Run(100, vec![0]), Arithmetic);
}

#[test]
fn a_u128_beyond_i128_can_still_be_compared() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Uuid(#[bv(assert = _0 != 0 && _0 > 1)] u128);
    both_ways(Uuid(u128::MAX), &"FF".repeat(16));
}

#[test]
fn slicing_is_checked() {
    #[derive(Record, Debug, PartialEq)]
    struct Sliced {
        n: u8,
        id: [u8; 2],
        #[bv(size = 2, assert = id[..n] != *b"x" && &name[..n] != "x" && id[n - 1] > 0)]
        name: String,
    }
    both_ways(
        Sliced {
            n: 1,
            id: *b"id",
            name: "ab".into(),
        },
        "01 6964 6162",
    );
    for text in ["03 6964 6162", "01 6964 C3A9", "00 6964 6162"] {
        unreadable::<Sliced>(text, Arithmetic);
    }
}

#[test]
fn signs_and_types_mix() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Mixed(
        i8,
        u64,
        #[bv(assert = _0 < _1, count = -_0 - 127 + u16::from(_0.unsigned_abs()) / 128 - 1)] Vec<u8>,
    );
    both_ways(Mixed(-128, u64::MAX, vec![7]), "80 FFFFFFFFFFFFFFFF 07");
}
