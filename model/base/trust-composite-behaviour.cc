// SPDX-License-Identifier: GPL-2.0-only

#include "trust-composite-behaviour.h"

#include "../support/trust-plugin-call.h"
#include "../support/trust-streams.h"
#include "../support/trust-unread-settings.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

static AdviceBehaviour&
AdviceInForce(AdviceBehaviour& advice, double now)
{
    return static_cast<AdviceBehaviour&>(advice.InForce(now));
}

std::vector<Behaviour*>
CompositeBehaviour::GetParts(Behaviour& behaviour)
{
    std::vector<Behaviour*> parts{&behaviour};
    for (std::size_t i = 0; i < parts.size(); ++i)
    {
        if (parts[i]->m_otherwise)
        {
            parts.push_back(PeekPointer(parts[i]->m_otherwise));
        }
        const auto* advice = dynamic_cast<AdviceBehaviour*>(parts[i]);
        if (const auto lie = advice != nullptr ? advice->GetWrappedLie() : nullptr)
        {
            parts.push_back(PeekPointer(lie));
        }
    }
    return parts;
}

void
CompositeBehaviour::SetClock(Behaviour& behaviour, double atRoundZero, double perRound)
{
    behaviour.m_timeAtRoundZero = atRoundZero;
    behaviour.m_timePerRound = perRound;
}

double
CompositeBehaviour::GetIdentityLifetime(ServiceBehaviour& service, double now)
{
    const auto& inForce = static_cast<ServiceBehaviour&>(service.InForce(now));
    const char* method = "GetIdentityLifetime";
    const double lifetime =
        CallPlugin(inForce, method, [&] { return inForce.GetIdentityLifetime(); });
    return RequireInRange(inForce, method, "a lifetime", lifetime, INFINITY) /
           service.m_timePerRound;
}

bool
CompositeBehaviour::IsHonestAt(AdviceBehaviour& advice, double now)
{
    const AdviceBehaviour& inForce = AdviceInForce(advice, now);
    const auto lie = inForce.GetWrappedLie();
    return inForce.IsHonest() || (lie && inForce.GetIdentities() == 1 && IsHonestAt(*lie, now));
}

bool
CompositeBehaviour::IsSilentAt(AdviceBehaviour& advice, double now)
{
    return AdviceInForce(advice, now).IsAlwaysSilent();
}

bool
CompositeBehaviour::Colludes(Behaviour& advice)
{
    const auto parts = GetParts(advice);
    return std::any_of(parts.begin(), parts.end(), [](const Behaviour* part) {
        return static_cast<const AdviceBehaviour*>(part)->GoesToBadProviders();
    });
}

bool
CompositeBehaviour::LiesAbout(AdviceBehaviour& advice, const Question& question)
{
    const AdviceBehaviour& inForce = AdviceInForce(advice, question.now);
    const auto lie = inForce.GetWrappedLie();
    return !inForce.IsHonestAbout(question) && (!lie || LiesAbout(*lie, question));
}

bool
CompositeBehaviour::MakeClaims(AdviceBehaviour& inForce,
                               const Question& question,
                               Fields sent,
                               Recommendation& said)
{
    bool claimsConfidence = true;
    double confidence = 1;
    double count = 0;
    double age = -1;
    for (AdviceBehaviour* part = &inForce; part != nullptr;)
    {
        if (CallPlugin(*part, "IsHonestAbout", [&] { return part->IsHonestAbout(question); }))
        {
            return false;
        }
        const bool confident = (sent & field::CONFIDENCE) != 0;
        const bool counted = (sent & (field::COUNT | field::RECENT | field::AMOUNT)) != 0;
        claimsConfidence = claimsConfidence && part->m_fullConfidence.Read(confident);
        confidence = confidence < 1 ? confidence
                                    : part->m_claimedConfidence.Read(confident && claimsConfidence);
        count = count > 0 ? count : part->m_claimedCount.Read(counted);
        age = age >= 0 ? age : part->m_claimedAge.Read((sent & field::TIME) != 0);
        const auto lie = part->GetWrappedLie();
        part = lie ? &AdviceInForce(*lie, question.now) : nullptr;
    }
    said.confidence = claimsConfidence ? confidence : said.confidence;
    said.time = age >= 0 ? std::max(0.0, question.now - age) : said.time;
    if (count > 0)
    {
        said.amount = said.count > 0 ? said.amount / said.count * count : 0;
        said.recentValue = said.recentCount > 0 ? said.recentValue : said.value;
        said.count = said.recentCount = count;
    }
    return count > 0 || age >= 0 || (claimsConfidence && confidence < 1);
}

