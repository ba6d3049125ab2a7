//! The calls that a derived record has.

use super::error::Result;
use super::layout::Layout;
use super::layout::check::fixed_size;
use super::limits::Limits;
use super::options::{Nothing, Options};
use super::read::{Origin, read, why_not};
use super::views::Views;
use super::wire::{
    Direct, Edit, Field, InPlace, Ordered, Own, SearchDepth, ViewMutOf, ViewOf, Wire, no_args,
};
use super::write::{self, ANY_ORDER, Whole, drive};

/// A struct or an enum with a binary layout. Implement it with `#[derive(Record)]` alone.
///
/// ```
/// use bytevector::Record;
///
/// #[derive(Record, Debug, PartialEq)]
/// #[bv(endianness = big)]
/// struct Message {
///     id: u16,
///     length: u8,
///     #[bv(size = length)]
///     text: String,
/// }
///
/// let mut bytes = *b"\x00\x07\x02hi";
/// assert_eq!(Message::view(&bytes)?.text(), "hi");
///
/// Message::view_mut(&mut bytes)?.set_id(8);
///
/// let mut message = Message::decode(&bytes)?;
/// message.text.push('!');
/// assert_eq!(message.to_bytevector()?, *b"\x00\x08\x03hi!");
/// # Ok::<(), bytevector::Error>(())
/// ```
pub trait Record: Field {
    /// The record's description. It prints as a box diagram.
    const LAYOUT: &'static Layout;

    /// The record's size in bytes. For a record without a fixed size, using it is a compile error.
    const SIZE: usize = fixed_size(Self::LAYOUT);

    /// The same calls with a byte order, arguments, limits or a start position.
    #[inline]
    fn options() -> Options<Self> {
        Options::new()
    }

    /// Checks the record at the start of `bytes`, and returns getters that borrow from them.
    ///
    /// # Errors
    ///
    /// If the bytes end early or are no such record.
    #[inline]
    fn view(bytes: &[u8]) -> Result<ViewOf<'_, Self>>
    where
        Self: Standalone,
    {
        // The commonest calls go past `Options`, whose functions each record's build would pay for.
        let (origin, args) = (
            Origin::standalone(Self::LAYOUT, bytes),
            no_args::<Self::Codec>(),
        );
        match read::<Self::Codec>(origin, args) {
            Some((slot, _)) => Ok(Self::Codec::view(slot)),
            None => Err(why_not::<Self::Codec>(origin, args)),
        }
    }

    /// Checks the record at the start of `bytes`, and returns getters and setters.
    ///
    /// # Errors
    ///
    /// As [`view`](Self::view).
    #[inline]
    fn view_mut(bytes: &mut [u8]) -> Result<ViewMutOf<'_, Self>>
    where
        Self: Standalone + Editable,
    {
        Options::<Self>::standalone().view_mut(bytes)
    }

    /// The views of records laid end to end. A clean end stops it; a cut-off last record is an error.
    #[inline]
    fn views(bytes: &[u8]) -> Views<'_, Self>
    where
        Self: Standalone,
    {
        Options::<Self>::standalone().views(bytes)
    }

