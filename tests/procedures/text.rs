//! The text procedures against the standard library, at every length and position round a block.

use bytevector::r6rs::*;
use bytevector::{Endianness, r7rs};
use proptest::prelude::*;

use crate::{ORDERS, seeded};

/// The first and last characters of each length in UTF-8 and UTF-16, and those round the surrogates.
const EDGES: [char; 10] = [
    '\0',
    '\x7F',
    '\u{80}',
    '\u{7FF}',
    '\u{800}',
    '\u{D7FF}',
    '\u{E000}',
    '\u{FFFF}',
    '\u{10000}',
    '\u{10FFFF}',
];
const SAMPLES: [&str; 6] = [
    "plain text",
    "déjà vu",
    "буквы",
    "漢字かな",
    "😀🚀",
    "aé漢😀",
];
const BAD_UTF8: [&[u8]; 8] = [
    b"\x80",
    b"\xFF",
    b"\xC3",
    b"\xC0\x80",
    b"\xE2\x82",
    b"\xED\xA0\x80",
    b"\xF0\x9F\x98",
    b"\xF4\x90\x80\x80",
];

fn ordered<const N: usize>(
    big_endian: impl Iterator<Item = [u8; N]>,
    order: Endianness,
) -> Vec<u8> {
    let mut units: Vec<_> = big_endian.collect();
    if order == Endianness::Little {
        units.iter_mut().for_each(|unit| unit.reverse());
    }
    units.into_flattened()
}

fn check_text(text: &str) {
    assert_eq!(utf8_to_string(text.as_bytes()), text);
    for order in ORDERS {
        let utf16 = ordered(text.encode_utf16().map(u16::to_be_bytes), order);
        assert_eq!(string_to_utf16(text, order), utf16, "{text:?}");
        assert_eq!(utf16_to_string(&utf16, order, true), text);
        let utf32 = ordered(text.chars().map(|c| u32::from(c).to_be_bytes()), order);
        assert_eq!(string_to_utf32(text, order), utf32, "{text:?}");
        assert_eq!(utf32_to_string(&utf32, order, true), text);
    }
}

fn check_utf8(bytes: &[u8]) {
    assert_eq!(utf8_to_string(bytes), String::from_utf8_lossy(bytes));
    assert_eq!(
        r7rs::utf8_to_string(bytes, ..).ok().as_deref(),
        str::from_utf8(bytes).ok()
    );
}

fn check_utf16(units: &[u16]) {
    for order in ORDERS {
        let mut bytes = ordered(units.iter().map(|unit| unit.to_be_bytes()), order);
        let mut expected = String::from_utf16_lossy(units);
        assert_eq!(utf16_to_string(&bytes, order, true), expected, "{units:x?}");
        // A stray byte after a leading surrogate belongs to the same cut-off character.
        bytes.push(0);
        if !matches!(units.last(), Some(0xD800..0xDC00)) {
            expected.push('\u{FFFD}');
        }
        assert_eq!(utf16_to_string(&bytes, order, true), expected, "{units:x?}");
    }
}

fn check_utf32(units: &[u32]) {
    let expected: String = units
        .iter()
        .map(|&unit| char::from_u32(unit).unwrap_or('\u{FFFD}'))
        .collect();
    for order in ORDERS {
        let mut bytes = ordered(units.iter().map(|unit| unit.to_be_bytes()), order);
        assert_eq!(utf32_to_string(&bytes, order, true), expected, "{units:x?}");
        bytes.resize(bytes.len() + 1 + units.len() % 3, 0);
        assert_eq!(
            utf32_to_string(&bytes, order, true),
            format!("{expected}\u{FFFD}")
        );
    }
}

fn repeated(sample: &str, length: usize) -> String {
    sample.chars().cycle().take(length).collect()
}

fn inserted<T: Clone>(items: &[T], position: usize, extra: &[T]) -> Vec<T> {
    [&items[..position], extra, &items[position..]].concat()
}

#[test]
fn every_length() {
    for sample in SAMPLES {
        (0..=140).for_each(|length| check_text(&repeated(sample, length)));
    }
}

