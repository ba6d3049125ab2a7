"""Packets and their checksums are what `tshark` says. Takes a scratch directory."""

import re
import subprocess
import sys
from pathlib import Path

import captures
from dump import PROGRAM, SAMPLES, Node, agree, inspect, run

IPV4 = {
    "ip.dsfield.dscp": "dscp",
    "ip.dsfield.ecn": "ecn",
    "ip.len": "total_length",
    "ip.id": "id",
    "ip.flags.df": "dont_fragment",
    "ip.flags.mf": "more_fragments",
    "ip.frag_offset": "fragment_offset",
    "ip.ttl": "time_to_live",
    "ip.proto": "protocol",
    "ip.checksum": "checksum",
}
IPV6 = {"ipv6.flow": "flow_label", "ipv6.plen": "payload_length", "ipv6.nxt": "next_header"}
TCP = {
    "tcp.srcport": "source_port",
    "tcp.dstport": "destination_port",
    "tcp.seq_raw": "sequence",
    "tcp.ack_raw": "acknowledgment",
    "tcp.flags": "flags",
    "tcp.window_size_value": "window",
    "tcp.checksum": "checksum",
}
UDP = {"udp.srcport": "source_port", "udp.dstport": "destination_port", "udp.length": "length"}
TEXTS = ["frame.time_epoch", "frame.len", "frame.cap_len", "eth.src", "eth.dst", "vlan.id"]
TEXTS += ["ip.src", "ip.dst", "ipv6.src", "ipv6.dst", "tcp.payload", "udp.payload"]
STATUSES = ["ip.checksum.status", "tcp.checksum.status", "udp.checksum.status"]
FIELDS = [*IPV4, *IPV6, *TCP, *UDP, *TEXTS, *STATUSES]
SETTINGS = [f"{layer}.check_checksum:TRUE" for layer in ("ip", "tcp", "udp")]
SETTINGS += ["ip.defragment:FALSE", "tcp.desegment_tcp_streams:FALSE"]


def tshark(file: Path) -> list[dict[str, str]]:
    options = [f"-o{setting}" for setting in SETTINGS] + [f"-e{name}" for name in FIELDS]
    lines = run("tshark", "-n", "-r", file, "-Tfields", *options).splitlines()
    return [dict(zip(FIELDS, line.split("\t"))) for line in lines]


def read(packet: Node, digits: int) -> dict[str, str | int]:
    """A packet's fields, by tshark's names."""
    frame = packet["frame"]
    tags = filter(None, (frame.find("vlan"), frame.find("inner_vlan")))
    fraction = f"{packet.number('fraction'):0{digits}}".ljust(9, "0")
    ours: dict[str, str | int] = {
        "frame.time_epoch": f"{packet.number('seconds')}.{fraction}",
        "frame.len": packet.number("original_length"),
        "frame.cap_len": packet.number("captured_length"),
        "eth.src": frame.data("source").hex(":"),
        "eth.dst": frame.data("destination").hex(":"),
        "vlan.id": ",".join(str(tag.number("id")) for tag in tags),
    }
    if ip := frame.find("network.packet"):
        layer, names = ("ip", IPV4) if "Ipv4" in ip.value else ("ipv6", IPV6)
        ours |= {theirs: ip.number(name) for theirs, name in names.items()}
        ours |= {f"{layer}.src": ip["source"].value, f"{layer}.dst": ip["destination"].value}
        if header := ip.find("transport.header"):
            layer, names = ("tcp", TCP) if "Tcp" in header.value else ("udp", UDP)
            ours |= {theirs: header.number(name) for theirs, name in names.items()}
            ours[f"{layer}.payload"] = ip.data("transport.payload").hex()
    return ours


def compare(file: Path) -> int:
    pcap, rows = inspect(file), tshark(file)
    packets, digits = pcap.items("packets"), 9 if "Nano" in pcap["header.magic"].value else 6
    agree(file, len(packets), len(rows))
    for index, (packet, row) in enumerate(zip(packets, rows)):
        ours = read(packet, digits)
        # tshark also shows the start of a header that is cut off, and stops at cut-off options.
        is_cut = row["frame.cap_len"] != row["frame.len"]
        for name in FIELDS[: -len(STATUSES)]:
            value = ours.get(name, "")
            if not is_cut or (name in ours and row[name]):
                theirs = int(row[name], 0) if isinstance(value, int) and row[name] else row[name]
                agree(f"{file}: packet {index}: {name}", value, theirs)

    warnings = subprocess.run(
        [PROGRAM, "--check", file], capture_output=True, text=True, check=True
    )
    for flaw, statuses in (("bad IPv4", STATUSES[:1]), ("bad TCP or UDP", STATUSES[1:])):
        bad = [index for index, row in enumerate(rows) if "0" in map(row.get, statuses)]
        found = re.findall(rf"{flaw} checksum: (\d+) of .*\[(\d+)\]", warnings.stderr)
        agree(f"{file}: {flaw}", found, [(str(len(bad)), str(bad[0]))] if bad else [])
    return len(rows)


scratch = Path(sys.argv[1])
files = [
    captures.write(scratch / "big.pcap", ">", 0xA1B2C3D4, captures.frames(400)),
    captures.write(scratch / "nano.pcap", "<", 0xA1B23C4D, captures.frames(400)),
    scratch / "cut.pcap",
    *sorted(SAMPLES.glob("pcap/*")),
]
run("editcap", "-F", "pcap", "-s", "70", files[0], files[2])
print(f"{len(files)} files agree: {sum(map(compare, files))} packets")
