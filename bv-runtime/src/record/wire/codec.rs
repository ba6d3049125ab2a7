//! Users' own ways to store a value.

use core::fmt;
use core::marker::PhantomData;

use super::{Items, Own, Wire, Write, by_value};
use crate::Endianness;
use crate::record::error::{Fault, Result};
use crate::record::layout::{Custom, Kind, Type};
use crate::record::read::{Mode, Reader, Step, trusted};
use crate::record::write::{Pass, Writer};

/// A way to store a `T`, for `#[bv(with = MyCodec)]` or for [`Field`](crate::Field).
///
/// Its functions must give the same answer for the same data each time. A getter decodes the value anew.
///
/// ```
/// use bytevector::{Codec, Endianness, Error, OrderFree, Record, Result};
///
/// /// Two decimal digits in one byte.
/// struct Bcd;
///
/// impl OrderFree for Bcd {}
///
/// impl Codec<u8> for Bcd {
///     const SIZE: Option<usize> = Some(1);
///
///     fn decode(bytes: &[u8], _: Endianness) -> Result<(u8, usize)> {
///         match (bytes[0] >> 4, bytes[0] & 15) {
///             (tens @ 0..=9, ones @ 0..=9) => Ok((tens * 10 + ones, 1)),
///             _ => Err(Error::invalid("not two decimal digits")),
///         }
///     }
///
///     fn encoded_len(value: &u8) -> Result<usize> {
///         if *value <= 99 { Ok(1) } else { Err(Error::invalid("more than two digits")) }
///     }
///
///     fn encode(value: &u8, target: &mut [u8], _: Endianness) {
///         target[0] = (value / 10) << 4 | value % 10;
///     }
/// }
///
/// #[derive(Record)]
/// struct Time { #[bv(with = Bcd)] hour: u8, #[bv(with = Bcd)] minute: u8 }
///
/// assert_eq!(Time::view(&[0x23, 0x59])?.minute(), 59);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no codec for `{T}`: implement `bytevector::Codec<{T}>` for it"
)]
pub trait Codec<T> {
    /// The size of every value, if that is fixed. Then fields have setters, and records a `SIZE`.
    const SIZE: Option<usize> = None;

    /// The value at the start of `bytes`, and the number of bytes that it takes.
    ///
    /// With a [`SIZE`](Self::SIZE), `bytes` has that length. Otherwise it runs to the end of the
    /// field's `size`, or of the input.
    ///
    /// # Errors
    ///
    /// [`Error::incomplete`](crate::Error::incomplete) if `bytes` ends early, with no more than is
    /// surely needed; [`Error::invalid`](crate::Error::invalid) if they are wrong.
    fn decode(bytes: &[u8], order: Endianness) -> Result<(T, usize)>;

    /// The number of bytes that `value` takes.
    ///
    /// # Errors
    ///
    /// [`Error::invalid`](crate::Error::invalid) if it cannot be stored. Nothing has been written yet.
    fn encoded_len(value: &T) -> Result<usize>;

    /// Fills `target`, which has the length that [`encoded_len`](Self::encoded_len) gave.
    fn encode(value: &T, target: &mut [u8], order: Endianness);

    /// Prints the value for `explain` and for a view's `Debug`. By default a field that is a number, bytes
    /// or text prints as `Debug` has it, and any other as `_`.
    ///
    /// # Errors
    ///
    /// Those of the formatter.
    fn describe(value: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let _ = (value, f);
        Ok(())
    }
}

/// Marks a [`Codec`] that ignores the byte order, so that a record needs none on its account.
pub trait OrderFree {}

/// A `T` that the codec `C` stores: see [`Field`](crate::Field).
pub struct With<C, T>(PhantomData<fn() -> (C, T)>);

fn describe<C: Codec<T>, T>(
    bytes: &[u8],
    order: Endianness,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    With::<C, T>::debug(&C::decode(bytes, order).map_err(|_| fmt::Error)?.0, f)
}

