//! `to_bytevector` appends long fields and fills in short ones. `encode_into` fills in all of them.

use bytevector::{Endianness, Record};

fn sum(before: &[u8], after: &[u8]) -> u32 {
    before
        .iter()
        .chain(after)
        .map(|&byte| u32::from(byte))
        .sum()
}

#[derive(Record, Debug, PartialEq)]
struct Lists {
    #[bv(checksum = sum, over = ..)]
    sum: u32,
    #[bv(size_prefix = u16)]
    bytes: Vec<u8>,
    #[bv(count_prefix = u16)]
    halves: Vec<u16>,
    #[bv(count_prefix = u16, bits = 24)]
    narrow: Vec<i32>,
    #[bv(skip = 3, count_prefix = u16)]
    words: Vec<u32>,
    #[bv(count_prefix = u16)]
    floats: Vec<f64>,
    #[bv(align = 8, rest)]
    wide: Vec<i128>,
}

#[test]
fn both_ways_to_encode_agree_at_every_length() {
    for len in (0..100).chain(250..350).chain(505..520).chain(1015..1060) {
        let numbers = || (1..=len).map(|n: u32| n.wrapping_mul(0x9E37_79B9));
        let mut lists = Lists {
            sum: 0,
            bytes: numbers().map(|n| n as u8).collect(),
            halves: numbers().map(|n| n as u16).collect(),
            narrow: numbers().map(|n| n as i32 >> 8).collect(),
            words: numbers().collect(),
            floats: numbers().map(f64::from).collect(),
            wide: numbers().map(|n| -i128::from(n) << 50).collect(),
        };
        for (order, start) in [(Endianness::Big, 0), (Endianness::Little, 1500)] {
            let options = Lists::options().endianness(order).start(start);
            let appended = options.to_bytevector(&lists).unwrap();
            let mut filled = vec![0; options.encoded_len(&lists).unwrap()];
            options.encode_into(&lists, &mut filled).unwrap();
            assert_eq!(appended[..], filled[..], "{len} elements, {order}");
            let decoded = options.decode_exact(&appended).unwrap();
            lists.sum = decoded.sum;
            assert_eq!(decoded, lists);
        }
    }
}
