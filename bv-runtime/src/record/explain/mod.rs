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
use super::layout::Layout;
use super::limits::Allowance;
use super::read::{Diagnose, Request};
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
    source: Source<'a>,
    walk: Box<Walk>,
    limit: usize,
    is_colored: bool,
}

/// A [`Request`] without its type and arguments.
#[derive(Clone, Copy)]
struct Source<'a> {
    layout: &'static Layout,
    input: &'a [u8],
    start: usize,
    order: Endianness,
    left: Allowance,
}

/// Takes the limit, and the elements to show in spite of it.
type Walk = dyn Fn(Source<'_>, usize, Vec<Element>) -> Report;

/// A closure made here does not name the record's type, and so outlives it.
fn with_args<A: Copy + 'static>(
    walk: fn(Source<'_>, A, usize, Vec<Element>) -> Report,
    args: A,
) -> Box<Walk> {
    Box::new(move |source, limit, wanted| walk(source, args, limit, wanted))
}

fn walk<W: Wire>(source: Source<'_>, args: W::Args, limit: usize, wanted: Vec<Element>) -> Report {
    let Source {
        layout,
        input,
        start,
        order,
        left,
    } = source;
    let request = Request::<W> {
        layout,
        input,
        start,
        order,
        args,
        left,
    };
    let collector = Collector::new(Diagnose::new(layout, input, start), limit, wanted);
    let (result, reader) = request.walk(collector);
    let window = reader.position()..reader.position() + reader.rest().len();
    let trailing = input.len() - reader.unreached().len()..input.len();
    let Collector { diagnose, outline } = reader.mode;
    match result {
        Ok(_) => outline.succeed(trailing),
        Err(_) => outline.fail(request.finish(diagnose), window),
    }
}

impl<'a> Explanation<'a> {
    pub(crate) fn new<W: Wire>(request: Request<'a, W>) -> Self {
        let Request {
            layout,
            input,
            start,
            order,
            args,
            left,
        } = request;
        Self {
            source: Source {
                layout,
                input,
                start,
                order,
                left,
            },
            walk: with_args(walk::<W>, args),
            limit: DEFAULT_LIMIT,
            is_colored: false,
        }
    }

    /// Shows every element of each list, and every byte.
    pub fn full(self) -> Self {
        self.limit(usize::MAX)
    }

    /// Shows this many elements of each list, and this many rows (at least 2) of each long value: 8.
    ///
    /// What is left out is still checked, takes no memory, and is shown if the failure lies in it.
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Whether to colour the text with ANSI escape sequences: no.
    pub fn colored(self, is_colored: bool) -> Self {
        Self { is_colored, ..self }
    }

    /// The error that the dump ends with, which is that of [`view`](crate::Record::view).
    ///
    /// Like printing, this reads the input.
    pub fn error(&self) -> Option<Error> {
        Some((self.walk)(self.source, 0, Vec::new()).failure?.error)
    }
}

impl fmt::Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut report = (self.walk)(self.source, self.limit, Vec::new());
        // Only now is it known which of the elements that were passed over holds the failure.
        if let Some(failure) = report
            .failure
            .take_if(|failure| !failure.hidden_in.is_empty())
        {
            report = (self.walk)(self.source, self.limit, failure.hidden_in);
        }
        table::print(f, &report, self.source.input, self.limit, self.is_colored)
    }
}

impl fmt::Debug for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
