//! What checking a file finds, and the comparison that all formats share.

use std::fmt;

use bytevector::Error;

/// The warnings about a valid file, or why it is not valid.
pub type Verdict = Result<Vec<String>, Fault>;

#[derive(Debug)]
pub enum Fault {
    /// The file does not decode.
    Invalid(Error),
    /// What was decoded does not encode.
    Unwritable(Error),
    /// What was decoded encodes to other bytes.
    Differs { offset: usize },
}

/// Compares `encoded` with `part`, which is a slice of `file`.
pub fn compare(file: &[u8], part: &[u8], encoded: &[u8]) -> Result<(), Fault> {
    if part == encoded {
        return Ok(());
    }
    let alike = part.iter().zip(encoded).take_while(|(a, b)| a == b);
    let offset = offset_in(file, part) + alike.count();
    Err(Fault::Differs { offset })
}

/// Compares each slice of `file` with what lies at the same place in `encoded`.
pub fn compare_parts<'a>(
    file: &[u8],
    parts: impl IntoIterator<Item = &'a [u8]>,
    encoded: &[u8],
) -> Result<(), Fault> {
    parts.into_iter().try_for_each(|part| {
        let there = encoded.get(offset_in(file, part)..).unwrap_or_default();
        compare(file, part, there.get(..part.len()).unwrap_or(there))
    })
}

/// Where `part`, a slice of `file`, starts.
pub fn offset_in(file: &[u8], part: &[u8]) -> usize {
    part.as_ptr().addr() - file.as_ptr().addr()
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Invalid(error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(error) => error.fmt(f),
            Self::Unwritable(error) => write!(f, "cannot be encoded again: {error}"),
            Self::Differs { offset } => write!(f, "encoded again, it differs at byte {offset}"),
        }
    }
}
