// SPDX-License-Identifier: GPL-2.0-only

#include "trust-measurement.h"

#include <array>
#include <iostream>
#include <stdexcept>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::trust::detail
{

Measurement
MeasureInChild(const std::function<Measurement()>& run)
{
    std::cout.flush();
    std::array<int, 2> ends{};
    const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
    if (child < 0)
    {
        throw std::runtime_error("cannot start a process");
    }
    Measurement measured;
    constexpr auto SIZE = static_cast<ssize_t>(sizeof(measured));
    if (child == 0)
    {
        try
        {
            measured = run();
            _exit(write(ends[1], &measured, SIZE) == SIZE ? 0 : 1);
        }
        catch (const std::exception& error)
        {
            std::cerr << error.what() << '\n';
            _exit(1);
        }
    }
    close(ends[1]);
    const bool whole = read(ends[0], &measured, SIZE) == SIZE;
    close(ends[0]);
    rusage usage{};
    if (wait4(child, nullptr, 0, &usage) != child || !whole)
    {
        throw std::runtime_error("the simulation failed");
    }
    measured.peakBytes = 1024.0 * usage.ru_maxrss;
    return measured;
}

} // namespace ns3::trust::detail
