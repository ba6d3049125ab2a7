//! Every example in R6RS's chapter on bytevectors and R7RS's section, and what Sagittarius adds.

use bytevector::Endianness::{Big, Little};
use bytevector::r6rs::*;
use bytevector::{BigUint, Bytevector, Endianness, ProcedureError, r7rs};

type Outcome = Result<(), ProcedureError>;

/// The bytevector `b` of sections 2.5 to 2.7.
fn minus_three() -> Bytevector {
    let mut list = [255; 16];
    list[15] = 253;
    u8_list_to_bytevector(&list)
}

#[test]
fn r6rs_notation() {
    assert_eq!(
        u8_list_to_bytevector(&[12, 23, 123]).to_string(),
        "#vu8(12 23 123)"
    );
}

#[test]
fn r6rs_overlapping_copy() -> Outcome {
    let mut b = u8_list_to_bytevector(&[1, 2, 3, 4, 5, 6, 7, 8]);
    bytevector_copy_within(&mut b, 0, 3, 4)?;
    assert_eq!(bytevector_to_u8_list(&b), [1, 2, 3, 1, 2, 3, 4, 8]);
    Ok(())
}

#[test]
fn r6rs_bytes_and_octets() -> Outcome {
    let both = |b: &[u8], k| Ok((bytevector_s8_ref(b, k)?, bytevector_u8_ref(b, k)?));
    let mut b = make_bytevector(16, -127)?;
    assert_eq!(both(&b, 0)?, (-127, 129));
    assert_eq!(both(&make_bytevector(16, 255)?, 0)?, (-1, 255));

    bytevector_s8_set(&mut b, 0, -126)?;
    bytevector_u8_set(&mut b, 1, 246)?;
    assert_eq!([both(&b, 0)?, both(&b, 1)?], [(-126, 130), (-10, 246)]);
    Ok(())
}

#[test]
fn r6rs_integers_of_arbitrary_size() -> Outcome {
    let n = BigUint::from(2_u8).pow(128) - 3_u8;
    let mut b = make_bytevector(16, -127)?;
    for (order, place_of_253) in [(Little, 0), (Big, 15)] {
        bytevector_uint_set(&mut b, 0, &n, order, 16)?;
        assert_eq!(
            bytevector_uint_ref::<u128>(&b, 0, order, 16)?,
            0xffff_ffff_ffff_ffff_ffff_ffff_ffff_fffd
        );
        assert_eq!(bytevector_sint_ref::<i8>(&b, 0, order, 16)?, -3);
        let mut expected = [255; 16];
        expected[place_of_253] = 253;
        assert_eq!(bytevector_to_u8_list(&b), expected);
    }
    Ok(())
}

#[test]
fn r6rs_integer_lists() -> Outcome {
    let b = u8_list_to_bytevector(&[1, 2, 3, 255, 1, 2, 1, 2]);
    assert_eq!(
        bytevector_to_sint_list::<i32>(&b, Little, 2)?,
        [513, -253, 513, 513]
    );
    assert_eq!(
        bytevector_to_uint_list::<i32>(&b, Little, 2)?,
        [513, 65283, 513, 513]
    );
    Ok(())
}

#[test]
fn r6rs_16_bit_integers() -> Outcome {
    let mut b = minus_three();
    assert_eq!(bytevector_u16_ref(&b, 14, Little)?, 65023);
    assert_eq!(bytevector_s16_ref(&b, 14, Little)?, -513);
    assert_eq!(bytevector_u16_ref(&b, 14, Big)?, 65533);
    assert_eq!(bytevector_s16_ref(&b, 14, Big)?, -3);
    bytevector_u16_set(&mut b, 0, 12345, Little)?;
    assert_eq!(bytevector_u16_ref(&b, 0, Little)?, 12345);
    bytevector_u16_native_set(&mut b, 0, 12345)?;
    assert_eq!(bytevector_u16_native_ref(&b, 0)?, 12345);
    assert_eq!(bytevector_u16_ref(&b, 0, native_endianness())?, 12345);
    Ok(())
}

