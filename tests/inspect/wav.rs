use bytevector::Record;

use crate::formats::wav::{Body, Samples, Wav, check, recognises};
use crate::{NO_WARNINGS, assert_refused, assert_survives_damage, numbers};

type Chunk<'a> = (&'a [u8; 4], &'a [u8]);

fn file(is_big: bool, chunks: &[Chunk]) -> Vec<u8> {
    let chunk = |(id, body): Chunk| {
        [
            id,
            &numbers(is_big, &[(body.len() as u64, 4)])[..],
            body,
            &[0][..body.len() % 2],
        ]
        .concat()
    };
    let form: Vec<_> = b"WAVE"
        .iter()
        .copied()
        .chain(chunks.iter().copied().flat_map(chunk))
        .collect();
    chunk((if is_big { b"RIFX" } else { b"RIFF" }, &form))
}

/// One channel.
fn format(is_big: bool, codec: u64, size: u64) -> Vec<u8> {
    numbers(
        is_big,
        &[
            (codec, 2),
            (1, 2),
            (8000, 4),
            (8000 * size, 4),
            (size, 2),
            (8 * size, 2),
        ],
    )
}

fn extensible(codec: u64, size: u64) -> Vec<u8> {
    let extension = numbers(false, &[(22, 2), (8 * size, 2), (4, 4), (codec, 4)]);
    [
        &format(false, 0xfffe, size),
        &extension,
        &b"\0\0\x10\0\x80\0\0\xaa\0\x38\x9b\x71"[..],
    ]
    .concat()
}

fn sound(format: &[u8], data: &[u8]) -> Vec<u8> {
    file(false, &[(b"fmt ", format), (b"data", data)])
}

pub fn small() -> Vec<u8> {
    sound(
        &format(false, 1, 3),
        &[0xfe, 0xff, 0xff, 1, 2, 3, 0, 0, 0x80],
    )
}

fn samples(file: &[u8]) -> Samples<'_> {
    let mut bodies = Wav::decode(file)
        .unwrap()
        .wave
        .chunks
        .into_iter()
        .map(|chunk| chunk.body);
    let samples = bodies.find_map(|body| match body {
        Body::Data { samples, .. } => Some(samples),
        _ => None,
    });
    samples.unwrap()
}

#[test]
fn samples_have_the_type_that_the_format_gives() {
    let data = [0, 0, 0xc0, 0x7f, 0, 0, 0xf8, 0xbf];
    let with = |format: Vec<u8>, is_right: fn(Samples) -> bool| {
        let file = sound(&format, &data);
        assert!(recognises(&file) && check(&file).is_ok());
        assert!(is_right(samples(&file)), "{format:?}");
    };
    with(format(false, 1, 1), |it| {
        matches!(it, Samples::U8([0, 0, 0xc0, ..]))
    });
    with(
        format(false, 1, 2),
        |it| matches!(it, Samples::I16(all) if all == [0, 0x7fc0, 0, -0x4008]),
    );
    with(
        extensible(1, 4),
        |it| matches!(it, Samples::I32(all) if all[0] == 0x7fc0_0000),
    );
    with(
        format(false, 3, 4),
        |it| matches!(it, Samples::F32(all) if all[0].is_nan() && all[1] == -1.9375),
    );
    with(
        extensible(3, 8),
        |it| matches!(it, Samples::F64(all) if (all[0] + 1.5).abs() < 1e-6),
    );
    with(format(false, 7, 1), |it| {
        matches!(it, Samples::Coded([0, 0, 0xc0, ..]))
    });
    with(format(false, 1, 2)[..14].to_vec(), |it| {
        matches!(it, Samples::I16(_))
    });
    with([format(false, 1, 2), b"JU".to_vec()].concat(), |it| {
        matches!(it, Samples::I16(_))
    });
}

