//! Lists of integers, to and from a new vector.

use byteorder::{BigEndian, ByteOrder, LittleEndian};
use bytevector::Endianness::{Big, Little};
use bytevector::r6rs;

use super::Group;
use crate::case::{Case, Contest, OURS, Work};
use crate::inputs::random_bytes;

pub const GROUP: Group = Group {
    name: "lists",
    title: "Integer lists",
    cases,
};

macro_rules! whole_width {
    ($T:ident, $order:ident $Peer:ident, $from:ident $to:ident, $read:ident $write:ident) => {{
        const N: usize = size_of::<$T>();
        let name = |verb| format!("{verb} {}, {}-endian", stringify!($T), $order);
        let read = |bytes: &[u8]| {
            Vec::from_iter(bytes.as_chunks().0.iter().map(|&field| $T::$from(field)))
        };
        let reading = Case::at_two_sizes(|size| {
            let bytes = random_bytes(size);
            Contest::new(name("read"), Work::Bytes(size), bytes, read(bytes))
                .enter(OURS, |bytes| {
                    r6rs::bytevector_to_uint_list::<$T>(bytes, $order, N).unwrap()
                })
                .enter("by hand", read)
                .enter("byteorder", |bytes| {
                    let mut list = vec![0; bytes.len() / N];
                    $Peer::$read(bytes, &mut list);
                    list
                })
                .yardstick("memcpy", <[u8]>::to_vec)
                .target(0.8, &["memcpy"])
                .finish()
        });
        let writing = Case::at_two_sizes(|size| {
            let bytes = random_bytes(size);
            Contest::new(
                name("write"),
                Work::Bytes(size),
                &*read(bytes).leak(),
                bytes.to_vec(),
            )
            .enter(OURS, |list| {
                r6rs::uint_list_to_bytevector(list, $order, N).unwrap()
            })
            .enter("by hand", |list| {
                Vec::from_iter(list.iter().map(|n| n.$to())).into_flattened()
            })
            .enter("byteorder", |list| {
                let mut bytes = vec![0; list.len() * N];
                $Peer::$write(list, &mut bytes);
                bytes
            })
            .yardstick("memcpy", <[$T]>::to_vec)
            .target(0.8, &["memcpy"])
            .finish()
        });
        [reading, writing]
    }};
}

macro_rules! samples_of_24_bits {
    ($order:ident $Peer:ident, $load:expr, $store:expr) => {{
        let name = |verb| format!("{verb} 24-bit i32, {}-endian", $order);
        let read = |bytes: &[u8]| Vec::from_iter(bytes.as_chunks::<3>().0.iter().map($load));
        let reading = Case::at_two_sizes(|size| {
            let bytes = random_bytes(size / 3 * 3);
            Contest::new(name("read"), Work::Bytes(bytes.len()), bytes, read(bytes))
                .enter(OURS, |bytes| {
                    r6rs::bytevector_to_sint_list::<i32>(bytes, $order, 3).unwrap()
                })
                .enter("by hand", read)
                .enter("byteorder", |bytes| {
                    Vec::from_iter(bytes.chunks_exact(3).map($Peer::read_i24))
                })
                .target(2.0, &["by hand"])
                .finish()
        });
        let writing = Case::at_two_sizes(|size| {
            let bytes = random_bytes(size / 3 * 3);
            Contest::new(
                name("write"),
                Work::Bytes(bytes.len()),
                &*read(bytes).leak(),
                bytes.to_vec(),
            )
            .enter(OURS, |list| {
                r6rs::sint_list_to_bytevector(list, $order, 3).unwrap()
            })
            .enter("by hand", |list| {
                assert_24_bits(list);
                Vec::<[u8; 3]>::from_iter(list.iter().map($store)).into_flattened()
            })
            .enter("byteorder", |list| {
                assert_24_bits(list);
                let mut bytes = vec![0; list.len() * 3];
                for (field, &n) in bytes.chunks_exact_mut(3).zip(list) {
                    $Peer::write_i24(field, n);
                }
                bytes
            })
            .target(2.0, &["by hand"])
            .finish()
        });
        [reading, writing]
    }};
}

/// The check that `sint-list->bytevector` makes, with no early exit so that it vectorises.
fn assert_24_bits(list: &[i32]) {
    assert!(
        list.iter()
            .fold(true, |fit, n| fit & (-1 << 23..1 << 23).contains(n))
    );
}

fn cases() -> Vec<Case> {
    let pairs = [
        whole_width!(u16, Big BigEndian, from_be_bytes to_be_bytes, read_u16_into write_u16_into),
        whole_width!(u32, Big BigEndian, from_be_bytes to_be_bytes, read_u32_into write_u32_into),
        whole_width!(u64, Big BigEndian, from_be_bytes to_be_bytes, read_u64_into write_u64_into),
        whole_width!(u16, Little LittleEndian, from_le_bytes to_le_bytes, read_u16_into write_u16_into),
        whole_width!(u32, Little LittleEndian, from_le_bytes to_le_bytes, read_u32_into write_u32_into),
        whole_width!(u64, Little LittleEndian, from_le_bytes to_le_bytes, read_u64_into write_u64_into),
        samples_of_24_bits!(
            Big BigEndian,
            |&[a, b, c]| i32::from_be_bytes([a, b, c, 0]) >> 8,
            |&n| [(n >> 16) as u8, (n >> 8) as u8, n as u8]
        ),
        samples_of_24_bits!(
            Little LittleEndian,
            |&[a, b, c]| i32::from_le_bytes([0, a, b, c]) >> 8,
            |&n| [n as u8, (n >> 8) as u8, (n >> 16) as u8]
        ),
    ];
    pairs.into_iter().flatten().collect()
}
