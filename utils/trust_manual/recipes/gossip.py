from ..pages import Bound
from ..plots import Panel
from ..register import Panels, Rows, Values, picture, quote, table
from ..sources import Runs

PAGE = "validation/gossip.rst"
BYTES = "transmission_bytes_per_lookup"
DISCOVERIES = ("gossip", "broadcast", "manager", "adaptive", "referral", "sample[Wanted=3]")


@table(PAGE, "ask-or-tell", "ask-or-tell-speed")
def discoveries(runs: Runs) -> Rows:
    return [[runs("success_rate", name, "0"), *(runs(column, name, "20") for column in (
        "success_rate", "trust_mae", BYTES, "latency_mean_ms", "asked_mean", "nr_over_p"))]
        for name in DISCOVERIES]


@quote(PAGE, "the bytes agree with the disc's within {}%, and the latency within {}%",
       "ask-or-tell-speed")
def confirmed(runs: Runs) -> Values:
    wifi = runs.confirming
    return [Bound(100 * max(
        abs(runs(column, name, "20")[wifi.plan.study.seeds].mean() / there - 1)
        for name in DISCOVERIES if (there := wifi(column, name, "20").mean()) > 0))
        for column in (BYTES, "latency_mean_ms")]


@picture("ask-or-tell-rate", "ask-or-tell-rate")
def rate(runs: Runs) -> Panels:
    lengths = runs.levels("ns3::trust::TrustApplication::RoundLength")
    return [Panel("Bytes on the air for each lookup", "seconds between a peer's lookups", {
        name: {float(length): runs(BYTES, name, length) for length in lengths}
        for name in DISCOVERIES}, logarithmic=True)]


@table(PAGE, "gossip-wifi", "gossip-wifi")
def on_wifi(runs: Runs) -> Rows:
    return [[*(runs(column, routing, case) for column in (
        "success_rate", "success_rate_rated", "best_candidate_rating")),
        runs("air_bytes", routing, case) / 1e6, runs("latency_p95_ms", routing, case)]
        for routing in runs.levels("routing") for case in runs.levels("case")]


@quote(PAGE, "gossip leads ``direct`` by {} under OLSR, and by {} under DSDV", "gossip-wifi")
def lead(runs: Runs) -> Values:
    return [runs("success_rate", routing, "gossip") - runs("success_rate", routing, "direct")
            for routing in runs.levels("routing")]
