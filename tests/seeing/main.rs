//! The ways to look at bytes and layouts: `explain`, the box diagram and `bytevector!(… as Header)`.

mod diagram;
mod explain;
mod failures;
mod formats;
mod literal;
mod memory;
mod robustness;
mod shortening;

use std::fmt::Display;

/// Compares text with a literal that starts on the line after its quote.
#[track_caller]
fn assert_prints(shown: impl Display, expected: &str) {
    let (shown, expected) = (shown.to_string(), &expected[1..]);
    assert!(
        shown == expected,
        "printed:\n{shown}\nexpected:\n{expected}"
    );
}
