//! What errors say, and arguments at the edge of `usize`.

use std::fmt::Debug;
use std::io;
use std::ops::Bound;

use bytevector::Endianness::{Big, Little};
use bytevector::ProcedureErrorKind::*;
use bytevector::r6rs::*;
use bytevector::{BigInt, BigUint, Bytevector, ProcedureError, ProcedureErrorKind, r7rs};

#[track_caller]
fn fails<T: Debug>(result: Result<T, ProcedureError>, kind: ProcedureErrorKind, message: &str) {
    let error = result.unwrap_err();
    assert_eq!((error.kind(), &*error.to_string()), (kind, message));
    assert_eq!(Some(error.procedure()), message.split(": ").next());
}

#[test]
fn indexes_and_ranges() {
    let b = &mut [0; 8];
    fails(
        bytevector_u8_ref(b, 8),
        OutOfBounds,
        "bytevector-u8-ref: index 8 is out of range 0 to 7 for 1 byte in a bytevector of length 8",
    );
    fails(
        bytevector_u32_set(&mut b[..3], 0, 1, Big),
        OutOfBounds,
        "bytevector-u32-set!: index 0 is out of range for 4 bytes in a bytevector of length 3",
    );
    fails(
        bytevector_copy_into(&[1, 2, 3], 0, b, 6, 3),
        OutOfBounds,
        "bytevector-copy!: index 6 is out of range 0 to 5 for 3 bytes in a bytevector of length 8",
    );
    fails(
        r7rs::string_to_utf8("λμ", 1..3),
        OutOfBounds,
        "string->utf8: start 1 and end 3 do not satisfy start <= end <= 2",
    );
    fails(
        bytevector_ieee_single_native_ref(b, 2),
        Misaligned,
        "bytevector-ieee-single-native-ref: index 2 is not a multiple of 4",
    );
}

#[test]
fn sizes() {
    fails(
        bytevector_sint_ref::<i8>(&[1], 0, Big, 0),
        InvalidSize,
        "bytevector-sint-ref: size is 0, but must be at least 1",
    );
    fails(
        uint_list_to_bytevector::<u8>(&[], Big, 0),
        InvalidSize,
        "uint-list->bytevector: size is 0, but must be at least 1",
    );
    fails(
        bytevector_to_uint_list::<u16>(&[0; 5], Big, 2),
        InvalidSize,
        "bytevector->uint-list: length 5 is not a multiple of size 2",
    );
}

#[test]
fn values_too_large_to_store() {
    let b = &mut [0; 20];
    let power = |exponent| BigInt::from(2).pow(exponent);
    fails(
        make_bytevector(1, 256),
        ValueOutOfRange,
        "make-bytevector: fill 256 is out of range -128 to 255",
    );
    fails(
        bytevector_uint_set(b, 0, -1, Big, 3),
        ValueOutOfRange,
        "bytevector-uint-set!: -1 is out of range 0 to 16777215 for 3 bytes",
    );
    fails(
        bytevector_sint_set(b, 0, u128::MAX, Big, 16),
        ValueOutOfRange,
        &format!(
            "bytevector-sint-set!: {} is out of range -2^127 to 2^127-1 for 16 bytes",
            u128::MAX
        ),
    );
    fails(
        bytevector_uint_set(b, 0, -power(127), Big, 9),
        ValueOutOfRange,
        &format!(
            "bytevector-uint-set!: {} is out of range 0 to 2^72-1 for 9 bytes",
            i128::MIN
        ),
    );
    fails(
        bytevector_uint_set(b, 0, power(160), Big, 20),
        ValueOutOfRange,
        "bytevector-uint-set!: a positive integer of 161 bits is out of range 0 to 2^160-1 for 20 bytes",
    );
    fails(
        sint_list_to_bytevector(&[0, 127, 128], Big, 1),
        ValueOutOfRange,
        "sint-list->bytevector: 128 (element 2) is out of range -128 to 127 for 1 byte",
    );
}