    /// The owned value of a view.
    #[inline]
    fn from_view<'de>(view: ViewOf<'de, Self>) -> Self
    where
        Self: Decode<'de>,
    {
        Self::__own(view)
    }

    /// The value at the start of `bytes`. More may follow it.
    ///
    /// # Errors
    ///
    /// As [`view`](Self::view).
    #[inline]
    fn decode<'de>(bytes: &'de [u8]) -> Result<Self>
    where
        Self: Standalone + Decode<'de>,
    {
        let (origin, args) = (
            Origin::standalone(Self::LAYOUT, bytes),
            no_args::<Self::Codec>(),
        );
        match read::<Self::Codec>(origin, args) {
            Some((slot, _)) => Ok(Self::__own(Self::Codec::view(slot))),
            None => Err(why_not::<Self::Codec>(origin, args)),
        }
    }

    /// The value at the start of `bytes`, and what follows its furthest byte.
    ///
    /// # Errors
    ///
    /// As [`view`](Self::view).
    #[inline]
    fn decode_prefix<'de>(bytes: &'de [u8]) -> Result<(Self, &'de [u8])>
    where
        Self: Standalone + Decode<'de>,
    {
        Options::<Self>::standalone().decode_prefix(bytes)
    }

    /// The value that is all of `bytes`.
    ///
    /// # Errors
    ///
    /// As [`view`](Self::view), and if bytes follow the record's furthest one.
    #[inline]
    fn decode_exact<'de>(bytes: &'de [u8]) -> Result<Self>
    where
        Self: Standalone + Decode<'de>,
    {
        Options::<Self>::standalone().decode_exact(bytes)
    }

    /// An annotated hex dump of the record at the start of `bytes`, also if they are not valid.
    #[cfg(feature = "alloc")]
    fn explain(bytes: &[u8]) -> crate::Explanation<'_>
    where
        Self: Standalone,
    {
        Options::<Self>::standalone().explain(bytes)
    }

    /// The number of bytes that the value encodes to.
    ///
    /// # Errors
    ///
    /// If the value does not fit its layout, or would read back as another. It makes no bytes, and so
    /// misses what only they show: overlapping `at` fields, and a terminator or `pad` among elements
    /// or code units.
    #[inline]
    fn encoded_len(&self) -> Result<usize>
    where
        Self: Standalone,
    {
        Options::<Self>::standalone().encoded_len(self)
    }

    /// Writes the value at the start of `bytes`, and returns its length.
    ///
    /// # Errors
    ///
    /// If the value does not fit its layout or would read back as another, or if `bytes` is too short.
    /// Then nothing changes.
    #[inline]
    fn encode_into(&self, bytes: &mut [u8]) -> Result<usize>
    where
        Self: Standalone,
    {
        let job = Whole::<Self::Codec, Self> {
            value: self,
            order: ANY_ORDER,
            args: no_args::<Self::Codec>(),
        };
        drive::encode_into(
            write::Origin::new(Self::LAYOUT, 0, Limits::new()),
            job,
            bytes,
        )
    }

    /// The value's bytes.
    ///
    /// # Errors
    ///
    /// If the value does not fit its layout, or would read back as another.
    #[cfg(feature = "alloc")]
    #[inline]
    fn to_bytevector(&self) -> Result<crate::Bytevector>
    where
        Self: Standalone,
    {
        let job = Whole::<Self::Codec, Self> {
            value: self,
            order: ANY_ORDER,
            args: no_args::<Self::Codec>(),
        };
        drive::to_bytevector(write::Origin::new(Self::LAYOUT, 0, Limits::new()), job)
    }

    /// Reads exactly one record's bytes, or gives `None` if the stream ends before the first.
    ///
    /// It asks for few bytes at a time, so give it a `BufReader`. A `rest` field reads to the stream's end.
    ///
    /// # Errors
    ///
    /// The reader's own, or one that wraps an [`Error`](crate::Error): as [`view`](Self::view), for an
    /// `at` field, and for a record longer than [`Limits::stream_bytes`](crate::Limits::stream_bytes).
    #[cfg(feature = "std")]
    fn read_from(reader: impl std::io::Read) -> std::io::Result<Option<Self>>
    where
        Self: Standalone + for<'de> Decode<'de>,
    {
        Options::<Self>::standalone().read_from(reader)
    }

    /// Writes the value's bytes. A value that cannot be encoded writes none.
    ///
    /// # Errors
    ///
    /// The writer's own, or one that wraps an [`Error`](crate::Error), as [`to_bytevector`](Self::to_bytevector).
    #[cfg(feature = "std")]
    fn write_to(&self, writer: impl std::io::Write) -> std::io::Result<()>
    where
        Self: Standalone,
    {
        Options::<Self>::standalone().write_to(self, writer)
    }
}

/// A record that needs neither a byte order nor arguments from its caller. Each such record has it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` needs a byte order or arguments, and this call gives neither",
    label = "no byte order, or no arguments",
    note = "add `#[bv(endianness = big)]` or `little` to the record",
    note = "or pass what it needs: `{Self}::options().endianness(…)`, `{Self}::options().args(…)`",
    note = "a record inside a `Vec` or a `Box` counts as needing an order unless it declares one"
)]
pub trait Standalone: Record {
    /// Its type cannot be named, so no other impl can be written.
    #[doc(hidden)]
    const __SEAL: Seal;
}

pub struct Seal;

#[diagnostic::do_not_recommend]
impl<T: Record<Codec: Ordered<Direct> + Wire<Args: Nothing>>> Standalone for T {
    const __SEAL: Seal = Seal;
}

/// A struct with no `at` in it. Each such record has it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `view_mut`",
    label = "an enum, or a record that contains `at`",
    note = "an edit could invalidate the view: decode the record, change it and encode it"
)]
pub trait Editable: Record<Codec: Edit + InPlace<SearchDepth>> {}

#[diagnostic::do_not_recommend]
impl<T: Record<Codec: Edit + InPlace<SearchDepth>>> Editable for T {}

/// A record that can be decoded from bytes that live for `'de`. Each record has it.
///
/// Generic code asks for `T: Standalone + Decode<'de>`, or `for<'de> Decode<'de>` if `T` may not borrow.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to decode from these bytes",
    note = "generic code needs the bound `Decode<'de>`, where `'de` is the lifetime of the bytes"
)]
pub trait Decode<'de>: Record {
    #[doc(hidden)]
    fn __own(view: ViewOf<'de, Self>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'de, T: Record<Codec: Own<'de, T>>> Decode<'de> for T {
    #[inline]
    fn __own(view: ViewOf<'de, T>) -> T {
        T::Codec::own(view)
    }
}
