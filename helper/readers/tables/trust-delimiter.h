// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DELIMITER_H
#define TRUST_DELIMITER_H

#include "trust-table-columns.h"

namespace ns3::trust::detail
{

/** The character between a table's fields, or BLANKS. Throws if it is in doubt. */
char FindDelimiter(const TextFile& file, const ColumnFinder& finder, const ReadOptions& options);

/** The delimiter as --delimiter spells it. */
std::string DelimiterName(char delimiter);

} // namespace ns3::trust::detail

#endif // TRUST_DELIMITER_H
