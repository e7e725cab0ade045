// SPDX-License-Identifier: GPL-2.0-only

#include "trust-provider.h"

#include "../base/trust-composite-behaviour.h"
#include "../support/trust-background.h"
#include "../support/trust-log.h"

#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust::detail
{

void
Provider::OnStart()
{
    if ((behaviour->GetIdentityLifetime() > 0 || behaviour->HasSchedule() ||
         behaviour->WatchesReputation()) &&
        !m_agent.calendar.hasWorkload)
    {
        BeginEachRound();
    }
}

void
Provider::BeginEachRound()
{
    if (m_switchboard.IsStarted())
    {
        BeginRound();
        InBackground(m_agent.settings.roundLength.Read(), [this] { BeginEachRound(); });
    }
}

void
Provider::BeginRound()
{
    RenewIdentity();
    if (m_switchboard.IsRunning() &&
        !CompositeBehaviour::ListReputationWatchers(*behaviour).empty())
    {
        AfterOn(m_switchboard.nodeId, Time(), [this] { LookUpOwnReputation(); });
    }
}

void
Provider::LookUpOwnReputation()
{
    std::vector<PeerId> candidates{m_identity.GetId()};
    if (!m_agent.model->GivesProbability())
    {
        const std::vector<PeerId>& contacts = m_switchboard.router.GetNeighbours();
        candidates.insert(candidates.end(), contacts.begin(), contacts.end());
    }
    m_requester.Evaluate(
        candidates,
        servedContext,
        Purpose::OWN_REPUTATION,
        [this](const LookupResult& result) {
            if (result.end == LookupEnd::STOPPED ||
                (result.end == LookupEnd::TIMEOUT && result.candidates[0].recommendations == 0))
            {
                return;
            }
            if (result.asked == 0 && m_agent.Asks() && m_switchboard.router.GetNeighbours().empty())
            {
                Warn("a provider that watches its reputation has no contacts, and so asks nobody");
            }
            const auto& all = result.candidates;
            const double lower = std::count_if(all.begin(), all.end(), [&](const Candidate& other) {
                return other.trust < all[0].trust;
            });
            const double reputation = all.size() > 1 ? lower / (all.size() - 1) : all[0].trust;
            for (ServiceBehaviour* watcher : CompositeBehaviour::ListReputationWatchers(*behaviour))
            {
                CallPlugin(*watcher, "OnReputation", [&] { watcher->OnReputation(reputation); });
            }
        });
}

/** A whitewasher whose identity has had its time takes a new one. */
void
Provider::RenewIdentity()
{
    const double now = std::floor(m_agent.Now());
    const double lifetime = CompositeBehaviour::GetIdentityLifetime(*behaviour, now);
    if (lifetime > 0 && now - m_identitySince >= lifetime)
    {
        const PeerId before = m_identity.GetId();
        m_identity.Renew();
        const PeerId id = m_identity.GetId();
        m_agent.model->SetOwnId(id);
        TRUST_LOG(g_dealLog, "peer " << m_identity.index << " takes the identity " << id);
        m_identitySince = now;
        MarkRead(lifetimeUse);
        m_renewedTrace(before, id);
    }
}

} // namespace ns3::trust::detail
