//! Records of any visibility, with fields of types that are less visible than they are.

#![deny(private_bounds, private_interfaces)]

use bytevector::Record;

use crate::round_trip;

#[allow(missing_docs)]
pub mod outer {
    use bytevector::{Codec, Endianness, OrderFree, Record, Result};

    #[derive(Record)]
    struct Private(u8, #[bv(count = 1)] Vec<u8>);

    #[derive(Record)]
    #[repr(u8)]
    enum Secret {
        Only,
    }

    type Alias = u16;

    struct Inverted;

    impl OrderFree for Inverted {}

    impl Codec<u8> for Inverted {
        const SIZE: Option<usize> = Some(1);

        fn decode(bytes: &[u8], _: Endianness) -> Result<(u8, usize)> {
            Ok((!bytes[0], 1))
        }

        fn encoded_len(_: &u8) -> Result<usize> {
            Ok(1)
        }

        fn encode(value: &u8, target: &mut [u8], _: Endianness) {
            target[0] = !value;
        }
    }

    #[derive(Record)]
    #[bv(endianness = little)]
    pub struct Public {
        private: Private,
        #[bv(count = 1)]
        list: Vec<Private>,
        #[bv(bits = 8)]
        secret: Secret,
        #[bv(endianness = big)]
        pub alias: Alias,
        #[bv(with = Inverted)]
        pub coded: u8,
        pub(crate) restricted: inner::Restricted,
    }

    #[derive(Record)]
    #[repr(u8)]
    pub enum Choice {
        Coded(#[bv(with = Inverted)] u8),
    }

    pub(crate) mod inner {
        #[derive(bytevector::Record)]
        pub(crate) struct Restricted {
            pub(super) near: u8,
            pub(in crate::scopes) far: u8,
            pub(self) own: u8,
        }
    }
}

#[test]
fn a_public_record_may_hold_private_types() {
    let mut bytes = [1, 2, 3, 4, 0, 0, 5, 0xf0, 6, 7, 8];
    let mut edit = outer::Public::view_mut(&mut bytes).unwrap();
    edit.restricted_mut().set_far(9);
    assert_eq!((edit.alias(), edit.coded()), (5, 0x0f));
    assert_eq!(round_trip::<outer::Public>(&bytes).restricted.far, 9);
    assert!(matches!(round_trip(&[0, 0xfe]), outer::Choice::Coded(1)));
}

#[test]
fn a_record_in_a_function_sees_the_functions_items() {
    const SIZE: usize = 2;
    type Name = [u8; SIZE];

    fn is_name(name: Name) -> bool {
        name.is_ascii()
    }

    #[derive(Record)]
    #[bv(size = SIZE)]
    struct Local {
        #[bv(assert = is_name(name))]
        name: Name,
    }

    let view: LocalView = Local::view(b"ok").unwrap();
    assert_eq!(view.name(), b"ok");
    assert!(Local::view(b"\xff\xff").is_err());
}
