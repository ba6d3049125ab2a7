use bytevector::Record;

#[derive(Record)]
#[bv(endianess = big)]
struct Misspelt {
    #[bv(endian = big)]
    borrowed_from_a_peer: u8,
    #[bv(frobnicate)]
    unknown: u8,
    #[bv(map = |a, b| a + b)]
    comma_inside: u8,
    #[bv("size" = 4)]
    quoted_name: u8,
    #[bv]
    no_list: u8,
}

#[derive(Record)]
struct Values {
    #[bv(size)]
    missing: Vec<u8>,
    #[bv(size(4))]
    in_parentheses: Vec<u8>,
    #[bv(rest = true)]
    flag_with_a_value: Vec<u8>,
    #[bv(size = 4 pad = 0)]
    no_comma: String,
    #[bv(count = "missing.len()")]
    in_a_string: Vec<u8>,
    #[bv(count = 1 +)]
    cut_off: Vec<u8>,
    #[bv(size = 4)]
    #[bv(size = 4)]
    twice: Vec<u8>,
    #[bv(rest, encoding = utf-16)]
    unknown_word: String,
    #[bv(rest, encoding = utf16le)]
    encoding_with_order: String,
    #[bv(endianness = middle)]
    unknown_order: u16,
    #[bv(magic = 0xCAFE)]
    magic_without_width: u8,
    #[bv(args = 1)]
    arguments: u8,
}

#[derive(Record)]
#[bv(endianness = (order))]
struct RunTimeOrder(u16);

#[derive(Record)]
#[bv(args(version))]
struct ParameterWithoutType(u8);

#[derive(Record)]
#[bv(crate = "bytevector")]
struct QuotedPath(u8);

#[derive(Record)]
#[bv(bits = 4, tag = u8)]
struct Misplaced(#[bv(aligned)] u8, #[bv(tag = 1)] u8);

#[derive(Record)]
#[bv(tag = u8)]
enum MisplacedOnVariants {
    #[bv(magic = b"a")]
    Magic,
    #[bv(size = 1)]
    Size,
}

fn main() {}
