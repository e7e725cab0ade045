// SPDX-License-Identifier: GPL-2.0-only

#include "trust-idle-attributes.h"

#include "../../model/base/trust-composite-behaviour.h"
#include "../../model/support/trust-attributes.h"
#include "../../model/support/trust-defaults.h"
#include "../../model/support/trust-text.h"
#include "../../model/support/trust-warnings.h"
#include "../../model/workloads/trust-workload.h"

#include <set>
#include <sstream>

namespace ns3::trust::detail
{

namespace
{

/** An attribute that acts only under a condition. */
struct Need
{
    const char* type;
    const char* attribute;
    bool (*isMet)(const Object& object, const Population* population);
    const char* otherwise;
    bool knownOnlyAfterTheRun{false};
};

double
NumberOf(const Object& object, const std::string& attribute)
{
    return ParseNumber(TextOf(object, attribute)).value();
}

bool
TellsLies(const Object& object, const Population*)
{
    const auto& advice = dynamic_cast<const AdviceBehaviour&>(object);
    return !advice.IsHonest() && !advice.IsAlwaysSilent();
}

bool
AsksAnyone(const Object&, const Population* population)
{
    return population->AnyAsks();
}

bool
Selects(const Object&, const Population* population)
{
    return population->GetCommunity().use.selected;
}

bool
LiedOfAlly(const Object&, const Population* population)
{
    return population->GetCommunity().use.liedOfAlly;
}

template <Fields FIELDS>
bool
Reads(const Object&, const Population* population)
{
    return population->AnyModel(
        [](const Peer& peer) { return (peer.publisher.GetFields() & FIELDS) != 0; });
}

constexpr const char* READS_NO_CONFIDENCE = "the model reads no witness's confidence";
constexpr const char* NO_ALLY = "no liar spoke of an ally";
constexpr const char* ASKS_NOBODY = "the model asks nobody";
constexpr const char* SELECTS_NOBODY = "no peer chose among candidates";

const std::vector<Need>&
GetNeeds()
{
    using O = const Object&;
    using P = const Population*;
    static const std::vector<Need> needs{
        {"Behaviour",
         "Duty",
         [](O o, P) { return NumberOf(o, "Period") > 0; },
         "it needs a Period"},
        {"Behaviour",
         "Otherwise",
         [](O o, P) { return dynamic_cast<const Behaviour&>(o).HasSchedule(); },
         "it needs a Start, Stop or Period"},
        {"Behaviour",
         "Period",
         [](O o, P) { return NumberOf(o, "Period") == 0 || NumberOf(o, "Duty") < 1; },
         "with a Duty of 1 the behaviour never pauses"},
        {"AdviceBehaviour", "InventedCount", TellsLies, "only a liar invents records"},
        {"AdviceBehaviour", "FullConfidence", TellsLies, "only a liar claims a false confidence"},
        {"AdviceBehaviour", "FullConfidence", Reads<field::CONFIDENCE>, READS_NO_CONFIDENCE},
        {"AdviceBehaviour",
         "ClaimedConfidence",
         TellsLies,
         "only a liar claims a false confidence"},
        {"AdviceBehaviour",
         "ClaimedConfidence",
         [](O o, P) { return TextOf(o, "FullConfidence") == "true"; },
         "it needs FullConfidence"},
        {"AdviceBehaviour", "ClaimedConfidence", Reads<field::CONFIDENCE>, READS_NO_CONFIDENCE},
        {"AdviceBehaviour", "ClaimedCount", TellsLies, "only a liar claims a false count"},
        {"AdviceBehaviour",
         "ClaimedCount",
         Reads<field::COUNT | field::RECENT | field::AMOUNT>,
         "the model reads no witness's count or amount"},
        {"AdviceBehaviour", "ClaimedAge", TellsLies, "only a liar claims a false time"},
        {"AdviceBehaviour", "ClaimedAge", Reads<field::TIME>, "the model reads no witness's time"},
        {"AffineRater",
         "SharedNoise",
         [](O o, P) { return NumberOf(o, "Noise") > 0; },
         "it needs Noise"},
        {"CliqueRater", "AllySlope", LiedOfAlly, NO_ALLY, true},
        {"CliqueRater", "AllyOffset", LiedOfAlly, NO_ALLY, true},
        {"SybilRater",
         "Spread",
         [](O o, P) { return NumberOf(o, "Identities") > 1; },
         "it needs further Identities"},
        {"TargetedRater",
         "Share",
         [](O o, P) { return TextOf(o, "Targets").empty(); },
         "Targets takes its place"},
        {"CeRep",
         "DeviationPenalty",
         [](O o, P) { return TextOf(o, "UseConfidence") == "true"; },
         "UseConfidence is off"},
        {"Discovery", "Wanted", AsksAnyone, ASKS_NOBODY},
        {"Discovery",
         "GiveUp",
         [](O o, P p) { return NumberOf(o, "GiveUp") == 0 || p->GetCommunity().use.shortenedWait; },
         "no peer saw enough answers: it takes 1 / GiveUp - 1 of them, and the last 199 are kept",
         true},
        {"ReferralDiscovery",
         "Branching",
         [](O o, P) { return NumberOf(o, "Ttl") > 1; },
         "with a Ttl of 1 nobody is referred to"},
        {"ReferralDiscovery",
         "Ttl",
         [](O o, P) { return NumberOf(o, "Ttl") == 1 || NumberOf(o, "Branching") > 0; },
         "with a Branching of 0 nobody is referred to"},
        {"ReferralDiscovery",
         "Acquaintances",
         [](O o, P) { return TextOf(o, "Reselect") == "true"; },
         "it needs Reselect"},
        {"ReferralDiscovery",
         "Reselect",
         [](O o, P p) {
             return TextOf(o, "Reselect") == "false" || p->GetCommunity().use.judgedWitness;
         },
         "the model judged no witness",
         true},
        {"ManagerDiscovery",
         "Epoch",
         [](O, P p) { return p->FindGlobalPeer() != nullptr; },
         "only a global model's managers exchange scores"},
        {"TrustApplication",
         "CacheLifetime",
         [](O, P p) { return p->peers[0]->settings.cache; },
         "Cache is off"},
        {"TrustApplication",
         "Retries",
         [](O, P p) { return p->GetCommunity().use.askedOne; },
         "no query goes to one peer alone, and only those are sent again",
         true},
        {"TrustApplication", "LookupTimeout", AsksAnyone, ASKS_NOBODY},
        {"TrustApplication",
         "RoundLength",
         [](O, P p) {
             return !p->GetCommunity().calendar.round ||
                    DynamicCast<Workload>(p->workload)->GetRounds() == 0;
         },
         "this workload's rounds last until their work is done"},
        {"TrustApplication", "Selection", Selects, SELECTS_NOBODY, true},
        {"TrustApplication", "Exploration", Selects, SELECTS_NOBODY, true},
        {"TrustApplication",
         "Exploration",
         [](O, P p) {
             return p->peers[0]->settings.exploration == 0 || p->GetCommunity().use.metNoTrust;
         },
         "it chooses among candidates whose trust is 0, and no candidate's was",
         true},
        {"TrustApplication",
         "MaxReferences",
         [](O, P p) { return p->GetCommunity().use.hadReferences; },
         "the model listed no known providers in its queries",
         true},
        {"ForwardWorkload",
         "FloodRate",
         [](O o, P) { return TextOf(o, "Attack") == "flood"; },
         "it needs the attack flood"},
        {"Workload",
         "ReceiveErrorModel",
         [](O, P p) { return p->truth.hasDeals || p->truth.flows > 0; },
         "this workload sends no packets of its own"},
    };
    return needs;
}

/** Whether the text holds "Attribute=", as a whole name. */
bool
Sets(const std::string& attributes, const std::string& attribute)
{
    for (std::size_t at = attributes.find(attribute + "="); at != std::string::npos;
         at = attributes.find(attribute + "=", at + 1))
    {
        if (at > 0 && std::isalpha(static_cast<unsigned char>(attributes[at - 1])) == 0)
        {
            return true;
        }
    }
    return false;
}

} // namespace

std::string
TextOf(const Object& object, const std::string& attribute)
{
    TypeId::AttributeInformation info;
    object.GetInstanceTypeId().LookupAttributeByName(attribute, &info);
    const Ptr<AttributeValue> value = info.checker->Create();
    object.GetAttribute(attribute, *value);
    return FormatAttribute(*value, info.checker);
}

SettingGroup
MakeSettingGroup(const std::string& name, const ObjectFactory& factory, Object& object)
{
    std::ostringstream attributes;
    attributes << factory;
    SettingGroup group{name, attributes.str(), {&object}};
    if (auto* behaviour = dynamic_cast<Behaviour*>(&object))
    {
        const auto parts = CompositeBehaviour::GetParts(*behaviour);
        group.objects.assign(parts.begin(), parts.end());
    }
    return group;
}

void
WarnOfIdleAttributes(const std::vector<SettingGroup>& groups,
                     const Population* population,
                     bool afterTheRun)
{
    std::set<std::string> warned; // An attribute gets the first of its reasons.
    const auto warn = [&warned](const std::string& setting, const Need& need) {
        if (warned.insert(setting).second)
        {
            WarnOfNoEffect(setting, need.otherwise);
        }
    };
    for (const Need& need : GetNeeds())
    {
        if (need.knownOnlyAfterTheRun != afterTheRun)
        {
            continue;
        }
        const TypeId type = TypeId::LookupByName(std::string("ns3::trust::") + need.type);
        TypeId::AttributeInformation info;
        type.LookupAttributeByName(need.attribute, &info);
        const std::string usual = FormatAttribute(*info.initialValue, info.checker);
        // A ConfigStore sets every default, most of them to what they were.
        const bool changed = usual != FormatAttribute(*info.originalInitialValue, info.checker);
        bool anyExists = false;
        bool anyActs = false;
        for (const SettingGroup& group : groups)
        {
            bool exists = false;
            bool acts = false;
            bool changedInVain = false; // In one part of a behaviour, though it acts in another.
            for (const Ptr<const Object>& object : group.objects)
            {
                if (const TypeId own = object->GetInstanceTypeId();
                    own == type || own.IsChildOf(type))
                {
                    const bool met = need.isMet(*object, population);
                    exists = true;
                    acts = acts || met;
                    changedInVain =
                        changedInVain || (!met && TextOf(*object, need.attribute) != usual);
                }
            }
            if (exists && Sets(group.attributes, need.attribute) && (!acts || changedInVain))
            {
                warn(need.attribute + (" in " + group.name), need);
            }
            anyExists = anyExists || exists;
            anyActs = anyActs || acts;
        }
        if (population != nullptr && anyExists && !anyActs && changed &&
            FindChosenDefault(type, need.attribute))
        {
            warn(type.GetName() + "::" + need.attribute, need);
        }
    }
}

} // namespace ns3::trust::detail
