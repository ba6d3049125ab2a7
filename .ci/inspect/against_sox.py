"""The kinds of WAV that `wave` cannot read are what `sox` says. Takes a scratch directory."""

import struct
import sys
from pathlib import Path

from dump import SAMPLES, agree, inspect, run

KINDS = {
    "extensible-24": "-b 24 -c 2",
    "extensible-32": "-b 32 -c 6",
    "float-32": "-e float -b 32",
    "float-64": "-e float -b 64",
    "big-endian-16": "-B -b 16",
}
# sox works in 32-bit integers, and a dump has the shortest digits that give the same `f32`.
TOLERANCE = 1e-7


def compare(file: Path) -> int:
    form = inspect(file)["wave"]
    for name, option in (("channels", "-c"), ("sample_rate", "-r"), ("bits_per_sample", "-b")):
        agree(file, form["format"].number(name), int(run("sox", "--info", option, file)))
    data = next(chunk for chunk in form.items("chunks") if chunk.data("id") == b"data")
    samples = data["body.samples"]
    scale = 1 if "::F" in samples.value else 2 ** (form.number("format.bits_per_sample") - 1)
    ours = [float(sample.value) / scale for sample in samples.items("0")]
    run("sox", file, "-t", "f64", "-L", scratch / "raw")
    theirs = [value for (value,) in struct.iter_unpack("<d", (scratch / "raw").read_bytes())]
    agree(file, len(ours), len(theirs))
    agree(file, [(a, b) for a, b in zip(ours, theirs) if abs(a - b) > TOLERANCE], [])
    return len(ours)


scratch = Path(sys.argv[1])
for kind, options in KINDS.items():
    run(
        "sox", "-n", *options.split(), scratch / f"{kind}.wav", "synth", "101s", "sine", "vol", ".9"
    )
files = [*sorted(scratch.glob("*.wav")), SAMPLES / "wav/pop.wav", *SAMPLES.glob("wav/*extensible*")]
print(f"{len(files)} sounds agree: {sum(map(compare, files))} samples")
