// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-counts.h"
#include "ns3/trust-metric.h"
#include "ns3/trust-registry.h"

#include <algorithm>

using namespace ns3;
using namespace ns3::trust;

/** How much better the best candidate would have served a good peer than the most trusted one. */
class Regret : public Metric
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = toolkit::DeclareType<Regret, Metric>("Regret");
        return tid;
    }

    Column GetColumn() const override
    {
        return {"regret", "rating per lookup", LOWER, MEAN};
    }

  private:
    void Watch(const ApplicationContainer&) override
    {
        Listen("LookupEnd", &Regret::OnLookupEnd);
    }

    void OnLookupEnd(PeerId requester, const LookupResult& result)
    {
        double mostTrust = 0;
        for (const Candidate& candidate : result.candidates)
        {
            mostTrust = std::max(mostTrust, candidate.trust);
        }
        double best = 0;
        toolkit::Mean chosen; // Ties are broken at random.
        for (const Candidate& candidate : result.candidates)
        {
            if (const auto rating =
                    GetTruth().GetExpectedRating(requester, candidate.peer, result.context))
            {
                best = std::max(best, *rating);
                chosen.Add(*rating, candidate.trust == mostTrust ? 1 : 0);
            }
        }
        if (GetTruth().IsGood(requester) && chosen.HasWeight())
        {
            Record(requester, best - chosen.Get());
        }
    }
};

NS_TRUST_REGISTER(Regret, "regret", "what the most trusted candidate falls short of the best by");
