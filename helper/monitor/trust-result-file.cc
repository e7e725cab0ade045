// SPDX-License-Identifier: GPL-2.0-only

#include "trust-result-file.h"

#include <cerrno>
#include <cstring>

namespace ns3::trust::detail
{

ResultFile::ResultFile(const std::filesystem::path& folder, const std::string& name)
    : m_path(folder / name),
      m_partial(folder / (name + ".partial"))
{
    m_stream.open(m_partial, std::ios::binary);
    if (!m_stream)
    {
        FailToOpen(m_path, errno);
    }
}

ResultFile::~ResultFile()
{
    std::error_code ignored;
    std::filesystem::remove(m_partial, ignored);
}

void
ResultFile::Commit()
{
    const std::string failure = "cannot write " + m_path.string() + ": ";
    errno = 0;
    const bool failedEarlier = !m_stream;
    if (failedEarlier)
    {
        // A stream does not keep the cause, so meet it again.
        m_stream.clear();
        m_stream.put('\n');
    }
    m_stream.close();
    if (failedEarlier || !m_stream)
    {
        throw std::runtime_error(failure + (errno != 0 ? std::strerror(errno) : "a write failed"));
    }
    std::error_code error;
    std::filesystem::rename(m_partial, m_path, error);
    if (error)
    {
        throw std::runtime_error(failure + error.message());
    }
}

std::shared_ptr<PathLock>
LockResultFolder(const std::filesystem::path& folder, PathLock::IfTaken ifTaken)
{
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error)
    {
        FailToOpen(folder, error.value());
    }
    return PathLock::Take(folder, ifTaken);
}

void
RetireSummary(const std::filesystem::path& folder)
{
    std::error_code absent;
    if (std::filesystem::is_regular_file(folder / "summary.csv", absent))
    {
        std::filesystem::rename(folder / "summary.csv", folder / "summary.previous.csv");
    }
}

void
DiscardRetiredSummary(const std::filesystem::path& folder)
{
    std::filesystem::remove(folder / "summary.previous.csv");
}

void
DiscardStale(const std::filesystem::path& file, const std::string& start)
{
    std::string line;
    if (std::getline(std::ifstream(file), line) && line.rfind(start, 0) == 0)
    {
        std::filesystem::remove(file);
    }
}

} // namespace ns3::trust::detail
