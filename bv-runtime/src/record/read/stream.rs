//! Takes exactly one record's bytes from a stream.
//!
//! A walk borrows its input, which therefore cannot grow under it. So a walk that runs short says how
//! much it needs, and starts again once that has come. To keep the number of restarts down to that of
//! a record's fields, a list or a `Box` that runs short first fetches everything up to its own end.

use std::io::{self, Read};
use std::vec::Vec;

use super::{Failed, Mode, Origin, Reader, Step, offset_in};
use crate::record::error::{Error, Fault};
use crate::record::limits::Allowance;
use crate::record::wire::Wire;

/// Why the last walk stopped.
#[derive(Clone, Copy)]
enum Stop {
    /// It needs the bytes up to this offset.
    Needs(usize),
    /// It takes those up to this offset, or as many as there are.
    Wants(usize),
    /// No more bytes will help.
    Fault(Fault),
}

/// The bytes so far, and where more come from.
trait Supply {
    fn bytes(&self) -> &[u8];
    fn has_ended(&self) -> bool;
    fn stop(&mut self, stop: Stop);
    /// Gets what the last walk needed. Returns whether it is worth trying again.
    fn fetch(&mut self) -> bool;
}

struct Source<R> {
    reader: R,
    bytes: Vec<u8>,
    limit: usize,
    has_ended: bool,
    stop: Stop,
    failure: Option<io::Error>,
}

const TOO_LONG: Fault =
    Fault::Limit("the record is too long for a stream (see `Limits::stream_bytes`)");

impl<R: Read> Supply for Source<R> {
    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn has_ended(&self) -> bool {
        self.has_ended
    }

    fn stop(&mut self, stop: Stop) {
        self.stop = stop;
    }

    fn fetch(&mut self) -> bool {
        let wanted = match self.stop {
            _ if self.failure.is_some() => return false,
            Stop::Needs(end) if end <= self.bytes.len() => return true,
            Stop::Needs(_) if self.has_ended => return false,
            Stop::Needs(end) if end <= self.limit => end - self.bytes.len(),
            Stop::Wants(end) if self.has_ended || end <= self.bytes.len() => return true,
            Stop::Wants(end) => end.min(self.limit.saturating_add(1)) - self.bytes.len(),
            Stop::Needs(_) => {
                self.stop = Stop::Fault(TOO_LONG);
                return false;
            }
            Stop::Fault(_) => return false,
        };
        // This retries interrupted reads, and grows the buffer only as bytes arrive.
        match self
            .reader
            .by_ref()
            .take(wanted as u64)
            .read_to_end(&mut self.bytes)
        {
            Ok(count) => self.has_ended = count < wanted,
            Err(error) => self.failure = Some(error),
        }
        if self.bytes.len() > self.limit {
            self.stop = Stop::Fault(TOO_LONG);
        }
        self.fetch()
    }
}

/// The mode of a walk over a copy of the bytes so far.
pub struct Stream<'s> {
    supply: &'s mut dyn Supply,
    /// Where in the stream the copy starts and ends.
    start: usize,
    end: usize,
}

impl Mode for Stream<'_> {
    const STREAMS: bool = true;

    fn fail(&mut self, _offset: Option<usize>, fault: Fault) {
        self.supply.stop(match fault {
            Fault::Short { needed } => Stop::Needs(self.end.saturating_add(needed)),
            _ => Stop::Fault(fault),
        });
    }

    fn await_bytes(&mut self, wanted: usize) -> Step {
        if self.supply.has_ended() && self.end == self.supply.bytes().len() {
            return Ok(());
        }
        self.supply
            .stop(Stop::Wants(self.end.saturating_add(wanted)));
        Err(Failed)
    }

    fn received(&self) -> usize {
        self.end
    }

    fn stream(&mut self) -> Option<Stream<'_>> {
        Some(Stream {
            supply: self.supply,
            start: self.start,
            end: self.end,
        })
    }
}

/// Repeats `step` from `start` until it returns `false`, fetching what it lacks. Returns whether it did.
fn follow(
    supply: &mut dyn Supply,
    mut start: usize,
    mut left: Allowance,
    mut step: impl FnMut(&mut Reader<'_, Stream<'_>>) -> Step<bool>,
) -> bool {
    let mut copy = Vec::new();
    while supply.fetch() {
        copy.extend_from_slice(&supply.bytes()[start + copy.len()..]);
        let mode = Stream {
            supply,
            start,
            end: start + copy.len(),
        };
        let mut reader = Reader {
            input: &copy,
            rest: &copy,
            windowed: false,
            furthest: None,
            left,
            mode,
        };
        let mut done = 0;
        loop {
            match step(&mut reader) {
                Ok(true) => (done, left) = (reader.position(), reader.left),
                Ok(false) => return true,
                Err(Failed) => break,
            }
        }
        copy.drain(..done);
        start += done;
    }
    false
}

impl<M: Mode> Reader<'_, M> {
    /// After a failure, fetches what repeating `step` at `from` needs, so that a restart gets past it.
    pub(crate) fn fetch_ahead(
        &mut self,
        from: &[u8],
        step: impl FnMut(&mut Reader<'_, Stream<'_>>) -> Step<bool>,
    ) {
        let (offset, left) = (offset_in(self.input, from), self.left);
        if let Some(stream) = self.mode.stream()
            && follow(stream.supply, stream.start + offset, left, step)
        {
            stream.supply.stop(Stop::Needs(0));
        }
    }
}

/// The bytes of one record, or as many as show it to be wrong; `None` at a clean end.
pub(crate) fn take_record<W: Wire>(
    origin: Origin<'_>,
    args: W::Args,
    reader: impl Read,
    limit: usize,
) -> io::Result<Option<Vec<u8>>> {
    let mut source = Source {
        reader,
        bytes: Vec::new(),
        limit,
        has_ended: false,
        stop: Stop::Needs(0),
        failure: None,
    };
    follow(&mut source, 0, origin.left, |reader| {
        reader.take(origin.start)?;
        W::read(reader, origin.order, args).map(|_| false)
    });
    if let Some(failure) = source.failure {
        return Err(failure);
    }
    match source.stop {
        _ if source.has_ended && source.bytes.is_empty() => Ok(None),
        // A walk over the bytes alone could not find these again.
        Stop::Fault(fault) if fault == TOO_LONG || matches!(fault, Fault::Unsupported(_)) => {
            Err(Error::into(origin.error(source.bytes.len(), fault)))
        }
        _ => Ok(Some(source.bytes)),
    }
}
