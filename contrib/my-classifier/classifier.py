import functools
import pickle
from pathlib import Path
from typing import Any

import numpy as np
from ns3_trust import Advice, Evidence, Rating, TrustModel


@functools.cache
def load(file: str) -> Any:
    """Once, for all peers. A pickle can run code, so load only your own."""
    return pickle.loads(Path(file).read_bytes())


def describe(ratings: list[float], advice: Advice) -> dict[str, float]:
    """As in features.csv, without the cells that are empty there."""
    row: dict[str, float] = {"earlier_count": len(ratings), "advice_count": len(advice)}
    if ratings:
        row |= {"earlier_mean": sum(ratings) / len(ratings), "earlier_latest": ratings[-1]}
    if advice:
        row |= {"advice_mean": advice.value.mean(), "advice_sd": advice.value.std(),
                "advice_median": float(np.median(advice.value))}
    return row


class Classifier(TrustModel):
    """A trained classifier's probability that the provider is not bad."""

    def __init__(self, file: str = "classifier.pickle") -> None:
        self.classifier, self.columns, self.missing = load(file)
        self.ratings: dict[tuple[int, int], list[float]] = {}

    def observe(self, rating: Rating, advice: Advice) -> None:
        self.ratings.setdefault((rating.target, rating.context), []).append(rating.value)

    def recommend(self, target: int, context: int, now: float) -> float | None:
        ratings = self.ratings.get((target, context))
        return sum(ratings) / len(ratings) if ratings else None

    def evaluate(self, targets: list[int], evidence: Evidence) -> Any:
        rows = [describe(self.ratings.get((target, evidence.context), []), evidence.about(target))
                for target in targets]
        table = [[row.get(name, self.missing) for name in self.columns] for row in rows]
        return self.classifier.predict_proba(table)[:, 0]
