//! Bytes that are read more than once, and the limit on that.

use super::{Event, Mode, Reader, Step};
use crate::record::error::Fault;

/// Where to go on after an `at` field.
pub struct Detour<'a> {
    rest: &'a [u8],
    windowed: bool,
    target: usize,
}

/// How much a walk has read so far.
pub struct Effort {
    position: usize,
    revisited: usize,
}

impl<'a, M: Mode> Reader<'a, M> {
    /// Goes to an `at` field.
    #[inline]
    pub fn go_to(&mut self, target: usize) -> Step<Detour<'a>> {
        if M::STREAMS {
            return Err(self.fail(Fault::Unsupported(
                "`at` needs the whole input, which a stream does not have",
            )));
        }
        let Some(rest) = self.input.get(target..) else {
            return Err(self.fail(Fault::Short {
                needed: target - self.input.len(),
            }));
        };
        let detour = Detour {
            rest: self.rest,
            windowed: self.windowed,
            target,
        };
        (self.rest, self.windowed) = (rest, false);
        self.emit(Event::Jump { target });
        Ok(detour)
    }

    /// Comes back from an `at` field.
    #[inline]
    pub fn come_back(&mut self, detour: Detour<'a>) -> Step {
        let end = self.position();
        self.revisit((end - detour.target).max(1))?;
        self.furthest = self.furthest.max(Some(end));
        (self.rest, self.windowed) = (detour.rest, detour.windowed);
        Ok(())
    }

    /// Notes what has been read, for [`repeat`](Self::repeat).
    #[inline]
    pub fn effort(&self) -> Effort {
        Effort {
            position: self.position(),
            revisited: self.left.revisited_bytes,
        }
    }

    /// Counts what has been read `since` as read `times` more, which expressions are about to do.
    #[inline]
    pub fn repeat(&mut self, since: Effort, times: usize) -> Step {
        let revisited = self.left.revisited_bytes - since.revisited;
        self.revisit(
            (self.position() - since.position)
                .saturating_add(revisited)
                .saturating_mul(times),
        )
    }

    #[inline]
    fn revisit(&mut self, bytes: usize) -> Step {
        self.left.revisited_bytes = self.left.revisited_bytes.saturating_add(bytes);
        let input_len = self.input.len().max(self.mode.received()).max(1024);
        if !M::TRUSTS && self.left.revisited_bytes > self.left.revisits.saturating_mul(input_len) {
            return Err(self.fail(Fault::Limit(
                "the same bytes are read too many times (see `Limits::revisits`)",
            )));
        }
        Ok(())
    }
}
