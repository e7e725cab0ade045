// SPDX-License-Identifier: GPL-2.0-only

#include "trust-path-lock.h"

#include "ns3/simulator.h"
#include "ns3/trust-error.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <map>
#include <sys/file.h>
#include <unistd.h>

namespace ns3::trust::detail
{

std::shared_ptr<PathLock>
PathLock::Take(const std::filesystem::path& path, IfTaken ifTaken)
{
    static std::map<std::filesystem::path, std::weak_ptr<PathLock>> held; // By this process.
    if (!std::filesystem::is_directory(path) && !std::filesystem::is_regular_file(path))
    {
        return nullptr;
    }
    std::weak_ptr<PathLock>& own = held[std::filesystem::canonical(path)];
    if (auto lock = own.lock())
    {
        return lock;
    }
    auto lock = std::make_shared<PathLock>(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (flock(lock->m_descriptor, ifTaken == WAIT ? LOCK_EX : LOCK_EX | LOCK_NB) == 0)
    {
        own = lock;
        return lock;
    }
    if (errno == EWOULDBLOCK)
    {
        throw InputError("another run is writing to " + path.string() + "; give each run its own");
    }
    return nullptr;
}

PathLock::~PathLock()
{
    if (m_descriptor >= 0)
    {
        close(m_descriptor);
    }
}

void
FailToOpen(const std::filesystem::path& path, int error)
{
    const std::string message = "cannot write " + path.string() + ": " + std::strerror(error);
    if (error == ENOSPC || error == EDQUOT || error == EIO)
    {
        throw std::runtime_error(message);
    }
    throw InputError(message);
}

static void
HoldUntilDestroy(std::shared_ptr<PathLock>)
{
}

void
ClaimTraceFile(const std::string& path)
{
    if (!std::ofstream(path, std::ios::app))
    {
        FailToOpen(path, errno);
    }
    Simulator::ScheduleDestroy(&HoldUntilDestroy, PathLock::Take(path, PathLock::REFUSE));
}

} // namespace ns3::trust::detail
