//! Text in each encoding, with each way to end it.

use bytevector::ErrorKind::{Inconsistent, InvalidText, Length, OutOfRange};
use bytevector::Record;

use crate::examples::{both_ways, both_ways_to_the_end, hex, place, reads, unreadable, unwritable};

/// Declares `Text`, a record of one `String`.
macro_rules! text {
    ($order:ident, $($attribute:tt)*) => {
        #[derive(Record, Debug, PartialEq)]
        #[bv(endianness = $order)]
        struct Text(#[bv($($attribute)*)] String);
    };
}

#[test]
fn a_size_must_be_met_exactly() {
    text!(big, size = 3);
    both_ways(Text("é\0".into()), "C3 A9 00");
    unwritable(Text("ab".into()), Length);
    unwritable(Text("éé".into()), Length);
    assert_eq!(
        place(&unreadable::<Text>("61 62 C3", InvalidText)),
        "Text.0 2"
    );
    assert_eq!(Text::SIZE, 3);
}

#[test]
fn pad_fills_a_size() {
    text!(big, size = 4, pad = b' ');
    both_ways(Text(" a".into()), "20 61 20 20");
    both_ways(Text("abcd".into()), "61 62 63 64");
    both_ways(Text(String::new()), "20 20 20 20");
    unwritable(Text("a ".into()), Inconsistent);
    unwritable(Text("abcde".into()), Length);
}

#[test]
fn pad_is_stripped_by_code_units() {
    text!(little, size = 8, pad = 0, encoding = utf16);
    both_ways(Text("a".into()), "6100 0000 0000 0000");
    both_ways(Text("😀Ā".into()), "3DD8 00DE 0001 0000");
    unwritable(Text("a\0".into()), Inconsistent);
}

#[test]
fn a_padded_c_string_ignores_what_follows_its_terminator() {
    text!(big, size = 4, pad = 0, terminator = #vu8(0));
    both_ways(Text("a".into()), "61 00 00 00");
    both_ways(Text("abcd".into()), "61 62 63 64");
    reads("61 00 FF FF", Text("a".into()));
    unwritable(Text("a\0b".into()), Inconsistent);
}

#[test]
fn utf32_of_a_fixed_size() {
    text!(big, size = 8, pad = 0, encoding = utf32);
    both_ways(Text("😀".into()), "0001F600 00000000");
    unreadable::<Text>("0000D800 00000000", InvalidText);
    assert_eq!(
        place(&unreadable::<Text>("00000061 00110000", InvalidText)),
        "Text.0 4"
    );
}

#[test]
fn a_terminator_is_matched_on_code_units() {
    text!(little, encoding = utf16, terminator = (u16 0));
    both_ways(Text("aĀ".into()), "6100 0001 0000");
    unwritable(Text("a\0b".into()), Inconsistent);
    unreadable::<Text>("00D8 0000", InvalidText);
}

#[test]
fn a_terminator_of_several_bytes() {
    text!(big, terminator = b"\r\n\r\n");
    both_ways(Text("a\r\nb\r".into()), "61 0D0A 62 0D 0D0A0D0A");
    unwritable(Text("a\r\n".into()), Inconsistent);
}

#[test]
fn a_count_is_of_code_units() {
    text!(big, count_prefix = u8, encoding = utf16);
    both_ways(Text("a😀".into()), "03 0061 D83D DE00");
    unreadable::<Text>("02 0061 D83D", InvalidText);
    unwritable(Text("😀".repeat(128)), OutOfRange);
}

#[test]
fn half_a_code_unit_is_an_error() {
    text!(big, size_prefix = u8, encoding = utf16);
    both_ways(Text("a".into()), "02 0061");
    let error = Text::decode(&hex("03 0061 00")).unwrap_err();
    assert!([InvalidText, Length].contains(&error.kind()), "{error}");
}

#[test]
fn a_bom_overrides_the_order_and_is_always_written() {
    text!(big, size_prefix = u8, encoding = utf16, bom);
    both_ways(Text("a".into()), "04 FEFF 0061");
    both_ways(Text("\u{FEFF}\u{FFFE}".into()), "06 FEFF FEFF FFFE");
    reads("04 FFFE 6100", Text("a".into()));
    reads("02 0061", Text("a".into()));
    reads("00", Text(String::new()));
}

#[test]
fn a_bom_in_utf32_with_a_count() {
    text!(little, count_prefix = u8, encoding = utf32, bom);
    both_ways(Text("a".into()), "02 FFFE0000 61000000");
    reads("02 0000FEFF 00000061", Text("a".into()));
}

#[test]
fn without_bom_a_mark_is_a_character() {
    text!(big, rest, encoding = utf16);
    both_ways_to_the_end(Text("\u{FEFF}a".into()), "FEFF 0061");
    reads("FFFE 6100", Text("\u{FFFE}\u{6100}".into()));
}

#[test]
fn lossy_replaces_each_maximal_ill_formed_subpart() {
    text!(big, rest, lossy);
    reads(
        "61 F18080 E180 C2 62 80",
        Text("a\u{FFFD}\u{FFFD}\u{FFFD}b\u{FFFD}".into()),
    );
    both_ways_to_the_end(Text("aé".into()), "61 C3A9");
}

#[test]
fn lossy_utf16_replaces_lone_surrogates_and_a_cut_unit() {
    text!(big, size_prefix = u8, lossy, encoding = utf16);
    reads(
        "07 D800 0061 DC00 00",
        Text("\u{FFFD}a\u{FFFD}\u{FFFD}".into()),
    );
    both_ways(Text("😀".into()), "04 D83D DE00");
}

#[test]
fn getters_borrow_from_the_input_and_outlive_the_view() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Borrowed<'a> {
        #[bv(terminator = #vu8(0))]
        name: &'a str,
        #[bv(size_prefix = u8)]
        data: &'a [u8],
        #[bv(when = !name.is_empty(), size = 2, pad = 0)]
        note: Option<&'a str>,
    }
    #[derive(Record, Debug, PartialEq)]
    struct Many<'a>(#[bv(rest)] Vec<Borrowed<'a>>);

    let bytes = hex("61 00 02 0102 62 00");
    let expected = Borrowed {
        name: "a",
        data: &[1, 2],
        note: Some("b"),
    };
    let (name, data): (&str, &[u8]) = Borrowed::view(&bytes)
        .map(|view| (view.name(), view.data()))
        .unwrap();
    assert!(std::ptr::eq(name.as_bytes(), &bytes[..1]) && std::ptr::eq(data, &bytes[3..5]));
    let many = Many::decode(&bytes).unwrap();
    assert!(std::ptr::eq(many.0[0].data, data));
    assert_eq!(many.0, [expected]);
    assert_eq!(many.to_bytevector().unwrap(), bytes);
}
