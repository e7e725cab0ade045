// SPDX-License-Identifier: GPL-2.0-only

#include "trust-rating-log-reader.h"

#include "../../../model/support/trust-text.h"
#include "../tables/trust-pairs.h"
#include "../text/trust-fields.h"
#include "../text/trust-read-limits.h"
#include "trust-rating-scale.h"
#include "trust-time-reader.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <tuple>

namespace ns3::trust::detail
{

namespace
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

auto
RatingRank(const LoggedRating& r)
{
    return std::tie(r.time, r.rater, r.target, r.value, r.amount, r.context);
}

std::tuple<uint32_t&, uint32_t&>
EndsOfRating(LoggedRating& rating)
{
    return {rating.rater, rating.target};
}

/** Holds the rows as written, until the whole file has shown what they mean. */
class RatingLogBuilder
{
  public:
    RatingLogBuilder(const TextFile& file, const ReadOptions& options)
        : m_file(file),
          m_options(options),
          m_table(file, RatingColumns(), options, m_log.report),
          m_numbers(file, options),
          m_times(file, options, m_numbers),
          m_peers(file, NodeNames::ModeOf(options)),
          m_contexts(file, NodeNames::ModeOf(options))
    {
        if (!options.scale.empty())
        {
            m_givenScale = ParseRatingScale(options.scale);
        }
        else if (m_table.CountLevels() > 0)
        {
            m_givenScale = RatingScale{1, static_cast<double>(m_table.CountLevels())};
        }
    }

    RatingLog Build()
    {
        MakeRoom();
        WarnOfUnusedColumns();
        while (m_table.Next())
        {
            AddRow();
        }
        if (m_log.ratings.empty())
        {
            m_file.Fail(0, "no row has a rating");
        }
        m_numbers.Finish();
        const bool twoSides = SettlePeers();
        const auto contexts = SettleContexts();
        const auto times = SettleTimes();
        const auto scale = SettleScale();
        Tidy();
        const double span = CheckSpan();
        m_log.report.summary = Locate(
            m_file.GetPath(),
            0,
            CountOf(m_log.names.size(), "peer") + ", " + CountOf(m_log.ratings.size(), "rating") +
                (twoSides ? " between two sides" : "") +
                (contexts > 1 ? " in " + CountOf(contexts, "context") : "") + " over " +
                FormatNumber(span) + " s, scale " + scale.Describe() + " (" + m_table.Describe() +
                "; " + times + ")");
        return std::move(m_log);
    }

  private:
    void Warn(const std::string& what)
    {
        m_file.Warn(m_log.report, 0, what);
    }

    void MakeRoom()
    {
        constexpr double ROW_BYTES = 96; // With its time as written, or with the replay's copy.
        const std::size_t rows = m_file.CountRowsToHold(ROW_BYTES);
        if (rows > MAX_LOG_ROWS + (m_table.HasHeaderRow() ? 1 : 0))
        {
            m_file.Fail(0, "the file passes the limit of " + CountOf(MAX_LOG_ROWS, "row"));
        }
        m_log.ratings.reserve(rows);
    }

    void WarnOfUnusedColumns()
    {
        const auto unused = m_table.GetUnusedNames();
        if (!unused.empty() && !(m_table.Has(AMOUNT_COLUMN) && m_table.Has(CONTEXT_COLUMN)))
        {
            Warn("ignored the columns " + Quote(JoinNames(unused)) +
                 "; --columns can name an amount or a context");
        }
    }

    void AddRow()
    {
        const auto line = m_table.GetLine();
        LoggedRating rating{};
        rating.rater = m_peers.Add(m_table.Get(RATER_COLUMN), line);
        rating.target = m_peers.Add(m_table.Get(TARGET_COLUMN), line);
        rating.value = ReadValue(line);
        if (m_table.Has(TIME_COLUMN))
        {
            m_times.Add(m_table.Get(TIME_COLUMN), line);
        }
        rating.amount = ReadAmount(line);
        rating.context = ReadContext(line);
        m_log.ratings.push_back(rating);
    }

    double ReadValue(std::size_t line)
    {
        const auto text = m_table.Get(RATING_COLUMN);
        const double value = m_numbers.Read(text, line, "rating") + 0.0; // turns -0 into 0
        if (m_givenScale && (value < m_givenScale->low || value > m_givenScale->high))
        {
            m_file.Fail(line,
                        "the rating " + Quote(text) + " is outside the " +
                            m_givenScale->Describe() + " of --rating-scale");
        }
        return value;
    }

