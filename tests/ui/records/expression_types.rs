use bytevector::Record;

#[derive(Record)]
#[repr(u8)]
enum Order {
    Little,
    Big,
}

#[derive(Record)]
#[bv(args(width: u8))]
struct Address(#[bv(size = width)] u64);

const WIDE: u16 = 1;

fn sum(_: &[u8]) -> u16 {
    0
}

#[derive(Record)]
struct Expressions {
    length: u8,
    #[bv(size = length > 1)]
    condition_as_size: Vec<u8>,
    #[bv(when = length.count_ones())]
    number_as_condition: Option<u8>,
    #[bv(computed = 1)]
    number_as_bool: bool,
    #[bv(args(true))]
    wrong_argument: Address,
    #[bv(args(1, 2))]
    two_arguments: Address,
}

#[derive(Record)]
struct NoConversion(#[bv(selects_endianness)] Order, u16);

#[derive(Record)]
struct WrongResult(u8, #[bv(checksum = sum, over = _0)] u32);

#[derive(Record)]
struct InsideItsRange(u8, #[bv(checksum = sum, over = ..)] u16);

#[derive(Record)]
#[bv(tag = u8)]
enum WideTag {
    #[bv(tag = WIDE)]
    Only,
}

fn main() {}
