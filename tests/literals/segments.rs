//! The bytes of each kind of segment.

use bytevector::{Endianness, bytevector, endianness};

#[test]
fn octets_in_both_notations() {
    assert_eq!(bytevector!(#vu8(12 #x17 0x7B)), [12, 23, 123]);
    assert_eq!(
        bytevector!(#u8(0 255 #xff #XFF #xFf)),
        [0, 255, 255, 255, 255]
    );
    assert_eq!(
        bytevector!(#vu8(#b101 #B11 #o377 #O17 #d10)),
        [5, 3, 255, 15, 10]
    );
    assert_eq!(
        bytevector!(#vu8(0xFF 0b1_01 0o17 1_0 b'a' b'\n')),
        [255, 5, 15, 10, 97, 10]
    );
    assert_eq!(bytevector!(#vu8(1 /* 2 */ 3/**/4)), [1, 3, 4]);
}

#[test]
fn octets_that_rust_would_read_differently() {
    assert_eq!(
        bytevector!(#vu8(#x0b1 #xb1 #x1e #x0e #xe)),
        [0xb1, 0xb1, 0x1e, 0x0e, 0x0e]
    );
    assert_eq!(bytevector!(#vu8(007 0000000000000000000000255)), [7, 255]);
    assert_eq!(
        bytevector!(#vu8(1 -0 +5 #x+a #x-0 #e1)),
        [1, 0, 5, 10, 0, 1]
    );
}

#[test]
fn empty_literals() {
    let empty: [[u8; 0]; 5] = [
        bytevector!(),
        bytevector!(#vu8()),
        bytevector!(b""),
        bytevector!((hex "")),
        bytevector!((make 0 7)),
    ];
    assert!(empty.as_flattened().is_empty());
}

#[test]
fn strings_hold_the_full_syntax() {
    assert_eq!(
        bytevector!("#vu8(#e#x10 ; 1\n 4/2)" r#"#u8(#;"a" 3)"#),
        [16, 2, 3]
    );
}

/// Checks a width's extremes, and a value whose bytes all differ, in each order.
macro_rules! width {
    ($segment:ident $Type:ty: $($value:literal),*) => {
        assert_eq!(bytevector!((endianness big) ($segment $($value)*)), [$(<$Type>::to_be_bytes($value)),*].as_flattened());
        assert_eq!(bytevector!((endianness little) ($segment $($value)*)), [$(<$Type>::to_le_bytes($value)),*].as_flattened());
        assert_eq!(bytevector!((endianness native) ($segment $($value)*)), [$(<$Type>::to_ne_bytes($value)),*].as_flattened());
    };
}

#[test]
fn fixed_widths() {
    width!(u8 u8: 0, 255);
    width!(s8 i8: -128, 127);
    width!(u16 u16: 0, 65535, 0x0102);
    width!(s16 i16: -32768, 32767, -0x0102);
    width!(u32 u32: 0, 0xffff_ffff, 0x0102_0304);
    width!(s32 i32: -0x8000_0000, 0x7fff_ffff, -0x0102_0304);
    width!(u64 u64: 0, 0xffff_ffff_ffff_ffff, 0x0102_0304_0506_0708);
    width!(s64 i64: -0x8000_0000_0000_0000, 0x7fff_ffff_ffff_ffff, -0x0102_0304_0506_0708);
}

#[test]
fn single_bytes_need_no_order() {
    assert_eq!(
        bytevector!((u8 200) (s8 -1 -2) (uint 1 3) (sint 1 -3)),
        [200, 255, 254, 3, 253]
    );
}

#[test]
fn signs_survive_rustfmt() {
    assert_eq!(bytevector!((s8 - 1 - 2)(u8 + 3)), [255, 254, 3]);
}

#[test]
fn integers_of_any_size() {
    assert_eq!(
        bytevector!((endianness big) (uint 3 70000 1)),
        [1, 0x11, 0x70, 0, 0, 1]
    );
    assert_eq!(
        bytevector!((endianness little) (sint 3 -2 #x-800000)),
        [0xfe, 0xff, 0xff, 0, 0, 0x80]
    );
    assert_eq!(bytevector!((endianness big) (sint 20 -1)), [0xff; 20]);
    assert_eq!(
        bytevector!((endianness big) (uint 16 340282366920938463463374607431768211455)),
        [0xff; 16]
    );
    assert_eq!(
        bytevector!((endianness big) (sint 16 -170141183460469231731687303715884105728)),
        i128::MIN.to_be_bytes()
    );
    // 2^128, past every Rust integer.
    assert_eq!(
        bytevector!((endianness little) (uint 17 340282366920938463463374607431768211456)),
        bytevector!((make 16 0) #vu8(1)),
    );
    assert_eq!(
        bytevector!((endianness big) (sint 18 -0x1_0000_0000_0000_0000_0000_0000_0000_0000)),
        bytevector!(#vu8(255 255) (make 16 0)),
    );
}

#[test]
fn floats() {
    let singles = [
        1.5,
        -0.0,
        0.0,
        3.0,
        1e-45,
        f32::MAX,
        f32::INFINITY,
        f32::NEG_INFINITY,
    ];
    assert_eq!(
        bytevector!((endianness big) (ieee-single 1.5 -0.0 -0 3 1e-45 3.4028235e38 +inf.0 -inf.0)),
        singles.map(f32::to_be_bytes).as_flattened(),
    );
    assert_eq!(
        bytevector!((endianness little) (ieee-double 0.1 -2.5e-3 1_000.5 #x10 .5 1.)),
        [0.1, -2.5e-3, 1000.5, 16.0, 0.5, 1.0]
            .map(f64::to_le_bytes)
            .as_flattened(),
    );
    assert_eq!(
        bytevector!((endianness big) (ieee-single +nan.0) (ieee-double +nan.0)),
        bytevector!((hex "7fc00000 7ff8000000000000"))
    );
}

#[test]
fn a_single_is_rounded_once() {
    // Just above halfway between two singles; by way of a double it would round down to 1.
    assert_eq!(
        bytevector!((endianness big) (ieee-single 1.00000005960464477539062500001)),
        [0x3f, 0x80, 0, 1]
    );
}

#[test]
fn text() {
    assert_eq!(&bytevector!((utf8 "aé\n" r"\😀")), "aé\n\\😀".as_bytes());
    assert_eq!(bytevector!(b"a\xff" br"\n"), [b'a', 0xff, b'\\', b'n']);
    assert_eq!(
        bytevector!((endianness big) (utf16 "a😀")),
        [0, 0x61, 0xd8, 0x3d, 0xde, 0]
    );
    assert_eq!(
        bytevector!((endianness little) (utf16 "a😀")),
        [0x61, 0, 0x3d, 0xd8, 0, 0xde]
    );
    assert_eq!(bytevector!((endianness big) (utf32 "😀")), [0, 1, 0xf6, 0]);
    assert_eq!(
        bytevector!((endianness little) (utf32 "😀")),
        [0, 0xf6, 1, 0]
    );
}

#[test]
fn hex_and_fills() {
    assert_eq!(
        bytevector!((hex "0d 0A\n\tcafe" "00")),
        [0x0d, 0x0a, 0xca, 0xfe, 0]
    );
    assert_eq!(
        bytevector!((make 2 0) (make 1 255) (make 2 -128)),
        [0, 0, 255, 128, 128]
    );
}

#[test]
fn an_order_holds_until_the_next() {
    let bytes = bytevector!((endianness big) (u16 1) #vu8(9) (u16 2) (endianness little) (u16 3));
    assert_eq!(bytes, [0, 1, 9, 0, 2, 3, 0]);
}

#[test]
fn native_is_the_order_of_the_target() {
    let bytes = bytevector!((endianness big) (u16 1) (endianness native) (uint 3 2) (utf16 "a") (ieee-single 2));
    if cfg!(target_endian = "big") {
        assert_eq!(endianness!(native), Endianness::Big);
        assert_eq!(bytes, [0, 1, 0, 0, 2, 0, 0x61, 0x40, 0, 0, 0]);
    } else {
        assert_eq!(endianness!(native), Endianness::Little);
        assert_eq!(bytes, [0, 1, 2, 0, 0, 0x61, 0, 0, 0, 0, 0x40]);
    }
}

#[test]
fn an_order_alone_is_an_endianness() {
    assert_eq!(
        [endianness!(big), bytevector!((endianness big))],
        [Endianness::Big; 2]
    );
    assert_eq!(
        [endianness!(little), bytevector!((endianness little))],
        [Endianness::Little; 2]
    );
    assert_eq!(bytevector!((endianness native)), endianness!(native));
}
