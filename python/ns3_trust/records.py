"""What a model is given and gives. Each type mirrors the C++ one of its name."""

import bisect
import dataclasses
import enum
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

NO_PEER = 2 ** 32 - 1
DEFAULT_AMOUNT = 100.0


class InputError(ValueError):
    """Raise it to refuse a setting: the user sees its text, and no traceback."""


class Advisory(UserWarning):
    """A warning whose text says where its cause is."""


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
TRAVELS_WITH = {"confidence": Field.CONFIDENCE, "count": Field.COUNT, "amount": Field.AMOUNT,
                "recent_value": Field.RECENT, "recent_count": Field.RECENT, "time": Field.TIME,
                "via": Field.CHAIN, "chain": Field.CHAIN}
EVERY_FIELD = -1


def _column(name: str) -> Any:
    place, field = COLUMNS.index(name), int(TRAVELS_WITH.get(name, 0))

    def read(advice: "Advice") -> Any:
        if field & ~advice._fields:
            warnings.warn(f"a model reads its advice's {name}, which does not travel; add"
                          f" Field.{Field(field).name} in get_fields", Advisory)
        column = advice._table[:, place]
        return column.astype(np.int64) if name in IDS else column

    return property(read)


def _to_recommendation(row: Iterable[float]) -> Recommendation:
    fields: dict[str, Any] = {name: int(cell) if name in IDS else cell
                              for name, cell in zip(COLUMNS, row)}
    return Recommendation(**fields)


class Advice:
    """Recommendations, with a read-only NumPy array for each field: `advice.value.mean()`.

    It has a length, and gives each Recommendation in a loop.
    """

    __slots__ = ("_table", "_fields")
    witness, target, value, confidence, count, amount, recent_value, recent_count, time, via, \
        chain = map(_column, COLUMNS)

    def __init__(self, heard: Iterable[Recommendation] = ()) -> None:
        rows = [dataclasses.astuple(said) for said in heard]
        self._table = np.array(rows, dtype=float).reshape(-1, len(COLUMNS))
        self._table.flags.writeable = False
        self._fields = EVERY_FIELD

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


def _wrap(table: Any, fields: int) -> Advice:
    advice = Advice.__new__(Advice)
    advice._table, advice._fields = table, fields
    return advice


class Evidence:
    """All that one lookup heard. `advice` is in order of target, and then of witness."""

    def __init__(self, time: float, heard: Advice | Iterable[Recommendation] = (),
                 context: int = 0) -> None:
        """Where a witness spoke twice of a target, the first counts."""
        first = {(said.target, said.witness, place * (said.witness == NO_PEER)): said
                 for place, said in reversed(list(enumerate(heard)))}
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
        last = bisect.bisect_right(self._subjects, target, first)
        return _wrap(self.advice._table[first:last], self.advice._fields)


def unpack_advice(rows: bytes, fields: int) -> Advice:
    """From the simulator's doubles, row by row in the order of COLUMNS."""
    return _wrap(np.frombuffer(rows).reshape(-1, len(COLUMNS)), fields)


def unpack_recommendation(row: bytes) -> Recommendation:
    return _to_recommendation(memoryview(row).cast("d"))


def unpack_evidence(time: float, rows: bytes, fields: int, context: int) -> Evidence:
    evidence = Evidence.__new__(Evidence)
    evidence._hold(time, unpack_advice(rows, fields), context)
    return evidence
