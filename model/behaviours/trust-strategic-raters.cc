// SPDX-License-Identifier: GPL-2.0-only

// Raters that wrap another's lie, and choose of whom, or as whom, to tell it.

#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/trust-behaviour.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <boost/algorithm/string.hpp>
#include <boost/lexical_cast/try_lexical_convert.hpp>

#include <cmath>
#include <set>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

class WrappingRater : public AdviceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::trust::WrappingRater")
                                .SetParent<AdviceBehaviour>()
                                .SetGroupName("Trust")
                                .AddAttribute("Lie",
                                              "The advice behaviour that gives the false value.",
                                              StringValue("invert"),
                                              MakeStringAccessor(&WrappingRater::m_lieSpec),
                                              MakeStringChecker());
        return tid;
    }

  protected:
    void OnJoin() override
    {
        m_lie = CreateAdviceBehaviour(m_lieSpec);
        if (const auto inner = DynamicCast<WrappingRater>(m_lie);
            inner && inner->m_lieSpec == m_lieSpec)
        {
            throw InputError("the Lie '" + m_lieSpec + "' wraps itself");
        }
        m_lie->Join(GetMembership());
    }

    std::optional<double> Distort(double value, const Question& question) override
    {
        if (IsHonestAbout(question))
        {
            return value;
        }
        const auto said = m_lie->Advise({NO_PEER, question.target, value}, question);
        return said ? std::optional(said->value) : std::nullopt;
    }

    Ptr<AdviceBehaviour> GetWrappedLie() const override
    {
        return m_lie;
    }

    /** Whether it wraps a lie that is none. */
    bool WrapsTheTruth() const
    {
        return m_lie && m_lie->IsHonest() && !m_lie->HasSchedule();
    }

  private:
    std::string m_lieSpec;
    Ptr<AdviceBehaviour> m_lie;
};

class TargetedRater : public WrappingRater
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<TargetedRater, WrappingRater>("TargetedRater")
                .AddAttribute(
                    "Share",
                    "Share of the peers that it lies about, the same ones for all such witnesses.",
                    DoubleValue(0.2),
                    toolkit::MakeSettingAccessor<DoubleValue>(&TargetedRater::m_share,
                                                              "Targets takes its place"),
                    MakeDoubleChecker<double>(0, 1))
                .AddAttribute("Targets",
                              "In place of Share, the ids of those peers, as in 3+17+20.",
                              StringValue(""),
                              MakeStringAccessor(&TargetedRater::m_targetList),
                              MakeStringChecker());
        return tid;
    }

    bool IsHonest() const override
    {
        return (m_targets.empty() && m_share.Read() == 0) || WrapsTheTruth();
    }

  private:
    void OnJoin() override
    {
        WrappingRater::OnJoin();
        std::vector<std::string> texts;
        if (!m_targetList.empty())
        {
            boost::split(texts, m_targetList, boost::is_any_of("+,"));
        }
        for (std::string& text : texts)
        {
            boost::trim(text);
            double id = 0;
            if (!boost::conversion::try_lexical_convert(text, id) || id < 0 || id >= NO_PEER ||
                id != std::floor(id))
            {
                throw InputError("Targets must be ids joined by +, not '" + m_targetList + "'");
            }
            if (id >= GetMembership().population)
            {
                throw InputError("Targets names peer " + text + ", but the ids run from 0 to " +
                                 std::to_string(GetMembership().population - 1));
            }
            m_targets.insert(id);
        }
    }

    bool IsHonestAbout(const Question& question) const override
    {
        // No round is numbered so, which keeps this draw apart from the wrapped lie's.
        return m_targets.empty() ? DrawShared(question.target, UINT64_MAX) >= m_share.Read()
                                 : m_targets.count(question.target) == 0;
    }

    toolkit::Setting<double> m_share;
    std::string m_targetList;
    std::set<PeerId> m_targets;
};

class SybilRater : public WrappingRater
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<SybilRater, WrappingRater>("SybilRater")
                .AddAttribute("Identities",
                              "Identities that it answers under, its own included.",
                              UintegerValue(5),
                              MakeUintegerAccessor(&SybilRater::m_identities),
                              MakeUintegerChecker<uint32_t>(1, 1000))
                .AddAttribute(
                    "Spread",
                    "The largest error, either way, that each further identity adds to "
                    "the value. It is drawn once for each target.",
                    DoubleValue(0),
                    toolkit::MakeSettingAccessor<DoubleValue>(&SybilRater::m_spread,
                                                              "it needs further Identities"),
                    MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    uint32_t GetIdentities() const override
    {
        return m_identities;
    }

  private:
    double GetIdentityError(uint32_t identity, const Question& question) const override
    {
        // No round is numbered so, which keeps this draw apart from the wrapped lie's.
        return m_spread.Read() * (2 * DrawOwn(question.target, UINT64_MAX - identity) - 1);
    }

    uint32_t m_identities{};
    toolkit::Setting<double> m_spread;
};

NS_OBJECT_ENSURE_REGISTERED(WrappingRater);
NS_TRUST_REGISTER(TargetedRater, "targeted", "honest except about chosen peers");
NS_TRUST_REGISTER(SybilRater, "sybil", "tells its lie under several identities");

} // namespace
} // namespace ns3::trust
