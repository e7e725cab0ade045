// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ENDPOINT_H
#define TRUST_ENDPOINT_H

#include "ns3/error-model.h"
#include "ns3/node.h"
#include "ns3/socket.h"

#include <functional>

namespace ns3::trust::detail
{

/** Bytes of IP and UDP header. Packet sockets stand in for UDP over IPv4, and count the same. */
constexpr uint32_t IPV4_UDP_BYTES = 28;
uint32_t GetHeaderBytes(const Address& socketAddress);

/** The same host, with another port (for a packet socket, protocol number). */
Address WithPort(const Address& socketAddress, uint16_t port);

/** A datagram socket of any family that hands each packet to a function. */
class Endpoint
{
  public:
    using Receiver = std::function<void(Ptr<Packet>, const Address& from)>;

    Endpoint() = default;
    Endpoint(const Endpoint&) = delete;
    Endpoint& operator=(const Endpoint&) = delete;
    ~Endpoint();

    /** Listen on the family and port of `own`. \throws InputError if the port is taken. */
    void Open(Ptr<Node> node, TypeId protocol, const Address& own, Receiver receiver);
    void Close();

    /** False if the socket is closed or refuses the packet. */
    bool Send(Ptr<Packet> packet, const Address& to);

  private:
    void Drain(Ptr<Socket> socket);

    Ptr<Socket> m_socket;
    Receiver m_receiver;
};

} // namespace ns3::trust::detail

#endif // TRUST_ENDPOINT_H
