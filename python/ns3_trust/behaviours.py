"""The base classes of behaviours. The simulator adds the schedule, and a liar's false claims."""

import abc
import operator
from typing import NamedTuple

from .records import NO_PEER

WORD = 2 ** 64


class Membership(NamedTuple):
    """A peer's place among those that have its role."""

    index: int = 0  # type: ignore[assignment]  # It hides tuple.index.
    size: int = 1
    key: int = 0  # Random, and the same for all of them.
    population: int = NO_PEER  # Peers of all roles, if that is known.


class Question(NamedTuple):
    """What a peer is to speak of."""

    target: int
    now: float = 0.0  # In rounds.
    about_ally: bool = False  # The target has the same advice role as this peer.


def _hash(key: int, value: int) -> int:
    """As in trust-hash.h, so that a behaviour draws the same in both languages."""
    x = (key * 0xD1342543DE82EF95 + (operator.index(value) + 1) * 0x9E3779B97F4A7C15) % WORD
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 % WORD
    x = (x ^ x >> 27) * 0x94D049BB133111EB % WORD
    return x ^ x >> 31


class Behaviour(abc.ABC):
    """What the two kinds share. The parameters of __init__ are the behaviour's settings."""

    _membership: Membership | None = Membership()  # The default is for tests.

    def join(self, membership: Membership) -> None:
        """The simulator calls this before the run, and so can a test."""
        object.__setattr__(self, "_membership", membership)  # The class may be frozen.
        self.on_join()

    def on_join(self) -> None:
        """The membership is now set."""

    def get_membership(self) -> Membership:
        """This peer's place among those with its role."""
        if self._membership is None:
            raise RuntimeError("in __init__ a behaviour has no peer yet; do this in on_join")
        return self._membership

    def draw_own(self, a: int, b: int = 0) -> float:
        """A uniform number in [0, 1), fixed by the run, this peer, and two whole numbers.

        It does not depend on how many draws came before, and so is the same under every model.
        """
        return self.draw_shared(_hash(self.get_membership().index + 1, a), b)

    def draw_shared(self, a: int, b: int = 0) -> float:
        """As draw_own, but the same for all peers with this role."""
        return (_hash(_hash(self.get_membership().key, a), b) >> 11) * 2.0 ** -53


class ServiceBehaviour(Behaviour):
    """How a peer serves. Write get_good_probability."""

    @abc.abstractmethod
    def get_good_probability(self, now: float, amount: float) -> float:
        """The probability of good service.

        The monitor also asks this, for the ground truth. So it must draw and change nothing.
        """

    def get_identity_lifetime(self) -> float:
        """The rounds after which the peer takes a new identity; 0 for never."""
        return 0

    def is_always_good(self) -> bool:
        """Whether the results count this role as `good`."""
        return False

    def is_always_bad(self) -> bool:
        """Whether the results count this role as `bad`."""
        return False

    def watches_reputation(self) -> bool:
        """Whether the peer looks itself up at the start of each round, for on_reputation."""
        return False

    def on_reputation(self, reputation: float) -> None:
        """The trust that the peer's own model gives the peer, on what was heard."""


class AdviceBehaviour(Behaviour):
    """What a peer says of others. Write distort."""

    @abc.abstractmethod
    def distort(self, value: float, question: Question) -> float | None:
        """What to report in place of the true value, clamped to [0, 1]; None to stay silent."""

    def is_honest(self) -> bool:
        """Whether the results count this role as honest."""
        return False

    def is_honest_about(self, question: Question) -> bool:
        """Whether the peer is truthful about this target at this time, confidence included."""
        return self.is_honest()

    def is_always_silent(self) -> bool:
        """Whether distort never gives a value."""
        return False

    def goes_to_bad_providers(self) -> bool:
        """Whether the role is given first to the peers that do not serve well."""
        return False

    def get_identities(self) -> int:
        """How many identities the peer answers under."""
        return 1

    def get_identity_error(self, identity: int, question: Question) -> float:
        """What one of the further identities, from 1, adds to the value that distort gave."""
        return 0
