// SPDX-License-Identifier: GPL-2.0-only

#include "trust-helper.h"

#include "../model/support/trust-streams.h"
#include "install/trust-limits.h"
#include "install/trust-movement.h"
#include "install/trust-recipe.h"
#include "readers/graphs/trust-edge-list-reader.h"

#include <iostream>

namespace ns3::trust
{

TrustHelper::TrustHelper(const std::string& model)
    : m_recipe(std::make_unique<detail::Recipe>())
{
    m_recipe->models.SetShares(model);
    m_recipe->SetWorkload("trade");
}

TrustHelper::~TrustHelper() = default;

void
TrustHelper::SetModel(const NodeContainer& nodes, const std::string& model)
{
    m_recipe->models.Pin(nodes, model);
}

void
TrustHelper::SetDiscovery(const std::string& discovery)
{
    m_recipe->SetDiscovery(discovery);
}

void
TrustHelper::SetWorkload(const std::string& workload)
{
    m_recipe->SetWorkload(workload);
}

void
TrustHelper::SetProviders(const std::string& shares)
{
    m_recipe->roles.providers.Set(shares);
}

void
TrustHelper::SetProviders(const NodeContainer& nodes, const std::string& shares)
{
    m_recipe->roles.providers.Pin(nodes, shares);
}

void
TrustHelper::SetRaters(const std::string& shares)
{
    m_recipe->roles.raters.Set(shares);
}

void
TrustHelper::SetRaters(const NodeContainer& nodes, const std::string& shares)
{
    m_recipe->roles.raters.Pin(nodes, shares);
}

void
TrustHelper::SetTopology(const std::string& topology)
{
    m_recipe->SetTopology(topology);
    m_recipe->topologyChosen = true;
}

void
TrustHelper::SetEdges(uint32_t peers,
                      const std::vector<std::pair<uint32_t, uint32_t>>& edges,
                      bool directed)
{
    detail::RequireBetween("the number of peers", peers, 1, detail::MAX_PEERS);
    for (const auto& [from, to] : edges)
    {
        detail::RequireBetween("an edge's end", std::max(from, to), 0, peers - 1);
    }
    m_recipe->topologyChosen = true;
    m_recipe->graph = detail::Graph::FromEdges(peers, edges, directed);
    if (!m_recipe->ratings)
    {
        m_recipe->peerNames.clear();
    }
}

uint32_t
TrustHelper::LoadTopology(const std::string& path, bool directed, const std::string& flags)
{
    const detail::EdgeList list =
        detail::ReadEdgeList(path, detail::ParseReadOptions(detail::FileKind::GRAPH, flags));
    detail::Tell(list.report, std::clog);
    SetEdges(list.names.size(), list.edges, directed && !list.symmetric);
    m_recipe->peerNames = list.names;
    return list.names.size();
}

uint32_t
TrustHelper::LoadRatings(const std::string& path, const std::string& flags)
{
    const detail::RatingLog log =
        detail::ReadRatingLog(path, detail::ParseReadOptions(detail::FileKind::LOG, flags));
    detail::Tell(log.report, std::clog);
    m_recipe->SetRatings(log);
    return log.names.size();
}

void
TrustHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    m_recipe->application.Set(name, value);
}

int64_t
TrustHelper::AssignStreams(int64_t stream)
{
    m_recipe->firstStream = detail::OfferStreams(stream, "TrustHelper");
    return detail::Recipe::WORLD_STREAMS + detail::MAX_PEERS;
}

ApplicationContainer
TrustHelper::Install(const NodeContainer& nodes) const
{
    return m_recipe->Install(nodes, m_recipe->CreateRunner());
}

} // namespace ns3::trust
