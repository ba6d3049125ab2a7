//! Enums of every kind.

use bytevector::ErrorKind::{Assertion, Inconsistent, Length, UnknownTag};
use bytevector::{Leb128, Record};

use crate::examples::{both_ways, hex, place, unreadable, unwritable, writes};

#[test]
fn discriminants_are_tags() {
    const BASE: i16 = 0x100;
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little)]
    #[repr(i16)]
    enum Level {
        Low = -2,
        Next,
        High = BASE + 1,
    }
    both_ways(Level::Low, "FE FF");
    both_ways(Level::Next, "FF FF");
    both_ways(Level::High, "01 01");
    let message = unreadable::<Level>("00 00", UnknownTag).to_string();
    assert!(
        message.contains("tag is 0") && message.contains("-2, -1 or 257"),
        "{message}"
    );
    assert_eq!(Level::SIZE, 2);
}

#[test]
fn a_single_tag_beats_a_range_and_a_range_beats_other() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(tag = u8)]
    enum Code {
        #[bv(other)]
        Other(u8),
        #[bv(tag = 4..8)]
        Range(u8),
        #[bv(tag = 5)]
        Five,
        #[bv(tag = 0xF0..)]
        High { tag: u8 },
    }
    both_ways(Code::Five, "05");
    both_ways(Code::Range(7), "07");
    both_ways(Code::Other(8), "08");
    both_ways(Code::High { tag: 255 }, "FF");
    for code in [
        Code::Range(5),
        Code::Range(8),
        Code::Other(4),
        Code::Other(5),
        Code::High { tag: 0 },
    ] {
        unwritable(code, Inconsistent);
    }
}

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = little, tag = u8)]
enum Term {
    #[bv(tag = 0)]
    Nil,
    #[bv(tag = 1, assert = _0 != 0)]
    Number(u16),
    #[bv(tag = 2)]
    Pair(Box<Term>, Box<Term>),
    #[bv(tag = 3)]
    List {
        n: u8,
        #[bv(count = n)]
        items: Vec<Term>,
    },
    #[bv(tag = 0xA0..=0xBF)]
    Text(u8, #[bv(size = _0 - 0xA0)] String),
}

#[test]
fn variants_hold_data_and_recur() {
    let list = |n| Term::List {
        n,
        items: vec![Term::Nil, Term::Text(0xA1, "a".into())],
    };
    both_ways(
        Term::Pair(Box::new(Term::Number(1)), Box::new(list(2))),
        "02 010100 0302 00 A161",
    );
    writes(&list(0), "0302 00 A161");
    unwritable(Term::Text(0xA2, "a".into()), Length);
    unwritable(Term::Number(0), Assertion);
    unreadable::<Term>("01 0000", Assertion);
    assert_eq!(
        place(&unreadable::<Term>("02 00 0302 00 04", UnknownTag)),
        "Term.Pair.1.List.items[1] 5"
    );
}

#[test]
fn the_view_has_the_same_variants() {
    let bytes = hex("02 010700 0301 A161");
    let TermView::Pair(left, right) = Term::view(&bytes).unwrap() else {
        panic!("no pair")
    };
    assert!(matches!(left.get(), TermView::Number(7)));
    let TermView::List { n: 1, items } = right.get() else {
        panic!("no list")
    };
    assert!(matches!(items.get(0), Some(TermView::Text(0xA1, "a"))));
}

#[test]
fn tags_of_bytes_after_magic() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big, magic = b"#", tag = [u8; 2])]
    enum Section {
        #[bv(tag = b"ab")]
        Word(u16),
        #[bv(tag = #vu8(0 1))]
        Bytes(u8, u8),
        #[bv(other)]
        Other([u8; 2], [u8; 2]),
    }
    both_ways(Section::Word(1), "23 6162 0001");
    both_ways(Section::Bytes(1, 2), "23 0001 0102");
    both_ways(Section::Other(*b"zz", [1, 2]), "23 7A7A 0102");
    unwritable(Section::Other(*b"ab", [1, 2]), Inconsistent);
    assert_eq!(Section::SIZE, 5);
}

#[test]
fn a_generic_enum_with_a_leb128_tag() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big, tag = Leb128)]
    enum Either<L, R> {
        #[bv(tag = 1)]
        Left(L),
        #[bv(tag = 300)]
        Right(R),
    }
    both_ways(Either::<u8, u16>::Left(7), "01 07");
    both_ways(Either::<u8, u16>::Right(7), "AC02 0007");
}

