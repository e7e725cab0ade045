// SPDX-License-Identifier: GPL-2.0-only

// Registers as a plugin built against 0.1.0 does, whose classes have another layout.

#include "ns3/object.h"

namespace ns3::trust::detail
{

bool Register(TypeId type, const char* name, const char* description);

[[maybe_unused]] static const bool g_registered = Register(Object::GetTypeId(), "stale", "");

} // namespace ns3::trust::detail
