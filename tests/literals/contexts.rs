//! The places where a literal may stand.

use bytevector::{Endianness, bytevector, endianness};

#[test]
fn in_constants_and_statics() {
    const ARRAY: [u8; 3] = bytevector!(#vu8(12 #x17 0x7B));
    const ORDER: Endianness = endianness!(native);
    static SLICE: &[u8] = &bytevector!((endianness native) (u16 1));
    const fn promoted() -> &'static [u8] {
        &bytevector!(b"ab")
    }
    assert_eq!(ARRAY, [12, 23, 123]);
    assert_eq!(bytevector::r6rs::bytevector_u16_ref(SLICE, 0, ORDER), Ok(1));
    assert_eq!(promoted(), b"ab");
}

#[test]
fn each_use_is_a_fresh_value() {
    for _ in 0..2 {
        let bytes = &mut bytevector!(#vu8(1 2));
        bytes[0] += 1;
        assert_eq!(*bytes, [2, 2]);
    }
}

#[test]
fn an_order_is_a_pattern() {
    let name = |order| match order {
        endianness!(big) => "big",
        endianness!(little) => "little",
    };
    assert_eq!(name(Endianness::Little), "little");
}

#[test]
fn forwarded_whole() {
    macro_rules! twice {
        ($($segments:tt)*) => { bytevector!($($segments)* $($segments)*) };
    }
    assert_eq!(twice!(#vu8(#x1 2) b"a"), [1, 2, 97, 1, 2, 97]);
    assert_eq!(
        twice!((endianness big) (ieee-single -2)),
        [0xc0, 0, 0, 0, 0xc0, 0, 0, 0]
    );
}

#[test]
fn forwarded_values_stay_apart() {
    macro_rules! trees {
        ($($value:tt),*) => { bytevector!(#vu8($($value)*) (u8 $($value)*)) };
    }
    macro_rules! literals {
        ($($value:literal),*) => { bytevector!((s8 $($value)* -9)) };
    }
    macro_rules! expressions {
        ($($value:expr),*) => { literals!($($value),*) };
    }
    macro_rules! after_hex {
        ($first:tt, $second:tt) => { bytevector!(#vu8(#x1 $first$second)) };
    }
    assert_eq!(trees!(1, 2, 3), [1, 2, 3, 1, 2, 3]);
    assert_eq!(literals!(1, -2, b'a'), [1, 254, 97, 247]);
    assert_eq!(expressions!(1, -2, 0x3), [1, 254, 3, 247]);
    assert_eq!(after_hex!(2, 3), [1, 2, 3]);
}

#[test]
fn forwarded_names_and_strings() {
    macro_rules! tagged {
        ($order:ident, $width:ident, $text:expr, $bytes:literal) => {
            (endianness!($order), bytevector!((endianness $order) ($width 1) (utf8 $text) $bytes))
        };
    }
    assert_eq!(
        tagged!(little, u16, "a", b"b"),
        (Endianness::Little, [1, 0, 97, 98])
    );
}

#[test]
fn with_no_prelude_and_shadowed_names() {
    #[no_implicit_prelude]
    mod bare {
        use ::bytevector as renamed;

        mod bytevector {}
        mod core {}

        pub const BYTES: [u8; 2] = renamed::bytevector!((endianness native) (u16 1));
        pub const ORDER: renamed::Endianness = renamed::endianness!(native);
    }
    assert_eq!(bare::BYTES, 1_u16.to_ne_bytes());
    assert_eq!(bare::ORDER, endianness!(native));
}

#[test]
fn a_megabyte() {
    static LARGE: [u8; 1 << 20] = bytevector!((make 1_048_575 7) #vu8(8));
    assert_eq!(LARGE.iter().position(|&byte| byte != 7), Some(1_048_575));
}
