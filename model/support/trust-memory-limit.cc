// SPDX-License-Identifier: GPL-2.0-only

#include "trust-memory-limit.h"

#include "trust-text.h"

#include "ns3/trust-error.h"

#include <algorithm>
#include <fstream>
#include <sys/resource.h>
#include <unistd.h>

namespace ns3::trust::detail
{

double
GetMemoryLimit()
{
    double limit = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    if (double container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container)
    {
        limit = std::min(limit, container);
    }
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
        notes << "warning: this run may need " << FormatNumber(GROWTH * bytes / 1e9, 3) << room
              << '\n';
    }
}

} // namespace ns3::trust::detail
