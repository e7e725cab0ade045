// SPDX-License-Identifier: GPL-2.0-only

// The family of lies a s + b with noise, of which most others are members.

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/trust-behaviour.h"
#include "ns3/trust-registry.h"

namespace ns3::trust
{
namespace
{

using namespace toolkit;

class AffineRater : public AdviceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<AffineRater, AdviceBehaviour>("AffineRater")
                .AddAttribute("Slope",
                              "a: the factor on the true value.",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&AffineRater::m_slope),
                              MakeDoubleChecker<double>(-1e6, 1e6))
                .AddAttribute("Offset",
                              "b: what is then added.",
                              DoubleValue(0),
                              MakeDoubleAccessor(&AffineRater::m_offset),
                              MakeDoubleChecker<double>(-1e6, 1e6))
                .AddAttribute("Noise",
                              "The largest error, either way, that is added too. It is drawn once "
                              "for each target.",
                              DoubleValue(0),
                              MakeDoubleAccessor(&AffineRater::m_noise),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute(
                    "SharedNoise",
                    "Whether all witnesses with this role add the same error.",
                    BooleanValue(false),
                    toolkit::MakeSettingAccessor<BooleanValue>(&AffineRater::m_sharedNoise,
                                                               "it needs Noise"),
                    MakeBooleanChecker());
        return tid;
    }

  protected:
    std::optional<double> Distort(double value, const Question& question) override
    {
        return m_slope * value + m_offset + DrawError(question.target);
    }

    double DrawError(PeerId target) const
    {
        return m_noise *
               (2 * (m_sharedNoise.Read(m_noise > 0) ? DrawShared(target) : DrawOwn(target)) - 1);
    }

  private:
    double m_slope{};
    double m_offset{};
    double m_noise{};
    toolkit::Setting<bool> m_sharedNoise;
};

class CliqueRater : public AffineRater
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<CliqueRater, AffineRater>("CliqueRater")
                .AddAttribute("AllySlope",
                              "In place of Slope, of a peer with the same role.",
                              DoubleValue(0),
                              toolkit::MakeSettingAccessor<DoubleValue>(&CliqueRater::m_allySlope,
                                                                        "no liar spoke of an ally"),
                              MakeDoubleChecker<double>(-1e6, 1e6))
                .AddAttribute("AllyOffset",
                              "In place of Offset, of a peer with the same role.",
                              DoubleValue(1),
                              toolkit::MakeSettingAccessor<DoubleValue>(&CliqueRater::m_allyOffset,
                                                                        "no liar spoke of an ally"),
                              MakeDoubleChecker<double>(-1e6, 1e6));
        return tid;
    }

    bool GoesToBadProviders() const override
    {
        return true;
    }

  private:
    std::optional<double> Distort(double value, const Question& question) override
    {
        return question.aboutAlly
                   ? m_allySlope.Read() * value + m_allyOffset.Read() + DrawError(question.target)
                   : AffineRater::Distort(value, question);
    }

    toolkit::Setting<double> m_allySlope;
    toolkit::Setting<double> m_allyOffset;
};

NS_TRUST_REGISTER(AffineRater, "affine", "reports a s + b, with noise");
NS_TRUST_REGISTER(CliqueRater,
                  "clique",
                  "as affine, with another a and b for its allies; given to bad providers first");

} // namespace
} // namespace ns3::trust
