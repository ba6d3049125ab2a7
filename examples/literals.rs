//! Writes binary constants that the compiler checks. Change `13` to `-13` to see it object.

use bytevector::{Bytevector, ParseError, bytevector};

const PNG_START: [u8; 16] = bytevector! {
    #vu8(137 80 78 71 13 10 26 10)
    (endianness big)
    (u32 13)
    (utf8 "IHDR")
};

static MIXED: &[u8] = &bytevector! {
    (endianness little)
    (sint 3 -2)
    (ieee-single 1.5)
    (utf16 "hi")
    (hex "0d 0a")
    (make 2 0)
};

fn main() -> Result<(), ParseError> {
    println!("the start of a PNG: {:x}", Bytevector::from(PNG_START));
    println!("mixed segments:     {:x}", Bytevector::from(MIXED));

    // The same reader takes text at run time, and says where it goes wrong.
    let parsed: Bytevector = "#vu8(12 #x17 123) ; a comment".parse()?;
    println!("read at run time:   {parsed}");
    if let Err(error) = "#vu8(1 2 256)".parse::<Bytevector>() {
        println!("refused:            {error}");
    }
    Ok(())
}
