// SPDX-License-Identifier: GPL-2.0-only

#include "trust-monitor.h"

#include "../model/support/trust-factory.h"
#include "monitor/trust-detail-log.h"
#include "monitor/trust-metric-probe.h"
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

static void
KeepUntilDestroy(Ptr<TrustMonitor>)
{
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
    auto& views = monitor->m_views;
    detail::Measurements& whole =
        *views.emplace_back(std::make_unique<detail::Measurements>(applications));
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
        views.push_back(std::make_unique<detail::Measurements>(applications, &whole, model));
        for (const auto make : {detail::LOOKUP_PROBE,
                                detail::DEAL_PROBE,
                                detail::CREDIBILITY_PROBE,
                                detail::MODEL_TRAFFIC_PROBE})
        {
            monitor->m_probes.push_back(make(*views.back()));
        }
    }
    // The trace sources call into it, even if the caller lets it go.
    Simulator::ScheduleDestroy(&KeepUntilDestroy, monitor);
    return monitor;
}

void
TrustMonitor::AddMetric(const std::string& metric)
{
    m_probes.push_back(detail::MakeMetricProbe(
        detail::MakeFactory(Metric::GetTypeId(), "metric", metric).Create<Metric>(),
        m_views));
}

void
TrustMonitor::WatchFlows()
{
    m_views[0]->watchOwnFlows();
}

void
TrustMonitor::RecordTrust(const std::string& observers, const std::string& targets)
{
    if (m_trustLog)
    {
        throw InputError("RecordTrust was called twice; list all the peers in one call");
    }
    m_trustLog = detail::MakeTrustLog(*m_views[0], observers, targets);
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
    m_featureLog = detail::MakeFeatureLog(*m_views[0], window, observers, targets);
}

std::vector<const detail::Measurements*>
TrustMonitor::GetModels() const
{
    std::vector<const detail::Measurements*> models;
    for (std::size_t i = 1; i < m_views.size(); ++i)
    {
        models.push_back(m_views[i].get());
    }
    return models;
}

std::optional<double>
TrustMonitor::Get(const std::string& column) const
{
    const detail::Measurements& whole = *m_views[0];
    return CellOrNothing(whole, whole.Summarise(), column);
}

std::vector<std::optional<double>>
TrustMonitor::GetByRound(const std::string& column) const
{
    const detail::Measurements& whole = *m_views[0];
    std::vector<std::optional<double>> values;
    whole.ForEachRound(
        [&](const detail::ValueRow& row) { values.push_back(CellOrNothing(whole, row, column)); });
    return values;
}

std::map<std::string, std::optional<double>>
TrustMonitor::GetByModel(const std::string& column) const
{
    if (!detail::IsByModel(column))
    {
        throw InputError(column + " is of the network as a whole, and not of one model's peers");
    }
    const auto& names = m_views[0]->population.models.names;
    std::map<std::string, std::optional<double>> values;
    for (std::size_t model = 0; model < names.size(); ++model)
    {
        const detail::Measurements& seen = *m_views[names.size() > 1 ? model + 1 : 0];
        values[names[model]] = CellOrNothing(seen, seen.Summarise(), column);
    }
    return values;
}

void
TrustMonitor::Print(std::ostream& out) const
{
    detail::PrintSummary(*m_views[0], GetModels(), out);
}

void
TrustMonitor::Write(const std::string& folder) const
{
    const detail::Measurements& whole = *m_views[0];
    const auto write = [&folder](const char* name, const auto& seen, auto writer) {
        detail::ResultFile file(folder, name);
        writer(seen, file.Stream());
        file.Commit();
    };
    const std::filesystem::path path = folder;
    const auto lock = detail::LockResultFolder(folder, detail::PathLock::WAIT);
    detail::RetireSummary(folder);
    write("rounds.csv", std::vector{&whole}, detail::WriteRounds);
    write("histograms.csv", whole, detail::WriteHistograms);
    write("credibility.csv", whole, detail::WriteCredibility);
    if (const auto models = GetModels(); !models.empty())
    {
        write("by-model.csv", models, detail::WriteSummary);
        write("by-model-rounds.csv", models, detail::WriteRounds);
    }
    else
    {
        detail::DiscardStale(path / "by-model.csv", "model,network,discovery,workload,");
        detail::DiscardStale(path / "by-model-rounds.csv",
                             "round,model,network,discovery,workload,");
    }
    if (!whole.metricColumns.empty())
    {
        write("columns.csv", whole, detail::WriteColumns);
    }
    else
    {
        detail::DiscardStale(path / "columns.csv", "column,unit,better");
    }
    if (m_trustLog)
    {
        m_trustLog->Write(path);
    }
    else
    {
        detail::DiscardStale(path / "trust.csv", detail::TRUST_HEADER);
        detail::DiscardStale(path / "turns.csv", detail::TURNS_HEADER);
    }
    if (m_featureLog)
    {
        m_featureLog->Write(path);
    }
    else
    {
        detail::DiscardStale(path / "features.csv", detail::FEATURES_HEADER);
    }
    write("summary.csv", std::vector{&whole}, detail::WriteSummary);
    detail::DiscardRetiredSummary(folder);
}

void
TrustMonitor::WritePeers(std::ostream& out) const
{
    detail::WritePeers(*m_views[0], out);
}

void
TrustMonitor::LogLookups(std::ostream& out)
{
    detail::WriteLookupsHeader(out);
    m_views[0]->lookupLog = &out;
}

void
TrustMonitor::CloseLookupLog()
{
    m_views[0]->logPendingLookups();
    m_views[0]->lookupLog = nullptr;
}

} // namespace ns3::trust
