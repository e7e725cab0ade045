// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MEMORY_LIMIT_H
#define TRUST_MEMORY_LIMIT_H

#include <string>

namespace ns3::trust::detail
{

/** \throws InputError if this process cannot have so many bytes. `advice` ends the message. */
void RequireMemory(double bytes, const std::string& advice);

} // namespace ns3::trust::detail

#endif // TRUST_MEMORY_LIMIT_H
