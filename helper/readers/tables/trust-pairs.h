// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PAIRS_H
#define TRUST_PAIRS_H

#include "../text/trust-node-names.h"
#include "trust-table.h"

namespace ns3::trust::detail
{

/** The two columns of ids. Each reader prefers its own names, and takes the other's too. */
std::vector<ColumnSpec> PairColumns(FileKind kind);

/** The first word of a KONECT file: "sym", "asym" or "bip"; empty in any other. */
std::string FindKonectKind(const TextFile& file);

/**
 * Whether the two columns number different things, such as users and films. Nothing if neither
 * --sides, a comment nor the header says.
 */
std::optional<bool> HasTwoSides(const TextFile& file, const TextTable& table);

/** Turn the keys of `ids` in the rows into indices of `names`. `ends` ties a row's two keys. */
template <typename Rows, typename Ends>
void
NumberPairs(const NodeNames& ids, std::vector<std::string>& names, Rows& rows, Ends ends)
{
    NodeOrder order = ids.Finish();
    names = std::move(order.names);
    for (auto& row : rows)
    {
        auto [from, to] = ends(row);
        from = order.indices[from];
        to = order.indices[to];
    }
}

/** Keep only the names that the rows use. With two sides, each gets nodes of its own. */
template <typename Rows, typename Ends>
void
RenamePairs(TextFile& file, bool twoSides, std::vector<std::string>& names, Rows& rows, Ends ends)
{
    NodeNames ids(file, NodeNames::Mode::LITERAL);
    for (auto& row : rows)
    {
        auto [from, to] = ends(row);
        from = ids.Add((twoSides ? "left-" : "") + names[from], 0);
        to = ids.Add((twoSides ? "right-" : "") + names[to], 0);
    }
    NumberPairs(ids, names, rows, ends);
}

} // namespace ns3::trust::detail

#endif // TRUST_PAIRS_H
