// SPDX-License-Identifier: GPL-2.0-only

#include "trust-topology.h"

#include "ns3/double.h"
#include "ns3/trust-random.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <unordered_set>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Topology);

using Edges = std::vector<std::pair<uint32_t, uint32_t>>;

Graph
Graph::FromEdges(uint32_t peers, Edges edges, bool directed)
{
    for (auto& [from, to] : edges)
    {
        if (!directed && from > to)
        {
            std::swap(from, to);
        }
    }
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    Graph graph;
    graph.contacts.resize(peers);
    for (const auto& [from, to] : edges)
    {
        if (from == to)
        {
            continue;
        }
        ++graph.edges;
        graph.contacts[from].push_back(to);
        if (!directed)
        {
            graph.contacts[to].push_back(from);
        }
    }
    return graph;
}

TypeId
Topology::GetTypeId()
{
    static TypeId tid = TypeId("ns3::trust::Topology")
                            .SetParent<Object>()
                            .SetGroupName("Trust")
                            .AddAttribute("Degree",
                                          "Mean number of peers that a peer knows.",
                                          UintegerValue(16),
                                          MakeUintegerAccessor(&Topology::m_degree),
                                          MakeUintegerChecker<uint32_t>(1, 1000));
    return tid;
}

uint32_t
Topology::GetDegree(uint32_t peers) const
{
    return std::min(m_degree, peers - 1);
}

class RandomTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<RandomTopology, Topology>("RandomTopology");
        return tid;
    }

    Graph Generate(uint32_t peers, Random& random) const override
    {
        Edges edges;
        for (uint32_t peer = 0; peer < peers; ++peer)
        {
            toolkit::Strangers others(peers, peer);
            for (uint32_t i = 0; i < GetDegree(peers); ++i)
            {
                edges.emplace_back(peer, others.Next(random));
            }
        }
        return Graph::FromEdges(peers, std::move(edges), true);
    }
};

/** Watts and Strogatz. */
class SmallWorldTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<SmallWorldTopology, Topology>("SmallWorldTopology")
                .AddAttribute("Rewiring",
                              "Probability that an edge of the ring is moved to a random peer.",
                              DoubleValue(0.1),
                              MakeDoubleAccessor(&SmallWorldTopology::m_rewiring),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    Graph Generate(uint32_t peers, Random& random) const override
    {
        const uint32_t reach = (GetDegree(peers) + 1) / 2;
        std::unordered_set<uint64_t> shortcuts;
        Edges edges;
        for (uint32_t peer = 0; peer < peers; ++peer)
        {
            for (uint32_t step = 1; step <= reach; ++step)
            {
                uint32_t other = (peer + step) % peers;
                if (peers > 2 * reach + 1 && random.Chance(m_rewiring))
                {
                    const uint32_t far =
                        (peer + reach + 1 + random.Below(peers - 2 * reach - 1)) % peers;
                    if (shortcuts.insert(uint64_t{std::min(peer, far)} << 32 | std::max(peer, far))
                            .second)
                    {
                        other = far;
                    }
                }
                edges.emplace_back(peer, other);
            }
        }
        return Graph::FromEdges(peers, std::move(edges), false);
    }

  private:
    double m_rewiring{};
};

/** Barabasi and Albert. */
class ScaleFreeTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<ScaleFreeTopology, Topology>("ScaleFreeTopology");
        return tid;
    }

    Graph Generate(uint32_t peers, Random& random) const override
    {
        const uint32_t links = (GetDegree(peers) + 1) / 2;
        Edges edges;
        for (uint32_t peer = 1; peer < peers; ++peer)
        {
            std::vector<uint32_t> chosen;
            while (chosen.size() < std::min(links, peer))
            {
                uint32_t other = chosen.size(); // The first peers all know each other.
                if (peer > links)
                {
                    // An end of a random edge is a peer drawn in proportion to its degree.
                    const auto& edge = edges[random.Below(edges.size())];
                    other = random.Chance(0.5) ? edge.first : edge.second;
                }
                if (std::find(chosen.begin(), chosen.end(), other) == chosen.end())
                {
                    chosen.push_back(other);
                }
            }
            for (const uint32_t other : chosen)
            {
                edges.emplace_back(peer, other);
            }
        }
        return Graph::FromEdges(peers, std::move(edges), false);
    }
};

NS_TRUST_REGISTER(RandomTopology, "random", "each peer knows random others, one way");
NS_TRUST_REGISTER(SmallWorldTopology, "small-world", "a ring lattice with some edges rewired");
NS_TRUST_REGISTER(ScaleFreeTopology, "scale-free", "preferential attachment");

} // namespace ns3::trust::detail
