// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-behaviour.h"
#include "ns3/trust-registry.h"

namespace ns3::trust
{
namespace
{

using namespace toolkit;

class GoodProvider : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<GoodProvider, ServiceBehaviour>("GoodProvider");
        return tid;
    }

    bool IsAlwaysGood() const override
    {
        return true;
    }

    double GetGoodProbability(double, double) const override
    {
        return 1;
    }
};

class BadProvider : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<BadProvider, ServiceBehaviour>("BadProvider");
        return tid;
    }

    bool IsAlwaysBad() const override
    {
        return true;
    }

    double GetGoodProbability(double, double) const override
    {
        return 0;
    }
};

class RandomProvider : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<RandomProvider, ServiceBehaviour>("RandomProvider")
                                .AddAttribute("Probability",
                                              "Probability of good service.",
                                              DoubleValue(0.5),
                                              MakeDoubleAccessor(&RandomProvider::m_probability),
                                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    double GetGoodProbability(double, double) const override
    {
        return m_probability;
    }

  private:
    double m_probability{};
};

NS_TRUST_REGISTER(GoodProvider, "good", "always serves well");
NS_TRUST_REGISTER(BadProvider, "bad", "always serves badly");
NS_TRUST_REGISTER(RandomProvider, "random", "serves well with a probability");

} // namespace
} // namespace ns3::trust
