//! Finds the end of a list, of bytes or of text.

use super::{Event, Failed, Mode, Note, Reader, Step};
use crate::Endianness;
use crate::record::ends::{Ends, find_terminator, unpadded_len};
use crate::record::error::Fault;
use crate::record::layout::Kind;
use crate::record::view::List;
use crate::record::wire::{Family, Sequence, Wire};

const NO_TERMINATOR: Fault = Fault::Unended("has no terminator where it must end");
const UNTIL_ELSEWHERE: Fault =
    Fault::Unended("`until` does not hold for the last element, and for that alone");

/// How far a walk over elements has come.
#[derive(Clone, Copy)]
struct Progress {
    len: usize,
    until_held: bool,
    /// The number of bytes of `pad` at the window's end.
    padding: usize,
    /// An array's length comes from the program, so it needs no limits.
    is_array: bool,
}

fn never<W: Wire>(_: W::Slot<'_>) -> Result<bool, Fault> {
    Ok(false)
}

impl<'a, M: Mode> Reader<'a, M> {
    /// Takes units of a fixed size up to the field's end, without its terminator. `filler` is its `pad`.
    #[inline(always)]
    pub(crate) fn units(&mut self, unit: usize, ends: &Ends, filler: &[u8]) -> Step<&'a [u8]> {
        let whole = self.rest.len() - self.rest.len() % unit;
        let len = if !ends.terminator.is_empty() {
            let len = match find_terminator(self.rest, ends.terminator, unit) {
                Some(len) => len,
                None if ends.pad.is_some() && ends.size.is_some() && whole == self.rest.len() => {
                    whole
                }
                None => return Err(self.unterminated(ends.terminator, unit)),
            };
            if let Some(expected) = ends.count.filter(|&count| count != len / unit) {
                return Err(self.fail(Fault::Count {
                    found: len / unit,
                    expected,
                }));
            }
            len
        } else if let Some(count) = ends.count {
            count.saturating_mul(unit)
        } else if !ends.is_windowed() {
            return Err(self.fail(Fault::NO_END));
        } else if ends.pad.is_some() {
            unpadded_len(self.rest, filler)
                .next_multiple_of(unit)
                .min(whole)
        } else if ends.leaves_remainder() {
            whole
        } else {
            self.rest.len().next_multiple_of(unit)
        };
        self.take(len)
    }

    #[inline]
    fn unterminated(&mut self, terminator: &'static [u8], unit: usize) -> Failed {
        if self.windowed {
            return self.fail(NO_TERMINATOR);
        }
        let failed = self.short(1);
        #[cfg(feature = "std")]
        if M::STREAMS {
            self.fetch_ahead(self.rest, |reader| {
                Ok(!reader.sees(terminator)? && reader.take(unit).map(|_| true)?)
            });
        }
        #[cfg(not(feature = "std"))]
        let _ = (terminator, unit);
        failed
    }

    /// Takes the terminator that has been found, unless a full window left no room for it.
    #[inline(always)]
    pub(crate) fn terminator(&mut self, ends: &Ends) -> Step {
        if !ends.terminator.is_empty() && !self.rest.is_empty() {
            let terminator = self.take(ends.terminator.len())?;
            self.note(Note::Terminator, terminator);
        }
        Ok(())
    }

    #[inline]
    fn sees(&mut self, terminator: &[u8]) -> Step<bool> {
        if self.rest.len() < terminator.len() && !self.windowed && terminator.starts_with(self.rest)
        {
            return Err(self.short(1));
        }
        Ok(self.rest.starts_with(terminator))
    }

    /// Reads a list that ends with the element for which `until` holds.
    #[inline]
    pub fn until<S: Sequence>(
        &mut self,
        ends: Ends,
        order: Endianness,
        args: <S::Element as Wire>::Args,
        until: impl for<'e> Fn(<S::Element as Wire>::Value<'e>) -> Result<bool, Fault>,
    ) -> Step<S::Slot<'a>> {
        let window = self.open(&ends)?;
        let list = self.walk::<S::Element>(ends, false, order, args, |slot| {
            until(S::Element::value(slot))
        })?;
        self.close(&ends, window)?;
        Ok(S::from_list(list))
    }

    /// Reads a list or an array.
    #[inline(always)]
    pub(crate) fn list<W: Wire>(
        &mut self,
        ends: Ends,
        is_array: bool,
        order: Endianness,
        args: W::Args,
    ) -> Step<List<'a, W>> {
        let unit = match W::TYPE.size {
            Some(unit @ 1..) if const { W::TYPE.rules.reads_any || M::TRUSTS } => unit,
            _ => return self.walk(ends, is_array, order, args, never::<W>),
        };
        let bytes = self.units(unit, &ends, &[ends.pad.unwrap_or(0)])?;
        let list = List::new(self.input, bytes, bytes.len() / unit, order, args);
        if W::Family::IS_BYTES {
            self.leaf(&<&[u8] as crate::Field>::Codec::TYPE, bytes, order);
        } else if M::DIAGNOSES {
            self.visit::<W>(bytes, list.len(), order, args)?;
        }
        self.terminator(&ends)?;
        Ok(list)
    }

    /// Shows the mode the first elements of a list that needed no check.
    fn visit<W: Wire>(
        &mut self,
        bytes: &'a [u8],
        len: usize,
        order: Endianness,
        args: W::Args,
    ) -> Step {
        let after = core::mem::replace(&mut self.rest, bytes);
        self.emit(Event::List {
            start: self.position(),
        });
        for index in 0..len.min(self.mode.elements_wanted()) {
            self.emit(Event::Element {
                index,
                start: self.position(),
            });
            W::read(self, order, args)?;
        }
        self.rest = after;
        self.emit(Event::Elements { len });
        self.leave();
        Ok(())
    }

    #[inline]
    fn walk<W: Wire>(
        &mut self,
        ends: Ends,
        is_array: bool,
        order: Endianness,
        args: W::Args,
        until: impl for<'e> Fn(W::Slot<'e>) -> Result<bool, Fault>,
    ) -> Step<List<'a, W>> {
        if ends.only_window() && !ends.is_windowed() {
            return Err(self.fail(Fault::NO_END));
        }
        // A false count is refused before any element is looked at.
        let least = ends.count.unwrap_or(0).saturating_mul(W::TYPE.min_size);
        if least > self.rest.len() && !(M::DIAGNOSES && is_array) {
            return Err(self.short(least - self.rest.len()));
        }
        let padding = match ends.pad {
            Some(pad) if ends.only_window() => self.rest.len() - unpadded_len(self.rest, &[pad]),
            _ => 0,
        };
        let mut progress = Progress {
            len: 0,
            until_held: false,
            padding,
            is_array,
        };
        let (from, start) = (self.rest, self.position());
        self.emit(Event::List { start });
        loop {
            #[cfg(feature = "std")]
            let before = self.rest;
            match self.next::<W>(&mut progress, &ends, start, order, args, &until) {
                Ok(true) => {}
                Ok(false) => break,
                Err(failed) => {
                    #[cfg(feature = "std")]
                    if M::STREAMS {
                        self.fetch_ahead(before, |reader| {
                            reader.next::<W>(&mut progress, &ends, 0, order, args, &until)
                        });
                    }
                    return Err(failed);
                }
            }
        }
        let list = List::new(self.input, self.since(from), progress.len, order, args);
        self.emit(Event::Elements { len: progress.len });
        self.leave();
        self.terminator(&ends)?;
        Ok(list)
    }

    /// Reads an element, or returns `false` at the list's end. `progress` is unchanged on failure.
    #[inline(always)]
    fn next<W: Wire>(
        &mut self,
        progress: &mut Progress,
        ends: &Ends,
        start: usize,
        order: Endianness,
        args: W::Args,
        until: &impl for<'e> Fn(W::Slot<'e>) -> Result<bool, Fault>,
    ) -> Step<bool> {
        if !M::TRUSTS {
            self.blame(None, start);
        }
        if self.has_ended::<W>(progress, ends)? {
            return Ok(false);
        }
        let before = self.rest.len();
        self.emit(Event::Element {
            index: progress.len,
            start: self.position(),
        });
        let slot =
            if progress.is_array || !matches!(W::TYPE.kind, Kind::Record(_) | Kind::Array { .. }) {
                W::read(self, order, args)?
            } else {
                self.nested(|reader| W::read(reader, order, args))?
            };
        if W::TYPE.min_size == 0 && self.rest.len() == before && !progress.is_array {
            match self.left.empty_elements.checked_sub(1) {
                Some(left) if ends.count.is_some() || ends.until => self.left.empty_elements = left,
                _ => return Err(self.fail(Fault::EMPTY)),
            }
        }
        progress.until_held = self.check(until(slot))?;
        progress.len += 1;
        Ok(true)
    }

    #[inline(always)]
    fn has_ended<W: Wire>(&mut self, progress: &Progress, ends: &Ends) -> Step<bool> {
        let is_counted = ends.count == Some(progress.len);
        let is_full = ends.pad.is_some() && ends.size.is_some() && self.rest.is_empty();
        let has_ended = if !ends.terminator.is_empty() {
            is_full || self.sees(ends.terminator)?
        } else if ends.until {
            is_full || progress.until_held
        } else if ends.count.is_some() {
            is_counted
        } else {
            self.rest.len() <= progress.padding
                || (ends.pad.is_some() || ends.leaves_remainder())
                    && self.rest.len() < W::TYPE.min_size
        };
        let fault = match ends.count {
            Some(expected) if has_ended && !is_counted => Fault::Count {
                found: progress.len,
                expected,
            },
            _ if has_ended && (!ends.until || progress.until_held || is_full) => return Ok(true),
            _ if has_ended => UNTIL_ELSEWHERE,
            _ if !is_counted && !progress.until_held => return Ok(false),
            _ if ends.terminator.is_empty() => UNTIL_ELSEWHERE,
            _ => NO_TERMINATOR,
        };
        Err(self.fail(fault))
    }
}
