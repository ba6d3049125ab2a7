//! Records that use every attribute: all calls agree, and no edit invalidates a view.

#![no_main]

use bytevector::{Record, Result, View};
use bytevector_fuzz::assert_printable;
use bytevector_fuzz::everything::{Archive, Document, DocumentViewMut, Kind, Parts, Point};
use bytevector_fuzz::laws::{self, Owned};

fn agree<T: Owned>(bytes: &[u8]) {
    laws::hold::<T>(bytes);
    let (explanation, error) = (T::explain(bytes), T::view(bytes).err());
    assert_eq!(explanation.error(), error);
    assert_printable(&explanation.to_string());
}

/// Calls the setter that `which` picks.
fn edit(document: &mut DocumentViewMut, which: u8, byte: u8) -> Result<()> {
    let (index, wide) = (usize::from(which / 16), u32::from(byte) << (which / 8));
    let letter = char::from_u32(wide).unwrap_or_default();
    match (which % 16, document.fixed_mut()) {
        (0, Some(mut fixed)) => {
            fixed.set_kind([Kind::None, Kind::Some(byte), Kind::Other(byte)][index % 3])?
        }
        (1, Some(mut fixed)) => fixed.set_flags([byte & 1 == 0, byte & 2 == 0]),
        (2, Some(mut fixed)) => fixed.set_delta(wide as i16)?,
        (3, Some(mut fixed)) => fixed.set_odd(wide)?,
        (4, Some(mut fixed)) => fixed.set_name(letter.to_string())?,
        (5, Some(mut fixed)) => fixed.set_wide(letter.to_string().repeat(index % 4))?,
        (6, Some(mut fixed)) => fixed.set_letter(letter),
        (7, _) => document.set_low(byte)?,
        (8, _) => document.set_high(byte)?,
        (9, _) => document
            .points_mut()
            .set(index, Point(wide as i16, byte.into()))?,
        (10, _) => document.data_mut().fill(byte),
        (11, _) => {
            if let Some(mut entry) = document.entries_mut().get_mut(index) {
                entry.set_level(byte)?;
            }
        }
        _ => document.update_parity(),
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    agree::<Parts>(bytes);
    agree::<Archive>(bytes);
    agree::<Document>(bytes);

    // What follows the document says how to edit it.
    let mut copy = bytes.to_vec();
    let Ok(mut document) = Document::view_mut(&mut copy) else {
        return;
    };
    for &[which, byte] in bytes[document.as_bytes().len()..]
        .as_chunks()
        .0
        .iter()
        .take(16)
    {
        let before = document.as_bytes().to_vec();
        if edit(&mut document, which, byte).is_err() {
            assert_eq!(document.as_bytes(), before);
        }
        let checked = Document::view(document.as_bytes()).unwrap();
        assert_eq!(checked.as_bytes().len(), before.len());
        assert_eq!(format!("{document:?}"), format!("{checked:?}"));
    }
});
