// Commas and Scheme's comments, each reported once in a call.

use bytevector::bytevector;

fn main() {
    bytevector!(#vu8(1, 2, 3));
    bytevector!(#vu8(1), b"a");
    bytevector!(#vu8(1 #| two |# 3));
    bytevector!(#vu8(1 #;2 3));
    bytevector!(#vu8(
        1 2 ; the first two
        3 4 ; and the rest
    ));
    bytevector!(#vu8(
        /// One.
        1
    ));
}
