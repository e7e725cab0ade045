// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISC_AODV_H
#define TRUST_DISC_AODV_H

#include "trust-disc-routing.h"

#include <algorithm>
#include <optional>

namespace ns3::trust::detail
{

/**
 * RFC 3561, as ns-3 has it. A source holds its packets and floods requests in widening rings until
 * a reply makes a route. A route ends when it is idle, or when a failed frame or silence shows a
 * break.
 */
class Aodv : public DiscRouting
{
  public:
    explicit Aodv(const Setup& setup);

  private:
    enum State : uint8_t
    {
        UNKNOWN,
        VALID,
        INVALID,
        SEARCHING
    };

    static constexpr uint16_t SEVERAL = NOBODY - 1;

    struct Route
    {
        Nanos until{};
        uint32_t sequence{0};
        uint16_t next{NOBODY};
        uint16_t precursor{NOBODY}; //!< Who sends through this route; or SEVERAL.
        uint16_t hops{0};           //!< While searching, the ring's radius.
        State state{UNKNOWN};
        bool knowsSequence{false};
        uint8_t floods{0}; //!< Searches of the whole network so far.
    };

    struct Neighbour
    {
        uint32_t node;
        Nanos until;
    };

    struct Search
    {
        uint32_t destination;
        Nanos retryAt;
    };

    struct Router
    {
        std::vector<Route> routes; //!< By destination.
        std::vector<Neighbour> neighbours;
        std::vector<JourneyPtr> held;
        std::vector<Search> searches;
        uint32_t sequence{0};
        uint32_t requests{0}; //!< In this second.
        uint32_t errors{0};
        Nanos checkedAt{};   //!< Its neighbours.
        Nanos broadcastAt{}; //!< Of a request since the last hello, which it stands in for.
    };

    struct Request
    {
        uint16_t origin;
        uint16_t destination;
        uint32_t originSequence;
        std::optional<uint32_t> sequence; //!< The destination's.
        uint16_t hops;
        uint16_t ring;
        std::shared_ptr<std::vector<bool>> seen; //!< By node.
    };

    struct Reply
    {
        uint16_t origin;
        uint16_t destination;
        uint32_t sequence;
        uint16_t hops;
        uint16_t hopsLeft;
        Nanos lifetime;
        bool wantsAck{false};
    };

    static constexpr uint32_t JITTER_MS = 10;
    /** ns-3's table ignores the attribute of that name. */
    static constexpr Nanos DELETE_PERIOD = std::chrono::seconds(15);
    static constexpr uint32_t REQUEST_BYTES = 24;
    static constexpr uint32_t REPLY_BYTES = 20;
    static constexpr uint32_t ACK_BYTES = 2;

    /** Neighbours that draw the same delay collide. */
    Nanos DrawWholeMilliseconds(uint32_t most)
    {
        return std::chrono::milliseconds(m_setup.random.Below(most + 1));
    }

    /** The route, aged to the present. */
    Route& Find(uint32_t at, uint32_t to)
    {
        Route& route = m_routers[at].routes[to];
        if (route.until < Now())
        {
            Age(route);
        }
        return route;
    }

    void Age(Route& route) const
    {
        if (route.state == VALID)
        {
            route.state = INVALID;
            route.until += DELETE_PERIOD;
        }
        if (route.state == INVALID && route.until < Now())
        {
            route = {};
        }
    }

    void KeepAlive(uint32_t at, uint32_t to)
    {
        if (to == NOBODY)
        {
            return;
        }
        if (Route& route = Find(at, to); route.state == VALID)
        {
            route.until = std::max(route.until, Now() + m_activeTime);
        }
    }

    static void AddPrecursor(uint16_t& precursor, uint16_t node)
    {
        precursor = precursor == NOBODY                   ? node
                    : node == NOBODY || node == precursor ? precursor
                                                          : SEVERAL;
    }

    // Data.

    void Originate(const JourneyPtr& journey) override;
    void Relay(uint32_t at, const JourneyPtr& journey) override;
    void OnDelivery(uint32_t at, const DirectChannel::Frame& frame) override;
    void NoteArrival(uint32_t at, uint32_t source, bool unicast);
    /** Send the packets that waited for a destination to `next`, or drop them if it is NOBODY. */
    void Release(uint32_t at, uint32_t to, uint16_t next);

