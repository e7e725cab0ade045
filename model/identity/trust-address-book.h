// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ADDRESS_BOOK_H
#define TRUST_ADDRESS_BOOK_H

#include "trust-directory.h"

#include "ns3/node-container.h"

#include <map>

namespace ns3::trust::detail
{

/**
 * The identities of one installation, and where each can be reached. Peer i starts with identity i.
 * As a peer's Directory, it gives that peer every address without a packet.
 */
class AddressBook final : public Directory
{
  public:
    /** Takes each node's IPv4 address, else its global IPv6 one, else its device's. \throws
     * InputError */
    AddressBook(const NodeContainer& nodes, TypeId protocol, uint16_t port);

    uint32_t GetPeerCount() const
    {
        return m_addresses.size();
    }

    uint32_t GetIdentityCount() const
    {
        return GetPeerCount() + m_laterOwners.size();
    }

    /** The socket factory that the addresses are for. */
    TypeId GetProtocol() const
    {
        return m_protocol;
    }

    /** A fresh identity of a peer, or of nobody. */
    PeerId AddIdentity(uint32_t owner);

    /** Hand on an identity that AddIdentity gave. */
    void SetOwner(PeerId id, uint32_t owner)
    {
        m_laterOwners[id - GetPeerCount()] = owner;
    }

    /**
     * The index of the peer that holds the identity; NO_PEER if there is none. No peer may act on
     * this, unless the holder is itself or an ally.
     */
    uint32_t GetOwner(PeerId id) const
    {
        if (id < GetPeerCount())
        {
            return id;
        }
        return id - GetPeerCount() < m_laterOwners.size() ? m_laterOwners[id - GetPeerCount()]
                                                          : NO_PEER;
    }

    bool Knows(PeerId id) const
    {
        return GetOwner(id) != NO_PEER;
    }

    /** The identity must be known. */
    const Address& GetAddress(PeerId id) const
    {
        return m_addresses[GetOwner(id)];
    }

    const Address* Find(PeerId id) const override
    {
        return Knows(id) ? &GetAddress(id) : nullptr;
    }

    bool IsAt(PeerId id, const Address& address) const override;

    /** Each peer's index, by all of its addresses. */
    std::map<Address, uint32_t> ListAddresses() const;

    const Address* FindBroadcast() const override
    {
        return m_broadcast.IsInvalid() ? nullptr : &m_broadcast;
    }

  private:
    TypeId m_protocol;
    std::vector<Address> m_addresses;
    std::map<Address, uint32_t> m_otherInterfaces;
    std::vector<uint32_t> m_laterOwners;
    Address m_broadcast;
};

/** The node's device that has this socket address, which came from an AddressBook. */
Ptr<NetDevice> FindDevice(const Node& node, const Address& own);

} // namespace ns3::trust::detail

#endif // TRUST_ADDRESS_BOOK_H
