"""Makes Python's and NumPy's generators follow RngSeed and RngRun."""

import random
from collections import Counter
from typing import Any

import numpy as np

_entropy = random.Random()
_run = ""
_uses: Counter[str] = Counter()


def take_over() -> None:
    """A generator that is given no seed would ask the system for one."""
    seed_as_given = random.Random.seed

    def seed_from_run(self: random.Random, a: Any = None, version: int = 2) -> None:
        seed_as_given(self, _entropy.getrandbits(128) if a is None else a, version)

    setattr(random.Random, "seed", seed_from_run)
    setattr(random, "seed", getattr(random.seed, "__self__").seed)
    setattr(np.random.bit_generator, "randbits", _entropy.getrandbits)


def begin_run(rng_seed: int, rng_run: int) -> None:
    global _run
    _run = f"{rng_seed}/{rng_run}"
    _uses.clear()


def reseed(purpose: str) -> None:
    """What is drawn next does not depend on what was drawn for other purposes."""
    _uses[purpose] += 1
    _entropy.seed(f"{_run}/{purpose}/{_uses[purpose]}")
    random.seed(_entropy.getrandbits(128))
    np.random.seed(_entropy.getrandbits(32))
