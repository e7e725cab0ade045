// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MONITOR_H
#define TRUST_MONITOR_H

#include "ns3/application-container.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"
#include "ns3/trust-deal.h"

#include <map>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace ns3::trust
{

namespace detail
{
class DetailLog;
struct Measurements;
class Probe;
} // namespace detail

/** Measures a run by listening to trace sources. It alone compares trust with the ground truth. */
class TrustMonitor : public Object
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    TrustMonitor();
    ~TrustMonitor() override;

    /**
     * Start watching. Call it before Simulator::Run.
     * \param applications all that one TrustHelper::Install returned
     * \return the monitor
     * \throws InputError
     */
    static Ptr<TrustMonitor> Watch(const ApplicationContainer& applications);

    /**
     * Add a column to the results. Call it before Simulator::Run.
     * \param metric the short name or TypeId of a Metric, with attributes if wanted
     * \throws InputError
     */
    void AddMetric(const std::string& metric);

    /**
     * Fill in the `flow_` columns and `routing_load` from your applications' unicast UDP and TCP
     * flows over IPv4, on all nodes, from now on.
     * \throws InputError under DSR, in a mesh, or without IPv4
     */
    void WatchFlows();

    /**
     * Keep each trust that a peer works out from now on, for Write to put in trust.csv. The run is
     * the same with and without. Call it after the droppers are installed.
     *
     * A list of peers is "all", or is made of peers, ranges and roles, as in "3,10-19,good,bad:2".
     * The last of those is the first two peers with that role.
     * \param observers the list of those whose trust is kept
     * \param targets the list of those in whom it is kept
     * \throws InputError
     */
    void RecordTrust(const std::string& observers = "all", const std::string& targets = "all");

    /**
     * Keep what each observer learns of each target from now on, for Write to put in features.csv.
     * \param window the rounds that one row covers
     * \param observers as for RecordTrust
     * \param targets as for RecordTrust
     * \throws InputError
     */
    void RecordFeatures(double window = 1,
                        const std::string& observers = "all",
                        const std::string& targets = "all");

    /**
     * \param column a numeric column of summary.csv
     * \return its value; nothing where it does not apply
     * \throws InputError for an unknown column
     */
    std::optional<double> Get(const std::string& column) const;

    /**
     * \param column a numeric column of rounds.csv
     * \return its value in each round
     * \throws InputError for an unknown column
     */
    std::vector<std::optional<double>> GetByRound(const std::string& column) const;

    /**
     * \param column a numeric column of by-model.csv
     * \return its value for the peers of each model, by the model as it was written
     * \throws InputError for an unknown column, and for one that is of the network as a whole
     */
    std::map<std::string, std::optional<double>> GetByModel(const std::string& column) const;

    /** \param out takes a summary for people */
    void Print(std::ostream& out) const;

    /**
     * Write the result files, summary.csv last.
     * \param folder is made if need be
     * \throws std::runtime_error
     */
    void Write(const std::string& folder) const;

    /** \param out takes a CSV row for each peer */
    void WritePeers(std::ostream& out) const;

    /**
     * \param out from now on takes a CSV row for each candidate of each lookup; it must outlive the
     * run
     */
    void LogLookups(std::ostream& out);

    /**
     * End the log of LogLookups, with the lookups that are still pending as stopped. Call it after
     * Simulator::Run, and before Simulator::Destroy.
     */
    void CloseLookupLog();

  private:
    std::unique_ptr<detail::Measurements> m_seen;
    std::vector<std::unique_ptr<detail::Probe>> m_probes;
    std::unique_ptr<detail::DetailLog> m_trustLog;
    std::unique_ptr<detail::DetailLog> m_featureLog;
    TracedCallback<const FlowEvent&> m_flowTrace;
};

} // namespace ns3::trust

#endif // TRUST_MONITOR_H