#[test]
fn r6rs_32_bit_integers() -> Outcome {
    let b = minus_three();
    assert_eq!(bytevector_u32_ref(&b, 12, Little)?, 4261412863);
    assert_eq!(bytevector_s32_ref(&b, 12, Little)?, -33554433);
    assert_eq!(bytevector_u32_ref(&b, 12, Big)?, 4294967293);
    assert_eq!(bytevector_s32_ref(&b, 12, Big)?, -3);
    Ok(())
}

#[test]
fn r6rs_64_bit_integers() -> Outcome {
    let b = minus_three();
    assert_eq!(bytevector_u64_ref(&b, 8, Little)?, 18302628885633695743);
    assert_eq!(bytevector_s64_ref(&b, 8, Little)?, -144115188075855873);
    assert_eq!(bytevector_u64_ref(&b, 8, Big)?, 18446744073709551613);
    assert_eq!(bytevector_s64_ref(&b, 8, Big)?, -3);
    Ok(())
}

#[test]
fn r7rs_construction_and_access() -> Outcome {
    assert_eq!(r7rs::bytevector_length(&r7rs::bytevector([0, 10, 5])), 3);
    assert_eq!(r7rs::make_bytevector(2, 12)?, [12, 12]);
    assert_eq!(r7rs::bytevector([1, 3, 5, 1, 3, 5]), [1, 3, 5, 1, 3, 5]);
    assert_eq!(r7rs::bytevector([]), []);
    assert_eq!(r7rs::bytevector_u8_ref(&[1, 1, 2, 3, 5, 8, 13, 21], 5)?, 8);
    let mut bv = r7rs::bytevector([1, 2, 3, 4]);
    r7rs::bytevector_u8_set(&mut bv, 1, 3)?;
    assert_eq!(bv, [1, 3, 3, 4]);
    Ok(())
}

#[test]
fn r7rs_copying() -> Outcome {
    let a = r7rs::bytevector([1, 2, 3, 4, 5]);
    assert_eq!(r7rs::bytevector_copy(&a, 2..4)?, [3, 4]);
    let mut b = r7rs::bytevector([10, 20, 30, 40, 50]);
    r7rs::bytevector_copy_into(&mut b, 1, &a, 0..2)?;
    assert_eq!(b, [10, 1, 2, 40, 50]);
    assert_eq!(
        r7rs::bytevector_append([[0, 1, 2], [3, 4, 5]]),
        [0, 1, 2, 3, 4, 5]
    );
    Ok(())
}

#[test]
fn r7rs_strings() -> Outcome {
    assert_eq!(r7rs::utf8_to_string(&[0x41], ..)?, "A");
    assert_eq!(r7rs::string_to_utf8("λ", ..)?, [0xCE, 0xBB]);
    Ok(())
}

#[test]
fn sagittarius_extensions() -> Outcome {
    let mut b = Bytevector::zeroed(4)?;
    r7rs::bytevector_fill(&mut b, -1, 2..)?;
    r7rs::bytevector_fill(&mut b, 7, 1..=2)?;
    assert_eq!(b, [0, 7, 7, 255]);
    assert_eq!(
        bytevector_u16_ref(&1_u16.to_ne_bytes(), 0, Endianness::NATIVE)?,
        1
    );
    Ok(())
}

#[test]
fn fixed_width_access_is_const() {
    const STORED: [u8; 6] = {
        let mut bytes = [0; 6];
        assert!(bytevector_ieee_single_set(&mut bytes, 1, 1.5, Big).is_ok());
        assert!(bytevector_s8_set(&mut bytes, 5, -1).is_ok());
        assert!(bytevector_u16_native_set(&mut bytes, 1, 0).is_err());
        bytes
    };
    const READ: Result<u16, ProcedureError> = bytevector_u16_ref(&STORED, 1, Little);
    assert_eq!((STORED, READ), ([0, 0x3F, 0xC0, 0, 0, 255], Ok(0xC03F)));
}