#[derive(Record, Debug, PartialEq)]
#[bv(tag = u8, external)]
enum Body {
    #[bv(tag = 1)]
    Word(u16),
    #[bv(tag = 0x10..=0x1F)]
    Byte(u8),
    #[bv(other)]
    Raw(#[bv(rest)] Vec<u8>),
}

#[test]
fn a_bare_select_follows_the_variant_unless_it_matches() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Frame {
        kind: u8,
        len: u8,
        #[bv(select = kind, size = len)]
        body: Body,
    }
    let frame = |kind, len, body| Frame { kind, len, body };
    both_ways(frame(1, 2, Body::Word(7)), "01 02 0007");
    both_ways(frame(0x15, 1, Body::Byte(7)), "15 01 07");
    both_ways(frame(9, 1, Body::Raw(vec![7])), "09 01 07");
    writes(&frame(9, 0, Body::Word(7)), "01 02 0007");
    unwritable(frame(1, 2, Body::Raw(vec![0, 7])), Inconsistent);
    unwritable(frame(1, 1, Body::Byte(7)), Inconsistent);
}

#[test]
fn a_select_expression_must_agree() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Frame(u16, #[bv(select = _0 >> 4, size_prefix = u8)] Body);
    both_ways(Frame(0x1F, Body::Word(7)), "001F 02 0007");
    unwritable(Frame(0x2F, Body::Word(7)), Inconsistent);
    assert!(
        Frame::decode(&hex("101F 02 0007")).is_err(),
        "0x101 is no `u8`"
    );
}

#[test]
fn select_passes_to_elements_and_through_an_option() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Column(
        u8,
        #[bv(select = _0, count_prefix = u8)] Vec<Body>,
        #[bv(when = _0 == 1, select = _0)] Option<Box<Body>>,
    );
    both_ways(
        Column(0x11, vec![Body::Byte(1), Body::Byte(2)], None),
        "11 02 01 02",
    );
    both_ways(
        Column(1, vec![], Some(Box::new(Body::Word(3)))),
        "01 00 0003",
    );
    unwritable(
        Column(0x11, vec![Body::Byte(1), Body::Word(2)], None),
        Inconsistent,
    );
}

#[test]
fn the_caller_selects() {
    let options = Body::options().endianness(bytevector::Endianness::Little);
    assert_eq!(options.args(1).decode(&[7, 0]), Ok(Body::Word(7)));
    assert_eq!(
        options
            .args(2)
            .to_bytevector(&Body::Word(7))
            .unwrap_err()
            .kind(),
        Inconsistent
    );
}

#[test]
fn variants_borrow() {
    #[derive(Record, Debug, PartialEq)]
    #[repr(u8)]
    enum Token<'a> {
        End = 0,
        Word(#[bv(size_prefix = u8)] &'a str) = 7,
    }
    assert_eq!(Token::decode(b"\x07\x02hi"), Ok(Token::Word("hi")));
    assert_eq!(Token::Word("hi").to_bytevector().unwrap(), *b"\x07\x02hi");
    assert_eq!(Token::End.to_bytevector().unwrap(), [0]);
}

#[test]
fn the_widest_tags() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big, tag = u64)]
    enum Wide {
        #[bv(tag = u64::MAX)]
        Top,
        #[bv(tag = 1 << 32)]
        High,
        #[bv(other)]
        Other(u64),
    }
    both_ways(Wide::Top, "FFFFFFFFFFFFFFFF");
    both_ways(Wide::High, "0000000100000000");
    both_ways(Wide::Other(0), "0000000000000000");
}

#[test]
fn variants_have_bits_magic_padding_and_checksums() {
    fn first(bytes: &[u8]) -> u8 {
        bytes[0]
    }
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big, tag = u8, align = 4, args(n: u8))]
    enum Rich {
        #[bv(tag = 1)]
        Bits(#[bv(bits = 4)] u8, #[bv(bits = 4)] i8),
        #[bv(tag = 2)]
        Summed(
            #[bv(align = 2, magic = b"M", count = n)] Vec<u8>,
            #[bv(checksum = first, over = ..=_0)] u8,
        ),
    }
    #[derive(Record, Debug, PartialEq)]
    struct Holder(u8, #[bv(args(_0))] Rich);
    both_ways(Holder(0, Rich::Bits(1, -1)), "00 01 1F 0000");
    both_ways(
        Holder(1, Rich::Summed(vec![7], 2)),
        "01 02 00 4D 07 02 000000",
    );
}

#[test]
fn a_plain_enum_selects() {
    #[derive(Record, Debug, PartialEq)]
    #[repr(u8)]
    enum Kind {
        Word = 1,
        Byte = 0x10,
    }
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Frame(Kind, #[bv(select = _0)] Body);
    both_ways(Frame(Kind::Byte, Body::Byte(7)), "10 07");
    writes(&Frame(Kind::Byte, Body::Word(7)), "01 0007");
}

#[test]
fn a_tag_that_is_a_bare_size_follows_the_data_within_its_range() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(tag = u8)]
    enum Short {
        #[bv(tag = 0..=2)]
        Bytes(u8, #[bv(size = _0)] Vec<u8>),
        #[bv(tag = 3)]
        End,
    }
    writes(&Short::Bytes(9, vec![7]), "01 07");
    both_ways(Short::Bytes(2, vec![7, 8]), "02 0708");
    unwritable(Short::Bytes(2, vec![7; 3]), Inconsistent);
}
