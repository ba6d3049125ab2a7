// A forwarded mistake is reported where it was written, and an expression is never two values.

use bytevector::{bytevector, endianness};

macro_rules! octets {
    ($($octet:expr),*) => { bytevector!(#vu8($($octet)*)) };
}

macro_rules! order {
    ($symbol:ident) => { endianness!($symbol) };
}

fn main() {
    octets!(1, 256);
    octets!(3 -0);
    order!(middle);
}
