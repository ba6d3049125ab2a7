//! The stream as records.

use bytevector::{Bytevector, Error, Record};

use super::{Entry, Stream, digest};

#[inline(never)]
pub fn walk(bytes: &[u8]) -> Result<u64, Error> {
    let mut sum = 0;
    for entry in Entry::views(bytes) {
        let entry = entry?;
        sum += digest(entry.tag(), entry.payload());
    }
    Ok(sum)
}

#[inline(never)]
pub fn decode_each(mut bytes: &[u8]) -> Result<u64, Error> {
    let mut sum = 0;
    while !bytes.is_empty() {
        let (entry, rest) = Entry::decode_prefix(bytes)?;
        sum += entry.consume();
        bytes = rest;
    }
    Ok(sum)
}

#[inline(never)]
pub fn decode_all(bytes: &[u8]) -> Result<Stream, Error> {
    Stream::decode(bytes)
}

#[inline(never)]
pub fn encode(stream: &Stream) -> Result<Bytevector, Error> {
    stream.to_bytevector()
}
