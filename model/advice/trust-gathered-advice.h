// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_GATHERED_ADVICE_H
#define TRUST_GATHERED_ADVICE_H

#include "trust-agent.h"

#include <boost/container/flat_set.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace ns3::trust::detail
{

/** What one lookup is about, and all that it has heard or recalled. */
class GatheredAdvice
{
  public:
    /** `targets` is sorted. */
    GatheredAdvice(const Agent& agent, std::vector<PeerId> targets, Context context)
        : m_agent(agent),
          m_targets(std::move(targets)),
          m_wanted(agent.discovery->GetWanted()),
          m_context(context)
    {
    }

    const std::vector<PeerId>& GetTargets() const
    {
        return m_targets;
    }

    /** Sorted; no target is among them. */
    const std::vector<PeerId>& GetReferences() const
    {
        return m_references;
    }

    Context GetContext() const
    {
        return m_context;
    }

    /** 0 for all. */
    uint32_t GetWanted() const
    {
        return m_wanted;
    }

    bool HasWanted() const
    {
        return m_wanted > 0 && m_witnesses.size() >= m_wanted;
    }

    /** Before repeats are weeded out. */
    std::size_t CountHeard() const
    {
        return m_heard.size();
    }

    bool IsAboutATarget(const Recommendation& said) const
    {
        return Holds(m_targets, said.target);
    }

    /** Ask the model for them. They take at most half of the bytes of a query. */
    void ChooseReferences(uint32_t queryBytes)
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

    /** A word from a reply; false if it is left out. */
    bool Hear(const Recommendation& said, const Discovery::Asked& from)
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

    /** A word that the discovery gives; false if it is left out. */
    bool Recall(const Discovery::Word& said)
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

    Evidence GetEvidence() const
    {
        std::vector<Recommendation> all = m_heard;
        all.insert(all.end(), m_recalled.begin(), m_recalled.end());
        return Evidence(m_agent.Now(), std::move(all), m_context, m_targets);
    }

    /** The replies' advice, and then what was recalled. */
    std::vector<Recommendation> Take()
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

    /** After Take: the ages, in rounds, of the words on the target that count. A reply's is 0. */
    double SumAges(PeerId target) const
    {
        const auto ages = m_ages.find(target);
        return ages != m_ages.end() ? ages->second : 0;
    }

  private:
    static bool Holds(const std::vector<PeerId>& sorted, PeerId peer)
    {
        return std::binary_search(sorted.begin(), sorted.end(), peer);
    }

    bool IsAdvice(const Recommendation& said) const
    {
        // A global model's manager may speak of itself, and gives its requester's own word back.
        return (m_agent.global != nullptr || m_agent.IsHearsay(said)) &&
               (IsAboutATarget(said) || Holds(m_references, said.target));
    }

    void CountWitness(const Recommendation& said)
    {
        if (m_wanted > 0 && IsAboutATarget(said))
        {
            m_witnesses.insert(said.witness);
        }
    }

    /** Only a witness's first word on a target counts, so this bounds what a flood can add. */
    void ForgetRepeats()
    {
        const Evidence distinct(0, std::exchange(m_heard, {}));
        for (const PeerId target : distinct.GetTargets())
        {
            m_heard.insert(m_heard.end(),
                           distinct.About(target).begin(),
                           distinct.About(target).end());
        }
        m_heardLimit = std::max(m_heardLimit, 2 * m_heard.size());
    }

    const Agent& m_agent;
    std::vector<Recommendation> m_heard;
    std::size_t m_heardLimit{4096}; //!< At this size, repeats are weeded out.
    std::vector<PeerId> m_targets;
    std::vector<PeerId> m_references;
    uint32_t m_wanted;
    Context m_context;
    boost::container::flat_set<PeerId> m_witnesses; //!< Kept only where a number of them is wanted.
    std::vector<Discovery::Word> m_recalled;
    std::map<PeerId, double> m_ages; //!< Summed, by target.
};

} // namespace ns3::trust::detail

#endif // TRUST_GATHERED_ADVICE_H
