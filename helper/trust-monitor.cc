// SPDX-License-Identifier: GPL-2.0-only

#include "trust-monitor.h"

#include "../model/support/trust-factory.h"
#include "monitor/trust-detail-log.h"
#include "monitor/trust-probe.h"
#include "monitor/trust-result-file.h"
#include "monitor/trust-tables.h"

#include "ns3/simulator.h"
#include "ns3/trust-error.h"

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(TrustMonitor);

static std::optional<double>
CellOrNothing(const detail::Measurements& seen,
              const detail::ValueRow& row,
              const std::string& column)
{
    const double value = detail::GetCell(row, column, seen.ledger.columns);
    return std::isnan(value) ? std::nullopt : std::optional(value);
}

TypeId
TrustMonitor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::trust::TrustMonitor")
                            .SetParent<Object>()
                            .SetGroupName("Trust")
                            .AddTraceSource("Flow",
                                            "Something happens to a packet of a flow: of the "
                                            "workload's, or with WatchFlows of any application's.",
                                            MakeTraceSourceAccessor(&TrustMonitor::m_flowTrace),
                                            "ns3::trust::Workload::FlowTracedCallback");
    return tid;
}

TrustMonitor::TrustMonitor() = default;

TrustMonitor::~TrustMonitor() = default;

Ptr<TrustMonitor>
TrustMonitor::Watch(const ApplicationContainer& applications)
{
    auto monitor = CreateObject<TrustMonitor>();
    monitor->m_seen = std::make_unique<detail::Measurements>(applications);
    detail::Measurements& whole = *monitor->m_seen;
    whole.traceFlow = std::cref(monitor->m_flowTrace);
    for (const auto make : {detail::LOOKUP_PROBE,
                            detail::QUERY_LAW_PROBE,
                            detail::DEAL_PROBE,
                            detail::CREDIBILITY_PROBE,
                            detail::TRAFFIC_PROBE,
                            detail::FLOW_PROBE,
                            detail::ENERGY_PROBE,
                            detail::FORWARDING_PROBE,
                            detail::CONNECTIVITY_PROBE,
                            detail::CHANNEL_LOAD_PROBE,
                            detail::NETWORK_PROBE})
    {
        monitor->m_probes.push_back(make(whole));
    }
    const std::size_t models = whole.population.firstOfModel.size();
    for (std::size_t model = 0; models > 1 && model < models; ++model)
    {
        whole.byModel.emplace_back(applications, &whole, model);
        for (const auto make : {detail::LOOKUP_PROBE,
                                detail::DEAL_PROBE,
                                detail::CREDIBILITY_PROBE,
                                detail::MODEL_TRAFFIC_PROBE})
        {
            monitor->m_probes.push_back(make(whole.byModel.back()));
        }
    }
    // The trace sources call into it, even if the caller lets it go.
    Simulator::ScheduleDestroy(
        +[](Ptr<TrustMonitor>) {},
        monitor);
    return monitor;
}

void
TrustMonitor::AddMetric(const std::string& metric)
{
    m_probes.push_back(detail::MakeMetricProbe(
        detail::MakeFactory(Metric::GetTypeId(), "metric", metric).Create<Metric>(),
        *m_seen));
}

void
TrustMonitor::WatchFlows()
{
    m_seen->watchOwnFlows();
}

void
TrustMonitor::RecordTrust(const std::string& observers, const std::string& targets)
{
    if (m_trustLog)
    {
        throw InputError("RecordTrust was called twice; list all the peers in one call");
    }
    m_trustLog = detail::MakeTrustLog(*m_seen, observers, targets);
}

void
TrustMonitor::RecordFeatures(double window,
                             const std::string& observers,
                             const std::string& targets)
{
    if (m_featureLog)
    {
        throw InputError("RecordFeatures was called twice; list all the peers in one call");
    }
    m_featureLog = detail::MakeFeatureLog(*m_seen, window, observers, targets);
}

std::optional<double>
TrustMonitor::Get(const std::string& column) const
{
    return CellOrNothing(*m_seen, m_seen->Summarise(), column);
}

std::vector<std::optional<double>>
TrustMonitor::GetByRound(const std::string& column) const
{
    std::vector<std::optional<double>> values;
    m_seen->ForEachRound([&](const detail::ValueRow& row) {
        values.push_back(CellOrNothing(*m_seen, row, column));
    });
    return values;
}

std::map<std::string, std::optional<double>>
TrustMonitor::GetByModel(const std::string& column) const
{
    if (!detail::IsByModel(column))
    {
        throw InputError(column + " is of the network as a whole, and not of one model's peers");
    }
    if (m_seen->byModel.empty())
    {
        return {{m_seen->population.models.names[0], Get(column)}};
    }
    std::map<std::string, std::optional<double>> values;
    for (const detail::Measurements& model : m_seen->byModel)
    {
        values[model.labels[0].second] = CellOrNothing(model, model.Summarise(), column);
    }
    return values;
}

void
TrustMonitor::Print(std::ostream& out) const
{
    detail::PrintSummary(*m_seen, out);
}

void
TrustMonitor::Write(const std::string& folder) const
{
    const std::filesystem::path path = folder;
    const auto write = [&](const char* name, auto writer) {
        detail::ResultFile file(folder, name);
        writer(*m_seen, file.Stream());
        file.Commit();
    };
    const auto byModel = [](auto writer) {
        return [writer](const detail::Measurements& whole, std::ostream& out) {
            for (const detail::Measurements& model : whole.byModel)
            {
                writer(model, out);
            }
        };
    };
    const auto lock = detail::LockResultFolder(folder, detail::PathLock::WAIT);
    detail::RetireSummary(folder);
    write("rounds.csv", detail::WriteRounds);
    write("histograms.csv", detail::WriteHistograms);
    write("credibility.csv", detail::WriteCredibility);
    const bool mixed = !m_seen->byModel.empty();
    if (mixed)
    {
        write("by-model.csv", byModel(detail::WriteSummary));
        write("by-model-rounds.csv", byModel(detail::WriteRounds));
    }
    if (!m_seen->metricColumns.empty())
    {
        write("columns.csv", detail::WriteColumns);
    }
    for (const auto* log : {m_trustLog.get(), m_featureLog.get()})
    {
        if (log != nullptr)
        {
            log->Write(path);
        }
    }
    for (const auto& [unwritten, name, start] :
         {std::tuple{!mixed, "by-model.csv", "model,network,discovery,workload,"},
          {!mixed, "by-model-rounds.csv", "round,model,network,discovery,workload,"},
          {m_seen->metricColumns.empty(), "columns.csv", "column,unit,better"},
          {!m_trustLog, "trust.csv", detail::TRUST_HEADER},
          {!m_trustLog, "turns.csv", detail::TURNS_HEADER},
          {!m_featureLog, "features.csv", detail::FEATURES_HEADER}})
    {
        if (unwritten)
        {
            detail::DiscardStale(path / name, start);
        }
    }
    write("summary.csv", detail::WriteSummary);
    detail::DiscardRetiredSummary(folder);
}

void
TrustMonitor::WritePeers(std::ostream& out) const
{
    detail::WritePeers(*m_seen, out);
}

void
TrustMonitor::LogLookups(std::ostream& out)
{
    out << detail::LOOKUPS_HEADER;
    m_seen->lookupLog = &out;
}

void
TrustMonitor::CloseLookupLog()
{
    m_seen->logPendingLookups();
    m_seen->lookupLog = nullptr;
}

} // namespace ns3::trust
