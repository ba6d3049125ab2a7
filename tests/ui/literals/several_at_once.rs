// Every mistake is reported, and the types around the call add no error.

use bytevector::bytevector;

fn main() {
    const _: [u8; 9] = bytevector! {
        #vu8(1 256 -1)
        (u16 1)
        (endianness middle)
        (u16 65536)
        (hex "abc")
        (nonsense)
    };
}
