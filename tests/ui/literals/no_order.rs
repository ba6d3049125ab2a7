// Multi-byte segments with no byte order before them.

use bytevector::bytevector;

fn main() {
    bytevector!((u16 1) (u32 2));
    bytevector!((uint 3 1) (endianness big));
    bytevector!((ieee-single 1.5));
    bytevector!((utf16 "a"));
}
