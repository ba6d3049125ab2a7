//! Clippy has rules for the names of exported methods, and getters take their names from fields.

#![deny(clippy::all, clippy::pedantic)]

use bytevector::Record;

/// Each name is one that a lint looks at.
#[derive(Record)]
#[bv(endianness = big)]
#[allow(missing_docs)]
pub struct Exported {
    pub len: u8,
    pub iter: [u8; 1],
    pub new: u8,
    pub next: u8,
    pub from_port: u8,
    pub into_port: u8,
    pub to_string: u8,
    pub is_last: bool,
}

#[test]
fn an_exported_record_has_these_getters() {
    let view = Exported::view(&[1, 2, 3, 4, 5, 6, 7, 1]).unwrap();
    assert_eq!((view.len(), view.iter(), view.is_last()), (1, &[2], true));
}