    std::optional<double> ReadAmount(std::size_t line)
    {
        const auto text = m_table.Get(AMOUNT_COLUMN);
        if (IsMissingValue(text))
        {
            m_noAmount.Add(line, "a rating has no amount, though others do");
            return std::nullopt;
        }
        if (m_table.IsPositional() && !ParseDecimal(text))
        {
            m_file.Fail(
                line,
                "the amount " + Quote(text) +
                    " is not a number; if column 5 is a context, give --columns=1,2,3,4,-,5");
        }
        const double amount = m_numbers.Read(text, line, "amount");
        if (amount < 0 || amount > MAX_LOG_AMOUNT)
        {
            m_file.Fail(line,
                        "the amount " + Quote(text) + " is outside the limits of 0 to " +
                            FormatNumber(MAX_LOG_AMOUNT));
        }
        m_hasAmounts = true;
        return amount;
    }

    /** A key of m_contexts; 0 for an empty field, which m_emptyContext tells apart. */
    uint16_t ReadContext(std::size_t line)
    {
        const auto text = m_table.Get(CONTEXT_COLUMN);
        const uint32_t key = text.empty() ? 0 : m_contexts.Add(text, line);
        m_emptyContext.push_back(text.empty());
        if (text.empty())
        {
            m_noContext.Add(line, "took an empty context for one of its own");
        }
        if (m_contexts.GetCount() + (m_noContext.IsEmpty() ? 0 : 1) > MAX_LOG_CONTEXTS)
        {
            m_file.Fail(line,
                        "the file passes the limit of " + CountOf(MAX_LOG_CONTEXTS, "context"));
        }
        return key;
    }

    /** Returns whether raters and targets are two sides. */
    bool SettlePeers()
    {
        NumberPairs(m_peers, m_log.names, m_log.ratings, EndsOfRating);
        m_peers.WarnOfLookalikes(m_log.report);
        const auto twoSides = HasTwoSides(m_file, m_table, m_options);
        if (twoSides.value_or(false))
        {
            RenamePairs(m_file, true, m_log.names, m_log.ratings, EndsOfRating);
        }
        else if (!twoSides && MayHaveTwoSides())
        {
            Warn("a rater and a target of one id are one peer; if they are different things, such "
                 "as users and films, give --sides=two, and otherwise --sides=one");
        }
        return twoSides.value_or(false);
    }

    /** Ids of two sides meet in a row by chance. Peers never do, and often return a rating. */
    bool MayHaveTwoSides() const
    {
        std::vector<double> given(m_log.names.size());
        std::vector<double> received(m_log.names.size());
        for (const LoggedRating& rating : m_log.ratings)
        {
            if (rating.rater == rating.target)
            {
                return true;
            }
            ++given[rating.rater];
            ++received[rating.target];
        }
        const double byChance =
            std::inner_product(given.begin(), given.end(), received.begin(), 0.0) /
            m_log.ratings.size();
        constexpr double TELLING = 3; // So many are missed by chance one time in twenty.
        constexpr std::size_t FEW_ROWS = 20;
        constexpr std::size_t ENOUGH_ROWS = 100000;
        if (byChance == 0 || byChance >= TELLING || m_log.ratings.size() < FEW_ROWS)
        {
            return false;
        }
        std::set<std::pair<uint32_t, uint32_t>> pairs;
        for (std::size_t row = 0; row < std::min(m_log.ratings.size(), ENOUGH_ROWS); ++row)
        {
            pairs.emplace(m_log.ratings[row].rater, m_log.ratings[row].target);
        }
        const auto returned = std::count_if(pairs.begin(), pairs.end(), [&](const auto& pair) {
            return pairs.count({pair.second, pair.first}) > 0;
        });
        return 50 * static_cast<std::size_t>(returned) < pairs.size();
    }

    /** Returns their number. The empty context comes first. */
    std::size_t SettleContexts()
    {
        const auto order = m_contexts.Finish();
        m_contexts.WarnOfLookalikes(m_log.report, "contexts");
        const std::size_t empty = m_noContext.IsEmpty() ? 0 : 1;
        for (std::size_t row = 0; row < m_log.ratings.size(); ++row)
        {
            auto& context = m_log.ratings[row].context;
            context = m_emptyContext[row] ? 0 : empty + order.indices[context];
        }
        if (!order.names.empty())
        {
            m_noContext.Warn(m_log.report, m_file.GetPath());
        }
        return empty + order.names.size();
    }

