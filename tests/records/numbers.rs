//! Numbers of every width, `bool`, `char` and addresses.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use bytevector::ErrorKind::{InvalidValue, OutOfRange};
use bytevector::{BigInt, BigUint, Record};

use crate::examples::{both_ways, hex, place, unreadable, unwritable, writes};

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = big)]
struct Big<T>(T);

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = little)]
struct Little<T>(T);

#[test]
fn every_width_in_both_orders() {
    #[derive(Record, Debug, PartialEq, Clone)]
    struct All(u8, i8, u16, i16, u32, i32, u64, i64, u128, i128, f32, f64);
    let all = All(
        1,
        -2,
        0x0304,
        -5,
        0x0607_0809,
        -10,
        0x0B0C << 40,
        -13,
        0x0E << 120 | 15,
        -16,
        1.5,
        -2.0,
    );
    let fields = "01 FE 0304 FFFB 06070809 FFFFFFF6 000B0C0000000000 FFFFFFFFFFFFFFF3 \
        0E00000000000000000000000000000F FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF0 3FC00000 C000000000000000";
    both_ways(Big(all.clone()), fields);
    let reversed = fields
        .split(' ')
        .flat_map(|field| hex(field).into_iter().rev());
    both_ways(
        Little(all),
        &reversed
            .map(|byte| format!("{byte:02x}"))
            .collect::<String>(),
    );
    assert_eq!(All::SIZE, 74);
}

#[test]
fn a_nan_keeps_its_bits() {
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    struct Floats(f32, f64);
    let text = "FFC01234 7FF8000000ABCDEF";
    writes(&Floats::decode(&hex(text)).unwrap(), text);
}

#[test]
fn odd_widths_extend_their_sign_and_refuse_what_does_not_fit() {
    #[derive(Record, Debug, PartialEq)]
    struct Odd(
        #[bv(size = 3)] i32,
        #[bv(size = 5)] u64,
        #[bv(size = 1)] i128,
    );
    both_ways(Big(Odd(-2, 0x01_0203_0405, -128)), "FFFFFE 0102030405 80");
    both_ways(
        Little(Odd(-0x80_0000, (1 << 40) - 1, 127)),
        "000080 FFFFFFFFFF 7F",
    );
    for odd in [
        Odd(0x80_0000, 0, 0),
        Odd(-0x80_0001, 0, 0),
        Odd(0, 1 << 40, 0),
        Odd(0, 0, 128),
    ] {
        unwritable(Big(odd), OutOfRange);
    }
}

#[test]
fn a_width_chosen_at_run_time() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Sized {
        width: u8,
        #[bv(size = width)]
        n: i32,
    }
    both_ways(Sized { width: 3, n: -2 }, "03 FFFFFE");
    both_ways(Sized { width: 6, n: -2 }, "06 FFFFFFFFFFFE");
    writes(&Sized { width: 1, n: 128 }, "02 0080");
    unreadable::<Sized>("05 0100000000", OutOfRange);
}

