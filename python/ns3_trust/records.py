"""What a model is given and gives. Each type mirrors the C++ one of its name."""

import bisect
import dataclasses
import enum
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

NO_PEER = 2 ** 32 - 1
DEFAULT_AMOUNT = 100.0


class InputError(ValueError):
    """Raise it to refuse a setting: the user sees its text, and no traceback."""


class Field(enum.IntFlag):
    """The parts of a Recommendation that travel, or-ed together."""

    NONE = 0  # The model asks nobody.
    VALUE = 1  # It travels with any other.
    CONFIDENCE = 2
    COUNT = 4
    AMOUNT = 8
    CHAIN = 16
    RECENT = 32  # recent_value and recent_count.
    TIME = 64


class Rating(NamedTuple):
    """A peer's own judgement of one deal."""

    target: int
    value: float  # In [0, 1].
    time: float = 0.0  # In rounds.
    amount: float = DEFAULT_AMOUNT  # What the deal was worth.
    context: int = 0  # The kind of service.


@dataclasses.dataclass(kw_only=True, slots=True)
class Recommendation:
    """What a witness says of a target. Fields that did not travel keep their defaults."""

    witness: int = NO_PEER
    target: int = NO_PEER
    value: float = 0.5  # In [0, 1].
    confidence: float = 1.0  # In [0, 1].
    count: float = 1.0  # Ratings behind the value.
    amount: float = 0.0  # What those deals were worth.
    recent_value: float = 0.5
    recent_count: float = 0.0
    time: float = 0.0  # Of the witness's latest rating, in rounds.
    via: int = NO_PEER  # First peer of the referral chain.
    chain: float = 1.0  # Product of the trust reported along the chain after `via`.


COLUMNS = tuple(field.name for field in dataclasses.fields(Recommendation))
IDS = ("witness", "target", "via")


def _column(name: str) -> Any:
    place = COLUMNS.index(name)
    if name in IDS:
        return property(lambda advice: advice._table[:, place].astype(np.int64))
    return property(lambda advice: advice._table[:, place])


def _to_recommendation(row: Iterable[float]) -> Recommendation:
    fields: dict[str, Any] = {name: int(cell) if name in IDS else cell
                              for name, cell in zip(COLUMNS, row)}
    return Recommendation(**fields)


class Advice:
    """Recommendations, with a read-only NumPy array for each field: `advice.value.mean()`.

    It has a length, and gives each Recommendation in a loop.
    """

    __slots__ = ("_table",)
    witness, target, value, confidence, count, amount, recent_value, recent_count, time, via, \
        chain = map(_column, COLUMNS)

    def __init__(self, heard: Iterable[Recommendation] = ()) -> None:
        rows = [dataclasses.astuple(said) for said in heard]
        self._table = np.array(rows, dtype=float).reshape(-1, len(COLUMNS))
        self._table.flags.writeable = False

    @property
    def good(self) -> Any:
        """The good outcomes behind each value."""
        return self.value * self.count

    @property
    def bad(self) -> Any:
        """The bad outcomes behind each value."""
        return (1 - self.value) * self.count

    def __len__(self) -> int:
        return len(self._table)

    def __iter__(self) -> Iterator[Recommendation]:
        return map(_to_recommendation, self._table.tolist())

    def __repr__(self) -> str:
        return f"Advice({list(self)})"


def _wrap(table: Any) -> Advice:
    advice = Advice.__new__(Advice)
    advice._table = table
    return advice


class Evidence:
    """All that one lookup heard. `advice` is in order of target, and then of witness."""

    def __init__(self, time: float, heard: Advice | Iterable[Recommendation] = (),
                 context: int = 0) -> None:
        """Where a witness spoke twice of a target, the first counts."""
        first = {(said.target, said.witness): said for said in reversed(list(heard))}
        self._hold(time, Advice(first[key] for key in sorted(first)), context)

    def _hold(self, time: float, advice: Advice, context: int) -> None:
        self.time = time  # In rounds.
        self.context = context
        self.advice = advice
        self._subjects: list[int] = advice.target.tolist()

    @property
    def targets(self) -> list[int]:
        """Everyone who was spoken of, in ascending order."""
        return list(dict.fromkeys(self._subjects))

    def about(self, target: int) -> Advice:
        """What was said of one peer; empty if nobody spoke of it."""
        first = bisect.bisect_left(self._subjects, target)
        return _wrap(self.advice._table[first:bisect.bisect_right(self._subjects, target, first)])


def unpack_advice(rows: bytes) -> Advice:
    """From the simulator's doubles, row by row in the order of COLUMNS."""
    return _wrap(np.frombuffer(rows).reshape(-1, len(COLUMNS)))


def unpack_recommendation(row: bytes) -> Recommendation:
    return _to_recommendation(memoryview(row).cast("d"))


def unpack_evidence(time: float, rows: bytes, context: int) -> Evidence:
    evidence = Evidence.__new__(Evidence)
    evidence._hold(time, unpack_advice(rows), context)
    return evidence
