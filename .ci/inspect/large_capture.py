"""A 100 MB capture takes linear time, and no memory but its own. Takes a scratch directory."""

import itertools
import sys
from pathlib import Path

import captures
from dump import PROGRAM, run

MEGABYTE = 1_000_000
# What the peak of one program varies by from run to run.
SLACK = MEGABYTE
# Ten times the packets would take a hundred times as long in quadratic time.
MOST_GROWTH = 30


def measure(options: list[str], file: Path) -> tuple[float, int]:
    """Processor seconds, and the peak of resident bytes."""
    report = file.with_suffix(".time")
    run("time", "--format=%U %S %M", f"--output={report}", PROGRAM, *options, file)
    user, system, kibibytes = report.read_text().split()
    return float(user) + float(system), 1024 * int(kibibytes)


def capture(megabytes: int) -> Path:
    frames = list(captures.frames(1000))
    rounds = -(-megabytes * MEGABYTE // sum(16 + len(frame) for frame in frames))
    packets = itertools.chain.from_iterable(itertools.repeat(frames, max(rounds, 1)))
    return captures.write(Path(sys.argv[1]) / f"{megabytes}.pcap", "<", 0xA1B2C3D4, packets)


tiny, tenth, whole = capture(0), capture(10), capture(100)
for options in ([], ["--check"]):
    (_, idle), (short, _), (long, peak) = (measure(options, file) for file in (tiny, tenth, whole))
    size = whole.stat().st_size
    print(
        f"{' '.join(['inspect', *options])}: 10 MB in {short:.2f} s, 100 MB in {long:.2f} s; "
        f"peak {peak / MEGABYTE:.1f} MB for a file of {size / MEGABYTE:.1f} MB, "
        f"{idle / MEGABYTE:.1f} MB for a small one"
    )
    assert peak <= size + idle + SLACK, "it takes more memory than the file"
    assert long <= MOST_GROWTH * max(short, 0.02), "its time is not linear"
