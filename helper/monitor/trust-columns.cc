// SPDX-License-Identifier: GPL-2.0-only

#include "trust-columns.h"

#include "../../model/support/trust-text.h"

#include "ns3/trust-error.h"

#include <set>

namespace ns3::trust::detail
{

namespace
{

using T = Tally;

Column
Fact(const std::string& name)
{
    return {name, [name](const T&, const Facts& facts) {
                return facts.count(name) > 0 ? facts.at(name) : NAN;
            }};
}

/** Known only later than its round ends, and so filled in by an Amendment. */
Column
Later(const std::string& name)
{
    return {name, [](const T&, const Facts&) { return NAN; }};
}

Column
Total(const std::string& name, T::Sum sum)
{
    return {name, [sum](const T& t, const Facts&) { return t[sum]; }};
}

/** Empty unless the fact holds. */
Column
Where(const std::string& fact, const Column& column)
{
    return {column.name, [fact, column](const T& t, const Facts& facts) {
                return facts.count(fact) > 0 ? column.compute(t, facts) : NAN;
            }};
}

Column
Ratio(const std::string& name, T::Sum dividend, T::Sum divisor)
{
    return {name, [=](const T& t, const Facts&) { return t.Ratio(dividend, divisor); }};
}

Column
Quantile(const std::string& name, T::Distribution of, double share)
{
    return {name, [=](const T& t, const Facts&) { return t[of].GetQuantile(share); }};
}

Column
Auc(const std::string& name, T::Distribution high, T::Distribution low)
{
    return {name, [=](const T& t, const Facts&) { return Histogram::GetAuc(t[high], t[low]); }};
}

double
TrustRmse(const T& t, const Facts&)
{
    return std::sqrt(t.Ratio(T::ERROR_SQUARED, T::ESTIMATES));
}

double
SuccessRateRated(const T& t, const Facts&)
{
    const double rated = t[T::GOOD_DEALS] - t[T::GOOD_DEALS_NO_OFFER] - t[T::GOOD_DEALS_LOST];
    return rated > 0 ? t[T::GOOD_DEALS_WON] / rated : NAN;
}

/** An ideal disc carries more than a channel could. */
double
ChannelBusyShare(const T& t, const Facts&)
{
    const double share = t.Ratio(T::BUSY_SECONDS, T::RADIO_SECONDS);
    return share > 1 ? 1 : share;
}

/** A manager does not say when it was told. */
double
AdviceAge(const T& t, const Facts&)
{
    return t[T::MANAGED_ADVICE] == 0 ? t.Ratio(T::ADVICE_AGE, T::RECOMMENDATIONS) : NAN;
}

/** Only the run as a whole has the fact. */
double
Throughput(const T& t, const Facts& facts)
{
    const double seconds =
        facts.count("flow_seconds") > 0 ? facts.at("flow_seconds") : t[T::FLOW_SECONDS];
    return seconds > 0 ? 8 * t[T::FLOW_BYTES] / 1000 / seconds : NAN;
}

double
EnergyPerByte(const T& t, const Facts& facts)
{
    return facts.count("energy_total_j") > 0 && t[T::FLOW_BYTES] > 0
               ? facts.at("energy_total_j") / t[T::FLOW_BYTES]
               : NAN;
}

double
AskedVariance(const T& t, const Facts&)
{
    const double n = t[T::LOOKUPS_COMPLETED];
    return n > 1 ? std::max(0.0, t[T::ASKED_SQUARED] - t[T::ASKED] * t[T::ASKED] / n) / (n - 1)
                 : NAN;
}

double
AskedExpected(const T& t, const Facts&)
{
    return t[T::LAW_UNKNOWN] == 0 ? t.Ratio(T::LAW_ASKED, T::LAW_LOOKUPS) : NAN;
}

double
AskedVarianceExpected(const T& t, const Facts& facts)
{
    const double mean = AskedExpected(t, facts);
    return std::isnan(mean)
               ? NAN
               : std::max(0.0, t.Ratio(T::LAW_ASKED_SQUARED, T::LAW_LOOKUPS) - mean * mean);
}

} // namespace

const std::vector<Column>&
GetColumns()
{
    static const std::vector<Column> columns{
        Fact("nodes"),
        Fact("edges"),
        Fact("rounds"),
        Total("lookups", T::LOOKUPS),
        Total("lookups_enough", T::LOOKUPS_ENOUGH),
        Total("lookups_exhausted", T::LOOKUPS_EXHAUSTED),
        Total("lookups_timed_out", T::LOOKUPS_TIMED_OUT),
        Total("lookups_stopped", T::LOOKUPS_STOPPED),
        Total("lookups_censored", T::LOOKUPS_CENSORED),
        Total("lookups_no_advice", T::LOOKUPS_NO_ADVICE),
        Total("lookups_cached", T::LOOKUPS_CACHED),
        Where("has_deals", Total("deals", T::GOOD_DEALS)),
        Where("has_deals", Total("deals_no_offer", T::GOOD_DEALS_NO_OFFER)),
        Where("has_deals", Total("deals_lost", T::GOOD_DEALS_LOST)),
        Ratio("success_rate", T::GOOD_DEALS_WON, T::GOOD_DEALS),
        Fact("success_rate_late"),
        Ratio("success_rate_all", T::DEALS_WON, T::DEALS),
        Ratio("trust_mae", T::ERROR_ABSOLUTE, T::ESTIMATES),
        {"trust_rmse", TrustRmse},
        Ratio("trust_in_good", T::TRUST_IN_GOOD, T::GOOD_EVALUATED),
        Ratio("trust_in_bad", T::TRUST_IN_BAD, T::BAD_EVALUATED),
        Ratio("trust_in_others", T::TRUST_IN_OTHERS, T::OTHERS_EVALUATED),
        Ratio("rank_correlation", T::RANK_CORRELATION, T::RANKINGS),
        Where("has_probabilities",
              Ratio("prediction_accuracy", T::PREDICTIONS_RIGHT, T::PREDICTIONS)),
        Auc("prediction_auc", T::TRUST_BEFORE_GOOD, T::TRUST_BEFORE_BAD),
        Ratio("credibility_honest", T::HONEST_ROLE_CREDIBILITY, T::HONEST_ROLE_WEIGHED),
        Ratio("credibility_liars", T::LIAR_ROLE_CREDIBILITY, T::LIAR_ROLE_WEIGHED),
        Auc("liar_auc", T::HONEST_CREDIBILITIES, T::LIAR_CREDIBILITIES),
        Ratio("honest_distrusted", T::HONEST_DISTRUSTED, T::HONEST_WEIGHED),
        Ratio("honest_isolated", T::HONEST_ISOLATED, T::HONEST_WEIGHED),
        Ratio("liars_distrusted", T::LIARS_DISTRUSTED, T::LIARS_WEIGHED),
        Ratio("liars_isolated", T::LIARS_ISOLATED, T::LIARS_WEIGHED),
        Fact("turncoats"),
        Fact("turncoats_noticed"),
        Fact("turncoat_notice_rounds"),
        Total("messages", T::MESSAGES),
        Total("bytes", T::BYTES),
        Ratio("messages_per_lookup", T::LOOKUP_MESSAGES, T::LOOKUPS),
        Ratio("bytes_per_lookup", T::LOOKUP_BYTES, T::LOOKUPS),
        Total("upkeep_messages", T::UPKEEP_MESSAGES),
        Total("upkeep_bytes", T::UPKEEP_BYTES),
        Ratio("latency_mean_ms", T::LATENCY_MS, T::TIMED_LOOKUPS),
        Quantile("latency_p50_ms", T::LATENCIES_MS, 0.5),
        Quantile("latency_p95_ms", T::LATENCIES_MS, 0.95),
        Ratio("recommendations_mean", T::RECOMMENDATIONS, T::LOOKUPS_COMPLETED),
        Ratio("asked_mean", T::ASKED, T::LOOKUPS_COMPLETED),
        {"asked_var", AskedVariance},
        {"asked_expected", AskedExpected},
        {"asked_var_expected", AskedVarianceExpected},
        Ratio("unanswered_share", T::UNANSWERED, T::ASKED_SINGLY),
        Where("has_cache", Ratio("cache_hit_rate", T::CACHE_HITS, T::CANDIDATES)),
        Later("delivery_ratio"),
        Later("trust_delivery_ratio"),
        Total("messages_unsent", T::MESSAGES_UNSENT),
        Total("dropped_malformed", T::DROPPED_MALFORMED),
        Total("dropped_duplicate", T::DROPPED_DUPLICATE),
        Total("dropped_unmatched", T::DROPPED_UNMATCHED),
        Total("dropped_overload", T::DROPPED_OVERLOAD),
        Total("service_messages", T::SERVICE_MESSAGES),
        Total("service_bytes", T::SERVICE_BYTES),
        Where("has_radio", Total("air_frames", T::AIR_FRAMES)),
        Where("has_radio", Total("air_bytes", T::AIR_BYTES)),
        Where("has_radio", Total("transmissions", T::TRANSMISSIONS)),
        Where("has_radio", Total("transmission_bytes", T::TRANSMISSION_BYTES)),
        Ratio("hops_mean", T::HOPS, T::PATHS),
        Ratio("partitioned_share", T::PARTITIONED_LOOKUPS, T::RADIO_LOOKUPS),
        Ratio("degree_mean", T::DEGREE, T::RADIO_LOOKUPS),
        Where("has_routing", Total("routing_frames", T::ROUTING_FRAMES)),
        Where("has_routing", Total("routing_bytes", T::ROUTING_BYTES)),
        Where("has_flows", Total("flow_packets", T::FLOW_PACKETS)),
        Ratio("flow_delay_ms", T::FLOW_DELAY_MS, T::FLOW_DELIVERED),
        Fact("flows_met_dropper"),
        Fact("droppers"),
        Fact("droppers_detected"),
        Fact("dropper_detection_s"),
        Fact("honest_shunned"),
        Where("has_forwarding", Total("packets_dropped", T::MALICIOUS_DROPS)),
        Where("has_watchdogs", Total("shuns_right", T::RIGHT_SHUNS)),
        Where("has_watchdogs", Total("shuns_wrong", T::WRONG_SHUNS)),
        Fact("busiest_peer_messages"),
        Fact("busiest_peer_bytes"),
        Fact("state_bytes_mean"),
        Fact("state_bytes_max"),
        Fact("turncoats_trusted"),
        Ratio("model_value_in_good", T::VALUE_IN_GOOD, T::GOOD_VALUES),
        Ratio("model_value_in_bad", T::VALUE_IN_BAD, T::BAD_VALUES),
        Ratio("model_value_in_others", T::VALUE_IN_OTHERS, T::OTHER_VALUES),
        {"success_rate_rated", SuccessRateRated},
        {"channel_busy_share", ChannelBusyShare},
        {"advice_age_rounds", AdviceAge},
        Ratio("best_candidate_rating", T::BEST_RATING, T::CHOICES),
        Where("has_radio",
              Ratio("transmission_bytes_per_lookup", T::LOOKUP_TRANSMISSION_BYTES, T::LOOKUPS)),
        Later("flow_delivery_ratio"),
        Where("has_flows", Total("flow_no_route", T::FLOW_NO_ROUTE)),
        Where("has_flows", Total("flow_bytes", T::FLOW_BYTES)),
        {"flow_throughput_kbps", Throughput},
        Ratio("flow_jitter_ms", T::FLOW_JITTER_MS, T::FLOW_PAIRS),
        Where("has_routing_packets", Ratio("routing_load", T::ROUTING_PACKETS, T::FLOW_DELIVERED)),
        Fact("honest_shunned_time"),
        Fact("energy_j"),
        {"energy_per_byte_j", EnergyPerByte},
        Fact("energy_overhearing_j"),
        Fact("energy_advice_j"),
        Fact("batteries_empty"),
        Total("relay_lookups", T::RELAY_LOOKUPS),
        Total("self_lookups", T::SELF_LOOKUPS),
    };
    return columns;
}

Column
MakeMetricColumn(const Metric::Column& column, std::size_t metric)
{
    return {column.name, [metric, combine = column.combine](const Tally& tally, const Facts&) {
                const Recorded all =
                    metric < tally.recorded.size() ? tally.recorded[metric] : Recorded{};
                return combine == Metric::SUM        ? all.sum
                       : combine == Metric::LEAST    ? all.least
                       : combine == Metric::GREATEST ? all.greatest
                       : all.count > 0               ? all.sum / all.count
                                                     : NAN;
            }};
}

bool
IsByModel(const std::string& column)
{
    // clang-format off
    static const std::set<std::string> ofTheNetwork{
        "edges", "asked_expected", "asked_var_expected", "delivery_ratio", "trust_delivery_ratio",
        "messages_unsent", "dropped_malformed", "dropped_duplicate", "dropped_unmatched",
        "dropped_overload", "service_messages", "service_bytes", "air_frames", "air_bytes",
        "transmissions", "transmission_bytes", "hops_mean", "partitioned_share", "degree_mean",
        "routing_frames", "routing_bytes", "channel_busy_share", "flow_packets", "flow_delay_ms",
        "flows_met_dropper", "droppers", "droppers_detected", "dropper_detection_s",
        "honest_shunned", "packets_dropped", "shuns_right", "shuns_wrong", "busiest_peer_messages",
        "busiest_peer_bytes", "transmission_bytes_per_lookup", "flow_delivery_ratio", "flow_no_route",
        "flow_bytes", "flow_throughput_kbps", "flow_jitter_ms", "routing_load",
        "honest_shunned_time", "energy_j", "energy_per_byte_j", "energy_overhearing_j",
        "energy_advice_j", "batteries_empty"};
    // clang-format on
    return ofTheNetwork.count(column) == 0;
}

ValueRow
ComputeRow(const Columns& columns, const Tally& tally, const Facts& facts)
{
    ValueRow row;
    row.reserve(columns.size());
    for (const Column& column : columns)
    {
        row.push_back(column.compute(tally, facts));
    }
    return row;
}

std::size_t
FindColumn(const std::string& column, const Columns& columns)
{
    std::vector<std::string> names;
    for (const Column& known : columns)
    {
        if (known.name == column)
        {
            return names.size();
        }
        names.push_back(known.name);
    }
    throw InputError("unknown column " + Quote(column) + "; choose from " + JoinNames(names));
}

} // namespace ns3::trust::detail
