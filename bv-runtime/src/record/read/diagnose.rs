//! The mode that reads failed input again, to say what is wrong with it and where.

use super::spread::spread;
use super::{Event, Lead, Mode, Run};
use crate::Endianness;
use crate::record::error::{Error, Fault, ToDatum, Trail};
use crate::record::layout::build::magic_len;
use crate::record::layout::{Field, Layout, Magic};

pub(crate) struct Diagnose<'a> {
    input: &'a [u8],
    trail: Trail,
    /// The open records, as far as a path shows them.
    records: [Option<Open>; 34],
    depth: usize,
    error: Option<Error>,
}

#[derive(Clone, Copy)]
struct Open {
    magic: Option<Magic>,
    fields: &'static [Field],
    start: usize,
}

impl<'a> Diagnose<'a> {
    pub(crate) fn new(root: &'static Layout, input: &'a [u8], start: usize) -> Self {
        Self {
            input,
            trail: Trail::new(root, start),
            records: [None; 34],
            depth: 0,
            error: None,
        }
    }

    pub(crate) fn into_error(mut self) -> Error {
        self.fail(None, Fault::IMPURE);
        self.error.unwrap_or(Error::unplaced(Fault::IMPURE))
    }

    fn descend(&mut self, open: Open) {
        if let Some(record) = self.records.get_mut(self.depth) {
            *record = Some(open);
        }
        self.depth += 1;
        self.trail.descend();
        self.trail.offset = open.start;
    }

    fn current(&mut self) -> Option<&mut Open> {
        self.records.get_mut(self.depth.wrapping_sub(1))?.as_mut()
    }

    /// Finds the field at which a run is cut. Wrong magic before it is the greater fault.
    fn blame_cut(&mut self, run: &Run) {
        let Some(&mut open) = self.current() else {
            return;
        };
        let mut start = run.range.start;
        self.trail.choose(None, start);
        if run.lead == Lead::Magic {
            self.compare(open.magic, start, run.order, run.window_end);
            start += magic_len(open.magic);
            if start > run.window_end {
                return;
            }
        }
        let fields = open
            .fields
            .get(run.first..run.first + run.count)
            .unwrap_or_default();
        for (index, place) in spread(fields, start, run.lead).enumerate() {
            self.trail.choose(
                Some(run.first + index),
                place.value.start.min(run.window_end),
            );
            self.compare(
                place.field.magic,
                place.magic.start,
                place.field.order.or(run.order),
                run.window_end,
            );
            if place.value.end > run.window_end {
                return;
            }
        }
        self.trail.choose(None, run.window_end);
    }

    fn compare(
        &mut self,
        magic: Option<Magic>,
        start: usize,
        order: Endianness,
        window_end: usize,
    ) {
        let expected = magic.map_or(&[][..], |magic| magic.bytes(order));
        let found = self
            .input
            .get(start..window_end.min(start + expected.len()))
            .unwrap_or_default();
        if !expected.starts_with(found) {
            self.fail(
                Some(start),
                Fault::Magic {
                    found: found.to_datum(),
                    expected: expected.to_datum(),
                },
            );
        }
    }
}

impl Mode for Diagnose<'_> {
    const DIAGNOSES: bool = true;

    fn event(&mut self, event: Event) {
        match event {
            Event::Record { layout, start } => self.descend(Open {
                magic: layout.magic,
                fields: layout.fields,
                start,
            }),
            Event::List { start } => self.descend(Open {
                magic: None,
                fields: &[],
                start,
            }),
            Event::Leave { .. } => {
                if let Some(&mut open) = self.current() {
                    self.trail.offset = open.start;
                }
                self.depth -= 1;
                self.trail.ascend();
            }
            Event::Variant { layout, index } => {
                self.trail.choose_variant(index);
                if let Some(open) = self.current() {
                    open.fields = layout.variants[index].fields;
                }
            }
            Event::Field { index, start } | Event::Element { index, start } => {
                self.trail.choose(Some(index), start)
            }
            Event::Blame { index, start } => self.trail.choose(index, start),
            Event::Jump { target: start } | Event::Value { start } => self.trail.offset = start,
            Event::Run(run) if run.range.end > run.window_end => self.blame_cut(&run),
            _ => {}
        }
    }

    /// The first fault stands.
    fn fail(&mut self, offset: Option<usize>, fault: Fault) {
        if self.error.is_none() {
            self.error = Some(Error::new(
                fault,
                offset.unwrap_or(self.trail.offset),
                self.trail.path(),
            ));
        }
    }
}
