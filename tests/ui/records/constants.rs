use bytevector::{BigUint, Leb128, Record};

type Bytes = Vec<u8>;

type Word = u32;

type Flags = [bool; 8];

const ONE: u8 = 1;

const NEGATIVE: i32 = -1;

#[derive(Record)]
#[bv(args(width: u8))]
struct Address(#[bv(size = width)] u64);

#[derive(Record)]
struct Pair(u8, u16);

#[derive(Record)]
#[repr(u8)]
enum Kind {
    Large = 16,
}

#[derive(Record)]
struct Usage {
    no_arguments: Address,
    endless: Bytes,
    #[bv(count = 2)]
    endless_elements: Vec<Bytes>,
    unsized_integer: BigUint,
    #[bv(count = 2)]
    no_list: Word,
    #[bv(size = 0)]
    empty_integer: Word,
    #[bv(size = 2)]
    too_small: Pair,
    #[bv(size = 4)]
    too_large: Pair,
}

#[derive(Record)]
struct Negative(#[bv(size = NEGATIVE)] Vec<u8>);

#[derive(Record)]
#[bv(endianness = big)]
struct Bits {
    #[bv(bits = 4)]
    large_tag: Kind,
    #[bv(bits = 36)]
    too_many: Word,
    #[bv(bits = 8)]
    hidden_array: Flags,
}

#[derive(Record)]
#[bv(size = 3)]
struct WrongPlaces {
    first: Word,
    #[bv(offset = 2)]
    second: u8,
}

#[derive(Record)]
#[bv(size = 3)]
struct NoPlaces {
    #[bv(size_prefix = u8)]
    first: Bytes,
    #[bv(offset = 2)]
    second: u8,
}

#[derive(Record)]
#[bv(aligned)]
struct Misaligned {
    first: u8,
    word: Word,
    inside: Pair,
    #[bv(size_prefix = u8)]
    bytes: Bytes,
    anywhere: u16,
}

#[derive(Record)]
#[bv(tag = u8)]
enum Tags {
    #[bv(tag = 1)]
    First,
    #[bv(tag = ONE)]
    Repeated,
    #[bv(tag = 5..ONE)]
    Backwards(u8),
}

#[derive(Record)]
struct VariableSum {
    data: u8,
    #[bv(checksum = |_| 0, over = data, with = Leb128)]
    sum: u32,
}

fn main() {}
