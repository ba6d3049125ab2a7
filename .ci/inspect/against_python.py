"""Archives and sounds are what `zipfile` and `wave` say. Takes a scratch directory."""

import random
import struct
import subprocess
import sys
import wave
import zipfile
from pathlib import Path

from dump import SAMPLES, Node, agree, inspect, run


def wide(entry: Node, name: str, narrow: str) -> int:
    for extra in entry.items("extra.fields"):
        if extra.find(f"zip64.{name}"):
            return extra.number(f"zip64.{name}")
    return entry.number(narrow)


def compare_zip(file: Path) -> int:
    ours, archive = inspect(file), zipfile.ZipFile(file)
    agree(file, ours.data("end.comment"), archive.comment)
    agree(file, len(ours.items("entries")), len(archive.infolist()))
    for entry, info in zip(ours.items("entries"), archive.infolist()):
        subject, header = f"{file}: {info.filename!r}", entry["file"]
        name = entry.data("name").decode("utf-8" if header.number("utf8") else "cp437")
        agree(subject, (name, entry.data("comment")), (info.orig_filename, info.comment))
        agree(
            subject, (header.number("method"), header.number("crc")), (info.compress_type, info.CRC)
        )
        sizes = [wide(entry, size, f"file.{size}") for size in ("size", "compressed_size")]
        agree(subject, sizes, [info.file_size, info.compress_size])
        parts = ("years_since_1980", "month", "day", "hour", "minute", "two_seconds")
        year, *middle, halved = (header.number(f"modified.{part}") for part in parts)
        agree(subject, (1980 + year, *middle, 2 * halved), info.date_time)
        agree(subject, entry.number("external_attributes"), info.external_attr)
        agree(subject, len(entry.data("local.data")), info.compress_size)
        if info.compress_type == zipfile.ZIP_STORED:
            agree(subject, entry.data("local.data"), archive.read(info))
        if descriptor := entry.find("local.descriptor"):
            agree(
                subject,
                (descriptor.number("crc"), descriptor.number("size")),
                (info.CRC, info.file_size),
            )
    return len(archive.infolist())


def compare_wav(file: Path) -> int:
    form = inspect(file)["wave"]
    samples = next(chunk for chunk in form.items("chunks") if chunk.data("id") == b"data")[
        "body.samples"
    ]
    ours = [int(sample.value.split()[0]) for sample in samples.items("0")] or list(
        samples.data("0")
    )
    with wave.open(str(file)) as sound:
        width, data = sound.getsampwidth(), sound.readframes(sound.getnframes())
        theirs = [sound.getnchannels(), sound.getframerate(), 8 * width]
    agree(
        file,
        [form["format"].number(name) for name in ("channels", "sample_rate", "bits_per_sample")],
        theirs,
    )
    cells = [data[start : start + width] for start in range(0, len(data), width)]
    agree(file, ours, [int.from_bytes(cell, sys.byteorder, signed=width > 1) for cell in cells])
    return len(ours)


def made_archives(scratch: Path) -> list[Path]:
    with zipfile.ZipFile(scratch / "mixed.zip", "w") as archive:
        archive.comment = b"a comment"
        archive.writestr("stored/λ.txt", "text")
        archive.writestr("stored/", "")
        archive.writestr("deflated", "text " * 99, zipfile.ZIP_DEFLATED)
        archive.infolist()[0].comment = b"its own comment"
        with archive.open("wide", "w", force_zip64=True) as member:
            member.write(b"text")
    zipfile.ZipFile(scratch / "empty.zip", "w").close()
    run("zip", "-fz", scratch / "zip64.zip", "Cargo.toml", "LICENSE-MIT")
    # Into a pipe, zip writes data descriptors.
    for name, member_name in (("piped", "Cargo.toml"), ("piped64", "-")):
        piped = subprocess.run(
            ["zip", "-", member_name], input=b"text", capture_output=True, check=True
        )
        (scratch / f"{name}.zip").write_bytes(piped.stdout)
    (scratch / "prefixed.zip").write_bytes(b"#!/bin/sh\n" + (scratch / "mixed.zip").read_bytes())
    return sorted(scratch.glob("*.zip"))


def made_sounds(scratch: Path) -> list[Path]:
    for channels, width in ((1, 1), (2, 2), (1, 3), (2, 3), (6, 4)):
        with wave.open(str(scratch / f"{channels}x{width}.wav"), "wb") as sound:
            sound.setparams((channels, width, 8000 * width, 0, "NONE", ""))
            sound.writeframes(random.Random(1).randbytes(101 * channels * width))
    return sorted(scratch.glob("*.wav"))


def is_plain_pcm(file: Path) -> bool:
    """Whether `wave` reads it in each version of Python."""
    return file.read_bytes()[20:22] == struct.pack("<H", 1)


scratch = Path(sys.argv[1])
archives = made_archives(scratch) + sorted(SAMPLES.glob("zip/*"))
print(f"{len(archives)} archives agree: {sum(map(compare_zip, archives))} entries")
sounds = made_sounds(scratch) + sorted(filter(is_plain_pcm, SAMPLES.glob("wav/*")))
print(f"{len(sounds)} sounds agree: {sum(map(compare_wav, sounds))} samples")
