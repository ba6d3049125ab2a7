use bytevector::Record;

#[derive(Record)]
struct Forms {
    flags: u8,
    #[bv(assert = flags = 1)]
    assignment: u8,
    #[bv(assert = |value| value > 0)]
    closure: u8,
    #[bv(assert = 4)]
    value: u8,
    #[bv(when = flags & 1)]
    number: Option<u8>,
}

#[derive(Record)]
#[bv(assert = self.length > 0)]
struct Names {
    length: u8,
    #[bv(size = lenght - 4)]
    misspelt: Vec<u8>,
    #[bv(count = nowhere)]
    unknown: Vec<u8>,
    #[bv(count = later)]
    too_early: Vec<u8>,
    later: u8,
    #[bv(when = later > 0)]
    maybe: Option<u8>,
    #[bv(count = maybe)]
    optional: Vec<u8>,
    #[bv(size = unknown)]
    no_integer: Vec<u8>,
}

#[derive(Record)]
struct ChecksumTypes {
    #[bv(checksum = sum, over = ..)]
    float: f32,
    #[bv(checksum = 7, over = ..)]
    no_function: u8,
    #[bv(checksum = sum, over = .., size = no_function)]
    variable: u32,
}

#[derive(Record)]
struct Ranges {
    first: u8,
    last: u8,
    #[bv(checksum = sum, over = first..=lost)]
    misspelt: u8,
    #[bv(checksum = sum, over = 0..2)]
    offsets: u8,
    #[bv(checksum = sum, over = last..first)]
    backwards: u8,
    #[bv(at = 9)]
    elsewhere: u8,
    #[bv(checksum = sum, over = last..=elsewhere)]
    apart: u8,
}

#[derive(Record)]
struct Circular {
    #[bv(checksum = sum, over = second)]
    first: u8,
    #[bv(checksum = sum, over = first)]
    second: u8,
}

#[derive(Record)]
struct UsedChecksum {
    data: u8,
    #[bv(checksum = sum, over = data)]
    sum: u8,
    #[bv(assert = copy == sum)]
    copy: u8,
}

#[derive(Record)]
struct CircularlyComputed {
    #[bv(computed = first)]
    outside: u8,
    #[bv(computed = second + 1)]
    first: u8,
    #[bv(computed = first + 1)]
    second: u8,
}

fn main() {}
