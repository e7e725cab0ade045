// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MONITOR_H
#define TRUST_MONITOR_H

#include "ns3/application-container.h"
#include "ns3/object.h"

#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

struct Observatory;
class Probe;

} // namespace ns3::trust::detail

namespace ns3::trust
{

/** Measures a run by listening to trace sources. It alone compares trust with the ground truth. */
class TrustMonitor : public Object
{
  public:
    static TypeId GetTypeId();
    TrustMonitor();
    ~TrustMonitor() override;

    /** Start watching what TrustHelper::Install returned. Call it before Simulator::Run. \throws
     * InputError */
    static Ptr<TrustMonitor> Watch(const ApplicationContainer& applications);

    /** A numeric column of summary.csv; nothing where it does not apply. \throws InputError */
    std::optional<double> Get(const std::string& column) const;

    /** That column of rounds.csv. \throws InputError */
    std::vector<std::optional<double>> GetByRound(const std::string& column) const;

    /** A summary for people. */
    void Print(std::ostream& out) const;

    /** Write the result files, summary.csv last. \throws std::runtime_error */
    void Write(const std::string& folder) const;

    /** Write a CSV row for each peer. */
    void WritePeers(std::ostream& out) const;

    /** From now on, write a CSV row for each candidate of each lookup. The stream must outlive the
     * run. */
    void LogLookups(std::ostream& out);

  private:
    std::unique_ptr<detail::Observatory> m_observatory;
    std::vector<std::unique_ptr<detail::Probe>> m_probes;
};

} // namespace ns3::trust

#endif // TRUST_MONITOR_H
