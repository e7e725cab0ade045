// SPDX-License-Identifier: GPL-2.0-only

#include "trust-measurements.h"

#include "../../model/base/trust-composite-behaviour.h"
#include "trust-network-probe.h"

#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

/** Add a name to those joined by "+", unless it is among them. */
static void
AddOnce(std::string& names, const std::string& name)
{
    if (("+" + names + "+").find("+" + name + "+") == std::string::npos)
    {
        names += (names.empty() ? "" : "+") + name;
    }
}

Measurements::Measurements(const ApplicationContainer& applications,
                           const Measurements* whole,
                           uint16_t model)
    : population(Population::OfAll(applications)),
      m_whole(whole),
      m_model(model)
{
    double covered = 0;
    for (const PeerStack* peer : population.peers)
    {
        peers.emplace_back().application =
            DynamicCast<TrustApplication>(applications.Get(peer->index));
        ReadRoles(peer->index);
        covered += Covers(peer->index) ? 1 : 0;
    }
    population.equippedTrace.ConnectWithoutContext(MakeCallback(&Measurements::ReadRoles, this));
    traffic.resize(IsWhole() ? peers.size() : 0);
    clock = population.peers[0];
    community = clock->community;
    workload = Workload::Of(applications);

    std::string models;
    std::string discoveries;
    bool probabilities = true;
    for (const PeerStack* peer : population.firstOfModel)
    {
        if (Covers(peer->index))
        {
            AddOnce(models,
                    IsWhole() ? GetShortName(peer->agent.model->GetInstanceTypeId())
                              : population.models.names[m_model]);
            if (peer->agent.Asks())
            {
                AddOnce(discoveries, GetShortName(peer->agent.discovery->GetInstanceTypeId()));
            }
            probabilities = probabilities && peer->agent.model->GivesProbability();
        }
    }
    labels = {
        {"model", models},
        {"network", DescribeNetwork(*clock)},
        {"discovery", discoveries},
        {"workload", workload ? GetShortName(workload->GetInstanceTypeId()) : ""},
    };
    ledger.facts = {{column::NODES, covered}, {column::EDGES, population.edges}};
    m_turncoats = TurncoatWatch(peers.size());
    ledger.onRoundEnd = [this] {
        UpdateTurncoats(m_turncoats);
        VisitOpenCredibility([this](const ValueRow& row) { m_closedCredibility.Append(row); });
        credibility.clear();
    };
    if (probabilities)
    {
        ledger.facts["has_probabilities"] = 1;
    }
    if (!workload || population.truth.plan.hasDeals)
    {
        ledger.facts["has_deals"] = 1;
    }
    if (workload)
    {
        ledger.plannedRounds = workload->GetRounds();
        m_subject = population.truth.flows > 0 ? Purpose::RELAY : Purpose::SERVICE;
        ledger.DropProvisional();
    }
}

void
Measurements::NotePurpose(Purpose purpose)
{
    if (m_subject || purpose != Purpose::SERVICE)
    {
        return;
    }
    m_subject = purpose;
    ledger.DropProvisional();
    credibility.clear();
    m_closedCredibility = {};
    m_turncoats.ForgetTrust();
    for (PeerRecord& peer : peers)
    {
        peer.trustReceived = 0;
        peer.timesEvaluated = 0;
    }
}

/** Lookups that the end of the simulation cut short stay in the count. */
Tally
Measurements::CountPending() const
{
    Tally tally;
    tally.Add(column::LOOKUPS, pendingLookups[GetSubject()]);
    tally.Add(column::LOOKUPS_STOPPED, pendingLookups[GetSubject()]);
    tally.Add(column::RELAY_LOOKUPS, pendingLookups[Purpose::RELAY]);
    tally.Add(column::SELF_LOOKUPS, pendingLookups[Purpose::OWN_REPUTATION]);
    return tally;
}

