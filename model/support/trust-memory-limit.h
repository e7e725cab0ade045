// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MEMORY_LIMIT_H
#define TRUST_MEMORY_LIMIT_H

#include <ostream>

namespace ns3::trust::detail
{

/** The least of the machine's memory, a container's, and the limit on the address space. */
double GetMemoryLimit();

/** The bytes that count against that limit; 0 where the system does not say. */
double GetMemoryInUse();

/** Warn if a run that starts with so many bytes may outgrow the memory. \throws InputError if it
 * cannot even start. */
void RequireMemory(double bytes, std::ostream& notes);

} // namespace ns3::trust::detail

#endif // TRUST_MEMORY_LIMIT_H
