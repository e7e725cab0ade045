// SPDX-License-Identifier: GPL-2.0-only

#include "trust-memory-limit.h"

#include "trust-text.h"
#include "trust-warnings.h"

#include "ns3/trust-error.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <sys/resource.h>
#include <unistd.h>

namespace ns3::trust::detail
{

double
GetControlGroupLimit(const std::string& root)
{
    double least = INFINITY;
    std::ifstream groups(root + "/proc/self/cgroup");
    std::string number;
    std::string controllers;
    std::string group;
    while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
           std::getline(groups, group))
    {
        const bool version2 = controllers.empty();
        if (!version2 && ("," + controllers + ",").find(",memory,") == std::string::npos)
        {
            continue;
        }
        const std::string mount = root + "/sys/fs/cgroup/" + controllers;
        const char* file = version2 ? "/memory.max" : "/memory.limit_in_bytes";
        // A container may see only the top of the path.
        for (std::filesystem::path path = group;; path = path.parent_path())
        {
            if (double limit = 0; std::ifstream(mount + path.string() + file) >> limit)
            {
                least = std::min(least, limit);
            }
            if (!path.has_relative_path())
            {
                break;
            }
        }
    }
    return least;
}

double
GetMemoryLimit()
{
    const double machine = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    double limit = std::min(machine, GetControlGroupLimit());
    if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0)
    {
        limit = std::min(limit, static_cast<double>(space.rlim_cur));
    }
    return limit;
}

double
GetMemoryInUse()
{
    double pages = 0;
    double resident = 0;
    std::ifstream("/proc/self/statm") >> pages >> resident;
    rlimit space{};
    const bool capped = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
    return (capped ? pages : resident) * sysconf(_SC_PAGESIZE);
}

void
RequireMemory(double bytes, std::ostream& notes)
{
    constexpr double GROWTH = 3; // In ten rounds of CERep's experiment.
    const double limit = GetMemoryLimit();
    const std::string room = " GB of memory, and can have " + FormatNumber(limit / 1e9, 3);
    if (bytes > limit)
    {
        throw InputError("this run needs at least " + FormatNumber(bytes / 1e9, 4) + room +
                         "; lower --nodes, or the workload's size");
    }
    if (GROWTH * bytes > limit)
    {
        const WarningSink sink(notes);
        Warn(Warning::INPUT, "this run may need " + FormatNumber(GROWTH * bytes / 1e9, 3) + room);
    }
}

} // namespace ns3::trust::detail
