//! The error of reading, editing or writing a record.

mod datum;
mod fault;
mod path;

use core::fmt;

pub use datum::{Datum, ToDatum};
pub use fault::Fault;
pub(crate) use path::{Path, Trail};

use super::layout::Layout;
use crate::ProcedureError;

/// The result of reading, editing or writing a record.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// What was wrong, in which field, and at which byte. It allocates nothing.
///
/// ```
/// use bytevector::{ErrorKind, Record};
///
/// #[derive(Record, Debug)]
/// #[bv(endianness = big)]
/// struct Point { x: u16, y: u16 }
///
/// let error = Point::decode(&[0, 1, 0]).unwrap_err();
/// assert_eq!(error.to_string(), "Point.y at byte 2 (0x2): input ends early: needs 1 more byte");
/// assert_eq!((error.kind(), error.needed()), (ErrorKind::Incomplete, Some(1)));
/// ```
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    pub(crate) fault: Fault,
    pub(crate) offset: usize,
    pub(crate) path: Path,
    niche: Niche,
}

/// Where a `Result` keeps its tag, because no other field has as many spare values.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(usize)]
enum Niche {
    Error,
}

// Clippy warns users of a larger one.
const _: () = assert!(size_of::<Error>() < 128);

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ends early. More bytes may mend that: see [`Error::needed`].
    Incomplete,
    /// Bytes follow a record that must be the whole input.
    TrailingBytes,
    /// The `magic` bytes differ.
    Magic,
    /// An `assert` does not hold.
    Assertion,
    /// A `checksum` differs.
    Checksum,
    /// No variant has the tag.
    UnknownTag,
    /// The bytes are no value of the type, or a codec or a `?` in an expression refused them.
    InvalidValue,
    /// Text is ill formed.
    InvalidText,
    /// A value is too large for its field or its type.
    OutOfRange,
    /// An expression overflows, divides by zero, indexes out of range, or gives a negative length.
    Arithmetic,
    /// A field disagrees with its `size`, its `count` or another way to end it.
    Length,
    /// The value would not read back as it is.
    Inconsistent,
    /// The output has too little room: see [`Error::needed`].
    BufferTooSmall,
    /// One of the [`Limits`](crate::Limits) is reached, or memory cannot be had.
    Limit,
    /// The layout rules the operation out, as `at` does reading from a stream.
    Unsupported,
    /// A procedure refused its arguments.
    Procedure,
}

impl Error {
    /// For a [`Codec`](crate::Codec): the input ends at least `needed` bytes early.
    pub const fn incomplete(needed: usize) -> Self {
        Self::unplaced(Fault::Short {
            needed: if needed == 0 { 1 } else { needed },
        })
    }

    /// For a [`Codec`](crate::Codec): the bytes, or the value, are wrong for this reason.
    pub const fn invalid(reason: &'static str) -> Self {
        Self::unplaced(Fault::Refused(reason))
    }

    pub(crate) const fn unplaced(fault: Fault) -> Self {
        Self::new(fault, 0, Path::NOWHERE)
    }

    #[inline]
    pub(crate) const fn new(fault: Fault, offset: usize, path: Path) -> Self {
        Self {
            fault,
            offset,
            path,
            niche: Niche::Error,
        }
    }

    #[inline]
    pub(crate) fn in_field(
        layout: &'static Layout,
        field: Option<usize>,
        offset: usize,
        fault: Fault,
    ) -> Self {
        Self::new(fault, offset, Path::of_field(layout, field))
    }

    /// The error of a function that is not inlined, such that the optimiser can see it is no `Ok`.
    /// Otherwise it would keep a way from there back into the caller's loop, and the registers for that.
    #[inline(always)]
    pub(crate) fn evident(mut self) -> Self {
        self.niche = Niche::Error;
        self
    }

    /// What was wrong.
    pub fn kind(&self) -> ErrorKind {
        self.fault.kind()
    }

    /// The least number of further bytes that the input, or the output buffer, must have.
    ///
    /// It is `None` if more bytes would not help.
    pub fn needed(&self) -> Option<usize> {
        match self.fault {
            Fault::Short { needed } => Some(needed),
            Fault::Buffer { length, room } => Some(length - room),
            _ => None,
        }
    }

    /// Where the fault lies in the input or the output. A setter counts from the start of its record.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The field, as in `Png.chunks[2].crc`. A path of more than about 30 steps ends in `…`.
    pub fn path(&self) -> impl fmt::Display + use<> {
        self.path
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.path != Path::NOWHERE {
            write!(f, "{} at byte {1} ({1:#x}): ", self.path, self.offset)?;
        }
        self.fault.fmt(f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.kind())
    }
}

impl core::error::Error for Error {}

impl From<ProcedureError> for Error {
    fn from(error: ProcedureError) -> Self {
        Self::unplaced(Fault::Procedure(error))
    }
}

#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        use std::io::ErrorKind as Io;
        let kind = match error.kind() {
            ErrorKind::Incomplete => Io::UnexpectedEof,
            ErrorKind::BufferTooSmall => Io::WriteZero,
            ErrorKind::Unsupported => Io::Unsupported,
            _ => Io::InvalidData,
        };
        Self::new(kind, error)
    }
}
