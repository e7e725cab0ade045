// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ENDPOINT_H
#define TRUST_ENDPOINT_H

#include "trust-receiver.h"

#include "ns3/error-model.h"
#include "ns3/node.h"
#include "ns3/socket.h"

namespace ns3::trust::detail
{

class DirectChannel;

/** Bytes of IP and UDP header. Packet sockets stand in for UDP over IPv4, and count the same. */
constexpr uint32_t IPV4_UDP_BYTES = 28;

uint32_t GetHeaderBytes(const Address& socketAddress);

/** The same host, with another port (for a packet socket, protocol number). */
Address WithPort(const Address& socketAddress, uint16_t port);

/**
 * A datagram socket of any family. In place of a packet socket on an overlay or disc, it joins the
 * channel itself, which gives the same result in a fraction of the time.
 */
class Endpoint
{
  public:
    Endpoint();
    Endpoint(const Endpoint&) = delete;
    Endpoint& operator=(const Endpoint&) = delete;
    ~Endpoint();

    /** Listen on the family and port of `own`. \throws InputError if the port is taken. */
    void Open(Ptr<Node> node, TypeId protocol, const Address& own, Receiver& receiver);
    void Close();

    /** `to` has the endpoint's own port. False if the socket is closed or refuses the packet. */
    bool Send(const Ptr<Packet>& packet, const Address& to, const PacketLabel& label = {});

    /**
     * Whether any endpoint is within Send, so that a packet which IP now sees is the module's own.
     */
    static bool IsSending();

    const Address& GetAddress() const
    {
        return m_own;
    }

  private:
    bool JoinChannel(const Node& node);
    void Silence();
    void Drain(Ptr<Socket> socket);

    Ptr<DirectChannel> m_channel;
    uint32_t m_station{0};
    uint16_t m_port{0};
    Address m_own;
    Ptr<Socket> m_socket;
    Receiver* m_receiver{nullptr};
};

} // namespace ns3::trust::detail

#endif // TRUST_ENDPOINT_H
