// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HELP_H
#define TRUST_HELP_H

#include "../monitor/trust-columns.h"

#include <ostream>
#include <string>

namespace ns3::trust::detail
{

/** For --list. */
void PrintRegistry(std::ostream& out);

/** For --help, or one of ns-3's --Print... flags. \throws InputError */
void PrintHelp(const std::string& argument, const Columns& columns, std::ostream& out);

} // namespace ns3::trust::detail

#endif // TRUST_HELP_H
