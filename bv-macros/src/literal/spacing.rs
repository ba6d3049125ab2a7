//! Whether two tokens touch in the source. Rust does not care, but in Scheme `1 -2` is two numbers
//! while `1-2` and `1 - 2` are none.

use proc_macro2::Span;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gap {
    Touching,
    Apart,
    /// A macro put the two side by side, or the compiler gives no positions.
    Unknown,
}

pub(super) fn between(left: Span, right: Span) -> Gap {
    match (Extent::of(left), Extent::of(right)) {
        (Some(left), Some(right))
            if left.expansion == right.expansion && left.end <= right.start =>
        {
            if left.end == right.start {
                Gap::Touching
            } else {
                Gap::Apart
            }
        }
        _ => Gap::Unknown,
    }
}

/// The line that `span` starts on, outside unit tests.
pub(super) fn line(span: Span) -> Option<usize> {
    proc_macro::is_available().then(|| span.unwrap().line())
}

struct Extent {
    expansion: String,
    start: u64,
    end: u64,
}

impl Extent {
    /// Reads a span's `Debug` form, `#0 bytes(5..8)`. That is not promised to stay, so any other form
    /// means "unknown". `Span::column` is no substitute: each call scans the line, which is quadratic
    /// on a generated table, and it cannot tell a macro's own tokens from its arguments.
    fn of(span: Span) -> Option<Self> {
        let mut text = format!("{span:?}");
        let (expansion, range) = text.strip_suffix(')')?.split_once('(')?;
        let (start, end) = range.split_once('.')?;
        let (start, end) = (start.parse().ok()?, end.strip_prefix('.')?.parse().ok()?);
        text.truncate(expansion.len());
        (start < end).then_some(Self {
            expansion: text,
            start,
            end,
        })
    }
}
