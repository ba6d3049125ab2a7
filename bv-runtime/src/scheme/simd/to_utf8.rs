//! UTF-16 and UTF-32 to UTF-8, with U+FFFD for each ill-formed unit.
//!
//! Blocks of ASCII are narrowed. In others, each code point is encoded within its own lane, and a
//! table closes the gaps. The bytes gather in a small buffer and are validated on their way into the
//! string, so no `String` rests on this arithmetic being right.

use alloc::string::String;
use core::arch::x86_64::*;

use super::shuffles::{byte_order, halves, keep_32};
use super::unchecked::x86::Vector;
use crate::scheme::Endianness;
use crate::scheme::unicode::Encoding;

/// The units in a block.
const BLOCK: usize = 32;
/// The most that a block writes.
const ROOM: usize = 4 * BLOCK;
const BUFFER: usize = 2048;

/// The shuffle that joins the UTF-8 of four 32-bit lanes, each with its last byte lowest. Bits `i`
/// and `4 + i` of the index are the low and high bit of lane `i`'s number of continuation bytes.
static JOIN: [[u8; 16]; 256] = {
    let mut table = [[0; 16]; 256];
    let mut index = 0;
    while index < 256 {
        let (mut shuffle, mut lane) = (0_u128, 4);
        while lane > 0 {
            lane -= 1;
            let length = 1 + (index >> lane & 1) + 2 * (index >> (4 + lane) & 1);
            let reversed = (0x0001_0203 + 0x0404_0404 * lane) >> (8 * (4 - length));
            shuffle = shuffle << (8 * length) | reversed as u128;
        }
        table[index] = shuffle.to_le_bytes();
        index += 1;
    }
    table
};

static JOINED_LENGTH: [u8; 256] = {
    let mut table = [0; 256];
    let mut index = 0_usize;
    while index < 256 {
        table[index] = (4 + index.count_ones() + (index >> 4).count_ones()) as u8;
        index += 1;
    }
    table
};

#[target_feature(enable = "avx2,popcnt")]
pub(super) fn decode(
    bytes: &[u8],
    encoding: Encoding,
    endianness: Endianness,
    text: &mut String,
) -> usize {
    let mut buffer = [0; BUFFER];
    let mut rest = bytes;
    loop {
        let filled;
        (rest, filled) = match encoding {
            Encoding::Utf8 => (rest, 0),
            Encoding::Utf16 => from_utf16(rest, byte_order(2, endianness), &mut buffer),
            Encoding::Utf32 => from_utf32(rest, byte_order(4, endianness), &mut buffer),
        };
        if filled == 0 {
            return bytes.len() - rest.len();
        }
        text.push_str(simdutf8::basic::from_utf8(&buffer[..filled]).expect("kernels write UTF-8"));
    }
}

/// Returns the bytes that are left, and how many of `buffer` are filled.
#[target_feature(enable = "avx2,popcnt")]
fn from_utf16<'a>(
    mut rest: &'a [u8],
    order: __m256i,
    buffer: &mut [u8; BUFFER],
) -> (&'a [u8], usize) {
    let all = |n: u16| _mm256_set1_epi16(n as i16);
    let mut filled = 0;
    // One unit more than a block, to finish a pair.
    while let Some(block) = rest.first_chunk::<{ 2 * BLOCK + 2 }>()
        && filled <= BUFFER - ROOM
    {
        let room = &mut buffer[filled..filled + ROOM];
        let units = |at: usize| _mm256_shuffle_epi8(__m256i::load(&block[at..]), order);
        let (first, second) = (units(0), units(32));
        if _mm256_testz_si256(_mm256_or_si256(first, second), all(0xFF80)) != 0 {
            _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packus_epi16(first, second))
                .store(room);
            (rest, filled) = (&rest[2 * BLOCK..], filled + BLOCK);
            continue;
        }
        let is_surrogate =
            |units| _mm256_cmpeq_epi16(_mm256_and_si256(units, all(0xF800)), all(0xD800));
        let eight = |at: usize| {
            _mm256_cvtepu16_epi32(_mm_shuffle_epi8(
                __m128i::load(&block[at..]),
                halves(order)[0],
            ))
        };
        let mut used = 0;
        // 1 if the unit after those encoded so far has been used to finish a pair.
        let mut taken = 0;
        if _mm256_movemask_epi8(_mm256_or_si256(is_surrogate(first), is_surrogate(second))) == 0 {
            for at in [0, 16, 32, 48] {
                used += encode::<false>(eight(at), &mut room[used..]);
            }
        } else {
            for at in [0, 16, 32, 48] {
                let (code_points, pairs) = join_pairs(eight(at), eight(at + 2));
                let dropped = pairs << 1 | taken;
                taken = pairs >> 7;
                // Zeros take the place of the dropped lanes, and one byte each at the end.
                let kept = 8 - dropped.count_ones() as i32;
                let is_kept = _mm256_cmpgt_epi32(
                    _mm256_set1_epi32(kept),
                    _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
                );
                let code_points = _mm256_and_si256(keep_32(code_points, !dropped), is_kept);
                used +=
                    encode::<true>(code_points, &mut room[used..]) - dropped.count_ones() as usize;
            }
        }
        (rest, filled) = (&rest[2 * (BLOCK + usize::from(taken))..], filled + used);
    }
    (rest, filled)
}

