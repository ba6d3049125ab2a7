//! Fields that have a window or a place of their own: `size`, prefixes, `rest` and `at`.

use super::{ANY_ORDER, Pass, Stage, Writer};
use crate::Endianness;
use crate::record::ends::Ends;
use crate::record::error::Fault;
use crate::record::read::Step;
use crate::record::wire::{Prefix, Write};

const AFTER_REST: Fault = Fault::Inconsistent(
    "bytes follow a `rest` or `partial` field, which would read them as its own",
);

/// Where to go on after an `at` field.
pub struct Detour {
    position: usize,
    sealed_at: Option<usize>,
}

impl<P: Pass> Writer<'_, P> {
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
            && !ends.partial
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
        let mut is_cut = ends.rest && !ends.partial;
        if let Some(size) = ends.size {
            let found = self.position - start;
            match (size.checked_sub(found), ends.pad) {
                (Some(0), _) => {}
                (Some(room), Some(pad)) => self.pad(room, pad)?,
                (Some(_), None) if ends.partial => is_cut = true,
                _ => {
                    return Err(self.fail(Fault::Size {
                        found,
                        expected: size,
                    }));
                }
            }
            self.unseal(outer_seal)?;
        }
        if is_cut {
            self.seal(0);
        }
        Ok(())
    }

    /// Lets no more than `slack` bytes follow in this window.
    #[inline]
    pub(super) fn seal(&mut self, slack: usize) {
        let limit = self.position + slack;
        self.sealed_at = Some(self.sealed_at.map_or(limit, |earlier| earlier.min(limit)));
    }

    /// Ends a window, in which nothing may have followed a `rest` field.
    #[inline]
    fn unseal(&mut self, outer: Option<usize>) -> Step {
        match core::mem::replace(&mut self.sealed_at, outer) {
            Some(limit) if self.position > limit && self.checks() => Err(self.fail(AFTER_REST)),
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
        self.span(|ruler| W::write_bounded(ruler, value, ends, ANY_ORDER, args))
    }

    /// The size of a value that ends itself.
    #[inline]
    pub fn measure_whole<W: Write<T>, T>(&mut self, value: &T, args: W::Args) -> Step<usize> {
        self.span(|ruler| W::write(ruler, value, ANY_ORDER, args))
    }

    #[inline]
    fn span(&mut self, write: impl FnOnce(&mut Writer<'_, P::Measuring>) -> Step) -> Step<usize> {
        let mut ruler = Writer::new(&mut [], self.position, self.left, self.pass.measuring());
        match write(&mut ruler) {
            Ok(()) => Ok(ruler.position - self.position),
            Err(failed) => {
                self.pass.adopt(ruler.pass);
                Err(failed)
            }
        }
    }

    /// Goes to an `at` field.
    #[inline]
    pub fn go_to(&mut self, target: usize) -> Step<Detour> {
        let detour = Detour {
            position: core::mem::take(&mut self.position),
            sealed_at: self.sealed_at.take(),
        };
        self.advance(target)?;
        if let Some(trail) = self.trail() {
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
    pub(super) fn end_input(&mut self) -> Step {
        if self.pass.stage() == Stage::Verify
            && self.sealed_at.is_some_and(|limit| self.out.len() > limit)
        {
            return Err(self.fail(AFTER_REST));
        }
        self.unseal(None)
    }
}
