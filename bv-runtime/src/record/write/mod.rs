//! Writing. Derived code describes one walk over a value, and a [`Pass`] says what the walk is for.

#[cfg(feature = "alloc")]
mod append;
pub(crate) mod drive;
mod pass;
mod sequence;
mod window;

use core::ops::Range;

pub(crate) use drive::{Bounded, Origin, Whole};
pub use pass::Pass;
pub(crate) use pass::{Check, Stage};

use super::ends::Ends;
use super::error::{Fault, Trail};
use super::limits::Allowance;
use super::read::{Failed, Step, padding};
use super::wire::Write;
use crate::{Endianness, r6rs};

/// For walks whose result no byte order changes.
pub(crate) const ANY_ORDER: Endianness = Endianness::Big;

/// A position in the output.
pub struct Writer<'o, P> {
    /// Empty until the bytes are stored.
    out: &'o mut [u8],
    position: usize,
    /// The end of the furthest `at` field, if there was one.
    furthest: Option<usize>,
    /// How far the window may reach, after a field that would read further bytes as its own.
    sealed_at: Option<usize>,
    /// Some check needs the stored bytes.
    checks_late: bool,
    pub(crate) left: Allowance,
    pass: P,
}

impl<'o, P: Pass> Writer<'o, P> {
    #[inline]
    pub(crate) fn new(out: &'o mut [u8], position: usize, left: Allowance, pass: P) -> Self {
        Self {
            out,
            position,
            furthest: None,
            sealed_at: None,
            checks_late: false,
            left,
            pass,
        }
    }

    /// The offset in the output.
    #[inline]
    pub fn position(&self) -> usize {
        self.position
    }

    /// Whether the value must be checked.
    #[inline]
    pub fn checks(&self) -> bool {
        self.pass.stage() == Stage::Check
    }

    /// Whether only the length is wanted.
    #[inline]
    pub fn measures(&self) -> bool {
        self.pass.stage() == Stage::Measure
    }

    /// Whether there is an output.
    #[inline]
    pub fn stores(&self) -> bool {
        matches!(self.pass.stage(), Stage::Store | Stage::Verify)
    }

    /// Fails at the current field.
    #[inline]
    pub fn fail(&mut self, fault: Fault) -> Failed {
        self.pass.fail(fault);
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

    /// The path, about to change: what was stored under the old one is compared first.
    #[inline]
    fn trail(&mut self) -> Option<&mut Trail> {
        self.compare();
        self.pass.trail()
    }

    /// Starts a record or a list, and returns its position.
    #[inline]
    pub fn enter(&mut self) -> usize {
        let start = self.position;
        if let Some(trail) = self.trail() {
            trail.descend();
            trail.offset = start;
        }
        start
    }

    /// Ends the record or the list that began at `start`.
    #[inline]
    pub fn leave(&mut self, start: usize) {
        if let Some(trail) = self.trail() {
            trail.ascend();
            trail.offset = start;
        }
    }

    /// Starts a variant.
    #[inline]
    pub fn variant(&mut self, index: usize) {
        if let Some(trail) = self.trail() {
            trail.choose_variant(index);
        }
    }

    /// Starts a field or an element, and returns its position.
    #[inline]
    pub fn field(&mut self, index: usize) -> usize {
        self.blame(Some(index), self.position);
        self.position
    }

    /// Turns to a field, or to the record itself, in order to check it.
    #[inline]
    pub fn blame(&mut self, index: Option<usize>, start: usize) {
        if let Some(trail) = self.trail() {
            trail.choose(index, start);
        }
    }

    /// Turns to a field that an expression names, and returns what [`resume`](Self::resume) takes.
    #[inline]
    pub fn consult(&mut self, index: usize) -> (Option<usize>, usize) {
        let current = self.pass.trail().map_or((None, 0), |trail| trail.current());
        self.blame(Some(index), current.1);
        current
    }

    /// Turns back to the field that the expression belongs to.
    #[inline]
    pub fn resume(&mut self, (index, start): (Option<usize>, usize)) {
        self.blame(index, start);
    }

    /// Passes over `len` bytes.
    #[inline]
    pub(crate) fn advance(&mut self, len: usize) -> Step<Range<usize>> {
        let start = self.position;
        match start.checked_add(len) {
            // The spare half keeps sums of a position and a constant from overflowing.
            Some(end) if self.stores() || end <= isize::MAX as usize => self.position = end,
            _ => {
                return Err(self.fail(Fault::Limit(
                    "the output would be larger than memory can be",
                )));
            }
        }
        Ok(start..self.position)
    }

    /// Passes over `len` bytes, and in those passes that have an output returns them to be filled.
    #[inline]
    pub(crate) fn room(&mut self, len: usize) -> Step<Option<&mut [u8]>> {
        let range = self.advance(len)?;
        if !self.stores() {
            return Ok(None);
        }
        #[cfg(feature = "alloc")]
        if const { P::APPENDS } {
            if !self.pass.appender().is_some_and(|out| out.reach(range.end)) {
                return Err(self.fail(Fault::IMPURE));
            }
            return Ok(self.pass.appender().map(|out| &mut out.bytes_mut()[range]));
        }
        if range.end > self.out.len() {
            return Err(self.fail(Fault::IMPURE));
        }
        self.pass.overwrite(self.out, range.clone());
        Ok(Some(&mut self.out[range]))
    }

    /// The same for fixed-size fields.
    #[inline]
    pub fn run<const N: usize>(&mut self) -> Step<Option<&mut [u8; N]>> {
        Ok(self.room(N)?.and_then(<[u8]>::first_chunk_mut))
    }

    /// Has `store` fill the next `len` bytes.
    #[inline]
    pub(crate) fn fill(&mut self, len: usize, store: impl FnOnce(&mut [u8])) -> Step {
        self.room(len).map(|room| room.map_or((), store))
    }

    /// Passes over `len` bytes if they are better appended than filled in, and returns where to.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn append(&mut self, len: usize) -> Option<&mut alloc::vec::Vec<u8>> {
        let out = self.pass.appender()?.for_long(self.position, len)?;
        self.position += len;
        Some(out)
    }

