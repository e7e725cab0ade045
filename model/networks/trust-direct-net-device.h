// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DIRECT_NET_DEVICE_H
#define TRUST_DIRECT_NET_DEVICE_H

#include "trust-direct-channel.h"

#include "ns3/ipv4-address.h"
#include "ns3/node.h"

namespace ns3::trust::detail
{

/** The device of a DirectChannel. Its MAC address follows from its index, and it needs no ARP. */
class DirectNetDevice : public NetDevice
{
  public:
    static TypeId GetTypeId();

    /** Add a device on the channel to the node. */
    static Ptr<DirectNetDevice> Install(Ptr<Node> node, Ptr<DirectChannel> channel);

    /** The one that Transport::UDP gives it, in 10.0.0.0/8. */
    Ipv4Address GetIpv4Address() const;
    void Receive(const DirectChannel::Frame& frame);

    void SetPresent(bool present)
    {
        m_channel->SetPresent(m_index, present);
    }

    /** The packet socket address that the frame came from. */
    Address GetSourceOf(const DirectChannel::Frame& frame) const;

    uint32_t GetStation() const
    {
        return m_index;
    }

    bool Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol) override;
    Address GetAddress() const override;
    Address GetBroadcast() const override;

    Ptr<Node> GetNode() const override
    {
        return m_node;
    }

    void SetNode(Ptr<Node> node) override
    {
        m_node = node;
    }

    Ptr<Channel> GetChannel() const override
    {
        return m_channel;
    }

    void SetIfIndex(uint32_t index) override
    {
        m_ifIndex = index;
    }

    uint32_t GetIfIndex() const override
    {
        return m_ifIndex;
    }

    uint16_t GetMtu() const override
    {
        return 1500;
    }

    bool SetMtu(uint16_t) override
    {
        return false;
    }

    void SetAddress(Address) override
    {
    }

    bool IsLinkUp() const override
    {
        return true;
    }

    void AddLinkChangeCallback(Callback<void>) override
    {
    }

    /** Even on an overlay, which carries no broadcast: global routing knows a shared link by it. */
    bool IsBroadcast() const override
    {
        return true;
    }

    bool IsMulticast() const override
    {
        return false;
    }

    Address GetMulticast(Ipv4Address) const override
    {
        return GetBroadcast();
    }

    Address GetMulticast(Ipv6Address) const override
    {
        return GetBroadcast();
    }

    bool IsBridge() const override
    {
        return false;
    }

    bool IsPointToPoint() const override
    {
        return false;
    }

    bool NeedsArp() const override
    {
        return false;
    }

    bool SupportsSendFrom() const override
    {
        return false;
    }

    bool SendFrom(Ptr<Packet>, const Address&, const Address&, uint16_t) override
    {
        return false;
    }

    void SetReceiveCallback(ReceiveCallback callback) override
    {
        m_receive = callback;
    }

    void SetPromiscReceiveCallback(PromiscReceiveCallback) override
    {
    }

  protected:
    void DoDispose() override;

  private:
    ReceiveCallback m_receive;
    Ptr<DirectChannel> m_channel;
    uint32_t m_index{0};
    uint32_t m_ifIndex{0};
    Ptr<Node> m_node;
};

/** The index of the device with this MAC or packet socket address; EVERYONE for broadcast. */
uint32_t GetStationOf(const Address& address);

} // namespace ns3::trust::detail

#endif // TRUST_DIRECT_NET_DEVICE_H
