// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_UNREAD_SETTINGS_H
#define TRUST_UNREAD_SETTINGS_H

#include "ns3/trust-setting.h"

#include <any>

namespace ns3::trust::detail
{

using toolkit::MakeSettingAccessor;
using toolkit::Setting;

/**
 * For what the user chose other than by an attribute, such as a role. Hold the result, and mark it
 * as read when the choice acts. Those of one name share a record.
 */
Ptr<SettingUse> WatchSetting(const std::string& name, const std::string& reason);

inline void
MarkRead(const Ptr<SettingUse>& use, bool acts = true)
{
    if (use && acts)
    {
        use->read = true;
    }
}

/**
 * At Simulator::Destroy, once all that was scheduled for then has run: warn of each setting that is
 * still held, and that nothing read. `holder` lives until then.
 */
void WarnOfUnreadSettingsAtTheEnd(const std::any& holder);

/** After a run that says nothing of them, as one that ended before it began. */
void ForgetUnreadSettings();

} // namespace ns3::trust::detail

#endif // TRUST_UNREAD_SETTINGS_H
