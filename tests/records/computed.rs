//! Fields that are worked out on write: `computed` and checksums.

use bytevector::ErrorKind::{Assertion, Checksum, Length, OutOfRange};
use bytevector::{Record, View};

use crate::examples::{both_ways, hex, place, reads, unreadable, unwritable, writes};

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

fn around(before: &[u8], after: &[u8]) -> u16 {
    u16::from_be_bytes([sum(before), sum(after)])
}

#[test]
fn computed_is_written_in_place_of_the_stored_value_and_not_checked_on_read() {
    #[derive(Record, Debug, PartialEq)]
    struct Total {
        #[bv(computed = a + b)]
        total: u8,
        a: u8,
        b: u8,
    }
    writes(
        &Total {
            total: 0,
            a: 1,
            b: 2,
        },
        "03 01 02",
    );
    reads(
        "09 01 02",
        Total {
            total: 9,
            a: 1,
            b: 2,
        },
    );
    assert_eq!(
        place(&unwritable(
            Total {
                total: 0,
                a: 200,
                b: 56
            },
            OutOfRange
        )),
        "Total.total 0"
    );
}

#[test]
fn lengths_come_first_then_computed_fields_then_checks_then_checksums() {
    #[derive(Record, Debug, PartialEq)]
    struct Staged {
        #[bv(checksum = sum, over = double..)]
        check: u8,
        #[bv(computed = n * 2)]
        double: u8,
        #[bv(computed = double + 1, assert = next == 3 || next == 5)]
        next: u8,
        n: u8,
        #[bv(count = n)]
        data: Vec<u8>,
    }
    let stale = |data| Staged {
        check: 0,
        double: 0,
        next: 0,
        n: 0,
        data,
    };
    writes(&stale(vec![1, 1]), "0D 04 05 02 0101");
    unwritable(
        Staged {
            next: 3,
            ..stale(vec![])
        },
        Assertion,
    );
    both_ways(
        Staged {
            check: 7,
            double: 2,
            next: 3,
            n: 1,
            data: vec![1],
        },
        "07 02 03 01 01",
    );
}

#[test]
fn a_computed_length_feeds_a_size_expression() {
    #[derive(Record, Debug, PartialEq)]
    struct Words {
        #[bv(computed = data.len() / 2 + 1)]
        words: u8,
        #[bv(size = (words - 1) * 2)]
        data: Vec<u8>,
    }
    writes(
        &Words {
            words: 0,
            data: vec![1, 2],
        },
        "02 0102",
    );
    unwritable(
        Words {
            words: 0,
            data: vec![1],
        },
        Length,
    );
}

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = big)]
struct Chunk {
    length: u32,
    kind: [u8; 4],
    #[bv(size = length)]
    data: Vec<u8>,
    #[bv(checksum = crc32fast::hash, over = kind..=data)]
    crc: u32,
}

const IEND: &str = "00000000 49454E44 AE426082";

#[test]
fn a_png_chunk() {
    both_ways(
        Chunk {
            length: 0,
            kind: *b"IEND",
            data: vec![],
            crc: 0xAE42_6082,
        },
        IEND,
    );
    writes(
        &Chunk {
            length: 7,
            kind: *b"sRGB",
            data: vec![0],
            crc: 7,
        },
        "00000001 73524742 00 AECE1CE9",
    );

    let mut bytes = hex("00000001 73524742 00 AECE1CE9");
    let mut edit = Chunk::view_mut(&mut bytes).unwrap();
    edit.set_kind(*b"teXt");
    edit.data_mut()[0] = b'!';
    assert_eq!((edit.kind(), edit.crc()), (b"teXt", 0xAECE_1CE9));
    assert_eq!(Chunk::view(edit.as_bytes()).unwrap_err().kind(), Checksum);
    edit.update_crc();
    assert_eq!(
        Chunk::view(&bytes).unwrap().crc(),
        crc32fast::hash(b"teXt!")
    );
}

#[test]
fn a_wrong_checksum_is_reported_with_its_path_offset_and_values() {
    #[derive(Record, Debug)]
    struct Png {
        #[bv(until = |chunk| chunk.kind == *b"IEND")]
        chunks: Vec<Chunk>,
    }
    let chunk = "00000001 73524742 00 AECE1CE9";
    assert_eq!(
        unreadable::<Png>(
            &format!("{chunk} {chunk} 00000000 49454E44 4353554D"),
            Checksum
        )
        .to_string(),
        "Png.chunks[2].crc at byte 34 (0x22): checksum is 0x4353554d, expected 0xae426082"
    );
}

#[test]
fn a_range_that_holds_the_checksum_is_given_in_two_parts() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big, magic = #vu8(1))]
    struct Header(
        u8,
        #[bv(checksum = around, over = ..)] u16,
        #[bv(size_prefix = u8)] Vec<u8>,
    );
    both_ways(Header(2, 0x0305, vec![4]), "01 02 0305 01 04");
    assert_eq!(
        place(&unreadable::<Header>("01 02 0305 01 05", Checksum)),
        "Header.1 2"
    );
    let mut bytes = hex("01 02 0305 01 04 FF");
    let mut edit = Header::view_mut(&mut bytes).unwrap();
    edit.set__0(7);
    edit.update__1();
    assert_eq!(bytes, hex("01 07 0805 01 04 FF"));
}

