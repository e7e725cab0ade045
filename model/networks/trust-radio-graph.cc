// SPDX-License-Identifier: GPL-2.0-only

#include "trust-radio-graph.h"

#include "../support/trust-background.h"

#include "ns3/simulator.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(RadioGraph);

TypeId
RadioGraph::GetTypeId()
{
    static TypeId tid =
        DeclareType<RadioGraph, Object>("RadioGraph")
            .AddAttribute("Refresh",
                          "Time between updates of the links from the nodes' positions.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&RadioGraph::m_refresh),
                          MakeTimeChecker(MilliSeconds(1)));
    return tid;
}

void
RadioGraph::Follow(const NodeContainer& nodes, double range)
{
    if (nodes.GetN() > MAX_NODES)
    {
        throw InputError("a radio network has at most " + std::to_string(MAX_NODES) + " nodes");
    }
    m_range = range;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const uint32_t id = nodes.Get(i)->GetId();
        m_mobility.push_back(nodes.Get(i)->GetObject<MobilityModel>());
        if (!m_mobility.back())
        {
            throw InputError("node " + std::to_string(id) +
                             " has no mobility model; install one before the network");
        }
        m_indices.resize(std::max<std::size_t>(m_indices.size(), id + 1), UINT32_MAX);
        m_indices[id] = i;
    }
    m_positions.resize(nodes.GetN());
    m_present.resize(nodes.GetN(), true);
    m_neighbours.resize(nodes.GetN());
    m_hops.resize(nodes.GetN());
    // Mobility models place their nodes as the simulation starts, some by an event of their own.
    Simulator::ScheduleNow(&RadioGraph::Refresh, this);
}

uint32_t
RadioGraph::GetIndex(const Node& node) const
{
    return node.GetId() < m_indices.size() ? m_indices[node.GetId()] : UINT32_MAX;
}

void
RadioGraph::SetPresent(uint32_t node, bool present)
{
    beforeChange();
    m_present[node] = present;
    m_linked = false;
}

/** On a timer, not on demand, so that the links do not depend on the traffic. */
void
RadioGraph::TakePositions()
{
    m_takenAt = Simulator::Now();
    beforeChange();
    for (std::size_t i = 0; i < m_mobility.size(); ++i)
    {
        const Vector position = m_mobility[i]->GetPosition();
        Vector& known = m_positions[i];
        m_linked =
            m_linked && position.x == known.x && position.y == known.y && position.z == known.z;
        known = position;
    }
}

void
RadioGraph::Refresh()
{
    TakePositions();
    InBackground(m_refresh, [this] { Refresh(); });
}

/** Nodes are sorted into square cells as wide as the range, so each meets only those of nine cells.
 */
void
RadioGraph::Link()
{
    // The timer rests once the simulator has run dry, and a script may then go on.
    if (Simulator::Now() - m_takenAt > m_refresh)
    {
        TakePositions();
        ResumeBackground();
    }
    if (m_linked)
    {
        return;
    }
    m_linked = true;
    m_rowsKnown = 0;
    using Placed = std::tuple<double, double, uint32_t>; // Column, row, node.
    std::vector<Placed> cells;
    const double width = std::max(m_range, 1.0);
    for (uint32_t i = 0; i < m_positions.size(); ++i)
    {
        m_neighbours[i].clear();
        m_hops[i] = {};
        if (m_present[i])
        {
            cells.emplace_back(std::floor(m_positions[i].x / width),
                               std::floor(m_positions[i].y / width),
                               i);
        }
    }
    std::sort(cells.begin(), cells.end());

    double links = 0;
    for (auto own = cells.begin(); own != cells.end(); ++own)
    {
        const auto [column, row, node] = *own;
        // Each pair is found once: later in this column, or in the next.
        for (const double near : {column, column + 1})
        {
            const Placed last{near, row + 1, UINT32_MAX};
            for (auto other = std::lower_bound(own + 1, cells.end(), Placed{near, row - 1, 0});
                 other != cells.end() && *other <= last;
                 ++other)
            {
                const uint32_t peer = std::get<2>(*other);
                const Vector& a = m_positions[node];
                const Vector& b = m_positions[peer];
                if ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) +
                        (a.z - b.z) * (a.z - b.z) <=
                    m_range * m_range)
                {
                    m_neighbours[node].push_back(peer);
                    m_neighbours[peer].push_back(node);
                    ++links;
                }
            }
        }
    }
    m_meanDegree = cells.empty() ? 0 : 2 * links / cells.size();
}

void
RadioGraph::Search(uint32_t from)
{
    constexpr std::size_t MOST_KNOWN_PAIRS = 1 << 27;
    if (++m_rowsKnown * m_hops.size() > MOST_KNOWN_PAIRS)
    {
        m_hops.assign(m_hops.size(), {});
        m_rowsKnown = 1;
    }
    auto& hops = m_hops[from];
    hops.assign(m_hops.size(), UNREACHABLE);
    hops[from] = 0;
    std::vector<uint32_t> reached{from};
    reached.reserve(hops.size());
    for (std::size_t next = 0; next < reached.size() && reached.size() < hops.size(); ++next)
    {
        const uint16_t onward = hops[reached[next]] + 1;
        for (const uint32_t neighbour : m_neighbours[reached[next]])
        {
            if (hops[neighbour] == UNREACHABLE)
            {
                hops[neighbour] = onward;
                reached.push_back(neighbour);
            }
        }
    }
}

const std::vector<uint32_t>&
RadioGraph::GetNeighbours(uint32_t node)
{
    Link();
    return m_neighbours[node];
}

uint16_t
RadioGraph::GetHops(uint32_t from, uint32_t to)
{
    Link();
    // Links go both ways, so a reply uses the search that its query made.
    if (!m_hops[to].empty())
    {
        return m_hops[to][from];
    }
    if (m_hops[from].empty())
    {
        Search(from);
    }
    return m_hops[from][to];
}

double
RadioGraph::GetMeanDegree()
{
    Link();
    return m_meanDegree;
}

void
RadioGraph::DoDispose()
{
    m_mobility.clear();
    Object::DoDispose();
}

} // namespace ns3::trust::detail
