// SPDX-License-Identifier: GPL-2.0-only

#include "trust-log.h"

#include "trust-warnings.h"

namespace ns3::trust::detail
{

LogComponent g_lookupLog("TrustLookup", __FILE__);
LogComponent g_dealLog("TrustDeal", __FILE__);
LogComponent g_managerLog("TrustManager", __FILE__);
LogComponent g_watchdogLog("TrustWatchdog", __FILE__);

std::string
ListPeers(const std::vector<PeerId>& peers)
{
    std::string text;
    for (const PeerId peer : peers)
    {
        text += (text.empty() ? "" : ", ") + std::to_string(peer);
    }
    return text.empty() ? "nobody" : text;
}

void
WarnOfMuteLogs()
{
#ifndef NS3_LOG_ENABLE
    for (const LogComponent* log : {&g_lookupLog, &g_dealLog, &g_managerLog, &g_watchdogLog})
    {
        if (log->IsEnabled(LOG_INFO))
        {
            WarnOfNoEffect(std::string("NS_LOG=") + log->Name(),
                           "this build has no logging; configure it with -DTRUST_LOG=ON, or in an "
                           "ns-3 tree with the debug or default profile");
        }
    }
#endif
}

} // namespace ns3::trust::detail
