// SPDX-License-Identifier: GPL-2.0-only

// Random data, written in a random dialect and line order, is read back as it was.

#include "../../../helper/readers/graphs/trust-edge-list-reader.h"
#include "../../../helper/readers/ratings/trust-rating-log-reader.h"
#include "../../../helper/readers/traces/trust-mobility-reader.h"
#include "../../../model/support/trust-text.h"
#include "trust-test-reading.h"

#include <algorithm>
#include <map>
#include <random>
#include <set>

namespace ns3::trust::detail
{

class RoundTrip : public testing::Test
{
  protected:
    static constexpr int TRIALS = 200;

    void DrawDialect()
    {
        separator = std::string(1, ",;\t| "[random() % 5]);
        lineEnd = std::array{"\n", "\r\n", "\r"}[random() % 3];
        prefix = std::array{"", "", "peer_", "Zo\xC3\xAB"}[random() % 4];
        decimalComma = separator == ";" && random() % 2 == 0;
        lines.clear();
    }

    std::string Id()
    {
        return prefix + std::to_string(1 + random() % 30 * 1000003);
    }

    std::string Number(double value) const
    {
        std::string text = FormatNumber(value, 17);
        std::replace(text.begin(), text.end(), '.', decimalComma ? ',' : '.');
        return text;
    }

    std::string Row(const std::vector<std::string>& fields)
    {
        std::string row;
        for (const std::string& field : fields)
        {
            row += (row.empty() ? "" : separator) +
                   (separator != " " && random() % 8 == 0 ? '"' + field + '"' : field);
        }
        return row;
    }

    /** The lines, shuffled, under the header or under none. Named ids need one, or may be taken for
     * one. */
    std::string Text(const std::string& header)
    {
        std::shuffle(lines.begin(), lines.end(), random);
        std::string text = std::array{"", "\xEF\xBB\xBF"}[random() % 2] +
                           (!prefix.empty() || random() % 2 == 0 ? header + lineEnd : "");
        for (const std::string& line : lines)
        {
            text += line + lineEnd;
        }
        return text.substr(0, text.size() - random() % 2 * lineEnd.size());
    }

    std::mt19937 random{9};
    std::string separator;
    std::string lineEnd;
    std::string prefix;
    bool decimalComma{false};
    std::vector<std::string> lines;
};

TEST_F(RoundTrip, EdgeLists)
{
    using Edges = std::set<std::pair<std::string, std::string>>;
    for (int trial = 0; trial < TRIALS; ++trial)
    {
        DrawDialect();
        Edges written;
        for (const std::size_t count = 3 + random() % 40; written.size() < count;)
        {
            if (const auto [from, to] = std::array{Id(), Id()}; from != to)
            {
                written.emplace(from, to);
                lines.push_back(Row({from, to}));
            }
        }
        const std::string text = Text(Row({"source", "target"}));
        SCOPED_TRACE(text);
        const EdgeList list = ReadEdgeList(TempFile(text).GetPath());
        Edges read;
        for (const auto& [from, to] : list.edges)
        {
            read.emplace(list.names.at(from), list.names.at(to));
        }
        ASSERT_EQ(read, written);
    }
}

TEST_F(RoundTrip, RatingLogs)
{
    using Rows = std::multiset<std::tuple<std::string, std::string, double, double>>;
    for (int trial = 0; trial < TRIALS; ++trial)
    {
        DrawDialect();
        Rows written;
        for (const std::size_t count = 3 + random() % 40; written.size() < count;)
        {
            if (const auto [rater, target] = std::array{Id(), Id()}; rater != target)
            {
                const double rating = random() % 33 / 2.0 - 8;
                const double time = 1.5e9 + random() % 100000000 / 4.0;
                written.emplace(rater, target, (rating + 8) / 16, time);
                lines.push_back(Row({rater, target, Number(rating), Number(time)}));
            }
        }
        const std::string text = Text(Row({"rater", "target", "rating", "time"}));
        SCOPED_TRACE(text);
        const RatingLog log =
            ReadRatingLog(TempFile(text).GetPath(), WithOption(&ReadOptions::scale, "-8:8"));
        Rows read;
        for (const LoggedRating& row : log.ratings)
        {
            read.emplace(log.names.at(row.rater), log.names.at(row.target), row.value, row.time);
        }
        ASSERT_EQ(read, written);
    }
}

TEST_F(RoundTrip, MobilityTraces)
{
    for (int trial = 0; trial < TRIALS; ++trial)
    {
        DrawDialect();
        std::map<std::string, std::vector<TrackPoint>> written;
        for (int nodes = 1 + random() % 5; nodes > 0; --nodes)
        {
            const std::string name = std::to_string(nodes * 7);
            const std::string node = "$node_(" + name + ") ";
            const auto place = [this](double time) {
                return TrackPoint{time, random() % 8000 / 16.0, random() % 8000 / 16.0, 0};
            };
            TrackPoint at = place(0);
            lines.push_back(node + "set X_ " + Number(at.x));
            lines.push_back(node + "set Y_ " + Number(at.y));
            written[name] = {at};
            for (int moves = random() % 6; moves > 0; --moves)
            {
                const double start = at.time + 1 + random() % 100 / 16.0;
                const double speed = 1 + random() % 300 / 16.0;
                TrackPoint next = place(0);
                next.time = start + std::hypot(next.x - at.x, next.y - at.y) / speed;
                lines.push_back("$ns_ at " + Number(start) + " \"" + node + "setdest " +
                                Number(next.x) + " " + Number(next.y) + " " + Number(speed) + '"');
                written[name].push_back(
                    {(start + next.time) / 2, (at.x + next.x) / 2, (at.y + next.y) / 2, 0});
                written[name].push_back(at = next);
            }
        }
        const std::string text = Text("# A trace");
        SCOPED_TRACE(text);
        const MobilityTrace trace = ReadMobilityTrace(TempFile(text).GetPath());
        ASSERT_EQ(trace.names.size(), written.size());
        for (std::size_t i = 0; i < trace.names.size(); ++i)
        {
            for (const TrackPoint& point : written.at(trace.names[i]))
            {
                ASSERT_LT(DistanceBetween(PositionAt(trace.tracks[i], point.time), point), 1e-6);
            }
        }
    }
}

} // namespace ns3::trust::detail
