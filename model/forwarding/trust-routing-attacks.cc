// SPDX-License-Identifier: GPL-2.0-only

#include "trust-routing-attacks.h"

#include "../networks/trust-node-presence.h"
#include "../relay/routing/trust-routing-messages.h"
#include "../relay/wifi/trust-radio-directory.h"
#include "../support/trust-schedule.h"

#include "ns3/mobility-model.h"
#include "ns3/olsr-routing-protocol.h"
#include "ns3/pointer.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/trust-registry.h"
#include "ns3/yans-wifi-channel.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/**
 * To a request for another node, answer that this one is next to it, with a fresher route than any.
 */
bool
ForgeRouteReply(const Node& node,
                const Packet& packet,
                Ipv4Address neighbour,
                const std::optional<Dropper::Flows>& flows)
{
    const auto request = ReadRouteRequest(packet);
    const auto ip = node.GetObject<Ipv4>();
    if (!request || ip->GetInterfaceForAddress(request->GetDst()) >= 0 ||
        ip->GetInterfaceForAddress(request->GetOrigin()) >= 0 ||
        (flows && flows->count({request->GetOrigin(), request->GetDst()}) == 0))
    {
        return false;
    }
    constexpr uint32_t FRESHER_BY = 100;
    SendRouteReply(node,
                   {0,
                    1,
                    request->GetDst(),
                    request->GetDstSeqno() + FRESHER_BY,
                    request->GetOrigin(),
                    Seconds(10)},
                   neighbour);
    return true;
}

/**
 * Besides its true HELLOs, the node sends one that claims a link to every distant node that it has
 * heard of.
 */
void
SpoofLinks(const Node& node, const Attacking& attacking, std::set<Ipv4Address> known)
{
    const auto olsr = node.GetObject<olsr::RoutingProtocol>();
    std::set<Ipv4Address> near;
    for (const olsr::RoutingTableEntry& route : olsr->GetRoutingTableEntries())
    {
        known.insert(route.destAddr);
        if (route.distance == 1)
        {
            near.insert(route.destAddr);
        }
    }
    std::vector<Ipv4Address> distant;
    std::set_difference(known.begin(),
                        known.end(),
                        near.begin(),
                        near.end(),
                        std::back_inserter(distant));
    TimeValue interval;
    olsr->GetAttribute("HelloInterval", interval);
    if (!distant.empty() && attacking())
    {
        BroadcastLinks(node, distant, interval.Get());
    }
    After(interval.Get(), [&node, attacking, known] { SpoofLinks(node, attacking, known); });
}

struct Flood
{
    void operator()()
    {
        constexpr uint8_t NETWORK_DIAMETER = 35; // RFC 3561, 10
        if (attacking())
        {
            aodv::RreqHeader request;
            request.SetOrigin(GetRadioAddress(*FindRadio(node)));
            request.SetDst(Ipv4Address("192.0.2.1")); // RFC 5737: no host has it.
            request.SetUnknownSeqno(true);
            request.SetId(++id);
            BroadcastRouteRequest(node, request, NETWORK_DIAMETER);
            onRequest();
        }
        After(getGap(), *this);
    }

    const Node& node;
    Attacking attacking;
    std::function<Time()> getGap;
    std::function<void()> onRequest;
    uint32_t id{1U << 31}; //!< Apart from those of the node's own AODV.
};

/** The two ends of a wormhole. */
struct Ends
{
    bool Are(const Ptr<MobilityModel>& a, const Ptr<MobilityModel>& b) const
    {
        const std::pair given{PeekPointer(a), PeekPointer(b)};
        return given == std::pair{first, second} || given == std::pair{second, first};
    }

    MobilityModel* first;
    MobilityModel* second;
};

class WormholeLoss : public PropagationLossModel
{
  public:
    WormholeLoss(Ends ends, Ptr<PropagationLossModel> usual)
        : m_ends(ends),
          m_usual(usual)
    {
    }

  private:
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override
    {
        constexpr double CLEAR_DBM = -50;
        const double usual = m_usual->CalcRxPower(txPowerDbm, a, b);
        return m_ends.Are(a, b) && !NodePresence::IsAway(*a) && !NodePresence::IsAway(*b)
                   ? std::max(usual, CLEAR_DBM)
                   : usual;
    }

