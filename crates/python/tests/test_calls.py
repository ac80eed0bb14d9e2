"""The calls, as a mathematician uses them."""

import doctest
import json
import pickle
import subprocess
import sys

import comer
import numpy
import pandas
import pytest
import sympy


def command(*arguments):
    return subprocess.run([sys.executable, "-m", "comer", *arguments], capture_output=True, text=True, check=False)


def test_the_docstrings_are_true():
    failed, tried = doctest.testmod(comer)
    assert failed == 0 and tried >= 7


def test_any_integer_will_do():
    assert comer.cycles(numpy.int64(113), sympy.Integer(7)) == comer.cycles("2^7-15", 7) != comer.cycles(113, 7, root=5)
    assert comer.cycles(113, 7).is_forbidden(numpy.uint8(1), -3, 4) and not comer.cycles(113, 7).is_forbidden(0, 0, 1)
    assert next(comer.search("custom", numpy.int32(7), forbid=numpy.array(comer.cycles(113, 7).forbidden))).p == 113
    with pytest.raises(TypeError):
        comer.cycles(113.0, 7)


def test_results_agree_with_the_command():
    counts = comer.counts(49, 8, prime_powers=True, modulus=[1, 0, 1], root=9)
    printed = command("counts", "49", "8", "--prime-powers", "--modulus=x^2+1", "--root=9", "--format=json").stdout
    assert counts.dtype == numpy.int64 and counts.tolist() == json.loads(printed)["counts"]
    assert all((x + y) % 113 == z for x, y, z in comer.cycles(113, 7).witnesses().values())
    assert comer.represent(atoms=["a", "r", "R"], forbid=["rrR"]).q == 29
    assert comer.represent("59_65", max_p=46).status == "unsettled"


def test_results_compare_and_pickle():
    results = [
        comer.cycles(113, 7, root=5),
        comer.cycles(16, 3, prime_powers=True),
        comer.algebra(29, 4, {"r": [0], "R": [2]}),
        comer.represent("62_65"),
        *comer.search("ramsey", range(8, 10), prime_powers=True),
        next(comer.survey(7)),
        *comer.verify("ramsey", [(7, 113)]),
    ]
    assert pickle.loads(pickle.dumps(results)) == results


def test_rows_go_into_a_data_frame():
    frame = pandas.DataFrame(comer.search("ramsey", 6, all=True))
    assert frame.p.tolist() == [97, 157, 277] and frame.least.tolist() == [True, False, False]
    assert pandas.DataFrame(comer.survey(7, max_p=113)).classes.tolist()[-1] == [(0, 0, 0), (0, 0, 4)]


def test_journals_and_files(tmp_path):
    rows = list(comer.search("ramsey", range(1, 10), prime_powers=True, journal=tmp_path))
    assert all(comer.verify("ramsey", rows, least=True, prime_powers=True))
    (tmp_path / "table.txt").write_text("A title\n" + command("merge", str(tmp_path), "--format=bfile").stdout)
    with pytest.warns(UserWarning, match="title"):
        assert [verdict.n for verdict in comer.verify("ramsey", tmp_path / "table.txt") if not verdict] == [9]
    with pytest.raises(ValueError, match="another search"):
        comer.search("ramsey", 5, journal=tmp_path)
    with pytest.raises(OSError, match="cannot read"):
        comer.verify("ramsey", tmp_path / "absent")


def test_notebooks_get_pictures():
    assert comer.cycles(113, 7)._repr_svg_().count("×") == 4
    assert "<td>1&#x27; + a</td>" in comer.algebra(113, 8, {"b": [0], "c": [6, 7]})._repr_html_()


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (lambda: comer.cycles(343, 2), "cycles 343 2"),
        (lambda: comer.counts(113, 5), "counts 113 5"),
        (lambda: comer.cycles(113, 7, threads=0), "cycles 113 7 --threads 0"),
        (lambda: comer.search("ramsey", range(5)), "search ramsey 0..4"),
        (lambda: comer.survey(0), "survey 0"),
        (lambda: comer.represent("66_65"), "represent 66_65"),
        (lambda: comer.algebra(113, 7, {"b": [0]}), "algebra 113 7 --atom b=0 --format gap"),
    ],
)
def test_bad_input_raises_the_commands_message(call, arguments):
    with pytest.raises(ValueError) as raised:
        call()
    assert command(*arguments.split()).stderr == f"error: {raised.value}\n"


@pytest.mark.parametrize("p", [-113, 2**64, "many"])
def test_numbers_out_of_range_are_value_errors(p):
    with pytest.raises(ValueError, match=r"negative|too large|not a number"):
        comer.cycles(p, 7)
