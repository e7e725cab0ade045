// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RESULT_FILE_H
#define TRUST_RESULT_FILE_H

#include "../../model/support/trust-path-lock.h"

#include <filesystem>
#include <fstream>

namespace ns3::trust::detail
{

/** A file that appears under its name whole, or not at all. Methods throw std::runtime_error with
 * the cause. */
class ResultFile
{
  public:
    /** The folder must exist. */
    ResultFile(const std::filesystem::path& folder, const std::string& name);
    ResultFile(const ResultFile&) = delete;
    ResultFile& operator=(const ResultFile&) = delete;
    ~ResultFile();

    std::ostream& Stream()
    {
        return m_stream;
    }

    void Commit();

  private:
    std::filesystem::path m_path;
    std::filesystem::path m_partial;
    std::ofstream m_stream;
};

/** Make the folder if need be, and keep other runs out of it. \throws std::runtime_error */
std::shared_ptr<PathLock> LockResultFolder(const std::filesystem::path& folder,
                                           PathLock::IfTaken ifTaken);

/**
 * summary.csv marks a complete set of results, so an earlier one steps aside, as
 * summary.previous.csv, before any file of a new set is written.
 */
void RetireSummary(const std::filesystem::path& folder);
/** The new set is complete. */
void DiscardRetiredSummary(const std::filesystem::path& folder);

/** Remove a file that an earlier run wrote and this one does not. One that starts otherwise is the
 * user's. */
void DiscardStale(const std::filesystem::path& file, const std::string& start);

} // namespace ns3::trust::detail

#endif // TRUST_RESULT_FILE_H
