// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/base/trust-composite-behaviour.h"
#include "trust-probe.h"

namespace ns3::trust::detail
{

class CredibilityProbe : public Probe
{
  public:
    explicit CredibilityProbe(Measurements& seen)
        : Probe(seen)
    {
        // A manager weighs witnesses for the global model, whichever it runs itself, and its trace
        // source does not tell those weighings from its own.
        if (m_seen.IsWhole() || m_seen.population.FindGlobalPeer() == nullptr)
        {
            ListenToPeers("Credibility", &CredibilityProbe::OnCredibility);
        }
    }

  private:
    void OnCredibility(uint32_t weigher, PeerId witness, double credibility, bool ignored)
    {
        const uint32_t owner = m_seen.community->book.GetOwner(witness);
        Tally* counted = owner != NO_PEER ? m_seen.CurrentForLookupOf(weigher) : nullptr;
        if (counted == nullptr)
        {
            return;
        }
        const double now = m_seen.Now();
        Tally& tally = *counted;
        AdviceBehaviour& advice = *m_seen.peers[owner].advice;

        const bool honestRole = advice.IsHonest() && !advice.HasSchedule();
        ++tally[honestRole ? Tally::HONEST_ROLE_WEIGHED : Tally::LIAR_ROLE_WEIGHED];
        tally[honestRole ? Tally::HONEST_ROLE_CREDIBILITY : Tally::LIAR_ROLE_CREDIBILITY] +=
            credibility;
        m_seen.credibility[m_seen.population.truth.raters.roles[owner]].Add(credibility);

        const bool honestNow = CompositeBehaviour::IsHonestAt(advice, now);
        tally[honestNow ? Tally::HONEST_CREDIBILITIES : Tally::LIAR_CREDIBILITIES].Add(credibility);
        ++tally[honestNow ? Tally::HONEST_WEIGHED : Tally::LIARS_WEIGHED];
        tally[honestNow ? Tally::HONEST_DISTRUSTED : Tally::LIARS_DISTRUSTED] +=
            Leaning(credibility) < 0 ? 1 : 0;
        tally[honestNow ? Tally::HONEST_ISOLATED : Tally::LIARS_ISOLATED] += ignored ? 1 : 0;
    }
};

std::unique_ptr<Probe>
MakeCredibilityProbe(Measurements& seen)
{
    return std::make_unique<CredibilityProbe>(seen);
}

} // namespace ns3::trust::detail
