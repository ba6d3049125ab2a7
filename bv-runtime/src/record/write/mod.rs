//! Writing. Derived code describes one walk over a value, and a [`Pass`] says what the walk is for.

mod drive;
mod pass;
mod sequence;

use core::ops::Range;

pub(crate) use drive::Job;
pub use pass::Pass;
pub(crate) use pass::{Check, Stage};

use super::ends::Ends;
use super::error::Fault;
use super::limits::Allowance;
use super::read::{Failed, Step, padding};
use super::wire::{Prefix, Write};
use crate::{Endianness, r6rs};

/// For walks whose result no byte order changes.
pub(crate) const ANY_ORDER: Endianness = Endianness::Big;

const AFTER_REST: Fault =
    Fault::Inconsistent("bytes follow a `rest` field, which would read them as its own");
const OVERLAP: Fault = Fault::Inconsistent("an `at` field overlaps other bytes, and they differ");

/// A position in the output.
pub struct Writer<'o, P> {
    /// Empty until the bytes are stored.
    out: &'o mut [u8],
    position: usize,
    /// The end of the furthest `at` field, if there was one.
    furthest: Option<usize>,
    /// Where a `rest` field of this window ended.
    sealed_at: Option<usize>,
    /// Some check needs the stored bytes.
    checks_late: bool,
    pub(crate) left: Allowance,
    pass: P,
}

/// Where to go on after an `at` field.
pub struct Detour {
    position: usize,
    sealed_at: Option<usize>,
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

    /// Starts a record or a list, and returns its position.
    #[inline]
    pub fn enter(&mut self) -> usize {
        if let Some(trail) = self.pass.trail() {
            trail.descend();
            trail.offset = self.position;
        }
        self.position
    }

    /// Ends the record or the list that began at `start`.
    #[inline]
    pub fn leave(&mut self, start: usize) {
        if let Some(trail) = self.pass.trail() {
            trail.ascend();
            trail.offset = start;
        }
    }

