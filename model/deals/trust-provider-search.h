// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PROVIDER_SEARCH_H
#define TRUST_PROVIDER_SEARCH_H

#include "../rpc/trust-switchboard.h"
#include "trust-deal-messages.h"

namespace ns3::trust::detail
{

/** How a requester finds providers. */
class ProviderSearch
{
  public:
    virtual ~ProviderSearch() = default;

    /** Those that will offer if the request reaches them; see Workload::Handle::Search. */
    virtual std::vector<PeerId> Draw(PeerId requester,
                                     std::vector<PeerId>& able,
                                     double willing,
                                     uint32_t most) = 0;

    /** Bring the request to those of them that can be reached. */
    virtual void Send(Switchboard& requester,
                      const ServiceRequest& request,
                      const std::vector<PeerId>& providers) = 0;
};

} // namespace ns3::trust::detail

#endif // TRUST_PROVIDER_SEARCH_H
