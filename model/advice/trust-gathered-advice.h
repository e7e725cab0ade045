// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_GATHERED_ADVICE_H
#define TRUST_GATHERED_ADVICE_H

#include "trust-agent.h"

#include <boost/container/flat_set.hpp>

#include <map>

namespace ns3::trust::detail
{

/** What one lookup is about, and all that it has heard or recalled. */
class GatheredAdvice
{
  public:
    /** `targets` is sorted. */
    GatheredAdvice(const Agent& agent, std::vector<PeerId> targets, Context context);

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

    bool IsAboutATarget(const Recommendation& said) const;

    /** Ask the model for them. They take at most half of the bytes of a query. */
    void ChooseReferences(uint32_t queryBytes);

    /** A word from a reply; false if it is left out. */
    bool Hear(const Recommendation& said, const Discovery::Asked& from);

    /** A word that the discovery gives; false if it is left out. */
    bool Recall(const Discovery::Word& said);

    Evidence GetEvidence() const;

    /** The replies' advice, and then what was recalled. */
    std::vector<Recommendation> Take();

    /** After Take: the ages, in rounds, of the words on the target that count. A reply's is 0. */
    double SumAges(PeerId target) const;

  private:
    bool IsAdvice(const Recommendation& said) const;
    void CountWitness(const Recommendation& said);
    void ForgetRepeats();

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
