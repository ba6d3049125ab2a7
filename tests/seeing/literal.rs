//! Literals that fit their record. Those that do not are in `tests/ui/as_record`.

use bytevector::{Endianness, Record, bytevector};

use crate::formats::{ByteOrder, Protocol, Register, Step};

#[derive(Record)]
#[bv(tag = [u8; 2])]
enum Shape {
    #[bv(tag = b"sq")]
    Square {
        #[bv(magic = b"=")]
        side: u8,
    },
    #[bv(tag = b"mv")]
    Move(Step, Step),
}

#[derive(Record)]
#[bv(endianness = big, magic = (u16 0xCAFE))]
struct Header {
    protocol: Protocol,
    #[bv(skip = 1)]
    shapes: [Shape; 2],
    register: Register,
}

#[derive(Record)]
#[bv(magic = (u16 0xFEFF))]
struct Unordered(u8);

#[derive(Record)]
struct Selecting {
    #[bv(selects_endianness)]
    order: ByteOrder,
    #[bv(magic = (u16 42))]
    version: u8,
}

impl Unordered {
    const ZERO: [u8; 3] = bytevector!(#vu8(0xFE 0xFF 0) as Self);
}

#[test]
fn a_literal_that_fits_is_its_bytes() {
    const BYTES: [u8; Header::SIZE] = bytevector! {
        (endianness big) (u16 0xCAFE) #vu8(99 0) b"sq=" #vu8(5) b"mv" (s8 -1 1) #vu8(#b011100 0 0 0) as Header
    };
    assert!(matches!(
        Header::view(&BYTES).unwrap().protocol(),
        Protocol::Other(99)
    ));
}

#[test]
fn a_record_without_an_order_takes_the_literal_s_or_either() {
    let little = Unordered::options().endianness(Endianness::Little);
    assert!(
        little
            .view(&bytevector!((endianness little) (u16 0xFEFF) #vu8(1) as Unordered))
            .is_ok()
    );
    assert!(
        little
            .view(&bytevector!(#vu8(0xFF 0xFE 1) as Unordered))
            .is_ok()
    );
    assert!(little.view(&Unordered::ZERO).is_err());
}

#[test]
fn an_order_that_the_data_selects_may_be_either() {
    assert!(Selecting::view(&bytevector!(#vu8(1 42 0 7) as Selecting)).is_ok());
    assert!(Selecting::view(&bytevector!(#vu8(2 0 42 7) as Selecting)).is_ok());
}
