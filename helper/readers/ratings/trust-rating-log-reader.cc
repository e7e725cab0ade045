// SPDX-License-Identifier: GPL-2.0-only

#include "trust-rating-log-reader.h"

#include "../../../model/support/trust-text.h"
#include "../tables/trust-pairs.h"
#include "../text/trust-fields.h"
#include "trust-time-reader.h"

#include "ns3/trust-error.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>
#include <tuple>

namespace ns3::trust::detail
{

namespace
{

/** The worst and the best rating that a log could hold. */
struct RatingScale
{
    double low;
    double high;

    std::string Describe() const
    {
        return FormatNumber(low) + ".." + FormatNumber(high);
    }
};

/** Smallest first. */
constexpr RatingScale USUAL_SCALES[] =
    {{0, 1}, {-1, 1}, {1, 5}, {0, 5}, {1, 10}, {0, 10}, {-5, 5}, {-10, 10}, {0, 100}, {-100, 100}};

/** Whether ratings from `least` to `most`, which fit the scale, are unlikely to be of another. */
bool
ShowsScale(const RatingScale& scale, double least, double most)
{
    if (least == most) // a 1 is the best rating, or the worst
    {
        return least > 0 && least < 1;
    }
    if (scale.high == 1)
    {
        return true;
    }
    // 1..4, -3..3 and 1..9 are scales too, so the ratings must come close to an end.
    const bool reaches = std::max(-least, most) > 0.9 * scale.high;
    if (scale.low < 0) // a lone -1 or -99 often marks a missing rating
    {
        return reaches && std::min(-least, most) > 0.2 * scale.high;
    }
    // 0..10 is as usual as 1..10, whereas 0..5 is rare.
    return reaches && (scale.high != 10 || least <= 1);
}

std::optional<RatingScale>
FindClearScale(double least, double most)
{
    const auto fits = [&](const RatingScale& s) { return s.low <= least && most <= s.high; };
    const auto scale = std::find_if(std::begin(USUAL_SCALES), std::end(USUAL_SCALES), fits);
    const bool clear = scale != std::end(USUAL_SCALES) && ShowsScale(*scale, least, most);
    return clear ? std::optional(*scale) : std::nullopt;
}

/** The value of --rating-scale. Throws InputError unless it is LOW:HIGH with LOW below HIGH. */
RatingScale
ParseRatingScale(const std::string& text)
{
    const auto colon = text.find(':');
    const auto low = ParseNumber(text.substr(0, colon));
    const auto high =
        colon == std::string::npos ? std::nullopt : ParseNumber(text.substr(colon + 1));
    if (!low || !high || *low >= *high || !std::isfinite(*high - *low))
    {
        throw InputError("--rating-scale: " + Quote(text) +
                         " is not LOW:HIGH with LOW below HIGH, such as -10:10");
    }
    return {*low, *high};
}

/** The usual scale that the ratings, of which there are some, show. Throws if they show none. */
RatingScale
DetectRatingScale(TextFile& file, const std::vector<LoggedRating>& rows)
{
    std::vector<double> ratings(rows.size());
    std::transform(rows.begin(), rows.end(), ratings.begin(), std::mem_fn(&LoggedRating::value));
    std::sort(ratings.begin(), ratings.end());
    ratings.erase(std::unique(ratings.begin(), ratings.end()), ratings.end());
    const double least = ratings.front();
    const double most = ratings.back();
    const auto seen = "ratings from " + FormatNumber(least) + " to " + FormatNumber(most);
    const std::string advice = "give --rating-scale=LOW:HIGH";
    const auto scale = FindClearScale(least, most);
    if (!scale)
    {
        // A list of who trusts whom has only the best rating.
        const bool ends = least < most;
        // A rounded end would leave a rating outside.
        const auto exact = [](double end) {
            return FormatNumber(end, ParseNumber(FormatNumber(end, 15)) == end ? 15 : 17);
        };
        const std::string example =
            ends || least > 0
                ? ", as in --rating-scale=" + exact(ends ? least : 0) + ":" + exact(most) +
                      (ends ? " if those are its ends" : " if that is the best")
                : "";
        file.Fail(0,
                  seen + " do not show their scale; give its worst and best in --rating-scale" +
                      example + "; if another column has the ratings, give --columns");
    }
    // One slip or code, such as 99 among stars, must not stretch the scale.
    const bool varied = ratings.size() > 3;
    const auto without = varied ? FindClearScale(least, ratings[ratings.size() - 2]) : std::nullopt;
    if (without && without->high < scale->high)
    {
        file.Fail(0,
                  "the ratings fit " + without->Describe() + " but for the value " +
                      FormatNumber(most) + "; correct it, or " + advice);
    }
    const bool mayStartLower = scale->low == 1 && scale->high == 10;
    const bool missesLowEnd =
        scale->low >= 0 && scale->high > 1 && least >= scale->low + 0.1 * scale->high;
    const bool mayMarkMissing = varied && least == -1 && ratings[1] >= 0;
    if (mayStartLower || missesLowEnd || mayMarkMissing)
    {
        const auto doubt = mayMarkMissing ? "if -1 marks a missing rating, remove those rows"
                                          : "if it starts elsewhere, " + advice;
        file.Warn(0, "took the scale " + scale->Describe() + " for " + seen + "; " + doubt);
    }
    return *scale;
}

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
    RatingLogBuilder(TextFile& file, std::optional<RatingScale> givenScale)
        : m_file(file),
          m_givenScale(givenScale)
    {
        if (!m_givenScale && m_table.CountLevels() > 0)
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
        const auto times = m_table.Has(TIME_COLUMN) ? SettleTimes() : NumberRows();
        const auto scale = SettleScale();
        Tidy();
        const double span = CheckSpan();
        m_log.report = m_file.Report(
            CountOf(m_log.names.size(), "peer") + ", " + CountOf(m_log.ratings.size(), "rating") +
            (twoSides ? " between two sides" : "") +
            (contexts > 1 ? " in " + CountOf(contexts, "context") : "") + " over " +
            FormatNumber(span) + " s, scale " + scale.Describe() + " (" + m_table.Describe() +
            "; " + times + ")");
        return std::move(m_log);
    }

