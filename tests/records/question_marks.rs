//! `?` in an expression fails the field, as an overflow does.

use bytevector::{ErrorKind, Record};

#[derive(Record, Debug, PartialEq)]
struct Body(#[bv(count_prefix = u8)] Vec<u8>);

#[derive(Record, Debug, PartialEq)]
struct Framed {
    #[bv(computed = body.encoded_len()? + 1)]
    length: u8,
    #[bv(size = length - 1)]
    body: Body,
}

#[derive(Record, Debug)]
struct Digits {
    count: u8,
    #[bv(size = char::from(count).to_digit(10)?)]
    data: Vec<u8>,
}

#[test]
fn it_gives_the_value_or_the_error_inside() {
    let framed = |len| Framed {
        length: 0,
        body: Body(vec![7; len]),
    };
    assert_eq!(framed(2).to_bytevector().unwrap(), [4, 2, 7, 7]);
    let error = framed(256).to_bytevector().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutOfRange);
}

#[test]
fn none_is_an_invalid_value() {
    assert_eq!(Digits::decode(b"2ab").unwrap().data, b"ab");
    assert_eq!(
        Digits::decode(b"xab").unwrap_err().to_string(),
        "Digits.data at byte 1 (0x1): a `?` in `char::from(count).to_digit(10)?` meets `None` or an error"
    );
}