    /// Compares what was last stored with what it has replaced, in the pass that does.
    #[inline]
    fn compare(&mut self) {
        self.pass.overwrite(self.out, 0..0);
    }

    /// Writes bytes.
    #[inline]
    pub fn put(&mut self, bytes: &[u8]) -> Step {
        if self.pass.stage() == Stage::Verify {
            // Without an allocator, only so much can be compared at a time.
            return bytes
                .chunks(256)
                .try_for_each(|part| self.fill(part.len(), |target| copy(target, 0, part)));
        }
        #[cfg(feature = "alloc")]
        if const { P::APPENDS }
            && let Some(out) = self.append(bytes.len())
        {
            out.extend_from_slice(bytes);
            return Ok(());
        }
        self.fill(bytes.len(), |target| copy(target, 0, bytes))
    }

    /// Writes `len` bytes of `pad`.
    #[inline]
    pub(crate) fn pad(&mut self, len: usize, pad: u8) -> Step {
        self.fill(len, |target| fill(target, pad))
    }

    /// Writes padding. An `at` field may lie in it.
    #[inline]
    pub fn skip(&mut self, len: usize) -> Step {
        if P::STARTS_ZEROED {
            self.advance(len).map(drop)
        } else {
            self.pad(len, 0)
        }
    }

    /// Writes padding, up to a multiple of `align` from the record's `start`.
    #[inline]
    pub fn align(&mut self, start: usize, align: usize) -> Step {
        let len = self.check(padding(self.position - start, align))?;
        self.skip(len)
    }

    /// What has been stored in `range`.
    #[inline]
    pub fn bytes(&self, range: Range<usize>) -> &[u8] {
        self.pass.stored(self.out).get(range).unwrap_or_default()
    }

    /// Keeps room for a checksum.
    #[inline]
    pub fn reserve<W: Write<T>, T>(&mut self, size: usize) -> Step {
        self.checks_late |= !W::TYPE.rules.writes_any || W::TYPE.size != Some(size);
        self.skip(size)
    }

    /// Writes a checksum into the `size` bytes at `start`.
    #[inline]
    pub fn patch<W: Write<T>, T>(
        &mut self,
        start: usize,
        size: usize,
        value: &T,
        order: Endianness,
        args: W::Args,
    ) -> Step {
        let position = core::mem::replace(&mut self.position, start);
        if P::STARTS_ZEROED {
            let ends = Ends {
                size: Some(size),
                ..Ends::NONE
            };
            let mut checker = Writer::new(&mut [], start, self.left, pass::Careful::aside());
            let checked = checker.bounded::<W, T>(value, ends, order, args);
            self.check(checker.pass.finish(checked).map_err(|error| error.fault))?;
        }
        W::write_bounded(
            self,
            value,
            Ends {
                size: Some(size),
                ..Ends::NONE
            },
            order,
            args,
        )?;
        self.position = position;
        Ok(())
    }

    /// Writes what lies behind a `Box` or in a `Vec`, where records can recurse.
    #[inline]
    pub(crate) fn nested<T>(&mut self, write: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        self.descend(1, write)
    }

    /// The same, or no deeper at all. Called from one place only, `write` is inlined.
    #[inline]
    fn descend<T>(&mut self, levels: usize, write: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        if self.left.descents < levels {
            return Err(self.fail(Fault::DEPTH));
        }
        self.left.descents -= levels;
        let result = write(self);
        self.left.descents += levels;
        result
    }

    /// What an expression sees of the value in a `Box`.
    #[inline]
    pub fn unbox<'v, W: Write<T>, T>(&mut self, value: &'v T, args: W::Args) -> Step<W::Given<'v>> {
        self.nested(|writer| W::given(writer, value, args))
    }
}

/// Copies `bytes` to `offset`, where the caller has made room.
#[inline]
pub fn copy(target: &mut [u8], offset: usize, bytes: &[u8]) {
    super::wire::placed(r6rs::bytevector_copy_into(
        bytes,
        0,
        target,
        offset,
        bytes.len(),
    ));
}

/// Sets every byte.
#[inline]
fn fill(target: &mut [u8], byte: u8) {
    super::wire::placed(r6rs::bytevector_fill(target, byte));
}

/// Zeroes padding within a run. An `at` field may lie in it.
#[inline]
pub fn clear<P: Pass>(padding: &mut [u8]) {
    if !P::STARTS_ZEROED {
        fill(padding, 0);
    }
}
