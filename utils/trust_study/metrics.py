"""How result columns are named to readers, and which way is better."""

from collections.abc import Collection

from .errors import unknown
from .study import ReportSettings, short_name

# Every numeric column is open to a study; these are the ones with a label, a unit and a direction.
HIGHER_IS_BETTER = {
    "success_rate": "success rate (share of deals)",
    "success_rate_late": "late success rate (share of deals)",
    "success_rate_all": "success rate of all peers (share of deals)",
    "trust_in_good": "trust in good providers (0 to 1)",
    "rank_correlation": "rank correlation (-1 to 1)",
    "prediction_accuracy": "prediction accuracy (share of deals)",
    "prediction_auc": "prediction AUC (0 to 1)",
    "credibility_honest": "credibility of honest raters (0 to 1)",
    "liar_auc": "liar detection AUC (0 to 1)",
    "liars_distrusted": "liars distrusted (share)",
    "liars_isolated": "liars isolated (share)",
    "cache_hit_rate": "cache hit rate (share of candidates)",
    "delivery_ratio": "delivery ratio (share of packets)",
    "recommendations_mean": "recommendations (per lookup)",
    "droppers_detected": "droppers detected (share)",
    "turncoats_noticed": "turncoats noticed (count)",
    "trust_delivery_ratio": "delivery ratio of trust packets (share)",
    "shuns_right": "droppers shunned (times)",
    "lookups_cached": "lookups from the cache (count)",
    "degree_mean": "mean degree (neighbours)",
    "lookups_enough": "lookups that found enough (count)",
}
LOWER_IS_BETTER = {
    "trust_mae": "mean absolute error (trust, 0 to 1)",
    "trust_rmse": "RMS error (trust, 0 to 1)",
    "trust_in_bad": "trust in bad providers (0 to 1)",
    "trust_in_others": "trust in other providers (0 to 1)",
    "credibility_liars": "credibility of liars (0 to 1)",
    "honest_distrusted": "honest raters distrusted (share)",
    "honest_isolated": "honest raters isolated (share)",
    "honest_shunned": "honest nodes shunned (share)",
    "bytes_per_lookup": "trust traffic (bytes per lookup)",
    "messages_per_lookup": "trust traffic (messages per lookup)",
    "dropper_detection_s": "time to detect a dropper (s)",
    "flows_met_dropper": "flows that met a dropper (share)",
    "flow_delay_ms": "delay of the flows (ms)",
    "routing_bytes": "routing traffic (bytes)",
    "bytes": "trust traffic (bytes)",
    "latency_p50_ms": "median latency (ms)",
    "latency_p95_ms": "95th percentile of latency (ms)",
    "asked_mean": "number of peers asked (per lookup)",
    "asked_expected": "nr/p (peers per lookup)",
    "unanswered_share": "unanswered (share of peers asked)",
    "partitioned_share": "partitioned (share of lookups)",
    "lookups_timed_out": "timed out (lookups)",
    "lookups_censored": "censored (lookups)",
    "state_bytes_mean": "state (bytes per peer)",
}
PARAMETER_UNITS = {"speed": "m/s", "area": "m", "range": "m", "loss": "probability",
                   "p": "probability", "wanted": "witnesses", "nodes": "count",
                   "uptime": "rounds", "downtime": "rounds", "droppers": "share of nodes"}
MAIN_METRICS = {"survey": "trust_mae", "replay": "trust_rmse", "query-cost": "asked_mean",
                "forward": "delivery_ratio"}
COST_METRICS = ["bytes_per_lookup", "latency_p50_ms", "lookups_timed_out"]


def column_of(metric: str) -> str:
    """A metric is a column, or "column@window" for its mean over some rounds."""
    return metric.partition("@")[0]


def label(metric: str) -> str:
    column, _, window = metric.partition("@")
    text = (HIGHER_IS_BETTER | LOWER_IS_BETTER).get(column, column)
    return f"{text}, {window}" if window else text


def plain_name(metric: str) -> str:
    column, _, window = metric.partition("@")
    return label(column).partition(" (")[0] + (f" ({window})" if window else "")


def parameter_label(key: str) -> str:
    return f"{key} ({PARAMETER_UNITS[key]})" if key in PARAMETER_UNITS else short_name(key)


def sign(metric: str) -> int:
    """1 if higher is better. The other columns count costs and faults."""
    return 1 if column_of(metric) in HIGHER_IS_BETTER else -1


def check_metrics(settings: ReportSettings, columns: Collection[str]) -> None:
    for metric in filter(None, [settings.metric, *settings.also]):
        column, at, window = metric.partition("@")
        if column not in columns:
            raise unknown("metric in [report]", column, columns)
        if at and window not in settings.windows:
            raise unknown("window", window, settings.windows)
