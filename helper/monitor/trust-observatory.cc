// SPDX-License-Identifier: GPL-2.0-only

#include "trust-observatory.h"

#include "../../model/forwarding/trust-watchdog.h"
#include "../../model/networks/trust-direct-net-device.h"
#include "../install/trust-roles.h"
#include "trust-network-probe.h"

#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

std::vector<Peer*>
GetPopulation(const ApplicationContainer& applications)
{
    std::vector<Peer*> peers;
    for (uint32_t i = 0; i < applications.GetN(); ++i)
    {
        const auto application = DynamicCast<TrustApplication>(applications.Get(i));
        Peer* peer = application ? &Peer::Of(*application) : nullptr;
        if (peer == nullptr || !peer->community || peer->index != i ||
            (i > 0 && peer->community != peers[0]->community))
        {
            break;
        }
        peers.push_back(peer);
    }
    if (peers.empty() || peers.size() != applications.GetN() ||
        peers.size() != peers[0]->community->book.GetPeerCount())
    {
        throw InputError("give all the applications of one TrustHelper::Install, and no others");
    }
    return peers;
}

Observatory::Observatory(const ApplicationContainer& applications)
{
    for (const Peer* peer : GetPopulation(applications))
    {
        peers.emplace_back().application =
            DynamicCast<TrustApplication>(applications.Get(peer->index));
        community = peer->community;
        lookupsStarted += peer->requester.GetPendingCount();
        ReadRoles(peer->index);
    }
    community->equippedTrace.ConnectWithoutContext(MakeCallback(&Observatory::ReadRoles, this));

    traffic.resize(peers.size());
    clock = &Peer::Of(*peers[0].application);
    workload = DynamicCast<Workload>(community->workload);
    labels = {
        {"model", GetShortName(clock->model->GetInstanceTypeId())},
        {"network", DescribeNetwork(*clock)},
        {"discovery",
         clock->fields == field::NONE ? "" : GetShortName(clock->discovery->GetInstanceTypeId())},
        {"workload", workload ? GetShortName(workload->GetInstanceTypeId()) : ""},
    };
    ledger.facts = {{"nodes", peers.size()}, {"edges", community->edges}};
    m_turncoats = TurncoatWatch(peers.size());
    ledger.onRoundEnd = [this] {
        UpdateTurncoats(m_turncoats);
        VisitOpenCredibility([this](const Row& row) { m_closedCredibility.Append(row); });
        credibility.clear();
    };
    if (clock->model->GivesProbability())
    {
        ledger.facts["has_probabilities"] = 1;
    }
    if (!workload || workload->MakesDeals())
    {
        ledger.facts["has_deals"] = 1;
    }
    if (workload)
    {
        ledger.plannedRounds = workload->GetRounds();
    }
}

void
Observatory::ReadRoles(uint32_t index)
{
    PeerRecord& record = peers[index];
    const Peer& peer = Peer::Of(*record.application);
    record.service = peer.service;
    record.advice = peer.advice;
    record.good = IsGoodProvider(*peer.service);
    record.bad =
        GetShortName(peer.service->GetInstanceTypeId()) == "bad" && !peer.service->HasSchedule();
    record.dropper = !record.good && peer.drops;
    if (const auto watchdog = peer.node->GetObject<Watchdog>())
    {
        record.watchdogContext = watchdog->GetContext();
    }
}

void
Observatory::UpdateTurncoats(TurncoatWatch& watch) const
{
    const double midRound = ledger.GetRound() + 0.5;
    for (std::size_t i = 0; i < peers.size(); ++i)
    {
        const PeerRecord& peer = peers[i];
        if (!peer.good)
        {
            watch.Update(i,
                         peer.service->GetExpectedRating(midRound),
                         peer.trustReceived,
                         peer.timesEvaluated);
        }
    }
}

std::string
Observatory::GetName(uint32_t index) const
{
    return community->peerNames.empty() ? std::to_string(index) : community->peerNames[index];
}

std::size_t
Observatory::GetRoundCount() const
{
    return std::max<std::size_t>(ledger.GetRoundCount(),
                                 workload ? workload->GetRoundsStarted() : 0);
}

void
Observatory::ForEachRound(const RowSpool::Visitor& visit) const
{
    ledger.ForEachRound(GetRoundCount(), visit);
}

void
Observatory::VisitOpenCredibility(const RowSpool::Visitor& visit) const
{
    for (const auto& [role, mean] : credibility)
    {
        visit({static_cast<double>(ledger.GetRound()),
               static_cast<double>(role),
               mean.Get(),
               mean.weight});
    }
}

void
Observatory::ForEachCredibility(const RowSpool::Visitor& visit) const
{
    m_closedCredibility.ForEach(visit);
    VisitOpenCredibility(visit);
}

double
Observatory::GetLateSuccessRate() const
{
    const std::size_t firstLate = GetRoundCount() * 4 / 5;
    std::size_t round = 0;
    double deals = 0;
    double won = 0;
    ForEachRound([&](const Row& row) {
        if (const double count = round++ >= firstLate ? GetCell(row, "deals") : 0; count > 0)
        {
            deals += count;
            won += std::round(count * GetCell(row, "success_rate"));
        }
    });
    return deals > 0 ? won / deals : NAN;
}

Row
Observatory::Summarise() const
{
    Tally total = ledger.GetTotal();
    // Lookups that the end of the simulation cut short stay in the count.
    const double unfinished = static_cast<double>(lookupsStarted) - total[Tally::LOOKUPS];
    total[Tally::LOOKUPS] += unfinished;
    total[Tally::LOOKUPS_STOPPED] += unfinished;

    Facts facts = ledger.facts;
    facts["rounds"] = GetRoundCount();
    facts["success_rate_late"] = GetLateSuccessRate();
    TurncoatWatch turncoats = m_turncoats;
    UpdateTurncoats(turncoats);
    turncoats.AddTo(facts);
    for (const auto& add : finalFacts)
    {
        add(facts);
    }
    const auto raise = [&facts](const char* name, double value) {
        facts[name] = std::max(facts[name], value);
    };
    for (const PeerTraffic& peer : traffic)
    {
        raise("busiest_peer_messages", peer.messagesSent + peer.messagesReceived);
        raise("busiest_peer_bytes", peer.bytesSent + peer.bytesReceived);
    }
    for (const PeerRecord& peer : peers)
    {
        if (const auto bytes = Peer::Of(*peer.application).GetStateBytes())
        {
            raise("state_bytes_max", *bytes);
            facts["state_bytes_mean"] += static_cast<double>(*bytes) / peers.size();
        }
    }
    return ComputeRow(total, facts);
}

} // namespace ns3::trust::detail
