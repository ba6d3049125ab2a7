//! Records that use every attribute. Most stand in variants, so that short inputs reach them.

use std::net::Ipv4Addr;

use bytevector::{BigInt, Bytevector, Endianness, Leb128, Record};

/// It has no mutable view, because of its pointers.
#[derive(Record, Debug)]
#[bv(endianness = little)]
pub struct Archive {
    #[bv(count_prefix = u8)]
    pub links: Vec<Link>,
    #[bv(size_prefix = u8)]
    pub parts: Parts,
}

#[derive(Record, Debug)]
pub struct Link {
    pub offset: u8,
    #[bv(at = offset)]
    pub part: Part,
    #[bv(when = offset % 2 == 1, at = offset / 2)]
    pub next: Option<Box<Link>>,
}

#[derive(Record, Debug)]
#[bv(endianness = big)]
pub struct Parts(#[bv(rest)] pub Vec<Part>);

#[derive(Record, Debug)]
#[bv(magic = #vu8(1), align = 2, assert = low <= high, crate = ::bytevector)]
pub struct Document {
    #[bv(selects_endianness)]
    pub order: Order,
    pub low: u8,
    pub high: u8,
    pub count: u8,
    #[bv(count = count)]
    pub points: Vec<Point>,
    #[bv(size_prefix = u8)]
    pub data: Bytevector,
    #[bv(when = count % 2 == 1, skip = 1)]
    pub fixed: Option<Fixed>,
    #[bv(count_prefix = u8)]
    pub entries: Vec<Entry>,
    #[bv(checksum = parity, over = .., unchecked)]
    pub parity: u8,
}

#[derive(Record, Debug)]
pub struct Entry {
    pub part: Part,
    #[bv(assert = level != 7)]
    pub level: u8,
}

#[derive(Record, Debug, Clone, Copy)]
#[repr(u8)]
pub enum Order {
    Big,
    Little,
}

impl From<Order> for Endianness {
    fn from(order: Order) -> Self {
        match order {
            Order::Big => Self::Big,
            Order::Little => Self::Little,
        }
    }
}

#[derive(Record, Debug, Clone, Copy)]
#[bv(tag = u8)]
pub enum Kind {
    #[bv(tag = 0)]
    None,
    #[bv(tag = 2..=5)]
    Some(u8),
    #[bv(other)]
    Other(u8),
}

#[derive(Record, Debug)]
#[bv(endianness = native, aligned, size = 4)]
pub struct Point(pub i16, #[bv(offset = 2)] pub u16);

#[derive(Record, Debug)]
#[bv(bit_order = lsb)]
pub struct Fixed {
    #[bv(bits = 3)]
    pub kind: Kind,
    #[bv(bits = 1)]
    pub flags: [bool; 2],
    #[bv(bits = 11)]
    pub delta: i16,
    #[bv(size = 3)]
    pub odd: u32,
    #[bv(size = 3, pad = 0, terminator = #vu8(0))]
    pub name: String,
    #[bv(size = 4, pad = 0, encoding = utf16)]
    pub wide: String,
    pub letter: char,
}

#[derive(Record, Debug)]
#[bv(tag = u8)]
pub enum Part {
    #[bv(tag = 0)]
    Empty,
    #[bv(tag = 1)]
    Numbers(
        f32,
        Ipv4Addr,
        #[bv(with = Leb128)] i64,
        #[bv(size_prefix = u8)] BigInt,
    ),
    #[bv(tag = 2)]
    Fixed(Fixed),
    #[bv(tag = 3)]
    Pair(Box<Part>, #[bv(align = 2, endianness = big)] Box<Part>),
    #[bv(tag = 4)]
    Terminated(#[bv(terminator = #vu8(0 4))] Vec<Part>),
    #[bv(tag = 5)]
    Until(#[bv(until = |entry| entry.level == 0)] Vec<Entry>),
    #[bv(tag = 6)]
    Padded(#[bv(size = 7, pad = 0)] Vec<Part>),
    #[bv(tag = 7)]
    Text(#[bv(size_prefix = Leb128, encoding = utf16, bom, lossy)] String),
    #[bv(tag = 8)]
    Strict(
        #[bv(count_prefix = u8, encoding = utf32)] String,
        #[bv(terminator = b"\r\n")] String,
    ),
    #[bv(tag = 9)]
    Selected {
        kind: u8,
        size: u8,
        #[bv(size = size, select = kind, args(kind % 5))]
        body: Body,
    },
    #[bv(tag = 10)]
    Table {
        #[bv(computed = cells.len() / 2)]
        rows: i8,
        #[bv(count = rows * 2, bits = 24)]
        cells: Vec<i32>,
        #[bv(checksum = first, over = rows..=cells)]
        check: u8,
    },
    #[bv(tag = 11)]
    Swapped(
        Order,
        #[bv(endianness = (Endianness::from(_0)), magic = (u16 1))] [u16; 2],
    ),
    #[bv(tag = 12)]
    Measured {
        #[bv(computed = parts.encoded_len()? + gap)]
        total: u8,
        #[bv(computed = gap.abs() % 4)]
        gap: i8,
        #[bv(skip = gap.abs(), size = total - gap, partial)]
        parts: Vec<Part>,
    },
    #[bv(tag = 13)]
    Cut(#[bv(size_prefix = u8)] Remainder),
    #[bv(tag = 0x20..=0x27)]
    Short(u8, #[bv(size = _0 - 0x20)] Vec<u8>),
}

#[derive(Record, Debug)]
#[bv(tag = u8, external, args(width: u8))]
pub enum Body {
    #[bv(tag = 0..=9)]
    Number(#[bv(size = width)] i16),
    #[bv(tag = 10)]
    Parts(#[bv(rest)] Vec<Part>),
    #[bv(other)]
    Raw(#[bv(rest, pad = 0)] Vec<u16>),
}

#[derive(Record, Debug)]
pub struct Remainder(#[bv(rest, partial)] Vec<u16>, #[bv(rest)] Vec<u8>);

fn parity(before: &[u8], after: &[u8]) -> u8 {
    before
        .iter()
        .chain(after)
        .fold(0, |parity, byte| parity ^ byte)
}

fn first(bytes: &[u8]) -> u8 {
    bytes[0]
}
