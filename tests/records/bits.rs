//! Bit fields.

use bytevector::ErrorKind::{OutOfRange, UnknownTag};
use bytevector::{Endianness, Record};

use crate::examples::{both_ways, both_ways_to_the_end, place, unreadable, unwritable, writes};

#[test]
fn a_group_is_one_integer_in_the_records_byte_order() {
    macro_rules! check {
        ($text:literal, $($attribute:tt)*) => {{
            #[derive(Record, Debug, PartialEq)]
            #[bv($($attribute)*)]
            struct Group(#[bv(bits = 4)] u8, #[bv(bits = 12)] u16);
            both_ways(Group(0xA, 0xBCD), $text);
        }};
    }
    check!("AB CD", endianness = big);
    check!("DA BC", endianness = little);
    check!("BC DA", endianness = big, bit_order = lsb);
    check!("CD AB", endianness = little, bit_order = msb);
}

#[test]
fn a_group_follows_an_order_chosen_at_run_time() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(bit_order = msb)]
    struct Group(#[bv(bits = 4)] u8, #[bv(bits = 20)] u32);
    for (order, bytes) in [
        (Endianness::Big, [0x12, 0x34, 0x56]),
        (Endianness::Little, [0x56, 0x34, 0x12]),
    ] {
        let options = Group::options().endianness(order);
        assert_eq!(options.decode(&bytes), Ok(Group(1, 0x23456)));
        assert_eq!(options.to_bytevector(&Group(1, 0x23456)).unwrap(), bytes);
    }
}

#[test]
fn a_group_goes_on_past_a_whole_byte_until_a_skip() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little, bit_order = msb)]
    struct One(#[bv(bits = 8)] u8, #[bv(bits = 8)] u8);
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little, bit_order = msb)]
    struct Two(#[bv(bits = 8)] u8, #[bv(skip = 0, bits = 8)] u8);
    both_ways(One(1, 2), "02 01");
    both_ways(Two(1, 2), "01 02");
}

#[test]
fn groups_of_128_bits() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Wide(
        #[bv(bits = 1)] i8,
        #[bv(bits = 126)] i128,
        #[bv(bits = 1)] bool,
        #[bv(skip = 0, bits = 128)] u128,
    );
    let text = format!("C0 {} 01 {}", "00".repeat(14), "FF".repeat(16));
    both_ways(Wide(-1, -(1 << 125), true, u128::MAX), &text);
    unwritable(Wide(1, 0, true, 0), OutOfRange);
    unwritable(Wide(0, 1 << 125, true, 0), OutOfRange);
}

#[test]
fn values_must_fit_their_bits() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Pair(u8, #[bv(bits = 3)] i8, #[bv(bits = 13)] u16);
    both_ways(Pair(0, -4, 0x1FFF), "00 9F FF");
    both_ways(Pair(0, 3, 0), "00 60 00");
    unwritable(Pair(0, -5, 0), OutOfRange);
    unwritable(Pair(0, 4, 0), OutOfRange);
    assert_eq!(
        place(&unwritable(Pair(0, 0, 0x2000), OutOfRange)),
        "Pair.2 1"
    );
}

#[test]
fn flags_arrays_and_plain_enums() {
    #[derive(Record, Debug, PartialEq)]
    #[repr(u8)]
    enum Mode {
        Off,
        On,
    }
    #[derive(Record, Debug, PartialEq)]
    #[bv(tag = u16)]
    enum Open {
        #[bv(tag = 1)]
        One,
        #[bv(other)]
        Other(u16),
    }
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Control(
        #[bv(bits = 1)] [bool; 3],
        #[bv(bits = 2)] Mode,
        #[bv(bits = 3)] Open,
        #[bv(bits = 4)] [i8; 2],
    );
    let control = |mode, open, pair| Control([true, false, false], mode, open, pair);
    both_ways(control(Mode::On, Open::Other(7), [-1, 2]), "8F F2");
    both_ways(control(Mode::Off, Open::One, [7, -8]), "81 78");
    assert_eq!(
        place(&unreadable::<Control>("10 00", UnknownTag)),
        "Control.1 0"
    );
    unwritable(control(Mode::On, Open::Other(8), [0, 0]), OutOfRange);
    unwritable(control(Mode::On, Open::One, [0, 8]), OutOfRange);
    unwritable(
        control(Mode::On, Open::Other(1), [0, 0]),
        bytevector::ErrorKind::Inconsistent,
    );
}

#[test]
fn a_count_in_bits_follows_its_list() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little)]
    struct Packed {
        #[bv(bits = 2)]
        n: u8,
        #[bv(bits = 6)]
        kind: u8,
        #[bv(count = n)]
        items: Vec<u8>,
    }
    writes(
        &Packed {
            n: 200,
            kind: 1,
            items: vec![9; 3],
        },
        "07 09 09 09",
    );
    unwritable(
        Packed {
            n: 0,
            kind: 1,
            items: vec![9; 4],
        },
        OutOfRange,
    );
}

#[test]
fn bits_pass_to_the_elements_of_a_list_and_through_an_option() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little)]
    struct Samples(
        u8,
        #[bv(when = _0 == 1, bits = 24)] Option<u32>,
        #[bv(rest, bits = 24)] Vec<i32>,
    );
    both_ways_to_the_end(
        Samples(1, Some(2), vec![-2, 0x010203]),
        "01 020000 FEFFFF 030201",
    );
    assert_eq!(
        place(&unwritable(Samples(0, None, vec![0, 1 << 23]), OutOfRange)),
        "Samples.2[1] 4"
    );
}
