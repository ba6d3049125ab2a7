//! Long lists and long values, and failures within what is left out.

use bytevector::Record;

use crate::assert_prints;
use crate::formats::*;

#[test]
fn lists_and_bytes_are_shortened() {
    assert_prints(
        Png::explain(&png(3, b"Comment\0a line of some length")).limit(1),
        r#"
offset  bytes                    field         value
0x0000                           Png           143 bytes
0x0000  89 50 4e 47 0d 0a 1a 0a    (magic)     |.PNG....|
0x0008                             chunks      4 elements
0x0008                               [0]       Chunk, 41 bytes
0x0008  00 00 00 1d                    length  29 (0x1d)
0x000c  74 45 58 74                    kind    "tEXt"
0x0010  43 6f 6d 6d 65 6e 74 00        data    "Comment\0a line of some length"
0x0018  61 20 6c 69 6e 65 20 6f
0x0020  … 13 more bytes
0x002d  58 cc 1c 7a                    crc     1489771642 (0x58cc1c7a)
0x0031                               …         3 more elements
"#,
    );
    assert_prints(
        Png::explain(&png(1, &[0xAB; 100])).limit(9).rows(2),
        r#"
offset  bytes                    field         value
0x0000                           Png           132 bytes
0x0000  89 50 4e 47 0d 0a 1a 0a    (magic)     |.PNG....|
0x0008                             chunks      2 elements
0x0008                               [0]       Chunk, 112 bytes
0x0008  00 00 00 64                    length  100 (0x64)
0x000c  74 45 58 74                    kind    "tEXt"
0x0010  ab ab ab ab ab ab ab ab        data    |........|
0x0018  ab ab ab ab ab ab ab ab                |........|
0x0020  … 84 more bytes
0x0074  76 30 d9 d5                    crc     1982912981 (0x7630d9d5)
0x0078                               [1]       Chunk, 12 bytes
0x0078  00 00 00 00                    length  0
0x007c  49 45 4e 44                    kind    "IEND"
0x0080                                 data    empty
0x0080  ae 42 60 82                    crc     2923585666 (0xae426082)
"#,
    );
    assert_prints(
        Samples::explain(&[1; 40]),
        r"
offset  bytes                    field      value
0x0000                           Samples    40 bytes
0x0000                             samples  20 elements
0x0000  01 01                        [0]    257 (0x101)
0x0002  01 01                        [1]    257 (0x101)
0x0004  01 01                        [2]    257 (0x101)
0x0006  01 01                        [3]    257 (0x101)
0x0008  01 01                        [4]    257 (0x101)
0x000a  01 01                        [5]    257 (0x101)
0x000c  01 01                        [6]    257 (0x101)
0x000e  01 01                        [7]    257 (0x101)
0x0010                               …      12 more elements
",
    );
}

#[test]
fn full_shows_everything() {
    let bytes = png(20, &[7; 100]);
    let shown = Png::explain(&bytes).full().to_string();
    assert!(!shown.contains('…'));
    let cells = shown.lines().skip(1).flat_map(|line| {
        line[8..]
            .split(' ')
            .take(8)
            .take_while(|cell| !cell.is_empty())
    });
    let dumped: Vec<_> = cells
        .map(|cell| u8::from_str_radix(cell, 16).unwrap())
        .collect();
    assert_eq!(dumped, bytes);
}

#[test]
fn a_failing_element_beyond_the_limit_is_shown() {
    let mut bytes = png(100, b"abc");
    bytes[8 + 50 * 15 + 8] ^= 1;
    assert_prints(
        Png::explain(&bytes).limit(1),
        r#"
offset  bytes                    field         value
0x0000                           Png
0x0000  89 50 4e 47 0d 0a 1a 0a    (magic)     |.PNG....|
0x0008                             chunks
0x0008                               [0]       Chunk, 15 bytes
0x0008  00 00 00 03                    length  3
0x000c  74 45 58 74                    kind    "tEXt"
0x0010  61 62 63                       data    "abc"
0x0013  fc 85 9b 88                    crc     4236614536 (0xfc859b88)
0x0017                               …         49 more elements
0x02f6                               [50]      Chunk
0x02f6  00 00 00 03                    length  3
0x02fa  74 45 58 74                    kind    "tEXt"
0x02fe  60 62 63                       data    "`bc"
0x0301  fc 85 9b 88                    crc     4236614536 (0xfc859b88)
        ^^ ^^ ^^ ^^
error: Png.chunks[50].crc at byte 769 (0x301): checksum is 0xfc859b88, expected 0xfd47f1bf
"#,
    );
}

