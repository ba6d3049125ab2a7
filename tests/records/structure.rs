//! The shapes of structs, and what lies between their fields: magic, padding, asserts and `when`.

use bytevector::ErrorKind::{Assertion, Inconsistent, Magic};
use bytevector::{Record, View};

use crate::examples::{both_ways, hex, place, reads, unreadable, unwritable};

#[test]
fn unit_and_empty_structs() {
    #[derive(Record, Debug, PartialEq)]
    struct Nothing;
    #[derive(Record, Debug, PartialEq)]
    #[bv(magic = #vu8(1 2))]
    struct Mark {}
    both_ways(Nothing, "");
    both_ways(Mark {}, "01 02");
    assert_eq!((Nothing::SIZE, Mark::SIZE), (0, 2));
}

#[test]
fn generic_structs() {
    #[derive(Record, Debug, PartialEq)]
    struct Row<T, const N: usize>(T, [T; N]);
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little)]
    struct Table<T = u16>
    where
        T: PartialEq,
    {
        n: u8,
        #[bv(count = n)]
        rows: Vec<T>,
        #[bv(when = n > 0)]
        last: Option<Box<T>>,
    }
    both_ways(
        Table {
            n: 1,
            rows: vec![Row(1u16, [2, 3])],
            last: Some(Box::new(Row(4, [5, 6]))),
        },
        "01 0100 0200 0300 0400 0500 0600",
    );
    both_ways(Row(1u8, [2]), "01 02");
    assert_eq!((Row::<u32, 3>::SIZE, Row::<Row<u8, 1>, 0>::SIZE), (16, 2));
}

#[test]
fn magic_takes_any_segment_in_the_order_in_force() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little, magic = (u32 0x0102_0304))]
    struct Marked {
        #[bv(magic = (utf16 "a"))]
        first: u8,
        #[bv(magic = (hex "0d 0a"), size_prefix = u8)]
        second: Vec<u8>,
        #[bv(magic = (sint 3 -2), endianness = big)]
        third: u8,
    }
    both_ways(
        Marked {
            first: 1,
            second: vec![2],
            third: 3,
        },
        "04030201 6100 01 0D0A 0102 FFFFFE 03",
    );
    assert_eq!(
        place(&unreadable::<Marked>(
            "01020304 6100 01 0D0A 00 FFFFFE 03",
            Magic
        )),
        "Marked 0"
    );
    assert_eq!(
        place(&unreadable::<Marked>(
            "04030201 0061 01 0D0A 00 FFFFFE 03",
            Magic
        )),
        "Marked.first 4"
    );
    assert_eq!(
        place(&unreadable::<Marked>(
            "04030201 6100 01 0D0B 00 FFFFFE 03",
            Magic
        )),
        "Marked.second 7"
    );
    unreadable::<Marked>("05", Magic);
}

#[test]
fn padding_is_ignored_on_read_and_zero_on_write() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(magic = b"M", align = 4, size = 12)]
    struct Spaced(
        #[bv(skip = 1, offset = 2)] u8,
        #[bv(align = 4)] u8,
        #[bv(skip = 2, align = 2, magic = b"N")] u8,
    );
    both_ways(Spaced(1, 2, 3), "4D 00 01 00 02 000000 4E 03 0000");
    reads("4D FF 01 FF 02 FFFFFF 4E 03 FFFF", Spaced(1, 2, 3));
}

#[test]
fn align_counts_from_its_own_records_start() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(align = 2)]
    struct Entry(#[bv(size_prefix = u8)] Vec<u8>, #[bv(align = 4)] u8);
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Table(#[bv(count_prefix = u8)] Vec<Entry>);
    both_ways(
        Table(vec![Entry(vec![1], 2), Entry(vec![3; 3], 4)]),
        "02 0101 0000 02 00 03030303 04 00",
    );
}

#[test]
fn padding_from_expressions() {
    #[derive(Record, Debug, PartialEq)]
    struct Gap(u8, #[bv(skip = _0)] u8, #[bv(align = _0)] u8);
    both_ways(Gap(3, 7, 8), "03 000000 07 00 08");
    assert!(Gap::decode(&[0; 9]).is_err() && Gap(0, 0, 0).encoded_len().is_err());
}

#[test]
fn asserts_hold_on_read_and_on_write() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(assert = low + high != 10)]
    struct Span {
        #[bv(assert = low > 0, assert = low != 3)]
        low: u8,
        #[bv(assert = high >= low)]
        high: u8,
    }
    both_ways(
        Span {
            low: 200,
            high: 200,
        },
        "C8 C8",
    );
    for (low, high, expected) in [
        (0, 1, "Span.low 0"),
        (3, 4, "Span.low 0"),
        (2, 1, "Span.high 1"),
        (4, 6, "Span 0"),
    ] {
        assert_eq!(
            place(&unreadable::<Span>(
                &format!("{low:02x} {high:02x}"),
                Assertion
            )),
            expected
        );
        assert_eq!(place(&unwritable(Span { low, high }, Assertion)), expected);
    }
}

#[test]
fn records_recur_through_each_other() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Folder(#[bv(count_prefix = u8)] Vec<Entry>);
    #[derive(Record, Debug, PartialEq)]
    struct Entry(u16, #[bv(when = _0 == 0)] Option<Box<Folder>>);
    let inner = Folder(vec![Entry(1, None)]);
    both_ways(
        Folder(vec![Entry(0, Some(Box::new(inner))), Entry(2, None)]),
        "02 0000 01 0001 0002",
    );
}

#[test]
fn when_holds_all_of_its_field() {
    #[derive(Record, Debug, PartialEq)]
    struct Optional {
        flags: u8,
        #[bv(when = flags & 1 != 0, skip = 1, magic = b"X", size_prefix = u8, assert = name != "no")]
        name: Option<String>,
        end: u8,
    }
    let value = |flags, name: Option<&str>| Optional {
        flags,
        name: name.map(String::from),
        end: 9,
    };
    both_ways(value(1, Some("a")), "01 00 58 0161 09");
    both_ways(value(2, None), "02 09");
    unwritable(value(1, None), Inconsistent);
    unwritable(value(0, Some("a")), Inconsistent);
    unwritable(value(1, Some("no")), Assertion);
    unreadable::<Optional>("01 00 58 026E6F 09", Assertion);
}

#[test]
fn a_views_helpers_leave_every_name_to_the_fields() {
    #[derive(Record, Debug, PartialEq)]
    struct Named {
        len: u8,
        as_bytes: u8,
    }
    let bytes = hex("01 02 03");
    let view = Named::view(&bytes).unwrap();
    assert_eq!(
        (view.len(), view.as_bytes(), View::as_bytes(view)),
        (1, 2, &bytes[..2])
    );
    assert_eq!(
        view.to_record(),
        Named {
            len: 1,
            as_bytes: 2
        }
    );
}