  private:
    void MakeRoom()
    {
        constexpr double ROW_BYTES = 96; // With its time as written, or with the replay's copy.
        const std::size_t rows = m_file.CountRowsToHold(ROW_BYTES);
        m_file.RequireAtMost(rows - (rows > 0 && m_table.HasHeaderRow()), MAX_LOG_ROWS, "row", 0);
        m_log.ratings.reserve(rows);
    }

    void WarnOfUnusedColumns()
    {
        const auto unused = m_table.GetUnusedNames();
        if (!unused.empty() && !(m_table.Has(AMOUNT_COLUMN) && m_table.Has(CONTEXT_COLUMN)))
        {
            m_file.Warn(0,
                        "ignored the columns " + Quote(JoinNames(unused)) +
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
        m_file.RequireAtMost(m_contexts.GetCount() + m_noContext.oddities.size(),
                             MAX_LOG_CONTEXTS,
                             "context",
                             line);
        return key;
    }

    /** Returns whether raters and targets are two sides. */
    bool SettlePeers()
    {
        NumberPairs(m_peers, m_log.names, m_log.ratings, EndsOfRating);
        m_peers.WarnOfLookalikes();
        const auto twoSides = HasTwoSides(m_file, m_table);
        if (twoSides.value_or(false))
        {
            RenamePairs(m_file, true, m_log.names, m_log.ratings, EndsOfRating);
        }
        else if (!twoSides && MayHaveTwoSides())
        {
            m_file.Warn(
                0,
                "a rater and a target of one id are one peer; if they are different things, such "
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
        m_contexts.WarnOfLookalikes("contexts");
        const std::size_t empty = m_noContext.oddities.size();
        for (std::size_t row = 0; row < m_log.ratings.size(); ++row)
        {
            auto& context = m_log.ratings[row].context;
            context = m_emptyContext[row] ? 0 : empty + order.indices[context];
        }
        if (!order.names.empty())
        {
            m_file.Warn(m_noContext);
        }
        return empty + order.names.size();
    }

    /** Returns their form. */
    std::string SettleTimes()
    {

        const auto times = m_times.Finish();
        for (std::size_t row = 0; row < times.seconds.size(); ++row)
        {
            m_log.ratings[row].time = times.seconds[row];
        }
        return times.form;
    }

    std::string NumberRows()
    {
        auto& ratings = m_log.ratings;
        const std::string unit = m_file.options.timeUnit.empty() ? "s" : m_file.options.timeUnit;
        std::size_t ratersInTurn = 0;
        for (std::size_t row = 0; row < ratings.size(); ++row)
        {
            ratings[row].time = ToSeconds(row, unit);
            ratersInTurn += row > 0 && ratings[row].rater != ratings[row - 1].rater;
        }
        if (ratings.size() > 2 * ratersInTurn + 20 && ratersInTurn < m_log.names.size())
        {
            m_file.Warn(
                0,
                "the rows are grouped by rater, so their order is hardly that in which they were "
                "made");
        }
        if (!m_file.options.dateOrder.empty())
        {
            m_file.Warn(0, "--date-order has no effect on a log with no times");
        }
        return "no times, so in row order, 1 " + unit + " apart";
    }

    RatingScale SettleScale()
    {
        const auto scale = m_givenScale ? *m_givenScale : DetectRatingScale(m_file, m_log.ratings);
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
            m_file.Warn(0, "dropped " + CountOf(ratings.end() - end, "self-rating"));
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
            m_file.Warn(0, "kept " + CountOf(repeats, "duplicate row"));
        }
        if (!varied)
        {
            m_file.Warn(0, "all ratings are equal");
        }
        if (m_hasAmounts)
        {
            m_file.Warn(m_noAmount);
        }
        if (m_hasAmounts && m_table.IsPositional())
        {
            m_file.Warn(0, "took column 5 for the amount; a header or --columns says what it is");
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
            m_file.Warn(0, "all times are equal, so the ratings are in the order of their peers");
        }
        return span;
    }

    TextFile& m_file;
    RatingLog m_log;
    TextTable m_table{m_file, RatingColumns()};
    NumberReader m_numbers{m_file};
    TimeReader m_times{m_file, m_numbers};
    NodeNames m_peers{m_file};
    NodeNames m_contexts{m_file};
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
    const auto scale =
        options.scale.empty() ? std::nullopt : std::optional(ParseRatingScale(options.scale));
    TextFile file(path, options);
    return RatingLogBuilder(file, scale).Build();
}

} // namespace ns3::trust::detail