#[test]
fn every_form_of_range() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(magic = #vu8(0x40))]
    struct Ranges {
        a: u8,
        #[bv(magic = #vu8(0x20))]
        b: u8,
        c: u8,
        #[bv(checksum = sum, over = a..c)]
        half_open: u8,
        #[bv(checksum = sum, over = ..=a)]
        from_start: u8,
        #[bv(checksum = sum, over = b)]
        one: u8,
    }
    both_ways(
        Ranges {
            a: 1,
            b: 2,
            c: 4,
            half_open: 0x23,
            from_start: 0x41,
            one: 0x22,
        },
        "40 01 2002 04 23 41 22",
    );
}

#[test]
fn a_checksum_covers_others_as_they_are_written() {
    #[derive(Record, Debug, PartialEq)]
    struct Inner(u8, #[bv(checksum = sum, over = _0)] u8);
    #[derive(Record, Debug, PartialEq)]
    struct Outer {
        #[bv(checksum = sum, over = second..)]
        first: u8,
        #[bv(checksum = sum, over = inner)]
        second: u8,
        inner: Inner,
    }
    writes(
        &Outer {
            first: 0,
            second: 0,
            inner: Inner(1, 0),
        },
        "04 02 01 01",
    );
    both_ways(
        Outer {
            first: 4,
            second: 2,
            inner: Inner(1, 1),
        },
        "04 02 01 01",
    );
}

#[test]
fn unchecked_is_only_written() {
    #[derive(Record, Debug, PartialEq)]
    struct Loose(u8, #[bv(checksum = sum, over = _0, unchecked)] u8);
    reads("01 09", Loose(1, 9));
    writes(&Loose(1, 9), "01 01");
}

#[test]
fn an_optional_checksum_of_bytes() {
    fn twice(bytes: &[u8]) -> [u8; 2] {
        [sum(bytes); 2]
    }
    #[derive(Record, Debug, PartialEq)]
    struct Signed(
        u8,
        #[bv(when = _0 > 0, checksum = twice, over = _0)] Option<[u8; 2]>,
    );
    both_ways(Signed(3, Some([3, 3])), "03 0303");
    both_ways(Signed(0, None), "00");
    unreadable::<Signed>("03 0304", Checksum);
}

#[test]
fn a_computed_field_waits_for_a_later_one_that_it_uses() {
    #[derive(Record)]
    struct File {
        #[bv(computed = offset + 1)]
        total: u8,
        #[bv(computed = 2 + gap.len())]
        offset: u8,
        #[bv(size = offset - 2)]
        gap: Vec<u8>,
        pixel: u8,
    }
    let file = File {
        total: 0,
        offset: 0,
        gap: vec![7, 7],
        pixel: 9,
    };
    assert_eq!(file.to_bytevector().unwrap(), [5, 4, 7, 7, 9]);
}

#[test]
fn an_open_range_covers_the_padding_at_the_end() {
    fn sum(before: &[u8], after: &[u8]) -> u8 {
        after
            .iter()
            .fold((before.len() + after.len()) as u8, |sum, &byte| {
                sum.wrapping_add(byte)
            })
    }
    #[derive(Record, Debug)]
    #[bv(align = 8)]
    struct Block(u8, #[bv(checksum = sum, over = ..)] u8, u8);

    let mut bytes = Block(1, 0, 10).to_bytevector().unwrap();
    assert_eq!(bytes, [1, 17, 10, 0, 0, 0, 0, 0]);
    bytes[7] = 100;
    assert_eq!(Block::decode(&bytes).unwrap_err().kind(), Checksum);
    bytes[1] = 117;
    let mut block = Block::view_mut(&mut bytes).unwrap();
    block.set__2(11);
    block.update__1();
    assert_eq!(block._1(), 118);
}

#[test]
fn an_outer_expression_sees_a_computed_struct_as_it_is_written() {
    #[derive(Record)]
    struct Header(u8);
    #[derive(Record)]
    struct Keys {
        #[bv(computed = Header(keys.len().try_into()?))]
        header: Header,
        #[bv(count = header.0)]
        keys: Vec<u8>,
        #[bv(computed = vec![0; keys.len() % 2], size = keys.len() % 2)]
        filler: Vec<u8>,
    }
    #[derive(Record)]
    struct Map(Keys, #[bv(count = _0.header.0)] Vec<u8>);

    let keys = || Keys {
        header: Header(0),
        keys: vec![5],
        filler: vec![],
    };
    assert_eq!(Map(keys(), vec![6]).to_bytevector().unwrap(), [1, 5, 0, 6]);
    assert_eq!(
        Map(keys(), vec![]).to_bytevector().unwrap_err().kind(),
        Length
    );
}
