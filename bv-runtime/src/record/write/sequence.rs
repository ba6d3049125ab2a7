//! Writes a list, bytes or text so that a reader finds the same end.

use core::ops::Range;

use super::{Pass, Writer};
use crate::Endianness;
use crate::record::ends::{Ends, find_terminator};
use crate::record::error::Fault;
use crate::record::layout::Kind;
use crate::record::read::Step;
use crate::record::wire::{Elements, Write};

const HOLDS_TERMINATOR: Fault =
    Fault::Inconsistent("holds its own terminator, and would read back shorter");
const ENDS_IN_PAD: Fault =
    Fault::Inconsistent("ends in its own `pad`, and would read back shorter");

/// Whether a reader would stop within `content`, or where it runs into the terminator after it.
fn ends_early(content: &[u8], terminator: &[u8], unit: usize, is_terminated: bool) -> bool {
    let straddles = |kept: usize| {
        let (head, tail) = terminator.split_at(kept);
        kept.is_multiple_of(unit) && content.ends_with(head) && terminator.starts_with(tail)
    };
    find_terminator(content, terminator, unit).is_some()
        || is_terminated && (1..terminator.len()).any(straddles)
}

/// The fault in units that `ends` would cut short. `filler` is their `pad`.
#[inline]
fn check_units(content: &[u8], unit: usize, ends: &Ends, filler: &[u8]) -> Result<(), Fault> {
    if !ends.terminator.is_empty()
        && ends_early(
            content,
            ends.terminator,
            unit,
            !is_full(ends, content.len()),
        )
    {
        return Err(HOLDS_TERMINATOR);
    }
    let last = content.rchunks(unit).next();
    if ends.pad.is_some()
        && ends.only_window()
        && last.is_some_and(|last| last.chunks(filler.len()).all(|part| part == filler))
    {
        return Err(ENDS_IN_PAD);
    }
    Ok(())
}

/// Whether `len` bytes fill a padded window, which then needs no other end.
#[inline]
fn is_full(ends: &Ends, len: usize) -> bool {
    ends.pad.is_some() && ends.size == Some(len)
}

