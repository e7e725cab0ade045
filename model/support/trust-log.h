// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LOG_H
#define TRUST_LOG_H

// The NS_LOG components. Each tells one story, which runs through several files, so they are not
// defined by NS_LOG_COMPONENT_DEFINE.

#include "ns3/log.h"
#include "ns3/trust-types.h"

#include <string>
#include <vector>

/** NS_LOG_INFO, to one of the components below. */
#define TRUST_LOG(component, message)                                                              \
    do                                                                                             \
    {                                                                                              \
        [[maybe_unused]] const LogComponent& g_log = component;                                    \
        NS_LOG_INFO(message);                                                                      \
    } while (false)

namespace ns3::trust::detail
{

extern LogComponent g_lookupLog;
extern LogComponent g_dealLog;
extern LogComponent g_managerLog;
extern LogComponent g_watchdogLog;

/** "3, 17, 20". */
std::string ListPeers(const std::vector<PeerId>& peers);

/** Warn of each component that is enabled, if this build has no logging. */
void WarnOfMuteLogs();

} // namespace ns3::trust::detail

#endif // TRUST_LOG_H
