//! The loops that every contender's code for one fixed-size record runs in.
//!
//! Each record has a buffer of its own, whose length the compiler cannot know, so nobody's length
//! check is optimised away.

use std::fmt;

use crate::inputs::random_bytes;

/// Few enough that the input and the output stay in the first-level cache.
pub const RECORDS: usize = 128;

/// The error of hand-written code.
#[derive(Debug)]
pub struct Invalid;

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("invalid")
    }
}

impl std::error::Error for Invalid {}

/// Buffers of `size` random bytes, which `mend` makes valid.
pub fn random_records(size: usize, mend: impl Fn(&mut [u8])) -> &'static [Vec<u8>] {
    let mut records = Vec::from_iter(random_bytes(size * RECORDS).chunks(size).map(Vec::from));
    records.iter_mut().for_each(|record| mend(record));
    records.leak()
}

#[inline(always)]
pub fn sum<E>(records: &[Vec<u8>], read: impl Fn(&[u8]) -> Result<u64, E>) -> Result<u64, E> {
    let mut sum = 0u64;
    for bytes in records {
        sum = sum.wrapping_add(read(bytes)?);
    }
    Ok(sum)
}

#[inline(always)]
pub fn decode<T, E>(
    records: &[Vec<u8>],
    values: &mut [T],
    decode: impl Fn(&[u8]) -> Result<T, E>,
) -> Result<(), E> {
    for (bytes, value) in records.iter().zip(values) {
        *value = decode(bytes)?;
    }
    Ok(())
}

#[inline(always)]
pub fn write<T, O, E>(
    values: &[T],
    records: &mut [Vec<u8>],
    write: impl Fn(&T, &mut [u8]) -> Result<O, E>,
) -> Result<(), E> {
    for (value, bytes) in values.iter().zip(records) {
        write(value, bytes)?;
    }
    Ok(())
}
