//! The stream with other crates. Those that cannot borrow a payload have no `walk`.

/// The reading jobs, given a `take` that splits off one entry's tag and payload.
macro_rules! through_take {
    ($Error:ty) => {
        #[inline(never)]
        pub fn walk(mut bytes: &[u8]) -> Result<u64, $Error> {
            let mut sum = 0;
            while !bytes.is_empty() {
                let (tag, payload) = take(&mut bytes)?;
                sum += digest(tag, payload);
            }
            Ok(sum)
        }

        #[inline(never)]
        pub fn decode_each(mut bytes: &[u8]) -> Result<u64, $Error> {
            let mut sum = 0;
            while !bytes.is_empty() {
                let (tag, payload) = take(&mut bytes)?;
                sum += Entry::new(tag, payload).consume();
            }
            Ok(sum)
        }

        #[inline(never)]
        pub fn decode_all(mut bytes: &[u8]) -> Result<Stream, $Error> {
            let mut entries = Vec::new();
            while !bytes.is_empty() {
                let (tag, payload) = take(&mut bytes)?;
                entries.push(Entry::new(tag, payload));
            }
            Ok(Stream { entries })
        }
    };
}

pub mod with_zerocopy {
    use zerocopy::big_endian::U16;
    use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

    use super::super::{Entry, Stream, digest};
    use crate::each::Invalid;

    #[derive(FromBytes, IntoBytes, KnownLayout, Immutable, Unaligned)]
    #[repr(C)]
    struct Head {
        tag: u8,
        length: U16,
    }

    #[inline]
    fn take<'a>(bytes: &mut &'a [u8]) -> Result<(u8, &'a [u8]), Invalid> {
        let (head, rest) = Head::ref_from_prefix(bytes).map_err(|_| Invalid)?;
        let (payload, rest) = rest.split_at_checked(head.length.into()).ok_or(Invalid)?;
        *bytes = rest;
        Ok((head.tag, payload))
    }

    through_take!(Invalid);

    #[inline(never)]
    pub fn encode(stream: &Stream) -> Result<Vec<u8>, Invalid> {
        let mut bytes = Vec::with_capacity(stream.size());
        for &Entry {
            tag, ref payload, ..
        } in &stream.entries
        {
            let length = U16::new(payload.len().try_into().map_err(|_| Invalid)?);
            bytes.extend_from_slice(Head { tag, length }.as_bytes());
            bytes.extend_from_slice(payload);
        }
        Ok(bytes)
    }
}

pub mod with_scroll {
    use scroll::{BE, Error, Pread, Pwrite};

    use super::super::{Entry, Stream, digest};

    #[inline]
    fn take<'a>(bytes: &mut &'a [u8]) -> Result<(u8, &'a [u8]), Error> {
        let (whole, offset) = (*bytes, &mut 0);
        let tag = whole.gread(offset)?;
        let length: u16 = whole.gread_with(offset, BE)?;
        let payload = whole.gread_with(offset, usize::from(length))?;
        *bytes = &whole[*offset..];
        Ok((tag, payload))
    }

    through_take!(Error);

    #[inline(never)]
    pub fn encode(stream: &Stream) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
        let (mut bytes, offset) = (vec![0; stream.size()], &mut 0);
        for entry in &stream.entries {
            bytes.gwrite(entry.tag, offset)?;
            bytes.gwrite_with(u16::try_from(entry.payload.len())?, offset, BE)?;
            bytes.gwrite(&entry.payload[..], offset)?;
        }
        Ok(bytes)
    }
}

pub mod with_binrw {
    use std::io::Cursor;

    use binrw::{BinRead, BinWrite, Error};

    use super::super::{Entry, Stream};

    #[inline(never)]
    pub fn decode_each(bytes: &[u8]) -> Result<u64, Error> {
        let (mut cursor, mut sum) = (Cursor::new(bytes), 0);
        while cursor.position() < bytes.len() as u64 {
            sum += Entry::read(&mut cursor)?.consume();
        }
        Ok(sum)
    }

    /// binrw's `until_eof` would accept a cut-off last entry.
    #[inline(never)]
    pub fn decode_all(bytes: &[u8]) -> Result<Stream, Error> {
        let (mut cursor, mut entries) = (Cursor::new(bytes), Vec::new());
        while cursor.position() < bytes.len() as u64 {
            entries.push(Entry::read(&mut cursor)?);
        }
        Ok(Stream { entries })
    }

    #[inline(never)]
    pub fn encode(stream: &Stream) -> Result<Vec<u8>, Error> {
        let mut cursor = Cursor::new(Vec::with_capacity(stream.size()));
        stream.entries.write_be(&mut cursor)?;
        Ok(cursor.into_inner())
    }
}

pub mod with_deku {
    use std::io::Cursor;

    use deku::prelude::*;

    use super::super::{Entry, Stream};

    #[inline(never)]
    pub fn decode_each(mut bytes: &[u8]) -> Result<u64, DekuError> {
        let mut sum = 0;
        while !bytes.is_empty() {
            let ((rest, _), entry) = Entry::from_bytes((bytes, 0))?;
            sum += entry.consume();
            bytes = rest;
        }
        Ok(sum)
    }

    #[inline(never)]
    pub fn decode_all(bytes: &[u8]) -> Result<Stream, DekuError> {
        Ok(Stream::from_bytes((bytes, 0))?.1)
    }

    #[inline(never)]
    pub fn encode(stream: &Stream) -> Result<Vec<u8>, DekuError> {
        let mut bytes = Vec::with_capacity(stream.size());
        let mut writer = Writer::new(Cursor::new(&mut bytes));
        stream.to_writer(&mut writer, ())?;
        writer.finalize()?;
        Ok(bytes)
    }
}
