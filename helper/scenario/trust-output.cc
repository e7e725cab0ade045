// SPDX-License-Identifier: GPL-2.0-only

#include "trust-output.h"

#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-text.h"
#include "trust-run-record.h"

#include <algorithm>

namespace ns3::trust::detail
{

Details
ReadDetails(Flags& flags)
{
    const std::vector<std::string> known{"lookups", "peers", "trust", "features"};
    const auto list = flags.Text("details");
    Details details;
    for (const std::string& name :
         list ? SplitOutsideBrackets(*list, ",") : std::vector<std::string>{})
    {
        if (std::find(known.begin(), known.end(), name) == known.end())
        {
            throw InputError("--details: unknown value " + Quote(name) + "; choose from " +
                             JoinNames(known));
        }
        details.names.insert(name);
    }
    if (details.Has("trust") || details.Has("features"))
    {
        details.observers = flags.Text("observers", details.observers);
        details.targets = flags.Text("targets", details.targets);
    }
    if (details.Has("features"))
    {
        details.window = flags.Number("feature-window", details.window, 0.001, 1e9);
    }
    return details;
}

Output::Output(const std::string& folder, const Details& details, TrustMonitor& monitor)
    : m_folder(folder),
      m_lock(LockResultFolder(folder, PathLock::REFUSE)),
      m_record(folder, "run.json"),
      m_monitor(monitor)
{
    if (details.Has("lookups"))
    {
        monitor.LogLookups(m_lookups.emplace(folder, "lookups.csv").Stream());
    }
    if (details.Has("trust"))
    {
        monitor.RecordTrust(details.observers, details.targets);
    }
    if (details.Has("features"))
    {
        monitor.RecordFeatures(details.window, details.observers, details.targets);
    }
    if (details.Has("peers"))
    {
        m_peers.emplace(folder, "peers.csv");
    }
    RetireSummary(folder);
}

void
Output::Commit(const Flags& flags, double wallSeconds)
{
    m_monitor.CloseLookupLog();
    if (m_peers)
    {
        m_monitor.WritePeers(m_peers->Stream());
    }
    for (const auto& [file, name] : {std::pair{&m_lookups, "lookups.csv"}, {&m_peers, "peers.csv"}})
    {
        if (*file)
        {
            (*file)->Commit();
        }
        else if (std::filesystem::exists(m_folder / "run.json"))
        {
            // An earlier run's would pass for this one's.
            std::filesystem::remove(m_folder / name);
        }
    }
    WriteRunRecord(flags, wallSeconds, m_record.Stream());
    m_record.Commit();
    try
    {
        m_monitor.Write(m_folder);
    }
    catch (const InputError& error)
    {
        throw std::runtime_error(error.what()); // The folder passed before the run.
    }
}

} // namespace ns3::trust::detail
