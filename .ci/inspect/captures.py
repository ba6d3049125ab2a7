"""Makes captures that have the awkward packets of real networks."""

import random
import struct
from collections.abc import Iterable, Iterator
from pathlib import Path

TCP, UDP, ICMP = 6, 17, 1


def with_checksum(data: bytes, offset: int, pseudo_header: bytes = b"") -> bytes:
    words = pseudo_header + data + bytes(len(data) % 2)
    checksum = 0xFFFF - int.from_bytes(words, "big") % 0xFFFF
    return data[:offset] + struct.pack(">H", checksum) + data[offset + 2 :]


def segment(rng: random.Random, protocol: int, addresses: bytes) -> bytes:
    payload, ports = rng.randbytes(rng.randrange(40)), rng.sample(range(61000, 62000), 2)
    if protocol == TCP:
        words = rng.choice((0, 0, 3, 10))
        numbers = rng.getrandbits(32), rng.getrandbits(32), (5 + words) << 12 | 0x18, 512
        header = struct.pack(">HHIIHH4x", *ports, *numbers) + b"\1" * 4 * words
    elif protocol == UDP:
        header = struct.pack(">HHH2x", *ports, 8 + len(payload))
    else:
        return b"\x08" + bytes(7) + payload
    pseudo_header = addresses + struct.pack(">HH", protocol, len(header + payload))
    return with_checksum(header + payload, 16 if protocol == TCP else 6, pseudo_header)


def ipv4(rng: random.Random, protocol: int) -> bytes:
    addresses, words = rng.randbytes(8), rng.choice((0, 0, 1, 10))
    payload = segment(rng, protocol, addresses)
    fragment = rng.choice((0, 0, 0x4000, 0x4000, 0x2000, 185))
    numbers = rng.getrandbits(8), 20 + 4 * words + len(payload), rng.getrandbits(16), fragment
    header = struct.pack(">BBHHHBB2x", 0x45 + words, *numbers, 64, protocol)
    return with_checksum(header + addresses + b"\1" * 4 * words, 10) + payload


def ipv6(rng: random.Random, protocol: int) -> bytes:
    addresses = b"\x20\x01" + rng.randbytes(14) + b"\x20\x01" + rng.randbytes(14)
    payload = segment(rng, protocol, addresses)
    start = struct.pack(">IHBB", 6 << 28 | rng.getrandbits(28), len(payload), protocol, 64)
    return start + addresses + payload


def frames(count: int) -> Iterator[bytes]:
    """Some have VLAN tags, a trailer, or a wrong bit."""
    rng = random.Random(1)
    for _ in range(count):
        is_ipv4 = rng.random() < 0.7
        packet = bytearray((ipv4 if is_ipv4 else ipv6)(rng, rng.choice((TCP, TCP, UDP, UDP, ICMP))))
        if rng.random() < 0.2:
            packet[12] ^= 1
        tags = rng.choice((b"", b"", b"\x81\0\xa0\x07", b"\x81\0\0\x05\x81\0\x0f\xfe"))
        ether_type = b"\x08\0" if is_ipv4 else b"\x86\xdd"
        addresses = b"\2" + rng.randbytes(5) + b"\2" + rng.randbytes(5)
        yield addresses + tags + ether_type + packet + bytes(rng.choice((0, 0, 6)))


def write(file: Path, order: str, magic: int, packets: Iterable[bytes]) -> Path:
    with file.open("wb") as out:
        out.write(struct.pack(f"{order}IHH8xII", magic, 2, 4, 0xFFFF, 1))
        for index, packet in enumerate(packets):
            out.write(struct.pack(f"{order}4I", index, index % 999983, len(packet), len(packet)))
            out.write(packet)
    return file
