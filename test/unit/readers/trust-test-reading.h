// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_READING_H
#define TRUST_TEST_READING_H

#include "../../../helper/readers/graphs/trust-edge-list-reader.h"
#include "../../../helper/readers/ratings/trust-rating-log-reader.h"
#include "../../../helper/readers/traces/trust-mobility-reader.h"
#include "../../../model/support/trust-text.h"
#include "../trust-test-files.h"

#include <cmath>

namespace ns3::trust::detail
{

/** Options with one of them set. */
inline ReadOptions
WithOption(std::string ReadOptions::*option, const std::string& value)
{
    ReadOptions options;
    options.*option = value;
    return options;
}

/** The warnings, one a line. */
inline std::string
WarningsOf(const ReadReport& report)
{
    std::string text;
    for (const auto& warning : report.warnings)
    {
        text += warning + "\n";
    }
    return text;
}

inline EdgeList
GraphIn(const std::string& content, const ReadOptions& options = {})
{
    return ReadEdgeList(TempFile(content).GetPath(), options);
}

/** "a>b b>c ", or the error. */
inline std::string
EdgesIn(const std::string& content, const ReadOptions& options = {})
{
    std::string text;
    const auto error = InputErrorOf([&] {
        const auto list = GraphIn(content, options);
        for (const auto& [from, to] : list.edges)
        {
            text += list.names.at(from) + (list.symmetric ? "=" : ">") + list.names.at(to) + " ";
        }
    });
    return text.empty() ? error : text;
}

inline RatingLog
LogIn(const std::string& content, const ReadOptions& options = {})
{
    return ReadRatingLog(TempFile(content).GetPath(), options);
}

/** "rater>target=value@time$amount#context " for each rating, or the error. */
inline std::string
RatingsIn(const std::string& content, const ReadOptions& options = {})
{
    std::string text;
    const auto error = InputErrorOf([&] {
        const auto log = LogIn(content, options);
        for (const auto& r : log.ratings)
        {
            text += log.names.at(r.rater) + ">" + log.names.at(r.target) + "=" +
                    FormatNumber(r.value) + "@" + FormatNumber(r.time, 15) +
                    (r.amount ? "$" + FormatNumber(*r.amount) : "") +
                    (r.context > 0 ? "#" + std::to_string(r.context) : "") + " ";
        }
    });
    return text.empty() ? error : text;
}

inline MobilityTrace
TraceIn(const std::string& content, const ReadOptions& options = {})
{
    return ReadMobilityTrace(TempFile(content).GetPath(), options);
}

inline std::string
PlaceLines(const std::string& node, const std::string& x = "0")
{
    return "$node_(" + node + ") set X_ " + x + "\n$node_(" + node + ") set Y_ 0\n";
}

inline std::string
TimedLine(const std::string& time, const std::string& command, const std::string& node = "0")
{
    return "$ns_ at " + time + " \"$node_(" + node + ") " + command + "\"\n";
}

inline testing::AssertionResult
StandsAt(const Track& track, double time, double x, double y, double z = 0)
{
    const auto at = PositionAt(track, time);
    if (std::hypot(at.x - x, at.y - y, at.z - z) < 1e-9)
    {
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "at " << at.x << ", " << at.y << ", " << at.z;
}

/** For EXPECT_TRUE: whether the message has the cause, and no flag or advice after it. */
inline testing::AssertionResult
OnlySays(const std::string& message, const std::string& cause)
{
    if (message.find("; ") != std::string::npos || message.find(" --") != std::string::npos)
    {
        return testing::AssertionFailure() << '"' << message << "\" gives advice";
    }
    return Mentions(message, cause);
}

/** The content of a file, and a part of the message that it must cause. */
struct FileAndMessage
{
    std::string content;
    std::string message;
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_READING_H
