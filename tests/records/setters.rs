//! Mutable views: which setters can fail, and that each changes its own bits alone.

use std::net::Ipv4Addr;

use bytevector::ErrorKind::{Assertion, Inconsistent, Length, OutOfRange};
use bytevector::{BigInt, Record, Result, View};
use proptest::prelude::*;

use crate::examples::{hex, place};
use crate::seeded;

#[derive(Record, Debug, PartialEq, Clone, Copy)]
#[repr(u8)]
enum Closed {
    A,
    B,
}

#[derive(Record, Debug, PartialEq, Clone, Copy)]
#[repr(u8)]
enum Open {
    A,
    #[bv(other)]
    Other(u8),
}

#[derive(Record, Debug, PartialEq, Clone, Copy)]
struct Point {
    x: i16,
    y: i16,
}

type Word = u32;

#[test]
fn a_setter_that_takes_no_bad_value_returns_nothing() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Safe {
        word: Word,
        float: f32,
        letter: char,
        #[bv(bits = 1)]
        flag: bool,
        #[bv(bits = 7)]
        packed: Closed,
        #[bv(bits = 8)]
        whole: i8,
        closed: Closed,
        id: [u8; 2],
        pair: [u16; 2],
        point: Point,
        host: Ipv4Addr,
    }
    let mut bytes = [0; Safe::SIZE];
    let mut edit = Safe::view_mut(&mut bytes).unwrap();
    let _: [(); 11] = [
        edit.set_word(1),
        edit.set_float(1.5),
        edit.set_letter('a'),
        edit.set_flag(true),
        edit.set_packed(Closed::B),
        edit.set_whole(-1),
        edit.set_closed(Closed::B),
        edit.set_id(*b"id"),
        edit.set_pair([2, 3]),
        edit.set_point(Point { x: 4, y: -5 }),
        edit.set_host(Ipv4Addr::new(192, 0, 2, 1)),
    ];
    assert_eq!(
        bytes[..],
        hex("00000001 3FC00000 00000061 81 FF 01 6964 00020003 0004FFFB C0000201")
    );
}

#[test]
fn a_bad_value_is_an_error_and_changes_nothing() {
    #[derive(Record, Debug, PartialEq)]
    struct Even(u8, #[bv(assert = _1 % 2 == 0)] u8);
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big, assert = low <= high)]
    struct Risky {
        #[bv(size = 3)]
        odd: Word,
        #[bv(bits = 4)]
        nibbles: [i8; 2],
        #[bv(size = 2)]
        big: BigInt,
        #[bv(size = 3, pad = 0)]
        name: String,
        #[bv(size = 4, pad = 0, encoding = utf16)]
        wide: String,
        #[bv(size = 2)]
        blob: Vec<u8>,
        open: Open,
        even: Even,
        low: u8,
        high: u8,
    }
    let mut bytes = [0; Risky::SIZE];
    let mut edit = Risky::view_mut(&mut bytes).unwrap();
    let good: [Result<()>; 11] = [
        edit.set_odd(0xFF_FFFF),
        edit.set_nibbles([-1, 2]),
        edit.set_big((-2).into()),
        edit.set_name("abc"),
        edit.set_name("d"),
        edit.set_wide("é"),
        edit.set_blob([1, 2]),
        edit.set_open(Open::Other(3)),
        edit.set_even(Even(5, 6)),
        edit.set_high(8),
        edit.set_low(7),
    ];
    good.into_iter().for_each(Result::unwrap);
    let bad = [
        (edit.set_odd(1 << 24), OutOfRange, "Risky.odd 0"),
        (edit.set_nibbles([0, 8]), OutOfRange, "Risky.nibbles 3"),
        (edit.set_big(0x8000.into()), OutOfRange, "Risky.big 4"),
        (edit.set_name("abcd"), Length, "Risky.name 6"),
        (edit.set_name("a\0"), Inconsistent, "Risky.name 6"),
        (edit.set_wide("a\0"), Inconsistent, "Risky.wide 9"),
        (edit.set_wide("a😀"), Length, "Risky.wide 9"),
        (edit.set_blob([1]), Length, "Risky.blob 13"),
        (
            edit.set_open(Open::Other(0)),
            Inconsistent,
            "Risky.open.Other 15",
        ),
        (edit.set_even(Even(0, 1)), Assertion, "Risky.even.1 17"),
        (edit.even_mut().set__1(1), Assertion, "Even.1 1"),
        (edit.set_low(9), Assertion, "Risky.low 18"),
        (edit.set_high(6), Assertion, "Risky.high 19"),
    ];
    for (outcome, kind, expected) in bad {
        let error = outcome.unwrap_err();
        assert_eq!(
            (error.kind(), place(&error)),
            (kind, expected.into()),
            "{error}"
        );
    }
    assert_eq!(
        bytes[..],
        hex("FFFFFF F2 FFFE 640000 00E90000 0102 03 0506 07 08")
    );
}