    /** Returns their form. */
    std::string SettleTimes()
    {
        if (!m_table.Has(TIME_COLUMN))
        {
            return NumberRows();
        }
        const auto times = m_times.Finish(m_log.report);
        for (std::size_t row = 0; row < times.seconds.size(); ++row)
        {
            m_log.ratings[row].time = times.seconds[row];
        }
        return times.form;
    }

    std::string NumberRows()
    {
        auto& ratings = m_log.ratings;
        const std::string unit = m_options.timeUnit.empty() ? "s" : m_options.timeUnit;
        std::size_t ratersInTurn = 0;
        for (std::size_t row = 0; row < ratings.size(); ++row)
        {
            ratings[row].time = ToSeconds(row, unit);
            ratersInTurn += row > 0 && ratings[row].rater != ratings[row - 1].rater;
        }
        if (ratings.size() > 2 * ratersInTurn + 20 && ratersInTurn < m_log.names.size())
        {
            Warn("the rows are grouped by rater, so their order is hardly that in which they were "
                 "made");
        }
        if (!m_options.dateOrder.empty())
        {
            Warn("--date-order has no effect on a log with no times");
        }
        return "no times, so in row order, 1 " + unit + " apart";
    }

    RatingScale SettleScale()
    {
        std::vector<double> values(m_givenScale ? 0 : m_log.ratings.size());
        for (std::size_t row = 0; row < values.size(); ++row)
        {
            values[row] = m_log.ratings[row].value;
        }
        const auto scale = m_givenScale
                               ? *m_givenScale
                               : DetectRatingScale(m_file, std::move(values), m_log.report);
        for (auto& rating : m_log.ratings)
        {
            rating.value = (rating.value - scale.low) / (scale.high - scale.low);
        }
        return scale;
    }

    void Tidy()
    {
        auto& ratings = m_log.ratings;
        const auto end = std::remove_if(ratings.begin(), ratings.end(), [](const auto& rating) {
            return rating.rater == rating.target;
        });
        if (end == ratings.begin())
        {
            m_file.Fail(0, "the file has no rating between two different peers");
        }
        if (end != ratings.end())
        {
            Warn("dropped " + CountOf(ratings.end() - end, "self-rating"));
            ratings.erase(end, ratings.end());
        }
        std::sort(ratings.begin(), ratings.end(), [](const auto& a, const auto& b) {
            return RatingRank(a) < RatingRank(b);
        });
        std::size_t repeats = 0;
        bool varied = false;
        for (std::size_t row = 1; row < ratings.size(); ++row)
        {
            repeats += RatingRank(ratings[row]) == RatingRank(ratings[row - 1]) ? 1 : 0;
            varied = varied || ratings[row].value != ratings[0].value;
        }
        if (repeats > 0)
        {
            Warn("kept " + CountOf(repeats, "duplicate row"));
        }
        if (!varied)
        {
            Warn("all ratings are equal");
        }
        if (m_hasAmounts)
        {
            m_noAmount.Warn(m_log.report, m_file.GetPath());
        }
        if (m_hasAmounts && m_table.IsPositional())
        {
            Warn("took column 5 for the amount; a header or --columns says what it is");
        }
    }

    /** Returns it, in seconds. */
    double CheckSpan()
    {
        const double span = m_log.ratings.back().time - m_log.ratings.front().time;
        if (!std::isfinite(span) || span > MAX_LOG_SPAN)
        {
            m_file.Fail(0,
                        "the times span " + FormatNumber(span) + " s, past the limit of " +
                            FormatNumber(MAX_LOG_SPAN) + " s");
        }
        if (span == 0)
        {
            Warn("all times are equal, so the ratings are in the order of their peers");
        }
        return span;
    }

    const TextFile& m_file;
    const ReadOptions& m_options;
    RatingLog m_log;
    TextTable m_table;
    NumberReader m_numbers;
    TimeReader m_times;
    NodeNames m_peers;
    NodeNames m_contexts;
    std::vector<bool> m_emptyContext; ///< for each row
    std::optional<RatingScale> m_givenScale;
    bool m_hasAmounts = false;
    LineTally m_noAmount;
    LineTally m_noContext;
};

} // namespace

RatingLog
ReadRatingLog(const std::string& path, const ReadOptions& options)
{
    CheckReadChoice("--time-unit", options.timeUnit, TimeUnitNames());
    if (!options.scale.empty())
    {
        ParseRatingScale(options.scale);
    }
    const TextFile file(path, options);
    return RatingLogBuilder(file, options).Build();
}

} // namespace ns3::trust::detail
