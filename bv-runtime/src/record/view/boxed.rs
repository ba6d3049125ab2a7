//! The view of a `Box`.

use core::fmt;

use crate::Endianness;
use crate::record::ends::Ends;
use crate::record::read::{Mode, Reader, Step, trusted};
use crate::record::wire::Wire;

/// A `Box` in a variant of an enum's view, which cannot hold a view of itself directly.
pub struct Boxed<'a, W: Wire> {
    input: &'a [u8],
    bytes: &'a [u8],
    ends: Option<Ends>,
    order: Endianness,
    args: W::Args,
}

impl<'a, W: Wire> Boxed<'a, W> {
    pub(crate) fn new(
        input: &'a [u8],
        bytes: &'a [u8],
        ends: Option<Ends>,
        order: Endianness,
        args: W::Args,
    ) -> Self {
        Self {
            input,
            bytes,
            ends,
            order,
            args,
        }
    }

    /// The view of what is in the box.
    pub fn get(&self) -> W::View<'a> {
        W::view(self.slot())
    }

    pub(crate) fn slot(&self) -> W::Slot<'a> {
        trusted(Self::read(
            &mut Reader::over(self.input, self.bytes),
            self.ends,
            self.order,
            self.args,
        ))
    }

    #[inline]
    pub(crate) fn read<M: Mode>(
        reader: &mut Reader<'a, M>,
        ends: Option<Ends>,
        order: Endianness,
        args: W::Args,
    ) -> Step<W::Slot<'a>> {
        match ends {
            Some(ends) => W::read_bounded(reader, ends, order, args),
            None => W::read(reader, order, args),
        }
    }
}

impl<W: Wire> Clone for Boxed<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W: Wire> Copy for Boxed<'_, W> {}

impl<W: Wire> fmt::Debug for Boxed<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        W::debug(&self.get(), f)
    }
}
