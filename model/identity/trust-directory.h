// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DIRECTORY_H
#define TRUST_DIRECTORY_H

#include "ns3/address.h"
#include "ns3/trust-types.h"

namespace ns3::trust::detail
{

/** Where one peer finds the addresses of others. It can write to no other. */
class Directory
{
  public:
    virtual ~Directory() = default;

    /** The identity's socket address, with the trust port; null if the peer knows none. */
    virtual const Address* Find(PeerId id) const = 0;

    /** Whether the address is one of the identity's: a node may send from any of its interfaces. */
    virtual bool IsAt(PeerId id, const Address& address) const = 0;

    /** The address that reaches one radio or link-layer hop; null if there is none. */
    virtual const Address* FindBroadcast() const = 0;
};

} // namespace ns3::trust::detail

#endif // TRUST_DIRECTORY_H
