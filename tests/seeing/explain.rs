//! The dump of valid input.

use bytevector::{Endianness, Record};

use crate::assert_prints;
use crate::formats::*;

#[test]
fn bit_fields_show_their_bits_and_enums_their_names() {
    assert_prints(
        Ipv4::explain(&IPV4),
        r"
offset  bytes                    field                  value
0x0000                           Ipv4                   20 bytes
0x0000  45    0100....             version              4
0x0000  45    ....0101             ihl                  5
0x0001  00    000000..             dscp                 0
0x0001  00    ......00             ecn                  NotCapable (0)
0x0002  00 73                      total_length         115 (0x73)
0x0004  00 00                      identification       0
0x0006  40    010.....             flags                [false, true, false]
0x0006  40 00 ...00000 00000000    fragment_offset      0
0x0008  40                         time_to_live         64 (0x40)
0x0009  11                         protocol             Udp (17)
0x000a  b8 61                      header_checksum      47201 (0xb861)
0x000c  c0 a8 00 01                source_address       192.168.0.1
0x0010  c0 a8 00 c7                destination_address  192.168.0.199
0x0014                             options              empty
",
    );
    assert_eq!(Ipv4::explain(&IPV4).error(), None);
}

#[test]
fn bits_of_a_little_endian_group_are_shown_in_their_bytes() {
    assert_prints(
        Register::explain(&[0b1001_1101, 0xff, 0xff, 0b1010_0111]),
        r"
offset  bytes                    field           value
0x0000                           Register        4 bytes
0x0000  9d    .......1             is_enabled    true
0x0000  9d    ......0.             irq           false
0x0000  9d    ..0111..             steps         [Back (-1), On (1)]
0x0000  9d ff 10...... 11111111    displacement  -2
0x0002  ff a7 11111111 ......11
0x0003  a7    101001..             nibbles       [1, 5]
",
    );
}

#[test]
fn each_kind_of_value_is_printed() {
    assert_prints(
        Scalars::explain(&SCALARS),
        r#"
offset  bytes                    field        value
0x0000                           Scalars      86 bytes
0x0000  fe ff                      signed     -2
0x0002  90 ee fe                   odd        -70000
0x0005  00 00 c0 3f                single     1.5
0x0009  00 00 00 00 00 00 f0 ff    double     -inf
0x0011  0a 00 00 00                letter     '\n'
0x0015  ff ff ff ff ff ff ff ff    wide       340282366920938463463374607431768211455
0x001d  ff ff ff ff ff ff ff ff
0x0025  dd fe 10 32 54 76 98 ba    big        -0x123456789abcdef0123456789abcdef0123
0x002d  dc fe 10 32 54 76 98 ba
0x0035  dc fe
0x0037  00 00 00 00 00 00 00 00    address    ::1
0x003f  00 00 00 00 00 00 00 01
0x0047  02                         custom     音\u{7}音\u{7}
0x0048  09 09                      (padding)
0x004a  07 00                      (magic)    |..|
0x004c  61 22 62                   name       "a\"b"
0x004f  00 00 00                   (padding)
0x0052                             pair       2 elements
0x0052  01 00                        [0]      1
0x0054  00 02                        [1]      512 (0x200)
"#,
    );
}

#[test]
fn pointers_prefixes_and_padding_are_labelled() {
    assert_prints(
        Archive::explain(&ARCHIVE),
        r#"
offset  bytes                    field                value
0x0000                           Archive              24 bytes
0x0000  41 52                      (magic)            "AR"
0x0002  02                         order              Big (2)
0x0003  00                         is_wide            false
0x0004  00 00 10 00                entry              4096 (0x1000)
0x0008  02                         count              2
0x0009  00                         (padding)
0x000a  00 18                      table              24 (0x18)
0x0018                             sizes              2 elements
0x0018  00 07                        [0]              7
0x001a  01 2c                        [1]              300 (0x12c)
0x000c                             extra              absent
0x000c  61 62                      name               "ab"
0x000e  00                         (terminator)
0x000f  06                         (prefix of title)  6
0x0010  ff fe e9 00 21 00          title              "é!"
0x0016  00 00                      (padding)
"#,
    );
}

