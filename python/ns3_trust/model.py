"""The base class of a trust model."""

import abc
from collections.abc import Iterable, Sequence

from .records import NO_PEER, Advice, Evidence, Field, Rating, Recommendation


class TrustModel(abc.ABC):
    """One peer's trust arithmetic. Times are in rounds, and never go back.

    Write observe, recommend and evaluate. The parameters of __init__ are the model's settings.
    """

    _own_id = NO_PEER

    @abc.abstractmethod
    def observe(self, rating: Rating, advice: Advice) -> None:
        """Learn from a deal. `advice` is what witnesses said of the target before it."""

    @abc.abstractmethod
    def recommend(self, target: int, context: int, now: float) -> Recommendation | float | None:
        """What this peer can truthfully say of the target, if anything. A number is a value."""

    @abc.abstractmethod
    def evaluate(self, targets: list[int], evidence: Evidence) -> Sequence[float]:
        """The trust in each of a lookup's candidates, in [0, 1], as a list or an array."""

    def get_fields(self) -> Field:
        """The fields that travel, and that recommend fills in."""
        return Field.VALUE

    def is_worth_telling(self, said: Recommendation) -> bool:
        """Whether what this peer is about to say, after any lie, is sent."""
        return True

    def get_references(self, context: int, now: float) -> Iterable[int]:
        """Providers that witnesses should speak of too, the most telling first."""
        return []

    def prepare(self, evidence: Evidence) -> None:
        """Called before evaluate."""

    def get_credibility(self, witness: int, now: float) -> float | None:
        """How far the witness is believed, in [0, 1]."""
        return None

    def get_usefulness(self, witness: int, now: float) -> float | None:
        """How much the witness is worth asking, in [0, 1]."""
        return self.get_credibility(witness, now)

    def get_uncertainty(self, targets: list[int], evidence: Evidence) -> Sequence[float | None]:
        """For each candidate, the standard deviation of the belief that evaluate sums up."""
        return [None] * len(targets)

    def get_state_bytes(self) -> int | None:
        """The bytes of data that the model holds, for the state columns."""
        return None

    def gives_probability(self) -> bool:
        """False for a score that only ranks."""
        return True

    def get_intermediate_names(self) -> Sequence[str]:
        """The names that get_intermediate knows."""
        return []

    def get_intermediate(self, name: str, targets: list[int],
                         evidence: Evidence) -> Sequence[float | None]:
        """For each candidate, a value on the way to trust; see --model-value."""
        return [None] * len(targets)

    def get_own_id(self) -> int:
        """The current identity of this model's peer; NO_PEER during __init__."""
        return self._own_id

    def set_own_id(self, own_id: int) -> None:
        """The peer calls this, and so can a test."""
        object.__setattr__(self, "_own_id", own_id)  # The class may be frozen.
