//! Where a byte order comes from, and the caller's other settings.

use bytevector::Endianness::{self, Big, Little};
use bytevector::{ErrorKind, Record, View};

use crate::examples::{both_ways, hex, place};

#[derive(Record, Debug, PartialEq, Clone)]
struct Word(u16);

#[derive(Record, Debug, PartialEq, Clone, Copy)]
#[bv(tag = [u8; 2])]
enum Mark {
    #[bv(tag = b"II")]
    Intel,
    #[bv(tag = b"MM")]
    Motorola,
}

impl From<Mark> for Endianness {
    fn from(mark: Mark) -> Self {
        if mark == Mark::Intel { Little } else { Big }
    }
}

#[test]
fn the_nearest_order_wins() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Own(u16);
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = little)]
    #[allow(clippy::vec_box)]
    struct Mixed(
        Word,
        Own,
        #[bv(endianness = big)] Word,
        #[bv(endianness = big, magic = (u16 1), count_prefix = u16)] Vec<Box<Word>>,
        [Word; 1],
    );
    let value = Mixed(Word(1), Own(2), Word(3), vec![Box::new(Word(4))], [Word(5)]);
    both_ways(value, "0100 0002 0003 0001 0001 0004 0500");
    assert_eq!(
        Own::options().endianness(Little).decode(&[0, 1]),
        Ok(Own(1))
    );
}

#[test]
fn a_field_selects_the_order_of_those_after_it() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Tiff {
        before: u16,
        #[bv(selects_endianness)]
        mark: Mark,
        #[bv(magic = (u16 42))]
        after: u16,
        #[bv(endianness = big)]
        fixed: u16,
        #[bv(count_prefix = u16)]
        words: Vec<Word>,
    }
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct File(Tiff, u16);
    let tiff = |mark| Tiff {
        before: 1,
        mark,
        after: 2,
        fixed: 3,
        words: vec![Word(4)],
    };
    both_ways(
        File(tiff(Mark::Intel), 5),
        "0001 4949 2A00 0200 0003 0100 0400 0005",
    );
    both_ways(
        File(tiff(Mark::Motorola), 5),
        "0001 4D4D 002A 0002 0003 0001 0004 0005",
    );

    let mut bytes = hex("0001 4949 2A00 0200 0003 0100 0400");
    let mut edit = Tiff::view_mut(&mut bytes).unwrap();
    edit.set_before(6);
    edit.set_after(7);
    edit.set_fixed(8);
    edit.words_mut().get_mut(0).unwrap().set__0(9);
    assert_eq!((edit.before(), edit.after(), edit.fixed()), (6, 7, 8));
    assert_eq!(bytes, hex("0006 4949 2A00 0700 0008 0100 0900"));
}

#[test]
fn a_selected_order_in_a_record_of_fixed_size() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(bit_order = msb)]
    struct Head(
        #[bv(selects_endianness)] Mark,
        u16,
        #[bv(bits = 4)] u8,
        #[bv(bits = 12)] u16,
    );
    both_ways(Head(Mark::Intel, 1, 2, 0x345), "4949 0100 4523");
    assert_eq!(Head::SIZE, 6);
}

#[test]
fn an_order_from_an_expression() {
    #[derive(Record, Debug, PartialEq)]
    struct Either {
        swapped: bool,
        #[bv(endianness = (if swapped { Little } else { Big }))]
        value: u32,
    }
    both_ways(
        Either {
            swapped: true,
            value: 1,
        },
        "01 01000000",
    );
    both_ways(
        Either {
            swapped: false,
            value: 1,
        },
        "00 00000001",
    );
    let mut bytes = [1, 0, 0, 0, 0];
    Either::view_mut(&mut bytes).unwrap().set_value(2);
    assert_eq!(bytes, [1, 2, 0, 0, 0]);
}

#[test]
fn native_is_the_targets_order_at_any_address() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = native, aligned, magic = (u16 0x0102), size = 24)]
    struct Native {
        short: i16,
        long: u32,
        float: f64,
        pair: [u16; 2],
        word: Word,
        #[bv(size = 2, encoding = utf16)]
        text: String,
    }
    let value = || Native {
        short: -2,
        long: 3,
        float: 1.5,
        pair: [4, 5],
        word: Word(6),
        text: "a".into(),
    };
    let text = if cfg!(target_endian = "big") {
        "0102 FFFE 00000003 3FF8000000000000 0004 0005 0006 0061"
    } else {
        "0201 FEFF 03000000 000000000000F83F 0400 0500 0600 6100"
    };
    both_ways(value(), text);
    for start in 0..8 {
        let mut bytes = [vec![0; start], hex(text)].concat();
        assert_eq!(Native::decode(&bytes[start..]), Ok(value()));
        let options = Native::options().start(start);
        assert_eq!(options.to_bytevector(&value()).unwrap(), bytes);
        options.view_mut(&mut bytes).unwrap().set_long(0x0A0B_0C0D);
        assert_eq!(bytes[start + 4..start + 8], 0x0A0B_0C0Du32.to_ne_bytes());
    }
}

