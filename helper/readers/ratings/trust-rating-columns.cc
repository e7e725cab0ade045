// SPDX-License-Identifier: GPL-2.0-only

#include "trust-rating-columns.h"

#include "../text/trust-fields.h"

namespace ns3::trust::detail
{

namespace
{

/** Each of the words, alone and with each of the endings: "rater", "raterid". */
ColumnSpec
SpellColumn(std::string_view words, std::string_view endings, bool required)
{
    ColumnSpec spec{{}, required};
    for (const auto& word : LowerCaseWords(words))
    {
        spec.names.push_back(word);
        for (const auto& ending : LowerCaseWords(endings))
        {
            spec.names.push_back(word + ending);
        }
    }
    return spec;
}

} // namespace

std::vector<ColumnSpec>
RatingColumns()
{
    constexpr std::string_view PEER = "id name node nodeid peer peerid user userid";
    return {
        SpellColumn("rater source src from truster trustor reviewer evaluator voter buyer user",
                    PEER,
                    true),
        SpellColumn("target ratee rated dst dest destination to trustee reviewee seller provider",
                    PEER,
                    true),
        SpellColumn("rating score stars feedback trust satisfaction vote weight value",
                    "value score",
                    true),
        SpellColumn(
            "time timestamp date datetime ts t when epoch unixtime unixtimestamp createdat ratedat",
            "utc s sec seconds",
            true),
        SpellColumn("amount price cost transactionamount transactionvalue", "", false),
        SpellColumn("context category topic service", "id name", false),
    };
}

} // namespace ns3::trust::detail
