// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COMPOSITE_BEHAVIOUR_H
#define TRUST_COMPOSITE_BEHAVIOUR_H

#include "ns3/trust-behaviour.h"

#include <vector>

namespace ns3::trust::detail
{

/**
 * What a behaviour does as a whole: with the fallback that its schedule brings in, and the lie that
 * it wraps.
 */
struct CompositeBehaviour
{
    using Question = AdviceBehaviour::Question;

    /** The behaviour, and all that it falls back on or wraps. It must have joined. */
    static std::vector<Behaviour*> GetParts(Behaviour& behaviour);

    /** Have the behaviour see, in place of the rounds, a time that starts and runs as given. */
    static void SetClock(Behaviour& behaviour, double atRoundZero, double perRound);

    /** The record of its role, which it marks when it does otherwise than a good or honest one. */
    static Ptr<SettingUse>& GetRoleUse(Behaviour& behaviour)
    {
        return behaviour.m_role;
    }

    static bool HasServed(const ServiceBehaviour& service)
    {
        return service.m_served > 0;
    }

    /** Those that travel in what it says next. */
    static void SetFieldsSent(AdviceBehaviour& advice, Fields fields)
    {
        advice.m_fieldsSent = fields;
    }

    /** Whether the role goes to bad providers first. */
    static bool Colludes(Behaviour& advice);

    /** The rating of its good service at this time. */
    static double GetQuality(ServiceBehaviour& service, double now)
    {
        return static_cast<ServiceBehaviour&>(service.InForce(now)).m_quality;
    }

    static double GetIdentityLifetime(ServiceBehaviour& service, double now);

    static std::vector<ServiceBehaviour*> ListReputationWatchers(ServiceBehaviour& service);
    static bool IsHonestAt(AdviceBehaviour& advice, double now);
    static bool IsSilentAt(AdviceBehaviour& advice, double now);
    static bool LiesAbout(AdviceBehaviour& advice, const Question& question);

    /**
     * Put in the false confidence, count and time, each by the outermost behaviour that sets it.
     * `inForce` is the one in force at the question's time.
     * \return whether it claims any but the usual full confidence
     */
    static bool MakeClaims(AdviceBehaviour& inForce,
                           const Question& question,
                           Fields sent,
                           Recommendation& said);
    static double GetIdentityError(AdviceBehaviour& advice,
                                   uint32_t identity,
                                   const Question& question);

    /** The outermost InventedCount that is set; 0 if the lie is not told now. */
    static double GetInventedCount(AdviceBehaviour& advice, double now);

    static bool EverInvents(AdviceBehaviour& advice);
    static uint32_t CountIdentities(AdviceBehaviour& advice, const Question& question);

    /** The most that CountIdentities can give. */
    static uint32_t GetMostIdentities(AdviceBehaviour& advice);
};

/** The peers whose success and trust are measured. */
bool IsGoodProvider(const Behaviour& service);

} // namespace ns3::trust::detail

#endif // TRUST_COMPOSITE_BEHAVIOUR_H
