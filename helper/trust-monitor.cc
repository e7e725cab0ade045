// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-monitor.h"

#include "monitor/trust-probe.h"
#include "monitor/trust-result-file.h"
#include "monitor/trust-tables.h"

#include "ns3/simulator.h"

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(TrustMonitor);

static std::optional<double>
CellOrNothing(const detail::Row& row, const std::string& column)
{
    const double value = detail::GetCell(row, column);
    return std::isnan(value) ? std::nullopt : std::optional(value);
}

static void
KeepUntilDestroy(Ptr<TrustMonitor>)
{
}

TypeId
TrustMonitor::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::TrustMonitor").SetParent<Object>().SetGroupName("Trust");
    return tid;
}

TrustMonitor::TrustMonitor() = default;

TrustMonitor::~TrustMonitor() = default;

Ptr<TrustMonitor>
TrustMonitor::Watch(const ApplicationContainer& applications)
{
    auto monitor = CreateObject<TrustMonitor>();
    monitor->m_observatory = std::make_unique<detail::Observatory>(applications);
    for (const auto make : {detail::MakeLookupProbe,
                            detail::MakeQueryLawProbe,
                            detail::MakeDealProbe,
                            detail::MakeCredibilityProbe,
                            detail::MakeTrafficProbe,
                            detail::MakeForwardingProbe,
                            detail::MakeConnectivityProbe,
                            detail::MakeChannelLoadProbe,
                            detail::MakeNetworkProbe})
    {
        monitor->m_probes.push_back(make(*monitor->m_observatory));
    }
    // The trace sources call into it, even if the caller lets it go.
    Simulator::ScheduleDestroy(&KeepUntilDestroy, monitor);
    return monitor;
}

std::optional<double>
TrustMonitor::Get(const std::string& column) const
{
    return CellOrNothing(m_observatory->Summarise(), column);
}

std::vector<std::optional<double>>
TrustMonitor::GetByRound(const std::string& column) const
{
    std::vector<std::optional<double>> values;
    m_observatory->ForEachRound(
        [&](const detail::Row& row) { values.push_back(CellOrNothing(row, column)); });
    return values;
}

void
TrustMonitor::Print(std::ostream& out) const
{
    detail::PrintSummary(*m_observatory, out);
}

void
TrustMonitor::Write(const std::string& folder) const
{
    detail::RetireSummary(folder);
    for (const auto& [name, write] : {std::pair{"rounds.csv", &detail::WriteRounds},
                                      {"histograms.csv", &detail::WriteHistograms},
                                      {"credibility.csv", &detail::WriteCredibility},
                                      {"summary.csv", &detail::WriteSummary}})
    {
        detail::ResultFile file(folder, name);
        write(*m_observatory, file.Stream());
        file.Commit();
    }
    detail::DiscardRetiredSummary(folder);
}

void
TrustMonitor::WritePeers(std::ostream& out) const
{
    detail::WritePeers(*m_observatory, out);
}

void
TrustMonitor::LogLookups(std::ostream& out)
{
    detail::WriteLookupsHeader(out);
    m_observatory->lookupLog = &out;
}

} // namespace ns3::trust
