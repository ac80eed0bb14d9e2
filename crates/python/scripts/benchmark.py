"""What Python adds: to the paper's example, and to a search, beside the command."""

import subprocess
import sys
import timeit

import comer

example = min(timeit.repeat(lambda: comer.cycles(113, 7), number=10_000, repeat=9)) / 10_000
print(f"cycles(113, 7): {1e6 * example:.1f} µs in all")

command = [sys.argv[1], "search", "ramsey", "1..800", "--threads=1"]
pairs = [
    (
        timeit.timeit(lambda: list(comer.search("ramsey", range(1, 801), threads=1)), number=1),
        timeit.timeit(lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True), number=1),
    )
    for _ in range(7)
]
in_python, by_command = map(min, zip(*pairs, strict=True))
print(f"search: {in_python:.3f} s, and {by_command:.3f} s by the command")
