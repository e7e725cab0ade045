// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-evidence.h"
#include "ns3/trust-metric.h"
#include "ns3/trust-registry.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::trust::detail
{

/**
 * nr/p for any workload and discovery: nr is the witnesses that a lookup heard, and p the share of
 * the other peers that have rated any of its candidates. It remembers who rated whom, so it has no
 * short name, and is added only on request.
 */
class SamplingLaw : public Metric
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<SamplingLaw, Metric>("SamplingLaw");
        return tid;
    }

    Column GetColumn() const override
    {
        return {"nr_over_p", "peers per lookup"};
    }

  private:
    void Watch(const ApplicationContainer& applications) override
    {
        m_others = applications.GetN() - 1;
        Listen("Rating", &SamplingLaw::OnRating);
        Listen("Evidence", &SamplingLaw::OnEvidence);
        Listen("LookupEnd", &SamplingLaw::OnLookupEnd);
    }

    void OnRating(PeerId rater, const Rating& rating)
    {
        m_raters[{rating.context, rating.target}].insert(rater);
    }

    void OnEvidence(PeerId, const Evidence& evidence)
    {
        m_evidence = evidence;
    }

    void OnLookupEnd(PeerId requester, const LookupResult& result)
    {
        std::set<PeerId> heard;
        std::set<PeerId> able;
        for (const Candidate& candidate : result.candidates)
        {
            if (candidate.cached)
            {
                continue;
            }
            for (const Recommendation& said : m_evidence.About(candidate.peer))
            {
                heard.insert(said.witness);
            }
            if (const auto raters = m_raters.find({result.context, candidate.peer});
                raters != m_raters.end())
            {
                able.insert(raters->second.begin(), raters->second.end());
            }
        }
        able.erase(requester);
        // Sybils and invented records can make more witnesses than raters; to ask all is the most.
        const double share =
            heard.empty() ? 0
                          : static_cast<double>(heard.size()) / std::max(able.size(), heard.size());
        Record(requester, share * m_others);
    }

    double m_others{0};
    Evidence m_evidence{0}; //!< Of the lookup that is ending.
    std::map<std::pair<Context, PeerId>, std::set<PeerId>> m_raters;
};

NS_OBJECT_ENSURE_REGISTERED(SamplingLaw);

} // namespace ns3::trust::detail
