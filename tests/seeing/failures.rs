//! The dump of input that fails: what is shown, and what is marked.

use bytevector::{Limits, Record};

use crate::assert_prints;
use crate::formats::*;

#[test]
fn wrong_magic_is_marked_even_if_it_is_cut_off() {
    assert_prints(
        Png::explain(b"\x89PNG\n\x1a\n\0\0\0"),
        r"
offset  bytes                    field      value
0x0000                           Png
0x0000  89 50 4e 47 0a 1a 0a 00    (magic)  |.PNG....|
        ^^ ^^ ^^ ^^ ^^ ^^ ^^ ^^
error: Png at byte 0 (0x0): magic is 89 50 4e 47 0a 1a 0a 00, expected 89 50 4e 47 0d 0a 1a 0a
",
    );
    assert_prints(
        Png::explain(b"GIF"),
        r#"
offset  bytes                    field      value
0x0000                           Png
0x0000  47 49 46                   (magic)
        ^^ ^^ ^^
error: Png at byte 0 (0x0): magic is "GIF", expected 89 50 4e 47 0d 0a 1a 0a
"#,
    );
}

#[test]
fn empty_input_and_a_start_beyond_it() {
    assert_prints(
        Ipv4::explain(&[]),
        r"
offset  bytes                    field      value
0x0000                           Ipv4
0x0000  ?? ??                      version
        ^^ ^^
error: Ipv4.version at byte 0 (0x0): input ends early: needs 20 more bytes
",
    );
    assert_prints(
        Ipv4::options().start(30).explain(&IPV4),
        r"
offset  bytes                    field  value
error: Ipv4 at byte 30 (0x1e): input ends early: needs 30 more bytes
",
    );
}

#[test]
fn only_the_bytes_that_the_field_lacks_are_drawn() {
    let shown = Ipv4::explain(&IPV4[..11]).to_string();
    assert!(shown.contains("0x000a  b8 ??     "), "{shown}");
    assert!(shown.ends_with("needs 9 more bytes\n"), "{shown}");
}

#[test]
fn a_failed_assertion_marks_its_bits_and_ends_the_dump() {
    let mut bytes = IPV4;
    bytes[0] = 0x65;
    assert_prints(
        Ipv4::explain(&bytes),
        r"
offset  bytes                    field      value
0x0000                           Ipv4
0x0000  65    0110....             version  6
              ^^^^
error: Ipv4.version at byte 0 (0x0): value is 6, expected `version == 4`
",
    );
}

#[test]
fn a_checksum_is_marked_among_the_fields_that_it_covers() {
    let mut bytes = IPV4;
    bytes[8] = 1;
    assert_prints(
        Ipv4::explain(&bytes),
        r"
offset  bytes                    field                  value
0x0000                           Ipv4
0x0000  45    0100....             version              4
0x0000  45    ....0101             ihl                  5
0x0001  00    000000..             dscp                 0
0x0001  00    ......00             ecn                  NotCapable (0)
0x0002  00 73                      total_length         115 (0x73)
0x0004  00 00                      identification       0
0x0006  40    010.....             flags                [false, true, false]
0x0006  40 00 ...00000 00000000    fragment_offset      0
0x0008  01                         time_to_live         1
0x0009  11                         protocol             Udp (17)
0x000a  b8 61                      header_checksum      47201 (0xb861)
        ^^ ^^
0x000c  c0 a8 00 01                source_address       192.168.0.1
0x0010  c0 a8 00 c7                destination_address  192.168.0.199
0x0014                             options              empty
error: Ipv4.header_checksum at byte 10 (0xa): checksum is 0xb861, expected 0xf761
",
    );
}

#[test]
fn unknown_tags_are_marked() {
    assert_prints(
        Expr::explain(&[2, 9]),
        r"
offset  bytes                    field      value
0x0000                           Expr       Not
0x0000  02                         (tag)    2
0x0001                             0        Expr
0x0001  09                           (tag)  9
        ^^
error: Expr.Not.0 at byte 1 (0x1): tag is 9, expected 0, 1, 2, 3 or 128 to 159
",
    );
    assert_prints(
        Archive::explain(b"AR\x03"),
        r#"
offset  bytes                    field      value
0x0000                           Archive
0x0000  41 52                      (magic)  "AR"
0x0002  03                         order    3
        ^^
error: Archive.order at byte 2 (0x2): tag is 3, expected 1 or 2
"#,
    );
    assert_prints(
        Register::explain(&[0b1000, 0, 0, 0]),
        r"
offset  bytes                    field         value
0x0000                           Register
0x0000  08    .......0             is_enabled  false
0x0000  08    ......0.             irq         false
0x0000  08    ..0010..             steps       [-2, Stay (0)]
                ^^^^
error: Register.steps at byte 0 (0x0): tag is -2, expected -1, 0 or 1
",
    );
    assert_prints(
        Section::explain(b"zz\x01\x00"),
        r#"
offset  bytes                    field     value
0x0000                           Section
0x0000  7a 7a                      id      "zz"
0x0002  01                         length  1
0x0003                             body    Body
                                   ^^^^
error: Section.body at byte 3 (0x3): tag is "zz", expected "pt" or "tx"
"#,
    );
}

