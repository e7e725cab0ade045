// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COLUMN_LIST_H
#define TRUST_COLUMN_LIST_H

#include "trust-columns.h"

/**
 * The module's own columns, in the order of the result files, so a new one goes last. A probe fills
 * one through its constant, as in tally.Add(column::HOPS_MEAN, hops). In a formula, t is the Tally.
 */
namespace ns3::trust::detail::column
{

inline const auto NODES = Fact("nodes", PEERS);
inline const auto EDGES = Fact("edges", NETWORK);
inline const auto ROUNDS = Fact("rounds", PEERS);
inline const auto LOOKUPS = Total("lookups", PEERS);
inline const auto LOOKUPS_ENOUGH = Total("lookups_enough", PEERS);
inline const auto LOOKUPS_EXHAUSTED = Total("lookups_exhausted", PEERS);
inline const auto LOOKUPS_TIMED_OUT = Total("lookups_timed_out", PEERS);
inline const auto LOOKUPS_STOPPED = Total("lookups_stopped", PEERS);
inline const auto LOOKUPS_CENSORED = Total("lookups_censored", PEERS);
inline const auto LOOKUPS_NO_ADVICE = Total("lookups_no_advice", PEERS);
inline const auto LOOKUPS_CACHED = Total("lookups_cached", PEERS);
inline const auto DEALS = Total("deals", PEERS, "has_deals");
inline const auto DEALS_NO_OFFER = Total("deals_no_offer", PEERS, "has_deals");
inline const auto DEALS_LOST = Total("deals_lost", PEERS, "has_deals");
inline const auto SUCCESS_RATE = Mean("success_rate", PEERS);
inline const auto SUCCESS_RATE_LATE = Fact("success_rate_late", PEERS);
inline const auto SUCCESS_RATE_ALL = Mean("success_rate_all", PEERS);
inline const auto TRUST_MAE = Mean("trust_mae", PEERS);
inline const Series SQUARED_ERROR{};
inline const auto TRUST_RMSE = Declare("trust_rmse", PEERS, [](auto& t, auto&) {
    return std::sqrt(t[SQUARED_ERROR].GetMean());
});
inline const auto TRUST_IN_GOOD = Mean("trust_in_good", PEERS);
inline const auto TRUST_IN_BAD = Mean("trust_in_bad", PEERS);
inline const auto TRUST_IN_OTHERS = Mean("trust_in_others", PEERS);
inline const auto RANK_CORRELATION = Mean("rank_correlation", PEERS);
inline const auto PREDICTION_ACCURACY = Mean("prediction_accuracy", PEERS, "has_probabilities");
inline const Distribution TRUST_BEFORE_GOOD{};
inline const Distribution TRUST_BEFORE_BAD{};
inline const auto PREDICTION_AUC = Declare("prediction_auc", PEERS, [](auto& t, auto&) {
    return Histogram::GetAuc(t[TRUST_BEFORE_GOOD], t[TRUST_BEFORE_BAD]);
});
inline const auto CREDIBILITY_HONEST = Mean("credibility_honest", PEERS);
inline const auto CREDIBILITY_LIARS = Mean("credibility_liars", PEERS);
inline const Distribution HONEST_CREDIBILITIES{};
inline const Distribution LIAR_CREDIBILITIES{};
inline const auto LIAR_AUC = Declare("liar_auc", PEERS, [](auto& t, auto&) {
    return Histogram::GetAuc(t[HONEST_CREDIBILITIES], t[LIAR_CREDIBILITIES]);
});
inline const auto HONEST_DISTRUSTED = Mean("honest_distrusted", PEERS);
inline const auto HONEST_ISOLATED = Mean("honest_isolated", PEERS);
inline const auto LIARS_DISTRUSTED = Mean("liars_distrusted", PEERS);
inline const auto LIARS_ISOLATED = Mean("liars_isolated", PEERS);
inline const auto TURNCOATS = Fact("turncoats", PEERS);
inline const auto TURNCOATS_NOTICED = Fact("turncoats_noticed", PEERS);
inline const auto TURNCOAT_NOTICE_ROUNDS = Fact("turncoat_notice_rounds", PEERS);

inline const auto MESSAGES = Total("messages", PEERS);
inline const auto BYTES = Total("bytes", PEERS);
inline const auto MESSAGES_PER_LOOKUP = Per(LOOKUPS, "messages_per_lookup", PEERS);
inline const auto BYTES_PER_LOOKUP = Per(LOOKUPS, "bytes_per_lookup", PEERS);
inline const auto UPKEEP_MESSAGES = Total("upkeep_messages", PEERS);
inline const auto UPKEEP_BYTES = Total("upkeep_bytes", PEERS);
inline const auto LATENCY_MEAN_MS = Mean("latency_mean_ms", PEERS);
inline const Distribution LATENCIES_MS{};
inline const auto LATENCY_P50_MS = Declare("latency_p50_ms", PEERS, [](auto& t, auto&) {
    return t[LATENCIES_MS].GetQuantile(0.5);
});
inline const auto LATENCY_P95_MS = Declare("latency_p95_ms", PEERS, [](auto& t, auto&) {
    return t[LATENCIES_MS].GetQuantile(0.95);
});
inline const auto RECOMMENDATIONS_MEAN = Mean("recommendations_mean", PEERS);
inline const auto ASKED_MEAN = Mean("asked_mean", PEERS);
inline const Distribution ASKED_COUNTS{}; //!< For histograms.csv.
inline const Series ASKED_SQUARED{};
inline const auto ASKED_VAR = Declare("asked_var", PEERS, [](auto& t, auto&) {
    const double n = t[ASKED_MEAN].count;
    const double sum = t[ASKED_MEAN].sum;
    return n > 1 ? std::max(0.0, t[ASKED_SQUARED].sum - sum * sum / n) / (n - 1) : NAN;
});
inline const Series LAW_UNKNOWN{}; //!< Lookups of which the law nr/p expects nothing.
inline const Series LAW_ASKED{};
inline const Series LAW_ASKED_SQUARED{};
inline const auto ASKED_EXPECTED = Declare("asked_expected", NETWORK, [](auto& t, auto&) {
    return t[LAW_UNKNOWN].count == 0 ? t[LAW_ASKED].GetMean() : NAN;
});
inline const auto ASKED_VAR_EXPECTED = Declare("asked_var_expected", NETWORK, [](auto& t, auto&) {
    const double mean = GetColumns()[ASKED_EXPECTED].compute(t, {});
    return std::isnan(mean) ? NAN : std::max(0.0, t[LAW_ASKED_SQUARED].GetMean() - mean * mean);
});
inline const Series ASKED_SINGLY{};
inline const auto UNANSWERED_SHARE = Per(ASKED_SINGLY, "unanswered_share", PEERS);
inline const auto CACHE_HIT_RATE = Mean("cache_hit_rate", PEERS, "has_cache");

inline const auto DELIVERY_RATIO = Declare("delivery_ratio", NETWORK);
inline const auto TRUST_DELIVERY_RATIO = Declare("trust_delivery_ratio", NETWORK);
inline const auto MESSAGES_UNSENT = Total("messages_unsent", NETWORK);
inline const auto DROPPED_MALFORMED = Total("dropped_malformed", NETWORK);
inline const auto DROPPED_DUPLICATE = Total("dropped_duplicate", NETWORK);
inline const auto DROPPED_UNMATCHED = Total("dropped_unmatched", NETWORK);
inline const auto DROPPED_OVERLOAD = Total("dropped_overload", NETWORK);
inline const auto SERVICE_MESSAGES = Total("service_messages", NETWORK);
inline const auto SERVICE_BYTES = Total("service_bytes", NETWORK);
inline const auto AIR_FRAMES = Total("air_frames", NETWORK, "has_radio");
inline const auto AIR_BYTES = Total("air_bytes", NETWORK, "has_radio");
inline const auto TRANSMISSIONS = Total("transmissions", NETWORK, "has_radio");
inline const auto TRANSMISSION_BYTES = Total("transmission_bytes", NETWORK, "has_radio");
inline const auto HOPS_MEAN = Mean("hops_mean", NETWORK);
inline const auto PARTITIONED_SHARE = Mean("partitioned_share", NETWORK);
inline const auto DEGREE_MEAN = Mean("degree_mean", NETWORK);
inline const auto ROUTING_FRAMES = Total("routing_frames", NETWORK, "has_routing");
inline const auto ROUTING_BYTES = Total("routing_bytes", NETWORK, "has_routing");
inline const auto FLOW_PACKETS = Total("flow_packets", NETWORK, "has_flows");
inline const auto FLOW_DELAY_MS = Mean("flow_delay_ms", NETWORK);
inline const auto FLOWS_MET_DROPPER = Fact("flows_met_dropper", NETWORK);
inline const auto DROPPERS = Fact("droppers", NETWORK);
inline const auto DROPPERS_DETECTED = Fact("droppers_detected", NETWORK);
inline const auto DROPPER_DETECTION_S = Fact("dropper_detection_s", NETWORK);
inline const auto HONEST_SHUNNED = Fact("honest_shunned", NETWORK);
inline const auto PACKETS_DROPPED = Total("packets_dropped", NETWORK, "has_forwarding");
inline const auto SHUNS_RIGHT = Total("shuns_right", NETWORK, "has_watchdogs");
inline const auto SHUNS_WRONG = Total("shuns_wrong", NETWORK, "has_watchdogs");
inline const auto BUSIEST_PEER_MESSAGES = Fact("busiest_peer_messages", NETWORK);
inline const auto BUSIEST_PEER_BYTES = Fact("busiest_peer_bytes", NETWORK);
inline const auto STATE_BYTES_MEAN = Fact("state_bytes_mean", PEERS);
inline const auto STATE_BYTES_MAX = Fact("state_bytes_max", PEERS);

inline const auto TURNCOATS_TRUSTED = Fact("turncoats_trusted", PEERS);
inline const auto MODEL_VALUE_IN_GOOD = Mean("model_value_in_good", PEERS);
inline const auto MODEL_VALUE_IN_BAD = Mean("model_value_in_bad", PEERS);
inline const auto MODEL_VALUE_IN_OTHERS = Mean("model_value_in_others", PEERS);
inline const auto SUCCESS_RATE_RATED = Mean("success_rate_rated", PEERS);
inline const Series BUSY_SECONDS{};
inline const Series RADIO_SECONDS{};
inline const auto CHANNEL_BUSY_SHARE = Declare("channel_busy_share", NETWORK, [](auto& t, auto&) {
    const double share = Divide(t[BUSY_SECONDS].sum, t[RADIO_SECONDS].sum);
    return share > 1 ? 1 : share; // An ideal disc carries more than a channel could.
});
inline const Series ADVICE_AGE{};
inline const Series MANAGED_LOOKUPS{}; //!< A manager does not say when it was told.
inline const auto ADVICE_AGE_ROUNDS = Declare("advice_age_rounds", PEERS, [](auto& t, auto&) {
    const double age = Divide(t[ADVICE_AGE].sum, t[RECOMMENDATIONS_MEAN].sum);
    return t[MANAGED_LOOKUPS].sum == 0 ? age : NAN;
});
inline const auto BEST_CANDIDATE_RATING = Mean("best_candidate_rating", PEERS);
inline const auto TRANSMISSION_BYTES_PER_LOOKUP =
    Per(LOOKUPS, "transmission_bytes_per_lookup", NETWORK, "has_radio");
inline const auto FLOW_DELIVERY_RATIO = Declare("flow_delivery_ratio", NETWORK);
inline const auto FLOW_NO_ROUTE = Total("flow_no_route", NETWORK, "has_flows");
inline const auto FLOW_BYTES = Total("flow_bytes", NETWORK, "has_flows");
inline const Series FLOW_SECONDS{}; //!< The run as a whole has a fact in its place.
inline const auto FLOW_THROUGHPUT_KBPS =
    Declare("flow_throughput_kbps", NETWORK, [](auto& t, auto& facts) {
        const bool whole = facts.count("flow_seconds") > 0;
        return Divide(8 * t[FLOW_BYTES].sum / 1000,
                      whole ? facts.at("flow_seconds") : t[FLOW_SECONDS].sum);
    });
inline const auto FLOW_JITTER_MS = Mean("flow_jitter_ms", NETWORK);
inline const Series FLOW_DELIVERED{};
inline const auto ROUTING_LOAD =
    Per(FLOW_DELIVERED, "routing_load", NETWORK, "has_routing_packets");
inline const auto HONEST_SHUNNED_TIME = Fact("honest_shunned_time", NETWORK);
inline const auto ENERGY_J = Fact("energy_j", NETWORK);
inline const auto ENERGY_PER_BYTE_J =
    Declare("energy_per_byte_j", NETWORK, [](auto& t, auto& facts) {
        const auto joules = facts.find("energy_total_j");
        return joules != facts.end() ? Divide(joules->second, t[FLOW_BYTES].sum) : NAN;
    });
inline const auto ENERGY_OVERHEARING_J = Fact("energy_overhearing_j", NETWORK);
inline const auto ENERGY_ADVICE_J = Fact("energy_advice_j", NETWORK);
inline const auto BATTERIES_EMPTY = Fact("batteries_empty", NETWORK);
inline const auto RELAY_LOOKUPS = Total("relay_lookups", PEERS);
inline const auto SELF_LOOKUPS = Total("self_lookups", PEERS);

} // namespace ns3::trust::detail::column

#endif // TRUST_COLUMN_LIST_H
