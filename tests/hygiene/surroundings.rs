//! The records of `every_kind` work, and so do those that know the crate by another name.

use bytevector::{Record, bytevector};

use crate::every_kind::{Body, Fixed, Pointer, Term, Variable};
use crate::round_trip;

#[test]
fn records_work_without_the_prelude() {
    let mut bytes = bytevector! {
        (endianness big) b"BV" #vu8(#b00011001 0) (ieee-single 0.5) (utf32 "é") b"ab\0\0" (u16 1 2)
        #vu8(127 0 0 1) (sint 3 -2) #vu8(0 7) b"abc"
    };
    bytes[3] = sum(&bytes[..3]) ^ sum(&bytes[4..]);
    Fixed::view_mut(&mut bytes).unwrap().update_check();
    assert_eq!(round_trip::<Fixed>(&bytes).odd, -2);

    let bytes = bytevector! {
        (endianness little) #vu8(1) b"no" (u16 2 7) (u32 9) #vu8(3) (sint 3 -1)
        #vu8(4) (u16 0xfeff) (utf16 "t") b"n\0" #vu8(#x81 97 0) #vu8(2 1 2) (u16 5) #vu8(85 0)
    };
    let variable = round_trip::<Variable>(&bytes);
    assert!(matches!(variable.body, Body::Number(7)));
    assert!(matches!(&variable.terms[..], [Term::Text(0x81, text), Term::Nil] if text == "a"));

    assert_eq!(round_trip::<Pointer>(&[2, 0, 9]).target, 9);
}

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

mod facade {
    pub(crate) use bytevector as wire;
}

#[test]
fn the_crate_may_have_another_path() {
    use bytevector as renamed;

    #[derive(renamed::Record, Debug, PartialEq)]
    #[bv(crate = renamed, tag = u8)]
    enum Inner {
        #[bv(tag = 1)]
        Byte(u8),
    }

    #[derive(facade::wire::Record)]
    #[bv(crate = crate::surroundings::facade::wire, endianness = big, magic = (u16 1))]
    struct Outer {
        #[bv(count_prefix = renamed::Leb128)]
        items: Vec<Inner>,
        #[bv(rest)]
        rest: renamed::Bytevector,
    }

    assert_eq!(
        round_trip::<Outer>(&[0, 1, 1, 1, 5, 9]).items,
        [Inner::Byte(5)]
    );
}

#[test]
#[expect(non_camel_case_types, dead_code)]
fn primitive_types_and_macros_may_be_shadowed() {
    struct usize;
    struct str;
    struct bool;
    struct u32;
    struct u64;
    struct u128;
    struct i128;
    #[expect(unused_macros)]
    macro_rules! panic {
        (never) => {};
    }
    #[expect(unused_macros)]
    macro_rules! matches {
        (never) => {};
    }

    #[derive(Record)]
    #[repr(u8)]
    enum Kind {
        Only,
    }

    #[derive(Record)]
    #[bv(endianness = big)]
    struct Shadowed {
        #[bv(bits = 4)]
        kind: Kind,
        #[bv(bits = 4, assert = length < 9)]
        length: u8,
        #[bv(size = length * 2)]
        text: String,
    }

    assert_eq!(round_trip::<Shadowed>(b"\x01ab").text, "ab");
}
