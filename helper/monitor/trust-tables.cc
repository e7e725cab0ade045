// SPDX-License-Identifier: GPL-2.0-only

#include "trust-tables.h"

#include "trust-csv.h"

namespace ns3::trust::detail
{

namespace
{

void
WriteNames(const Observatory& seen, CsvLine& line)
{
    for (const auto& label : seen.labels)
    {
        line << label.first;
    }
    for (const Column& column : GetColumns())
    {
        line << column.name;
    }
}

void
WriteValues(const Observatory& seen, const Row& row, CsvLine& line)
{
    for (const auto& label : seen.labels)
    {
        line << label.second;
    }
    for (const double value : row)
    {
        line << value;
    }
}

} // namespace

void
WriteSummary(const Observatory& seen, std::ostream& out)
{
    {
        CsvLine header(out);
        WriteNames(seen, header);
    }
    CsvLine line(out);
    WriteValues(seen, seen.Summarise(), line);
}

void
WriteRounds(const Observatory& seen, std::ostream& out)
{
    WriteNames(seen, CsvLine(out) << "round");
    double number = 0;
    seen.ForEachRound([&](const Row& row) { WriteValues(seen, row, CsvLine(out) << ++number); });
}

void
WriteHistograms(const Observatory& seen, std::ostream& out)
{
    out << "metric,value,count\n";
    const Tally total = seen.ledger.GetTotal();
    for (const auto& [name, distribution] :
         {std::pair{"latency_ms", Tally::LATENCIES_MS}, {"asked", Tally::ASKED_COUNTS}})
    {
        for (const Histogram::Bin& bin : total[distribution].GetBins())
        {
            CsvLine(out) << name << bin.value << bin.count;
        }
    }
}

void
WriteCredibility(const Observatory& seen, std::ostream& out)
{
    out << "round,truth_rater,credibility_mean,weighings\n";
    seen.ForEachCredibility([&](const Row& row) {
        CsvLine(out) << row[0] + 1 << seen.community->raterRoleNames[row[1]] << row[2] << row[3];
    });
}

void
WritePeers(const Observatory& seen, std::ostream& out)
{
    out << "peer,lookups,deals,success_rate,trust_received_mean,messages_sent,bytes_sent,messages_"
           "received,bytes_received,state_bytes,truth_provider,truth_rater\n";
    const Community& community = *seen.community;
    const auto mean = [](double sum, double count) { return count > 0 ? sum / count : NAN; };
    for (uint32_t i = 0; i < seen.peers.size(); ++i)
    {
        const PeerRecord& peer = seen.peers[i];
        const PeerTraffic& traffic = seen.traffic[i];
        const auto state = Peer::Of(*peer.application).GetStateBytes();
        CsvLine(out) << seen.GetName(i) << peer.lookups << peer.deals
                     << mean(peer.dealsWon, peer.deals)
                     << mean(peer.trustReceived, peer.timesEvaluated) << traffic.messagesSent
                     << traffic.bytesSent << traffic.messagesReceived << traffic.bytesReceived
                     << (state ? static_cast<double>(*state) : NAN)
                     << (seen.workload && seen.workload->MakesPredictions()
                             ? ""
                             : community.providerRoleNames[community.providerRoles[i]])
                     << community.raterRoleNames[community.raterRoles[i]];
    }
}

void
WriteLookupsHeader(std::ostream& out)
{
    out << "round,requester,lookup,context,end,latency_ms,asked,unanswered,candidate,candidate_id,"
           "trust,uncertainty,recommendations,cached,truth_expected_rating,truth_requester_good\n";
}

} // namespace ns3::trust::detail
