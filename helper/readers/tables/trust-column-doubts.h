// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COLUMN_DOUBTS_H
#define TRUST_COLUMN_DOUBTS_H

#include "trust-table-columns.h"

namespace ns3::trust::detail
{

/** Turns each row of an adjacency list into edges. */
constexpr const char* SPLIT_ADJACENCY_LIST = "awk -F'[ \\t,;:]+' '!/^[#%]/ {for (i = 2; i <= NF; "
                                             "i++) if ($i != \"\") print $1, $i}' FILE > edges.txt";

/** Throws if the table is an adjacency list, or a square matrix with or without labels. */
void RefuseOtherShapes(const TextFile& file, char delimiter, const ColumnFinder& finder);

/** For a table whose columns are taken in their usual order. Throws if they seem to be in another.
 */
void CheckUsualOrder(const TextFile& file,
                     char delimiter,
                     const ColumnFinder& finder,
                     const Row& first);

} // namespace ns3::trust::detail

#endif // TRUST_COLUMN_DOUBTS_H
