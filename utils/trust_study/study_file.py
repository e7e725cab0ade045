"""Reads and checks a study file."""

import codecs
import itertools
import math
import re
import tomllib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from .columns import DIRECTIONS
from .errors import StudyError, unknown
from .study import CASE, Cell, Confirm, ReportSettings, Study, are_numbers, conditions_of

MAX_RUNS = 10_000_000
MAX_FILE_BYTES = 1 << 24
OWN_FLAGS = ("RngRun", "out", "check", "repeat", "list", "version", "help")


def read_study(path: Path) -> Study:
    try:
        return _parse(tomllib.loads(_read_text(path)), path)
    except (StudyError, tomllib.TOMLDecodeError) as error:
        raise StudyError(f"{path}: {error}") from error


def _read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        if len(data) > MAX_FILE_BYTES:
            raise StudyError("a study file has at most 16 MiB")
        utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return re.sub("\r\n?", "\n", data.decode("utf-16" if utf16 else "utf-8-sig"))
    except OSError as error:
        raise StudyError(error.strerror) from error
    except UnicodeError as error:
        raise StudyError("the file is not UTF-8; save it as that") from error


def _parse(top: dict[str, Any], path: Path) -> Study:
    _allow(top, ("title", "runs", "first_run", "program", "timeout", "fixed", "vary", CASE,
                 "report", "confirm"), "key")
    tables = [top.get("fixed"), top.get("vary"), top.get("report"), *_typed(top, CASE, list)]
    if any(isinstance(table, dict) and "confirm" in table for table in tables):
        raise StudyError("write confirm above the first table, or as a [confirm] table")
    if "runs" not in top:
        raise StudyError("say how many seeds to run, as in runs = 10")
    runs = _whole(top["runs"], "runs", 1)
    first = _whole(top.get("first_run", 1), "first_run", 0)
    timeout = top.get("timeout", Study.timeout)
    if type(timeout) not in (int, float) or not 0 < timeout <= 1e6:
        raise StudyError(f"timeout must be from 0 to 1e6 seconds, not {timeout!r}")

    cells = _expand(top, runs)
    report = _report(_typed(top, "report", dict), cells)
    report.title = _typed(top, "title", str) or path.stem
    cases = _cases(_typed(top, CASE, list)).values()
    overridden = [key for key in _typed(top, "fixed", dict) if all(key in case for case in cases)]
    study = Study(cells, list(range(first, first + runs)), report, _typed(top, "program", str),
                  timeout, overridden)
    if "confirm" in top:
        study.confirm = _confirm(_typed(top, "confirm", dict), study)
    return study


def _confirm(table: dict[str, Any], study: Study) -> Confirm:
    flags = {key: _text(key, value) for key, value in table.items()
             if key not in ("runs", "conditions")}
    if not flags:
        raise StudyError('confirm needs a flag to change, as in confirm = { network = "wifi" }')
    for key in flags:
        if key in study.parameters:
            raise StudyError(f"{key} is varied, in [vary] or by the cases, so it cannot also be in"
                             " confirm")
    if flags.items() <= study.cells[0].flags.items():
        raise StudyError("confirm changes nothing: the study has those flags already")

    def count(key: str, usual: int, most: int) -> int:
        value = table.get(key, min(usual, most))
        if value != "all" and (type(value) is not int or not 1 <= value <= most):
            raise StudyError(f'{key} in confirm must be "all" or a whole number from 1 to the'
                             f" study's {most}, not {value!r}")
        return most if value == "all" else int(value)

    return Confirm(flags, count("runs", 3, len(study.seeds)),
                   count("conditions", 2, len(conditions_of(study))))


