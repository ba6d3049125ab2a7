//! Records that several topics look at.

use std::fmt;
use std::net::{Ipv4Addr, Ipv6Addr};

use bytevector::{BigInt, Codec, Endianness, Error, Leb128, OrderFree, Record, Result, bytevector};

#[derive(Record)]
#[repr(u8)]
pub enum Ecn {
    NotCapable,
    Capable1,
    Capable0,
    Congested,
}

#[derive(Record)]
#[repr(u8)]
pub enum Protocol {
    Icmp = 1,
    Tcp = 6,
    Udp = 17,
    #[bv(other)]
    Other(u8),
}

fn internet_checksum(before: &[u8], after: &[u8]) -> u16 {
    let words = before.chunks(2).chain(after.chunks(2));
    let sum: u32 = words
        .map(|word| u32::from(word[0]) << 8 | u32::from(word[1]))
        .sum();
    !((sum % 0xffff) as u16)
}

#[derive(Record)]
#[bv(endianness = big)]
pub struct Ipv4 {
    #[bv(bits = 4, assert = version == 4)]
    version: u8,
    #[bv(bits = 4)]
    ihl: u8,
    #[bv(bits = 6)]
    dscp: u8,
    #[bv(bits = 2)]
    ecn: Ecn,
    total_length: u16,
    identification: u16,
    #[bv(bits = 1)]
    flags: [bool; 3],
    #[bv(bits = 13)]
    fragment_offset: u16,
    time_to_live: u8,
    protocol: Protocol,
    #[bv(checksum = internet_checksum, over = ..)]
    header_checksum: u16,
    source_address: Ipv4Addr,
    destination_address: Ipv4Addr,
    #[bv(size = (ihl - 5) * 4)]
    options: Vec<u8>,
}

pub const IPV4: [u8; 20] = bytevector!((hex "4500 0073 0000 4000 4011 b861 c0a8 0001 c0a8 00c7"));

#[derive(Record)]
#[bv(endianness = big)]
pub struct Chunk {
    length: u32,
    kind: [u8; 4],
    #[bv(size = length)]
    data: Vec<u8>,
    #[bv(checksum = crc32fast::hash, over = kind..=data)]
    crc: u32,
}

#[derive(Record)]
#[bv(endianness = big, magic = b"\x89PNG\r\n\x1a\n")]
pub struct Png {
    #[bv(until = |chunk| chunk.kind == *b"IEND")]
    chunks: Vec<Chunk>,
}

/// A PNG of `count` text chunks that each hold `data`, and its end.
pub fn png(count: usize, data: &[u8]) -> Vec<u8> {
    let chunk = |kind: &[u8; 4], data: &[u8]| Chunk {
        length: 0,
        kind: *kind,
        data: data.into(),
        crc: 0,
    };
    let mut chunks: Vec<_> = (0..count).map(|_| chunk(b"tEXt", data)).collect();
    chunks.push(chunk(b"IEND", b""));
    Png { chunks }.to_bytevector().unwrap().into()
}

