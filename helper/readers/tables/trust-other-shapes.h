// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_OTHER_SHAPES_H
#define TRUST_OTHER_SHAPES_H

#include "trust-table-columns.h"

namespace ns3::trust::detail
{

/** Throws, with the name of the shape, if the rows are not of one pair and one rating each. */
void RefuseOtherShapes(const TextFile& file, char delimiter, const ColumnFinder& finder);

} // namespace ns3::trust::detail

#endif // TRUST_OTHER_SHAPES_H
