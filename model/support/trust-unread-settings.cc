// SPDX-License-Identifier: GPL-2.0-only

#include "trust-unread-settings.h"

#include "trust-attributes.h"
#include "trust-defaults.h"
#include "trust-warnings.h"

#include "ns3/simulator.h"

#include <map>
#include <utility>

namespace ns3::trust::detail
{

/** By name and value. */
static std::map<std::pair<std::string, std::string>, Ptr<SettingUse>> g_settingUses;

static Ptr<SettingUse>
FindUse(const std::string& name, const std::string& value, const std::string& reason)
{
    Ptr<SettingUse>& use = g_settingUses[{name, value}];
    if (!use || use->GetReferenceCount() == 1)
    {
        use = Create<SettingUse>();
        use->name = name;
        use->reason = reason;
    }
    return use;
}

/** The attribute of the type or of a parent, and the type that declares it. */
static std::pair<TypeId::AttributeInformation, TypeId>
FindByAccessor(const AttributeAccessor& accessor, TypeId type)
{
    for (std::size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        if (PeekPointer(type.GetAttribute(i).accessor) == &accessor)
        {
            return {type.GetAttribute(i), type};
        }
    }
    return FindByAccessor(accessor, type.GetParent());
}

Ptr<const AttributeValue>
FindUsualValue(const AttributeAccessor& accessor, TypeId type)
{
    return FindByAccessor(accessor, type).first.originalInitialValue;
}

Ptr<SettingUse>
WatchAttribute(const AttributeAccessor& accessor,
               TypeId type,
               const AttributeValue& value,
               const char* reason)
{
    const auto [info, owner] = FindByAccessor(accessor, type);
    const std::string text = FormatAttribute(value, info.checker);
    if (text != FormatAttribute(*info.initialValue, info.checker))
    {
        return FindUse(info.name + " in " + GetShortName(type), text, reason);
    }
    // A default has acted if any type has read it.
    return FindChosenDefault(owner, info.name)
               ? FindUse(owner.GetName() + "::" + info.name, text, reason)
               : nullptr;
}

Ptr<SettingUse>
WatchSetting(const std::string& name, const std::string& reason)
{
    return FindUse(name, "", reason);
}

static void
WarnOfUnreadSettings(std::any)
{
    for (const auto& [key, use] : std::exchange(g_settingUses, {}))
    {
        if (!Simulator::Now().IsZero() && !use->read && use->GetReferenceCount() > 1)
        {
            WarnOfNoEffect(use->name, use->reason);
        }
    }
}

void
WarnOfUnreadSettingsAtTheEnd(const std::any& holder)
{
    Simulator::ScheduleDestroy(
        +[](std::any held) { Simulator::ScheduleDestroy(&WarnOfUnreadSettings, held); },
        holder);
}

void
ForgetUnreadSettings()
{
    g_settingUses.clear();
}

} // namespace ns3::trust::detail
