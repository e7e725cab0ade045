// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISC_ROUTING_H
#define TRUST_DISC_ROUTING_H

#include "../networks/trust-endpoint.h"
#include "trust-medium.h"

#include <string>

namespace ns3::trust::detail
{

/**
 * One routing protocol for all the nodes of a disc. Each node has its own tables, and fills them
 * from the frames that reach it over the medium; no packet is built or parsed.
 */
class DiscRouting
{
  public:
    /** Every node has a table with an entry for every other. */
    static constexpr uint32_t MAX_NODES = 2000;

    struct Setup
    {
        RadioGraph& graph;
        Random& random;
        const DataRate& rate;
        std::function<void(const AirFrame&)> onTransmit;
        /** Whether a data packet is lost after a hop. */
        std::function<bool()> isLost;
        std::function<void(const DirectChannel::Frame&, uint32_t receiver)> deliver;
    };

    /** The protocol is one of GetRoutingNames. \throws InputError */
    static std::unique_ptr<DiscRouting> Make(const std::string& protocol, const Setup& setup);

    explicit DiscRouting(const Setup& setup);
    virtual ~DiscRouting() = default;

    void Send(const DirectChannel::Frame& frame);

    /** Must be called before the links change. */
    void CatchUp()
    {
        m_agenda.CatchUp();
    }

    const Medium& GetMedium() const
    {
        return m_medium;
    }

  protected:
    static constexpr uint32_t EVERYONE = Medium::EVERYONE;
    static constexpr uint16_t NOBODY = UINT16_MAX;

    /** An application's packet, from its source until it arrives or is lost. */
    struct Journey
    {
        DirectChannel::Frame frame;
        Agenda::Waiter waiter;
        uint32_t hops{0};
    };

    using JourneyPtr = std::shared_ptr<Journey>;

    /** Forward a packet that is at its source, or hold it, or drop it. */
    virtual void Originate(const JourneyPtr& journey) = 0;
    /** Forward a packet that has reached a relay, or drop it. */
    virtual void Relay(uint32_t at, const JourneyPtr& journey) = 0;

    /** A packet has reached its destination, or a broadcast a neighbour. */
    virtual void NoteArrival(uint32_t /* at */, uint32_t /* source */, bool /* unicast */)
    {
    }

    /** The packet is dropped if `next` is NOBODY. */
    void Forward(uint32_t at, uint32_t next, const JourneyPtr& journey);

    /** `bytes` is the size of the protocol's message, without IP and UDP. */
    template <typename Read>
    void SendControl(uint32_t from, uint32_t to, uint32_t bytes, Read arrive)
    {
        m_medium.Send(from, {to, bytes + IPV4_UDP_BYTES, std::move(arrive)});
    }

    Nanos Now() const
    {
        return m_agenda.Now();
    }

    /** A uniform delay. */
    Nanos UpTo(Nanos longest)
    {
        return Nanos(static_cast<int64_t>(m_setup.random.Uniform() * longest.count()));
    }

    // The defaults of the stock protocols' attributes, so that a user's settings act here too.
    /** \throws InputError unless it is from the least to a day. */
    static Nanos ReadTime(const std::string& path, int leastMs = 1);
    static uint32_t ReadCount(const std::string& path);
    static bool ReadSwitch(const std::string& path);

    const uint32_t m_nodes;
    Setup m_setup;
    Agenda m_agenda;
    Medium m_medium;

  private:
    void Arrive(uint32_t at, const JourneyPtr& journey);
};

std::unique_ptr<DiscRouting> MakeOlsr(const DiscRouting::Setup& setup);
std::unique_ptr<DiscRouting> MakeDsdv(const DiscRouting::Setup& setup);
std::unique_ptr<DiscRouting> MakeAodv(const DiscRouting::Setup& setup);

/** Those of wifi and disc. The first is wifi's default. */
const std::vector<std::string>& GetRoutingNames();

/** AODV's ActiveRouteTimeout on wifi and disc: the attribute's default, if the user has set it. */
Time GetAodvRouteTimeout();

} // namespace ns3::trust::detail

#endif // TRUST_DISC_ROUTING_H
