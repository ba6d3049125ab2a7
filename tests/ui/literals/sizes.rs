// Sizes of zero, below zero, and past the limit.

use bytevector::bytevector;

fn main() {
    bytevector!((endianness big) (uint 0 0));
    bytevector!((make -1 0));
    bytevector!((make 16777217 0));
    bytevector!((make 16777216 0) b"!");
    bytevector!((endianness big) (uint 99999999999999999999999999999999999999999 1));
    bytevector!((endianness big) (uint 9000000 1 2));
}