    /// Starts a variant.
    #[inline]
    pub fn variant(&mut self, index: usize) {
        if let Some(trail) = self.pass.trail() {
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
        if let Some(trail) = self.pass.trail() {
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

    /// Has `store` fill the next `len` bytes, in those passes that have an output.
    #[inline]
    pub(crate) fn fill(&mut self, len: usize, store: impl FnOnce(&mut [u8])) -> Step {
        let range = self.advance(len)?;
        if !self.stores() {
            return Ok(());
        }
        let Some(target) = self.out.get_mut(range) else {
            return Err(self.fail(Fault::IMPURE));
        };
        if self.pass.stage() == Stage::Store {
            store(target);
            return Ok(());
        }
        #[cfg(feature = "alloc")]
        let copy = &mut target.to_vec()[..];
        #[cfg(not(feature = "alloc"))]
        let room = &mut [0; 256];
        #[cfg(not(feature = "alloc"))]
        let Some(copy) = room.get_mut(..len) else {
            return Err(self.fail(Fault::Unsupported(
                "beside `at`, a codec's value of over 256 bytes needs `alloc`",
            )));
        };
        store(copy);
        if *copy == *target {
            Ok(())
        } else {
            Err(self.fail(OVERLAP))
        }
    }

    /// The same for fixed-size fields. `store` is told whether to zero their padding.
    #[inline]
    pub fn run<const N: usize>(&mut self, store: impl FnOnce(&mut [u8; N], bool)) -> Step {
        let start = self.advance(N)?.start;
        if !self.stores() {
            return Ok(());
        }
        let Some(target) = self.out.get_mut(start..).and_then(<[u8]>::first_chunk_mut) else {
            return Err(self.fail(Fault::IMPURE));
        };
        if self.pass.stage() == Stage::Store {
            store(target, !P::STARTS_ZEROED);
            return Ok(());
        }
        let mut copy = *target;
        store(&mut copy, false);
        if copy == *target {
            Ok(())
        } else {
            Err(self.fail(OVERLAP))
        }
    }

    /// Writes bytes.
    #[inline]
    pub fn put(&mut self, bytes: &[u8]) -> Step {
        if self.pass.stage() != Stage::Verify {
            return self.fill(bytes.len(), |target| copy(target, 0, bytes));
        }
        let range = self.advance(bytes.len())?;
        if self.out.get(range) == Some(bytes) {
            Ok(())
        } else {
            Err(self.fail(OVERLAP))
        }
    }

    /// Writes `len` bytes of `pad`.
    #[inline]
    pub(crate) fn pad(&mut self, len: usize, pad: u8) -> Step {
        if self.pass.stage() != Stage::Verify {
            return self.fill(len, |target| fill(target, pad));
        }
        let range = self.advance(len)?;
        if self.bytes(range).iter().all(|&byte| byte == pad) {
            Ok(())
        } else {
            Err(self.fail(OVERLAP))
        }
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
        self.out.get(range).unwrap_or_default()
    }

    /// Writes a count or a size.
    #[inline]
    pub fn prefix<L: Prefix>(&mut self, length: usize, order: Endianness) -> Step {
        if self.measures()
            && let Some(size) = L::TYPE.size
        {
            return self.advance(size).map(drop);
        }
        L::write_length(self, length, order)
    }

    /// Writes a field's value, which its attributes end.
    #[inline]
    pub fn bounded<W: Write<T>, T>(
        &mut self,
        value: &T,
        ends: Ends,
        order: Endianness,
        args: W::Args,
    ) -> Step {
        let start = self.position;
        if self.measures()
            && let Some(size) = ends.size
        {
            return self.advance(size).map(drop);
        }
        if self.checks()
            && let Some(expected) = ends.count
            && W::count(value) != expected
        {
            return Err(self.fail(Fault::Count {
                found: W::count(value),
                expected,
            }));
        }
        let outer_seal = if ends.size.is_some() {
            self.sealed_at.take()
        } else {
            None
        };
        W::write_bounded(self, value, ends, order, args)?;
        if let Some(size) = ends.size {
            let found = self.position - start;
            match (size.checked_sub(found), ends.pad) {
                (Some(0), _) => {}
                (Some(room), Some(pad)) => self.pad(room, pad)?,
                _ => {
                    return Err(self.fail(Fault::Size {
                        found,
                        expected: size,
                    }));
                }
            }
            self.unseal(outer_seal)?;
        } else if ends.rest {
            self.sealed_at.get_or_insert(self.position);
        }
        Ok(())
    }

    /// Ends a window, in which nothing may have followed a `rest` field.
    #[inline]
    fn unseal(&mut self, outer: Option<usize>) -> Step {
        match core::mem::replace(&mut self.sealed_at, outer) {
            Some(end) if end != self.position && self.checks() => Err(self.fail(AFTER_REST)),
            _ => Ok(()),
        }
    }

    /// The size that a field's value takes. An integer keeps the size that is `stored`, if it fits that.
    #[inline]
    pub fn measure<W: Write<T>, T>(
        &mut self,
        value: &T,
        ends: Ends,
        args: W::Args,
        stored: usize,
    ) -> Step<usize> {
        if let Some(size) = W::integer_size(value, stored) {
            return Ok(size);
        }
        let mut ruler = Writer::new(&mut [], self.position, self.left, self.pass.measuring());
        match W::write_bounded(&mut ruler, value, ends, ANY_ORDER, args) {
            Ok(()) => Ok(ruler.position - self.position),
            Err(failed) => {
                self.pass.adopt(ruler.pass);
                Err(failed)
            }
        }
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
            if checker.bounded::<W, T>(value, ends, order, args).is_err() {
                return Err(self.fail(checker.pass.into_error().fault));
            }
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

    /// Goes to an `at` field.
    #[inline]
    pub fn go_to(&mut self, target: usize) -> Step<Detour> {
        let detour = Detour {
            position: core::mem::take(&mut self.position),
            sealed_at: self.sealed_at.take(),
        };
        self.advance(target)?;
        if let Some(trail) = self.pass.trail() {
            trail.offset = target;
        }
        Ok(detour)
    }

    /// Comes back from an `at` field.
    #[inline]
    pub fn come_back(&mut self, detour: Detour) -> Step {
        self.furthest = self.furthest.max(Some(self.position));
        self.checks_late = true;
        self.end_input()?;
        (self.position, self.sealed_at) = (detour.position, detour.sealed_at);
        Ok(())
    }

    /// Ends bytes that lie in no window. A `rest` field among them must reach the end of the output.
    #[inline]
    fn end_input(&mut self) -> Step {
        if self.pass.stage() == Stage::Verify
            && self.sealed_at.is_some_and(|end| end != self.out.len())
        {
            return Err(self.fail(AFTER_REST));
        }
        self.unseal(None)
    }

    /// Writes what lies behind a `Box` or in a `Vec`, where records can recurse.
    #[inline]
    pub(crate) fn nested<T>(&mut self, write: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        if self.left.descents == 0 {
            return Err(self.fail(Fault::DEPTH));
        }
        self.left.descents -= 1;
        let result = write(self);
        self.left.descents += 1;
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
pub fn fill(target: &mut [u8], byte: u8) {
    super::wire::placed(r6rs::bytevector_fill(target, byte));
}