#[test]
fn a_failure_in_nested_hidden_elements_is_shown() {
    assert_prints(
        Expr::explain(&[3, 3, 0, 0, 3, 3, 0, 0, 9]).limit(1),
        r"
offset  bytes                    field                    value
0x0000                           Expr                     List
0x0000  03                         (tag)                  3
0x0001  03                         (prefix of items)      3
0x0002                             items
0x0002                               [0]                  Expr::Nil, 1 byte
0x0002  00                             (tag)              0
0x0003                               …                    1 more element
0x0004                               [2]                  Expr::List
0x0004  03                             (tag)              3
0x0005  03                             (prefix of items)  3
0x0006                                 items
0x0006                                   [0]              Expr::Nil, 1 byte
0x0006  00                                 (tag)          0
0x0007                                   …                1 more element
0x0008                                   [2]              Expr
0x0008  09                                 (tag)          9
        ^^
error: Expr.List.items[2].List.items[2] at byte 8 (0x8): tag is 9, expected 0, 1, 2, 3 or 128 to 159
",
    );
}

#[test]
fn an_offending_byte_beyond_the_limit_is_shown() {
    let mut bytes = [b"tx\x64".as_slice(), &[b'a'; 101]].concat();
    bytes[60] = 0xff;
    assert_prints(
        Section::explain(&bytes).limit(2),
        r#"
offset  bytes                    field     value
0x0000                           Section
0x0000  74 78                      id      "tx"
0x0002  64                         length  100 (0x64)
0x0003                             body    Body::Text
0x0003  61 61 61 61 61 61 61 61      0     |aaaaaaaa|
0x000b  61 61 61 61 61 61 61 61            |aaaaaaaa|
0x0013  … 40 more bytes
0x003b  61 ff 61 61 61 61 61 61            |a.aaaaaa|
           ^^
0x0043  … 36 more bytes
error: Section.body.Text.0 at byte 60 (0x3c): text is not valid UTF-8 at ff 61 61 61
"#,
    );
    assert_prints(
        Section::explain(&bytes[..50]).limit(2),
        r#"
offset  bytes                    field     value
0x0000                           Section
0x0000  74 78                      id      "tx"
0x0002  64                         length  100 (0x64)
0x0003  61 61 61 61 61 61 61 61    body
0x000b  61 61 61 61 61 61 61 61
0x0013  … 24 more bytes
0x002b  61 61 61 61 61 61 61 ??
        ^^ ^^ ^^ ^^ ^^ ^^ ^^ ^^
error: Section.body at byte 3 (0x3): input ends early: needs 53 more bytes
"#,
    );
}

#[test]
fn long_text_and_huge_integers_are_cut() {
    assert_prints(
        Text::explain(&[b'x'; 1000]).limit(2),
        r#"
offset  bytes                    field  value
0x0000  78 78 78 78 78 78 78 78  Text   "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"
0x0008  78 78 78 78 78 78 78 78         "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"…
0x0010  … 984 more bytes
"#,
    );
    assert_prints(
        Huge::explain(&vec![0x9a; 1 << 20]).limit(2),
        r"
offset    bytes                    field  value
0x000000  9a 9a 9a 9a 9a 9a 9a 9a  Huge   -0x656565656565656565656565656565656565656565656565656565
0x000008  9a 9a 9a 9a 9a 9a 9a 9a         656565656565656565656565656565656565656565656565656565656…
0x000010  … 1048560 more bytes
",
    );
}
