// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/trust-text.h"
#include "trust-tables.h"

#include <boost/algorithm/string/join.hpp>

#include <algorithm>
#include <iomanip>
#include <sstream>

namespace ns3::trust::detail
{

namespace
{

/**
 * A line of the printed summary. Each piece holds cells as {column:decimals}, and is left out if
 * one of them is empty; if it starts with '?', also if its first cell is 0. A line whose title is
 * indented is left out with the line that it belongs to.
 */
struct SummaryLine
{
    const char* title;
    std::vector<std::string> pieces;
};

/** The bytes of each protocol whose packets belong to no lookup. */
std::string
DescribeUpkeep(const Traffic& traffic)
{
    std::map<std::string, uint64_t> byProtocol;
    for (const auto& [kind, bytes] : traffic)
    {
        if (kind->account == MessageKind::UPKEEP)
        {
            byProtocol[kind->protocol] += bytes;
        }
    }
    std::string text;
    for (const auto& [protocol, bytes] : byProtocol)
    {
        text += (text.empty() ? "" : ", ") + std::to_string(bytes) + " of them for " + protocol;
    }
    return text;
}

std::vector<SummaryLine>
GetSummaryLines(const Traffic& traffic)
{
    return {
        {"Flows",
         {"{flow_packets:0} packets offered, delivery ratio {flow_delivery_ratio:3}",
          "?{flow_no_route:0} had no route",
          "{flows_met_dropper:2} of flows met a dropper"}},
        {"  delivered",
         {"{flow_throughput_kbps:1} kbit/s",
          "mean delay {flow_delay_ms:1} ms",
          "jitter {flow_jitter_ms:1} ms",
          "{routing_load:2} routing packets for each"}},
        {"Droppers",
         {"{droppers:0} nodes",
          "{droppers_detected:2} of them detected",
          "{dropper_detection_s:1} s after their first drop or false request",
          "{packets_dropped:0} packets dropped"}},
        {"Honest nodes",
         {"{honest_shunned:2} of them ever shunned",
          "shunned {honest_shunned_time:4} of the time"}},
        {"Success rate",
         {"{success_rate:3} of good peers' {deals:0} deals",
          "{success_rate_late:3} in the last fifth",
          "?{deals_no_offer:0} had no offer",
          "?{deals_lost:0} were lost"}},
        {"  of those rated",
         {"{success_rate_rated:3}", "{best_candidate_rating:3} for the best on offer"}},
        {"Trust error",
         {"MAE {trust_mae:4}", "RMSE {trust_rmse:4}", "rank correlation {rank_correlation:3}"}},
        {"Prediction", {"accuracy {prediction_accuracy:3}", "AUC {prediction_auc:3}"}},
        {"Credibility",
         {"honest {credibility_honest:3}",
          "liars {credibility_liars:3}",
          "AUC {liar_auc:3}",
          "?{honest_isolated:3} of the honest isolated"}},
        {"Turncoats",
         {"{turncoats:0}",
          "{turncoats_trusted:0} of them trusted before they turned",
          "{turncoats_noticed:0} of those noticed",
          "{turncoat_notice_rounds:1} rounds on average"}},
        {"Model value",
         {"{model_value_in_good:3} in good providers",
          "{model_value_in_bad:3} in bad",
          "{model_value_in_others:3} in others"}},
        {"Lookups",
         {"{lookups:0}",
          "{lookups_timed_out:0} timed out",
          "?{lookups_stopped:0} stopped",
          "{lookups_no_advice:0} without advice",
          "?{lookups_censored:0} short of the wanted witnesses",
          "?{lookups_cached:0} from the cache"}},
        {"Other lookups",
         {"?{relay_lookups:0} of relays", "?{self_lookups:0} of the peer's own reputation"}},
        {"Peers asked",
         {"mean {asked_mean:1}",
          "variance {asked_var:1}",
          "{recommendations_mean:1} recommendations a lookup"}},
        {"  expected",
         {"mean {asked_expected:1}",
          "variance {asked_var_expected:1} (nr/p, allowing for silence, absence and set loss)"}},
        {"Latency", {"median {latency_p50_ms:1} ms", "95th percentile {latency_p95_ms:1} ms"}},
        {"Cache", {"hit rate {cache_hit_rate:3}"}},
        {"Trust traffic",
         {"{messages:0} messages",
          "{bytes:0} bytes",
          DescribeUpkeep(traffic),
          "delivery ratio {trust_delivery_ratio:3}"}},
        {"  per lookup", {"{messages_per_lookup:1} messages", "{bytes_per_lookup:0} bytes"}},
        {"  dropped",
         {"?{messages_unsent:0} with no route",
          "?{dropped_unmatched:0} late or unmatched",
          "?{dropped_duplicate:0} duplicate",
          "?{dropped_malformed:0} malformed",
          "?{dropped_overload:0} for a full table"}},
        {"Per peer",
         {"state {state_bytes_mean:0} bytes (at most {state_bytes_max:0})",
          "the busiest handled {busiest_peer_messages:0} messages"}},
        {"Service traffic", {"?{service_messages:0} messages, {service_bytes:0} bytes"}},
        {"On the air",
         {"{air_frames:0} frames, {air_bytes:0} bytes",
          "{transmissions:0} frames of trust",
          "{routing_frames:0} of routing",
          "busy {channel_busy_share:3} of the time"}},
        {"Energy",
         {"{energy_j:2} J a node",
          "{energy_overhearing_j:3} J of it overhearing",
          "{energy_advice_j:3} J advice",
          "?{batteries_empty:0} batteries empty"}},
        {"Connectivity",
         {"mean degree {degree_mean:1}",
          "mean hops {hops_mean:2}",
          "{partitioned_share:3} of lookups met a partition"}},
    };
}

/** Empty if the piece is left out. */
std::string
FillPiece(std::string piece, const ValueRow& row)
{
    bool needsNonZero = piece[0] == '?';
    piece.erase(0, needsNonZero ? 1 : 0);
    for (std::size_t open = piece.find('{'); open != std::string::npos; open = piece.find('{'))
    {
        const std::size_t colon = piece.find(':', open);
        const double value = GetCell(row, piece.substr(open + 1, colon - open - 1));
        if (std::isnan(value) || (std::exchange(needsNonZero, false) && value == 0))
        {
            return "";
        }
        std::ostringstream text;
        text << std::fixed << std::setprecision(piece[colon + 1] - '0') << value;
        piece.replace(open, colon + 3 - open, text.str());
    }
    return piece;
}

std::string
FillPieces(const std::vector<std::string>& pieces, const ValueRow& row)
{
    std::vector<std::string> filled;
    for (const std::string& piece : pieces)
    {
        if (const std::string text = FillPiece(piece, row); !text.empty())
        {
            filled.push_back(text);
        }
    }
    return boost::join(filled, ", ");
}

void
PrintLine(const std::string& title, const std::string& text, std::ostream& out)
{
    constexpr std::size_t TITLE_WIDTH = 16;
    const std::string gap(TITLE_WIDTH - std::min(title.size(), TITLE_WIDTH) + 1, ' ');
    out << "  " << title << gap << text << '\n';
}

} // namespace

void
PrintSummary(const Measurements& seen, std::ostream& out)
{
    ValueRow row = seen.Summarise();
    if (seen.GetSubject() == Purpose::RELAY)
    {
        row[FindColumn("relay_lookups")] = NAN; // They are the lookups, and no others.
    }
    const std::map<std::string, std::string> labels(seen.labels.begin(), seen.labels.end());
    out << labels.at("model") << " on " << labels.at("network")
        << FillPiece(": {nodes:0} peers, {edges:0} edges, {rounds:0} rounds", row);
    for (const auto& [before, label] :
         {std::pair{" of ", "workload"}, {", discovery by ", "discovery"}})
    {
        out << (labels.at(label).empty() ? "" : before + labels.at(label));
    }
    out << '\n';
    bool printedParent = false;
    for (const SummaryLine& line : GetSummaryLines(seen.community->traffic))
    {
        const std::string text = FillPieces(line.pieces, row);
        printedParent = line.title[0] == ' ' ? printedParent : !text.empty();
        if (printedParent && !text.empty())
        {
            PrintLine(line.title, text, out);
        }
    }
    for (const Metric::Column& column : seen.metricColumns)
    {
        const double value = GetCell(row, column.name, seen.ledger.columns);
        PrintLine(column.name,
                  std::isnan(value) ? "nothing recorded"
                                    : FormatNumber(value, 4) + " (" + column.unit + ")",
                  out);
    }
    for (const Measurements& model : seen.byModel)
    {
        PrintLine("By " + model.labels[0].second,
                  FillPieces({"{nodes:0} peers",
                              "success rate {success_rate:3} of {deals:0} deals",
                              "MAE {trust_mae:4}",
                              "{bytes_per_lookup:0} bytes a lookup"},
                             model.Summarise()),
                  out);
    }
    if (GetCell(row, "lookups_censored") > 0 && GetCell(row, "asked_expected") > 0)
    {
        out << "  Some lookups ran out of peers, so the mean asked is a lower bound.\n";
    }
    if (seen.ledger.facts.count("has_probabilities") == 0)
    {
        out << (seen.byModel.empty() ? "  The" : "  One")
            << " model's scores only rank, so judge it by rank correlation and AUC, not by "
               "MAE or RMSE.\n";
    }
    if (std::none_of(seen.peers.begin(), seen.peers.end(), [](const PeerRecord& peer) {
            return peer.good;
        }))
    {
        out << "  No provider is good, and success and error are measured at good peers"
            << FillPiece("; all peers' success rate is {success_rate_all:3}", row) << ".\n";
    }
}

} // namespace ns3::trust::detail
