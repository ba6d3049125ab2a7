//! What a program leaves unused of the generated items, or allows on its own, raises no warning.

#![deny(warnings, unreachable_pub, clippy::pedantic)]

use bytevector::Record;

use crate::round_trip;

#[derive(Record)]
#[bv(endianness = big)]
struct NeverViewed {
    first: u16,
    #[bv(count_prefix = u8)]
    second: Vec<u16>,
    _reserved: [u8; 2],
}

#[derive(Record)]
#[repr(u8)]
enum NeverMatched {
    Pair(u8, u8),
    Named { inner: NeverViewed },
}

#[derive(Record)]
#[allow(non_snake_case, non_camel_case_types, non_upper_case_globals)]
#[bv(endianness = little, args(bitCount: u8))]
struct BITMAP_header<pixel, const planes: usize> {
    biSize: u8,
    #[bv(count = biSize * bitCount)]
    biData: Vec<[pixel; planes]>,
    RGB: [u8; 3],
}

#[derive(Record)]
#[repr(u8)]
#[allow(non_camel_case_types, non_snake_case, clippy::upper_case_acronyms)]
enum e_type {
    ET_NONE,
    REL { rOffset: u8 },
}

#[derive(Record)]
struct Aged {
    #[deprecated = "use `new`"]
    old: u8,
    #[bv(assert = new != 0)]
    new: u8,
}

#[derive(Record)]
#[repr(u8)]
enum Version {
    #[deprecated = "use `Second`"]
    First(u8),
    Second,
}

#[derive(Record)]
#[deprecated = "use `Aged`"]
struct Retired(u8);

#[test]
fn the_records_work() {
    round_trip::<NeverMatched>(&[1, 0, 1, 0, 0, 0]);
    assert!(matches!(round_trip(&[0]), e_type::ET_NONE));
    assert_eq!(round_trip::<Aged>(&[1, 2]).new, 2);
    assert!(matches!(round_trip(&[1]), Version::Second));
    let header = BITMAP_header::<u8, 1>::options()
        .args(1)
        .decode(&[1, 2, 3, 4, 5]);
    assert_eq!(header.unwrap().biData, [[2]]);
    #[expect(deprecated)]
    round_trip::<Retired>(&[1]);
}
