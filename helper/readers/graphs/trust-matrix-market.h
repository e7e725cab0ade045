// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MATRIX_MARKET_H
#define TRUST_MATRIX_MARKET_H

#include "../text/trust-text-file.h"
#include "trust-edge-list-reader.h"

#include <optional>

namespace ns3::trust::detail
{

/** The entries of a Matrix Market file as they stand; nothing if the file has no such banner. */
std::optional<EdgeList> ReadMatrixMarket(const TextFile& file);

} // namespace ns3::trust::detail

#endif // TRUST_MATRIX_MARKET_H
