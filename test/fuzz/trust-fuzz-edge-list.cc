// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/readers/graphs/trust-edge-list-reader.h"
#include "trust-fuzz.h"

using namespace ns3::trust::detail;

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    return FuzzReader(data, size, ReadEdgeList, [](const EdgeList& list) {
        const auto& edges = list.edges;
        Check(std::adjacent_find(edges.begin(), edges.end(), std::greater_equal()) == edges.end(),
              "edges are sorted and distinct");
        for (const auto& [from, to] : edges)
        {
            Check(std::max(from, to) < list.names.size(), "an edge joins known nodes");
            Check(list.symmetric ? from < to : from != to,
                  "an edge is no loop, and is listed once");
        }
    });
}
