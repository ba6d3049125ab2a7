//! Fields that lie elsewhere in the input: `at`.

use bytevector::ErrorKind::{
    Arithmetic, Incomplete, Inconsistent, InvalidValue, TrailingBytes, Unsupported,
};
use bytevector::Record;

use crate::examples::{both_ways, hex, place, reads, unreadable, unwritable};
use crate::laws::inner;

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = big)]
struct Pointer {
    offset: i8,
    #[bv(at = offset)]
    target: u16,
    next: u8,
}

#[test]
fn the_position_does_not_advance_and_gaps_are_zero() {
    both_ways(
        Pointer {
            offset: 4,
            target: 0x0102,
            next: 9,
        },
        "04 09 0000 0102",
    );
    reads(
        "04 09 FFFF 0102",
        Pointer {
            offset: 4,
            target: 0x0102,
            next: 9,
        },
    );
}

#[test]
fn the_record_ends_with_its_furthest_byte() {
    let bytes = hex("03 09 00 0102 FF");
    assert_eq!(Pointer::decode_prefix(&bytes).unwrap().1, [0xFF]);
    let error = Pointer::decode_exact(&bytes).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (TrailingBytes, 5));
}

#[test]
fn overlaps_must_agree() {
    both_ways(
        Pointer {
            offset: 1,
            target: 0x0902,
            next: 9,
        },
        "01 09 02",
    );
    both_ways(
        Pointer {
            offset: 0,
            target: 9,
            next: 9,
        },
        "00 09",
    );
    unwritable(
        Pointer {
            offset: 1,
            target: 0x0802,
            next: 9,
        },
        Inconsistent,
    );
    unwritable(
        Pointer {
            offset: 1,
            target: 0x0002,
            next: 9,
        },
        Inconsistent,
    );
    unwritable(
        Pointer {
            offset: 1,
            target: 0x0902,
            next: 0,
        },
        Inconsistent,
    );
}

#[test]
fn a_pointer_out_of_the_input() {
    unreadable::<Pointer>("7F 00", Incomplete);
    unreadable::<Pointer>("FF 00", Arithmetic);
    unwritable(
        Pointer {
            offset: -1,
            target: 0,
            next: 0,
        },
        Arithmetic,
    );
}

#[test]
fn a_pointer_leaves_its_window_and_counts_from_the_inputs_start() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(args(base: u8))]
    struct Name(
        u8,
        #[bv(at = base + _0, magic = b"$", terminator = #vu8(0))] String,
    );
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Names(u8, #[bv(size_prefix = u8, args(_0))] Vec<Name>);
    let names = [(0, "a$b"), (2, "b"), (0, "a$b")].map(|(at, text)| Name(at, text.into()));
    both_ways(Names(6, names.into()), "06 03 000200 00 24 61 24 62 00");
    unwritable(
        Names(4, vec![Name(0, "a".into()), Name(0, "b".into())]),
        Inconsistent,
    );
}

#[test]
fn a_count_follows_a_list_that_lies_elsewhere() {
    #[derive(Record, Debug, PartialEq)]
    struct Table(
        u8,
        u8,
        #[bv(when = _0 != 0, at = _0, count = _1)] Option<Vec<bool>>,
    );
    crate::examples::writes(&Table(3, 0, Some(vec![true, false])), "03 02 00 0100");
    both_ways(Table(0, 5, None), "00 05");
    both_ways(Table(4, 0, Some(vec![])), "04 00 0000");
    assert_eq!(
        place(&unreadable::<Table>("03 02 00 0102", InvalidValue)),
        "Table.2[1] 4"
    );
}

#[test]
fn a_checksum_covers_what_a_pointer_puts_in_its_range() {
    fn sum(bytes: &[u8]) -> u8 {
        bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
    }
    #[derive(Record, Debug, PartialEq)]
    struct Summed(
        u8,
        #[bv(skip = 1)] u8,
        #[bv(checksum = sum, over = ..=_1)] u8,
    );
    #[derive(Record, Debug, PartialEq)]
    struct Outer(Summed, #[bv(at = 1)] u8);
    let written = crate::laws::write(&Outer(Summed(1, 2, 0), 4));
    assert!(
        written.as_ref().map_or_else(
            |error| error.kind() == Inconsistent,
            |bytes| *bytes == [1, 4, 2, 7]
        ),
        "{written:?}"
    );
}

#[test]
fn a_pointer_may_not_lengthen_a_rest_field() {
    #[derive(Record, Debug, PartialEq)]
    struct Tail(u8, #[bv(at = _0)] u8, #[bv(rest)] Vec<u8>);
    reads("02 07 08", Tail(2, 8, vec![7, 8]));
    crate::examples::writes(&Tail(2, 8, vec![7, 8]), "02 07 08");
    unwritable(Tail(2, 8, vec![7]), Inconsistent);
}

#[test]
fn a_record_is_read_from_the_end_of_its_input() {
    let bytes = hex("0102 FF 00 09");
    let options = Pointer::options().start(3);
    let value = options.decode_exact(&bytes).unwrap();
    assert_eq!(
        value,
        Pointer {
            offset: 0,
            target: 0x0102,
            next: 9
        }
    );
    assert_eq!(options.to_bytevector(&value).unwrap(), hex("0102 00 00 09"));
}

#[test]
fn a_stream_refuses_it() {
    let error = Pointer::read_from(&hex("02 09 0102")[..]).unwrap_err();
    assert_eq!(
        (error.kind(), inner(&error).kind()),
        (std::io::ErrorKind::Unsupported, Unsupported)
    );
}

#[test]
fn a_checksum_of_a_field_that_lies_elsewhere() {
    fn first(bytes: &[u8]) -> u8 {
        bytes.first().map_or(0xEE, |byte| !byte)
    }
    #[derive(Record, Debug, PartialEq)]
    struct Entry(
        u8,
        #[bv(at = _0)] [u8; 1],
        #[bv(checksum = first, over = _1)] u8,
    );
    both_ways(Entry(3, [1], 0xFE), "03 FE 00 01");
}
