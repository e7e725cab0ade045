// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-counting-model.h"
#include "ns3/trust-registry.h"

namespace ns3::trust
{
namespace
{

using namespace toolkit;

class Beta : public CountingModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<Beta, CountingModel>("Beta");
        return tid;
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        Counts pool = GetPooledOwn(target, evidence);
        for (const Recommendation& said : evidence.About(target))
        {
            pool.Add(said.Good(), said.Bad());
        }
        return pool.Expected();
    }
};

NS_TRUST_REGISTER(Beta, "beta", "all good and bad counts pooled, with no filter");

} // namespace
} // namespace ns3::trust
