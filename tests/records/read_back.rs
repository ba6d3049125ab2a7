//! Encoding never writes bytes that would read back as something else.
//!
//! The values are drawn from few bytes, so that they often hold their own terminator or pad.

use bytevector::Record;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use crate::laws::{self, Owned};
use crate::seeded;

#[track_caller]
fn reads_back_or_is_refused<T: Owned + PartialEq>(values: impl Strategy<Value = T>) {
    let written = std::cell::Cell::new(0);
    let outcome = TestRunner::new(seeded(200)).run(&values, |value| {
        if let Ok(bytes) = laws::write(&value) {
            written.set(written.get() + 1);
            prop_assert_eq!(
                laws::read(&bytes),
                Ok((value, bytes.len())),
                "{:02x?}",
                bytes
            );
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(written.get() > 0, "no value could be written");
}

macro_rules! layouts {
    ($($name:ident: $T:ty = $values:expr, [$($attribute:tt)*];)*) => {$(
        #[test]
        fn $name() {
            #[derive(Record, Debug, PartialEq)]
            #[bv(endianness = big)]
            struct Layout(#[bv($($attribute)*)] $T);
            reads_back_or_is_refused($values.prop_map(Layout));
        }
    )*};
}

#[derive(Record, Debug, PartialEq, Clone)]
struct Counted(#[bv(count_prefix = u8)] Vec<u8>);

#[derive(Record, Debug, PartialEq, Clone)]
struct Tail(u8, #[bv(rest)] Vec<u8>);

#[derive(Record, Debug, PartialEq, Clone)]
struct Pointer(u8, #[bv(at = _0)] u8);

#[derive(Record, Debug, PartialEq, Clone)]
#[bv(endianness = big)]
struct Then<A, B>(A, B);

#[derive(Record, Debug, PartialEq, Clone)]
#[bv(endianness = big)]
struct Ended(#[bv(terminator = #vu8(1 0 1))] Vec<Counted>);

fn bytes() -> impl Strategy<Value = Vec<u8>> {
    vec(0..3u8, 0..4)
}

fn words() -> impl Strategy<Value = Vec<u16>> {
    vec(select(&[0, 1, 0x100, 0x101][..]), 0..4)
}

fn text() -> impl Strategy<Value = String> {
    vec(
        select(&['\0', ' ', 'Ā', '†', '\u{FEFF}', '\u{FFFE}', '😀'][..]),
        0..4,
    )
    .prop_map(String::from_iter)
}

fn counted() -> impl Strategy<Value = Vec<Counted>> {
    vec(vec(0..2u8, 0..3).prop_map(Counted), 0..3)
}

fn tails() -> impl Strategy<Value = Vec<Tail>> {
    vec(
        (0..2u8, bytes()).prop_map(|(first, rest)| Tail(first, rest)),
        0..3,
    )
}

fn pointer() -> impl Strategy<Value = Pointer> {
    (0..6u8, 0..3u8).prop_map(|(at, byte)| Pointer(at, byte))
}

fn then<A: Strategy, B: Strategy>(a: A, b: B) -> impl Strategy<Value = Then<A::Value, B::Value>> {
    (a, b).prop_map(|(a, b)| Then(a, b))
}

layouts! {
    bytes_with_a_terminator_that_overlaps_itself: Vec<u8> = bytes(), [terminator = #vu8(1 0 1)];
    bytes_with_a_terminator_that_pad_completes: Vec<u8> = bytes(), [terminator = #vu8(1 0 0), size = 4, pad = 0];
    bytes_padded_to_a_prefix: Vec<u8> = bytes(), [size_prefix = u8, pad = 1];
    bytes_padded_to_the_end: Vec<u8> = bytes(), [rest, pad = 1];
    bytes_with_a_terminator_and_a_padded_prefix: Vec<u8> = bytes(), [size_prefix = u8, terminator = #vu8(0), pad = 0];
    bytes_with_two_ends: Vec<u8> = bytes(), [until = |byte| byte == 2, terminator = #vu8(0)];
    bytes_until_in_a_window: Vec<u8> = bytes(), [until = |byte| byte == 0, size = 3, pad = 0];
    words_with_a_long_terminator: Vec<u16> = words(), [terminator = #vu8(0 1 0)];
    words_in_an_odd_window: Vec<u16> = words(), [size = 5, pad = 1];
    words_with_a_terminator_in_an_odd_window: Vec<u16> = words(), [size = 5, pad = 0, terminator = #vu8(0)];
    flags_with_a_pad_that_is_no_flag: Vec<bool> = vec(any::<bool>(), 0..4), [size = 3, pad = 2];
    utf16_padded_with_spaces: String = text(), [size = 6, pad = b' ', encoding = utf16];
    utf16_with_a_mark_and_a_terminator: String = text(), [encoding = utf16, bom, terminator = #vu8(0 0)];
    utf16_with_a_long_terminator: String = text(), [encoding = utf16, terminator = (u16 0 0), lossy];
    utf8_with_a_mark: String = text(), [size = 6, pad = 0, bom];
    utf32_in_an_odd_window: String = text(), [size = 9, pad = 0, encoding = utf32, lossy];
    records_in_a_padded_window: Vec<Counted> = counted(), [size = 5, pad = 0];
    records_with_a_terminator_in_a_window: Vec<Counted> = counted(), [size = 5, pad = 1, terminator = #vu8(1 1)];
    records_whose_terminator_the_next_field_completes: Then<Ended, Counted> =
        then(counted().prop_map(Ended), bytes().prop_map(Counted)), [endianness = big];
    open_records_with_a_count: Vec<Tail> = tails(), [count_prefix = u8];
    open_records_with_a_terminator: Vec<Tail> = tails(), [terminator = #vu8(2)];
    open_records_in_a_padded_window: Vec<Tail> = tails(), [size = 3, pad = 0];
    pointers_into_their_own_list: Vec<Pointer> = vec(pointer(), 0..4), [count_prefix = u8];
    pointers_in_a_list_that_runs_to_the_end: Vec<Pointer> = vec(pointer(), 0..4), [rest];
    pointers_into_pad: Vec<Pointer> = vec(pointer(), 0..3), [size = 4, pad = 0];
}

#[test]
fn a_pointer_that_puts_a_terminator_in_padding() {
    #[derive(Record, Debug, PartialEq, Clone)]
    struct Spaced(#[bv(skip = 1)] u8);
    #[derive(Record, Debug, PartialEq, Clone)]
    #[bv(endianness = big)]
    struct Gaps(#[bv(terminator = #vu8(1))] Vec<Spaced>);
    let gaps = vec((0..3u8).prop_map(Spaced), 0..3).prop_map(Gaps);
    reads_back_or_is_refused(then(gaps, pointer()));
}
