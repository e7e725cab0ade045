from median import Median
from ns3_trust import Advice, Evidence, Rating, Recommendation


def heard(*values):
    return Evidence(1, [Recommendation(witness=witness, target=7, value=value)
                        for witness, value in enumerate(values)])


def test_one_liar_does_not_move_it():
    assert Median().evaluate([7, 8], heard(0.9, 0.8, 0)) == [0.8, 0.5]


def test_its_own_rating_has_two_votes():
    model = Median()
    model.observe(Rating(target=7, value=0.1), Advice())
    assert model.evaluate([7], heard(0.9)) == [0.1]
    assert model.recommend(7, context=0, now=1) == 0.1