double
CompositeBehaviour::GetIdentityError(AdviceBehaviour& advice,
                                     uint32_t identity,
                                     const Question& question)
{
    const AdviceBehaviour& inForce = AdviceInForce(advice, question.now);
    const char* method = "GetIdentityError";
    const double error =
        CallPlugin(inForce, method, [&] { return inForce.GetIdentityError(identity, question); });
    if (!std::isfinite(error))
    {
        FailPlugin(inForce, method, "gave no finite number");
    }
    MarkRead(advice.m_role); // To speak under a further identity is no honest thing.
    const auto lie = inForce.GetWrappedLie();
    return error + (lie ? GetIdentityError(*lie, identity, question) : 0);
}

std::vector<ServiceBehaviour*>
CompositeBehaviour::ListReputationWatchers(ServiceBehaviour& service)
{
    std::vector<ServiceBehaviour*> watchers;
    for (Behaviour* part = &service; part != nullptr; part = PeekPointer(part->m_otherwise))
    {
        auto* const serving = static_cast<ServiceBehaviour*>(part);
        if (CallPlugin(*part, "WatchesReputation", [&] { return serving->WatchesReputation(); }))
        {
            watchers.push_back(serving);
        }
    }
    return watchers;
}

double
CompositeBehaviour::GetInventedCount(AdviceBehaviour& advice, double now)
{
    const AdviceBehaviour& inForce = AdviceInForce(advice, now);
    double count = inForce.m_inventedCount.Peek();
    if (const auto lie = count == 0 ? inForce.GetWrappedLie() : nullptr)
    {
        count = GetInventedCount(*lie, now);
    }
    const bool invents = count > 0 && !IsHonestAt(advice, now);
    inForce.m_inventedCount.Read(invents && !inForce.IsAlwaysSilent());
    return invents ? count : 0;
}

bool
CompositeBehaviour::EverInvents(AdviceBehaviour& advice)
{
    const auto parts = GetParts(advice);
    return std::any_of(parts.begin(), parts.end(), [](const Behaviour* part) {
        return static_cast<const AdviceBehaviour*>(part)->m_inventedCount.Peek() > 0;
    });
}

uint32_t
CompositeBehaviour::CountIdentities(AdviceBehaviour& advice, const Question& question)
{
    const AdviceBehaviour& inForce = AdviceInForce(advice, question.now);
    const auto lie = inForce.GetWrappedLie();
    return std::max(inForce.GetIdentities(), 1U) *
           (lie && !inForce.IsHonestAbout(question) ? CountIdentities(*lie, question) : 1);
}

uint32_t
CompositeBehaviour::GetMostIdentities(AdviceBehaviour& advice)
{
    const auto lie = advice.GetWrappedLie();
    const double own = std::max(advice.GetIdentities(), 1U) * (lie ? GetMostIdentities(*lie) : 1.0);
    RequireInRange(advice, "GetIdentities", "a number of identities", own, MAX_PEERS);
    const auto otherwise = StaticCast<AdviceBehaviour>(advice.m_otherwise);
    return std::max(static_cast<uint32_t>(own), otherwise ? GetMostIdentities(*otherwise) : 1);
}

bool
IsGoodProvider(const Behaviour& service)
{
    return static_cast<const ServiceBehaviour&>(service).IsAlwaysGood() && !service.HasSchedule();
}

} // namespace ns3::trust::detail
