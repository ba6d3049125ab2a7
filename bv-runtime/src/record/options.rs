//! The caller's way to pass an order, arguments, limits and a start position.

use core::fmt;
use core::marker::PhantomData;

use super::error::{Fault, Result};
use super::limits::Limits;
use super::read::{Origin, read, why_not};
use super::traits::{Decode, Editable, Record};
use super::views::Views;
use super::wire::{Direct, Edit, Ordered, ViewMutOf, ViewOf, Wire, no_args};
use super::write::{self, ANY_ORDER, Whole, drive};
use crate::Endianness;

/// The calls of [`Record`], with settings. [`Record::options`] makes one.
///
/// `O` and `A` show whether an order and arguments have been given: a call that lacks one it needs
/// does not compile.
///
/// ```
/// use bytevector::{Endianness, Record};
///
/// #[derive(Record, Debug, PartialEq)]
/// #[bv(args(width: u8))]
/// struct Address(#[bv(size = width)] u64);
///
/// let options = Address::options().endianness(Endianness::Little).args(3).start(1);
/// assert_eq!(options.decode(&[0xFF, 1, 2, 3])?, Address(0x030201));
/// # Ok::<(), bytevector::Error>(())
/// ```
#[must_use]
pub struct Options<T, O = Unset, A = Unset> {
    order: O,
    args: A,
    limits: Limits,
    start: usize,
    record: PhantomData<fn() -> T>,
}

/// A setting of [`Options`] that has not been given.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Unset;

/// The arguments that [`Options::args`] was given.
#[derive(Clone, Copy, Debug)]
pub struct Args<A>(A);

/// What [`Options::args`] takes for `T`: one value, or a tuple of several. An `external` tag comes first.
pub type ArgsOf<T> = <<T as super::wire::Field>::Codec as Wire>::Args;

/// An order for `T`, or the lack of one that it does not need.
#[diagnostic::on_unimplemented(
    message = "`{T}` has no byte order",
    label = "needs a byte order",
    note = "add `#[bv(endianness = big)]` or `little` to the record, or call `.endianness(…)` on its options",
    note = "a record inside a `Vec` or a `Box` counts as needing an order unless it declares one"
)]
pub trait OrderFor<T>: Copy {
    /// The order.
    fn order(self) -> Endianness;
}

#[diagnostic::do_not_recommend]
impl<T> OrderFor<T> for Endianness {
    #[inline]
    fn order(self) -> Endianness {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T: Record<Codec: Ordered<Direct>>> OrderFor<T> for Unset {
    #[inline]
    fn order(self) -> Endianness {
        ANY_ORDER
    }
}

/// Arguments for `T`, or the lack of those that it does not take.
#[diagnostic::on_unimplemented(
    message = "`{T}` takes arguments",
    label = "needs arguments",
    note = "call `.args(…)` on its options"
)]
pub trait ArgsFor<T: Record>: Copy {
    /// The arguments.
    fn args(self) -> ArgsOf<T>;
}

#[diagnostic::do_not_recommend]
impl<T: Record<Codec: Wire<Args = A>>, A: Copy> ArgsFor<T> for Args<A> {
    #[inline]
    fn args(self) -> A {
        self.0
    }
}

/// The arguments of a record that takes none.
pub trait Nothing {}

impl Nothing for () {}

#[diagnostic::do_not_recommend]
impl<T: Record<Codec: Wire<Args: Nothing>>> ArgsFor<T> for Unset {
    #[inline]
    fn args(self) -> ArgsOf<T> {
        no_args::<T::Codec>()
    }
}

impl<T: Record> Options<T> {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            order: Unset,
            args: Unset,
            limits: Limits::new(),
            start: 0,
            record: PhantomData,
        }
    }

    /// For a record that is known to need neither an order nor arguments.
    #[inline]
    pub(crate) fn standalone() -> Options<T, Endianness, Args<ArgsOf<T>>> {
        Options {
            order: ANY_ORDER,
            args: Args(no_args::<T::Codec>()),
            limits: Limits::new(),
            start: 0,
            record: PhantomData,
        }
    }
}

impl<T: Record, O, A> Options<T, O, A> {
    /// The order of a record that declares none. A declared order wins.
    #[inline]
    pub fn endianness(self, order: Endianness) -> Options<T, Endianness, A> {
        Options {
            order,
            args: self.args,
            limits: self.limits,
            start: self.start,
            record: PhantomData,
        }
    }

    /// The record's `args`: one value, or a tuple of several. The tag of an `external` enum comes first.
    #[inline]
    pub fn args(self, args: ArgsOf<T>) -> Options<T, O, Args<ArgsOf<T>>> {
        Options {
            order: self.order,
            args: Args(args),
            limits: self.limits,
            start: self.start,
            record: PhantomData,
        }
    }

    /// Other limits than the default ones.
    #[inline]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Where in the bytes the record starts. `at` fields, errors' offsets and the lengths that encoding
    /// returns still count from the start of the bytes.
    #[inline]
    pub fn start(self, start: usize) -> Self {
        Self { start, ..self }
    }
}

