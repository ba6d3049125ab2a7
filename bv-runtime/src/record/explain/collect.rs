//! The mode that turns a walk's events into rows.

use alloc::vec::Vec;
use core::ops::Range;

use super::row::{Content, Label, Report, Row};
use crate::Endianness;
use crate::record::error::Fault;
use crate::record::layout::build::magic_len;
use crate::record::layout::{Field, Layout, Type};
use crate::record::read::spread::spread;
use crate::record::read::{Diagnose, Event, Lead, Mode, Note, Run};

pub(super) struct Collector<'a> {
    pub(super) diagnose: Diagnose<'a>,
    pub(super) outline: Outline,
}

/// The rows so far, and the records and lists that are open.
pub(super) struct Outline {
    pub(super) rows: Vec<Row>,
    pub(super) levels: Vec<Level>,
    /// The depth of the outermost list whose current element is not shown.
    pub(super) hidden_from: Option<usize>,
    /// The next value is a count or a size.
    pub(super) in_prefix: bool,
    /// The row at which the input or a window cuts a run short.
    pub(super) cut: Option<usize>,
    /// How many bytes the last value lacks. The error's number is for the whole record.
    pub(super) lacking: usize,
    limit: usize,
    /// For each depth, an element that is shown even beyond the limit.
    wanted: Vec<Element>,
}

/// The field or element that a level is at, by its index and its start.
pub(super) type Element = Option<(usize, usize)>;

/// An open record or list.
pub(super) struct Level {
    /// The index of its heading, unless it is hidden.
    pub(super) heading: Option<usize>,
    /// `None` for a list.
    pub(super) layout: Option<&'static Layout>,
    pub(super) fields: &'static [Field],
    pub(super) part: Element,
    /// Where the value of `part` starts, once the walk has come to it.
    pub(super) value_start: Option<usize>,
    /// The rows from here on are those of its last run, if that is what it has read last.
    pub(super) run_from: Option<usize>,
    /// The number of a list's elements that have been met.
    len: usize,
    /// The first of the elements that have been left out since the last row.
    skipped: Element,
}

impl<'a> Collector<'a> {
    pub(super) fn new(diagnose: Diagnose<'a>, limit: usize, wanted: Vec<Element>) -> Self {
        let outline = Outline {
            rows: Vec::new(),
            levels: Vec::new(),
            hidden_from: None,
            in_prefix: false,
            cut: None,
            lacking: 0,
            limit,
            wanted,
        };
        Self { diagnose, outline }
    }
}

impl Mode for Collector<'_> {
    const DIAGNOSES: bool = true;

    fn event(&mut self, event: Event) {
        self.outline.follow(&event);
        self.diagnose.event(event);
    }

    fn fail(&mut self, offset: Option<usize>, fault: Fault) {
        if let Fault::Short { needed } | Fault::Overrun { needed } = fault {
            self.outline.lacking = needed;
        }
        self.diagnose.fail(offset, fault);
    }

    fn elements_wanted(&self) -> usize {
        self.outline.limit
    }
}

impl Outline {
    fn follow(&mut self, event: &Event) {
        match *event {
            Event::Record { layout, start } => self.open(Some(layout), start),
            Event::List { start } => self.open(None, start),
            Event::Leave { end } => self.close(end),
            Event::Field { index, start } => {
                self.turn_to(Some((index, start)));
                self.update(|level| level.run_from = None);
            }
            Event::Blame { index, start } => self.turn_to(index.map(|index| (index, start))),
            Event::Element { index, start } => self.element(index, start),
            Event::Elements { len } => {
                self.turn_to(None);
                self.update(|level| level.len = len);
            }
            _ if self.hidden_from.is_some() => {}
            Event::Variant { layout, index } => self.variant(layout, index),
            Event::Run(ref run) => self.run(run),
            Event::Prefix => self.in_prefix = true,
            Event::Jump { target: start } | Event::Value { start } => {
                self.update(|level| level.value_start = Some(start));
            }
            Event::Absent => {
                let start = self
                    .levels
                    .last()
                    .and_then(|level| level.part)
                    .map_or(0, |(_, start)| start);
                self.push(self.label(), start..start, Content::Absent);
            }
            Event::Leaf {
                ty,
                ref range,
                order,
            } => self.leaf(ty, range.clone(), order),
            Event::Note { ref range, .. } if range.is_empty() => {}
            Event::Note { note, ref range } => {
                let (label, content) = match note {
                    Note::Magic => (Label::MAGIC, Content::Bytes),
                    Note::Padding | Note::Fill => (Label::PADDING, Content::Blank),
                    Note::Terminator => (Label::Note("terminator"), Content::Blank),
                };
                self.push(label, range.clone(), content);
            }
        }
    }

