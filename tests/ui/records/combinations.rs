use bytevector::Record;

#[derive(Record)]
struct Conflicts {
    #[bv(size = 4, rest)]
    size_and_rest: Vec<u8>,
    #[bv(count_prefix = u8, count = 2)]
    two_counts: Vec<u8>,
    #[bv(at = 4, skip = 1)]
    elsewhere_and_here: u8,
    #[bv(with = Leb128, bits = 8)]
    two_codings: u8,
    #[bv(bits = 8, size = 1)]
    two_sizes: u8,
    #[bv(bits = 4, when = true)]
    optional_bits: Option<u8>,
    #[bv(size = 4, pad = 0, partial)]
    padded_and_partial: Vec<u8>,
    #[bv(rest, partial, count = 2)]
    counted_and_partial: Vec<u16>,
}

#[derive(Record)]
struct Incomplete {
    #[bv(checksum = sum)]
    no_range: u8,
    #[bv(over = ..)]
    no_function: u8,
    #[bv(unchecked)]
    no_checksum: u8,
    #[bv(terminator = #vu8(0), pad = 0)]
    nothing_to_pad: String,
    #[bv(count = 2, partial)]
    nothing_to_cut: Vec<u8>,
}

#[derive(Record)]
struct Numbers {
    #[bv(size = -1)]
    negative: Vec<u8>,
    #[bv(size = 4294967296)]
    huge: Vec<u8>,
    #[bv(count = 1.5)]
    fraction: Vec<u8>,
    #[bv(align = 0)]
    zero: u8,
    #[bv(size = 4, pad = ' ')]
    character: String,
    #[bv(offset = zero)]
    not_constant: u8,
}

#[derive(Record)]
struct AfterRest {
    #[bv(rest)]
    data: Vec<u8>,
    trailer: u8,
}

#[derive(Record)]
#[bv(args(version: u8, version: u8, name: &str))]
struct Parameters(u8);

#[derive(Record)]
#[bv(args(version: u8))]
struct ParameterAndField {
    version: u8,
}

fn main() {}
