//! What a walk over a record is for, and what it tells its mode on the way.

use core::ops::Range;

use super::Step;
use crate::Endianness;
use crate::record::error::Fault;
use crate::record::layout::{Layout, Type};

/// The purpose of a walk. What a mode does not use is compiled out.
pub trait Mode {
    /// The bytes have been checked before.
    const TRUSTS: bool = false;
    /// The walk must fail on the very field that is at fault.
    const DIAGNOSES: bool = false;
    /// The input is only what a stream has given so far.
    const STREAMS: bool = false;

    /// Hears of a step of the walk.
    #[inline]
    fn event(&mut self, _event: Event) {}

    /// Hears of the fault that ends the walk: at an offset, or else at the current field.
    #[inline]
    fn fail(&mut self, _offset: Option<usize>, _fault: Fault) {}

    /// How many elements of a list to visit, where they need no check.
    #[inline]
    fn elements_wanted(&self) -> usize {
        0
    }

    /// Fails if the input may yet grow, by bytes of which the walk would take up to `wanted`.
    #[inline]
    fn await_bytes(&mut self, _wanted: usize) -> Step {
        Ok(())
    }

    /// How many bytes a stream has given, of which the input is the last.
    #[inline]
    fn received(&self) -> usize {
        0
    }

    /// The stream, if there is one.
    #[cfg(feature = "std")]
    #[inline]
    fn stream(&mut self) -> Option<super::stream::Stream<'_>> {
        None
    }
}

/// Checks the bytes, and does not ask why they fail.
#[derive(Clone, Copy)]
pub(crate) struct Quick;

impl Mode for Quick {}

/// Finds the parts of bytes that have been checked.
pub(crate) struct Trust;

impl Mode for Trust {
    const TRUSTS: bool = true;
}

/// A step of a walk. Positions are offsets in the input.
#[allow(missing_docs)]
pub enum Event {
    /// A record starts. An enum's tag follows as a `Leaf`, then its `Variant`.
    Record {
        layout: &'static Layout,
        start: usize,
    },
    /// A list or an array starts, unless it is of bytes.
    List {
        start: usize,
    },
    /// A record or a list ends.
    Leave {
        end: usize,
    },
    Variant {
        layout: &'static Layout,
        index: usize,
    },
    /// A field that is in no run starts, with its padding.
    Field {
        index: usize,
        start: usize,
    },
    Element {
        index: usize,
        start: usize,
    },
    /// A list has `len` elements in all. Not each need have been visited.
    Elements {
        len: usize,
    },
    /// A check of a field that has been read follows; with `None`, a check or the padding of the record.
    Blame {
        index: Option<usize>,
        start: usize,
    },
    /// Fixed-size fields are about to be taken together. They cause no other events.
    Run(Run),
    /// The next `Leaf` is the field's count or size.
    Prefix,
    /// The field is stored elsewhere.
    Jump {
        target: usize,
    },
    /// The field's value starts, after any padding, magic and prefixes.
    Value {
        start: usize,
    },
    /// The field's `when` does not hold.
    Absent,
    /// A value without parts has been read and checked.
    Leaf {
        ty: &'static Type,
        range: Range<usize>,
        order: Endianness,
    },
    /// Bytes that are no part of a value have been read. There may be none.
    Note {
        note: Note,
        range: Range<usize>,
    },
}

/// Consecutive fields of the current struct or variant, which `spread` can place.
pub struct Run {
    pub(crate) first: usize,
    pub(crate) count: usize,
    pub(crate) lead: Lead,
    /// The order of those fields that have no fixed one.
    pub(crate) order: Endianness,
    /// What is left of it after the fields is the record's padding.
    pub(crate) range: Range<usize>,
    /// The run is cut short if this lies within it.
    pub(crate) window_end: usize,
}

/// What a run starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lead {
    /// The record's magic bytes.
    Magic,
    /// Its first field's padding.
    Padding,
    /// What follows that padding, which a `Field` event and a `Note` have gone before.
    AfterPadding,
}

/// Bytes that are no part of a value.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Note {
    Magic,
    /// From `skip` or `align`.
    Padding,
    Terminator,
    /// From `pad`.
    Fill,
}
