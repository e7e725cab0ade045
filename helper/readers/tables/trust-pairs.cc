// SPDX-License-Identifier: GPL-2.0-only

#include "trust-pairs.h"

#include "../text/trust-fields.h"

#include <algorithm>

namespace ns3::trust::detail
{

static const std::vector<std::string> THINGS =
    SpellNames("item movie film product book song track artist business asin parentasin isbn",
               "id");

std::vector<ColumnSpec>
PairColumns(FileKind kind)
{
    constexpr std::string_view PEER = "id name node nodeid peer peerid user userid";
    std::vector<ColumnSpec> columns{
        {SpellNames("source src from fromnode fromnodeid fromid sourceid sourcenode srcid node1 "
                    "nodea id1 u rater"),
         ColumnSpec::ID,
         SpellNames("rater source src from truster trustor reviewer evaluator voter buyer user",
                    PEER)},
        {SpellNames("target dst dest destination to tonode tonodeid toid targetid targetnode dstid "
                    "node2 nodeb id2 v ratee"),
         ColumnSpec::ID,
         SpellNames("target ratee rated dst dest destination to trustee reviewee seller provider",
                    PEER)}};
    if (kind == FileKind::LOG)
    {
        std::swap(columns[0].names, columns[0].lesserNames);
        std::swap(columns[1].names, columns[1].lesserNames);
    }
    columns[0].lesserNames.emplace_back("i");
    columns[1].lesserNames.insert(columns[1].lesserNames.end(), {"j", "tgt"});
    columns[1].lesserNames.insert(columns[1].lesserNames.end(), THINGS.begin(), THINGS.end());
    return columns;
}

std::string
FindKonectKind(const TextFile& file)
{
    for (const auto& line : file.GetOpeningComments())
    {
        const auto words = LowerCaseWords(TrimBlanks(line.text));
        if (HasPrefix(TrimBlanks(line.text), "%") && !words.empty() && words.size() <= 3 &&
            (words[0] == "sym" || words[0] == "asym" || words[0] == "bip"))
        {
            return words[0];
        }
    }
    return "";
}

std::optional<bool>
HasTwoSides(const TextFile& file, const TextTable& table)
{
    if (!file.options.sides.empty())
    {
        return file.options.sides == "two";
    }
    if (const std::string kind = FindKonectKind(file); !kind.empty())
    {
        return kind == "bip";
    }
    const auto isThing = [&](std::size_t column) {
        return std::count(THINGS.begin(), THINGS.end(), table.GetHeaderName(column)) > 0;
    };
    return isThing(0) != isThing(1) ? std::optional(true) : std::nullopt;
}

} // namespace ns3::trust::detail
