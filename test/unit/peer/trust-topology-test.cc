// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/support/trust-factory.h"
#include "../../../model/world/trust-topology.h"

#include <gtest/gtest.h>

namespace ns3::trust::detail
{

static Graph
Generate(const std::string& spec, uint32_t peers)
{
    Random random(1);
    return MakeFactory(Topology::GetTypeId(), "topology", spec)
        .Create<Topology>()
        ->Generate(peers, random);
}

static std::size_t
HighestDegree(const Graph& graph)
{
    std::size_t highest = 0;
    for (const auto& contacts : graph.contacts)
    {
        highest = std::max(highest, contacts.size());
    }
    return highest;
}

TEST(Topologies, HaveTheirEdgesAndShape)
{
    EXPECT_EQ(Generate("random", 1000).edges, 16000U);
    EXPECT_EQ(HighestDegree(Generate("random", 1000)), 16U);
    EXPECT_EQ(Generate("small-world", 1000).edges, 8000U);
    EXPECT_EQ(Generate("small-world[Rewiring=0;Degree=2]", 10).contacts[0],
              (std::vector<PeerId>{1, 9}));
    EXPECT_EQ(Generate("scale-free", 1000).edges, 36U + 991 * 8);
    EXPECT_GT(HighestDegree(Generate("scale-free", 1000)), 100U);
}

TEST(Topologies, AreCompleteAmongFewPeers)
{
    for (const char* spec : {"random", "small-world"})
    {
        for (const uint32_t peers : {2, 3, 6})
        {
            EXPECT_EQ(Generate(spec, peers).contacts[0].size(), peers - 1) << spec;
        }
    }
    EXPECT_EQ(Generate("scale-free", 2).edges, 1U);
}

} // namespace ns3::trust::detail
