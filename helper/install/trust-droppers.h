// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DROPPERS_H
#define TRUST_DROPPERS_H

#include "../../model/world/trust-population.h"

namespace ns3::trust::detail
{

/** A dropper's behaviour as a service role, in case its node has, or is given, a peer. It is
 * aggregated to the node. */
class DropperRole : public Object
{
  public:
    static TypeId GetTypeId();

    std::string name;
    Ptr<ServiceBehaviour> behaviour; //!< A twin of the one that drops, which is shown the rounds.
    Time clockStart;
    Time clockUnit;
    bool clockChosen{false};
};

/** If the peer's node has a DropperRole, make that its service role, and so the ground truth. */
void AdoptDropper(PeerStack& peer);

} // namespace ns3::trust::detail

#endif // TRUST_DROPPERS_H
