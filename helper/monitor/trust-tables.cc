// SPDX-License-Identifier: GPL-2.0-only

#include "trust-tables.h"

#include "trust-csv.h"

namespace ns3::trust::detail
{

namespace
{

void
WriteNames(const Measurements& seen, CsvLine& line)
{
    for (const auto& label : seen.labels)
    {
        line << label.first;
    }
    for (const Column& column : seen.ledger.columns)
    {
        if (seen.IsWhole() || column.scope == column::PEERS)
        {
            line << column.name;
        }
    }
}

void
WriteValues(const Measurements& seen, const ValueRow& row, CsvLine& line)
{
    for (const auto& label : seen.labels)
    {
        line << label.second;
    }
    for (std::size_t i = 0; i < row.size(); ++i)
    {
        if (seen.IsWhole() || seen.ledger.columns[i].scope == column::PEERS)
        {
            line << row[i];
        }
    }
}

} // namespace

void
WriteSummary(const Measurements& seen, std::ostream& out)
{
    if (out.tellp() == 0)
    {
        CsvLine header(out);
        WriteNames(seen, header);
    }
    CsvLine line(out);
    WriteValues(seen, seen.Summarise(), line);
}

void
WriteRounds(const Measurements& seen, std::ostream& out)
{
    if (out.tellp() == 0)
    {
        WriteNames(seen, CsvLine(out) << "round");
    }
    double number = 0;
    seen.ForEachRound(
        [&](const ValueRow& row) { WriteValues(seen, row, CsvLine(out) << ++number); });
}

void
WriteColumns(const Measurements& seen, std::ostream& out)
{
    out << "column,unit,better\n";
    for (const Metric::Column& column : seen.metricColumns)
    {
        CsvLine(out) << column.name << column.unit
                     << (column.better == Metric::HIGHER  ? "higher"
                         : column.better == Metric::LOWER ? "lower"
                                                          : "neither");
    }
}

void
WriteHistograms(const Measurements& seen, std::ostream& out)
{
    out << "metric,value,count\n";
    const Tally total = seen.ledger.GetTotal();
    for (const auto& [name, distribution] :
         {std::pair{"latency_ms", column::LATENCIES_MS}, {"asked", column::ASKED_COUNTS}})
    {
        for (const Histogram::Bin& bin : total[distribution].GetBins())
        {
            CsvLine(out) << name << bin.value << bin.count;
        }
    }
}

void
WriteCredibility(const Measurements& seen, std::ostream& out)
{
    out << "round,truth_rater,credibility_mean,weighings\n";
    seen.ForEachCredibility([&](const ValueRow& row) {
        CsvLine(out) << row[0] + 1 << seen.population.truth.raters.names[row[1]] << row[2]
                     << row[3];
    });
}

void
WritePeers(const Measurements& seen, std::ostream& out)
{
    const bool mixed = seen.population.firstOfModel.size() > 1;
    out << "peer,lookups,deals,success_rate,trust_received_mean,messages_sent,bytes_sent,"
           "messages_received,bytes_received,state_bytes,truth_provider,truth_rater"
        << (mixed ? ",model" : "") << (seen.getEnergyUsed ? ",energy_j\n" : "\n");
    const GroundTruth& truth = seen.population.truth;
    for (uint32_t i = 0; i < seen.peers.size(); ++i)
    {
        const PeerRecord& peer = seen.peers[i];
        const PeerTraffic& traffic = seen.traffic[i];
        const auto state = seen.population.peers[i]->GetStateBytes();
        CsvLine line(out);
        line << seen.population.GetName(i) << peer.lookups[seen.GetSubject()] << peer.deals
             << Divide(peer.dealsWon, peer.deals) << Divide(peer.trustReceived, peer.timesEvaluated)
             << traffic.messagesSent << traffic.bytesSent << traffic.messagesReceived
             << traffic.bytesReceived << (state ? static_cast<double>(*state) : NAN)
             << (!truth.plan.playsLog ? truth.providers.GetNameOf(i) : "")
             << truth.raters.GetNameOf(i);
        if (mixed)
        {
            line << seen.population.models.GetNameOf(i);
        }
        if (seen.getEnergyUsed)
        {
            line << seen.getEnergyUsed(i);
        }
    }
}

} // namespace ns3::trust::detail
