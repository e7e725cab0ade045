// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RUN_RECORD_H
#define TRUST_RUN_RECORD_H

#include "trust-flags.h"

#include <ostream>

namespace ns3::trust::detail
{

/** "trust 0.1.0, ns-3.37". */
std::string DescribeVersions();

/** Write run.json: versions, wall time, every flag that took effect, and every attribute of this
 * module. */
void WriteRunRecord(const Flags& flags, double wallSeconds, std::ostream& out);

/** Add a recorded run's settings to the flags. \throws InputError */
void InheritRunRecord(const std::string& path, Flags& flags);

} // namespace ns3::trust::detail

#endif // TRUST_RUN_RECORD_H
