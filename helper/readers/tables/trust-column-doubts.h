// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COLUMN_DOUBTS_H
#define TRUST_COLUMN_DOUBTS_H

#include "trust-table-columns.h"

namespace ns3::trust::detail
{

/** For a table whose columns are taken in their usual order. Throws if they seem to be in another.
 */
void CheckUsualOrder(const TextFile& file,
                     char delimiter,
                     const ColumnFinder& finder,
                     const Row& first);

} // namespace ns3::trust::detail

#endif // TRUST_COLUMN_DOUBTS_H