#[derive(Record)]
#[bv(endianness = little, tag = u8)]
pub enum Expr {
    #[bv(tag = 0)]
    Nil,
    #[bv(tag = 1)]
    Number(#[bv(with = Leb128)] i64),
    #[bv(tag = 2)]
    Not(Box<Expr>),
    #[bv(tag = 3)]
    List {
        #[bv(count_prefix = u8)]
        items: Vec<Expr>,
    },
    #[bv(tag = 0x80..=0x9f)]
    Text(u8, #[bv(size = _0 - 0x80)] String),
}

#[derive(Record)]
#[bv(tag = u8)]
pub enum ByteOrder {
    #[bv(tag = 1)]
    Little,
    #[bv(tag = 2)]
    Big,
}

impl From<ByteOrder> for Endianness {
    fn from(order: ByteOrder) -> Self {
        match order {
            ByteOrder::Little => Self::Little,
            ByteOrder::Big => Self::Big,
        }
    }
}

#[derive(Record)]
#[bv(args(is_wide: bool))]
pub struct Word(#[bv(size = if is_wide { 8 } else { 4 })] u64);

#[derive(Record)]
#[bv(magic = b"AR", align = 4)]
pub struct Archive {
    #[bv(selects_endianness)]
    order: ByteOrder,
    is_wide: bool,
    #[bv(args(is_wide))]
    entry: Word,
    count: u8,
    #[bv(align = 2)]
    table: u16,
    #[bv(at = table, count = count)]
    sizes: Vec<u16>,
    #[bv(when = is_wide)]
    extra: Option<u16>,
    #[bv(terminator = #vu8(0))]
    name: String,
    #[bv(size_prefix = u8, encoding = utf16, bom)]
    title: String,
}

pub const ARCHIVE: [u8; 28] = bytevector! {
    b"AR" #vu8(2 0) (endianness big) (u32 4096) #vu8(2 0) (u16 24)
    b"ab\0" #vu8(6) (endianness little) (utf16 "\u{feff}é!") #vu8(0 0)
    (endianness big) (u16 7 300)
};

/// A byte below 128, which describes itself with control characters and at length.
pub struct Noisy;

impl OrderFree for Noisy {}

impl Codec<u8> for Noisy {
    const SIZE: Option<usize> = Some(1);

    fn decode(bytes: &[u8], _: Endianness) -> Result<(u8, usize)> {
        if bytes[0] < 128 {
            Ok((bytes[0], 1))
        } else {
            Err(Error::invalid("too\x1b[2J loud\n"))
        }
    }

    fn encoded_len(_: &u8) -> Result<usize> {
        Ok(1)
    }

    fn encode(value: &u8, target: &mut [u8], _: Endianness) {
        target[0] = *value;
    }

    fn describe(value: &u8, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..*value).try_for_each(|_| f.write_str("音\x07"))
    }
}

#[derive(Record)]
#[bv(endianness = little)]
pub struct Scalars {
    signed: i16,
    #[bv(size = 3)]
    odd: i32,
    single: f32,
    double: f64,
    letter: char,
    wide: u128,
    #[bv(size = 18)]
    big: BigInt,
    address: Ipv6Addr,
    #[bv(with = Noisy)]
    custom: u8,
    #[bv(skip = 2, magic = (u16 7), size = 6, pad = 0)]
    name: String,
    pair: [u16; 2],
}

pub const SCALARS: [u8; 86] = bytevector! {
    (endianness little) (s16 -2) (sint 3 -70000) (ieee-single 1.5) (ieee-double -inf.0) (utf32 "\n")
    (make 16 255) (sint 18 -0x123456789abcdef0123456789abcdef0123) (make 15 0) #vu8(1)
    #vu8(2) #vu8(9 9) (u16 7) b"a\"b\0\0\0" (u16 1 512)
};

#[derive(Record)]
#[bv(tag = i8)]
pub enum Step {
    #[bv(tag = -1)]
    Back,
    #[bv(tag = 0)]
    Stay,
    #[bv(tag = 1)]
    On,
}

#[derive(Record)]
#[bv(endianness = little)]
pub struct Register {
    #[bv(bits = 1)]
    is_enabled: bool,
    #[bv(bits = 1)]
    irq: bool,
    #[bv(bits = 2)]
    steps: [Step; 2],
    #[bv(bits = 20)]
    displacement: i32,
    #[bv(bits = 3)]
    nibbles: [u8; 2],
}

#[derive(Record)]
#[bv(tag = [u8; 2], external)]
pub enum Body {
    #[bv(tag = b"pt")]
    Point { x: u8, y: u8 },
    #[bv(tag = b"tx")]
    Text(#[bv(rest)] String),
}

#[derive(Record)]
#[bv(endianness = little, align = 2)]
pub struct Section {
    id: [u8; 2],
    length: u8,
    #[bv(size = length, select = id)]
    body: Body,
}

#[derive(Record)]
pub struct Text(#[bv(rest, lossy)] String);

#[derive(Record)]
#[bv(endianness = big)]
pub struct Huge(#[bv(rest)] BigInt);

#[derive(Record)]
#[bv(endianness = big)]
pub struct Samples {
    #[bv(rest)]
    samples: Vec<u16>,
}

#[derive(Record)]
#[bv(endianness = big)]
pub struct Wordy {
    a_name_that_goes_on_and_on_until_no_column_of_any_table_could_hold_the_whole_of_it_any_more_at_all:
        u8,
    #[bv(bits = 1)]
    長い名前の旗: bool,
    #[bv(bits = 7)]
    名前: u8,
    #[bv(rest)]
    とても長い名前のとても長い名前のとても長い名前の欄: String,
}
