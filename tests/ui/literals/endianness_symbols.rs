// Symbols that name no byte order.

use bytevector::{bytevector, endianness};

fn main() {
    endianness!(middle);
    endianness!(Big);
    endianness!(le);
    endianness!(litle);
    endianness!("big");
    endianness!();
    endianness!(big little);
    bytevector!((endianness middle) (u16 1));
    bytevector!((endianness));
}