/// The code point that starts at each of eight units, and a bit for each that starts a pair.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn join_pairs(units: __m256i, following: __m256i) -> (__m256i, u8) {
    let all = _mm256_set1_epi32;
    let is_in = |units, first| _mm256_cmpeq_epi32(_mm256_and_si256(units, all(0xFC00)), all(first));
    let is_pair = _mm256_and_si256(is_in(units, 0xD800), is_in(following, 0xDC00));
    let sum = _mm256_add_epi32(_mm256_slli_epi32::<10>(units), following);
    let joined = _mm256_add_epi32(sum, all(0x1_0000 - (0xD800 << 10) - 0xDC00));
    (
        _mm256_blendv_epi8(replace_invalid(units), joined, is_pair),
        lane_bits(is_pair),
    )
}

#[target_feature(enable = "avx2,popcnt")]
fn from_utf32<'a>(
    mut rest: &'a [u8],
    order: __m256i,
    buffer: &mut [u8; BUFFER],
) -> (&'a [u8], usize) {
    let mut filled = 0;
    while let Some((block, later)) = rest.split_first_chunk::<{ 4 * BLOCK }>()
        && filled <= BUFFER - ROOM
    {
        rest = later;
        let room = &mut buffer[filled..filled + ROOM];
        let eight = |at: usize| _mm256_shuffle_epi8(__m256i::load(&block[at..]), order);
        let [a, b, c, d] = [eight(0), eight(32), eight(64), eight(96)];
        let bits = _mm256_or_si256(_mm256_or_si256(a, b), _mm256_or_si256(c, d));
        let all_within = |mask: i32| _mm256_testz_si256(bits, _mm256_set1_epi32(!mask)) != 0;
        let mut used = 0;
        if all_within(0x7F) {
            let bytes = _mm256_packus_epi16(_mm256_packus_epi32(a, b), _mm256_packus_epi32(c, d));
            _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
                .store(room);
            used = BLOCK;
        } else if all_within(0x7FFF) {
            for units in [a, b, c, d] {
                used += encode::<false>(units, &mut room[used..]);
            }
        } else {
            for units in [a, b, c, d] {
                used += encode::<true>(replace_invalid(units), &mut room[used..]);
            }
        }
        filled += used;
    }
    (rest, filled)
}

/// Puts U+FFFD in place of surrogates and of numbers above U+10FFFF.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn replace_invalid(units: __m256i) -> __m256i {
    let all = _mm256_set1_epi32;
    let page = _mm256_srli_epi32::<11>(units);
    let is_surrogate = _mm256_cmpeq_epi32(page, all(0xD800 >> 11));
    let is_beyond = _mm256_cmpgt_epi32(page, all(0x10_FFFF >> 11));
    _mm256_blendv_epi8(units, all(0xFFFD), _mm256_or_si256(is_surrogate, is_beyond))
}

/// Writes eight scalar values, which are below U+10000 unless `ANY_PLANE`, and returns their length.
/// It needs 32 bytes of room.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn encode<const ANY_PLANE: bool>(values: __m256i, room: &mut [u8]) -> usize {
    let all = |n: u32| _mm256_set1_epi32(n as i32);
    let only = |lanes, bits| _mm256_and_si256(lanes, all(bits));
    let above = |limit| _mm256_cmpgt_epi32(values, all(limit));
    let (two_up, three_up) = (above(0x7F), above(0x7FF));
    let four = if ANY_PLANE { above(0xFFFF) } else { all(0) };

    // Six bits to a byte, then the markers of each length over those of the length before.
    let mut bytes = only(values, 0x3F);
    bytes = _mm256_or_si256(bytes, only(_mm256_slli_epi32::<2>(values), 0x3F00));
    bytes = _mm256_or_si256(bytes, only(_mm256_slli_epi32::<4>(values), 0x3F_0000));
    if ANY_PLANE {
        bytes = _mm256_or_si256(bytes, only(_mm256_slli_epi32::<6>(values), 0x0700_0000));
    }
    bytes = _mm256_xor_si256(bytes, all(0xC080));
    bytes = _mm256_xor_si256(bytes, only(three_up, 0xC080 ^ 0xE0_8080));
    bytes = _mm256_xor_si256(bytes, only(four, 0xE0_8080 ^ 0xF080_8080));
    bytes = _mm256_blendv_epi8(values, bytes, two_up);

    let odd = _mm256_xor_si256(_mm256_xor_si256(two_up, three_up), four);
    let (odd, high) = (lane_bits(odd), lane_bits(three_up));
    let indexes = [odd & 0xF | high << 4, odd >> 4 | high & 0xF0];
    let mut used = 0;
    for (half, index) in halves(bytes).into_iter().zip(indexes) {
        _mm_shuffle_epi8(half, __m128i::load(&JOIN[usize::from(index)])).store(&mut room[used..]);
        used += usize::from(JOINED_LENGTH[usize::from(index)]);
    }
    used
}

/// A bit for each 32-bit lane that a comparison has set.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn lane_bits(lanes: __m256i) -> u8 {
    _mm256_movemask_ps(_mm256_castsi256_ps(lanes)) as u8
}
