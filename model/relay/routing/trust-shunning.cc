// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/trust-schedule.h"
#include "trust-routing-messages.h"
#include "trust-steering.h"

namespace ns3::trust::detail
{

class Shunning : public Steering
{
  public:
    Shunning(Node& node, RoutingHooks& hooks)
        : Steering(node)
    {
        hooks.admitControl.emplace_back(
            [this](const Packet&, const Ipv4Header& header) { return !Shuns(header.GetSource()); });
        if (RunsAodv(node))
        {
            // AODV keeps a route alive by using it, so to ignore the neighbour is not enough.
            hooks.onRoute = [this](Ipv4Address destination, Ipv4Address nextHop) {
                if (nextHop != destination && Shuns(nextHop))
                {
                    After(Time(), [this, destination, nextHop] {
                        BreakRoute(m_node, destination, nextHop);
                    });
                }
            };
        }
    }

  private:
    void OnShunned(Ipv4Address relay) override
    {
        if (RunsOlsr(m_node))
        {
            BreakOlsrLink(m_node, relay);
        }
    }
};

std::unique_ptr<Steering>
MakeShunning(Node& node, RoutingHooks& hooks)
{
    return std::make_unique<Shunning>(node, hooks);
}

} // namespace ns3::trust::detail
