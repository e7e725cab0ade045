// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_OTHER_SHAPES_H
#define TRUST_OTHER_SHAPES_H

#include "trust-table-columns.h"

namespace ns3::trust::detail
{

/** The end of a message about rows that may be an adjacency list. */
constexpr const char* ADJACENCY_ADVICE =
    "if each row is a node and then its neighbours, convert it with: awk -F'[ \\t,;:]+' '!/^[#%]/ "
    "{for (i = 2; i <= NF; i++) if ($i != \"\") print $1, $i}' FILE > edges.txt";

/** Throws, with a conversion, if the table is a square matrix or an adjacency list. */
void RefuseOtherShapes(const TextFile& file, char delimiter, const ColumnFinder& finder);

} // namespace ns3::trust::detail

#endif // TRUST_OTHER_SHAPES_H
