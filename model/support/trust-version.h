// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_VERSION_H
#define TRUST_VERSION_H

namespace ns3::trust::detail
{

constexpr const char* TRUST_VERSION = "0.2.0"; // The build files read it from here.

}

#endif // TRUST_VERSION_H
