//! The stream with slice methods.

use super::{ENTRIES, Entry, Stream, digest};
use crate::each::Invalid;

#[inline]
fn take<'a>(bytes: &mut &'a [u8]) -> Result<(u8, &'a [u8]), Invalid> {
    let (&[tag, length @ ..], rest) = bytes.split_first_chunk::<3>().ok_or(Invalid)?;
    let length = u16::from_be_bytes(length).into();
    let (payload, rest) = rest.split_at_checked(length).ok_or(Invalid)?;
    *bytes = rest;
    Ok((tag, payload))
}

#[inline(never)]
pub fn walk(mut bytes: &[u8]) -> Result<u64, Invalid> {
    let mut sum = 0;
    while !bytes.is_empty() {
        let (tag, payload) = take(&mut bytes)?;
        sum += digest(tag, payload);
    }
    Ok(sum)
}

#[inline(never)]
pub fn decode_each(mut bytes: &[u8]) -> Result<u64, Invalid> {
    let mut sum = 0;
    while !bytes.is_empty() {
        let (tag, payload) = take(&mut bytes)?;
        sum += Entry::new(tag, payload).consume();
    }
    Ok(sum)
}

#[inline(never)]
pub fn decode_all(bytes: &[u8]) -> Result<Stream, Invalid> {
    push_all(bytes, Vec::new())
}

/// Allocates as bytevector does, but is told the count.
#[inline(never)]
pub fn decode_all_presized(bytes: &[u8]) -> Result<Stream, Invalid> {
    push_all(bytes, Vec::with_capacity(ENTRIES))
}

#[inline(always)]
fn push_all(mut bytes: &[u8], mut entries: Vec<Entry>) -> Result<Stream, Invalid> {
    while !bytes.is_empty() {
        let (tag, payload) = take(&mut bytes)?;
        entries.push(Entry::new(tag, payload));
    }
    Ok(Stream { entries })
}

#[inline(never)]
pub fn encode(stream: &Stream) -> Result<Vec<u8>, Invalid> {
    let mut bytes = Vec::with_capacity(stream.size());
    for entry in &stream.entries {
        let length = u16::try_from(entry.payload.len()).map_err(|_| Invalid)?;
        let [high, low] = length.to_be_bytes();
        bytes.extend_from_slice(&[entry.tag, high, low]);
        bytes.extend_from_slice(&entry.payload);
    }
    Ok(bytes)
}
