use bytevector::{Record, bytevector};

#[derive(Record)]
#[bv(endianness = big)]
struct Point {
    x: u16,
    y: u16,
}

#[derive(Record)]
struct Name(#[bv(rest)] String);

fn main() {
    let _short = bytevector!(#vu8(1) as Point);
    let _long = bytevector!(#vu8(1 2 3 4 5) as Point);
    let _variable = bytevector!(b"abc" as Name);
}
