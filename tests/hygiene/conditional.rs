//! `#[cfg]` and `#[cfg_attr]` decide what is in the layout.

use bytevector::Record;

use crate::round_trip;

#[test]
fn a_field_that_is_configured_out_takes_no_bytes() {
    #[derive(Record)]
    #[cfg_attr(test, bv(endianness = little))]
    #[cfg_attr(not(test), bv(endianness = big))]
    struct Named {
        #[cfg(not(test))]
        #[bv(no such attribute)]
        absent: Missing,
        #[cfg(not(test))]
        width: u64,
        #[cfg(test)]
        #[cfg_attr(test, bv(size = 3), doc = "Three bytes.")]
        width: u32,
    }

    #[derive(Record)]
    struct Tuple(#[cfg(not(test))] u64, u8, #[bv(size = _0)] Vec<u8>);

    assert_eq!(Named::SIZE, 3);
    assert_eq!(round_trip::<Named>(&[1, 2, 3]).width, 0x03_0201);
    assert_eq!(round_trip::<Tuple>(&[1, 7]).1, [7]);
}

#[test]
fn a_variant_that_is_configured_out_takes_no_tag() {
    #[derive(Record, Debug, PartialEq)]
    #[repr(u8)]
    enum Kind {
        #[cfg(not(test))]
        Absent(Missing),
        First,
        #[cfg(test)]
        Second {
            #[cfg(not(test))]
            absent: Missing,
            present: u8,
        },
    }

    assert_eq!(round_trip::<Kind>(&[0]), Kind::First);
    assert_eq!(round_trip::<Kind>(&[1, 5]), Kind::Second { present: 5 });
    assert!(Kind::decode(&[2, 5]).is_err());
}
