//! What holds for every record on any bytes. The fuzz targets check the same.

use std::fmt::Debug;
use std::io;

use bytevector::{Decode, Error, ErrorKind, Standalone};

/// A record that owns its data.
pub trait Owned: Standalone + for<'de> Decode<'de> + Debug {}

impl<T: Standalone + for<'de> Decode<'de> + Debug> Owned for T {}

/// The record's error inside a stream's.
pub fn inner(error: &io::Error) -> &Error {
    let inner = error.get_ref().and_then(|inner| inner.downcast_ref());
    inner.expect("a record's error")
}

/// All ways to read agree. Returns the value, and the number of bytes that it took.
#[track_caller]
pub fn read<T: Owned>(bytes: &[u8]) -> Result<(T, usize), Error> {
    let decoded = T::decode_prefix(bytes).map(|(value, rest)| (value, bytes.len() - rest.len()));
    // Comparing what prints lets NaN equal itself.
    let shown = |value: &T| format!("{value:?}");
    let expected = decoded
        .as_ref()
        .map(|(value, _)| shown(value))
        .map_err(Error::clone);
    assert_eq!(
        T::decode(bytes).map(|value| shown(&value)),
        expected,
        "{bytes:02x?}"
    );
    assert_eq!(
        T::view(bytes).map(|view| shown(&T::from_view(view))),
        expected,
        "{bytes:02x?}"
    );

    match (&decoded, T::decode_exact(bytes)) {
        (Ok((_, used)), Ok(_)) => assert_eq!(*used, bytes.len()),
        (Ok((_, used)), Err(error)) => {
            assert_eq!(
                (error.kind(), error.offset()),
                (ErrorKind::TrailingBytes, *used)
            );
            assert!(*used < bytes.len());
        }
        (Err(error), exact) => {
            assert_eq!(exact.err().as_ref(), Some(error));
            assert_eq!(
                error.needed().is_some(),
                error.kind() == ErrorKind::Incomplete
            );
            assert!(error.to_string().starts_with(T::LAYOUT.name), "{error}");
            assert_ne!(
                error.kind(),
                ErrorKind::Unsupported,
                "{error} in {bytes:02x?}"
            );
        }
    }

    let mut stream = bytes;
    match (&decoded, T::read_from(&mut stream)) {
        (_, Ok(None)) => assert!(bytes.is_empty(), "a clean end in {bytes:02x?}"),
        (_, Err(error)) if inner(&error).kind() == ErrorKind::Unsupported => {}
        (Ok((value, used)), Ok(Some(streamed))) => assert_eq!(
            (shown(&streamed), bytes.len() - stream.len()),
            (shown(value), *used),
            "a stream of {bytes:02x?}"
        ),
        (Err(_), Err(_)) => {}
        (_, streamed) => panic!("{bytes:02x?} is {decoded:?}, but as a stream {streamed:?}"),
    }
    decoded
}

/// All ways to write agree, and an error changes nothing.
#[track_caller]
pub fn write<T: Owned>(value: &T) -> Result<Vec<u8>, Error> {
    const DIRT: u8 = 0xA5;
    let encoded = value.to_bytevector().map(Vec::from);
    let len = encoded.as_ref().map(Vec::len).map_err(Error::clone);
    match (value.encoded_len(), &len) {
        // Only the bytes themselves show an overlap, or a terminator among wider units.
        (Ok(_), Err(error)) if error.kind() == ErrorKind::Inconsistent => {}
        (measured, _) => assert_eq!(measured, len, "{value:?}"),
    }

    let mut expected = encoded.clone().unwrap_or_default();
    let mut stream = Vec::new();
    let streamed = value
        .write_to(&mut stream)
        .map_err(|error| inner(&error).clone());
    assert_eq!((streamed.err(), &stream), (len.clone().err(), &expected));

    let mut buffer = vec![DIRT; expected.len() + 1024];
    expected.resize(buffer.len(), DIRT);
    assert_eq!(value.encode_into(&mut buffer), len, "{value:?}");
    assert!(
        buffer == expected,
        "`encode_into` of {value:?} gave {:02x?}",
        &buffer[..buffer.len() - 1000]
    );

    if let Ok(len @ 1..) = len {
        let mut tight = vec![DIRT; len - 1];
        let error = value.encode_into(&mut tight).unwrap_err();
        assert_eq!(
            (error.kind(), error.needed()),
            (ErrorKind::BufferTooSmall, Some(1))
        );
        assert!(tight.iter().all(|&byte| byte == DIRT), "{value:?}");
    }
    encoded
}

/// Reads `bytes`. If their value can be written, what is written reads back and is written the same again.
#[track_caller]
pub fn hold<T: Owned>(bytes: &[u8]) {
    let Ok((value, _)) = read::<T>(bytes) else {
        return;
    };
    let Ok(written) = write(&value) else { return };
    match read::<T>(&written) {
        Ok((again, used)) => {
            assert_eq!(used, written.len(), "{value:?}");
            assert_eq!(write(&again), Ok(written), "{value:?} became {again:?}");
        }
        Err(error) => panic!("{value:?} was written as {written:02x?}, which gives: {error}"),
    }
}
