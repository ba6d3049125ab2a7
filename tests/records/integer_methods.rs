//! Integer methods that would panic or wrap are errors in an expression, as operators are.

use bytevector::{BigUint, ErrorKind, Record};

macro_rules! checked {
    ($($name:ident: $T:ty, |$n:ident| $size:expr, $good:expr => $len:expr, $bad:expr;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Record, Debug)]
            struct Sized {
                $n: $T,
                #[bv(size = $size)]
                data: Vec<u8>,
            }
            let read = |n: $T| Sized::decode(&[&n.to_be_bytes()[..], &[0; 32]].concat());
            assert_eq!(read($good).unwrap().data.len(), $len);
            assert_eq!(read($bad).unwrap_err().kind(), ErrorKind::Arithmetic);
        }
    )*};
}

checked! {
    abs: i8, |n| n.abs(), -3 => 3, i8::MIN;
    pow: u8, |n| 2_u8.pow(n.into()), 3 => 8, 8;
    div_ceil: u8, |n| 7_u8.div_ceil(n), 2 => 4, 0;
    div_euclid: i8, |n| (-7_i8).div_euclid(n), -2 => 4, 0;
    rem_euclid: i8, |n| (-7_i8).rem_euclid(n), 4 => 1, 0;
    ilog2: u8, |n| n.ilog2(), 9 => 3, 0;
    next_multiple_of: u8, |n| (n + 1).next_multiple_of(4), 4 => 8, 253;
    next_power_of_two: u8, |n| n.next_power_of_two(), 5 => 8, 129;
}

#[test]
fn other_types_keep_their_methods() {
    #[derive(Record, Debug)]
    #[bv(endianness = big, assert = x.abs() < 2.0 && n.pow(2) == n * n)]
    struct Others {
        x: f32,
        #[bv(size = 1)]
        n: BigUint,
    }
    assert_eq!(Others::decode(&[0xbf, 0x80, 0, 0, 200]).unwrap().x, -1.0);
    assert!(Others::decode(&[0xc0, 0x80, 0, 0, 200]).is_err());
}
