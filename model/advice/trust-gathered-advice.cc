// SPDX-License-Identifier: GPL-2.0-only

#include "trust-gathered-advice.h"

#include <algorithm>
#include <set>

namespace ns3::trust::detail
{

static bool
Holds(const std::vector<PeerId>& sorted, PeerId peer)
{
    return std::binary_search(sorted.begin(), sorted.end(), peer);
}

GatheredAdvice::GatheredAdvice(const Agent& agent, std::vector<PeerId> targets, Context context)
    : m_agent(agent),
      m_targets(std::move(targets)),
      m_wanted(agent.discovery->GetWanted()),
      m_context(context)
{
}

void
GatheredAdvice::ChooseReferences(uint32_t queryBytes)
{
    for (const PeerId reference : m_agent.Model().GetReferences(m_context, m_agent.Now()))
    {
        const uint32_t most = std::min(m_agent.settings.maxReferences.Read(), queryBytes / 8);
        if (m_references.size() < most && !Holds(m_targets, reference))
        {
            m_references.push_back(reference);
        }
    }
    std::sort(m_references.begin(), m_references.end());
}

bool
GatheredAdvice::IsAboutATarget(const Recommendation& said) const
{
    return Holds(m_targets, said.target);
}

bool
GatheredAdvice::IsAdvice(const Recommendation& said) const
{
    // A global model's manager may speak of itself, and gives its requester's own word back.
    return (m_agent.global != nullptr || m_agent.IsHearsay(said)) &&
           (IsAboutATarget(said) || Holds(m_references, said.target));
}

void
GatheredAdvice::CountWitness(const Recommendation& said)
{
    if (m_wanted > 0 && IsAboutATarget(said))
    {
        m_witnesses.insert(said.witness);
    }
}

bool
GatheredAdvice::Hear(const Recommendation& said, const Discovery::Asked& from)
{
    if (!IsAdvice(said))
    {
        return false;
    }
    if (m_heard.size() >= m_heardLimit)
    {
        ForgetRepeats();
    }
    Recommendation& kept = m_heard.emplace_back(said);
    kept.via = from.via != NO_PEER ? from.via : said.witness;
    kept.chain = from.chain;
    CountWitness(said);
    return true;
}

bool
GatheredAdvice::Recall(const Discovery::Word& said)
{
    m_agent.RequireKnown("Recall", said.witness);
    if (!IsAdvice(said) || (HasWanted() && m_witnesses.count(said.witness) == 0))
    {
        return false;
    }
    const Discovery& discovery = *m_agent.discovery;
    const char* method = "Lookup::Recall";
    Discovery::Word& kept = m_recalled.emplace_back(said);
    CheckRecommendation(discovery, method, KNOWN_FIELDS, kept);
    kept.chain = RequireInRange(discovery, method, "a chain", said.chain);
    kept.saidAt = RequireInRange(discovery, method, "a saidAt", said.saidAt, m_agent.Now());
    kept.via = said.via != NO_PEER ? said.via : said.witness;
    CountWitness(said);
    return true;
}

Evidence
GatheredAdvice::GetEvidence() const
{
    std::vector<Recommendation> all = m_heard;
    all.insert(all.end(), m_recalled.begin(), m_recalled.end());
    return Evidence(m_agent.Now(), std::move(all), m_context, m_targets);
}

std::vector<Recommendation>
GatheredAdvice::Take()
{
    std::set<std::pair<PeerId, PeerId>> spoken;
    for (std::size_t i = 0; i < m_heard.size() && !m_recalled.empty(); ++i)
    {
        spoken.emplace(m_heard[i].target, m_heard[i].witness);
    }
    for (const Discovery::Word& said : m_recalled)
    {
        if (spoken.emplace(said.target, said.witness).second)
        {
            m_heard.push_back(said);
            m_ages[said.target] += m_agent.Now() - said.saidAt;
        }
    }
    return std::move(m_heard);
}

double
GatheredAdvice::SumAges(PeerId target) const
{
    const auto ages = m_ages.find(target);
    return ages != m_ages.end() ? ages->second : 0;
}

/** Only a witness's first word on a target counts, so this bounds what a flood can add. */
void
GatheredAdvice::ForgetRepeats()
{
    const Evidence distinct(0, std::exchange(m_heard, {}));
    for (const PeerId target : distinct.GetTargets())
    {
        m_heard.insert(m_heard.end(), distinct.About(target).begin(), distinct.About(target).end());
    }
    m_heardLimit = std::max(m_heardLimit, 2 * m_heard.size());
}

} // namespace ns3::trust::detail
