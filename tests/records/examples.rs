//! Takes an example through every call, and then its neighbours through the [laws].

use std::fmt::Debug;

use bytevector::{Error, ErrorKind, ViewOf};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;

use crate::laws::{self, Owned};
use crate::seeded;

/// Bytes from hex digits, with any spaces.
pub fn hex(text: &str) -> Vec<u8> {
    let digits = text.replace([' ', '\n'], "");
    let byte = |at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap();
    (0..digits.len()).step_by(2).map(byte).collect()
}

/// `value` and the bytes become each other, and every proper prefix of them is short input.
#[track_caller]
pub fn both_ways<T: Owned + PartialEq>(value: T, text: &str)
where
    for<'a> ViewOf<'a, T>: Debug,
{
    let bytes = hex(text);
    for len in 0..bytes.len() {
        let error = laws::read::<T>(&bytes[..len]).expect_err("a proper prefix");
        let is_honest = error
            .needed()
            .is_some_and(|n| (1..=bytes.len() - len).contains(&n));
        assert!(is_honest, "the first {len} bytes: {error}");
    }
    let (followed, used) = laws::read::<T>(&[&bytes[..], &[0xEE; 3]].concat()).unwrap();
    assert_eq!((&followed, used), (&value, bytes.len()));
    both_ways_to_the_end(value, text);
}

/// The same for a record that runs to the end of its input.
#[track_caller]
pub fn both_ways_to_the_end<T: Owned + PartialEq>(value: T, text: &str)
where
    for<'a> ViewOf<'a, T>: Debug,
{
    writes(&value, text);
    reads(text, value);
    neighbours(&hex(text), |bytes| {
        laws::hold::<T>(bytes);
        getters_agree::<T>(bytes);
    });
}

/// A view prints what its getters give, which is what the owned value prints.
#[track_caller]
fn getters_agree<T: Owned>(bytes: &[u8])
where
    for<'a> ViewOf<'a, T>: Debug,
{
    let view = format!("{:?}", T::view(bytes)).replace("View", "");
    assert_eq!(view, format!("{:?}", T::decode(bytes)));
}

/// The bytes, all of them, are `value`.
#[track_caller]
pub fn reads<T: Owned + PartialEq>(text: &str, value: T)
where
    for<'a> ViewOf<'a, T>: Debug,
{
    let bytes = hex(text);
    assert_eq!(laws::read(&bytes), Ok((value, bytes.len())));
    getters_agree::<T>(&bytes);
}

#[track_caller]
pub fn writes<T: Owned>(value: &T, text: &str) {
    assert_eq!(laws::write(value), Ok(hex(text)));
}

#[track_caller]
pub fn unreadable<T: Owned>(text: &str, kind: ErrorKind) -> Error {
    let error = laws::read::<T>(&hex(text)).unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    error
}

#[track_caller]
pub fn unwritable<T: Owned>(value: T, kind: ErrorKind) -> Error {
    let error = laws::write(&value).unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    error
}

/// An error's path and offset.
pub fn place(error: &Error) -> String {
    format!("{} {}", error.path(), error.offset())
}

/// Calls `check` on `bytes` with a few changes, and on bytes that owe them nothing.
pub fn neighbours(bytes: &[u8], check: fn(&[u8])) {
    let byte = || {
        prop_oneof![
            0..6u8,
            any::<u8>(),
            select(&[0, 0x7F, 0x80, 0xD8, 0xFE, 0xFF][..])
        ]
    };
    let change = |changes: Vec<(Index, u8, u8)>| {
        let mut bytes = bytes.to_vec();
        for (index, byte, how) in changes {
            match (index.index(bytes.len() + 1), how) {
                (at, 1) if at < bytes.len() => drop(bytes.remove(at)),
                (at, 2..) if at < bytes.len() => bytes[at] = byte,
                (at, _) => bytes.insert(at, byte),
            }
        }
        bytes
    };
    let near = vec((any::<Index>(), byte(), 0..8u8), 1..4).prop_map(change);
    let outcome = TestRunner::new(seeded(48)).run(&(near, vec(byte(), 0..40)), |(near, far)| {
        check(&near);
        check(&far);
        Ok(())
    });
    outcome.unwrap();
}
