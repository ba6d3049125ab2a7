//! A found or expected value, small enough for an error to hold.

use core::fmt;

const KEPT: usize = 16;

/// An integer, or the first bytes of a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Datum {
    form: Form,
    bytes: [u8; KEPT],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Unsigned,
    Signed,
    /// The length, or one more than is kept.
    Bytes(u8),
}

/// A value that an error can show.
pub trait ToDatum {
    /// What the error keeps of it.
    fn to_datum(&self) -> Datum;
}

macro_rules! integers {
    ($form:ident as $Wide:ty: $($T:ty)*) => {$(
        impl ToDatum for $T {
            #[inline]
            fn to_datum(&self) -> Datum {
                Datum { form: Form::$form, bytes: (*self as $Wide).to_ne_bytes() }
            }
        }
    )*};
}
integers!(Unsigned as u128: u8 u16 u32 u64 u128 usize);
integers!(Signed as i128: i8 i16 i32 i64 i128 isize);

impl ToDatum for [u8] {
    #[inline]
    fn to_datum(&self) -> Datum {
        let (mut bytes, kept) = ([0; KEPT], self.len().min(KEPT));
        bytes[..kept].copy_from_slice(&self[..kept]);
        Datum {
            form: Form::Bytes(self.len().min(KEPT + 1) as u8),
            bytes,
        }
    }
}

impl<const N: usize> ToDatum for [u8; N] {
    #[inline]
    fn to_datum(&self) -> Datum {
        self.as_slice().to_datum()
    }
}

impl<T: ToDatum + ?Sized> ToDatum for &T {
    #[inline]
    fn to_datum(&self) -> Datum {
        T::to_datum(self)
    }
}

impl fmt::Display for Datum {
    /// The alternate form shows an unsigned integer in hex.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let len = match self.form {
            Form::Unsigned if f.alternate() => {
                return write!(f, "{:#x}", u128::from_ne_bytes(self.bytes));
            }
            Form::Unsigned => return write!(f, "{}", u128::from_ne_bytes(self.bytes)),
            Form::Signed => return write!(f, "{}", i128::from_ne_bytes(self.bytes)),
            Form::Bytes(len) => usize::from(len),
        };
        let bytes = &self.bytes[..len.min(KEPT)];
        let more = if len > KEPT { "…" } else { "" };
        if bytes.iter().all(|byte| matches!(byte, b' '..=b'~')) {
            return write!(f, "\"{}{more}\"", bytes.escape_ascii());
        }
        for (index, byte) in bytes.iter().enumerate() {
            write!(f, "{}{byte:02x}", if index == 0 { "" } else { " " })?;
        }
        f.write_str(more)
    }
}
