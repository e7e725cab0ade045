import statistics

from ns3_trust import Advice, Evidence, Rating, TrustModel


class Median(TrustModel):
    """The median of what the witnesses say and of one's own latest rating."""

    def __init__(self, own_votes: int = 2) -> None:
        self.own_votes = own_votes
        self.latest: dict[tuple[int, int], float] = {}

    def observe(self, rating: Rating, advice: Advice) -> None:
        self.latest[rating.target, rating.context] = rating.value

    def recommend(self, target: int, context: int, now: float) -> float | None:
        return self.latest.get((target, context))

    def evaluate(self, targets: list[int], evidence: Evidence) -> list[float]:
        votes = {target: evidence.about(target).value.tolist() for target in targets}
        for target in targets:
            if (own := self.latest.get((target, evidence.context))) is not None:
                votes[target] += [own] * self.own_votes
        return [statistics.median(votes[target] or [0.5]) for target in targets]
