// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TABLE_LAYOUT_H
#define TRUST_TABLE_LAYOUT_H

#include "trust-table-columns.h"

namespace ns3::trust::detail
{

/** The character between a table's fields, or BLANKS. Throws if it is in doubt. */
char FindDelimiter(const TextFile& file, const ColumnFinder& finder);

/** The delimiter as --delimiter spells it. */
std::string DelimiterName(char delimiter);

/** What stands at the top of a table, below any title. */
struct TableStart
{
    std::optional<Row> header;
    Row first; ///< the first row of data
};

/** Tells title, header and data apart, and warns of each guess. Throws if they are in doubt. */
TableStart FindTableStart(TextFile& file, char delimiter, const ColumnFinder& finder);

} // namespace ns3::trust::detail

#endif // TRUST_TABLE_LAYOUT_H
