//! `read_from` and `write_to`. The [laws](crate::laws) take every other example through them too.

use std::io::{self, Read, Write};

use bytevector::{ErrorKind, Leb128, Limits, Record};

use crate::allocator::allocated;
use crate::examples::{hex, place};
use crate::laws::inner;

/// Gives or takes one byte at a time, and is interrupted before each.
pub struct Trickle<T> {
    inner: T,
    was_interrupted: bool,
}

impl<T> Trickle<T> {
    pub fn new(inner: T) -> Self {
        Self {
            inner,
            was_interrupted: false,
        }
    }

    fn allowed(&mut self, len: usize) -> io::Result<usize> {
        self.was_interrupted = !self.was_interrupted;
        if self.was_interrupted {
            Err(io::ErrorKind::Interrupted.into())
        } else {
            Ok(len.min(1))
        }
    }
}

impl<R: Read> Read for Trickle<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.allowed(buffer.len())?;
        self.inner.read(&mut buffer[..len])
    }
}

impl<W: Write> Write for Trickle<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = self.allowed(bytes.len())?;
        self.inner.write(&bytes[..len])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

/// Stands for a connection with nothing more to give, on which a read would block.
struct Silent;

impl Read for Silent {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::TimedOut.into())
    }
}

#[derive(Record, Debug, PartialEq)]
#[bv(endianness = big, magic = b"M", tag = u8)]
enum Message {
    #[bv(tag = 0)]
    Ping,
    #[bv(tag = 1)]
    Line(#[bv(terminator = b"\r\n")] String),
    #[bv(tag = 2)]
    Data(#[bv(size_prefix = u32)] Vec<u8>),
    #[bv(tag = 3)]
    Batch(#[bv(count_prefix = Leb128)] Vec<Message>),
}

fn messages() -> [Message; 4] {
    let batch = Message::Batch(vec![Message::Line("\r".into()), Message::Ping]);
    [
        Message::Ping,
        Message::Line("hi".into()),
        Message::Data(vec![1, 2]),
        batch,
    ]
}

#[test]
fn records_pass_through_short_and_interrupted_calls() {
    let mut writer = Trickle::new(Vec::new());
    for message in messages() {
        message.write_to(&mut writer).unwrap();
    }
    assert_eq!(
        writer.inner,
        hex("4D00 4D01 6869 0D0A 4D02 00000002 0102 4D03 02 4D01 0D 0D0A 4D00")
    );
    let mut reader = Trickle::new(&writer.inner[..]);
    for message in messages() {
        assert_eq!(Message::read_from(&mut reader).unwrap(), Some(message));
    }
    assert_eq!(Message::read_from(&mut reader).unwrap(), None);
}

#[test]
fn nothing_is_asked_for_after_the_records_last_byte() {
    for message in messages() {
        let bytes = message.to_bytevector().unwrap();
        assert_eq!(
            Message::read_from(bytes.chain(Silent)).unwrap(),
            Some(message)
        );
    }
}

#[test]
fn a_cut_off_record_is_an_error_and_a_readers_own_error_passes_through() {
    for bytes in messages().map(|message| message.to_bytevector().unwrap()) {
        for len in 0..bytes.len() {
            let error = Message::read_from(bytes[..len].chain(Silent)).unwrap_err();
            assert_eq!(error.kind(), io::ErrorKind::TimedOut);
            if len > 0 {
                let error = Message::read_from(&bytes[..len]).unwrap_err();
                assert_eq!(error.kind(), io::ErrorKind::UnexpectedEof);
            }
        }
    }
}

#[test]
fn invalid_data_is_reported_without_waiting_for_more() {
    let error = Message::read_from(hex("4D03 02 4D00 4D09").chain(Silent)).unwrap_err();
    assert_eq!(
        (error.kind(), inner(&error).kind()),
        (io::ErrorKind::InvalidData, ErrorKind::UnknownTag)
    );
    assert!(
        place(inner(&error)).starts_with("Message.Batch.0[1] "),
        "{error}"
    );
}

#[test]
fn the_buffer_grows_only_as_bytes_arrive() {
    let bytes = [hex("4D02 03000000"), vec![0; 1000]].concat();
    let (error, requested) = allocated(|| Message::read_from(&bytes[..]).unwrap_err());
    assert_eq!(error.kind(), io::ErrorKind::UnexpectedEof);
    assert!(requested < 16 * bytes.len(), "{requested}");
}

#[test]
fn an_endless_stream_meets_the_limit() {
    #[derive(Record, Debug)]
    struct Everything(#[bv(rest)] Vec<u8>);
    let limits = Limits::new().stream_bytes(100);
    let endless = |start| io::Cursor::new(hex(start)).chain(io::repeat(b'a'));
    let errors = [
        Message::read_from(endless("4D02 04000000")).unwrap_err(),
        Message::options()
            .limits(limits)
            .read_from(endless("4D01"))
            .unwrap_err(),
        Message::options()
            .limits(limits)
            .read_from(endless("4D02 0000005F"))
            .unwrap_err(),
        Everything::options()
            .limits(limits)
            .read_from(endless(""))
            .unwrap_err(),
    ];
    assert_eq!(
        errors.map(|error| inner(&error).kind()),
        [ErrorKind::Limit; 4]
    );
    assert!(
        Message::options()
            .limits(limits)
            .read_from(endless("4D02 0000005E"))
            .is_ok()
    );
    let all = Everything::options()
        .limits(limits)
        .read_from(&[0; 100][..]);
    assert_eq!(all.unwrap().unwrap().0.len(), 100);
}

#[test]
fn a_writers_own_error_passes_through() {
    let error = Message::Ping.write_to(&mut [0][..]).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::WriteZero);
}
