// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TABLE_START_H
#define TRUST_TABLE_START_H

#include "trust-table-columns.h"

namespace ns3::trust::detail
{

/** What stands at the top of a table, below any title. */
struct TableStart
{
    std::optional<Row> header;
    Row first; ///< the first row of data
};

/** Tells title, header and data apart, and warns of each guess. Throws if they are in doubt. */
TableStart FindTableStart(const TextFile& file,
                          char delimiter,
                          const ColumnFinder& finder,
                          const ReadOptions& options,
                          ReadReport& report);

} // namespace ns3::trust::detail

#endif // TRUST_TABLE_START_H
