//! Big integers, whose field gives them a size.

use core::fmt;

use super::number::{get, kind, size_for, write_sized};
use super::{Field, Items, Own, Resizable, Wire, Write, by_value, fits, load_sized};
use crate::record::ends::Ends;
use crate::record::error::Fault;
use crate::record::layout::Type;
use crate::record::read::{Mode, Reader, Step};
use crate::record::write::{Pass, Writer};
use crate::{BigInt, BigUint, Endianness};

impl Resizable for BigUint {
    const IS_SIGNED: bool = false;

    fn least_size(&self) -> usize {
        self.bits().div_ceil(8).max(1) as usize
    }
}

impl Resizable for BigInt {
    const IS_SIGNED: bool = true;

    fn least_size(&self) -> usize {
        let size = self.bits().div_ceil(8).max(1) as usize;
        size + usize::from(fits(self, size).is_err())
    }
}

macro_rules! big_integers {
    ($($T:ty)*) => {$(
        impl Field for $T {
            type Codec = Self;
        }

        impl Wire for $T {
            const TYPE: Type = Type::open(kind::<Self>());
            const NO_ARGS: Option<()> = Some(());
            type Args = ();
            type Slot<'a> = (&'a [u8], Endianness);
            type View<'a> = Self;
            type Value<'a> = Self;
            type Family = Items;

            fn read<'a, M: Mode>(reader: &mut Reader<'a, M>, _: Endianness, (): ()) -> Step<Self::Slot<'a>> {
                Err(reader.fail(Fault::NO_END))
            }

            /// Any bytes are a value, so the number is not built until it is wanted.
            fn read_bounded<'a, M: Mode>(
                reader: &mut Reader<'a, M>,
                _: Ends,
                order: Endianness,
                (): (),
            ) -> Step<Self::Slot<'a>> {
                let bytes = reader.take_all();
                if bytes.is_empty() {
                    reader.check(get::<Self>(bytes, 0, order, 0).map_err(Fault::Procedure))?;
                }
                reader.leaf(&Self::TYPE, bytes, order);
                Ok((bytes, order))
            }

            fn view<'a>((bytes, order): Self::Slot<'a>) -> Self::View<'a> {
                load_sized(bytes, 0, order, bytes.len())
            }

            fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a> {
                Self::view(slot)
            }

            fn debug(view: &Self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(view, f)
            }
        }

        impl Own<'_, Self> for $T {
            fn own(view: Self) -> Self {
                view
            }
        }

        impl Write<Self> for $T {
            type Many = Items;
            by_value!(Write<Self>);

            fn write<P: Pass>(writer: &mut Writer<'_, P>, _: &Self, _: Endianness, (): ()) -> Step {
                Err(writer.fail(Fault::NO_END))
            }

            fn write_bounded<P: Pass>(
                writer: &mut Writer<'_, P>,
                n: &Self,
                ends: Ends,
                order: Endianness,
                (): (),
            ) -> Step {
                write_sized(writer, n, ends.size.unwrap_or_else(|| n.least_size()), order)
            }

            fn integer_size(n: &Self, wanted: usize) -> Option<usize> {
                size_for(n, wanted)
            }
        }
    )*};
}
big_integers!(BigUint BigInt);
