// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-model.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <map>

using namespace ns3;
using namespace ns3::trust;

/** Trust is the median of what the witnesses say and of one's own latest rating. */
class Median : public TrustModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::Median")
                                .SetParent<TrustModel>()
                                .AddConstructor<Median>()
                                .AddAttribute("OwnVotes",
                                              "How many witnesses one's own rating counts as.",
                                              UintegerValue(2),
                                              MakeUintegerAccessor(&Median::m_ownVotes),
                                              MakeUintegerChecker<uint32_t>(0, 1000));
        return tid;
    }

    void Observe(const Rating& rating, const Advice&) override
    {
        m_latest[{rating.target, rating.context}] = rating.value;
    }

    std::optional<Recommendation> Recommend(PeerId target, Context context, double) override
    {
        const auto latest = m_latest.find({target, context});
        if (latest == m_latest.end())
        {
            return std::nullopt;
        }
        Recommendation said;
        said.value = latest->second;
        return said;
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        std::vector<double> votes;
        if (const auto own = Recommend(target, evidence.GetContext(), evidence.GetTime()))
        {
            votes.assign(m_ownVotes, own->value);
        }
        for (const Recommendation& said : evidence.About(target))
        {
            votes.push_back(said.value);
        }
        if (votes.empty())
        {
            return 0.5;
        }
        std::sort(votes.begin(), votes.end());
        return (votes[(votes.size() - 1) / 2] + votes[votes.size() / 2]) / 2;
    }

  private:
    uint32_t m_ownVotes{};
    std::map<std::pair<PeerId, Context>, double> m_latest;
};

NS_TRUST_REGISTER(Median, "median", "the median of the advice and of own experience");
