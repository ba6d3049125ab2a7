use bytevector::{Record, bytevector};

#[derive(Record)]
#[bv(tag = i8)]
enum Step {
    #[bv(tag = -1)]
    Back,
    #[bv(tag = 0..=1)]
    On(i8),
}

#[derive(Record)]
#[bv(tag = [u8; 2])]
enum Command {
    #[bv(tag = b"go")]
    Go { step: Step },
    #[bv(tag = b"on")]
    Switch(bool),
}

#[derive(Record)]
#[bv(endianness = big)]
struct Program {
    #[bv(bits = 4)]
    steps: [Step; 2],
    command: Command,
}

fn main() {
    let _plain = bytevector!(#vu8(2) as Step);
    let _bits = bytevector!(#vu8(0xFE) b"go" #vu8(0) as Program);
    let _bytes = bytevector!(#vu8(0xF1) b"no" #vu8(0) as Program);
    let _in_variant = bytevector!(#vu8(0xF1) b"go" #vu8(7) as Program);
    let _bool = bytevector!(#vu8(0xF1) b"on" #vu8(2) as Program);
}