#[test]
fn samples_of_24_bits_are_signed_in_either_order() {
    assert!(matches!(samples(&small()), Samples::I24(all) if all == [-2, 0x030201, -0x80_0000]));
    let big = file(
        true,
        &[
            (b"fmt ", &format(true, 1, 3)),
            (b"data", &[0xff, 0xff, 0xfe]),
        ],
    );
    assert!(matches!(samples(&big), Samples::I24(all) if all == [-2]));
    assert_eq!(check(&big).unwrap(), NO_WARNINGS);
}

fn with_many_chunks() -> Vec<u8> {
    file(
        false,
        &[
            (b"JUNK", b"odd"),
            (b"fmt ", &[format(false, 1, 1), vec![1, 0, 9]].concat()),
            (b"fact", &[3, 0, 0, 0]),
            (b"data", &[1, 2, 3]),
            (b"LIST", b"INFOINAM\x03\0\0\0hi\0\0"),
            (b"own ", b"x"),
        ],
    )
}

#[test]
fn odd_and_unknown_chunks_are_kept_wherever_they_lie() {
    let file = with_many_chunks();
    assert_eq!(check(&file).unwrap(), NO_WARNINGS);
    let wave = Wav::decode(&file).unwrap().wave;
    assert!(matches!(wave.before_fmt[0].body, Body::Other(b"odd")));
    let ids: Vec<_> = wave.chunks.iter().map(|chunk| &chunk.id).collect();
    assert_eq!(ids, [b"fact", b"data", b"LIST", b"own "]);
    assert!(matches!(&wave.chunks[2].body, Body::List { items, .. } if items[0].value == b"hi\0"));
}

#[test]
fn a_cut_off_recording_is_read_with_warnings_and_encodes_whole() {
    let cut = &small()[..44 + 7];
    let warnings = [
        "cut off: the RIFF chunk declares 46 bytes, and has 43",
        "cut off: the `data` chunk declares 9 bytes, and has 7",
    ];
    assert_eq!(check(cut).unwrap(), warnings);
    assert!(matches!(samples(cut), Samples::I24(all) if all == [-2, 0x030201]));
    let mended = Wav::decode(&small()[..44 + 6])
        .unwrap()
        .to_bytevector()
        .unwrap();
    assert_eq!(mended[..], sound(&format(false, 1, 3), &small()[44..50]));
}

#[test]
fn a_piped_recording_has_the_largest_sizes() {
    let mut file = sound(&format(false, 1, 2), &[1, 0, 2, 0]);
    file[4..8].fill(0xff);
    file[40..44].fill(0xff);
    assert_eq!(check(&file).unwrap().len(), 2);
    assert!(matches!(samples(&file), Samples::I16(all) if all == [1, 2]));
}

#[test]
fn the_last_pad_byte_may_be_missing_or_uncounted() {
    let mut file = small();
    file[4] -= 1;
    assert_eq!(check(&file).unwrap(), NO_WARNINGS);
    assert_eq!(check(&file[..file.len() - 1]).unwrap(), NO_WARNINGS);
    file.extend(b"TAG");
    assert_eq!(
        check(&file).unwrap(),
        ["data follows the RIFF chunk, from byte 53"]
    );
}

#[test]
fn the_format_and_the_data_are_required() {
    assert_refused(check(&file(false, &[(b"data", &[0; 2])])), "fmt");
    assert_refused(
        check(&file(false, &[(b"fmt ", &format(false, 1, 1))])),
        "data",
    );
    assert_refused(check(&sound(&[0; 16], &[])), "channels");
    assert_refused(check(&sound(&format(false, 0xfffe, 2), &[])), "extension");
    assert!(!recognises(b"RIFF\x04\0\0\0AVI "));
}

#[test]
fn damage_is_survived() {
    assert_survives_damage(check, &small());
    assert_survives_damage(check, &with_many_chunks());
    assert_survives_damage(check, &sound(&extensible(3, 4), &[0xff; 8]));
}