#[test]
fn the_caller_gives_an_order_to_every_call() {
    for (order, bytes) in [(Big, [1, 2]), (Little, [2, 1])] {
        let (options, word) = (Word::options().endianness(order), Word(0x0102));
        assert_eq!(options.view(&bytes).unwrap()._0(), 0x0102);
        assert_eq!(options.views(&bytes).next().unwrap().unwrap()._0(), 0x0102);
        assert_eq!(options.decode_exact(&bytes).unwrap(), word);
        assert_eq!(
            options.decode_prefix(&bytes).unwrap(),
            (word.clone(), &[][..])
        );
        assert_eq!(options.read_from(&bytes[..]).unwrap().unwrap(), word);
        let (mut edited, mut encoded, mut written) = ([0; 2], [0; 2], [0; 2]);
        options.view_mut(&mut edited).unwrap().set__0(0x0102);
        options.encode_into(&word, &mut encoded).unwrap();
        options.write_to(&word, &mut written[..]).unwrap();
        assert_eq!([edited, encoded, written], [bytes; 3]);
    }
}

#[test]
fn arguments_come_from_a_field_or_the_caller() {
    #[derive(Record, Debug, PartialEq)]
    #[bv(args(version: u8, n: usize))]
    struct Entry {
        #[bv(when = version > 1)]
        extra: Option<u8>,
        #[bv(count = n)]
        data: Vec<u8>,
    }
    #[derive(Record, Debug, PartialEq)]
    #[bv(endianness = big)]
    struct Table {
        version: u8,
        #[bv(count = 2, args(version, version - 1))]
        entries: Vec<Entry>,
    }
    let entry = |n| Entry {
        extra: Some(n),
        data: vec![n + 1],
    };
    both_ways(
        Table {
            version: 2,
            entries: vec![entry(3), entry(5)],
        },
        "02 0304 0506",
    );
    assert!(Table::decode(&[0, 1, 1]).is_err());
    assert!(
        Table {
            version: 1,
            entries: vec![entry(3), entry(5)]
        }
        .to_bytevector()
        .is_err()
    );

    let options = Entry::options().args((2, 1));
    assert_eq!(options.decode(&[3, 4]), Ok(entry(3)));
    assert_eq!(options.to_bytevector(&entry(3)).unwrap(), [3, 4]);
    let mut bytes = [3, 4];
    options.view_mut(&mut bytes).unwrap().data_mut()[0] = 9;
    assert_eq!(bytes, [3, 9]);
}

#[test]
fn a_start_position_keeps_offsets_from_the_buffers_start() {
    #[derive(Record, Debug, PartialEq)]
    struct Entry(u8, #[bv(align = 2)] bool);
    let options = Entry::options().start(3);
    let mut bytes = [9, 9, 9, 1, 9, 1, 8];
    assert_eq!(options.view(&bytes).unwrap().as_bytes(), [1, 9, 1]);
    assert_eq!(
        options.decode_prefix(&bytes),
        Ok((Entry(1, true), &[8][..]))
    );
    assert_eq!(options.encode_into(&Entry(2, false), &mut bytes), Ok(6));
    assert_eq!(bytes, [9, 9, 9, 2, 0, 0, 8]);
    assert_eq!(options.encoded_len(&Entry(2, false)), Ok(6));
    assert_eq!(place(&options.decode(&[7; 6]).unwrap_err()), "Entry.1 5");

    for start in [8, usize::MAX / 2, usize::MAX] {
        let options = Entry::options().start(start);
        assert_eq!(
            options.decode(&bytes).unwrap_err().kind(),
            ErrorKind::Incomplete
        );
        assert!(options.view_mut(&mut bytes).is_err());
        assert!(options.views(&bytes).next().unwrap().is_err());
        assert!(options.encode_into(&Entry(1, true), &mut bytes).is_err());
        assert!(options.read_from(&bytes[..]).is_err());
    }
    assert!(
        Entry::options()
            .start(usize::MAX)
            .to_bytevector(&Entry(1, true))
            .is_err()
    );
}
