"""Cycle structures of Comer relation algebras.

The calls mirror the commands of the same names. A number may be any integer, or text such as "2^61-1".
Bad input raises ValueError with the command's message.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Generator, Iterable, Mapping
from dataclasses import fields
from os import PathLike
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar

from . import _arguments, _native
from ._arguments import CycleList, Number, Path, Polynomial
from ._native import NotAnAlgebra
from ._results import Algebra, Cycles, Representation, Row, SurveyRow, Verdict

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

__all__ = [
    "Algebra",
    "Cycles",
    "NotAnAlgebra",
    "Representation",
    "Row",
    "SurveyRow",
    "Verdict",
    "algebra",
    "counts",
    "cycles",
    "represent",
    "search",
    "survey",
    "verify",
]
__version__ = _native.VERSION

_Result = TypeVar("_Result", Algebra, Representation, Row, SurveyRow)
_KEYS = {kind: {key.name for key in fields(kind)} for kind in (Algebra, Representation, Row, SurveyRow)}


def _typed(kind: type[_Result], values: dict[str, Any]) -> _Result:
    if "p" in values:
        values.setdefault("q", values["p"])
        values.setdefault("degree", 1)
    if "modulus" in values:
        values["modulus"] = tuple(values["modulus"])
    for key in {"classes", "forbidden"} & values.keys():
        values[key] = [tuple(cycle) for cycle in values[key]]
    return kind(**{key: value for key, value in values.items() if key in _KEYS[kind]})


def _rows(stream: _native.Stream, convert: Callable[[Any], _Result]) -> Generator[_Result, None, None]:
    try:
        for rows in stream:
            for row in rows:
                yield convert(json.loads(row))
    finally:
        # A traceback would otherwise keep the stream, and so its threads.
        del stream


def _cosets(
    size: tuple[Number, Number],
    root: Number | None,
    prime_powers: bool,
    modulus: Polynomial | None,
    algorithm: str,
    threads: Number | None,
) -> _native.Cosets:
    size = (_arguments.number(size[0]), _arguments.number(size[1]))
    return _native.Cosets(
        size,
        _arguments.optional(root),
        bool(prime_powers),
        _arguments.polynomial(modulus),
        algorithm,
        _arguments.optional(threads),
    )


def cycles(
    p: Number,
    n: Number,
    *,
    root: Number | None = None,
    prime_powers: bool = False,
    modulus: Polynomial | None = None,
    algorithm: str = "auto",
    threads: Number | None = None,
) -> Cycles:
    """The cycle structure of the n cosets mod p, or with `prime_powers` in the field of order p.

    >>> cycles(113, 7).forbidden
    [(0, 0, 0), (0, 0, 4), (0, 3, 3), (0, 4, 0)]
    >>> cycles(16, 3, prime_powers=True)
    Cycles(q=16, modulus=(1, 1, 0, 0, 1), n=3, root=2, forbidden_classes=1)
    """
    return Cycles(_cosets((p, n), root, prime_powers, modulus, algorithm, threads))


def counts(
    p: Number,
    n: Number,
    *,
    root: Number | None = None,
    prime_powers: bool = False,
    modulus: Polynomial | None = None,
    algorithm: str = "auto",
    threads: Number | None = None,
) -> NDArray[numpy.int64]:
    """The cyclotomic numbers: entry (i, j) counts the x in X_i with x + 1 in X_j.

    >>> counts(13, 3).tolist()
    [[0, 1, 2], [1, 2, 1], [2, 1, 1]]
    """
    import numpy  # The command would otherwise wait for it at every start.

    cells = _cosets((p, n), root, prime_powers, modulus, algorithm, threads).counts()
    return numpy.frombuffer(cells, dtype=numpy.int64).reshape(_arguments.number(n), -1)


def algebra(
    p: Number,
    n: Number,
    atoms: Mapping[str, Iterable[SupportsIndex]] | None = None,
    *,
    root: Number | None = None,
    prime_powers: bool = False,
    modulus: Polynomial | None = None,
    threads: Number | None = None,
) -> Algebra:
    """The relation algebra on these groups of cosets, or NotAnAlgebra. The cosets left over form the atom a.

    >>> algebra(113, 8, {"b": [0], "c": [6, 7]}).maddux
    '59_65'
    """
    listed = [f"{name}={','.join(map(_arguments.spelt, cosets))}" for name, cosets in (atoms or {}).items()]
    return _typed(Algebra, json.loads(_cosets((p, n), root, prime_powers, modulus, "auto", threads).algebra(listed)))


def search(
    pattern: str,
    n: Number | range,
    *,
    forbid: CycleList | None = None,
    asymmetric: bool = False,
    min_p: Number | None = None,
    max_p: Number | None = None,
    all: bool = False,
    prime_powers: bool = False,
    journal: Path | None = None,
    extend: bool = False,
    threads: Number | None = None,
) -> Generator[Row, None, None]:
    """The least prime with a wanted structure, for each n. Rows stream; dropping the iterator stops the search.

    >>> [(row.n, row.status, row.p) for row in search("ramsey", range(7, 10))]
    [(7, 'found', 491), (8, 'none', None), (9, 'found', 523)]
    """
    wanted, scope = (
        (pattern, _arguments.cycle_list(forbid), bool(asymmetric)),
        _arguments.scope((min_p, max_p), prime_powers, threads, journal, extend),
    )
    stream = _native.search(wanted, _arguments.span(n), bool(all), scope)
    return _rows(stream, lambda pair: _typed(Row, pair[0] | {"least": pair[1], "prime_powers": bool(prime_powers)}))


def survey(
    n: Number,
    *,
    min_p: Number | None = None,
    max_p: Number | None = None,
    forbidding: bool = False,
    prime_powers: bool = False,
    threads: Number | None = None,
) -> Generator[SurveyRow, None, None]:
    """What each prime that is 1 mod n forbids, in order. Dropping the iterator stops the survey.

    >>> [row.p for row in survey(3, forbidding=True)]
    [7, 13]
    """
    stream = _native.survey(
        _arguments.number(n), bool(forbidding), _arguments.scope((min_p, max_p), prime_powers, threads)
    )
    return _rows(stream, lambda row: _typed(SurveyRow, row))


def represent(
    name: str | None = None,
    *,
    atoms: str | Iterable[str] | None = None,
    forbid: str | Iterable[Iterable[str]] | None = None,
    min_p: Number | None = None,
    max_p: Number | None = None,
    max_index: Number = 256,
    effort: Number = 1,
    prime_powers: bool = False,
    journal: Path | None = None,
    extend: bool = False,
    threads: Number | None = None,
) -> Representation:
    """The smallest field found on which an algebra is represented. It is given by `name`, or by `atoms` and `forbid`.

    >>> found = represent("59_65")
    >>> found.q, found.least
    (47, True)
    """
    names = atoms if atoms is None or isinstance(atoms, str) else ",".join(atoms)
    scope = _arguments.scope((min_p, max_p), prime_powers, threads, journal, extend)
    wanted = (name, names, _arguments.cycle_list(forbid))
    ((found,),) = _native.represent(wanted, _arguments.number(max_index), _arguments.number(effort), scope)
    return _typed(Representation, json.loads(found))


def verify(
    pattern: str,
    rows: Path | Iterable[Row | Iterable[Number]],
    *,
    forbid: CycleList | None = None,
    asymmetric: bool = False,
    least: bool = False,
    prime_powers: bool = False,
    threads: Number | None = None,
) -> list[Verdict]:
    """Checks a file, the rows of a search, or tuples (n, p) or (n, p, root), without the search's arithmetic.

    >>> [verdict.status for verdict in verify("ramsey", [(7, 491), (7, 113)])]
    ['right', 'wrong']
    """

    def line(row: Row | Iterable[Number]) -> str:
        return json.dumps(
            vars(row)
            if isinstance(row, Row)
            else dict(zip(("n", "p", "root"), map(_arguments.number, row), strict=False))
        )

    source = rows if isinstance(rows, str | PathLike) else bytearray("\n".join(map(line, rows)).encode())
    wanted = (pattern, _arguments.cycle_list(forbid), bool(asymmetric))
    return [
        Verdict(*verdict)
        for verdict in _native.verify(
            wanted, source, bool(least), _arguments.scope((None, None), prime_powers, threads)
        )
    ]
