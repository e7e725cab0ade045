// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_OUTPUT_H
#define TRUST_OUTPUT_H

#include "../monitor/trust-result-file.h"
#include "trust-flags.h"

#include "ns3/trust-monitor.h"

#include <algorithm>

namespace ns3::trust::detail
{

/** What --details and its flags ask for. */
struct Details
{
    bool Has(const std::string& name) const
    {
        return std::count(names.begin(), names.end(), name) > 0;
    }

    std::vector<std::string> names;
    std::string observers{"all"};
    std::string targets{"all"};
    double window{1};
};

/** \throws InputError */
Details ReadDetails(Flags& flags);

/** The files of a run that has --out. They are opened first, so that a folder that cannot be
 * written costs no run. */
class Output
{
  public:
    /** \throws InputError, or std::runtime_error on a full disk */
    Output(const std::string& folder, const Details& details, TrustMonitor& monitor);

    /** \throws std::runtime_error */
    void Commit(const Flags& flags, double wallSeconds);

  private:
    std::filesystem::path m_folder;
    std::shared_ptr<PathLock> m_lock;
    ResultFile m_record;
    std::optional<ResultFile> m_lookups;
    std::optional<ResultFile> m_peers;
    TrustMonitor& m_monitor;
};

} // namespace ns3::trust::detail

#endif // TRUST_OUTPUT_H
