"""On a terminal the dump is in colour, unless NO_COLOR has a value."""

import os
import pty
import subprocess

from dump import PROGRAM


def is_colored(environment: dict[str, str]) -> bool:
    ours, theirs = pty.openpty()
    with subprocess.Popen([PROGRAM], stdout=theirs, env=environment) as program:
        start = os.read(ours, 100)
        program.terminate()
    assert b"offset" in start, start
    return b"\x1b[" in start


assert is_colored({}) and is_colored({"NO_COLOR": ""}) and not is_colored({"NO_COLOR": "1"})
print("colour follows the terminal and NO_COLOR")
