// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MEMORY_LIMIT_H
#define TRUST_MEMORY_LIMIT_H

#include <ostream>

namespace ns3::trust::detail
{

/** Warn if a run that starts with so many bytes may outgrow the memory. \throws InputError if it
 * cannot even start. */
void RequireMemory(double bytes, std::ostream& notes);

} // namespace ns3::trust::detail

#endif // TRUST_MEMORY_LIMIT_H
