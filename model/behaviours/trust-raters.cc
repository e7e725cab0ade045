// SPDX-License-Identifier: GPL-2.0-only

// Raters whose report is a fixed function of the truth.

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/trust-behaviour.h"
#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

class HonestRater : public AdviceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<HonestRater, AdviceBehaviour>("HonestRater");
        return tid;
    }

    bool IsHonest() const override
    {
        return true;
    }

    std::optional<double> Distort(double value, const Question&) override
    {
        return value;
    }
};

class InvertRater : public AdviceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<InvertRater, AdviceBehaviour>("InvertRater");
        return tid;
    }

    std::optional<double> Distort(double value, const Question&) override
    {
        return 1 - value;
    }
};

class InflateRater : public AdviceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<InflateRater, AdviceBehaviour>("InflateRater")
                                .AddAttribute("Rho",
                                              "Share of the distance to 1 that is added.",
                                              DoubleValue(0.1),
                                              MakeDoubleAccessor(&InflateRater::m_rho),
                                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    std::optional<double> Distort(double value, const Question&) override
    {
        return m_rho + value - m_rho * value;
    }

  private:
    double m_rho{};
};

class DeflateRater : public AdviceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<DeflateRater, AdviceBehaviour>("DeflateRater")
                .AddAttribute("Rho",
                              "Share of the value that is taken away.",
                              DoubleValue(0.1),
                              MakeDoubleAccessor(&DeflateRater::m_rho),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("AsPrinted",
                              "Use the CERep paper's printed form, s - rho s / (1 - rho).",
                              BooleanValue(false),
                              MakeBooleanAccessor(&DeflateRater::m_asPrinted),
                              MakeBooleanChecker());
        return tid;
    }

    std::optional<double> Distort(double value, const Question&) override
    {
        return m_asPrinted && m_rho < 1 ? value - m_rho * value / (1 - m_rho) : value * (1 - m_rho);
    }

  private:
    double m_rho{};
    bool m_asPrinted{};
};

class ColludeRater : public AdviceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<ColludeRater, AdviceBehaviour>("ColludeRater")
                .AddAttribute("Quality",
                              "r: the value reported of allies; the rest get 1 - r.",
                              DoubleValue(1),
                              MakeDoubleAccessor(&ColludeRater::m_quality),
                              MakeDoubleChecker<double>(0.5, 1));
        return tid;
    }

    bool GoesToBadProviders() const override
    {
        return true;
    }

    std::optional<double> Distort(double, const Question& question) override
    {
        return question.aboutAlly ? m_quality : 1 - m_quality;
    }

  private:
    double m_quality{};
};

NS_TRUST_REGISTER(HonestRater, "honest", "reports the truth, s");
NS_TRUST_REGISTER(InvertRater, "invert", "reports 1 - s");
NS_TRUST_REGISTER(InflateRater, "inflate", "reports rho + s - rho s");
NS_TRUST_REGISTER(DeflateRater, "deflate", "reports s (1 - rho)");
NS_TRUST_REGISTER(
    ColludeRater,
    "collude",
    "praises the other colluders and runs down the rest; given to bad providers first");

} // namespace
} // namespace ns3::trust