#[test]
fn values_too_large_for_their_type() {
    fails(
        bytevector_uint_ref::<u8>(&[1, 0], 0, Big, 2),
        TypeTooNarrow,
        "bytevector-uint-ref: 256 is out of range 0 to 255 for u8",
    );
    fails(
        bytevector_sint_ref::<BigUint>(&[254], 0, Big, 1),
        TypeTooNarrow,
        "bytevector-sint-ref: -2 is out of range 0 and above for BigUint",
    );
    fails(
        bytevector_to_uint_list::<i16>(&[0, 0, 0, 128], Little, 2),
        TypeTooNarrow,
        "bytevector->uint-list: 32768 (element 1) is out of range -32768 to 32767 for i16",
    );
    fails(
        bytevector_sint_ref::<i8>(&[0xC0; 20], 0, Little, 20),
        TypeTooNarrow,
        "bytevector-sint-ref: a negative integer of 159 bits is out of range -128 to 127 for i8",
    );
}

#[test]
fn ill_formed_text_in_r7rs() {
    fails(
        r7rs::utf8_to_string(b"\xFFab\xCE", 1..),
        InvalidUtf8,
        "utf8->string: byte 0xce at index 3 starts no valid UTF-8 sequence",
    );
}

#[test]
fn indexes_near_the_largest_do_not_wrap() {
    for far in (usize::MAX - 16..=usize::MAX).chain([isize::MAX as usize + 1]) {
        let b = &mut [7; 16];
        let results = [
            bytevector_u8_set(b, far, 0),
            bytevector_u64_ref(b, far, Big).map(drop),
            bytevector_u64_native_set(b, far & !7, 0),
            bytevector_ieee_double_set(b, far, 0.0, Big),
            bytevector_uint_ref::<BigUint>(b, far, Big, 16).map(drop),
            bytevector_sint_ref::<u8>(b, 16, Big, far).map(drop),
            bytevector_uint_set(b, far, 0, Big, far),
            bytevector_sint_set(b, 8, BigInt::ZERO, Big, far),
            bytevector_copy_into(&[0; 16], far, b, 0, 16),
            bytevector_copy_into(&[0; 16], 0, b, far, 16),
            bytevector_copy_within(b, 8, 8, far),
            r7rs::bytevector_copy(b, ..=far).map(drop),
            r7rs::bytevector_copy_into(b, far, &[0; 16], ..),
            r7rs::bytevector_copy_within(b, far, ..),
            r7rs::bytevector_fill(b, 0, (Bound::Excluded(far), Bound::Unbounded)),
            r7rs::utf8_to_string(b, far..).map(drop),
            r7rs::string_to_utf8("abc", 1..=far).map(drop),
        ];
        assert_eq!(
            results.map(|result| result.map_err(|error| error.kind())),
            [Err(OutOfBounds); 17]
        );
        assert_eq!(*b, [7; 16]);
    }
}

#[test]
fn impossible_allocations() {
    let most = usize::MAX;
    fails(
        Bytevector::zeroed(most),
        OutOfMemory,
        &format!("make-bytevector: cannot allocate {most} bytes"),
    );
    fails(
        uint_list_to_bytevector(&[1, 2], Big, most),
        OutOfMemory,
        &format!(
            "uint-list->bytevector: cannot allocate {} bytes",
            most as u128 * 2
        ),
    );
    // Small enough to reach the allocator, but more than any address space holds.
    #[cfg(target_pointer_width = "64")]
    {
        assert_eq!(make_bytevector(1 << 62, 1).unwrap_err().kind(), OutOfMemory);
        assert_eq!(
            sint_list_to_bytevector(&[-1], Big, 1 << 62)
                .unwrap_err()
                .kind(),
            OutOfMemory
        );
    }
}

#[test]
fn a_vast_size_is_fine_for_an_empty_list() {
    assert_eq!(
        uint_list_to_bytevector::<u8>(&[], Big, usize::MAX),
        Ok(Bytevector::new())
    );
    assert_eq!(
        bytevector_to_sint_list::<i8>(&[], Big, usize::MAX),
        Ok(vec![])
    );
}

#[test]
fn the_error_fits_into_other_errors() {
    let error = bytevector_u8_ref(&[], 0).unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), error.to_string());
    assert!(format!("{error:?}").contains(&error.to_string()));

    let converted = io::Error::from(error);
    assert_eq!(converted.kind(), io::ErrorKind::InvalidInput);
    assert_eq!(converted.downcast::<ProcedureError>().ok(), Some(error));
    let kind_of = |error: ProcedureError| io::Error::from(error).kind();
    assert_eq!(
        kind_of(r7rs::utf8_to_string(&[255], ..).unwrap_err()),
        io::ErrorKind::InvalidData
    );
    assert_eq!(
        kind_of(Bytevector::zeroed(usize::MAX).unwrap_err()),
        io::ErrorKind::OutOfMemory
    );
}
