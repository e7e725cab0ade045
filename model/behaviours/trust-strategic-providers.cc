// SPDX-License-Identifier: GPL-2.0-only

// Providers whose service depends on the time, the amount, their place or their reputation.

#include "ns3/double.h"
#include "ns3/trust-behaviour.h"
#include "ns3/trust-registry.h"

#include <cmath>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

class GradedProvider : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<GradedProvider, ServiceBehaviour>("GradedProvider");
        return tid;
    }

    double GetGoodProbability(double, double) const override
    {
        const Membership& place = GetMembership();
        return place.size > 1 ? place.index / (place.size - 1.0) : 0.5;
    }
};

class OscillatingProvider : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<OscillatingProvider, ServiceBehaviour>("OscillatingProvider")
                .AddAttribute("Spell",
                              "Rounds that it stays good, and then bad.",
                              DoubleValue(10),
                              MakeDoubleAccessor(&OscillatingProvider::m_spell),
                              MakeDoubleChecker<double>(1e-6));
        return tid;
    }

    double GetGoodProbability(double now, double) const override
    {
        return std::fmod(now, 2 * m_spell) < m_spell ? 1 : 0;
    }

  private:
    double m_spell{};
};

class TurncoatProvider : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<TurncoatProvider, ServiceBehaviour>("TurncoatProvider")
                                .AddAttribute("Turn",
                                              "Rounds after which it turns bad.",
                                              DoubleValue(50),
                                              MakeDoubleAccessor(&TurncoatProvider::m_turn),
                                              MakeDoubleChecker<double>(0));
        return tid;
    }

    double GetGoodProbability(double now, double) const override
    {
        return now < m_turn ? 1 : 0;
    }

  private:
    double m_turn{};
};

class ValueCheatProvider : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<ValueCheatProvider, ServiceBehaviour>("ValueCheatProvider")
                                .AddAttribute("Threshold",
                                              "The amount above which it cheats.",
                                              DoubleValue(200),
                                              MakeDoubleAccessor(&ValueCheatProvider::m_threshold),
                                              MakeDoubleChecker<double>(0));
        return tid;
    }

    double GetGoodProbability(double, double amount) const override
    {
        return amount > m_threshold ? 0 : 1;
    }

  private:
    double m_threshold{};
};

class WhitewashProvider : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<WhitewashProvider, ServiceBehaviour>("WhitewashProvider")
                                .AddAttribute("Lifetime",
                                              "Rounds for which it keeps an identity.",
                                              DoubleValue(10),
                                              MakeDoubleAccessor(&WhitewashProvider::m_lifetime),
                                              MakeDoubleChecker<double>(1));
        return tid;
    }

    double GetGoodProbability(double, double) const override
    {
        return 0;
    }

    double GetIdentityLifetime() const override
    {
        return m_lifetime;
    }

  private:
    double m_lifetime{};
};

class OpportunistProvider : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<OpportunistProvider, ServiceBehaviour>("OpportunistProvider")
                .AddAttribute("Above",
                              "It cheats while its reputation is above this.",
                              DoubleValue(0.7),
                              MakeDoubleAccessor(&OpportunistProvider::m_above),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    bool WatchesReputation() const override
    {
        return true;
    }

    void OnReputation(double reputation) override
    {
        m_cheats = reputation > m_above;
    }

    double GetGoodProbability(double, double) const override
    {
        return m_cheats ? 0 : 1;
    }

  private:
    double m_above{};
    bool m_cheats{false};
};

NS_TRUST_REGISTER(OpportunistProvider,
                  "opportunist",
                  "looks up its own reputation, and cheats while it is high");
NS_TRUST_REGISTER(GradedProvider,
                  "graded",
                  "a fixed probability of good service, spread evenly over [0, 1] among the peers");
NS_TRUST_REGISTER(OscillatingProvider, "oscillating", "good and bad by turns");
NS_TRUST_REGISTER(TurncoatProvider, "turncoat", "good until a time, then bad");
NS_TRUST_REGISTER(ValueCheatProvider, "value-cheat", "good in small deals, bad in large ones");
NS_TRUST_REGISTER(WhitewashProvider, "whitewash", "bad, and takes a new identity every so often");

} // namespace
} // namespace ns3::trust
