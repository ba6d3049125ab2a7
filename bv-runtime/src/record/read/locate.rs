//! The mode that finds one field of a checked record, for a setter.

use super::{Event, Mode, Note, Reader, trusted};
use crate::Endianness;
use crate::record::limits::Allowance;
use crate::record::wire::Wire;

/// Where a field, or a run of fields, lies in its record.
#[derive(Clone, Copy)]
pub struct Located {
    /// After its padding.
    pub start: usize,
    /// After its magic bytes and prefixes, too.
    pub value: usize,
    /// After its last byte.
    pub end: usize,
}

struct Locate {
    wanted: usize,
    depth: usize,
    is_inside: bool,
    found: Located,
}

impl Locate {
    #[inline]
    fn reach(&mut self, index: Option<usize>, position: usize) {
        if self.is_inside {
            self.found.end = position;
        }
        self.is_inside = index == Some(self.wanted);
        if self.is_inside {
            self.found = Located {
                start: position,
                value: position,
                end: position,
            };
        }
    }
}

impl Mode for Locate {
    const TRUSTS: bool = true;

    #[inline(always)]
    fn event(&mut self, event: Event) {
        match event {
            Event::Record { .. } | Event::List { .. } => self.depth += 1,
            Event::Leave { end } => {
                self.depth -= 1;
                if self.depth == 0 {
                    self.reach(None, end);
                }
            }
            _ if self.depth != 1 => {}
            Event::Field { index, start } => self.reach(Some(index), start),
            Event::Run(run) => self.reach((run.count > 0).then_some(run.first), run.range.start),
            // In a trusting walk, only the record's own padding is announced so.
            Event::Blame { start, .. } => self.reach(None, start),
            Event::Note {
                note: Note::Padding,
                range,
            } if self.is_inside => self.found.start = range.end,
            Event::Value { start } if self.is_inside => self.found.value = start,
            _ => {}
        }
    }
}

/// Finds the field at `index`, or the run that it starts. In a fixed-size record this folds to constants.
#[inline]
pub fn locate<W: Wire>(bytes: &[u8], order: Endianness, args: W::Args, index: usize) -> Located {
    let mode = Locate {
        wanted: index,
        depth: 0,
        is_inside: false,
        found: Located {
            start: 0,
            value: 0,
            end: 0,
        },
    };
    let mut reader = Reader {
        input: bytes,
        rest: bytes,
        windowed: true,
        furthest: None,
        left: Allowance::UNLIMITED,
        mode,
    };
    trusted(W::read(&mut reader, order, args));
    reader.mode.found
}
