//! WAV: RIFF, and its big-endian twin RIFX.

use bytevector::{Endianness, Record};

use super::verdict::{Fault, Verdict, compare};

const PCM: u32 = 1;
const FLOAT: u32 = 3;
const EXTENSIBLE: u16 = 0xfffe;

#[derive(Record)]
pub struct Wav<'a> {
    #[bv(selects_endianness)]
    pub container: Container,
    pub size: u32,
    #[bv(rest)]
    pub wave: Wave<'a>,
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
#[bv(assert = before_fmt.iter().any(|chunk| chunk.id == *b"data") || chunks.iter().any(|chunk| chunk.id == *b"data"))]
pub struct Wave<'a> {
    #[bv(terminator = b"fmt ", args(0, 0))]
    pub before_fmt: Vec<Chunk<'a>>,
    pub format_size: u32,
    #[bv(size = format_size, args(format_size))]
    pub format: Format<'a>,
    #[bv(size = format_size % 2)]
    pub pad: &'a [u8],
    #[bv(rest, args(format.extension.map_or(format.codec.into(), |more| more.codec), format.block_size / format.channels))]
    pub chunks: Vec<Chunk<'a>>,
}

/// `WAVEFORMAT`, `PCMWAVEFORMAT`, `WAVEFORMATEX` or `WAVEFORMATEXTENSIBLE`: each extends the one before.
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
    pub codec: u32,
    pub guid_rest: [u8; 12],
}

#[derive(Record)]
#[bv(args(codec: u32, sample_size: u16))]
pub struct Chunk<'a> {
    pub id: [u8; 4],
    pub size: u32,
    #[bv(size = size, select = id, args(size, codec, sample_size))]
    pub body: Body<'a>,
    #[bv(size = size % 2)]
    pub pad: &'a [u8],
}

#[derive(Record)]
#[bv(tag = [u8; 4], external, args(size: u32, codec: u32, sample_size: u16))]
pub enum Body<'a> {
    #[bv(tag = b"data")]
    Data {
        #[bv(select = match codec {
            PCM if sample_size <= 4 => sample_size * 8,
            FLOAT if sample_size <= 8 => -(sample_size * 8),
            _ => 0,
        })]
        #[bv(args(if sample_size == 0 { 0 } else { size / sample_size }))]
        samples: Samples<'a>,
        #[bv(rest)]
        stray: &'a [u8],
    },
    #[bv(other)]
    Other(#[bv(rest)] &'a [u8]),
}

#[derive(Record)]
#[bv(tag = i8, external, args(count: u32))]
pub enum Samples<'a> {
    #[bv(tag = 8)]
    U8(#[bv(count = count)] &'a [u8]),
    #[bv(tag = 16)]
    I16(#[bv(count = count)] Vec<i16>),
    #[bv(tag = 24)]
    I24(#[bv(count = count, bits = 24)] Vec<i32>),
    #[bv(tag = 32)]
    I32(#[bv(count = count)] Vec<i32>),
    #[bv(tag = -32)]
    F32(#[bv(count = count)] Vec<f32>),
    #[bv(tag = -64)]
    F64(#[bv(count = count)] Vec<f64>),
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
    let wav = Wav::decode(file)?;
    compare(file, file, &wav.to_bytevector().map_err(Fault::Unwritable)?)?;
    Ok(Vec::new())
}
