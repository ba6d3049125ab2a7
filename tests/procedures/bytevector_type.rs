//! The traits of `Bytevector` and `Endianness`.

use std::collections::{BTreeSet, HashSet};

use bytevector::r6rs::is_bytevector;
use bytevector::{Bytevector, Endianness};

#[test]
fn prints_as_a_datum() {
    let bytes = Bytevector::from([0, 10, 255]);
    assert_eq!(
        format!("{bytes} {bytes:?}"),
        "#vu8(0 10 255) #vu8(0 10 255)"
    );
    assert_eq!(
        format!("{bytes:x} {bytes:X}"),
        "#vu8(#x00 #x0a #xff) #vu8(#x00 #x0A #xFF)"
    );
    assert_eq!(Bytevector::default().to_string(), "#vu8()");
    assert_eq!(
        format!("{:>4}|{}", Endianness::Big, Endianness::Little),
        " big|little"
    );
}

#[test]
fn converts_from_and_compares_with_other_bytes() {
    let array = [1, 2];
    let sources: [Bytevector; 6] = [
        array.into(),
        (&array).into(),
        array[..].into(),
        array.to_vec().into(),
        Box::<[u8]>::from(array).into(),
        array.into_iter().collect(),
    ];
    for bytes in sources {
        assert_eq!(bytes, array);
        assert_eq!(b"\x01\x02", bytes);
        assert_eq!(array[..], bytes);
        assert_eq!(bytes, &array[..]);
        assert_eq!(vec![1, 2], bytes);
        assert_ne!(bytes, [1, 2, 0]);
    }
}

#[test]
fn converts_to_vectors_without_copying_and_to_arrays_of_its_length() {
    let vector = vec![1, 2, 3];
    let address = vector.as_ptr();
    let vector = Vec::from(Bytevector::from(vector));
    assert_eq!(vector.as_ptr(), address);

    let bytes = Bytevector::from(vector);
    assert_eq!(*Box::<[u8]>::from(bytes.clone()), [1, 2, 3]);
    assert_eq!(<[u8; 2]>::try_from(bytes.clone()), Err(bytes.clone()));
    assert_eq!(<[u8; 3]>::try_from(bytes), Ok([1, 2, 3]));
}

#[test]
fn iterates_and_edits_as_a_slice() {
    let mut bytes = Bytevector::from([1, 2, 3]);
    for byte in &mut bytes {
        *byte *= 2;
    }
    bytes.reverse();
    bytes.as_mut()[0] += 1;
    assert_eq!((&bytes).into_iter().max(), Some(&7));
    assert_eq!(bytes.into_iter().collect::<Vec<_>>(), [7, 4, 2]);
}

#[test]
fn is_a_key_that_a_slice_finds() {
    let keys = [Bytevector::from([2]), Bytevector::from([1, 9])];
    assert!(HashSet::from(keys.clone()).contains(&[1, 9][..]));
    assert_eq!(
        BTreeSet::from(keys).first(),
        Some(&Bytevector::from([1, 9]))
    );
}

#[test]
fn is_disjoint_from_other_types() {
    assert!(is_bytevector(&Bytevector::new()));
    assert!(!is_bytevector(&[0_u8]) && !is_bytevector(&vec![0_u8]) && !is_bytevector(&"#vu8()"));
}