#[test]
fn every_alignment() {
    for sample in SAMPLES {
        let text = repeated(sample, 150);
        let (utf16, utf32) = (
            string_to_utf16(&text, ORDERS[0]),
            string_to_utf32(&text, ORDERS[1]),
        );
        for shift in 0..33 {
            let shifted = |bytes: &[u8]| inserted(bytes, 0, &vec![0; shift]);
            assert_eq!(
                utf16_to_string(&shifted(&utf16)[shift..], ORDERS[0], true),
                text
            );
            assert_eq!(
                utf32_to_string(&shifted(&utf32)[shift..], ORDERS[1], true),
                text
            );
            check_text(&(" ".repeat(shift) + &text)[shift..]);
        }
    }
}

#[test]
fn each_kind_of_character_at_every_position() {
    for sample in &SAMPLES[..5] {
        let chars: Vec<char> = repeated(sample, 70).chars().collect();
        for position in 0..=chars.len() {
            for edge in EDGES {
                check_text(&String::from_iter(inserted(&chars, position, &[edge])));
            }
        }
    }
}

#[test]
fn ill_formed_units_at_every_position() {
    for sample in SAMPLES {
        let text = repeated(sample, 70);
        let utf16: Vec<u16> = text.encode_utf16().collect();
        let utf32: Vec<u32> = text.chars().map(u32::from).collect();
        for position in 0..=70 {
            for bad in [&[0xD800][..], &[0xDFFF], &[0xDC00, 0xDBFF]] {
                check_utf16(&inserted(&utf16, position, bad));
            }
            for bad in [0xD800, 0xDFFF, 0x11_0000, 0x0100_0041, 0x8000_0041] {
                check_utf32(&inserted(&utf32, position, &[bad]));
            }
        }
    }
}

#[test]
fn ill_formed_utf8_at_every_position() {
    for sample in SAMPLES {
        let text = repeated(sample, 200);
        for position in 0..=200 {
            BAD_UTF8
                .iter()
                .for_each(|bad| check_utf8(&inserted(text.as_bytes(), position, bad)));
        }
    }
}

#[test]
fn texts_longer_than_any_buffer() {
    for sample in SAMPLES {
        for shift in 0..4 {
            let text =
                " ".repeat(shift) + &repeated(sample, 9000) + &repeated("ascii", 5000) + sample;
            check_text(&text);
            check_utf8(&inserted(text.as_bytes(), 8191 + shift, b"\xFF"));
        }
    }
}

#[test]
fn long_runs_of_ill_formed_utf8() {
    for bad in BAD_UTF8 {
        for good in ["", "a", "é", "漢", "😀"] {
            let run = [bad, good.as_bytes()].concat().repeat(300);
            (0..8).for_each(|shift| check_utf8(&inserted(&run, shift, b"\xE2")));
        }
    }
}

#[test]
fn the_basic_plane_and_a_sample_of_the_others() {
    check_text(
        &('\0'..='\u{FFFF}')
            .chain(('\u{10000}'..=char::MAX).step_by(61))
            .collect::<String>(),
    );
}

/// Runs of characters from one range each, as real text has them.
fn mixed_text() -> impl Strategy<Value = String> {
    let ends = prop::sample::select(&['\x7F', '\u{7FF}', '\u{FFFF}', char::MAX][..]);
    let run = (ends.clone(), ends).prop_flat_map(|(a, b)| {
        let character = prop_oneof![prop::char::range('\0', a), prop::char::range('\0', b)];
        prop::collection::vec(character, 0..40)
    });
    prop::collection::vec(run, 0..6).prop_map(|runs| runs.into_iter().flatten().collect())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn arbitrary_text(text in mixed_text()) {
        check_text(&text);
    }

    #[test]
    fn arbitrary_damage(text in mixed_text(), damage in prop::collection::vec(any::<(usize, u8)>(), 0..12)) {
        let mut utf8 = text.clone().into_bytes();
        let mut utf16: Vec<u16> = text.encode_utf16().collect();
        let mut utf32: Vec<u32> = text.chars().map(u32::from).collect();
        for (position, byte) in damage {
            utf8.insert(position % (utf8.len() + 1), byte);
            utf16.insert(position % (utf16.len() + 1), 0xD800 + 8 * u16::from(byte));
            utf32.insert(position % (utf32.len() + 1), u32::from(byte) << (position % 25));
        }
        check_utf8(&utf8);
        check_utf16(&utf16);
        check_utf32(&utf32);
    }
}