ValueRow
Measurements::Amend(std::optional<std::size_t> round, ValueRow row) const
{
    for (const auto& amend : amendments)
    {
        amend(round, row);
    }
    return row;
}

void
Measurements::ReadRoles(uint32_t index)
{
    PeerRecord& record = peers[index];
    const PeerStack& peer = *population.peers[index];
    record.service = peer.provider.behaviour;
    record.advice = peer.advice.witness.role.behaviour;
    record.good = IsGoodProvider(*record.service);
    record.bad = record.service->IsAlwaysBad() && !record.service->HasSchedule();
    record.dropper = !record.good && population.truth.drops[index];
    record.watchdogContext = peer.relayContext;
}

double
Measurements::GetExpectedRating(const PeerRecord& requester,
                                Context context,
                                const PeerRecord& provider) const
{
    return IsHonestRelay(requester, context, provider)
               ? 1
               : provider.service->GetExpectedRating(Now(), requester.amount);
}

void
Measurements::UpdateTurncoats(TurncoatWatch& watch) const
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

std::size_t
Measurements::GetRoundCount() const
{
    return std::max<std::size_t>(ledger.GetRoundCount(),
                                 !IsWhole() ? m_whole->GetRoundCount()
                                 : workload ? workload->GetRoundsStarted()
                                            : 0);
}

void
Measurements::ForEachRound(const RowSpool::Visitor& visit) const
{
    std::size_t round = 0;
    ledger.ForEachRound(GetRoundCount(), CountPending(), [&](const ValueRow& row) {
        visit(Amend(round++, row));
    });
}

void
Measurements::VisitOpenCredibility(const RowSpool::Visitor& visit) const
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
Measurements::ForEachCredibility(const RowSpool::Visitor& visit) const
{
    m_closedCredibility.ForEach(visit);
    VisitOpenCredibility(visit);
}

double
Measurements::GetLateSuccessRate() const
{
    const std::size_t firstLate = GetRoundCount() * 4 / 5;
    std::size_t round = 0;
    double deals = 0;
    double won = 0;
    ForEachRound([&](const ValueRow& row) {
        if (const double count = round++ >= firstLate ? GetCell(row, "deals") : 0; count > 0)
        {
            deals += count;
            won += std::round(count * GetCell(row, "success_rate"));
        }
    });
    return Divide(won, deals);
}

ValueRow
Measurements::Summarise() const
{
    Tally total = ledger.GetTotal();
    total.Merge(CountPending());

    Facts facts = ledger.facts;
    facts[column::ROUNDS] = GetRoundCount();
    facts[column::SUCCESS_RATE_LATE] = GetLateSuccessRate();
    TurncoatWatch turncoats = m_turncoats;
    UpdateTurncoats(turncoats);
    turncoats.AddTo(facts);
    for (const auto& add : finalFacts)
    {
        add(facts);
    }
    const auto raise = [&facts](const std::string& name, double value) {
        facts[name] = std::max(facts[name], value);
    };
    for (const PeerTraffic& peer : traffic)
    {
        raise(column::BUSIEST_PEER_MESSAGES, peer.messagesSent + peer.messagesReceived);
        raise(column::BUSIEST_PEER_BYTES, peer.bytesSent + peer.bytesReceived);
    }
    for (const PeerStack* peer : population.peers)
    {
        if (!Covers(peer->index))
        {
            continue;
        }
        const auto bytes = peer->GetStateBytes();
        if (!bytes) // In a mixed population, one model may not say.
        {
            facts[column::STATE_BYTES_MAX] = facts[column::STATE_BYTES_MEAN] = NAN;
            break;
        }
        raise(column::STATE_BYTES_MAX, *bytes);
        facts[column::STATE_BYTES_MEAN] += static_cast<double>(*bytes) / facts.at(column::NODES);
    }
    return Amend(std::nullopt, ComputeRow(ledger.columns, total, facts));
}

} // namespace ns3::trust::detail
