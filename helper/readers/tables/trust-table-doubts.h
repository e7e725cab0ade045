// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TABLE_DOUBTS_H
#define TRUST_TABLE_DOUBTS_H

#include "trust-table-columns.h"

namespace ns3::trust::detail
{

/** Throws, with the name of the shape, if the rows are not of one pair and one rating each. */
void RefuseOtherShapes(const TextFile& file, char delimiter, const ColumnFinder& finder);

/** Throws if columns that are taken in their usual order seem to be in another. */
void CheckUsualOrder(const TextFile& file,
                     char delimiter,
                     const ColumnFinder& finder,
                     const Row& first);

} // namespace ns3::trust::detail

#endif // TRUST_TABLE_DOUBTS_H