    int64_t DoAssignStreams(int64_t stream) override
    {
        return m_usual->AssignStreams(stream);
    }

    Ends m_ends;
    Ptr<PropagationLossModel> m_usual;
};

/** Or an acknowledgement from a few kilometres would come too late. */
class WormholeDelay : public PropagationDelayModel
{
  public:
    WormholeDelay(Ends ends, Ptr<PropagationDelayModel> usual)
        : m_ends(ends),
          m_usual(usual)
    {
    }

    Time GetDelay(Ptr<MobilityModel> a, Ptr<MobilityModel> b) const override
    {
        return m_ends.Are(a, b) ? Time() : m_usual->GetDelay(a, b);
    }

  private:
    int64_t DoAssignStreams(int64_t stream) override
    {
        return m_usual->AssignStreams(stream);
    }

    Ends m_ends;
    Ptr<PropagationDelayModel> m_usual;
};

} // namespace

void
StartBlackhole(Node& node,
               RoutingHooks& hooks,
               const Attacking& attacking,
               const std::optional<Dropper::Flows>& flows)
{
    if (RunsAodv(node))
    {
        hooks.admitControl.emplace_back(
            [&node, attacking, flows](const Packet& packet, const Ipv4Header& header) {
                return !attacking() || !ForgeRouteReply(node, packet, header.GetSource(), flows);
            });
    }
    else if (RunsOlsr(node))
    {
        if (flows)
        {
            throw InputError("under OLSR a blackhole's false links attract every flow, so it "
                             "cannot attack only some");
        }
        RequireRadio(node, "a blackhole broadcasts false links");
        // Each at its own time, or their frames would always collide.
        AfterOn(node.GetId(), MilliSeconds(1 + node.GetId() * 37 % 1000), [&node, attacking] {
            SpoofLinks(node, attacking, {});
        });
    }
    else
    {
        throw InputError("a blackhole forges AODV's replies or OLSR's links, so it needs the "
                         "routing aodv or olsr");
    }
}

void
StartFlood(Node& node,
           RoutingHooks& hooks,
           const Attacking& attacking,
           const std::function<Time()>& getGap,
           const std::function<void()>& onRequest)
{
    if (!RunsAodv(node))
    {
        throw InputError("a flood is of AODV's route requests, so it needs the routing aodv");
    }
    const Ipv4Address own =
        GetRadioAddress(*RequireRadio(node, "a flooder broadcasts route requests"));
    // Its own AODV has not seen the requests, and would send them again as they come back.
    hooks.admitControl.emplace_back([own](const Packet& packet, const Ipv4Header&) {
        const auto request = ReadRouteRequest(packet);
        return !request || request->GetOrigin() != own;
    });
    AfterOn(node.GetId(), getGap(), Flood{node, attacking, getGap, onRequest});
}

void
DigWormhole(const Node& first, const Node& second)
{
    const std::string need = "a wormhole joins two radios";
    const auto channel = DynamicCast<YansWifiChannel>(RequireRadio(first, need)->GetChannel());
    if (!channel || RequireRadio(second, need)->GetChannel() != channel)
    {
        throw InputError(need + " on one YansWifiChannel, which nodes " +
                         std::to_string(first.GetId()) + " and " + std::to_string(second.GetId()) +
                         " do not share");
    }
    const Ends ends{PeekPointer(first.GetObject<MobilityModel>()),
                    PeekPointer(second.GetObject<MobilityModel>())};
    if (ends.first == nullptr || ends.second == nullptr)
    {
        throw InputError(need + ", whose nodes need a mobility model first");
    }
    PointerValue loss;
    PointerValue delay;
    channel->GetAttribute("PropagationLossModel", loss);
    channel->GetAttribute("PropagationDelayModel", delay);
    channel->SetPropagationLossModel(
        CreateObject<WormholeLoss>(ends, loss.Get<PropagationLossModel>()));
    channel->SetPropagationDelayModel(
        CreateObject<WormholeDelay>(ends, delay.Get<PropagationDelayModel>()));
}

} // namespace ns3::trust::detail
