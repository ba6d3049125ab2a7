use bytevector::{Record, bytevector};

#[derive(Record)]
#[bv(magic = (u16 0xFEFF))]
struct Marked(u8);

#[derive(Record)]
#[bv(endianness = little, magic = b"RIFF")]
struct Header {
    #[bv(skip = 1, magic = b"v")]
    version: u8,
    marks: [Marked; 2],
}

fn main() {
    let _record = bytevector!(b"RIFX.v1" (hex "fffe00 fffe00") as Header);
    let _field = bytevector!(b"RIFF.w1" (hex "fffe00 fffe00") as Header);
    let _nested = bytevector!(b"RIFF.v1" (hex "fffe00 feff00") as Header);
    let _order = bytevector!((endianness big) (u16 0xFFFE) #vu8(0) as Marked);
    let _neither_order = bytevector!(#vu8(1 2 0) as Marked);
}
