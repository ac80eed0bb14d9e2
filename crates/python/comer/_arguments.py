"""From Python's values to what the command would be given."""

from __future__ import annotations

from collections.abc import Iterable
from operator import index
from os import PathLike
from typing import TYPE_CHECKING, SupportsIndex

from . import _native

Number = SupportsIndex | str
Path = str | PathLike[str]
CycleList = str | Iterable[Iterable[Number]]
Polynomial = str | Iterable[SupportsIndex]


def spelt(value: Number) -> str:
    return value if isinstance(value, str) else str(index(value))


def number(value: Number) -> int:
    return value if type(value) is int and 0 <= value < 1 << 64 else _native.number(spelt(value))


def optional(value: Number | None) -> int | None:
    return None if value is None else number(value)


def span(values: Number | range) -> str:
    if not isinstance(values, range):
        return spelt(values)
    if values.step != 1:
        raise ValueError(f"{values} has gaps; give a range in steps of 1")
    return f"{values.start}..{values.stop - 1}"


def cycle_list(cycles: CycleList | None) -> str | None:
    if cycles is None or isinstance(cycles, str):
        return cycles
    return ";".join(cycle if isinstance(cycle, str) else ",".join(map(spelt, cycle)) for cycle in cycles)


def polynomial(modulus: Polynomial | None) -> str | None:
    if modulus is None or isinstance(modulus, str):
        return modulus
    # Sage's coefficients lie in a finite field, where only int() works.
    return ",".join(str(int(coefficient)) for coefficient in modulus)


def scope(
    bounds: tuple[Number | None, Number | None],
    prime_powers: bool,
    threads: Number | None,
    journal: Path | None = None,
    extend: bool = False,
) -> Scope:
    return {
        "min_p": optional(bounds[0]),
        "max_p": optional(bounds[1]),
        "prime_powers": bool(prime_powers),
        "threads": optional(threads),
        "journal": journal,
        "extend": bool(extend),
    }


if TYPE_CHECKING:
    from ._native import Scope
