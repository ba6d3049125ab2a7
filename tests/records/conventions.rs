//! Views and errors among other Rust code, and what viewing does not cost.

use std::fmt::{self, Debug, Write};

use bytevector::{Error, ErrorKind, Leb128, Record, View, r6rs};

use crate::allocator::allocated;
use crate::examples::hex;

#[derive(Record)]
#[bv(endianness = big, tag = u8)]
enum Value {
    #[bv(tag = 0)]
    Number(#[bv(with = Leb128)] i64),
    #[bv(tag = 1)]
    Not(Box<Value>),
    #[bv(tag = 2)]
    Words(#[bv(count_prefix = u8, bits = 24)] Vec<u32>),
}

#[derive(Record)]
#[bv(endianness = big)]
struct Document {
    #[bv(size_prefix = u8)]
    data: Vec<u8>,
    #[bv(terminator = #vu8(0))]
    name: String,
    #[bv(size_prefix = u8, encoding = utf16, bom, lossy)]
    title: String,
    #[bv(when = !name.is_empty(), count_prefix = u8)]
    values: Option<Vec<Value>>,
    #[bv(size = 5)]
    odd: u128,
    #[bv(checksum = crc32fast::hash, over = data..=odd, unchecked)]
    crc: u32,
}

const DOCUMENT: &str = "02 0102 6100 04 FFFE 6200 02 01 00 7F 02 01 000003 0000000004 00000005";

struct Discard;

impl Write for Discard {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }
}

#[test]
fn views_getters_setters_and_errors_allocate_nothing() {
    let mut bytes = hex(DOCUMENT);
    let (value, mut target) = (Document::decode(&bytes).unwrap(), [0; 64]);
    let ((), requested) = allocated(|| {
        let view = Document::view(&bytes).unwrap();
        assert!(view.title() == "b" && view.odd() == 4);
        write!(Discard, "{view:?}").unwrap();
        assert_eq!(Document::views(&bytes).count(), 1);
        for len in 0..bytes.len() {
            write!(Discard, "{}", Document::view(&bytes[..len]).unwrap_err()).unwrap();
        }
        let mut edit = Document::view_mut(&mut bytes).unwrap();
        edit.set_odd(7).unwrap();
        edit.update_crc();
        write!(Discard, "{edit:?}").unwrap();
        value.encode_into(&mut target).unwrap();
    });
    assert_eq!(requested, 0);
}

#[test]
fn views_are_copy_and_print_without_their_records_being_debug() {
    fn shown(view: impl Debug + Copy + Send + Sync) -> String {
        format!("{view:?}")
    }
    let bytes = hex(DOCUMENT);
    let view = Document::view(&bytes).unwrap();
    assert!(shown(view).ends_with(
        r#" { data: [1, 2], name: "a", title: "b", values: Some([Not(Number(-1)), Words([3])]), odd: 4, crc: 5 }"#
    ));
    assert_eq!(shown(view.title()), "\"b\"");
    assert_eq!(shown(view.values().unwrap().get(1).unwrap()), "Words([3])");
}

#[test]
fn errors_fit_other_error_types() {
    fn both(bytes: &[u8]) -> Result<u8, Error> {
        Ok(r6rs::bytevector_u8_ref(Document::view(bytes)?.data(), 2)?)
    }
    let error = both(&[]).unwrap_err();
    let boxed: Box<dyn core::error::Error + Send + Sync> = error.clone().into();
    assert_eq!(boxed.downcast_ref(), Some(&error));
    assert_eq!(
        std::io::Error::from(error.clone()).to_string(),
        error.to_string()
    );
    assert_eq!(
        both(&hex(DOCUMENT)).unwrap_err().kind(),
        ErrorKind::Procedure
    );
}

#[test]
fn shared_bytes_are_input_without_a_copy() {
    let shared = bytes::Bytes::from(hex(DOCUMENT));
    // `slice_ref` panics unless it is given a part of the same buffer.
    let data = shared.slice_ref(Document::view(&shared).unwrap().data());
    assert_eq!(data, [1, 2][..]);

    let mut unique = bytes::BytesMut::from(&shared[..]);
    Document::view_mut(&mut unique).unwrap().data_mut()[0] = 9;
    assert_eq!(unique[1], 9);
}

#[test]
#[allow(unsafe_code, reason = "a file cannot be mapped without it")]
fn a_mapped_file_is_input_without_a_copy() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join(format!("mapped-{}", std::process::id()));
    std::fs::write(&path, hex(DOCUMENT)).unwrap();
    let file = std::fs::File::options()
        .read(true)
        .write(true)
        .open(&path)
        .unwrap();
    // SAFETY: nothing else knows of this file.
    let mut map = unsafe { memmap2::MmapMut::map_mut(&file) }.unwrap();
    assert!(std::ptr::eq(
        Document::view(&map).unwrap().as_bytes(),
        &map[..]
    ));
    Document::view_mut(&mut map).unwrap().data_mut()[0] = 9;
    map.flush().unwrap();
    drop((map, file));
    assert_eq!(std::fs::read(&path).unwrap()[1], 9);
    std::fs::remove_file(path).unwrap();
}
