// Elements that are not octets.

use bytevector::bytevector;

fn main() {
    bytevector!(#vu8(1 256 3));
    bytevector!(#vu8(-1));
    bytevector!(#vu8(1.0));
    bytevector!(#vu8(1u8));
    bytevector!(#vu8('a'));
    bytevector!(#vu8(LENGTH));
    bytevector!(#vu8(4/2));
    bytevector!(#vu8(#x1.5));
    bytevector!(#vu8(3-0));
    bytevector!(#vu8(3 - 0));
    bytevector!((s8 3 - 1));
}