#[test]
fn parts_are_edited_in_place_after_fields_of_varying_size() {
    #[derive(Record, Debug, PartialEq)]
    struct Named {
        #[bv(terminator = #vu8(0))]
        name: String,
        value: u16,
    }
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Scene {
        #[bv(count_prefix = u8)]
        names: Vec<Named>,
        #[bv(align = 4, magic = b"M")]
        id: [u8; 2],
        #[bv(when = true)]
        origin: Option<Box<Point>>,
        #[bv(rest, bits = 24)]
        samples: Vec<i32>,
    }
    let mut bytes = hex("02 6100 0001 00 0002 4D 6964 0003 0004 000005 000006");
    let mut edit = Scene::view_mut(&mut bytes).unwrap();
    for mut named in edit.names_mut() {
        named.set_value(named.value() + 0x100);
    }
    assert!(edit.names_mut().get_mut(2).is_none());
    edit.id_mut()[1] = b'D';
    edit.origin_mut().unwrap().set_y(-1);
    assert_eq!(edit.to_record().samples, [5, 6]);
    assert_eq!(
        bytes,
        hex("02 6100 0101 00 0102 4D 6944 0003 FFFF 000005 000006")
    );
}

#[test]
fn an_element_is_replaced_whole_or_not_at_all() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Row(#[bv(rest)] Vec<[Open; 2]>);
    let mut bytes = [0; 4];
    let mut edit = Row::view_mut(&mut bytes).unwrap();
    let mut row = edit._0_mut();
    row.set(1, [Open::Other(1), Open::Other(2)]).unwrap();
    assert_eq!(
        row.set(0, [Open::Other(1), Open::Other(0)])
            .unwrap_err()
            .kind(),
        Inconsistent
    );
    assert_eq!(row.set(2, [Open::A; 2]).unwrap_err().kind(), OutOfRange);
    assert_eq!(bytes, [0, 0, 1, 2]);
}

/// An inherent method wins over this one, so a call that compiles to `Absent` shows that there is none.
struct Absent;

macro_rules! assert_absent {
    ($edit:ident: $($method:ident)*) => {{
        trait Fallback {
            $(fn $method(&mut self) -> Absent { Absent })*
        }
        impl<T> Fallback for T {}
        $(let Absent = $edit.$method();)*
    }};
}