/// Whether the codec prints anything for this value, which by default it does not.
fn describes<C: Codec<T>, T>(value: &T) -> bool {
    struct Described<'v, C, T>(&'v T, PhantomData<C>);
    impl<C: Codec<T>, T> fmt::Display for Described<'_, C, T> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            C::describe(self.0, f)
        }
    }

    struct Noticing(bool);
    impl fmt::Write for Noticing {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 |= !text.is_empty();
            Ok(())
        }
    }

    let (mut output, described) = (Noticing(false), Described::<C, T>(value, PhantomData));
    fmt::write(&mut output, format_args!("{described}")).is_ok() && output.0
}

/// The codec `C`, on a type that the derive knows to have `Debug`.
pub struct OrDebug<C>(PhantomData<C>);

impl<C: OrderFree> OrderFree for OrDebug<C> {}

impl<C: Codec<T>, T: fmt::Debug> Codec<T> for OrDebug<C> {
    const SIZE: Option<usize> = C::SIZE;

    #[inline]
    fn decode(bytes: &[u8], order: Endianness) -> Result<(T, usize)> {
        C::decode(bytes, order)
    }

    #[inline]
    fn encoded_len(value: &T) -> Result<usize> {
        C::encoded_len(value)
    }

    #[inline]
    fn encode(value: &T, target: &mut [u8], order: Endianness) {
        C::encode(value, target, order);
    }

    fn describe(value: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if describes::<C, T>(value) {
            C::describe(value, f)
        } else {
            value.fmt(f)
        }
    }
}

impl<C: Codec<T>, T> Wire for With<C, T> {
    const TYPE: Type = {
        let kind = Kind::Custom(Custom {
            describe: describe::<C, T>,
        });
        match C::SIZE {
            Some(size) => Type::fixed(kind, size).checked_on_read().checked_on_write(),
            None => Type::variable(kind),
        }
    };
    const NO_ARGS: Option<()> = Some(());
    type Args = ();
    /// What the codec was shown, which may be more than it took.
    type Slot<'a> = (&'a [u8], Endianness);
    type View<'a> = T;
    type Value<'a> = T;
    type Family = Items;

    #[inline]
    fn read<'a, M: Mode>(
        reader: &mut Reader<'a, M>,
        order: Endianness,
        (): (),
    ) -> Step<Self::Slot<'a>> {
        let from = reader.rest;
        let shown = match C::SIZE {
            Some(size) => reader.take(size)?,
            None => from,
        };
        if !(M::TRUSTS && C::SIZE.is_some()) {
            match C::decode(shown, order) {
                Ok((_, used)) if C::SIZE.is_none() => drop(reader.take(used)?),
                Ok(_) => {}
                Err(error) => match error.fault {
                    Fault::Short { needed } if C::SIZE.is_none() => {
                        return Err(reader.short(needed));
                    }
                    Fault::Short { needed } => return Err(reader.fail(Fault::Overrun { needed })),
                    fault => return Err(reader.fail(fault)),
                },
            }
        }
        reader.leaf(const { &Self::TYPE }, reader.since(from), order);
        Ok((shown, order))
    }

    #[inline]
    fn view<'a>((bytes, order): Self::Slot<'a>) -> Self::View<'a> {
        trusted(C::decode(bytes, order)).0
    }

    #[inline]
    fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a> {
        Self::view(slot)
    }

    fn debug(view: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if describes::<C, T>(view) {
            C::describe(view, f)
        } else {
            f.write_str("_")
        }
    }
}

impl<C: Codec<T>, T> Own<'_, T> for With<C, T> {
    #[inline]
    fn own(view: T) -> T {
        view
    }
}

impl<C: Codec<T>, T: Clone> Write<T> for With<C, T> {
    type Many = Items;
    by_value!(Write<T>);

    #[inline]
    fn write<P: Pass>(writer: &mut Writer<'_, P>, value: &T, order: Endianness, (): ()) -> Step {
        let len = writer.check(C::encoded_len(value).map_err(|error| error.fault))?;
        if let Some(expected) = C::SIZE.filter(|&size| size != len) {
            return Err(writer.fail(Fault::Size {
                found: len,
                expected,
            }));
        }
        writer.fill(len, |target| C::encode(value, target, order))
    }
}