impl<P: Pass> Writer<'_, P> {
    /// Writes bytes or UTF-8, with the terminator.
    #[inline]
    pub(crate) fn octets(&mut self, bytes: &[u8], ends: &Ends) -> Step {
        if self.checks() {
            self.check(check_units(bytes, 1, ends, &[ends.pad.unwrap_or(0)]))?;
        }
        self.put(bytes)?;
        self.terminator(ends, bytes.len())
    }

    #[inline]
    fn terminator(&mut self, ends: &Ends, len: usize) -> Step {
        if ends.terminator.is_empty() || is_full(ends, len) {
            Ok(())
        } else {
            self.put(ends.terminator)
        }
    }

    /// Whether this is the time for a check that needs the stored bytes.
    #[inline]
    fn checks_stored(&mut self, ends: &Ends) -> bool {
        let is_needed = !ends.terminator.is_empty() || ends.pad.is_some() && ends.only_window();
        self.checks_late |= is_needed;
        is_needed && P::STARTS_ZEROED && self.stores()
    }

    /// Ends the units that were written from `start` on.
    #[inline]
    pub(crate) fn end_units(
        &mut self,
        start: usize,
        unit: usize,
        ends: &Ends,
        filler: &[u8],
    ) -> Step {
        if self.checks_stored(ends) {
            self.check(check_units(
                self.bytes(start..self.position),
                unit,
                ends,
                filler,
            ))?;
        }
        self.terminator(ends, self.position - start)
    }

    /// Writes a list or an array.
    #[inline]
    pub(crate) fn list<W: Write<T>, T>(
        &mut self,
        list: &[T],
        ends: &Ends,
        is_array: bool,
        order: Endianness,
        args: W::Args,
    ) -> Step {
        self.whole_list::<W, T>(list, ends, is_array, order, args)?;
        if ends.leaves_remainder() {
            self.seal(W::TYPE.min_size.saturating_sub(1));
        }
        Ok(())
    }

    #[inline]
    fn whole_list<W: Write<T>, T>(
        &mut self,
        list: &[T],
        ends: &Ends,
        is_array: bool,
        order: Endianness,
        args: W::Args,
    ) -> Step {
        if let Some(bytes) = W::as_bytes(list) {
            return self.octets(bytes, ends);
        }
        let start = self.position;
        let is_recursive = !is_array
            && !list.is_empty()
            && matches!(W::TYPE.kind, Kind::Record(_) | Kind::Array { .. });
        let write = |writer: &mut Self| match W::TYPE.size {
            Some(size @ 1..)
                if writer.measures() || writer.checks() && W::TYPE.rules.writes_any =>
            {
                writer.advance(list.len().saturating_mul(size)).map(drop)
            }
            Some(size @ 1..) if W::STORES_LISTS && writer.stores() => {
                #[cfg(feature = "alloc")]
                if const { P::APPENDS }
                    && let Some(out) = writer.append(list.len() * size)
                {
                    W::append_list(list, out, size, order);
                    return Ok(());
                }
                writer.fill(list.len() * size, |target| {
                    W::store_list(list, target, order)
                })
            }
            _ => writer.elements::<W, T>(list, ends, is_array, order, args),
        };
        self.descend(is_recursive.into(), write)?;
        match W::TYPE.size {
            Some(unit @ 1..) => self.end_units(start, unit, ends, &[ends.pad.unwrap_or(0)]),
            _ => {
                let content = start..self.position;
                self.terminator(ends, content.len())?;
                if self.checks_stored(ends) {
                    self.check_boundaries::<W, T>(list, content, ends, args)
                } else {
                    Ok(())
                }
            }
        }
    }

    #[inline]
    fn elements<W: Write<T>, T>(
        &mut self,
        list: &[T],
        ends: &Ends,
        is_array: bool,
        order: Endianness,
        args: W::Args,
    ) -> Step {
        let start = self.enter();
        for (index, element) in list.iter().enumerate() {
            let before = self.field(index);
            W::write(self, element, order, args)?;
            if W::TYPE.min_size == 0 && self.position == before && !is_array && self.checks() {
                match self.left.empty_elements.checked_sub(1) {
                    Some(left) if ends.count.is_some() || ends.until => {
                        self.left.empty_elements = left
                    }
                    _ => return Err(self.fail(Fault::EMPTY)),
                }
            }
        }
        self.leave(start);
        Ok(())
    }

    /// Checks stored elements of differing sizes against the terminator and the `pad`.
    fn check_boundaries<W: Write<T>, T>(
        &mut self,
        list: &[T],
        content: Range<usize>,
        ends: &Ends,
        args: W::Args,
    ) -> Step {
        let (mut boundary, mut last) = (content.start, content.end);
        for element in list {
            if !ends.terminator.is_empty()
                && self
                    .bytes(boundary..self.position)
                    .starts_with(ends.terminator)
            {
                return Err(self.fail(HOLDS_TERMINATOR));
            }
            last = boundary;
            boundary += self.measure::<W, T>(element, Ends::NONE, args, 0)?;
        }
        let last = self.bytes(last..content.end);
        if ends.only_window() && !last.is_empty() && last.iter().all(|&byte| Some(byte) == ends.pad)
        {
            return Err(self.fail(ENDS_IN_PAD));
        }
        Ok(())
    }

    /// Checks that `until` holds for the last element alone, in a list that has been written.
    #[inline]
    pub fn until<'v, S: Elements<T>, T>(
        &mut self,
        list: &'v T,
        ends: Ends,
        args: S::Args,
        until: impl Fn(<S::Wire as Write<S::Element>>::Given<'v>) -> Result<bool, Fault>,
    ) -> Step
    where
        S::Element: 'v,
    {
        if !self.checks() {
            return Ok(());
        }
        let mut held = false;
        for element in S::elements(list) {
            if held {
                return Err(self.fail(Fault::Inconsistent(
                    "`until` holds before the last element, so the list would read back shorter",
                )));
            }
            // The element has been written, so this cannot fail, nor nest too deeply.
            let given = S::Wire::given(self, element, args)?;
            held = self.check(until(given))?;
        }
        if held
            || is_full(
                &ends,
                self.measure::<S, T>(
                    list,
                    Ends {
                        terminator: &[],
                        size: None,
                        ..ends
                    },
                    args,
                    0,
                )?,
            )
        {
            return Ok(());
        }
        Err(self.fail(Fault::Inconsistent(
            "`until` does not hold for the last element, so the list would not end",
        )))
    }
}
