//! The text procedures and text fields, against the standard library.

#![no_main]

use bytevector::Endianness::{self, Big, Little};
use bytevector::{Record, r6rs, r7rs};

const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;

/// The whole code units, and whether a part of one is left.
fn units(bytes: &[u8], size: usize, order: Endianness) -> (Vec<u32>, bool) {
    let append = |n: u32, &byte: &u8| n << 8 | u32::from(byte);
    let unit = |unit: &[u8]| match order {
        Big => unit.iter().fold(0, append),
        Little => unit.iter().rfold(0, append),
    };
    (
        bytes.chunks_exact(size).map(unit).collect(),
        !bytes.len().is_multiple_of(size),
    )
}

/// The characters, with `None` for each ill-formed part.
fn std_utf16(bytes: &[u8], order: Endianness) -> Vec<Option<char>> {
    let (units, is_cut) = units(bytes, 2, order);
    // A high surrogate and half a unit are one cut-off character.
    let is_cut = is_cut && !matches!(units.last(), Some(0xD800..0xDC00));
    let chars = char::decode_utf16(units.into_iter().map(|unit| unit as u16));
    chars
        .map(Result::ok)
        .chain(is_cut.then_some(None))
        .collect()
}

fn std_utf32(bytes: &[u8], order: Endianness) -> Vec<Option<char>> {
    let (units, is_cut) = units(bytes, 4, order);
    units
        .into_iter()
        .map(char::from_u32)
        .chain(is_cut.then_some(None))
        .collect()
}

fn replaced(chars: &[Option<char>]) -> String {
    chars.iter().map(|c| c.unwrap_or(REPLACEMENT)).collect()
}

macro_rules! check_wide {
    ($bytes:ident, $order:ident, $encoding:ident, $size:literal, $std:ident, $decode:ident, $encode:ident) => {{
        #[derive(Record)]
        struct Strict(#[bv(rest, encoding = $encoding)] String);
        #[derive(Record)]
        struct Lossy(#[bv(rest, encoding = $encoding, lossy, bom)] String);

        let chars = $std($bytes, $order);
        let (text, strict) = (
            replaced(&chars),
            chars.into_iter().collect::<Option<String>>(),
        );
        assert_eq!(r6rs::$decode($bytes, $order, true), text);
        assert_eq!(
            Strict::options()
                .endianness($order)
                .decode($bytes)
                .ok()
                .map(|text| text.0),
            strict
        );
        assert_eq!(replaced(&$std(&r6rs::$encode(&text, $order), $order)), text);

        let mark = [Big, Little]
            .into_iter()
            .find(|&order| units($bytes, $size, order).0.first() == Some(&0xFEFF));
        let marked = mark.map_or(text, |order| replaced(&$std(&$bytes[$size..], order)));
        assert_eq!(r6rs::$decode($bytes, $order, false), marked);
        assert_eq!(
            Lossy::options()
                .endianness($order)
                .view($bytes)
                .unwrap()
                ._0(),
            marked
        );
    }};
}

#[derive(Record)]
struct LossyUtf8(#[bv(rest, lossy)] String);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    assert_eq!(r6rs::utf8_to_string(bytes), text);
    assert_eq!(LossyUtf8::view(bytes).unwrap()._0(), &*text);
    assert_eq!(
        r7rs::utf8_to_string(bytes, ..).ok().as_deref(),
        str::from_utf8(bytes).ok()
    );
    for order in [Big, Little] {
        assert_eq!(
            replaced(&std_utf16(&r6rs::string_to_utf16(&text, order), order)),
            text
        );
        assert_eq!(
            replaced(&std_utf32(&r6rs::string_to_utf32(&text, order), order)),
            text
        );
        check_wide!(
            bytes,
            order,
            utf16,
            2,
            std_utf16,
            utf16_to_string,
            string_to_utf16
        );
        check_wide!(
            bytes,
            order,
            utf32,
            4,
            std_utf32,
            utf32_to_string,
            string_to_utf32
        );
    }
});
