// SPDX-License-Identifier: GPL-2.0-only

#include "trust-sampling.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace ns3::trust::detail
{

SamplingSigns
FindSamplingSigns(const TraceCommands& commands)
{
    constexpr double SAME_PLACE = 0.1; // m; SUMO rounds samples, but not always the start
    constexpr double SAME_STEP = 0.01; // of a step
    SamplingSigns signs;
    std::vector<double> intervals;
    std::vector<std::pair<double, double>> spans;
    std::size_t announced = 0;
    for (const auto& own : commands)
    {
        bool first = true;
        double x = 0;
        double y = 0;
        for (const Ns2Command& command : own)
        {
            if (command.kind == Ns2Command::SETDEST)
            {
                const double distance = std::hypot(x - command.x, y - command.y);
                if (std::exchange(first, false))
                {
                    announced += distance < SAME_PLACE;
                    spans.emplace_back(command.time, command.time);
                }
                else
                {
                    intervals.push_back(command.time -
                                        std::exchange(spans.back().second, command.time));
                    signs.travelled += distance;
                    signs.claimed += command.value * intervals.back();
                }
            }
            const bool goes = command.HasDestination();
            x = goes ? command.x : command.kind == Ns2Command::SET_X ? command.value : x;
            y = goes ? command.y : command.kind == Ns2Command::SET_Y ? command.value : y;
        }
    }
    if (intervals.empty())
    {
        return signs;
    }
    const auto median = intervals.begin() + (intervals.size() - 1) / 2;
    std::nth_element(intervals.begin(), median, intervals.end());
    signs.step = *median;
    std::size_t regular = 0;
    for (const double interval : intervals)
    {
        regular += std::abs(interval / signs.step - 1) <= SAME_STEP;
        signs.holes += interval / signs.step - 1 > SAME_STEP;
    }
    signs.regular = 10 * regular >= 9 * intervals.size();
    signs.announced = 10 * announced >= 9 * spans.size();
    signs.many = intervals.size() > spans.size();
    signs.staggered =
        std::adjacent_find(spans.begin(), spans.end(), std::not_equal_to<>()) != spans.end();
    return signs;
}

} // namespace ns3::trust::detail
