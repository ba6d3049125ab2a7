//! Memory grows in proportion to the input, and results hold little more than they need.

use bytevector::r6rs;

use crate::ORDERS;

#[test]
fn text_holds_at_most_twice_its_length() {
    for sample in ["plain ", "été ", "漢字", "😀"] {
        for repeats in [100, 1000, 10_000] {
            let text = sample.repeat(repeats);
            for order in ORDERS {
                let (utf16, utf32) = (
                    r6rs::string_to_utf16(&text, order),
                    r6rs::string_to_utf32(&text, order),
                );
                let strings = [
                    r6rs::utf8_to_string(text.as_bytes()),
                    r6rs::utf16_to_string(&utf16, order, true),
                    r6rs::utf32_to_string(&utf32, order, true),
                ];
                for bytes in strings
                    .map(String::into_bytes)
                    .into_iter()
                    .chain([utf16.into(), utf32.into()])
                {
                    assert!(
                        bytes.capacity() <= 2 * bytes.len(),
                        "{sample} × {repeats}: {}",
                        bytes.capacity()
                    );
                }
            }
        }
    }
}

#[test]
fn lists_hold_exactly_their_length() {
    for size in [2, 3, 4, 5] {
        let list: Vec<u64> = r6rs::bytevector_to_uint_list(&[1; 600], ORDERS[0], size).unwrap();
        let bytes = r6rs::uint_list_to_bytevector(&list, ORDERS[0], size).unwrap();
        assert_eq!(
            (list.capacity(), bytes.into_vec().capacity()),
            (600 / size, 600)
        );
    }
}
