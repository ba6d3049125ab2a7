//! In `computed`, any field has an `encoded_len()`, and an enum has its owned value's methods.

use bytevector::{ErrorKind, Record};

#[derive(Record, Debug)]
struct Unordered(u16, #[bv(count_prefix = u8)] Vec<u16>);

#[derive(Record, Debug)]
#[bv(tag = u8, external, args(width: u8))]
enum Value {
    #[bv(tag = 1)]
    Number(#[bv(size = width)] u32),
    #[bv(tag = 2)]
    Nothing,
}

impl Value {
    fn is_number(&self) -> bool {
        matches!(self, Self::Number(_))
    }
}

#[derive(Record, Debug)]
#[bv(endianness = big)]
struct Lengths {
    #[bv(computed = record.encoded_len()? + record.0)]
    of_record: u8,
    #[bv(computed = list.encoded_len()? * 10 + list.len())]
    of_list: u8,
    #[bv(computed = if value.is_number() { value.encoded_len()? } else { 99 })]
    of_value: u8,
    #[bv(computed = text.encoded_len()? + padded.encoded_len()? + kind.encoded_len()?)]
    of_others: u8,
    #[bv(computed = maybe.encoded_len()?)]
    of_option: u8,
    kind: u8,
    record: Unordered,
    #[bv(count_prefix = u8)]
    list: Vec<Unordered>,
    #[bv(select = kind, args(3))]
    value: Value,
    #[bv(encoding = utf16, terminator = #vu8(0 0))]
    text: String,
    #[bv(size = 5, pad = 0)]
    padded: String,
    #[bv(when = of_option > 0)]
    maybe: Option<Box<Unordered>>,
}

fn lengths(value: Value, maybe: Option<Vec<u16>>) -> Lengths {
    Lengths {
        of_record: 0,
        of_list: 0,
        of_value: 0,
        of_others: 0,
        of_option: 0,
        kind: 0,
        record: Unordered(100, vec![1]),
        list: vec![Unordered(0, vec![]), Unordered(0, vec![1, 2])],
        value,
        text: "hi".into(),
        padded: "x".into(),
        maybe: maybe.map(|list| Box::new(Unordered(0, list))),
    }
}

#[test]
fn a_field_is_measured_with_its_ends_and_arguments() {
    let head = |value, maybe| lengths(value, maybe).to_bytevector().unwrap()[..6].to_vec();
    assert_eq!(head(Value::Number(7), None), [105, 102, 3, 12, 0, 1]);
    assert_eq!(
        head(Value::Nothing, Some(vec![9])),
        [105, 102, 99, 12, 5, 2]
    );
}

#[test]
fn a_field_that_cannot_be_written_gives_its_own_error() {
    let error = lengths(Value::Number(1 << 24), None)
        .to_bytevector()
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutOfRange);
    assert_eq!(error.path().to_string(), "Lengths.value.Number.0");
}

#[test]
fn nested_lengths_do_not_double_the_work_on_each_level() {
    #[derive(Record, Debug)]
    #[bv(endianness = big)]
    struct Atom {
        #[bv(computed = inner.encoded_len()? + 2)]
        total: u16,
        #[bv(when = total > 2, size = total - 2)]
        inner: Option<Box<Self>>,
    }
    let wrap = |inner: Option<Atom>, _| {
        Some(Atom {
            total: 0,
            inner: inner.map(Box::new),
        })
    };
    let bytes = (0..100).fold(None, wrap).unwrap().to_bytevector().unwrap();
    assert_eq!((bytes.len(), &bytes[..4]), (200, &[0, 200, 0, 198][..]));
    assert_eq!(Atom::decode_exact(&bytes).unwrap().total, 200);
}