#[test]
fn big_integers() {
    #[derive(Record, Debug, PartialEq)]
    struct Wide(#[bv(size = 20)] BigUint, #[bv(size = 3)] BigInt);
    let top = || BigUint::from(1u8) << 152u32;
    let zeros = "00".repeat(19);
    both_ways(Big(Wide(top(), (-2).into())), &format!("01 {zeros} FFFFFE"));
    both_ways(
        Little(Wide(top(), (-2).into())),
        &format!("{zeros} 01 FEFFFF"),
    );
    unwritable(Big(Wide(top() << 8u32, 0.into())), OutOfRange);
    unwritable(Big(Wide(top(), 0x80_0000.into())), OutOfRange);
    assert_eq!(Wide::SIZE, 23);

    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Der(#[bv(size_prefix = u8)] BigInt);
    both_ways(Der(128.into()), "02 0080");
    both_ways(Der((-128).into()), "01 80");
    both_ways(Der(0.into()), "01 00");
}

#[test]
fn bool_and_char_refuse_other_bits() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Key(bool, char, [bool; 2], [char; 1]);
    both_ways(
        Key(true, '😀', [false, true], ['a']),
        "01 0001F600 00 01 00000061",
    );
    let fault = |text| place(&unreadable::<Key>(text, InvalidValue));
    assert_eq!(fault("02 00000041 00 00 00000041"), "Key.0 0");
    assert_eq!(fault("00 0000D800 00 00 00000041"), "Key.1 1");
    assert_eq!(fault("00 00000041 00 FF 00000041"), "Key.2[1] 6");
    assert_eq!(fault("00 00000041 00 00 00110000"), "Key.3[0] 7");
}

#[test]
fn addresses_are_in_network_order() {
    #[derive(Record, Debug, PartialEq)]
    struct Hosts(Ipv4Addr, Ipv6Addr);
    let hosts = || Hosts(Ipv4Addr::new(192, 0, 2, 1), "2001:db8::1".parse().unwrap());
    let text = "C0000201 20010DB8000000000000000000000001";
    both_ways(hosts(), text);
    writes(&Little(hosts()), text);
    assert_eq!(
        IpAddr::from(Hosts::view(&hex(text)).unwrap()._0()),
        hosts().0
    );
}

#[test]
fn an_alias_is_its_type() {
    type Word = u32;
    type Signed = i16;
    type Id = [u8; 2];
    type Words = Vec<u16>;
    type Blob = Vec<u8>;
    type Name = String;
    type Pointer = Box<u16>;
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Aliased {
        whole: Word,
        #[bv(size = 3)]
        odd: Word,
        #[bv(bits = 4)]
        high: Signed,
        #[bv(bits = 4)]
        n: Word,
        id: Id,
        #[bv(count = n)]
        words: Words,
        #[bv(size_prefix = u8)]
        blob: Blob,
        #[bv(terminator = #vu8(0))]
        name: Name,
        #[bv(size = 4, encoding = utf16, pad = 0)]
        wide: Name,
        pointer: Pointer,
    }
    let value = Aliased {
        whole: 1,
        odd: 2,
        high: -1,
        n: 1,
        id: *b"id",
        words: vec![3],
        blob: vec![4],
        name: "n".into(),
        wide: "w".into(),
        pointer: Box::new(5),
    };
    let text = "00000001 000002 F1 6964 0003 0104 6E00 00770000 0005";
    both_ways(value, text);
    let bytes = hex(text);
    let view = Aliased::view(&bytes).unwrap();
    let borrowed: (&[u8; 2], &[u8], &str) = (view.id(), view.blob(), view.name());
    assert_eq!(borrowed, (b"id", &[4][..], "n"));
}

#[test]
fn an_alias_of_an_option_is_an_option() {
    type Maybe = Option<u8>;
    #[derive(Record, Debug, PartialEq)]
    struct Flagged {
        flag: bool,
        #[bv(when = flag)]
        value: Maybe,
    }
    both_ways(
        Flagged {
            flag: true,
            value: Some(7),
        },
        "01 07",
    );
    both_ways(
        Flagged {
            flag: false,
            value: None,
        },
        "00",
    );
}

#[test]
fn narrow_neighbours_keep_their_places() {
    macro_rules! narrow {
        ($Name:ident $order:ident) => {
            #[derive(Record, Debug, PartialEq)]
            #[bv(endianness = $order)]
            struct $Name(
                i8,
                u8,
                i16,
                u8,
                i16,
                i8,
                i8,
                i8,
                u8,
                i8,
                u8,
                #[bv(skip = 1)] u8,
                u8,
                #[bv(endianness = big)] u16,
            );
        };
    }
    narrow!(Forward big);
    narrow!(Backward little);
    both_ways(
        Forward(-1, 2, -3, 4, -5, 6, -7, 8, 9, -10, 11, 12, 13, 14),
        "ff 02 fffd 04 fffb 06 f9 08 09 f6 0b 00 0c 0d 000e",
    );
    both_ways(
        Backward(-1, 2, -3, 4, -5, 6, -7, 8, 9, -10, 11, 12, 13, 14),
        "ff 02 fdff 04 fbff 06 f9 08 09 f6 0b 00 0c 0d 000e",
    );
}
