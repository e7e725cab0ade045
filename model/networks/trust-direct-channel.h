// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DIRECT_CHANNEL_H
#define TRUST_DIRECT_CHANNEL_H

#include "../support/trust-random.h"

#include "ns3/channel.h"
#include "ns3/data-rate.h"
#include "ns3/net-device.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/pcap-file-wrapper.h"

namespace ns3::trust::detail
{

class DirectNetDevice;

/** A channel that takes a packet from sender to receiver in one event, whatever the number of
 * devices. */
class DirectChannel : public Channel
{
  public:
    static TypeId GetTypeId();
    static constexpr uint32_t EVERYONE = UINT32_MAX;

    /** A packet on its way. */
    struct Frame
    {
        Ptr<Packet> packet;
        uint16_t protocol;
        uint32_t from;
        uint32_t to;    //!< A device's index, or EVERYONE.
        uint32_t bytes; //!< With IP and UDP headers, even where the transport has none.
    };

    std::size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(std::size_t i) const override;

    /** \return the device's index. */
    uint32_t Add(Ptr<DirectNetDevice> device);

    /** All devices have been added. \throws InputError if the channel cannot work as it is set. */
    virtual void Complete() = 0;

    virtual void Send(const Frame& frame) = 0;
    virtual bool HasBroadcast() const = 0;
    /** \return the number of streams used. */
    virtual int64_t AssignStreams(int64_t stream);

    /** Write each IP packet to the file, once, as it is sent. */
    void SetCapture(Ptr<PcapFileWrapper> file);
    void Capture(Ptr<const Packet> packet) const;

    /** An absent device neither sends, receives nor relays. */
    virtual void SetPresent(uint32_t index, bool present);

  protected:
    struct Station
    {
        Ptr<DirectNetDevice> device;
        uint32_t node;
        bool present;
        int64_t busyUntil; //!< Time step.
    };

    void DoDispose() override;

    /** Queue the frame at its sender; the time from now until its last bit has left. */
    Time Serialise(const Frame& frame, const DataRate& rate);
    void Deliver(const Frame& frame, uint32_t to, Time delay);

    std::vector<Station> m_stations;
    Random m_random;

  private:
    Ptr<PcapFileWrapper> m_capture;
};

/** The time that so many bytes take to send. */
Time GetTransmissionTime(uint32_t bytes, const DataRate& rate);

} // namespace ns3::trust::detail

#endif // TRUST_DIRECT_CHANNEL_H
