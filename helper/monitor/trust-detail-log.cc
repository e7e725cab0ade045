// SPDX-License-Identifier: GPL-2.0-only

#include "trust-detail-log.h"

#include "../../model/base/trust-composite-behaviour.h"
#include "../../model/relay/trust-watchdog.h"
#include "../../model/support/trust-warnings.h"
#include "trust-peer-choice.h"

#include <algorithm>

namespace ns3::trust::detail
{

DetailLog::DetailLog(Measurements& seen, const std::string& observers, const std::string& targets)
    : Probe(seen),
      m_observers(ChoosePeers(seen.population, "observers", observers)),
      m_targets(ChoosePeers(seen.population, "targets", targets)),
      m_unseen(m_targets)
{
}

bool
DetailLog::Follows(uint32_t observer, const Watchdog& watchdog) const
{
    return m_observers[observer] && watchdog.GetDefence() != Watchdog::ORACLE;
}

uint32_t
DetailLog::NoteTarget(uint32_t observer, PeerId id)
{
    const uint32_t owner = m_seen.GetOwner(id);
    if (!m_observers[observer] || owner == NO_PEER || !m_targets[owner])
    {
        return NO_PEER;
    }
    m_unseen[owner] = false;
    return owner;
}

void
DetailLog::WarnOfUnseenTargets(const std::string& file) const
{
    const auto chosen = std::count(m_targets.begin(), m_targets.end(), true);
    const auto unseen = std::count(m_unseen.begin(), m_unseen.end(), true);
    if (unseen == chosen)
    {
        Warn(Warning::INCOMPLETE,
             file + " has no rows: no chosen observer judged a chosen target",
             file);
    }
    else if (unseen > 0 && static_cast<std::size_t>(chosen) < m_targets.size())
    {
        Warn(Warning::INCOMPLETE,
             file + " lacks some of the chosen targets, since no chosen observer judged them",
             file);
    }
}

double
DetailLog::GetTime() const
{
    const double planned = m_seen.ledger.plannedRounds;
    return planned > 0 ? std::min(m_seen.Now(), std::nextafter(planned, 0)) : m_seen.Now();
}

DetailLog::Truth
DetailLog::GetTruth(uint32_t observer, Context context, uint32_t target) const
{
    if (m_seen.population.truth.plan.playsLog)
    {
        return {};
    }
    const PeerRecord& provider = m_seen.peers[target];
    const double expected = m_seen.GetExpectedRating(m_seen.peers[observer], context, provider);
    const bool drops = provider.dropper &&
                       expected < CompositeBehaviour::GetQuality(*provider.service, m_seen.Now());
    return {expected, expected <= 0.5 || drops ? 1.0 : 0.0};
}

void
DetailLog::WriteTruth(CsvLine& line, uint32_t observer, uint32_t target, const Truth& truth) const
{
    const GroundTruth& roles = m_seen.population.truth;
    line << (!roles.plan.playsLog ? roles.providers.GetNameOf(target) : "")
         << roles.raters.GetNameOf(target) << truth.expectedRating << truth.bad
         << m_seen.peers[observer].good;
}

} // namespace ns3::trust::detail
