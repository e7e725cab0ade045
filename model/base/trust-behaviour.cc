// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-behaviour.h"

#include "../support/trust-factory.h"
#include "../support/trust-hash.h"
#include "../support/trust-plugin-call.h"
#include "../support/trust-text.h"
#include "../support/trust-unread-settings.h"
#include "trust-composite-behaviour.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/trust-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(Behaviour);
NS_OBJECT_ENSURE_REGISTERED(ServiceBehaviour);
NS_OBJECT_ENSURE_REGISTERED(AdviceBehaviour);

TypeId
Behaviour::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::Behaviour")
            .SetParent<Object>()
            .SetGroupName("Trust")
            .AddAttribute("Start",
                          "Rounds that pass before the behaviour begins.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Behaviour::m_start),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("Stop",
                          "Rounds after which it ends; 0 for never.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Behaviour::m_stop),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("Period",
                          "Length of its duty cycle, in rounds; 0 for no cycle.",
                          DoubleValue(0),
                          toolkit::MakeSettingAccessor<DoubleValue>(
                              &Behaviour::m_period,
                              "no deal or query fell in one of its pauses"),
                          MakeDoubleChecker<double>(0))
            .AddAttribute(
                "Duty",
                "The first share of each Period, in which it is active.",
                DoubleValue(0.5),
                toolkit::MakeSettingAccessor<DoubleValue>(&Behaviour::m_duty, "it needs a Period"),
                MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "Otherwise",
                "The behaviour while this one is not active; empty for good or honest.",
                StringValue(""),
                toolkit::MakeSettingAccessor<StringValue>(&Behaviour::m_otherwiseSpec,
                                                          "it needs a Start, Stop or Period"),
                MakeStringChecker());
    return tid;
}

void
Behaviour::Join(const Membership& membership)
{
    m_membership = membership;
    if (m_stop > 0 && m_stop <= m_start)
    {
        throw InputError("a behaviour's Stop must come after its Start");
    }
    if (HasSchedule())
    {
        GetOtherwise();
    }
    detail::CallPlugin(*this, "OnJoin", [this] { OnJoin(); });
}

void
Behaviour::OnJoin()
{
}

double
Behaviour::ToOwnTime(double now) const
{
    return m_timeAtRoundZero + now * m_timePerRound;
}

bool
Behaviour::IsActive(double now) const
{
    return IsActiveAt(ToOwnTime(now));
}

bool
Behaviour::IsActiveAt(double ownTime) const
{
    const double period = m_period.Peek();
    return ownTime >= m_start && (m_stop == 0 || ownTime < m_stop) &&
           (period == 0 || std::fmod(ownTime - m_start, period) < m_duty.Read() * period);
}

bool
Behaviour::HasSchedule() const
{
    return m_start > 0 || m_stop > 0 || m_period.Peek() > 0;
}

Behaviour&
Behaviour::InForce(double now)
{
    return InForceAt(ToOwnTime(now));
}

Behaviour&
Behaviour::InForceAt(double ownTime, bool acting)
{
    if (IsActiveAt(ownTime))
    {
        return *this;
    }
    m_period.Read(acting);
    return GetOtherwise().InForceAt(ownTime, acting);
}

Behaviour&
Behaviour::GetOtherwise()
{
    if (!m_otherwise)
    {
        m_otherwise = CreateOtherwise(m_otherwiseSpec.Read());
        m_otherwise->Join(m_membership);
    }
    return *m_otherwise;
}

const Behaviour::Membership&
Behaviour::GetMembership() const
{
    return m_membership;
}

double
Behaviour::DrawOwn(uint64_t a, uint64_t b) const
{
    return DrawShared(detail::Hash(m_membership.index + 1, a), b);
}

double
Behaviour::DrawShared(uint64_t a, uint64_t b) const
{
    return detail::ToUnit(detail::Hash(detail::Hash(m_membership.key, a), b));
}

/** The fallback takes no schedule from the defaults, or it would need a fallback in its turn. */
static Ptr<Behaviour>
CreateFallback(TypeId base, const std::string& kind, const std::string& spec)
{
    const std::string always = "Start=0;Stop=0;Period=0;Otherwise=";
    return detail::MakeFactory(base, kind, detail::PrependSettings(spec, always))
        .Create<Behaviour>();
}

TypeId
ServiceBehaviour::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::ServiceBehaviour")
            .SetParent<Behaviour>()
            .SetGroupName("Trust")
            .AddAttribute("Quality",
                          "r: the rating of good service; bad service is rated 1 - r.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&ServiceBehaviour::m_quality),
                          MakeDoubleChecker<double>(0.501, 1));
    return tid;
}

double
ServiceBehaviour::Serve(double now, double amount)
{
    const auto& inForce = static_cast<ServiceBehaviour&>(InForceAt(ToOwnTime(now), true));
    const double good = inForce.AskGoodProbability(ToOwnTime(now), amount);
    detail::MarkRead(m_role, good < 1);
    return DrawOwn(m_served++) < good ? inForce.m_quality : 1 - inForce.m_quality;
}

double
ServiceBehaviour::AskGoodProbability(double ownTime, double amount) const
{
    const char* method = "GetGoodProbability";
    return detail::RequireInRange(
        *this,
        method,
        "a probability",
        detail::CallPlugin(*this, method, [&] { return GetGoodProbability(ownTime, amount); }));
}

double
ServiceBehaviour::GetExpectedRating(double now, double amount)
{
    const auto& inForce = static_cast<ServiceBehaviour&>(InForce(now));
    const double good = inForce.AskGoodProbability(ToOwnTime(now), amount);
    return good * inForce.m_quality + (1 - good) * (1 - inForce.m_quality);
}

