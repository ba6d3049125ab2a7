//! The view of text that is not strict UTF-8.

use core::fmt::{self, Write};
use core::iter::FusedIterator;

use crate::Endianness;
use crate::scheme::unicode::{Encoding, next_char};

/// UTF-16, UTF-32 or `lossy` text, decoded as it is asked for. It is an iterator of `char`, and `Copy`.
///
/// ```
/// use bytevector::Record;
///
/// #[derive(Record)]
/// #[bv(endianness = little)]
/// struct Title(#[bv(rest, encoding = utf16)] String);
///
/// let title = Title::view(b"h\0i\0")?._0();
/// assert_eq!(title, "hi");
/// assert_eq!(String::from(title), "hi");
/// # Ok::<(), bytevector::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Text<'a> {
    bytes: &'a [u8],
    encoding: Encoding,
    order: Endianness,
}

impl<'a> Text<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], encoding: Encoding, order: Endianness) -> Self {
        Self {
            bytes,
            encoding,
            order,
        }
    }

    /// A copy to iterate over.
    #[inline]
    pub fn chars(&self) -> Self {
        *self
    }

    /// Whether there are no characters.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }
}

impl Iterator for Text<'_> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        let (next, used) = next_char(self.bytes, self.encoding, self.order)?;
        self.bytes = &self.bytes[used..];
        Some(next)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (
            self.bytes.len().div_ceil(4),
            Some(self.bytes.len().div_ceil(self.encoding.unit())),
        )
    }
}

impl FusedIterator for Text<'_> {}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self::new(text.as_bytes(), Encoding::Utf8, Endianness::NATIVE)
    }
}

#[cfg(feature = "alloc")]
impl From<Text<'_>> for alloc::string::String {
    fn from(text: Text<'_>) -> Self {
        use crate::r6rs;
        match text.encoding {
            Encoding::Utf8 => r6rs::utf8_to_string(text.bytes),
            Encoding::Utf16 => r6rs::utf16_to_string(text.bytes, text.order, true),
            Encoding::Utf32 => r6rs::utf32_to_string(text.bytes, text.order, true),
        }
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = self.chars().take(f.precision().unwrap_or(usize::MAX));
        let room = f
            .width()
            .map_or(0, |width| width.saturating_sub(shown.clone().count()));
        let before = match f.align() {
            Some(fmt::Alignment::Right) => room,
            Some(fmt::Alignment::Center) => room / 2,
            _ => 0,
        };
        let fill = core::iter::repeat(f.fill());
        fill.clone()
            .take(before)
            .chain(shown)
            .chain(fill.take(room - before))
            .try_for_each(|c| f.write_char(c))
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.chars() {
            if c == '\'' {
                f.write_char(c)?
            } else {
                write!(f, "{}", c.escape_debug())?
            }
        }
        f.write_char('"')
    }
}

impl PartialEq for Text<'_> {
    fn eq(&self, other: &Self) -> bool {
        Iterator::eq(self.chars(), other.chars())
    }
}

impl Eq for Text<'_> {}

macro_rules! equal_to {
    ($($T:ty),*) => {$(
        impl PartialEq<$T> for Text<'_> {
            fn eq(&self, other: &$T) -> bool {
                Iterator::eq(self.chars(), other.chars())
            }
        }

        impl PartialEq<Text<'_>> for $T {
            fn eq(&self, other: &Text<'_>) -> bool {
                other == self
            }
        }
    )*};
}
equal_to!(str, &str);
#[cfg(feature = "alloc")]
equal_to!(alloc::string::String);
