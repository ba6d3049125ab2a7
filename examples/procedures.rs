//! Calls Scheme's bytevector procedures by their Rust names.

use bytevector::{BigUint, ProcedureError, endianness, r6rs, r7rs};

fn main() -> Result<(), ProcedureError> {
    // (bytevector-u32-set! bytes 0 #xCAFEF00D (endianness big))
    let mut bytes = r6rs::make_bytevector(8, 0)?;
    r6rs::bytevector_u32_set(&mut bytes, 0, 0xCAFE_F00D, endianness!(big))?;
    r6rs::bytevector_ieee_single_set(&mut bytes, 4, 1.5, endianness!(little))?;
    println!("two numbers:      {bytes:x}");

    let words = r6rs::bytevector_to_uint_list::<u16>(&bytes, endianness!(big), 2)?;
    println!("as 16-bit words:  {words:?}");

    // An integer may have any size.
    let ones = r6rs::make_bytevector(20, 0xff)?;
    let huge: BigUint = r6rs::bytevector_uint_ref(&ones, 0, endianness!(big), 20)?;
    println!("160 bits of ones: {huge}");

    let utf16 = r6rs::string_to_utf16("λx", endianness!(big));
    let text = r6rs::utf16_to_string(&utf16, endianness!(big), true);
    println!("UTF-16:           {utf16} is {text:?}");

    // R7RS's optional start and end are a range.
    let joined = r7rs::bytevector_append([b"byte".as_slice(), b"vector"]);
    println!("a range:          {}", r7rs::utf8_to_string(&joined, 4..)?);

    // Where Scheme raises a condition, Rust returns an error.
    if let Err(error) = r6rs::bytevector_u32_ref(&bytes, 6, endianness!(big)) {
        println!("refused:          {error}");
    }
    Ok(())
}
