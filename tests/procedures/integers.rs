//! Every integer type at every size, against arithmetic on `BigInt`; and lists against single values.

use std::fmt::Debug;

use bytevector::ProcedureErrorKind::{TypeTooNarrow, ValueOutOfRange};
use bytevector::r6rs::*;
use bytevector::{AsInteger, BigInt, BigUint, Endianness, Integer, ProcedureError};
use proptest::prelude::*;

use crate::{ORDERS, seeded};

trait Tested: Integer + TryFrom<BigInt> + Clone + Debug + PartialEq {}
impl<T: Integer + TryFrom<BigInt> + Clone + Debug + PartialEq> Tested for T {}

macro_rules! for_each_type {
    ($check:ident $arguments:tt) => {
        for_each_type!($check $arguments: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize BigUint BigInt)
    };
    ($check:ident $arguments:tt: $($T:ident)*) => {{ $($check::<$T> $arguments;)* }};
}

#[derive(Clone, Copy, Debug)]
struct Format {
    size: usize,
    order: Endianness,
    signed: bool,
}

impl Format {
    fn all(sizes: impl IntoIterator<Item = usize>) -> impl Iterator<Item = Self> {
        let orders = sizes
            .into_iter()
            .flat_map(|size| ORDERS.map(|order| (size, order)));
        orders.flat_map(|(size, order)| {
            [false, true].map(|signed| Self {
                size,
                order,
                signed,
            })
        })
    }

    /// The bytes of `n` by the report's definition, if it is in range.
    fn model(self, n: &BigInt) -> Option<Vec<u8>> {
        let modulus = BigInt::from(1) << (8 * self.size);
        let least = if self.signed {
            -(&modulus >> 1_u8)
        } else {
            BigInt::ZERO
        };
        if *n < least || *n >= least + &modulus {
            return None;
        }
        let mut bytes = ((n + &modulus) % modulus).to_bytes_le().1;
        bytes.resize(self.size, 0);
        if self.order == Endianness::Big {
            bytes.reverse();
        }
        Some(bytes)
    }

    fn get<T: Integer>(self, bytes: &[u8], k: usize) -> Result<T, ProcedureError> {
        let get = if self.signed {
            bytevector_sint_ref
        } else {
            bytevector_uint_ref
        };
        get(bytes, k, self.order, self.size)
    }

    fn set(self, bytes: &mut [u8], k: usize, n: impl AsInteger) -> Result<(), ProcedureError> {
        let set = if self.signed {
            bytevector_sint_set
        } else {
            bytevector_uint_set
        };
        set(bytes, k, n, self.order, self.size)
    }

    fn get_list<T: Integer>(self, bytes: &[u8]) -> Result<Vec<T>, ProcedureError> {
        let get = if self.signed {
            bytevector_to_sint_list
        } else {
            bytevector_to_uint_list
        };
        get(bytes, self.order, self.size)
    }

    fn set_list<T: AsInteger>(self, list: &[T]) -> Result<Vec<u8>, ProcedureError> {
        let set = if self.signed {
            sint_list_to_bytevector
        } else {
            uint_list_to_bytevector
        };
        set(list, self.order, self.size).map(Vec::from)
    }
}

fn check_value<T: Tested>(format: Format, n: &BigInt, model: Option<&[u8]>) {
    let typed = T::try_from(n.clone()).ok();
    if let Some(bytes) = model {
        let expected = typed.clone().ok_or(TypeTooNarrow);
        assert_eq!(
            format.get::<T>(bytes, 0).map_err(|error| error.kind()),
            expected,
            "{format:?}"
        );
    }
    if let Some(typed) = typed {
        let untouched = vec![0xA5; format.size];
        let mut bytes = vec![0xA5; format.size + 2];
        let outcome = format
            .set(&mut bytes, 1, &typed)
            .map_err(|error| error.kind());
        assert_eq!(
            outcome,
            model.map(drop).ok_or(ValueOutOfRange),
            "{n} as {format:?}"
        );
        assert_eq!(
            bytes,
            [&[0xA5], model.unwrap_or(&untouched), &[0xA5]].concat(),
            "{n} as {format:?}"
        );
    }
}

fn check_every_type(format: Format, n: &BigInt) {
    let model = format.model(n);
    for_each_type!(check_value(format, n, model.as_deref()));
}

#[test]
fn values_at_the_limits_of_each_field_and_type() {
    for format in Format::all((1..=18).chain([24, 25])) {
        for bytes in [1, 2, 4, 8, 16, format.size] {
            for power in [8 * bytes - 1, 8 * bytes].map(|bits| BigInt::from(1) << bits) {
                for n in [&power - 1, -&power - 1, -&power, power] {
                    check_every_type(format, &n);
                }
            }
        }
        check_every_type(format, &BigInt::ZERO);
        check_every_type(format, &BigInt::from(-1));
    }
}

/// Bytes that differ from their neighbours, so that a misplaced one shows.
fn varied_bytes(length: usize) -> Vec<u8> {
    (0..length as u32)
        .map(|index| (index.wrapping_mul(0x9E37_79B1) >> 23) as u8)
        .collect()
}

fn check_list<T: Tested>(format: Format, bytes: &[u8]) {
    let indexes = (0..bytes.len()).step_by(format.size);
    let expected: Result<Vec<T>, _> = indexes
        .map(|k| format.get(bytes, k).map_err(|error| error.kind()))
        .collect();
    assert_eq!(
        format.get_list(bytes).map_err(|error| error.kind()),
        expected,
        "{format:?}"
    );
    if let Ok(list) = expected {
        assert_eq!(format.set_list(&list).as_deref(), Ok(bytes), "{format:?}");
    }
}

#[test]
fn lists_of_every_type_agree_with_single_values() {
    for format in Format::all((1..=9).chain([16, 17])) {
        for bytes in [
            varied_bytes(70 * format.size),
            vec![0; 70 * format.size],
            vec![255; 70 * format.size],
        ] {
            for_each_type!(check_list(format, &bytes));
        }
    }
}

#[test]
fn vectorised_lists_at_every_length_and_alignment() {
    let bytes = varied_bytes(2048);
    for format in Format::all([2, 3, 4, 8]) {
        let check = match (format.size, format.signed) {
            (2, false) => check_list::<u16>,
            (2, true) => check_list::<i16>,
            (3 | 4, false) => check_list::<u32>,
            (3 | 4, true) => check_list::<i32>,
            (_, false) => check_list::<u64>,
            (_, true) => check_list::<i64>,
        };
        for count in 0..=140 {
            check(format, &bytes[count % 7..][..count * format.size]);
        }
        for alignment in 0..64 {
            check(format, &bytes[alignment..][..67 * format.size]);
        }
    }
}

#[test]
fn the_first_bad_element_is_reported_wherever_it_is() {
    for format in Format::all([2, 3]) {
        for position in 0..80 {
            let mut list = vec![1_i32; 81];
            (list[position], list[80]) = (1 << 24, i32::MIN);
            let place = format!("16777216 (element {position})");
            assert!(
                format
                    .set_list(&list)
                    .unwrap_err()
                    .to_string()
                    .contains(&place)
            );

            let wide = Format {
                size: 4,
                signed: true,
                ..format
            };
            let error = wide
                .get_list::<i16>(&wide.set_list(&list).unwrap())
                .unwrap_err();
            assert!(error.to_string().contains(&place));
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn arbitrary_values(digits in prop::collection::vec(any::<u8>(), 0..20), size in 1..20_usize) {
        for format in Format::all([size]) {
            check_every_type(format, &BigInt::from_signed_bytes_le(&digits));
        }
    }
}