#[test]
fn variants_are_named_and_trailing_bytes_shown() {
    assert_prints(
        Expr::explain(b"\x03\x03\x00\x02\x01\xd4\x7d\x82hi!?"),
        r#"
offset  bytes                    field                value
0x0000                           Expr                 List, 10 bytes
0x0000  03                         (tag)              3
0x0001  03                         (prefix of items)  3
0x0002                             items              3 elements
0x0002                               [0]              Expr::Nil, 1 byte
0x0002  00                             (tag)          0
0x0003                               [1]              Expr::Not, 4 bytes
0x0003  02                             (tag)          2
0x0004                                 0              Expr::Number, 3 bytes
0x0004  01                               (tag)        1
0x0005  d4 7d                            0            -300
0x0007                               [2]              Expr::Text, 3 bytes
0x0007  82                             (tag)          130 (0x82)
0x0008  68 69                          1              "hi"
0x000a  21 3f                    (trailing)           "!?"
"#,
    );
    assert_prints(
        Section::explain(b"pt\x02\x01\x02\x00"),
        r#"
offset  bytes                    field        value
0x0000                           Section      6 bytes
0x0000  70 74                      id         "pt"
0x0002  02                         length     2
0x0003                             body       Body::Point, 2 bytes
0x0003  01                           x        1
0x0004  02                           y        2
0x0005  00                         (padding)
"#,
    );
}

#[test]
fn options_give_the_order_the_arguments_and_the_start() {
    let options = Word::options().endianness(Endianness::Little).args(false);
    assert_prints(
        options.start(1).explain(&[9, 1, 2, 0, 0]),
        r"
offset  bytes                    field  value
0x0001  01 02 00 00              Word   513 (0x201)
",
    );
}

#[test]
fn hostile_text_is_escaped() {
    assert_prints(
        Text::explain("\x1b[2J\r\n\u{9b}\u{202e}\u{301}\\é".as_bytes()),
        r#"
offset  bytes                    field  value
0x0000  1b 5b 32 4a 0d 0a c2 9b  Text   "\u{1b}[2J\r\n\u{9b}\u{202e}\u{301}\\é"
0x0008  e2 80 ae cc 81 5c c3 a9
"#,
    );
}

#[test]
fn long_names_are_cut() {
    assert_prints(
        Wordy::explain("\x01\x02幅の広い文字は二つの桁を取るので、早く折り返す".as_bytes()),
        r#"
offset  bytes                    field                                   value
0x0000                           Wordy                                   71 bytes
0x0000  01                         a_name_that_goes_on_and_on_until_no…  1
0x0001  02    0.......             長い名前の旗                          false
0x0001  02    .0000010             名前                                  2
0x0002  e5 b9 85 e3 81 ae e5 ba    とても長い名前のとても長い名前のと…   "幅の広い文字は二つの桁を"
0x000a  83 e3 81 84 e6 96 87 e5                                          "取るので、早く折り返す"
0x0012  ad 97 e3 81 af e4 ba 8c
0x001a  e3 81 a4 e3 81 ae e6 a1
0x0022  81 e3 82 92 e5 8f 96 e3
0x002a  82 8b e3 81 ae e3 81 a7
0x0032  e3 80 81 e6 97 a9 e3 81
0x003a  8f e6 8a 98 e3 82 8a e8
0x0042  … 5 more bytes
"#,
    );
}

#[test]
fn colour_adds_nothing_but_escape_sequences() {
    let explain = || Ipv4::explain(&IPV4[..11]);
    let colored = explain().colored(true).to_string();
    assert!(colored.contains("\x1b[1;31m^^ ^^\x1b[0m"));
    let mut parts = colored.split('\x1b');
    let first = parts.next().into_iter();
    let stripped: String = first
        .chain(parts.map(|part| part.split_once('m').unwrap().1))
        .collect();
    assert_eq!(stripped, explain().to_string());
}
