//! WAV: RIFF, and its big-endian twin RIFX.
//!
//! A recording that was cut off or piped declares more bytes than it has, and many writers leave
//! out the last pad byte. So sizes are `partial`.

use bytevector::{Endianness, Record, View};

use super::verdict::{Fault, Verdict, compare, offset_in};

const PCM: u16 = 1;
const FLOAT: u16 = 3;
const EXTENSIBLE: u16 = 0xfffe;

#[derive(Record)]
pub struct Wav<'a> {
    #[bv(selects_endianness)]
    pub container: Container,
    pub size: u32,
    #[bv(size = size, partial)]
    pub wave: Wave<'a>,
    #[bv(rest)]
    pub trailer: &'a [u8],
}

#[derive(Record, Clone, Copy, Debug, PartialEq)]
#[bv(tag = [u8; 4])]
pub enum Container {
    #[bv(tag = b"RIFF")]
    Riff,
    #[bv(tag = b"RIFX")]
    Rifx,
}

/// The format says how to read the samples, so it stands apart from the other chunks.
#[derive(Record)]
#[bv(magic = b"WAVE")]
#[bv(assert = before_fmt.iter().chain(chunks).any(|chunk| chunk.id == *b"data"))]
pub struct Wave<'a> {
    #[bv(terminator = b"fmt ", args(0, 0))]
    pub before_fmt: Vec<Chunk<'a>>,
    pub format_size: u32,
    #[bv(size = format_size, args(format_size))]
    pub format: Format<'a>,
    #[bv(size = format_size % 2)]
    pub pad: &'a [u8],
    #[bv(rest, partial, args(
        format.extension.map_or(format.codec, |extension| extension.codec),
        format.block_size / format.channels,
    ))]
    pub chunks: Vec<Chunk<'a>>,
    #[bv(rest)]
    pub stray: &'a [u8],
}

/// `WAVEFORMAT`, and what `PCMWAVEFORMAT`, `WAVEFORMATEX` and `WAVEFORMATEXTENSIBLE` add to it.
#[derive(Record)]
#[bv(args(size: u32))]
pub struct Format<'a> {
    pub codec: u16,
    #[bv(assert = channels > 0)]
    pub channels: u16,
    pub sample_rate: u32,
    pub bytes_per_second: u32,
    pub block_size: u16,
    #[bv(when = size >= 16)]
    pub bits_per_sample: Option<u16>,
    /// PCM is to ignore this, and some writers leave garbage in it: the chunk's size decides.
    #[bv(when = size >= 18)]
    pub extension_size: Option<u16>,
    #[bv(when = codec == EXTENSIBLE)]
    pub extension: Option<Extension>,
    #[bv(rest)]
    pub codec_data: &'a [u8],
}

#[derive(Record)]
#[bv(size = 22)]
pub struct Extension {
    pub valid_bits: u16,
    pub channel_mask: u32,
    /// The start of a GUID.
    pub codec: u16,
    pub guid_rest: [u8; 14],
}

#[derive(Record)]
#[bv(args(codec: u16, sample_size: u16))]
pub struct Chunk<'a> {
    pub id: [u8; 4],
    pub size: u32,
    #[bv(size = size, partial, select = id, args(codec, sample_size))]
    pub body: Body<'a>,
    #[bv(size = size % 2, partial)]
    pub pad: &'a [u8],
}

#[derive(Record)]
#[bv(tag = [u8; 4], external, args(codec: u16, sample_size: u16))]
pub enum Body<'a> {
    #[bv(tag = b"data")]
    Data {
        #[bv(select = match (codec, sample_size) {
            (PCM, 1..=4) => sample_size * 8,
            (FLOAT, 4 | 8) => sample_size * -8,
            _ => 0,
        })]
        samples: Samples<'a>,
        #[bv(rest)]
        stray: &'a [u8],
    },
    #[bv(tag = b"fact")]
    Fact {
        frames: u32,
        #[bv(rest)]
        more: &'a [u8],
    },
    #[bv(tag = b"LIST")]
    List {
        kind: [u8; 4],
        #[bv(rest, partial)]
        items: Vec<Item<'a>>,
        #[bv(rest)]
        stray: &'a [u8],
    },
    #[bv(other)]
    Other(#[bv(rest)] &'a [u8]),
}

/// A chunk in a list, such as a title.
#[derive(Record)]
pub struct Item<'a> {
    pub id: [u8; 4],
    pub size: u32,
    #[bv(size = u64::from(size), partial)]
    pub value: &'a [u8],
    #[bv(size = size % 2, partial)]
    pub pad: &'a [u8],
}

/// The tag is the number of bits, negated for floating point. Channels take turns.
#[derive(Record)]
#[bv(tag = i8, external)]
pub enum Samples<'a> {
    #[bv(tag = 8)]
    U8(#[bv(rest)] &'a [u8]),
    #[bv(tag = 16)]
    I16(#[bv(rest, partial)] Vec<i16>),
    #[bv(tag = 24)]
    I24(#[bv(rest, partial, bits = 24)] Vec<i32>),
    #[bv(tag = 32)]
    I32(#[bv(rest, partial)] Vec<i32>),
    #[bv(tag = -32)]
    F32(#[bv(rest, partial)] Vec<f32>),
    #[bv(tag = -64)]
    F64(#[bv(rest, partial)] Vec<f64>),
    #[bv(other)]
    Coded(#[bv(rest)] &'a [u8]),
}

impl From<Container> for Endianness {
    fn from(container: Container) -> Self {
        if container == Container::Rifx {
            Self::Big
        } else {
            Self::Little
        }
    }
}

pub fn recognises(file: &[u8]) -> bool {
    Container::decode(file).is_ok() && file.get(8..12).is_none_or(|form| form == b"WAVE")
}

pub fn check(file: &[u8]) -> Verdict {
    let wav = Wav::view(file)?;
    let mut encoded = wav.to_record().to_bytevector().map_err(Fault::Unwritable)?;
    let (wave, mut warnings) = (wav.wave(), Vec::new());
    let mut is_cut = |what: &str, size: u32, held: &[u8], size_offset: usize| {
        if size as usize > held.len() {
            warnings.push(format!(
                "cut off: {what} declares {size} bytes, and has {}",
                held.len()
            ));
            // Encoding has mended this size, and is to change nothing else.
            encoded[size_offset..][..4].copy_from_slice(&file[size_offset..][..4]);
        }
    };
    is_cut("the RIFF chunk", wav.size(), wave.as_bytes(), 4);
    if let Some(last) = wave.chunks().last() {
        let (name, bytes) = (
            format!("the `{}` chunk", last.id().escape_ascii()),
            last.as_bytes(),
        );
        is_cut(&name, last.size(), &bytes[8..], offset_in(file, bytes) + 4);
    }
    compare(file, file, &encoded)?;
    if wav.trailer().len() > wav.size() as usize % 2 {
        warnings.push(format!(
            "data follows the RIFF chunk, from byte {}",
            offset_in(file, wav.trailer())
        ));
    }
    Ok(warnings)
}
