// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FULL_OVERLAY_H
#define TRUST_FULL_OVERLAY_H

#include "../rpc/trust-protocol.h"
#include "../support/trust-unread-settings.h"
#include "trust-manager-ring.h"

namespace ns3::trust::detail
{

/** The papers' overlay. A fixed graph gives the neighbours, and all know the ring of managers. */
class FullOverlay final : public Router
{
  public:
    /** What the peers of one installation share. */
    struct Shared
    {
        /** Nothing unless ratings are published to managers. */
        std::optional<ManagerRing> ring;
        Ptr<SettingUse> topology; //!< Null unless the user chose the graph.
    };

    FullOverlay(const Shared& shared, PeerId self, std::vector<PeerId> neighbours)
        : m_shared(shared),
          m_self(self),
          m_neighbours(std::move(neighbours))
    {
    }

    const std::vector<PeerId>& GetNeighbours() const override
    {
        MarkRead(m_shared.topology);
        return m_neighbours;
    }

    PeerId GetNextHop(PeerId destination) const override
    {
        return m_shared.ring ? m_shared.ring->GetNextHop(m_self, destination) : NO_PEER;
    }

  private:
    const Shared& m_shared;
    PeerId m_self;
    std::vector<PeerId> m_neighbours;
};

} // namespace ns3::trust::detail

#endif // TRUST_FULL_OVERLAY_H
