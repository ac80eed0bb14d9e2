from os import PathLike
from typing import TypedDict, final, type_check_only

from typing_extensions import Self

__all__ = [
    "VERSION",
    "Cosets",
    "Cycles",
    "NotAnAlgebra",
    "Stream",
    "main",
    "number",
    "represent",
    "search",
    "survey",
    "verify",
]

VERSION: str

class NotAnAlgebra(ValueError): ...

@type_check_only
class Scope(TypedDict):
    min_p: int | None
    max_p: int | None
    prime_powers: bool
    threads: int | None
    journal: str | PathLike[str] | None
    extend: bool

@final
class Cosets:
    def __new__(
        cls,
        size: tuple[int, int],
        root: int | None,
        prime_powers: bool,
        modulus: str | None,
        algorithm: str,
        threads: int | None,
    ) -> Self: ...
    def describe(self) -> tuple[int, int, list[int], int, int, int, bool]: ...
    def cycles(self) -> Cycles: ...
    def counts(self) -> bytearray: ...
    def algebra(self, atoms: list[str]) -> str: ...
    def witnesses(self, cycles: Cycles) -> list[tuple[tuple[int, int, int], int, int, int]]: ...

@final
class Cycles:
    def forbidden(self) -> list[tuple[int, int, int]]: ...
    def forbidden_class_count(self) -> int: ...
    def is_forbidden(self, cycle: tuple[int, int, int]) -> bool: ...
    def svg(self) -> str | None: ...

@final
class Stream:
    def __iter__(self) -> Self: ...
    def __next__(self) -> list[str]: ...

def number(text: str) -> int: ...
def main(arguments: list[str]) -> int: ...
def search(wanted: tuple[str, str | None, bool], range: str, all: bool, scope: Scope) -> Stream: ...
def survey(n: int, forbidding: bool, scope: Scope) -> Stream: ...
def represent(
    algebra: tuple[str | None, str | None, str | None], max_index: int, effort: int, scope: Scope
) -> Stream: ...
def verify(
    wanted: tuple[str, str | None, bool], source: str | PathLike[str] | bytearray, least: bool, scope: Scope
) -> list[tuple[int, int, str, str | None]]: ...
