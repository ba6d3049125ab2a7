//! Reading. Derived code describes one walk over a record, and a [`Mode`] says what the walk is for.

mod diagnose;
mod drive;
mod locate;
mod mode;
mod revisit;
mod sequence;
pub(crate) mod spread;
#[cfg(feature = "std")]
pub(crate) mod stream;

use core::ops::Range;

pub(crate) use diagnose::Diagnose;
pub(crate) use drive::{Origin, read, why_not};
pub use drive::{reread, trusted};
pub use locate::{Located, locate};
pub(crate) use mode::{Event, Note, Run, Trust};
pub use mode::{Lead, Mode};

use super::ends::Ends;
use super::error::{Fault, ToDatum};
use super::layout::{Layout, Type};
use super::limits::Allowance;
use super::wire::{Prefix, Wire};
use crate::Endianness;

/// A failure. Only a mode that looks into failures keeps what it was, so that the others pay nothing.
#[derive(Debug)]
pub struct Failed;

/// The result of one step of reading or writing.
pub type Step<T = ()> = Result<T, Failed>;

/// A position in the input.
#[derive(Clone, Copy)]
pub struct Reader<'a, M> {
    pub(crate) input: &'a [u8],
    /// From here to the end of the window. Always a part of `input`.
    pub(crate) rest: &'a [u8],
    /// A `size` ends `rest`, so more input would not lengthen it.
    pub(crate) windowed: bool,
    /// The end of the furthest `at` field, if there was one.
    pub(crate) furthest: Option<usize>,
    pub(crate) left: Allowance,
    pub(crate) mode: M,
}

/// The offset of `part` in `whole`.
#[inline]
pub(crate) fn offset_in(whole: &[u8], part: &[u8]) -> usize {
    part.as_ptr().addr().wrapping_sub(whole.as_ptr().addr())
}

impl<'a, M: Mode> Reader<'a, M> {
    /// The offset in the input.
    #[inline]
    pub fn position(&self) -> usize {
        offset_in(self.input, self.rest)
    }

    /// The same outside any window, in a form that the optimiser can follow.
    #[inline]
    pub(crate) fn consumed(&self) -> usize {
        self.input.len() - self.rest.len()
    }

