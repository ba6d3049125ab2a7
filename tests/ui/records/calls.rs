use bytevector::Record;

#[derive(Record)]
struct NoOrder(u16);

#[derive(Record)]
#[bv(args(width: u8))]
struct Bytes(#[bv(size = width)] Vec<u8>);

#[derive(Record)]
struct Pointer(u8, #[bv(at = _0)] u8);

#[derive(Record)]
struct HoldsPointer(Pointer);

#[derive(Record)]
#[repr(u8)]
enum Kind {
    Only,
}

#[derive(Record)]
struct Message {
    length: u8,
    #[bv(args(length))]
    body: Bytes,
}

const SIZE: usize = Message::SIZE;

fn edit(mut message: MessageViewMut) {
    message.set_length(1);
    message.set_body(Bytes(Vec::new()));
}

fn main() {
    let _ = NoOrder::view(&[]);
    let _ = NoOrder::options().decode(&[]);
    let _ = Bytes::decode(&[]);
    let _ = Bytes::options().view(&[]);
    let _ = Pointer::view_mut(&mut []);
    let _ = HoldsPointer::view_mut(&mut []);
    let _ = Kind::view_mut(&mut []);
}

fn no_decode_bound<T: bytevector::Standalone>(bytes: &[u8]) -> bytevector::Result<T> {
    T::decode(bytes)
}
