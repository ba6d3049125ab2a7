// Unknown and malformed segments.

use bytevector::bytevector;

fn main() {
    bytevector!((utf-8 "a"));
    bytevector!((i16 1));
    bytevector!((u24 1));
    bytevector!((f32 1.5));
    bytevector!((checksum 1));
    bytevector!((1 2 3));
    bytevector!(());
    bytevector!((u8));
    bytevector!((uint 3));
    bytevector!((make 4));
    bytevector!(u16 1 2);
    bytevector!([1, 2]);
    bytevector!(#vu8(1) as);
    bytevector!(#vu8(1) as Header #vu8(2));
}