    fn update(&mut self, change: impl FnOnce(&mut Level)) {
        if let Some(level) = self.levels.last_mut() {
            change(level);
        }
    }

    /// Adds a row to the innermost level, and returns its index.
    pub(super) fn push(&mut self, label: Label, range: Range<usize>, content: Content) -> usize {
        let depth = self.levels.len();
        self.rows.push(Row {
            depth,
            label,
            range,
            content,
        });
        self.rows.len() - 1
    }

    /// The name of what is being read.
    pub(super) fn label(&self) -> Label {
        match self.levels.last() {
            Some(Level {
                layout: None,
                part: Some((index, _)),
                ..
            }) => Label::Index(*index),
            Some(Level {
                fields,
                part: Some((index, _)),
                ..
            }) => {
                let name = fields.get(*index).map_or("", |field| field.name);
                if self.in_prefix {
                    Label::Prefix(name)
                } else {
                    Label::Name(name)
                }
            }
            Some(Level {
                layout: Some(_),
                value_start: Some(_),
                ..
            }) => Label::TAG,
            _ => Label::UNREAD,
        }
    }

    fn heading(&mut self) -> Option<&mut Row> {
        self.rows.get_mut(self.levels.last()?.heading?)
    }

    fn open(&mut self, layout: Option<&'static Layout>, start: usize) {
        let heading = self.hidden_from.is_none().then(|| {
            let label = match layout {
                Some(layout) if self.levels.is_empty() => Label::Name(layout.name),
                _ => self.label(),
            };
            let content = layout.map_or(Content::List(None), |layout| Content::Record {
                layout,
                variant: None,
                is_complete: false,
            });
            self.push(label, start..start, content)
        });
        self.levels.push(Level {
            heading,
            layout,
            fields: layout.map_or(&[], |layout| layout.fields),
            part: None,
            value_start: None,
            run_from: None,
            len: 0,
            skipped: None,
        });
    }

    fn close(&mut self, end: usize) {
        if let Some(&Level {
            heading: Some(heading),
            len,
            layout,
            ..
        }) = self.levels.last()
        {
            let row = &mut self.rows[heading];
            match &mut row.content {
                Content::Record { is_complete, .. } => *is_complete = true,
                Content::List(known) => *known = Some(len),
                _ => {}
            }
            row.range.end = end;
            // Elements that need no check are not even met. They are all of one size.
            if layout.is_none() && len > self.limit {
                let first = (
                    self.limit,
                    row.range.start + row.range.len() / len * self.limit,
                );
                self.update(|level| level.skipped = level.skipped.or(Some(first)));
            }
            self.sum_up_skipped();
            self.unwrap_newtype(heading);
        }
        self.levels.pop();
    }

    /// A tuple struct around one value takes one row.
    fn unwrap_newtype(&mut self, heading: usize) {
        if let [outer, inner] = &mut self.rows[heading..]
            && matches!(outer.content, Content::Record { variant: None, .. })
            && inner.label == Label::Name("0")
            && inner.content.has_bytes()
            && inner.range == outer.range
        {
            outer.content = inner.content;
            self.rows.pop();
        }
    }

