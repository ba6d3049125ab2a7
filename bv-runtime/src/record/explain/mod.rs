//! The annotated hex dump. A walk collects rows, and the layout says how to print their values.

mod collect;
mod failure;
mod row;
mod table;
mod value;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use collect::{Collector, Element};
use row::Report;

use super::error::Error;
use super::read::{Diagnose, Origin, Reader};
use super::wire::Wire;
use crate::Endianness;

const DEFAULT_LIMIT: usize = 8;

/// An annotated hex dump, which [`Record::explain`](crate::Record::explain) makes. Print it with `{}`.
///
/// Each field has a row with its offset, bytes, name and value. Input that fails is shown up to the
/// failure, with the offending bytes marked and the error below. No line is wider than 100 columns,
/// each ends in a newline, and control characters in the data are escaped.
///
/// ```
/// use bytevector::Record;
///
/// #[derive(Record)]
/// #[bv(endianness = big, magic = b"PT")]
/// struct Point { x: u16, y: u16 }
///
/// assert_eq!(Point::explain(b"PT\x01\x00\x00").to_string(), "\
/// offset  bytes                    field      value
/// 0x0000                           Point
/// 0x0000  50 54                      (magic)  \"PT\"
/// 0x0002  01 00                      x        256 (0x100)
/// 0x0004  00 ??                      y
///         ^^ ^^
/// error: Point.y at byte 4 (0x4): input ends early: needs 1 more byte
/// ");
/// ```
#[must_use = "an explanation does nothing until it is printed"]
pub struct Explanation<'a> {
    origin: Origin<'a>,
    read: Box<Read>,
    limit: usize,
    rows: usize,
    is_colored: bool,
}

type Walker<'a> = Reader<'a, Collector<'a>>;

/// Reads the record with its arguments, and says whether it is valid.
type Read = dyn Fn(&mut Walker<'_>, Endianness) -> bool;

/// A closure made here does not name the record's type, and so outlives it.
fn with_args<A: Copy + 'static>(
    read: fn(&mut Walker<'_>, Endianness, A) -> bool,
    args: A,
) -> Box<Read> {
    Box::new(move |reader, order| read(reader, order, args))
}

impl<'a> Explanation<'a> {
    pub(crate) fn new<W: Wire>(origin: Origin<'a>, args: W::Args) -> Self {
        Self {
            origin,
            read: with_args(
                |reader, order, args| W::read(reader, order, args).is_ok(),
                args,
            ),
            limit: DEFAULT_LIMIT,
            rows: DEFAULT_LIMIT,
            is_colored: false,
        }
    }

    /// `wanted` are the elements to show in spite of the limit.
    fn walk(&self, limit: usize, wanted: Vec<Element>) -> Report {
        let Origin {
            layout,
            input,
            start,
            order,
            ..
        } = self.origin;
        let mut reader = self.origin.reader(Collector::new(
            Diagnose::new(layout, input, start),
            limit,
            wanted,
        ));
        if reader.take(start).is_ok() && (self.read)(&mut reader, order) {
            let trailing = input.len() - reader.unreached().len()..input.len();
            return reader.mode.outline.succeed(trailing);
        }
        let window = reader.position()..reader.position() + reader.rest().len();
        let Collector { diagnose, outline } = reader.mode;
        outline.fail(self.origin.finish(diagnose), window)
    }

    /// Shows every element of each list, and every byte.
    pub fn full(self) -> Self {
        self.limit(usize::MAX)
    }

    /// Shows this many elements of each list, and this many [`rows`](Self::rows) of each long value: 8.
    ///
    /// What is left out is still checked, takes no memory, and is shown if the failure lies in it.
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }.rows(limit)
    }

    /// Shows this many rows, but at least 2, of each long value. Call it after [`limit`](Self::limit).
    pub fn rows(self, rows: usize) -> Self {
        Self { rows, ..self }
    }

    /// Whether to colour the text with ANSI escape sequences: no.
    pub fn colored(self, is_colored: bool) -> Self {
        Self { is_colored, ..self }
    }

    /// The error that the dump ends with, which is that of [`view`](crate::Record::view).
    ///
    /// Like printing, this reads the input.
    pub fn error(&self) -> Option<Error> {
        Some(self.walk(0, Vec::new()).failure?.error)
    }
}

impl fmt::Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut report = self.walk(self.limit, Vec::new());
        // Only now is it known which of the elements that were passed over holds the failure.
        if let Some(failure) = report
            .failure
            .take_if(|failure| !failure.hidden_in.is_empty())
        {
            report = self.walk(self.limit, failure.hidden_in);
        }
        table::print(f, &report, self.origin.input, self.rows, self.is_colored)
    }
}

impl fmt::Debug for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