#[allow(
    clippy::missing_errors_doc,
    reason = "each points to its twin on `Record`"
)]
impl<T: Record, O: Copy, A: Copy> Options<T, O, A> {
    #[inline]
    pub(crate) fn origin<'a>(&self, bytes: &'a [u8]) -> Origin<'a>
    where
        O: OrderFor<T>,
    {
        Origin::new(
            T::LAYOUT,
            bytes,
            self.start,
            self.order.order(),
            self.limits,
        )
    }

    #[inline]
    fn target(&self) -> write::Origin {
        write::Origin::new(T::LAYOUT, self.start, self.limits)
    }

    #[inline]
    fn job<'v>(&self, value: &'v T) -> Whole<'v, T::Codec, T>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
    {
        Whole {
            value,
            order: self.order.order(),
            args: self.args.args(),
        }
    }

    /// See [`Record::view`].
    #[inline]
    pub fn view<'a>(&self, bytes: &'a [u8]) -> Result<ViewOf<'a, T>>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
    {
        let (origin, args) = (self.origin(bytes), self.args.args());
        let Some((slot, _)) = read::<T::Codec>(origin, args) else {
            return Err(why_not::<T::Codec>(origin, args));
        };
        Ok(T::Codec::view(slot))
    }

    /// See [`Record::view_mut`].
    #[inline]
    pub fn view_mut<'a>(&self, bytes: &'a mut [u8]) -> Result<ViewMutOf<'a, T>>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
        T: Editable,
    {
        let (origin, args) = (self.origin(bytes), self.args.args());
        let Some((_, reader)) = read::<T::Codec>(origin, args) else {
            return Err(why_not::<T::Codec>(origin, args));
        };
        if reader.furthest.is_some() {
            return Err(origin.error(self.start, Fault::NO_EDITS));
        }
        let (end, order) = (reader.consumed(), origin.order);
        Ok(T::Codec::edit(&mut bytes[self.start..end], 1, order, args))
    }

    /// See [`Record::views`].
    #[inline]
    pub fn views<'a>(&self, bytes: &'a [u8]) -> Views<'a, T>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
    {
        Views::new(self.origin(bytes), self.args.args())
    }

    /// See [`Record::decode`].
    #[inline]
    pub fn decode<'de>(&self, bytes: &'de [u8]) -> Result<T>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
        T: Decode<'de>,
    {
        let (origin, args) = (self.origin(bytes), self.args.args());
        let Some((slot, _)) = read::<T::Codec>(origin, args) else {
            return Err(why_not::<T::Codec>(origin, args));
        };
        Ok(T::from_view(T::Codec::view(slot)))
    }

    /// See [`Record::decode_prefix`].
    #[inline]
    pub fn decode_prefix<'de>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8])>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
        T: Decode<'de>,
    {
        let (origin, args) = (self.origin(bytes), self.args.args());
        let Some((slot, reader)) = read::<T::Codec>(origin, args) else {
            return Err(why_not::<T::Codec>(origin, args));
        };
        Ok((T::from_view(T::Codec::view(slot)), reader.unreached()))
    }

    /// See [`Record::decode_exact`].
    #[inline]
    pub fn decode_exact<'de>(&self, bytes: &'de [u8]) -> Result<T>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
        T: Decode<'de>,
    {
        let (origin, args) = (self.origin(bytes), self.args.args());
        let Some((slot, reader)) = read::<T::Codec>(origin, args) else {
            return Err(why_not::<T::Codec>(origin, args));
        };
        match reader.unreached().len() {
            0 => Ok(T::from_view(T::Codec::view(slot))),
            count => Err(origin.error(bytes.len() - count, Fault::Trailing { count })),
        }
    }

    /// See [`Record::explain`].
    #[cfg(feature = "alloc")]
    pub fn explain<'a>(&self, bytes: &'a [u8]) -> crate::Explanation<'a>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
    {
        crate::Explanation::new::<T::Codec>(self.origin(bytes), self.args.args())
    }

    /// See [`Record::encoded_len`].
    #[inline]
    pub fn encoded_len(&self, value: &T) -> Result<usize>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
    {
        Ok(drive::plan(self.target(), self.job(value))?.end)
    }

    /// See [`Record::encode_into`].
    #[inline]
    pub fn encode_into(&self, value: &T, bytes: &mut [u8]) -> Result<usize>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
    {
        drive::encode_into(self.target(), self.job(value), bytes)
    }

    /// See [`Record::to_bytevector`]. The bytes before a [`start`](Self::start) are zero.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn to_bytevector(&self, value: &T) -> Result<crate::Bytevector>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
    {
        drive::to_bytevector(self.target(), self.job(value))
    }

    /// See [`Record::read_from`].
    #[cfg(feature = "std")]
    pub fn read_from(&self, reader: impl std::io::Read) -> std::io::Result<Option<T>>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
        T: for<'de> Decode<'de>,
    {
        let bytes = super::read::stream::take_record::<T::Codec>(
            self.origin(&[]),
            self.args.args(),
            reader,
            self.limits.stream_bytes,
        )?;
        Ok(bytes.map(|bytes| self.decode(&bytes)).transpose()?)
    }

    /// See [`Record::write_to`].
    #[cfg(feature = "std")]
    pub fn write_to(&self, value: &T, mut writer: impl std::io::Write) -> std::io::Result<()>
    where
        O: OrderFor<T>,
        A: ArgsFor<T>,
    {
        writer.write_all(&self.to_bytevector(value)?)
    }
}

impl<T, O: Copy, A: Copy> Clone for Options<T, O, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, O: Copy, A: Copy> Copy for Options<T, O, A> {}

impl<T, O: fmt::Debug, A: fmt::Debug> fmt::Debug for Options<T, O, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            order,
            args,
            limits,
            start,
            ..
        } = self;
        f.debug_struct("Options")
            .field("order", order)
            .field("args", args)
            .field("limits", limits)
            .field("start", start)
            .finish()
    }
}
