//! On any bytes, `explain` agrees with `view`, marks a failure, keeps its width and prints only text.

use bytevector::Standalone;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::formats::*;

/// Counts each character from the first wide one in Unicode on as two columns, but for the ellipsis.
fn columns(line: &str) -> usize {
    let is_narrow = |c| matches!(c, ..'\u{1100}' | '\u{1E00}'..'\u{2000}' | '…');
    line.chars().map(|c| if is_narrow(c) { 1 } else { 2 }).sum()
}

fn check<T: Standalone>(bytes: &[u8], limit: usize) {
    let explanation = T::explain(bytes).limit(limit);
    let (shown, error) = (explanation.to_string(), T::view(bytes).err());
    assert_eq!(explanation.error(), error);
    for line in shown.split_terminator('\n') {
        assert!(columns(line) <= 100, "too wide: {line}\n{shown}");
        assert!(
            !line.contains(char::is_control) && !line.ends_with(' '),
            "{line:?}"
        );
    }
    let has_line = |start| {
        shown
            .lines()
            .any(|line| line.trim_start().starts_with(start))
    };
    assert_eq!(has_line("^"), error.is_some(), "{shown}");
    assert_eq!(has_line("error: "), error.is_some(), "{shown}");
}

/// Checks each prefix of `valid`, and `valid` with a few bytes changed and more appended.
fn check_around<T: Standalone>(valid: &[u8]) {
    assert!(T::view(valid).is_ok());
    (0..=valid.len()).for_each(|len| check::<T>(&valid[..len], 2));
    let byte = || prop_oneof![0..4_u8, any::<u8>()];
    let limit = prop_oneof![0..4_usize, Just(usize::MAX)];
    let cases = (
        vec((any::<Index>(), byte()), 0..4),
        vec(byte(), 0..80),
        limit,
    );
    let config = Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(791),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&cases, |(changes, more, limit)| {
        let mut bytes = [valid, &more].concat();
        for (index, byte) in changes {
            bytes[index.index(valid.len())] = byte;
        }
        check::<T>(&bytes, limit);
        check::<T>(&more, limit);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn fixed_fields_and_bits() {
    check_around::<Ipv4>(&IPV4);
    check_around::<Register>(&[0; 4]);
    check_around::<Scalars>(&SCALARS);
}

#[test]
fn lists_windows_and_pointers() {
    check_around::<Png>(&png(4, b"abc"));
    check_around::<Archive>(&ARCHIVE);
    check_around::<Section>(b"tx\x03abc");
    check_around::<Samples>(&[1; 8]);
}

#[test]
fn recursion() {
    check_around::<Expr>(b"\x03\x04\x00\x02\x01\xd4\x7d\x82hi\x03\x03\x00\x00\x03\x01\x00");
    check::<Expr>(&[2; 100_000], 8);
    check::<Expr>(&[3, 1].repeat(50_000), 0);
}

#[test]
fn wide_text_long_names_and_huge_integers() {
    check_around::<Text>("幅😀\u{202e}\u{10ffff}".repeat(9).as_bytes());
    check_around::<Wordy>("ab幅の広い文字".repeat(5).as_bytes());
    check_around::<Huge>(&[0x80; 40]);
}
