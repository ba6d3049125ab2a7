//! Starts walks: a quick one, and only if that fails a second one that finds out why.
//!
//! Users' builds compile each generic function here once for each record. So what can be is kept in
//! [`Origin`], which is not generic.

use super::mode::Quick;
use super::spread::find_cut;
use super::{Diagnose, Reader, Trust};
use crate::Endianness;
use crate::record::error::{Error, Fault, Trail};
use crate::record::layout::Layout;
use crate::record::limits::{Allowance, Limits};
use crate::record::wire::Wire;
use crate::record::write::ANY_ORDER;

/// What a walk starts from, but for the record's arguments.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub(crate) layout: &'static Layout,
    pub(crate) input: &'a [u8],
    pub(crate) start: usize,
    pub(crate) order: Endianness,
    pub(crate) left: Allowance,
}

/// The checked record, and the reader after it. If there is none, [`why_not`] has the error.
///
/// A `Result` here would have the optimiser cut the error into words, and pack the value's fields to match.
#[inline]
pub(crate) fn read<'a, W: Wire>(
    origin: Origin<'a>,
    args: W::Args,
) -> Option<(W::Slot<'a>, Reader<'a, Quick>)> {
    let mut reader = origin.reader(Quick);
    if reader.take(origin.start).is_ok()
        && let Ok(slot) = W::read(&mut reader, origin.order, args)
    {
        return Some((slot, reader));
    }
    None
}

#[inline(always)]
pub(crate) fn why_not<W: Wire>(origin: Origin<'_>, args: W::Args) -> Error {
    // A copy made here keeps the quick walk from having to put the original in memory.
    let origin = Origin { ..origin };
    if const { W::TYPE.rules.reads_any && W::TYPE.size.is_some() } {
        origin.cut_short().evident()
    } else {
        origin
            .diagnose(&move |reader, order| W::read(reader, order, args).is_ok())
            .evident()
    }
}

impl<'a> Origin<'a> {
    #[inline]
    pub(crate) fn new(
        layout: &'static Layout,
        input: &'a [u8],
        start: usize,
        order: Endianness,
        limits: Limits,
    ) -> Self {
        Self {
            layout,
            input,
            start,
            order,
            left: Allowance::new(limits),
        }
    }

    /// For a record that needs no order from its caller.
    #[inline]
    pub(crate) fn standalone(layout: &'static Layout, input: &'a [u8]) -> Self {
        Self::new(layout, input, 0, ANY_ORDER, Limits::new())
    }

    #[inline]
    pub(crate) fn reader<M>(&self, mode: M) -> Reader<'a, M> {
        Reader {
            input: self.input,
            rest: self.input,
            windowed: false,
            furthest: None,
            left: self.left,
            mode,
        }
    }

    #[cold]
    #[inline(never)]
    fn diagnose(&self, read: &dyn Fn(&mut Reader<'a, Diagnose<'a>>, Endianness) -> bool) -> Error {
        let mut reader = self.reader(Diagnose::new(self.layout, self.input, self.start));
        if reader.take(self.start).is_ok() {
            read(&mut reader, self.order);
        }
        self.finish(reader.mode)
    }

    /// The error of a record that any bytes are a value of, which its layout alone can give.
    #[cold]
    #[inline(never)]
    fn cut_short(&self) -> Error {
        let mut trail = Trail::new(self.layout, self.start);
        if self.start <= self.input.len() {
            find_cut(self.layout, self.start, self.input.len(), &mut trail);
        }
        Error::new(
            Fault::Short {
                needed: self.least_needed(),
            },
            trail.offset,
            trail.path(),
        )
    }

    fn least_needed(&self) -> usize {
        self.start
            .saturating_add(self.layout.min_size)
            .saturating_sub(self.input.len())
    }

    /// The error of a failed walk.
    pub(crate) fn finish(&self, diagnose: Diagnose<'_>) -> Error {
        let mut error = diagnose.into_error();
        if let Fault::Short { needed } = &mut error.fault {
            *needed = (*needed).max(self.least_needed());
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
