// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PATH_LOCK_H
#define TRUST_PATH_LOCK_H

#include <filesystem>
#include <memory>

namespace ns3::trust::detail
{

/** Keeps other processes from writing their results to a file or folder, while it lives. */
class PathLock
{
  public:
    enum IfTaken
    {
        WAIT,
        REFUSE //!< By an InputError.
    };

    /** The path must exist. Null for a device, and where the file system has no locks. */
    static std::shared_ptr<PathLock> Take(const std::filesystem::path& path, IfTaken ifTaken);

    explicit PathLock(int descriptor)
        : m_descriptor(descriptor)
    {
    }

    PathLock(const PathLock&) = delete;
    PathLock& operator=(const PathLock&) = delete;
    ~PathLock();

  private:
    int m_descriptor;
};

/**
 * A path could not be opened for writing.
 * \throws std::runtime_error if the disk is full or fails, and otherwise InputError
 */
[[noreturn]] void FailToOpen(const std::filesystem::path& path, int error);

/**
 * Before ns-3 opens a trace file, on whose failure it aborts. The file is then locked until
 * Simulator::Destroy.
 */
void ClaimTraceFile(const std::string& path);

} // namespace ns3::trust::detail

#endif // TRUST_PATH_LOCK_H
