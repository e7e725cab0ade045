// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DIRECT_CHANNEL_H
#define TRUST_DIRECT_CHANNEL_H

#include "../support/trust-streams.h"
#include "trust-next-hop.h"
#include "trust-receiver.h"

#include "ns3/channel.h"
#include "ns3/data-rate.h"
#include "ns3/net-device.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/pcap-file-wrapper.h"

#include <array>

namespace ns3::trust::detail
{

class DirectNetDevice;

/** A channel that takes a packet from sender to receiver in one event, whatever the number of
 * devices. */
class DirectChannel : public Channel
{
  public:
    static TypeId GetTypeId();
    static constexpr uint32_t EVERYONE = NextHopResolver::EVERYONE;

    /** A packet on its way. */
    struct Frame
    {
        Ptr<Packet> packet;
        uint32_t from;
        uint32_t to;    //!< A device's index, or EVERYONE.
        uint32_t bytes; //!< With IP and UDP headers, even where the transport has none.
        uint16_t protocol;
        Address source{}; //!< Set by an Endpoint, which spares the receiver working it out.
        PacketLabel label{};
        uint32_t cuts{0}; //!< How many of the channel's queues had been cut off when it was queued.
        int64_t leavesAt{0}; //!< The time step of its last bit.
    };

    /** An Endpoint that takes a protocol's frames straight from the channel. */
    struct Port
    {
        Receiver* receiver{nullptr};
        uint16_t protocol{0};
    };

    /** All that the channel knows of a device, in one cache line. */
    struct alignas(64) Station
    {
        const Port* Find(uint16_t protocol) const
        {
            const Port& port = ports[protocol % ports.size()];
            return port.protocol == protocol && port.receiver != nullptr ? &port : nullptr;
        }

        Ptr<DirectNetDevice> device;

        bool present{true};
        int64_t busyUntil{0};        //!< Time step.
        std::array<Port, 2> ports{}; //!< Enough for trust and service packets.
    };

    std::size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(std::size_t i) const override;

    /** \return the device's index. */
    uint32_t Add(Ptr<DirectNetDevice> device);

    /** All devices have been added. \throws InputError if the channel cannot work as it is set. */
    virtual void Complete() = 0;

    const Station& GetStation(uint32_t index) const
    {
        return m_stations[index];
    }

    NextHopResolver& GetResolver()
    {
        return m_resolver;
    }

    /** False if the device has no room for the port, which must then use a socket. */
    bool Bind(uint32_t index, const Port& port);
    void Unbind(uint32_t index, uint16_t protocol);

    /** Send the frame; false if the channel has no such destination. */
    bool Accept(Frame frame);
    virtual bool HasBroadcast() const = 0;
    /** \return the number of streams used. */
    virtual int64_t AssignStreams(int64_t stream);

    /** Write each IP packet to the file, once, as it is sent. */
    void SetCapture(Ptr<PcapFileWrapper> file);

    /** False if a write to that file failed. */
    bool CloseCapture();

    /** An absent device neither sends, receives nor relays. What it had queued is lost. */
    virtual void SetPresent(uint32_t index, bool present);

    /** Whether the sender left with the frame still in its queue. */
    bool WasCutOff(const Frame& frame) const;

    /** The longest time from sending to arrival so far; 0 if that is not known on sending. */
    Time GetLongestDelivery() const
    {
        return m_longestDelivery;
    }

  protected:
    virtual void Send(Frame& frame) = 0;

    void DoDispose() override;

    /** Queue the frame at its sender; the time from now until its last bit has left. */
    Time Serialise(Frame& frame, const DataRate& rate);
    void Deliver(const Frame& frame, uint32_t to, Time delay);

    std::vector<Station> m_stations;
    Random m_random;

  private:
    /** A device left while it had frames to send. */
    struct Cut
    {
        uint32_t station;
        int64_t at; //!< Time step.
    };

    std::vector<Cut> m_cuts;
    Time m_longestDelivery;
    /** Apart from the stations, so that a sender finds them in the cache. */
    std::vector<uint32_t> m_nodeIds;
    Ptr<PcapFileWrapper> m_capture;
    NextHopResolver m_resolver;
};

/** The time that so many bytes take to send. */
Time GetTransmissionTime(uint32_t bytes, const DataRate& rate);

} // namespace ns3::trust::detail

#endif // TRUST_DIRECT_CHANNEL_H
