// Values just outside their width.

use bytevector::bytevector;

fn main() {
    bytevector!((u8 256) (s8 128 -129));
    bytevector!((endianness big) (u16 65536 -1) (s16 32768 -32769));
    bytevector!((endianness big) (u32 0x1_0000_0000) (s32 #x80000000));
    bytevector!((endianness big) (u64 18446744073709551616) (s64 -9223372036854775809));
    bytevector!((endianness big) (uint 3 16777216) (sint 3 8388608));
    bytevector!((endianness big) (uint 20 -1) (sint 17 0x80_0000_0000_0000_0000_0000_0000_0000_0000));
    bytevector!((endianness big) (ieee-single 1e39) (ieee-double -1e309));
    bytevector!((make 1 256) (make 1 -129));
}
