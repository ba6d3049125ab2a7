//! Cases that other layout libraries got wrong. `hostile` has the one of a million levels.

use bytevector::{ErrorKind, Record};

use crate::allocator::allocated;
use crate::examples::{both_ways, both_ways_to_the_end, hex, reads, unreadable, writes};

#[test]
fn odd_widths() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct U24(#[bv(size = 3)] u32);
    both_ways(U24(66051), "01 02 03");
    assert_eq!(U24::SIZE, 3);
}

#[test]
fn bits_across_bytes() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little)]
    struct Packed(#[bv(bits = 20)] u32, #[bv(bits = 12)] u16);
    both_ways(Packed(0x54321, 0x876), "21 43 65 87");
}

#[test]
fn signed_bits() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(bit_order = msb)]
    struct Nibbles(#[bv(bits = 4)] i8, #[bv(bits = 4)] u8);
    both_ways(Nibbles(-3, 2), "D2");
}

#[test]
fn unknown_tags() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big, tag = u16)]
    enum Kind {
        #[bv(tag = 0)]
        Zero,
        #[bv(other)]
        Other(u16),
    }
    both_ways(Kind::Other(0x1234), "12 34");
    both_ways(Kind::Zero, "00 00");
    assert_eq!(Kind::SIZE, 2);
}

#[test]
fn size_counts_everything() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big, magic = b"BV")]
    struct Marked(u16);
    both_ways(Marked(7), "42 56 00 07");
    assert_eq!(Marked::SIZE, 4);
}

#[test]
fn false_counts() {
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    struct Counted {
        n: u64,
        #[bv(count = n)]
        bytes: Vec<u8>,
    }
    let bytes = hex("FF FF FF FF FF FF FF FF 01");
    let (error, reserved) = allocated(|| Counted::decode(&bytes).unwrap_err());
    assert_eq!((error.kind(), reserved), (ErrorKind::Incomplete, 0));
}

#[test]
fn clean_end() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big, tag = u8)]
    enum Item {
        #[bv(tag = 1)]
        Byte(u8),
        #[bv(tag = 2)]
        Word(u16),
    }
    #[derive(Record, Debug, PartialEq)]
    struct Items(#[bv(rest)] Vec<Item>);

    both_ways_to_the_end(
        Items(vec![Item::Byte(5), Item::Word(256)]),
        "01 05 02 01 00",
    );
    unreadable::<Items>("01 05 02 01", ErrorKind::Incomplete);

    let items = |text| -> Vec<_> {
        let own = |view: bytevector::Result<_>| view.map(Item::from_view).map_err(|e| e.kind());
        Item::views(hex(text).leak()).map(own).collect()
    };
    assert_eq!(
        items("01 05 02 01 00"),
        [Ok(Item::Byte(5)), Ok(Item::Word(256))]
    );
    assert_eq!(
        items("01 05 02 01"),
        [Ok(Item::Byte(5)), Err(ErrorKind::Incomplete)]
    );
    assert_eq!(items(""), []);
}

#[test]
fn ill_formed_text() {
    #[derive(Record, Debug, PartialEq)]
    struct Strict(#[bv(terminator = #vu8(0))] String);
    #[derive(Record, Debug, PartialEq)]
    struct Lossy(#[bv(terminator = #vu8(0), lossy)] String);
    unreadable::<Strict>("41 FF 00", ErrorKind::InvalidText);
    reads("41 FF 00", Lossy("A\u{FFFD}".into()));
    both_ways(Lossy("A\u{FFFD}".into()), "41 EF BF BD 00");
}

#[derive(Record, Debug, PartialEq)]
struct Short {
    n: u8,
    #[bv(count = n)]
    items: Vec<u8>,
}

#[test]
fn empty_at_the_end() {
    both_ways(
        Short {
            n: 0,
            items: vec![],
        },
        "00",
    );
}

#[test]
fn stale_lengths() {
    writes(
        &Short {
            n: 1,
            items: vec![7, 8, 9],
        },
        "03 07 08 09",
    );
}

#[test]
fn inherited_order() {
    #[derive(Record, Debug, PartialEq)]
    struct Inner(u16);
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little)]
    struct Outer(Inner);
    both_ways(Outer(Inner(0x0201)), "01 02");
}