    /// What is still to be read.
    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// What follows the furthest byte that has been read.
    #[inline]
    pub(crate) fn unreached(&self) -> &'a [u8] {
        self.furthest.map_or(self.rest, |furthest| {
            &self.input[furthest.max(self.position())..]
        })
    }

    /// What has been read since [`rest`](Self::rest) gave `earlier`.
    #[inline]
    pub fn since(&self, earlier: &'a [u8]) -> &'a [u8] {
        &earlier[..earlier.len().saturating_sub(self.rest.len())]
    }

    /// A part of what has been read.
    #[inline]
    pub fn bytes(&self, range: Range<usize>) -> &'a [u8] {
        &self.input[range]
    }

    /// Whether values must be checked.
    #[inline]
    pub fn checks(&self) -> bool {
        !M::TRUSTS
    }

    #[inline]
    pub(crate) fn emit(&mut self, event: Event) {
        self.mode.event(event);
    }

    #[inline]
    pub(crate) fn note(&mut self, note: Note, bytes: &[u8]) {
        let start = offset_in(self.input, bytes);
        self.emit(Event::Note {
            note,
            range: start..start + bytes.len(),
        });
    }

    /// Reports `bytes` as a value that has no parts.
    #[inline]
    pub(crate) fn leaf(&mut self, ty: &'static Type, bytes: &[u8], order: Endianness) {
        let start = offset_in(self.input, bytes);
        self.emit(Event::Leaf {
            ty,
            range: start..start + bytes.len(),
            order,
        });
    }

    /// Fails at the current field.
    #[inline]
    pub fn fail(&mut self, fault: Fault) -> Failed {
        self.mode.fail(None, fault);
        Failed
    }

    /// Fails at the start of `bytes`.
    #[inline]
    pub(crate) fn fail_at(&mut self, bytes: &[u8], fault: Fault) -> Failed {
        self.mode.fail(Some(offset_in(self.input, bytes)), fault);
        Failed
    }

    /// Fails at the current field if `result` is a fault.
    #[inline]
    pub fn check<T>(&mut self, result: Result<T, Fault>) -> Step<T> {
        match result {
            Ok(value) => Ok(value),
            Err(fault) => Err(self.fail(fault)),
        }
    }

    #[inline]
    pub(crate) fn short(&mut self, needed: usize) -> Failed {
        self.fail(if self.windowed {
            Fault::Overrun { needed }
        } else {
            Fault::Short { needed }
        })
    }

    #[inline]
    pub(crate) fn take(&mut self, len: usize) -> Step<&'a [u8]> {
        let Some((taken, rest)) = self.rest.split_at_checked(len) else {
            return Err(self.short(len - self.rest.len()));
        };
        self.rest = rest;
        Ok(taken)
    }

    #[inline]
    pub(crate) fn take_all(&mut self) -> &'a [u8] {
        let taken = self.rest;
        self.rest = &taken[taken.len()..];
        taken
    }

    #[inline]
    pub(crate) fn take_array<const N: usize>(&mut self) -> Step<&'a [u8; N]> {
        let Some((taken, rest)) = self.rest.split_first_chunk() else {
            return Err(self.short(N - self.rest.len()));
        };
        self.rest = rest;
        Ok(taken)
    }

    /// Starts a record, and returns its position. One length check here lets the optimiser drop the later ones.
    #[inline]
    pub fn enter(&mut self, layout: &'static Layout) -> Step<usize> {
        if !M::DIAGNOSES && self.rest.len() < layout.min_size {
            return Err(self.short(layout.min_size - self.rest.len()));
        }
        let start = self.position();
        self.emit(Event::Record { layout, start });
        Ok(start)
    }

    /// Ends a record or a list.
    #[inline]
    pub fn leave(&mut self) {
        self.emit(Event::Leave {
            end: self.position(),
        });
    }

    /// Starts the variant at `index` of `layout`.
    #[inline]
    pub fn variant(&mut self, layout: &'static Layout, index: usize) {
        self.emit(Event::Variant { layout, index });
    }

    /// Starts a field, and returns its position.
    #[inline]
    pub fn field(&mut self, index: usize) -> usize {
        let start = self.position();
        self.emit(Event::Field { index, start });
        start
    }

    /// Turns back to a field that has been read, or to the record itself, in order to check it.
    #[inline]
    pub fn blame(&mut self, index: Option<usize>, start: usize) {
        self.emit(Event::Blame { index, start });
    }

    /// Takes the bytes of `count` fixed-size fields.
    #[inline]
    pub fn run<const N: usize>(
        &mut self,
        first: usize,
        count: usize,
        lead: Lead,
        order: Endianness,
    ) -> Step<&'a [u8; N]> {
        let start = self.position();
        self.emit(Event::Run(Run {
            first,
            count,
            lead,
            order,
            range: start..start + N,
            window_end: start + self.rest.len(),
        }));
        self.take_array()
    }

    /// Checks magic bytes at `offset` in a run.
    #[inline]
    pub fn expect(&mut self, run: &[u8], offset: usize, magic: &[u8]) -> Step {
        let found = &run[offset..offset + magic.len()];
        if M::TRUSTS || found == magic {
            return Ok(());
        }
        Err(self.fail_at(
            found,
            Fault::Magic {
                found: found.to_datum(),
                expected: magic.to_datum(),
            },
        ))
    }

    /// Reads magic bytes. A wrong start is reported as that, however little of it there is.
    #[inline]
    pub fn magic(&mut self, magic: &[u8]) -> Step {
        if M::DIAGNOSES && self.rest.len() < magic.len() && !magic.starts_with(self.rest) {
            return Err(self.fail_at(
                self.rest,
                Fault::Magic {
                    found: self.rest.to_datum(),
                    expected: magic.to_datum(),
                },
            ));
        }
        let found = self.take(magic.len())?;
        self.note(Note::Magic, found);
        self.expect(found, 0, magic)
    }

    /// Passes over padding.
    #[inline]
    pub fn skip(&mut self, len: usize) -> Step {
        let padding = self.take(len)?;
        self.note(Note::Padding, padding);
        Ok(())
    }

    /// Passes over padding, up to a multiple of `align` from the record's `start`.
    #[inline]
    pub fn align(&mut self, start: usize, align: usize) -> Step {
        let len = self.check(padding(self.position() - start, align))?;
        self.skip(len)
    }

    /// Reads a count or a size.
    #[inline]
    pub fn prefix<P: Prefix>(&mut self, order: Endianness) -> Step<usize> {
        self.emit(Event::Prefix);
        P::read_length(self, order)
    }

    /// Reads a field's value.
    #[inline]
    pub fn value<W: Wire>(&mut self, order: Endianness, args: W::Args) -> Step<W::Slot<'a>> {
        self.emit(Event::Value {
            start: self.position(),
        });
        W::read(self, order, args)
    }

    /// Reads a field's value, which its attributes end.
    #[inline(always)]
    pub fn bounded<W: Wire>(
        &mut self,
        ends: Ends,
        order: Endianness,
        args: W::Args,
    ) -> Step<W::Slot<'a>> {
        let window = self.open(&ends)?;
        let slot = W::read_bounded(self, ends, order, args)?;
        self.close(&ends, window)?;
        Ok(slot)
    }

    /// Narrows the window to a field's, and returns what to restore.
    #[inline(always)]
    fn open(&mut self, ends: &Ends) -> Step<(&'a [u8], bool)> {
        self.emit(Event::Value {
            start: self.position(),
        });
        let windowed = self.windowed;
        if let Some(mut size) = ends.size {
            if ends.partial && size > self.rest.len() {
                if !windowed {
                    self.mode.await_bytes(size - self.rest.len())?;
                }
                size = self.rest.len();
            }
            let window = self.take(size)?;
            self.windowed = true;
            return Ok((core::mem::replace(&mut self.rest, window), windowed));
        }
        if ends.rest && !windowed {
            self.mode.await_bytes(usize::MAX)?;
        }
        Ok((self.rest, windowed))
    }

    #[inline(always)]
    fn close(&mut self, ends: &Ends, (after, windowed): (&'a [u8], bool)) -> Step {
        if ends.is_windowed() && !self.rest.is_empty() && !ends.leaves_remainder() {
            if ends.pad.is_none() {
                return Err(self.fail_at(
                    self.rest,
                    Fault::Unread {
                        count: self.rest.len(),
                    },
                ));
            }
            let padding = self.take_all();
            self.note(Note::Fill, padding);
        }
        if ends.size.is_some() {
            (self.rest, self.windowed) = (after, windowed);
        }
        Ok(())
    }

    /// Reports that a `when` does not hold.
    #[inline]
    pub fn absent<T>(&mut self) -> Option<T> {
        self.emit(Event::Absent);
        None
    }

    /// Reads what lies behind a `Box` or in a `Vec`, where records can recurse.
    #[inline]
    pub(crate) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        if M::TRUSTS {
            return read(self);
        }
        if self.left.descents == 0 {
            return Err(self.fail(Fault::DEPTH));
        }
        self.left.descents -= 1;
        let result = read(self);
        self.left.descents += 1;
        result
    }
}

/// The number of bytes from `offset` to the next multiple of `align`.
#[inline]
pub(crate) fn padding(offset: usize, align: usize) -> Result<usize, Fault> {
    match offset.checked_rem(align) {
        Some(0) => Ok(0),
        Some(over) => Ok(align - over),
        None => Err(Fault::Undefined {
            source: "align = 0",
        }),
    }
}
