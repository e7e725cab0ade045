// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TOPOLOGY_H
#define TRUST_TOPOLOGY_H

#include "../support/trust-streams.h"

#include "ns3/trust-types.h"

namespace ns3::trust::detail
{

/** Who knows whom. */
struct Graph
{
    /** Repeats and loops are left out. A two-way edge counts once. */
    static Graph FromEdges(uint32_t peers,
                           std::vector<std::pair<uint32_t, uint32_t>> edges,
                           bool directed);

    std::vector<std::vector<PeerId>> contacts;
    uint64_t edges{0};
};

/** A kind of random graph. */
class Topology : public Object
{
  public:
    static TypeId GetTypeId();
    virtual Graph Generate(uint32_t peers, Random& random) const = 0;

  protected:
    /** The Degree attribute, or as many as there are others. */
    uint32_t GetDegree(uint32_t peers) const;

  private:
    uint32_t m_degree{};
};

} // namespace ns3::trust::detail

#endif // TRUST_TOPOLOGY_H
