// SPDX-License-Identifier: GPL-2.0-only

#include "trust-output.h"

#include "../../model/support/trust-factory.h"
#include "trust-run-record.h"

namespace ns3::trust::detail
{

Details
ReadDetails(Flags& flags)
{
    Details details{SplitOutsideBrackets(flags.Text("details").value_or(""), ",")};
    if (details.Has("trust") || details.Has("features"))
    {
        details.observers = *flags.Text("observers");
        details.targets = *flags.Text("targets");
    }
    if (details.Has("features"))
    {
        details.window = flags.Number("feature-window");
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
