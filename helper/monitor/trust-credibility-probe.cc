// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/base/trust-composite-behaviour.h"
#include "trust-probe.h"

namespace ns3::trust::detail
{

/** What the models make of honest and lying witnesses. */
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
        const uint32_t owner = m_seen.GetOwner(witness);
        Tally* tally = owner != NO_PEER ? m_seen.CurrentForLookupOf(weigher) : nullptr;
        if (tally == nullptr)
        {
            return;
        }
        AdviceBehaviour& advice = *m_seen.peers[owner].advice;
        const bool honestRole = advice.IsHonest() && !advice.HasSchedule();
        tally->Add(honestRole ? column::CREDIBILITY_HONEST : column::CREDIBILITY_LIARS,
                   credibility);
        m_seen.credibility[m_seen.population.truth.raters.roles[owner]].Add(credibility);

        const bool honestNow = CompositeBehaviour::IsHonestAt(advice, m_seen.Now());
        tally->Add(honestNow ? column::HONEST_CREDIBILITIES : column::LIAR_CREDIBILITIES,
                   credibility);
        tally->Add(honestNow ? column::HONEST_DISTRUSTED : column::LIARS_DISTRUSTED,
                   Leaning(credibility) < 0);
        tally->Add(honestNow ? column::HONEST_ISOLATED : column::LIARS_ISOLATED, ignored);
    }
};

const ProbeMaker CREDIBILITY_PROBE = MakeProbe<CredibilityProbe>;

} // namespace ns3::trust::detail
