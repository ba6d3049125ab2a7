"""Each sample file gets the verdict that the samples' README gives."""

import subprocess

from dump import PROGRAM, SAMPLES

CAUSES = {
    "xs1n0g01.png": "Png.signature",
    "xcrn0g04.png": "Png.signature",
    "xhdn0g08.png": "Png.ihdr.crc at byte 29 (0x1d): checksum",
    "xc1n0g08.png": "colour at byte 25 (0x19): tag is 1",
    "xd3n2c08.png": "bit_depth at byte 24 (0x18): value is 3",
}
WARNINGS = {"waveformatex-8bit-11025Hz-mono.wav": "warning: cut off: the RIFF chunk"}

files = [file for file in sorted(SAMPLES.glob("*/*")) if file.suffix != ".LICENSE"]
assert {file.name for file in files} > CAUSES.keys() | WARNINGS.keys(), "samples are missing"
for file in files:
    is_corrupt = file.parent.name == "png-corrupt"
    expected = CAUSES[file.name] if is_corrupt else WARNINGS.get(file.name, "")
    for options in ([], ["--check"]):
        done = subprocess.run(
            [PROGRAM, *options, file], capture_output=True, text=True, check=False
        )
        is_said = (
            expected in done.stderr and file.name in done.stderr if expected else not done.stderr
        )
        if done.returncode != int(is_corrupt) or not is_said:
            raise SystemExit(f"{file}: status {done.returncode}, {done.stderr!r}, not {expected!r}")
print(f"{len(files)} samples have their verdicts")
