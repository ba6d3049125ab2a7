//! Fields, variants and arguments may have any name.

use bytevector::{Record, View};

use crate::round_trip;

#[test]
fn a_field_may_be_a_keyword() {
    #[derive(Record)]
    #[bv(args(r#in: u8))]
    struct Inner {
        #[bv(count = r#in)]
        r#loop: Vec<u8>,
    }

    #[derive(Record)]
    #[bv(endianness = big, assert = r#type != 0)]
    struct Raw {
        r#type: u8,
        r#match: u8,
        #[bv(args(r#match))]
        r#struct: Inner,
        #[bv(checksum = |bytes| bytes[0], over = r#type..=r#struct)]
        r#fn: u8,
    }

    let mut bytes = [1, 1, 5, 1];
    let mut edit = Raw::view_mut(&mut bytes).unwrap();
    edit.set_type(7).unwrap();
    edit.struct_mut().loop_mut()[0] = 6;
    edit.update_fn();
    assert_eq!(
        format!("{edit:?}"),
        "Raw { type: 7, match: 1, struct: Inner { loop: [6] }, fn: 7 }"
    );
    assert_eq!(round_trip::<Raw>(&bytes).r#fn, 7);
}

#[test]
fn a_field_may_have_the_name_of_a_method() {
    #[derive(Record, Debug, PartialEq)]
    struct Methods {
        len: u8,
        #[bv(size = len)]
        bytes: Vec<u8>,
        #[bv(assert = value > len)]
        value: u8,
        as_bytes: u8,
        to_record: u8,
        clone: u8,
        fmt: u8,
        view: u8,
        new: u8,
        into: u8,
        map: u8,
        eq: u8,
        deref: u8,
        is_empty: u8,
    }

    #[derive(Record)]
    struct Outer {
        #[bv(when = true)]
        map: Option<Methods>,
        #[bv(assert = map.as_ref().is_some_and(|map| map.clone == key))]
        key: u8,
    }

    let mut bytes = [1, 9, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 5];
    let view = Methods::view(&bytes).unwrap();
    assert_eq!((view.len(), view.bytes(), view.value()), (1, &[9][..], 2));
    assert_eq!((view.as_bytes(), view.to_record(), view.clone()), (3, 4, 5));
    assert_eq!(view.into(), 9);
    assert_eq!(View::as_bytes(view), &bytes[..14]);
    assert_eq!(View::to_record(view), round_trip(&bytes[..14]));
    assert_eq!(round_trip::<Outer>(&bytes).key, 5);
    let mut edit = Methods::view_mut(&mut bytes).unwrap();
    edit.set_value(3).unwrap();
    assert_eq!((edit.value(), edit.clone()), (3, 5));
}

#[test]
fn a_getter_keeps_its_name_from_a_setter() {
    #[derive(Record)]
    struct Crowded {
        x: [u8; 1],
        set_x: u8,
        x_mut: u8,
        #[bv(checksum = |bytes| bytes[0], over = x)]
        sum: u8,
        update_sum: u8,
        // Its setter and the editor of `set_y` would both be `set_y_mut`.
        y_mut: u8,
        set_y: [u8; 1],
    }

    let mut bytes = [1, 2, 3, 1, 5, 6, 7];
    let mut edit = Crowded::view_mut(&mut bytes).unwrap();
    edit.set_set_x(9);
    edit.set_y_mut(8);
    assert_eq!((edit.set_x(), edit.x_mut(), edit.update_sum()), (9, 3, 5));
    assert_eq!(round_trip::<Crowded>(&bytes).y_mut, 8);
}

#[test]
fn a_variant_may_have_the_name_of_an_associated_item() {
    #[derive(Record, Debug, PartialEq)]
    #[repr(u8)]
    enum Plain {
        Value,
        View,
        Args,
        Slot,
        Given,
        Codec,
        Tag,
        Family,
        Many,
        Record,
        Some,
        None,
    }

    #[derive(Record, Debug, PartialEq)]
    #[bv(tag = u8, external)]
    enum Data {
        Value(u8),
        View { value: u8 },
        Args,
        Slot(#[bv(bits = 8)] Plain),
        Given,
        Codec,
        Tag,
        Ok,
        Err,
    }

    #[derive(Record)]
    struct Both {
        tag: u8,
        #[bv(select = tag)]
        data: Data,
    }

    assert_eq!(round_trip::<Plain>(&[1]), Plain::View);
    assert_eq!(round_trip::<Both>(&[3, 2]).data, Data::Slot(Plain::Args));
}

#[test]
fn a_record_may_have_the_name_of_one_of_the_crates() {
    #[derive(Record)]
    struct Field(u8);

    #[derive(Record)]
    struct Error(Field);

    #[derive(Record)]
    #[repr(u8)]
    enum Value {
        Error(Error),
    }

    #[derive(Record)]
    struct Record(Value);

    let Record(Value::Error(Error(Field(byte)))) = round_trip(&[0, 7]);
    assert_eq!(byte, 7);
}

#[test]
fn a_function_may_have_the_name_of_a_field() {
    fn len(bytes: &[u8]) -> usize {
        bytes.len()
    }

    #[derive(Record)]
    struct Measured {
        #[bv(computed = len(data))]
        len: u8,
        #[bv(size = len + 0)]
        data: Vec<u8>,
    }

    assert_eq!(round_trip::<Measured>(&[1, 9]).data, [9]);
}

#[test]
#[expect(non_snake_case)]
fn a_capital_does_not_make_a_field_a_constant() {
    const LIMIT: u8 = 200;

    #[derive(Record)]
    #[bv(args(Depth: u8))]
    struct Image {
        Width: u8,
        N: u8,
        #[bv(size = N)]
        Name: String,
        #[bv(count = Width * Depth / LIMIT)]
        Pixels: Vec<u8>,
    }

    let options = Image::options().args(4);
    let image = options.decode_exact(b"\x64\x01abc").unwrap();
    assert_eq!((image.Name.as_str(), &image.Pixels[..]), ("a", &b"bc"[..]));
}