#[test]
fn what_the_layout_or_another_fields_assert_depends_on_cannot_be_edited() {
    #[derive(Record)]
    #[bv(args(n: u8))]
    struct Bytes(#[bv(count = n)] Vec<u8>);
    #[derive(Record)]
    #[bv(endianness = big)]
    struct Fixed {
        count: u8,
        head: Point,
        flags: [u8; 1],
        argument: u8,
        floor: u8,
        stop: u8,
        gap: u8,
        #[bv(count = count)]
        first: Vec<u8>,
        #[bv(size = head.x, when = flags[0] > 0)]
        second: Option<Vec<u8>>,
        #[bv(args(argument))]
        third: Bytes,
        #[bv(assert = free >= floor, skip = gap)]
        free: u8,
        #[bv(until = |byte| byte == stop)]
        ended: Vec<u8>,
        #[bv(terminator = #vu8(0))]
        terminated: Vec<u8>,
    }
    let mut bytes = [0; 13];
    let mut edit = Fixed::view_mut(&mut bytes).unwrap();
    assert_absent!(edit: set_count set_head head_mut set_flags flags_mut set_argument set_floor set_stop set_gap);
    assert_absent!(edit: set_first set_second ended_mut terminated_mut);
    assert_eq!(edit.set_free(1), Ok(()));
}

macro_rules! own_bits_only {
    ($name:ident, $($attribute:tt)*) => {
        proptest! {
            #![proptest_config(seeded(200))]

            #[test]
            fn $name(before: [u8; 24], field in 0..7, new: i128) {
                #[derive(Record, Debug, PartialEq)]
                #[bv($($attribute)*)]
                struct Mixed {
                    #[bv(bits = 3)]
                    a: i8,
                    #[bv(bits = 1)]
                    b: bool,
                    #[bv(bits = 67)]
                    c: u128,
                    #[bv(bits = 9)]
                    d: i16,
                    #[bv(size = 3)]
                    e: i32,
                    #[bv(size = usize::from(1u8))]
                    blob: Vec<u8>,
                    f: u32,
                    point: Point,
                }
                let (mut after, mut expected) = (before, Mixed::decode(&before).unwrap());
                let mut edit = Mixed::view_mut(&mut after).unwrap();
                match field {
                    0 => { expected.a = new as i8 >> 5; edit.set_a(expected.a).unwrap() }
                    1 => { expected.b = new < 0; edit.set_b(expected.b) }
                    2 => { expected.c = new as u128 >> 61; edit.set_c(expected.c).unwrap() }
                    3 => { expected.d = new as i16 >> 7; edit.set_d(expected.d).unwrap() }
                    4 => { expected.e = new as i32 >> 8; edit.set_e(expected.e).unwrap() }
                    5 => { expected.f = new as u32; edit.set_f(expected.f) }
                    _ => { expected.point.x = new as i16; edit.point_mut().set_x(expected.point.x) }
                }
                // Every bit belongs to a field, so equal values mean equal bytes.
                prop_assert_eq!(edit.to_record(), Mixed::decode(edit.as_bytes()).unwrap());
                prop_assert_eq!(edit.to_record(), expected);
                prop_assert_eq!(&after[22..], &before[22..]);
            }
        }
    };
}

own_bits_only!(a_setter_changes_its_own_bits_only_big, endianness = big);
own_bits_only!(
    a_setter_changes_its_own_bits_only_little,
    endianness = little
);
own_bits_only!(
    a_setter_changes_its_own_bits_only_native,
    endianness = native,
    bit_order = lsb
);

#[test]
fn a_setter_leaves_padding_alone() {
    #[derive(Record)]
    #[bv(align = 4)]
    struct Spaced(#[bv(skip = 1)] u8);
    let mut bytes = [9; 4];
    Spaced::view_mut(&mut bytes).unwrap().set__0(1);
    assert_eq!(bytes, [9, 1, 9, 9]);
}

#[test]
fn a_setter_keeps_to_the_tag_and_the_arguments_that_other_fields_give() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(tag = u8, external)]
    enum Body {
        #[bv(tag = 1)]
        Number(u8),
        #[bv(tag = 2)]
        Flag(bool),
    }
    #[derive(Record, Debug, PartialEq)]
    #[bv(args(most: u8))]
    struct Level(#[bv(assert = _0 <= most)] u8);
    #[derive(Record, Debug, PartialEq)]
    struct Frame(u8, #[bv(select = _0)] Body, #[bv(args(_0))] [Level; 1]);
    let mut bytes = [2, 0, 0];
    let mut edit = Frame::view_mut(&mut bytes).unwrap();
    edit.set__1(Body::Flag(true)).unwrap();
    edit.set__2([Level(2)]).unwrap();
    assert_eq!(
        edit.set__1(Body::Number(7)).unwrap_err().kind(),
        Inconsistent
    );
    assert_eq!(edit.set__2([Level(3)]).unwrap_err().kind(), Assertion);
    assert_eq!(
        edit._2_mut().set(0, Level(3)).unwrap_err().kind(),
        Assertion
    );
    assert_eq!(
        edit._2_mut()
            .get_mut(0)
            .unwrap()
            .set__0(3)
            .unwrap_err()
            .kind(),
        Assertion
    );
    assert_eq!(bytes, [2, 1, 2]);
}

#[test]
fn a_name_counts_as_used_wherever_the_layout_mentions_it() {
    #[derive(Record)]
    struct Used {
        width: u8,
        kind: u8,
        swapped: bool,
        #[bv(when = matches!(kind, 1 | 2), align = width + 1)]
        extra: Option<u8>,
        #[bv(endianness = (if swapped { bytevector::endianness!(little) } else { bytevector::endianness!(big) }))]
        letter: char,
    }
    let mut bytes = [0; 7];
    let mut edit = Used::view_mut(&mut bytes).unwrap();
    assert_absent!(edit: set_width set_kind set_swapped);
    assert_eq!(edit.letter(), '\0');
}

#[test]
fn a_generic_field_and_odd_elements_are_checked() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Holder<T>(T, #[bv(count = 2, bits = 24)] Vec<i32>);
    let mut bytes = [0; 7];
    let mut edit = Holder::<Open>::view_mut(&mut bytes).unwrap();
    edit.set__0(Open::Other(5)).unwrap();
    assert_eq!(
        edit.set__0(Open::Other(0)).unwrap_err().kind(),
        Inconsistent
    );
    edit._1_mut().set(1, -2).unwrap();
    assert_eq!(
        edit._1_mut().set(0, 1 << 23).unwrap_err().kind(),
        OutOfRange
    );
    assert_eq!(bytes[..], hex("05 000000 FFFFFE"));
}