double
ServiceBehaviour::GetIdentityLifetime() const
{
    return 0;
}

bool
ServiceBehaviour::IsAlwaysGood() const
{
    return false;
}

bool
ServiceBehaviour::IsAlwaysBad() const
{
    return false;
}

bool
ServiceBehaviour::WatchesReputation() const
{
    return false;
}

void
ServiceBehaviour::OnReputation(double)
{
}

Ptr<Behaviour>
ServiceBehaviour::CreateOtherwise(const std::string& spec) const
{
    // The fallback serves on the same scale, unless it is given a Quality of its own.
    const std::string named = spec.empty() ? "good" : spec;
    return CreateFallback(
        GetTypeId(),
        "provider",
        detail::PrependSettings(named, "Quality=" + detail::FormatNumber(m_quality, 17)));
}

TypeId
AdviceBehaviour::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::AdviceBehaviour")
            .SetParent<Behaviour>()
            .SetGroupName("Trust")
            .AddAttribute("FullConfidence",
                          "Whether a liar claims the ClaimedConfidence, or tells its true one.",
                          BooleanValue(true),
                          toolkit::MakeSettingAccessor<BooleanValue>(
                              &AdviceBehaviour::m_fullConfidence,
                              "it needs a liar, and a model that reads a witness's confidence"),
                          MakeBooleanChecker())
            .AddAttribute("ClaimedConfidence",
                          "The confidence that a liar claims, with FullConfidence.",
                          DoubleValue(1),
                          toolkit::MakeSettingAccessor<DoubleValue>(
                              &AdviceBehaviour::m_claimedConfidence,
                              "it needs a liar with FullConfidence, and a model that reads a "
                              "witness's confidence"),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "ClaimedCount",
                "Ratings that a liar claims of a peer that it has dealt with, with an "
                "amount to match; 0 for the truth.",
                DoubleValue(0),
                toolkit::MakeSettingAccessor<DoubleValue>(
                    &AdviceBehaviour::m_claimedCount,
                    "it needs a liar, and a model that reads a witness's count or amount"),
                MakeDoubleChecker<double>(0, 1e9))
            .AddAttribute(
                "ClaimedAge",
                "Rounds since its latest rating, as a liar claims; negative for the truth.",
                DoubleValue(-1),
                toolkit::MakeSettingAccessor<DoubleValue>(
                    &AdviceBehaviour::m_claimedAge,
                    "it needs a liar, and a model that reads a witness's time"),
                MakeDoubleChecker<double>(-1, 1e9))
            .AddAttribute(
                "InventedCount",
                "Ratings that a liar claims of a peer that it never dealt with; 0 to say nothing.",
                DoubleValue(0),
                toolkit::MakeSettingAccessor<DoubleValue>(
                    &AdviceBehaviour::m_inventedCount,
                    "it needs a liar who is asked for advice"),
                MakeDoubleChecker<double>(0, 1e30));
    return tid;
}

std::optional<Recommendation>
AdviceBehaviour::Advise(Recommendation truth, const Question& question)
{
    auto& inForce = static_cast<AdviceBehaviour&>(InForceAt(ToOwnTime(question.now), true));
    const auto distort = [&](double value) -> std::optional<double> {
        const auto told = detail::CallPlugin(inForce, "Distort", [&] {
            return inForce.Distort(value, question);
        });
        if (!told)
        {
            return std::nullopt;
        }
        return detail::RequireInRange(inForce, "Distort", "a value", std::clamp(*told, 0.0, 1.0));
    };
    const auto value = distort(truth.value);
    detail::MarkRead(m_role, value != truth.value);
    if (!value)
    {
        return std::nullopt;
    }
    truth.value = *value;
    if (truth.recentCount > 0)
    {
        truth.recentValue = distort(truth.recentValue).value_or(*value);
    }
    detail::MarkRead(
        m_role,
        detail::CompositeBehaviour::MakeClaims(inForce, question, m_fieldsSent, truth));
    return truth;
}

std::optional<Recommendation>
AdviceBehaviour::Invent(double now)
{
    const double count = detail::CompositeBehaviour::GetInventedCount(*this, now);
    if (count == 0)
    {
        return std::nullopt;
    }
    Recommendation invented;
    invented.count = invented.recentCount = count;
    invented.amount = count * DEFAULT_AMOUNT;
    invented.time = now;
    return invented;
}

Ptr<AdviceBehaviour>
AdviceBehaviour::GetWrappedLie() const
{
    return nullptr;
}

double
AdviceBehaviour::GetIdentityError(uint32_t, const Question&) const
{
    return 0;
}

bool
AdviceBehaviour::IsHonest() const
{
    return false;
}

bool
AdviceBehaviour::IsAlwaysSilent() const
{
    return false;
}

bool
AdviceBehaviour::GoesToBadProviders() const
{
    return false;
}

bool
AdviceBehaviour::IsHonestAbout(const Question&) const
{
    return IsHonest();
}

uint32_t
AdviceBehaviour::GetIdentities() const
{
    return 1;
}

Ptr<Behaviour>
AdviceBehaviour::CreateOtherwise(const std::string& spec) const
{
    return CreateFallback(GetTypeId(), "rater", spec.empty() ? "honest" : spec);
}

Ptr<AdviceBehaviour>
CreateAdviceBehaviour(const std::string& spec)
{
    return detail::MakeFactory(AdviceBehaviour::GetTypeId(), "rater", spec)
        .Create<AdviceBehaviour>();
}

} // namespace ns3::trust
