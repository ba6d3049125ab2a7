//! One integer that fills the input, beside num-bigint's own conversions.

use bytevector::Endianness::{Big, Little};
use bytevector::{BigInt, BigUint, r6rs};

use super::Group;
use crate::case::{Case, Contest, OURS, Work};
use crate::inputs::random_bytes;

pub const GROUP: Group = Group {
    name: "big-integers",
    title: "Big integers",
    cases,
};

macro_rules! both_ways {
    ($what:literal, $T:ident, $order:ident, $get:ident $set:ident, $from:ident $to:ident) => {{
        let name = |verb| format!("{verb} {}, {}-endian", $what, $order);
        let reading = Case::at_two_sizes(|size| {
            let bytes = field(size);
            Contest::new(name("read"), Work::Bytes(size), bytes, $T::$from(bytes))
                .enter(OURS, |bytes| {
                    r6rs::$get::<$T>(bytes, 0, $order, bytes.len()).unwrap()
                })
                .enter("num-bigint", $T::$from)
                .finish()
        });
        let writing = Case::at_two_sizes(|size| {
            let bytes = field(size);
            let n = &*Box::leak(Box::new($T::$from(bytes)));
            Contest::new(name("write"), Work::Bytes(size), n, bytes.to_vec())
                .enter(OURS, move |n| {
                    let mut bytes = vec![0; size];
                    r6rs::$set(&mut bytes, 0, n, $order, size).unwrap();
                    bytes
                })
                .enter("num-bigint", $T::$to)
                .finish()
        });
        [reading, writing]
    }};
}

/// In either order, the bytes are all significant and the sign bit is set.
fn field(size: usize) -> &'static [u8] {
    [&[0x90], random_bytes(size - 2), &[0x90]].concat().leak()
}

fn cases() -> Vec<Case> {
    let pairs = [
        both_ways!("BigUint", BigUint, Little, bytevector_uint_ref bytevector_uint_set, from_bytes_le to_bytes_le),
        both_ways!(
            "negative BigInt", BigInt, Big,
            bytevector_sint_ref bytevector_sint_set, from_signed_bytes_be to_signed_bytes_be
        ),
    ];
    pairs.into_iter().flatten().collect()
}
