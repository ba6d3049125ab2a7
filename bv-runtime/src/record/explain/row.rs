//! What a walk has found, before any of it is text.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::collect::Element;
use crate::Endianness;
use crate::record::error::Error;
use crate::record::layout::{Bits, Layout, Type};

pub(super) struct Report {
    pub(super) rows: Vec<Row>,
    pub(super) failure: Option<Failure>,
}

pub(super) struct Failure {
    pub(super) error: Error,
    /// The index of the row at fault.
    pub(super) row: Option<usize>,
    /// The offending bytes. It reaches past the row's own if bytes are missing.
    pub(super) marked: Range<usize>,
    /// The elements that lead to the failure, if the limit has hidden one of them.
    pub(super) hidden_in: Vec<Element>,
}

pub(super) struct Row {
    pub(super) depth: usize,
    pub(super) label: Label,
    /// For a bit field, its whole group.
    pub(super) range: Range<usize>,
    pub(super) content: Content,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    Name(&'static str),
    Index(usize),
    /// The count or size before the field of this name.
    Prefix(&'static str),
    /// Bytes that belong to no field.
    Note(&'static str),
    Ellipsis,
}

impl Label {
    pub(super) const MAGIC: Self = Self::Note("magic");
    pub(super) const PADDING: Self = Self::Note("padding");
    pub(super) const TAG: Self = Self::Note("tag");
    pub(super) const UNREAD: Self = Self::Note("unread");
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Index(index) => write!(f, "[{index}]"),
            Self::Prefix(name) => write!(f, "(prefix of {name})"),
            Self::Note(note) => write!(f, "({note})"),
            Self::Ellipsis => f.write_str("…"),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Content {
    /// The heading of a record's rows.
    Record {
        layout: &'static Layout,
        variant: Option<&'static str>,
        is_complete: bool,
    },
    /// The heading of a list's rows, with the number of its elements once it has ended.
    List(Option<usize>),
    /// This many elements are left out.
    Skipped(usize),
    Absent,
    Value(&'static Type, Endianness),
    Bits(&'static Type, Endianness, Bits),
    /// An enum that holds nothing but its tag.
    Tag {
        ty: &'static Type,
        order: Endianness,
        variant: Option<&'static str>,
    },
    /// Bytes that may be text.
    Bytes,
    /// Bytes that mean nothing.
    Blank,
}

impl Content {
    /// Whether the row shows the bytes of its range, which a heading leaves to the rows below it.
    pub(super) fn has_bytes(self) -> bool {
        !matches!(
            self,
            Self::Record { .. } | Self::List(_) | Self::Skipped(_) | Self::Absent
        )
    }
}
