// SPDX-License-Identifier: GPL-2.0-only

#include "trust-rating-columns.h"

#include "../tables/trust-pairs.h"

namespace ns3::trust::detail
{

std::vector<ColumnSpec>
RatingColumns()
{
    std::vector<ColumnSpec> columns = PairColumns(FileKind::LOG);
    columns.insert(
        columns.end(),
        {{SpellNames("rating score stars feedback trust satisfaction vote weight value",
                     "value score"),
          ColumnSpec::NUMBER,
          SpellNames("sign level vot overall")},
         {SpellNames("time timestamp date datetime ts t when epoch unixtime unixtimestamp "
                     "createdat ratedat",
                     "utc s sec seconds"),
          ColumnSpec::TIME},
         {SpellNames("amount price cost transactionamount transactionvalue"), ColumnSpec::EXTRA},
         {SpellNames("context category topic service", "id name"), ColumnSpec::EXTRA}});
    return columns;
}

} // namespace ns3::trust::detail
