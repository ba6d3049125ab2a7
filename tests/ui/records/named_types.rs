use bytevector::{Codec, Endianness, Leb128, Record, Result};
use std::collections::HashMap;

struct NoDerive;

#[derive(Record)]
struct Pair(u8, u8);

#[derive(Record)]
#[repr(u8)]
enum Plain {
    Only,
}

#[derive(Record)]
#[bv(tag = u8, external)]
enum External {
    Only(u8),
}

impl Codec<Self> for NoDerive {
    fn decode(_: &[u8], _: Endianness) -> Result<(Self, usize)> {
        Ok((Self, 0))
    }
    fn encoded_len(_: &Self) -> Result<usize> {
        Ok(0)
    }
    fn encode(_: &Self, _: &mut [u8], _: Endianness) {}
}

#[derive(Record)]
#[bv(endianness = big)]
struct Unsupported {
    map: HashMap<u8, u8>,
    #[bv(count = 2)]
    list: Vec<NoDerive>,
    #[bv(with = Leb128)]
    no_codec: f32,
    #[bv(with = NoDerive)]
    no_clone: NoDerive,
}

#[derive(Record)]
#[bv(endianness = big)]
struct Unsuited {
    #[bv(bits = 8)]
    no_bits: Pair,
    #[bv(bits = 8, count = 2)]
    no_integers: Vec<Pair>,
    #[bv(encoding = utf16)]
    no_text: Pair,
    #[bv(until = |_| true)]
    no_list: Pair,
    #[bv(when = true)]
    no_option: Pair,
    #[bv(args(1))]
    no_parameters: Pair,
    #[bv(count_prefix = Pair)]
    no_prefix: Vec<u8>,
    no_length: Plain,
    #[bv(size = no_length)]
    data: Vec<u8>,
}

#[derive(Record)]
struct Selections {
    number: u8,
    name: [u8; 2],
    #[bv(select = number)]
    not_external: Plain,
    #[bv(select = name)]
    wrong_tag: External,
}

#[derive(Record)]
struct NoChecksum(u8, #[bv(checksum = |_| Pair(0, 0), over = _0)] Pair);

#[derive(Record)]
#[bv(tag = Pair)]
enum NoTag {
    #[bv(tag = 1)]
    Only,
}

#[derive(Record)]
#[bv(tag = u8)]
enum NoKeeper {
    #[bv(other)]
    Unknown(Pair),
}

fn main() {
    let _ = Unsupported::decode(&[]);
    let _ = Unsuited::view(&[]).map(|view| view.no_bits());
}
