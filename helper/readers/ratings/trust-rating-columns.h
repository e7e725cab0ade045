// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RATING_COLUMNS_H
#define TRUST_RATING_COLUMNS_H

#include "../tables/trust-table-columns.h"

namespace ns3::trust::detail
{

/** The columns of a rating log, in the order that they have without a header. */
enum RatingColumn
{
    RATER_COLUMN,
    TARGET_COLUMN,
    RATING_COLUMN,
    TIME_COLUMN,
    AMOUNT_COLUMN,
    CONTEXT_COLUMN,
};

/** The usual names of each RatingColumn. */
std::vector<ColumnSpec> RatingColumns();

} // namespace ns3::trust::detail

#endif // TRUST_RATING_COLUMNS_H
