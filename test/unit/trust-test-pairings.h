// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_PAIRINGS_H
#define TRUST_TEST_PAIRINGS_H

#include "ns3/trust-discovery.h"
#include "ns3/trust-global-model.h"
#include "ns3/trust-registry.h"

#include <ostream>

namespace ns3::trust::detail
{

struct Pairing
{
    std::string model;
    std::string discovery;
};

inline std::ostream&
operator<<(std::ostream& out, const Pairing& pairing)
{
    return out << pairing.model << " by " << pairing.discovery;
}

/** Every registered model, with every discovery that it can use. */
inline std::vector<Pairing>
GetPairings()
{
    std::vector<Pairing> pairings;
    for (const Registration& model : GetRegistered(TrustModel::GetTypeId()))
    {
        for (const std::string& discovery : GetShortNames(Discovery::GetTypeId()))
        {
            if (discovery == "manager")
            {
                pairings.push_back({model.name, "manager[Managers=3]"});
                pairings.push_back({model.name, "manager[Routing=chord]"});
            }
            else if (!model.type.IsChildOf(GlobalModel::GetTypeId()))
            {
                // With the options on, since they add to what a peer does.
                pairings.push_back(
                    {model.name,
                     discovery == "gossip"
                         ? "gossip[Interval=300ms;Relay=0.5;AskBelow=1;Capacity=20;GiveUp=0.3]"
                     : discovery == "sample" ? "sample[GiveUp=0.2]"
                                             : discovery});
            }
        }
    }
    return pairings;
}

} // namespace ns3::trust::detail

#endif // TRUST_TEST_PAIRINGS_H
