"""Headers, segments, sections and symbols are what `readelf` says. Takes a scratch directory."""

import re
import shutil
import sys
from pathlib import Path

from dump import Node, agree, inspect, run

HEADER = {
    "entry": "Entry point address",
    "segment_offset": "Start of program headers",
    "section_offset": "Start of section headers",
    "flags": "Flags",
    "header_size": "Size of this header",
    "segment_count": "Number of program headers",
    "section_count": "Number of section headers",
    "names_index": "Section header string table index",
}
SEGMENT = ("offset", "address", "physical_address", "file_size", "memory_size")
SECTION = ("address", "offset", "size", "entry_size", "link", "info", "align")
SPECIAL_SECTIONS = {"UND": 0, "ABS": 0xFFF1, "COM": 0xFFF2}
HEX = r" +(?:0x)?([0-9a-f]+)"


def readelf(option: str, file: Path, pattern: str) -> list[tuple[str, ...]]:
    return re.findall(pattern, run("readelf", "--wide", option, file), re.MULTILINE)


def kind(node: Node, theirs: str) -> str:
    """Our name of a kind as `readelf` spells it, or its own where we have none."""
    ours = node.value.split()[0].upper()
    return theirs if ours in ("OTHER", theirs.replace("_", "")) else ours


def compare_header(file: Path, elf: Node) -> None:
    theirs = {name: value for name, value in readelf("--file-header", file, r"^ +(.+?): +(.+)")}
    agree(file, elf["class"].value.split()[0].upper(), theirs["Class"])
    agree(file, elf["order"].value.split()[0].lower(), theirs["Data"].split()[-2])
    for name, title in HEADER.items():
        agree(f"{file}: {name}", elf["header"].number(name), int(theirs[title].split()[0], 0))


def compare_segments(file: Path, segments: list[Node]) -> None:
    rows = readelf("--segments", file, rf"^  (\S+){HEX * 5} (...){HEX}$")
    agree(f"{file}: segments", len(segments), len(rows))
    for segment, (name, *numbers, flags, align) in zip(segments, rows):
        ours = [segment.number(field) for field in (*SEGMENT, "align")]
        agree(f"{file}: {name}", ours, [int(number, 16) for number in (*numbers, align)])
        bits = sum(bit for bit, letter in zip((4, 2, 1), flags) if letter != " ")
        agree(file, (kind(segment["kind"], name), segment.number("flags")), (name, bits))


def compare_sections(file: Path, headers: list[Node]) -> None:
    pattern = rf"^ +\[ *\d+\] (\S*) +([A-Z][A-Z_0-9 ]*?){HEX * 4} +[A-Za-z]* +(\d+) +(\d+) +(\d+)$"
    rows = readelf("--sections", file, pattern)
    agree(f"{file}: sections", len(headers), len(rows))
    for header, (name, kind_name, *numbers) in zip(headers, rows):
        theirs = [int(number, 16 if index < 4 else 10) for index, number in enumerate(numbers)]
        agree(f"{file}: {name}", [header.number(field) for field in SECTION], theirs)
        ours = header.data("name.text").decode("latin-1"), kind(header["kind"], kind_name)
        agree(file, ours, (name, kind_name))


def compare_symbols(file: Path, symbols: list[Node]) -> None:
    rows = readelf("--symbols", file, rf"^ *\d+:{HEX} +(\w+) (\w+) +(\w+) +\w+ +(\w+) ?(.*)")
    agree(f"{file}: symbols", len(symbols), len(rows))
    for symbol, (value, size, kind_name, binding, section, name) in zip(symbols, rows):
        extent = symbol.find("elf32") or symbol["elf64"]
        ours = [extent.number("value"), extent.number("size"), symbol.number("section")]
        index = SPECIAL_SECTIONS[section] if section in SPECIAL_SECTIONS else int(section)
        agree(f"{file}: {name}", ours, [int(value, 16), int(size, 0), index])
        kinds = kind(symbol["kind"], kind_name), kind(symbol["binding"], binding)
        agree(f"{file}: {name}", kinds, (kind_name, binding))
        # readelf adds versions to names, and names a section's symbol after the section.
        if kind_name != "SECTION":
            text = symbol.data("name.text").decode("latin-1")
            agree(file, text.partition("@")[0], name.partition("@")[0])


def made_files(scratch: Path) -> list[Path]:
    targets = ("elf32-big", "elf32-little", "elf64-big", "elf64-little")
    for target in targets:
        run("objcopy", "-I", "binary", "-O", target, "Cargo.toml", scratch / target)
    run("objcopy", "--only-keep-debug", "/bin/ls", scratch / "debug")
    # More sections than the file's header can count.
    sections = "".join(f".section s{index}\n" for index in range(0x10000))
    (scratch / "many.s").write_text(f".comm common, 8\n.weak start\nstart: .long start\n{sections}")
    run("as", "-o", scratch / "many", scratch / "many.s")
    return [scratch / name for name in (*targets, "debug", "many")]


programs = [Path(shutil.which(name) or name) for name in ("ls", "env", "readelf", "ldconfig")]
files = [program for program in programs if program.exists()] + made_files(Path(sys.argv[1]))
counts = [0, 0, 0]
for file in files:
    elf = inspect(file)
    segments, sections = elf.items("segments"), elf.items("sections")
    symbols = [symbol for section in sections for symbol in section.items("symbols")]
    compare_header(file, elf)
    compare_segments(file, segments)
    compare_sections(file, [section["header"] for section in sections])
    compare_symbols(file, symbols)
    counts = [count + len(more) for count, more in zip(counts, (segments, sections, symbols))]
assert all(counts)
print("{} files agree: {} segments, {} sections, {} symbols".format(len(files), *counts))
