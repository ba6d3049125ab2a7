//! Starts walks: a quick one, and only if that fails a second one that finds out why.

use super::mode::Quick;
use super::{Diagnose, Mode, Reader, Step, Trust};
use crate::Endianness;
use crate::record::error::{Error, Fault};
use crate::record::layout::Layout;
use crate::record::limits::{Allowance, Limits};
use crate::record::wire::Wire;

/// Everything that a walk starts from.
pub(crate) struct Request<'a, W: Wire> {
    pub(crate) layout: &'static Layout,
    pub(crate) input: &'a [u8],
    pub(crate) start: usize,
    pub(crate) order: Endianness,
    pub(crate) args: W::Args,
    pub(crate) left: Allowance,
}

impl<W: Wire> Clone for Request<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W: Wire> Copy for Request<'_, W> {}

impl<'a, W: Wire> Request<'a, W> {
    #[inline]
    pub(crate) fn new(
        layout: &'static Layout,
        input: &'a [u8],
        start: usize,
        order: Endianness,
        args: W::Args,
        limits: Limits,
    ) -> Self {
        Self {
            layout,
            input,
            start,
            order,
            args,
            left: Allowance::new(limits, input.len()),
        }
    }

    /// Walks over the record in `mode`.
    #[inline]
    pub(crate) fn walk<M: Mode>(&self, mode: M) -> (Step<W::Slot<'a>>, Reader<'a, M>) {
        let mut reader = Reader {
            input: self.input,
            rest: self.input,
            windowed: false,
            furthest: None,
            left: self.left,
            mode,
        };
        let slot = reader
            .take(self.start)
            .and_then(|_| W::read(&mut reader, self.order, self.args));
        (slot, reader)
    }

    /// The checked record, and the reader after it.
    #[inline]
    pub(crate) fn read(&self) -> Result<(W::Slot<'a>, Reader<'a, Quick>), Error> {
        match self.walk(Quick) {
            (Ok(slot), reader) => Ok((slot, reader)),
            (Err(_), _) => Err(self.diagnose()),
        }
    }

    /// By value, so that the quick walk need not keep the request in memory.
    #[cold]
    #[inline(never)]
    fn diagnose(self) -> Error {
        let (_, reader) = self.walk(Diagnose::new(self.layout, self.input, self.start));
        self.finish(reader.mode)
    }

    /// The error of a failed walk.
    pub(crate) fn finish(&self, diagnose: Diagnose<'_>) -> Error {
        let mut error = diagnose.into_error();
        if let Fault::Short { needed } = &mut error.fault {
            *needed = (*needed).max(
                self.start
                    .saturating_add(self.layout.min_size)
                    .saturating_sub(self.input.len()),
            );
        }
        error
    }

    /// An error of the record as a whole.
    #[inline]
    pub(crate) fn error(&self, offset: usize, fault: Fault) -> Error {
        Error::in_field(self.layout, None, offset, fault)
    }
}

impl<'a> Reader<'a, Trust> {
    #[inline]
    pub(crate) fn over(input: &'a [u8], rest: &'a [u8]) -> Self {
        Self {
            input,
            rest,
            windowed: true,
            furthest: None,
            left: Allowance::UNLIMITED,
            mode: Trust,
        }
    }
}

/// The result of a step that has succeeded before.
#[inline]
pub fn trusted<T, E>(result: Result<T, E>) -> T {
    match result {
        Ok(value) => value,
        Err(_) => impure(),
    }
}

#[cold]
#[inline(never)]
fn impure() -> ! {
    panic!("{}", Fault::IMPURE)
}

/// Finds the parts of a value that is all of `bytes`, and has been checked.
#[inline]
pub fn reread<W: Wire>(bytes: &[u8], order: Endianness, args: W::Args) -> W::Slot<'_> {
    trusted(W::read(&mut Reader::over(bytes, bytes), order, args))
}
