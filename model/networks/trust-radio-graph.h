// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RADIO_GRAPH_H
#define TRUST_RADIO_GRAPH_H

#include "ns3/mobility-model.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace ns3::trust::detail
{

/**
 * Who is within radio range of whom, from positions taken at an interval. It is aggregated to a
 * channel: disc routes by it, and the monitor explains wifi's results by it.
 */
class RadioGraph : public Object
{
  public:
    static TypeId GetTypeId();
    static constexpr uint16_t UNREACHABLE = UINT16_MAX;
    static constexpr uint32_t MAX_NODES = 50000;

    /** Start following the nodes, which are then known by their index. \throws InputError */
    void Follow(const NodeContainer& nodes, double range);

    uint32_t GetSize() const
    {
        return m_present.size();
    }

    /** UINT32_MAX for a node that is not followed. */
    uint32_t GetIndex(const Node& node) const;

    void SetRange(double metres)
    {
        beforeChange();
        m_range = metres;
        m_linked = false;
    }

    /** Takes effect at once. */
    void SetPresent(uint32_t node, bool present);

    bool IsPresent(uint32_t node) const
    {
        return m_present[node];
    }

    const std::vector<uint32_t>& GetNeighbours(uint32_t node);
    /** The length of the shortest path. */
    uint16_t GetHops(uint32_t from, uint32_t to);
    /** Among the nodes that are present. */
    double GetMeanDegree();

    /** Runs while the links are still as they were. */
    std::function<void()> beforeChange{[] {}};

  protected:
    void DoDispose() override;

  private:
    void TakePositions();
    void Refresh();
    void Link();
    void Search(uint32_t from);

    Time m_refresh;
    Time m_takenAt;
    double m_range{0};
    std::vector<Ptr<MobilityModel>> m_mobility;
    std::vector<uint32_t> m_indices; //!< By node id.
    std::vector<Vector> m_positions;
    std::vector<bool> m_present;
    // Worked out only when they are asked for.
    bool m_linked{false};
    std::vector<std::vector<uint32_t>> m_neighbours;
    double m_meanDegree{0};
    std::vector<std::vector<uint16_t>> m_hops; //!< From each node; empty if it is not known.
    std::size_t m_rowsKnown{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_RADIO_GRAPH_H