    fn turn_to(&mut self, part: Element) {
        self.hidden_from = self.hidden_from.filter(|&depth| depth < self.levels.len());
        self.update(|level| (level.part, level.value_start) = (part, None));
    }

    fn element(&mut self, index: usize, start: usize) {
        let (element, depth) = (Some((index, start)), self.levels.len());
        self.turn_to(element);
        if self.hidden_from.is_none() {
            if index < self.limit || self.wanted.get(depth - 1) == Some(&element) {
                self.sum_up_skipped();
            } else {
                self.hidden_from = Some(depth);
                self.update(|level| level.skipped = level.skipped.or(element));
            }
        }
        self.update(|level| (level.len, level.value_start) = (index + 1, Some(start)));
    }

    /// Adds a row for the elements that have been left out.
    pub(super) fn sum_up_skipped(&mut self) {
        if let Some(level) = self.levels.last_mut()
            && let Some((first, start)) = level.skipped.take()
        {
            let count = level.len - first;
            self.push(Label::Ellipsis, start..start, Content::Skipped(count));
        }
    }

    fn variant(&mut self, layout: &'static Layout, index: usize) {
        let chosen = &layout.variants[index];
        self.update(|level| (level.fields, level.value_start) = (chosen.fields, None));
        if let Some(Row {
            content: Content::Record { variant, .. } | Content::Tag { variant, .. },
            ..
        }) = self.heading()
        {
            *variant = Some(chosen.name);
        }
    }

    fn leaf(&mut self, ty: &'static Type, range: Range<usize>, order: Endianness) {
        let label = self.label();
        self.in_prefix = false;
        let is_bare_tag =
            |layout: &Layout| layout.is_plain_enum() && layout.magic.is_none() && layout.align == 1;
        match self.heading() {
            Some(row) if matches!(row.content, Content::Record { layout, .. } if is_bare_tag(layout)) =>
            {
                (row.range, row.content) = (
                    range,
                    Content::Tag {
                        ty,
                        order,
                        variant: None,
                    },
                );
            }
            _ => drop(self.push(label, range, Content::Value(ty, order))),
        }
    }

    fn run(&mut self, run: &Run) {
        let first_row = self.rows.len();
        let Some(level) = self.levels.last_mut() else {
            return;
        };
        (level.part, level.run_from) = (None, Some(first_row));
        let fields = level
            .fields
            .get(run.first..run.first + run.count)
            .unwrap_or_default();
        let magic = level
            .layout
            .and_then(|layout| layout.magic)
            .filter(|_| run.lead == Lead::Magic);
        let mut end = run.range.start + magic_len(magic);
        self.piece(run, Label::MAGIC, run.range.start..end, Content::Bytes);
        for place in spread(fields, end, run.lead) {
            let (field, order) = (place.field, place.field.order.or(run.order));
            let content = match field.bits {
                Some(bits) => Content::Bits(field.ty, order, bits),
                None => Content::Value(field.ty, order),
            };
            end = place.value.end;
            self.piece(run, Label::PADDING, place.padding, Content::Blank);
            self.piece(run, Label::MAGIC, place.magic, Content::Bytes);
            self.piece(run, Label::Name(field.name), place.value, content);
        }
        self.piece(run, Label::PADDING, end..run.range.end, Content::Blank);
    }

    /// Adds a row for a part of a run, as far as there are bytes for it.
    fn piece(&mut self, run: &Run, label: Label, range: Range<usize>, content: Content) {
        if self.cut.is_some() || range.is_empty() && matches!(label, Label::Note(_)) {
            return;
        }
        if range.end > run.window_end {
            self.cut = Some(self.push(label, range, Content::Blank));
        } else {
            self.push(label, range, content);
        }
    }

    /// The rows of a record that is valid. `trailing` is what follows its furthest byte.
    pub(super) fn succeed(mut self, trailing: Range<usize>) -> Report {
        if !trailing.is_empty() {
            self.push(Label::Note("trailing"), trailing, Content::Bytes);
        }
        Report {
            rows: self.rows,
            failure: None,
        }
    }
}
