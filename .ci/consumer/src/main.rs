//! A user's first program, whose only dependency is `bytevector`.

use std::error::Error;

use bytevector::{Bytevector, Record, bytevector, endianness, r6rs};

const MESSAGE: [u8; 8] = bytevector!(b"BV" (endianness big) (u16 7 2) (utf8 "hi"));

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = big, magic = b"BV")]
struct Message {
    id: u16,
    length: u16,
    #[bv(size = length)]
    text: String,
}

fn main() -> Result<(), Box<dyn Error>> {
    assert_eq!(r6rs::bytevector_u16_ref(&MESSAGE, 2, endianness!(big))?, 7);
    assert_eq!(
        "#vu8(66 86 0 7 0 2 104 105)".parse::<Bytevector>()?,
        MESSAGE
    );
    use_a_record()?;
    println!("the consumer ran");
    Ok(())
}

fn use_a_record() -> Result<(), Box<dyn Error>> {
    let mut bytes = MESSAGE;
    assert_eq!(Message::view(&bytes)?.text(), "hi");
    Message::view_mut(&mut bytes)?.set_id(8);

    let mut message = Message::decode(&bytes)?;
    message.text.push('!');
    let mut buffer = [0; 16];
    let length = message.encode_into(&mut buffer)?;
    assert_eq!(buffer[..length], *b"BV\0\x08\0\x03hi!");
    assert_eq!(message.to_bytevector()?, buffer[..length]);
    Ok(())
}