    // Neighbours and broken links.

    /** Any message also makes a route to its sender. */
    template <typename Read>
    void Tell(uint32_t at, uint32_t to, uint32_t bytes, Read read)
    {
        if (to != EVERYONE)
        {
            KeepAlive(at, to);
            // ns-3 routes these messages too, and so searches for a neighbour that it has lost.
            if (const State state = Find(at, to).state; state == UNKNOWN || state == INVALID)
            {
                SendRequest(at, to);
            }
        }
        SendControl(at, to, bytes, [this, at, to, read = std::move(read)](uint32_t receiver) {
            NoteArrival(receiver, at, to != EVERYONE);
            if (Route& route = Find(receiver, at); !route.knowsSequence || route.hops != 1)
            {
                route = {std::max(route.until, Now() + m_activeTime),
                         0,
                         static_cast<uint16_t>(at),
                         NOBODY,
                         1,
                         VALID};
            }
            read(receiver);
        });
    }

    void TakeAsNeighbour(uint32_t at, uint32_t from);
    /** The link counts as broken unless the neighbour is heard again within this time. */
    void Expect(uint32_t at, uint32_t node, Nanos within);
    void SendHello(uint32_t at);
    void StartSecond();
    /** Lose those that were not heard in time. */
    void CheckNeighbours(uint32_t at);
    void WatchNeighbours(uint32_t at);
    void LoseNeighbour(uint32_t at, uint32_t node);
    /** End the routes, and tell those who send through them. */
    void Invalidate(uint32_t at, const std::vector<uint16_t>& destinations);
    void SendError(uint32_t at, uint32_t to, const std::vector<uint16_t>& destinations);

    // Discovery, in trust-disc-aodv-discovery.cc.

    void SendRequest(uint32_t at, uint32_t to);
    void EndSearch(uint32_t at, uint32_t to);
    void Retry(uint32_t at, uint32_t to);
    void Spread(uint32_t at, Request request);
    void ReadRequest(uint32_t at, uint16_t from, Request request);
    void ReplyFromTable(uint32_t at, const Request& request, Route& route, Route& back);
    void SendReply(uint32_t at, uint16_t next, const Reply& reply);
    void ReadReply(uint32_t at, uint16_t from, Reply reply);

    const std::string m_type{"ns3::aodv::RoutingProtocol::"};
    const bool m_sendsHellos{ReadSwitch(m_type + "EnableHello")};
    const Nanos m_helloInterval{ReadTime(m_type + "HelloInterval")};
    const Nanos m_helloLife{ReadCount(m_type + "AllowedHelloLoss") * m_helloInterval};
    const Nanos m_activeTime{GetAodvRouteTimeout().GetNanoSeconds()};
    const Nanos m_repliedTime{ReadTime(m_type + "MyRouteTimeout")};
    const Nanos m_hopTime{ReadTime(m_type + "NodeTraversalTime")};
    const Nanos m_crossingTime{ReadTime(m_type + "NetTraversalTime")};
    const uint32_t m_diameter{ReadCount(m_type + "NetDiameter")};
    const uint32_t m_firstRing{ReadCount(m_type + "TtlStart")};
    const uint32_t m_ringStep{ReadCount(m_type + "TtlIncrement")};
    const uint32_t m_lastRing{ReadCount(m_type + "TtlThreshold")};
    const uint32_t m_spareHops{ReadCount(m_type + "TimeoutBuffer")};
    const uint32_t m_floods{ReadCount(m_type + "RreqRetries")};
    const uint32_t m_requestsASecond{ReadCount(m_type + "RreqRateLimit")};
    const uint32_t m_errorsASecond{ReadCount(m_type + "RerrRateLimit")};
    const uint32_t m_heldInAll{ReadCount(m_type + "MaxQueueLen")};
    const bool m_gratuitous{ReadSwitch(m_type + "GratuitousReply")};
    const bool m_destinationOnly{ReadSwitch(m_type + "DestinationOnly")};
    Nanos m_secondStart{Now()};
    std::vector<Router> m_routers;
};

} // namespace ns3::trust::detail

#endif // TRUST_DISC_AODV_H
