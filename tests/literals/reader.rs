//! `FromStr` beyond the table: saved files, error messages, and hostile text.

use bytevector::{Bytevector, ParseError};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn read(text: &str) -> Result<Vec<u8>, ParseError> {
    text.parse::<Bytevector>().map(Vec::from)
}

#[test]
fn accepts_text_as_people_save_it() {
    for text in [
        "\u{feff}#vu8(1 2)",
        "\r\n\r\n#vu8(1\r\n\t2)\r\n\r\n",
        "\u{feff}#!r6rs\r\n; a comment\r\n#u8(1 ; one\r\n2) ; no newline",
        "#vu8(1 ; an old Mac line\r2)",
        "#vu8(1\u{a0}2\u{2028})",
    ] {
        assert_eq!(read(text), Ok(vec![1, 2]), "{text:?}");
    }
}

#[test]
fn datum_comments_end_where_their_datum_does() {
    for datum in [
        r#"")\"""#,
        r"#\)",
        "|a ) b|",
        "'(a . [b])",
        "#(1 #vu8(2))",
        "#0=(a #;b)",
        "#| c |# a",
    ] {
        assert_eq!(
            read(&format!("#vu8(1 #;{datum} 2)")),
            Ok(vec![1, 2]),
            "{datum}"
        );
    }
    for datum in ["", "'", "(a]", "\"a", "#;1", "."] {
        assert!(read(&format!("#vu8(1 #;{datum})")).is_err(), "{datum}");
    }
}

#[test]
fn errors_give_line_and_column() {
    for (text, position) in [
        ("", (1, 1)),
        ("\u{feff}#vu8(x)", (1, 6)),
        ("#vu8(1\n\t256)", (2, 2)),
        ("#vu8(1\r\n2\r\n 256)", (3, 2)),
        ("#vu8(1\r256)", (2, 1)),
        ("#vu8(#|é😀|# x)", (1, 13)),
        ("\n #vu8(1\n2", (2, 2)),
        ("#vu8(1,2)", (1, 7)),
    ] {
        let error = read(text).unwrap_err();
        assert_eq!((error.line(), error.column()), position, "{text:?}");
    }
}

#[test]
fn errors_say_what_is_wrong() {
    for (text, message) in [
        (
            "",
            "expected `#vu8(` or `#u8(` with no space inside, found the end of the text",
        ),
        ("#vu8(-1)", "`-1` is out of range: an octet is 0 to 255"),
        (
            "#vu8(1.0)",
            "`1.0` is inexact: an octet is an exact integer from 0 to 255",
        ),
        (
            "#vu8(1/2)",
            "`1/2` is not an integer: an octet is an exact integer from 0 to 255",
        ),
        ("#vu8(1, 2)", "octets are separated by spaces, not commas"),
        ("#vu8((1))", "expected an octet or `)`, found `(`"),
        ("#vu8(1", "this bytevector has no closing `)`"),
        ("#vu8(#| 1)", "this `#|` comment has no closing `|#`"),
        (
            "#vu8(#;)",
            "this `#;` is not followed by a whole datum to comment out",
        ),
        (
            "#vu8() \x1bc",
            "expected nothing after the bytevector, found `\\u{1b}c`",
        ),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert_eq!(error.split_once(": ").unwrap().1, message);
    }
}

const HUGE: usize = 100_000;

#[test]
fn deep_nesting_needs_no_stack() {
    let nested = |open: &str, close: &str| {
        read(&format!(
            "#vu8(#;{}a{} 1)",
            open.repeat(HUGE),
            close.repeat(HUGE)
        ))
    };
    for (open, close) in [("(", ")"), ("#;", " a"), ("'", "")] {
        assert_eq!(nested(open, close), Ok(vec![1]), "{open}");
        assert!(read(&open.repeat(HUGE)).is_err());
    }
    assert_eq!(
        read(&format!("{}{}#vu8()", "#|".repeat(HUGE), "|#".repeat(HUGE))),
        Ok(vec![])
    );
}

#[test]
fn huge_numbers_are_never_expanded() {
    let zeros = "0".repeat(HUGE);
    assert_eq!(
        read(&format!(
            "#vu8({zeros}7 #e1{zeros}e-{HUGE} 6{zeros}/2{zeros})"
        )),
        Ok(vec![7, 1, 3])
    );
    assert_eq!(read("#vu8(#e0e99999999999999999999999)"), Ok(vec![0]));
    for number in [
        "#e1e99999999999999999999999",
        "#e1e-999999999",
        "1/0",
        &format!("1{zeros}"),
    ] {
        let error = read(&format!("#vu8({number})")).unwrap_err();
        assert!(error.to_string().len() < 200, "{error}");
    }
}

/// Texts made of the grammar's own pieces, which get much further than random characters.
fn fragments() -> impl Strategy<Value = String> {
    let piece = r##"#vu8\(|#[;|!\\xeibod]|\|#|[()\[\]"|;'.,/@+\-ei= \r\n]|[0-9]{1,3}|inf\.0|\\x|\PC|\u{85}"##;
    prop::collection::vec(prop::string::string_regex(piece).unwrap(), 0..12)
        .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_text_gives_bytes_or_a_place_inside_it(body in fragments(), opener in "(#vu8\\((#;)?)?") {
        let text = format!("{opener}{body})");
        if let Err(error) = read(&text) {
            prop_assert!(error.line() + error.column() - 2 <= text.chars().count());
            prop_assert!(!error.to_string().contains(char::is_control));
        }
    }

    #[test]
    fn what_prints_reads_back(bytes: Vec<u8>) {
        let printed = Bytevector::from(bytes.clone());
        for text in [format!("{printed}"), format!("{printed:x}"), format!("{printed:X}")] {
            prop_assert_eq!(&read(&text)?, &bytes);
        }
    }

    #[test]
    fn a_fraction_is_an_octet_if_it_divides_to_one(quotient in 0..300_u32, remainder in 0..2_u32, divisor in 2..5000_u32) {
        let dividend = quotient * divisor + remainder;
        let expected = u8::try_from(quotient).ok().filter(|_| remainder == 0).map(|octet| vec![octet; 2]);
        prop_assert_eq!(read(&format!("#vu8({dividend}/{divisor} #x{dividend:x}/{divisor:x})")).ok(), expected);
    }
}