def _expand(top: dict[str, Any], runs: int) -> list[Cell]:
    fixed = {key: _text(key, value) for key, value in _typed(top, "fixed", dict).items()}
    vary = {key: _levels(key, values) for key, values in _typed(top, "vary", dict).items()}
    cases = _cases(_typed(top, CASE, list))
    for key in vary:
        if key in fixed or any(key in flags for flags in cases.values()):
            raise StudyError(f"{key} is in [vary], so it cannot also be fixed or in a case")
    if runs * len(cases) * math.prod(map(len, vary.values())) > MAX_RUNS:
        raise StudyError(f"a study has at most {MAX_RUNS:,} runs")

    cells = []
    for (name, flags), *values in itertools.product(cases.items(), *vary.values()):
        varied = dict(zip(vary, values))
        cells.append(Cell(({CASE: name} if name else {}) | varied, fixed | flags | varied))
    return cells


def _cases(tables: list[Any]) -> dict[str, dict[str, str]]:
    """By name. With no cases there is one, with no name."""
    cases: dict[str, dict[str, str]] = {}
    for table in tables:
        if not isinstance(table, dict):
            raise StudyError("write each case as a [[case]] table")
        flags = {key: _text(key, value) for key, value in table.items()}
        name = flags.pop("name", "") or ", ".join(f"{k} = {v}" for k, v in flags.items())
        name = name or "defaults"
        if name in cases:
            raise StudyError(f"two cases are named {name!r}")
        cases[name] = flags
    return cases or {"": {}}


def _levels(key: str, values: Any) -> list[str]:
    if not isinstance(values, list) or not values:
        raise StudyError(f"{key} is in [vary], so it needs a list of values")
    levels = [_text(key, value) for value in values]
    if len(set(levels)) < len(levels):
        raise StudyError(f"{key} has the same value twice")
    return levels


def _text(key: str, value: Any) -> str:
    """A value as it goes on the command line."""
    if key in OWN_FLAGS or key == CASE or key.startswith("Print"):
        raise StudyError(f"{key} cannot be set in a study; seeds come from runs and first_run")
    if not re.fullmatch(r"\w[\w:./-]*", key):
        raise StudyError(f"{key!r} is not a flag's name; leave out the dashes before it")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))  # ns-3 would read 1e5 as 1.
    if isinstance(value, (str, int, float)) and "\0" not in str(value):
        return str(value)
    hint = "; a list belongs in [vary]" if isinstance(value, list) else ""
    raise StudyError(f"{key} must be a number, a string, true or false{hint}")


def _report(table: dict[str, Any], cells: list[Cell]) -> ReportSettings:
    dimensions = list(cells[0].levels)
    _allow(table, ("metric", "also", "compare", "windows", "better"), "key in [report]")
    compare = _typed(table, "compare", str)
    if compare and compare not in dimensions:
        raise unknown("dimension to compare", compare, dimensions)
    if not compare:
        # Numbers are better drawn along an axis than compared as series.
        named = [key for key in dimensions if not are_numbers(cell.levels[key] for cell in cells)]
        compare = "model" if "model" in dimensions else next(iter(named), "")
    windows = _typed(table, "windows", dict)
    for name, span in windows.items():
        if not isinstance(span, list) or len(span) != 2:
            raise StudyError(f"the window {name} must be [first round, last round]")
        _whole(span[1], f"the last round of {name}", _whole(span[0], f"{name}'s first round", 1))
    better = _typed(table, "better", dict)
    for column, direction in better.items():
        if not isinstance(direction, str) or direction not in DIRECTIONS:
            raise StudyError(f'{column} in better must be "higher" or "lower", not {direction!r}')
    also = [str(name) for name in _typed(table, "also", list)]
    return ReportSettings("", _typed(table, "metric", str), also, compare, windows, better)


def _allow(table: dict[str, Any], keys: Collection[str], what: str) -> None:
    for key in table:
        if key not in keys:
            raise unknown(what, key, keys)


def _typed(table: dict[str, Any], key: str, kind: type) -> Any:
    value = table.get(key, kind())
    if not isinstance(value, kind):
        names: dict[type, str] = {dict: "a table", list: "a list", str: "a string"}
        raise StudyError(f"{key} must be {f'[[{CASE}]] tables' if key == CASE else names[kind]}")
    return value


def _whole(value: Any, name: str, lowest: int) -> int:
    if type(value) is not int or value < lowest:
        raise StudyError(f"{name} must be a whole number from {lowest} up, not {value!r}")
    return value