#[test]
fn bytes_that_are_no_value_are_marked() {
    assert_prints(
        Archive::explain(b"AR\x01\x02"),
        r#"
offset  bytes                    field      value
0x0000                           Archive
0x0000  41 52                      (magic)  "AR"
0x0002  01                         order    Little (1)
0x0003  02                         is_wide
        ^^
error: Archive.is_wide at byte 3 (0x3): bool is 2, expected 0 or 1
"#,
    );
    assert_prints(
        Expr::explain(b"\x85ab\xffcd"),
        r"
offset  bytes                    field    value
0x0000                           Expr     Text
0x0000  85                         (tag)  133 (0x85)
0x0001  61 62 ff 63 64             1      |ab.cd|
              ^^
error: Expr.Text.1 at byte 3 (0x3): text is not valid UTF-8 at ff 63 64
",
    );
    assert_prints(
        Expr::explain(b"\x01\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff"),
        r"
offset  bytes                    field    value
0x0000                           Expr     Number
0x0000  01                         (tag)  1
0x0001  ff ff ff ff ff ff ff ff    0
        ^^ ^^ ^^ ^^ ^^ ^^ ^^ ^^
error: Expr.Number.0 at byte 1 (0x1): LEB128 number does not fit in i64
",
    );
}

#[test]
fn a_window_that_is_too_large_or_too_small() {
    assert_prints(
        Section::explain(b"pt\x04\x01\x02\x03\x04\x00"),
        r#"
offset  bytes                    field       value
0x0000                           Section
0x0000  70 74                      id        "pt"
0x0002  04                         length    4
0x0003                             body      Body::Point, 2 bytes
0x0003  01                           x       1
0x0004  02                           y       2
0x0005  03 04                      (unread)  |..|
        ^^ ^^
error: Section.body at byte 5 (0x5): leaves 2 bytes of its window unread
"#,
    );
    assert_prints(
        Section::explain(b"pt\x01\x01\x02\x03"),
        r#"
offset  bytes                    field     value
0x0000                           Section
0x0000  70 74                      id      "pt"
0x0002  01                         length  1
0x0003                             body    Body::Point
0x0003  01                           x     1
0x0004  ??                           y
        ^^
error: Section.body.Point.y at byte 4 (0x4): runs 1 byte past the `size` that holds it
"#,
    );
}

#[test]
fn a_pointer_out_of_the_input_marks_its_field() {
    assert_prints(
        Archive::explain(&ARCHIVE[..20]),
        r#"
offset  bytes                    field        value
0x0000                           Archive
0x0000  41 52                      (magic)    "AR"
0x0002  02                         order      Big (2)
0x0003  00                         is_wide    false
0x0004  00 00 10 00                entry      4096 (0x1000)
0x0008  02                         count      2
0x0009  00                         (padding)
0x000a  00 18                      table      24 (0x18)
0x000c                             sizes
                                   ^^^^^
error: Archive.sizes at byte 12 (0xc): input ends early: needs 4 more bytes
"#,
    );
}

#[test]
fn a_missing_terminator_marks_the_end_of_the_input() {
    assert_prints(
        Archive::explain(b"AR\x01\0\0\0\0\0\0\0\0\0abc"),
        r#"
offset  bytes                    field        value
0x0000                           Archive
0x0000  41 52                      (magic)    "AR"
0x0002  01                         order      Little (1)
0x0003  00                         is_wide    false
0x0004  00 00 00 00                entry      0
0x0008  00                         count      0
0x0009  00                         (padding)
0x000a  00 00                      table      0
0x0000                             sizes      0 elements
0x000c                             extra      absent
0x000c  61 62 63 ??                name
        ^^ ^^ ^^ ^^
error: Archive.name at byte 12 (0xc): input ends early: needs 1 more byte
"#,
    );
}

#[test]
fn a_record_that_fails_as_a_whole_is_marked_by_name() {
    #[derive(Record)]
    #[bv(assert = low <= high)]
    struct Span {
        low: u8,
        high: u8,
    }

    assert_prints(
        Span::explain(&[2, 1]),
        r"
offset  bytes                    field   value
0x0000                           Span
                                 ^^^^    all of its 2 bytes
0x0000  02                         low   2
0x0001  01                         high  1
error: Span at byte 0 (0x0): assertion `low <= high` does not hold
",
    );
}

#[test]
fn the_reason_that_a_codec_gives_is_escaped() {
    #[derive(Record)]
    struct Volume {
        #[bv(with = Noisy)]
        level: u8,
    }

    assert_prints(
        Volume::explain(&[200]),
        r"
offset  bytes                    field    value
0x0000                           Volume
0x0000  c8                         level
        ^^
error: Volume.level at byte 0 (0x0): too\u{1b}[2J loud\n
",
    );
}

#[test]
fn deep_rows_are_numbered() {
    let options = Expr::options().limits(Limits::new().depth(12));
    assert_prints(
        options.explain(&[2; 20]),
        r"
offset  bytes                    field                      value
0x0000                           Expr                       Not
0x0000  02                         (tag)                    2
0x0001                             0                        Expr::Not
0x0001  02                           (tag)                  2
0x0002                               0                      Expr::Not
0x0002  02                             (tag)                2
0x0003                                 0                    Expr::Not
0x0003  02                               (tag)              2
0x0004                                   0                  Expr::Not
0x0004  02                                 (tag)            2
0x0005                                     0                Expr::Not
0x0005  02                                   (tag)          2
0x0006                                       0              Expr::Not
0x0006  02                                     (tag)        2
0x0007                                         0            Expr::Not
0x0007  02                                       (tag)      2
0x0008                                           0          Expr::Not
0x0008  02                                         (tag)    2
0x0009                                             0        Expr::Not
0x0009  02                                           (tag)  2
0x000a                                               0      Expr::Not
0x000a  02                                       11: (tag)  2
0x000b                                           11: 0      Expr::Not
0x000b  02                                       12: (tag)  2
0x000c                                           12: 0
                                                     ^
error: Expr.Not.0.Not.0.Not.0.Not.0.Not.0.Not.0.Not.0.Not.0.Not.0.Not.0.Not.0.Not.0 at byte 12
       (0xc): records are nested too deeply (see `Limits::depth`)
",
    );
}
