// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_IDENTITY_H
#define TRUST_IDENTITY_H

#include "trust-address-book.h"

namespace ns3::trust::detail
{

/** Who one peer is. It tells which identities exist, but not whose the others are. */
class Identity
{
  public:
    Identity(AddressBook& book, uint32_t peer)
        : index(peer),
          m_id(peer),
          m_book(book)
    {
    }

    /** The current one. */
    PeerId GetId() const
    {
        return m_id;
    }

    /** Whether the identity is, or was, one of its own. */
    bool Holds(PeerId id) const
    {
        return m_book.GetOwner(id) == index;
    }

    /** Whether any peer holds it. */
    bool Exists(PeerId id) const
    {
        return m_book.Knows(id);
    }

    /** The ids that the peers began with run from 0 to this. */
    uint32_t GetPeerCount() const
    {
        return m_book.GetPeerCount();
    }

    uint32_t GetIdentityCount() const
    {
        return m_book.GetIdentityCount();
    }

    /** Take a fresh identity in place of the current one. */
    void Renew()
    {
        m_id = m_book.AddIdentity(index);
    }

    const uint32_t index; //!< Its place in the installation, and the id that it began with.

  private:
    PeerId m_id;
    AddressBook& m_book;
};

} // namespace ns3::trust::detail

#endif // TRUST_IDENTITY_H
